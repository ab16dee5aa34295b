// Package startup prepares the Go runtime for a run of a few milliseconds.
//
// It imports next to nothing, so that it is initialised before the libraries that fill tables.
package startup

import "runtime"

func init() {
	runtime.MemProfileRate = 0 // nobody reads the samples, and each walks the stack
	adviseHeap()
	growStack(0)
}

// growStack has the stack grow once, while it is shallow. Otherwise it doubles several times, and
// each time the runtime looks up every function on it in tables that are not yet in memory.
//
//go:noinline
func growStack(i int) byte {
	var frame [48 << 10]byte
	frame[i] = 1
	return frame[len(frame)-1-i]
}
