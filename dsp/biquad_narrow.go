//go:build !amd64

package dsp

// With four lanes or fewer the plain recursion is as fast, so a Biquad is never unrolled.
const unrolledSpan = 1

func unrollingPays() bool { return false }

type unrolledBiquad struct{}

func (*unrolledBiquad) design(Design)                                      {}
func (*unrolledBiquad) process(*[2]float64, []float32)                     {}
func (*unrolledBiquad) processStereo(*[2][2]float64, []float32, []float32) {}
