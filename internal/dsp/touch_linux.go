package dsp

import (
	"syscall"
	"unsafe"
)

// populate asks for all the pages in one call, which takes little more than half the time of their
// faults. Linux has offered that since 5.14.
func populate(memory []float32) bool {
	const populateWrite = 23
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&memory[0])), 4*len(memory))
	toPage := -uintptr(unsafe.Pointer(&bytes[0])) % uintptr(syscall.Getpagesize())
	memory[0] = 0
	return int(toPage) < len(bytes) && syscall.Madvise(bytes[toPage:], populateWrite) == nil
}
