package startup

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	chunk    = 2 * hugePage // by which the Go runtime grows the heap
	collapse = 25           // MADV_COLLAPSE, from Linux 6.1 on
)

// adviseHeap asks for huge pages where the heap now is. An everyday run touches each page for the
// first time. In a virtual machine those faults can take a third of it, and a huge page spares 512.
// The kernel may refuse, which costs nothing but the gain.
func adviseHeap() {
	if onRequest {
		start := pageOf(smallBlock())
		advise(start, chunk, syscall.MADV_HUGEPAGE)
		advise(start, hugePage, collapse) // the runtime has touched this one already
	}
}

// HasHugePages reports whether the system gives huge pages to those who ask, and to no others.
func HasHugePages() bool { return onRequest }

var onRequest = readSetting()

func readSetting() bool {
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

// ReserveHugePages makes the heap grow, since only mapped memory can be advised. It returns the block
// that does so, which is a little more than two chunks and leaves nearly all of a third free. The
// block counts toward the first collection, and then is free too.
func ReserveHugePages() *byte {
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
