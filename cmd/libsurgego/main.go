// Libsurgego is the C shared library inside the Python package, built with -buildmode=c-shared.
// Its functions are private to that package, which brings its own copy, and may change.
//
// Whatever is not samples goes in and out as JSON; see request and reply.
package main

// #include <stdint.h>
// #include <stdlib.h>
import "C"

import "unsafe"

func main() {}

// surgego_call carries out a request on a synth, and returns a reply for surgego_free.
//
//export surgego_call
func surgego_call(handle C.uint64_t, request *C.char) *C.char {
	return C.CString(answer(func() (any, error) { return call(uint64(handle), C.GoString(request)) }))
}

// surgego_render fills out with frames samples of the left channel and then as many of the right.
// in is laid out alike, or is NULL. It returns NULL, or a reply with an error for surgego_free.
//
//export surgego_render
func surgego_render(handle C.uint64_t, in, out *C.float, frames C.int32_t) *C.char {
	failure := answer(func() (any, error) {
		return nil, render(uint64(handle), samples(in, int(frames)), samples(out, int(frames)))
	})
	if failure == noResult {
		return nil
	}
	return C.CString(failure)
}

//export surgego_free
func surgego_free(reply *C.char) { C.free(unsafe.Pointer(reply)) }

func samples(first *C.float, frames int) []float32 {
	if first == nil {
		return nil
	}
	return unsafe.Slice((*float32)(first), 2*frames)
}
