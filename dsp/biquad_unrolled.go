//go:build amd64

package dsp

import "github.com/surgego/surgego/dsp/vec"

const (
	unrolledLanes = max(vec.Lanes, 8) // of the assembly
	unrolledSpan  = 2 * unrolledLanes
)

func unrollingPays() bool { return vec.HasAVX2 }

// unrolledBiquad computes a span of a fixed biquad at once, with no recursion inside it:
//
//	y[n] = Σ h[n−k]·x[k] + outP[n]·p + outQ[n]·q
//	(p, q) ← carry·(p, q) + (Σ inP[k]·x[k], Σ inQ[k]·x[k])
//
// The state is p = z1 and q = z1 + z2. In a filter tuned low, z1 and z2 nearly cancel, and
// single precision would lose their sum. Only the carry accumulates error, so it alone is double.
type unrolledBiquad struct {
	h                    [unrolledLanes + unrolledSpan]float32 // the impulse response, after a vector of zeros
	outP, outQ, inP, inQ [unrolledSpan]float32
	carry                [2][2]float64
}

func (u *unrolledBiquad) design(d Design) {
	// free runs the filter from a state, with no input, and returns the state after a span.
	free := func(z1, z2 float64, out *[unrolledSpan]float32) [2]float64 {
		for n := range out {
			out[n], z1, z2 = float32(z1), z2-d.A1*z1, -d.A2*z1
		}
		return [2]float64{z1, z1 + z2}
	}
	u.carry = [2][2]float64{free(1, -1, &u.outP), free(0, 1, &u.outQ)}
	y, z1, z2 := d.B0, d.B1-d.A1*d.B0, d.B2-d.A2*d.B0
	for n := range unrolledSpan {
		u.h[unrolledLanes+n] = float32(y)
		u.inP[unrolledSpan-1-n], u.inQ[unrolledSpan-1-n] = float32(z1), float32(z1+z2)
		y, z1, z2 = z1, z2-d.A1*z1, -d.A2*z1
	}
}
