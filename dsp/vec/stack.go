package vec

import (
	"unsafe"

	"github.com/surgego/surgego/internal/stackline"
)

// WithAlignedStack calls f so that the vectors on the stack are aligned, in f and in all the engine's
// functions below it. That needs a build through scripts/vex, which says why.
func WithAlignedStack(f func()) {
	if Lanes < 8 {
		f()
		return
	}
	stackline.Call(stackIsAligned, f)
}

//go:noinline
func stackIsAligned() bool {
	var line [64]byte
	return uintptr(unsafe.Pointer(&line))%uintptr(len(line)) == 0
}
