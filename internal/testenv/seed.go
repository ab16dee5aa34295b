package testenv

import (
	"flag"
	"math/rand/v2"

	"pgregory.net/rapid"
)

// SeedProperties fixes rapid's seed and number of checks, so that a run is quick
// and repeatable. Call it from init; -rapid.seed and -rapid.checks still win.
func SeedProperties(checks string) {
	flags := map[string]string{"rapid.seed": "1", "rapid.checks": checks, "rapid.nofailfile": "true",
		"rapid.shrinktime": "2s"}
	for name, value := range flags {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}

// Random returns a generator whose seed is drawn, and so is shown when the property fails.
func Random(t *rapid.T) *rand.Rand { return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)) }
