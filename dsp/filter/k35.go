package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

var (
	k35Subtypes = []string{"No Saturation", "Mild Saturation", "Moderate Saturation", "Heavy Saturation", "Extreme Saturation"}

	k35LowpassUnit  = declare(K35Lowpass, "LP K35", k35Subtypes, newK35(lowpass))
	k35HighpassUnit = declare(K35Highpass, "HP K35", k35Subtypes, newK35(highpass))
)

// k35 is the Sallen–Key filter of the Korg 35 chip, after Pirkle: a one-pole at the input and
// two in a positive feedback loop. The loop is solved without delay as if it were linear, and
// then saturated.
type k35 struct {
	designCache
	gain, k, solve coefficient
	from2, from3   coefficient // the weights of the loop's states
	z              [3]vec.F
	drive          vec.F
	saturated      bool
	shape          shape
}

func newK35(shape shape) func(int) Filter {
	return func(subtype int) Filter {
		return &k35{shape: shape, drive: vec.Splat(float32(subtype)), saturated: subtype > 0}
	}
}

func (f *k35) Reset(lane int) { f.restart(lane, &f.z[0], &f.z[1], &f.z[2]) }

func (f *k35) Design(ctx *dsp.Context, s *Settings) {
	if f.changed(ctx, s) {
		g := prewarp(clampedTurns(ctx, s.Cutoff))
		rest := invert(vec.Add(one, g))
		gain, k := vec.Mul(g, rest), clamp(scale(s.Resonance, 1.96), 0.01, 1.96)
		f.gain.design, f.k.design = gain, k
		f.solve.design = invert(vec.Sub(one, vec.Mul(k, vec.Mul(gain, rest))))
		if f.shape == lowpass {
			f.from2.design, f.from3.design = vec.Mul(k, square(rest)), vec.Neg(rest)
		} else {
			f.from2.design, f.from3.design = vec.Neg(vec.Mul(gain, rest)), rest
		}
	}
	f.glide(&f.gain, &f.k, &f.solve, &f.from2, &f.from3)
}

func (f *k35) Process(block []vec.F) {
	z1, z2, z3 := f.z[0], f.z[1], f.z[2]
	for i, x := range block {
		block[i], z1, z2, z3 = f.next(x, z1, z2, z3)
	}
	f.z[0], f.z[1], f.z[2] = z1, z2, z3
}

func (f *k35) Step(x vec.F) (y vec.F) {
	y, f.z[0], f.z[1], f.z[2] = f.next(x, f.z[0], f.z[1], f.z[2])
	return y
}

// next returns the output and the states after a sample.
func (f *k35) next(x, z1, z2, z3 vec.F) (out, next1, next2, next3 vec.F) {
	gain, k, solve := f.gain.next(), f.k.next(), f.solve.next()
	u, next1 := onePole(x, z1, gain)
	if f.shape == highpass {
		u, solve = vec.Sub(x, u), vec.Mul(solve, k)
	}
	u = vec.Mul(solve, vec.MulAdd(f.from3.next(), z3, vec.MulAdd(f.from2.next(), z2, u)))
	if f.saturated {
		u = dsp.Tanh(vec.Mul(u, f.drive))
	}
	y, next2 := onePole(u, z2, gain)
	if f.shape == highpass {
		out, y = vec.Mul(u, invert(k)), vec.Sub(u, y)
	} else {
		out, y = y, vec.Mul(k, y)
	}
	_, next3 = onePole(y, z3, gain)
	return out, next1, next2, next3
}
