// Package cachedir moves the cache of the embedded Graphviz into a folder that
// only the user can write. Import it for that effect.
//
// go-graphviz compiles its WebAssembly in an init function, keeps the machine
// code under the temporary folder, and runs whatever it finds there. On a shared
// machine anyone could plant code in that place. So this package must be
// initialized first. Go takes packages by import path as soon as their imports
// are ready, and go-graphviz has to wait for path/filepath, which sorts after
// this one. That holds only while this package imports no more than os does.
package cachedir

import "os"

func init() {
	folder := private()
	if folder == "" {
		// Nothing can be made inside a file, so the code is compiled afresh.
		folder, _ = os.Executable()
		folder += string(os.PathSeparator) + "none"
	}
	for _, variable := range []string{"TMPDIR", "TMP"} {
		if os.Setenv(variable, folder) != nil {
			panic("gvrender: cannot move the cache out of the temporary folder")
		}
	}
}

// private returns the user's own cache folder for gvlayout; empty if there is none that is safe.
func private() string {
	folder, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	folder += string(os.PathSeparator) + "gvlayout"
	if os.MkdirAll(folder, 0o700) != nil {
		return ""
	}
	if info, err := os.Lstat(folder); err != nil || !info.IsDir() || !isOwnOnly(info) {
		return ""
	}
	return folder
}
