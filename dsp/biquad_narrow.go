//go:build !goexperiment.simd || !amd64.v3

package dsp

// With four lanes or fewer the plain recursion is as fast, so a Biquad is never unrolled.
const (
	unrolledSpan  = 1
	unrollingPays = false
)

type unrolledBiquad struct{}

func (*unrolledBiquad) design(Design)                                      {}
func (*unrolledBiquad) process(*[2]float64, []float32)                     {}
func (*unrolledBiquad) processStereo(*[2][2]float64, []float32, []float32) {}
