//go:build linux

package hugepages

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	chunk    = 2 * hugePage // by which the Go runtime grows the heap
	collapse = 25           // MADV_COLLAPSE, from Linux 6.1 on
)

func init() {
	if OnRequest() {
		start := pageOf(smallBlock())
		advise(start, chunk, syscall.MADV_HUGEPAGE)
		advise(start, hugePage, collapse) // the runtime has touched this one already
	}
}

// OnRequest reports whether the system gives huge pages to those who ask, and to no others.
func OnRequest() bool {
	file, err := syscall.Open("/sys/kernel/mm/transparent_hugepage/enabled", syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return false
	}
	defer syscall.Close(file) //nolint:errcheck // only read
	const wanted = "always [madvise]"
	var setting [len(wanted)]byte
	_, err = syscall.Read(file, setting[:])
	return err == nil && string(setting[:]) == wanted
}

// Reserve makes the heap grow, since only mapped memory can be advised. The block that does so is a
// little more than two chunks, which leaves nearly all of a third free. It counts toward the
// first collection, and then is free too.
func Reserve() *byte {
	block := make([]byte, 2*chunk+1)
	advise(pageOf(&block[0]), 4*chunk, syscall.MADV_HUGEPAGE)
	return &block[0]
}

//go:noinline
func smallBlock() *byte { return new(byte) }

func pageOf(p *byte) uintptr { return uintptr(unsafe.Pointer(p)) &^ (hugePage - 1) }

func advise(start, length, advice uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, length, advice)
}
