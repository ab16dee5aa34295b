// Package parallel spreads independent work over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls work(i) for every i below count, in no set order. The result is
// the same on any number of threads if each call writes only what belongs to i.
// A panic in work is raised again in the caller.
func Each(count int, work func(i int)) {
	workers := min(runtime.GOMAXPROCS(0), count)
	if workers <= 1 {
		for i := range count {
			work(i)
		}
		return
	}
	var next atomic.Int64
	var raise atomic.Pointer[func()]
	var group sync.WaitGroup
	worker := func() {
		defer func() {
			if cause := recover(); cause != nil {
				again := func() { panic(cause) }
				raise.Store(&again)
			}
		}()
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			work(i)
		}
	}
	for range workers - 1 {
		group.Go(worker)
	}
	worker() // the caller is awake already, and its stack has grown
	group.Wait()
	if again := raise.Load(); again != nil {
		(*again)()
	}
}

// Chunks is Each over ranges [from, to) of a fixed size. The ranges do not
// depend on the number of threads, so sums kept per range are repeatable.
func Chunks(count, size int, work func(from, to int)) {
	Each((count+size-1)/size, func(i int) { work(i*size, min((i+1)*size, count)) })
}
