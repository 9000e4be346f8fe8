package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

var (
	obxdSubtypes = []string{"Standard", "Pushed"}

	obxdLowpass12Unit  = declare(OBXdLowpass12, "LP OB-Xd 12 dB", obxdSubtypes, newOBXdTwoPole(0.74, 0, 0))
	obxdBandpass12Unit = declare(OBXdBandpass12, "BP OB-Xd 12 dB", obxdSubtypes, newOBXdTwoPole(0, 0.37, 0))
	obxdHighpass12Unit = declare(OBXdHighpass12, "HP OB-Xd 12 dB", obxdSubtypes, newOBXdTwoPole(0, 0, 0.74))
	obxdNotch12Unit    = declare(OBXdNotch12, "N OB-Xd 12 dB", obxdSubtypes, newOBXdTwoPole(0.37, 0, 0.37))

	obxdLowpass24Unit = declareFourPole(OBXdLowpass24, "LP OB-Xd 24 dB", []poleMix{
		{"6 dB", [5]float32{1: 1}},
		{"12 dB", [5]float32{2: 1}},
		{"18 dB", [5]float32{3: 1}},
		{"24 dB", [5]float32{4: 1}},
		{"24 dB (Legacy)", [5]float32{3: 1, 4: 1}},
	})
	xpanderUnit = declareFourPole(Xpander, "MULTI Xpander", []poleMix{
		{"LP1", [5]float32{1: 1}},
		{"LP2", [5]float32{2: 1}},
		{"LP3", [5]float32{3: 1}},
		{"LP4", [5]float32{4: 1}},
		{"HP1", [5]float32{1, -1}},
		{"HP2", [5]float32{1, -2, 1}},
		{"HP3", [5]float32{1, -3, 3, -1}},
		{"BP2", [5]float32{0, -2, 2}},
		{"BP4", [5]float32{0, 0, 2, -4, 2}},
		{"N2", [5]float32{1, -2, 2}},
		{"PH3", [5]float32{1, -3, 6, -4}},
		{"HP2+LP1", [5]float32{0, -1, 2, -1}},
		{"HP3+LP1", [5]float32{0, -1, 3, -3, 1}},
		{"N2+LP1", [5]float32{0, -1, 2, -2}},
		{"PH3+LP1", [5]float32{0, -1, 3, -6, 4}},
	})
)

// obxd is what the OB-Xd models share: an integrator gain whose cutoff, alone among the
// filters, follows the tuning.
type obxd struct {
	designCache
	g coefficient
}

// tune designs g, and reports whether the rest needs a design too.
func (f *obxd) tune(ctx *dsp.Context, s *Settings) bool {
	var nu vec.F
	switch {
	case ctx.Tuning != nil:
		f.invalidate()
		var hz [vec.Lanes]float32
		vec.Done()
		for lane, cutoff := range vec.View(&s.Cutoff) {
			hz[lane] = ctx.NoteHz(cutoff + 69)
		}
		nu = scale(vec.Load(hz[:]), 1/voiceRate(ctx))
	case f.changed(ctx, s):
		nu = cutoffTurns(ctx, s.Cutoff)
	default:
		return false
	}
	f.g.design = prewarp(vec.Min(nu, vec.Splat(min(22000/voiceRate(ctx), 0.45))))
	return true
}

// obxdTwoPole is a trapezoidal state-variable filter whose damping grows with its first state,
// like that of a pair of diodes.
type obxdTwoPole struct {
	obxd
	damping         coefficient
	z               [2]vec.F
	low, band, high vec.F // the output's weights
	push            float32
}

func newOBXdTwoPole(low, band, high float32) func(int) Filter {
	return func(subtype int) Filter {
		return &obxdTwoPole{low: vec.Splat(low), band: vec.Splat(band), high: vec.Splat(high), push: 0.035 * float32(subtype)}
	}
}

func (f *obxdTwoPole) Reset(lane int) { f.restart(lane, &f.z[0], &f.z[1]) }

func (f *obxdTwoPole) Design(ctx *dsp.Context, s *Settings) {
	if f.tune(ctx, s) {
		f.damping.design = affine(s.Resonance, -2, 2*(1-f.push))
	}
	f.glide(&f.g, &f.damping)
}

// leastDivisor keeps the loop solvable when modulation takes the resonance far beyond 1.
var leastDivisor = vec.Splat(0.125)

