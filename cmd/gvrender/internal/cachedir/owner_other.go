//go:build !unix

package cachedir

import "os"

// isOwnOnly trusts the folder: on Windows it lies in the user's profile, whose access list it inherits.
func isOwnOnly(os.FileInfo) bool { return true }
