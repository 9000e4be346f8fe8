package dsp

import (
	"github.com/surgego/surgego/dsp/internal/unchecked"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	unrolledSpan  = 2 * vec.Lanes
	unrollingPays = vec.Lanes >= 8
)

// unrolledBiquad computes a span of a fixed biquad at once, with no recursion inside it:
//
//	y[n] = Σ h[n−k]·x[k] + outP[n]·p + outQ[n]·q
//	(p, q) ← carry·(p, q) + (Σ inP[k]·x[k], Σ inQ[k]·x[k])
//
// The state is p = z1 and q = z1 + z2. In a filter tuned low, z1 and z2 nearly cancel, and
// single precision would lose their sum. Only the carry accumulates error, so it alone is double.
type unrolledBiquad struct {
	h                    [vec.Lanes + unrolledSpan]float32 // the impulse response, after Lanes zeros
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
		u.h[vec.Lanes+n] = float32(y)
		u.inP[unrolledSpan-1-n], u.inQ[unrolledSpan-1-n] = float32(z1), float32(z1+z2)
		y, z1, z2 = z1, z2-d.A1*z1, -d.A2*z1
	}
}

func (u *unrolledBiquad) process(z *[2]float64, block []float32) {
	const lanes = vec.Lanes
	for ; len(block) >= unrolledSpan; block = block[unrolledSpan:] {
		x := (*[unrolledSpan]float32)(block)
		p, q := z[0], z[0]+z[1]
		state := [2]float32{float32(p), float32(q)}
		var first, across, second vec.F
		for k := range lanes {
			near, early := *unchecked.Vector(&u.h[lanes], -k), vec.Splat(x[k])
			first = vec.MulAdd(near, early, first)
			across = vec.MulAdd(*unchecked.Vector(&u.h[2*lanes], -k), early, across)
			second = vec.MulAdd(near, vec.Splat(x[lanes+k]), second)
		}
		x0, x1 := vec.Load(x[:]), vec.Load(x[lanes:])
		addP := vec.Sum(vec.MulAdd(x0, vec.Load(u.inP[:]), vec.Mul(x1, vec.Load(u.inP[lanes:]))))
		addQ := vec.Sum(vec.MulAdd(x0, vec.Load(u.inQ[:]), vec.Mul(x1, vec.Load(u.inQ[lanes:]))))
		ps, qs := vec.Splat(state[0]), vec.Splat(state[1])
		vec.Store(x[:], vec.MulAdd(ps, vec.Load(u.outP[:]), vec.MulAdd(qs, vec.Load(u.outQ[:]), first)))
		vec.Store(x[lanes:], vec.MulAdd(ps, vec.Load(u.outP[lanes:]), vec.MulAdd(qs, vec.Load(u.outQ[lanes:]), vec.Add(across, second))))
		vec.Done()
		z[0] = u.carry[0][0]*p + u.carry[1][0]*q + float64(addP)
		z[1] = u.carry[0][1]*p + u.carry[1][1]*q + float64(addQ) - z[0]
	}
}
