//go:build !linux

package hugepages

// OnRequest reports whether the system gives huge pages to those who ask, and to no others.
func OnRequest() bool { return false }

// Reserve does nothing here.
func Reserve() *byte { return new(byte) }
