package dsp

import "github.com/surgego/surgego/dsp/vec"

// downInAssembly does Down for the most samples that it can, and returns how many outputs those gave.
func (h *HalfBand) downInAssembly(outLeft, outRight, inLeft, inRight []float32) int {
	count := len(outLeft) &^ 7
	if !vec.HasAVX2 || count == 0 || h.sections != 3 && h.sections != 6 {
		return 0
	}
	_, _, _ = outRight[count-1], inLeft[2*count-1], inRight[2*count-1]
	downAVX2(h, &outLeft[0], &outRight[0], &inLeft[0], &inRight[0], count)
	return count
}

// downAVX2 passes the states round its registers, where the compiler would copy each for every sample.
//
//go:noescape
func downAVX2(h *HalfBand, outLeft, outRight, inLeft, inRight *float32, count int)
