// Package stackline calls a function with the stack at a chosen place in a cache line.
// It must lie outside the packages whose frames scripts/vex pads to whole lines.
package stackline

// places is how many ways a frame can lie in a cache line.
const places = 8

// Call calls f from a depth of the stack at which aligned, called from there too, returns true.
// If there is none, it calls f all the same.
func Call(aligned func() bool, f func()) { descend(aligned, f, places) }

// descend has a frame of an odd number of words, so that its calls come by every place.
//
//go:noinline
func descend(aligned func() bool, f func(), tries int) {
	if tries == 0 || aligned() {
		f()
		return
	}
	descend(aligned, f, tries-1)
}
