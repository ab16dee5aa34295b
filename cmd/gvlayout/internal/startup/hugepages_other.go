//go:build !linux

package startup

func adviseHeap() {}

// HasHugePages reports whether the system gives huge pages to those who ask, and to no others.
func HasHugePages() bool { return false }

// ReserveHugePages does nothing here.
func ReserveHugePages() *byte { return new(byte) }
