//go:build unix

package cachedir

import (
	"os"
	"syscall"
)

// isOwnOnly reports whether a folder belongs to the user, and no one else may write to it.
func isOwnOnly(info os.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && int(stat.Uid) == os.Geteuid() && info.Mode().Perm()&0o022 == 0
}
