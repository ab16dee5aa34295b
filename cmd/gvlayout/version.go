package main

import "runtime/debug"

// release is the version of this source. Packages take theirs from -V.
const release = "1.1.0"

// versionLine adds the commit, where the build recorded one.
func versionLine() string {
	const shortCommit = 12
	line := "gvlayout version " + release
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				line += " (" + setting.Value[:min(len(setting.Value), shortCommit)] + ")"
			}
		}
	}
	return line
}
