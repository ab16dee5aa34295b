package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"gvlayout/cmd/gvlayout/internal/startup"
)

// prepareHeap suits the heap to a short run. Nearly all that one allocates lives until its end,
// so collecting often gains little.
func prepareHeap() {
	const usual = 200
	if !startup.HasHugePages() {
		letHeapGrow(usual)
		return
	}
	letHeapGrow(2 * usual) // or the reserve alone would start a collection
	runtime.AddCleanup(startup.ReserveHugePages(), letHeapGrow, usual)
}

// letHeapGrow sets by how many percent the heap may grow between collections, unless the user has.
func letHeapGrow(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}
