package osc

import (
	"unsafe"

	"github.com/surgego/surgego/dsp/vec"
)

// span is 16 consecutive samples as vectors.
type span [16 / vec.Lanes]vec.F

// spans reaches the 16 samples from any position on with one bounds check, where slicing costs several.
type spans []float32

func spansOf(samples []float32) spans { return samples[:len(samples)-15] }

func (s spans) at(position int32) *span { return (*span)(unsafe.Pointer(&s[uint32(position)])) }
