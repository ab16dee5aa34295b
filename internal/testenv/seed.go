package testenv

import "flag"

// SeedProperties fixes rapid's seed and number of checks, so that a run is quick
// and repeatable. Call it from init; -rapid.seed and -rapid.checks still win.
func SeedProperties(checks string) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": checks, "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}