func (f *obxdTwoPole) Process(block []vec.F) {
	const t = 0.0876 // the diodes' share of the state
	d1, d2, d3, d4 := vec.Splat(2*0.05*t), vec.Splat(2*0.185*t*t), vec.Splat(2*0.00920833*t*t*t), vec.Splat(2*0.0103592*t*t*t*t)
	z1, z2 := f.z[0], f.z[1]
	for i, x := range block {
		g, w := f.g.next(), square(z1)
		k := vec.MulAdd(w, vec.MulAdd(w, d4, vec.MulAdd(z1, d3, d2)), vec.MulAdd(z1, d1, vec.Add(f.damping.next(), g)))
		high := vec.Div(vec.Sub(vec.Sub(x, z2), vec.Mul(k, z1)), vec.Max(vec.MulAdd(g, k, one), leastDivisor))
		band, twice := vec.MulAdd(g, high, z1), vec.Add(g, g)
		low := vec.MulAdd(g, band, z2)
		z1, z2 = vec.MulAdd(twice, high, z1), vec.MulAdd(twice, band, z2)
		block[i] = vec.MulAdd(low, f.low, vec.MulAdd(band, f.band, vec.Mul(high, f.high)))
	}
	f.z[0], f.z[1] = z1, z2
}

// poleMix makes a response from the input and the four stages of a ladder.
type poleMix struct {
	name    string
	weights [5]float32
}

func declareFourPole(t Type, name string, mixes []poleMix) *Unit {
	var subtypes []string
	for _, mix := range mixes {
		subtypes = append(subtypes, mix.name)
	}
	return declare(t, name, subtypes, func(subtype int) Filter {
		f := new(obxdFourPole)
		for i, w := range mixes[subtype].weights {
			f.weights[i] = vec.Splat(0.6 * w)
		}
		return f
	})
}

// obxdFourPole is four trapezoidal one-poles in a loop without delay. The first state is
// limited by z ← atan(λz)/λ.
type obxdFourPole struct {
	obxd
	k             coefficient
	z             [4]vec.F
	weights       [5]vec.F
	lambda2, most vec.F // λ², and the largest state for which the arctangent below is good
}

func (f *obxdFourPole) Reset(lane int) { f.restart(lane, &f.z[0], &f.z[1], &f.z[2], &f.z[3]) }

func (f *obxdFourPole) Design(ctx *dsp.Context, s *Settings) {
	if f.tune(ctx, s) {
		// Below this range the loop latches up; above it, it outgrows the limiter.
		f.k.design = scale(clamp(s.Resonance, -0.25, 2), 3.5)
		lambda := 970.0 / 44000 * dsp.Sqrt(44000/voiceRate(ctx))
		f.lambda2, f.most = vec.Splat(lambda*lambda), vec.Splat(3/lambda)
	}
	f.glide(&f.g, &f.k)
}

func (f *obxdFourPole) Process(block []vec.F) {
	z1, z2, z3, z4 := f.z[0], f.z[1], f.z[2], f.z[3]
	for i, x := range block {
		block[i], z1, z2, z3, z4 = f.next(x, z1, z2, z3, z4)
	}
	f.z[0], f.z[1], f.z[2], f.z[3] = z1, z2, z3, z4
}

func (f *obxdFourPole) Step(x vec.F) (y vec.F) {
	y, f.z[0], f.z[1], f.z[2], f.z[3] = f.next(x, f.z[0], f.z[1], f.z[2], f.z[3])
	return y
}

// next returns the output and the states after a sample.
func (f *obxdFourPole) next(x, z1, z2, z3, z4 vec.F) (out, next1, next2, next3, next4 vec.F) {
	g, k := f.g.next(), f.k.next()
	rest := invert(vec.Add(one, g))
	gain := vec.Mul(g, rest)
	gain2 := square(gain)
	solve := invert(vec.MulAdd(k, square(gain2), one))
	offset := vec.MulAdd(gain2, vec.MulAdd(gain, z1, z2), vec.MulAdd(gain, z3, z4))
	y0 := vec.MulAdd(vec.Mul(vec.Sub(zero, k), vec.Mul(rest, solve)), offset, vec.Mul(x, solve))
	var y1, y2, y3, y4 vec.F
	y1, z1 = onePole(y0, z1, gain)
	y2, z2 = onePole(y1, z2, gain)
	y3, z3 = onePole(y2, z3, gain)
	y4, z4 = onePole(y3, z4, gain)

	// The 5/4 Padé approximant of atan v, as what it takes off v: within 2e-4 up to v = 1.
	z1 = vec.Clamp(z1, vec.Sub(zero, f.most), f.most)
	w := vec.Mul(vec.Mul(z1, f.lambda2), z1)
	z1 = vec.Sub(z1, vec.Div(vec.Mul(vec.Mul(z1, w), affine(w, 161.0/945, 1.0/3)), vec.MulAdd(w, affine(w, 5.0/21, 10.0/9), one)))

	m := &f.weights
	y := vec.MulAdd(y4, m[4], vec.MulAdd(y3, m[3], vec.MulAdd(y2, m[2], vec.MulAdd(y1, m[1], vec.Mul(y0, m[0])))))
	return vec.Mul(y, affine(k, 0.45, 1)), z1, z2, z3, z4
}
