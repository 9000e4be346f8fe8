package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// The first subtypes are numbered like the shapes. Fast SVF's last three need a gain, which a
// voice does not have, so they come down to a wide notch, a high-pass and a low-pass.
const (
	bell = iota + int(allpass) + 1
	lowShelf
	highShelf
)

var (
	svfSubtypes = []string{"LP", "HP", "BP", "Notch", "Peak", "Allpass", "Bell", "Low Shelf", "High Shelf"}

	fastSVFUnit   = declare(FastSVF, "MULTI Fast SVF", svfSubtypes, newFastSVF).hiding(3)
	matrixSVFUnit = declare(MatrixSVF, "MULTI Matrix SVF", svfSubtypes[:bell], newMatrixSVF).
			added("matrix-svf", func(subtype int) StandIn { return StandIn{Type: FastSVF, Subtype: subtype, ResonanceScale: 1} })
)

// svfDesign is the trapezoidal state-variable filter
//
//	high = x − k·band − low,  band = g·high + z₁,  low = g·band + z₂
//
// with solve = 1/(1 + gk + g²), and the output fromInput·x + fromBand·band + fromLow·low.
type svfDesign struct{ g, k, solve, fromInput, fromBand, fromLow vec.F }

// svfMixes holds the output's weights for each shape: of x, band, k·band and low.
var svfMixes = [...][4]float32{
	lowpass:  {0, 0, 0, 1},
	highpass: {1, 0, -1, -1},
	bandpass: {0, 1, 0, 0},
	notch:    {1, 0, -1, 0},
	peak:     {1, 0, -1, -2},
	allpass:  {1, 0, -2, 0},
}

func designSVF(ctx *dsp.Context, s *Settings, shape shape, widen float32) svfDesign {
	g := prewarp(vec.Min(cutoffTurns(ctx, s.Cutoff), vec.Splat(0.499)))
	k := affine(clamp(s.Resonance, 0, 0.99), -2*widen, 2*widen)
	mix := &svfMixes[shape]
	return svfDesign{g, k, invert(vec.MulAdd(g, vec.Add(g, k), one)), vec.Splat(mix[0]), affine(k, mix[2], mix[1]), vec.Splat(mix[3])}
}

// fastSVF evaluates the filter in Simper's form: the outputs first, and the states from them.
type fastSVF struct {
	designCache
	a1, a2, a3, fromBand coefficient
	fromInput, fromLow   vec.F
	z                    [2]vec.F
	shape                shape
	widen                float32
}

func newFastSVF(subtype int) Filter {
	switch subtype {
	case bell:
		return &fastSVF{shape: notch, widen: 1000}
	case lowShelf:
		return &fastSVF{shape: highpass, widen: 1}
	case highShelf:
		return &fastSVF{shape: lowpass, widen: 1}
	}
	return &fastSVF{shape: shape(subtype), widen: 1}
}

func (f *fastSVF) Reset(lane int) { f.restart(lane, &f.z[0], &f.z[1]) }

func (f *fastSVF) Design(ctx *dsp.Context, s *Settings) {
	if f.changed(ctx, s) {
		d := designSVF(ctx, s, f.shape, f.widen)
		f.a1.design, f.a2.design, f.a3.design = d.solve, vec.Mul(d.g, d.solve), vec.Mul(square(d.g), d.solve)
		f.fromInput, f.fromBand.design, f.fromLow = d.fromInput, d.fromBand, d.fromLow
	}
	f.glide(&f.a1, &f.a2, &f.a3, &f.fromBand)
}

func (f *fastSVF) Process(block []vec.F) {
	z1, z2 := f.z[0], f.z[1]
	for i, x := range block {
		a1, a2, a3 := f.a1.next(), f.a2.next(), f.a3.next()
		e := vec.Sub(x, z2)
		band, low := vec.MulAdd(a2, e, vec.Mul(a1, z1)), vec.MulAdd(a3, e, vec.MulAdd(a2, z1, z2))
		z1, z2 = vec.Sub(vec.Add(band, band), z1), vec.Sub(vec.Add(low, low), z2)
		block[i] = vec.MulAdd(low, f.fromLow, vec.MulAdd(band, f.fromBand.next(), vec.Mul(x, f.fromInput)))
	}
	f.z[0], f.z[1] = z1, z2
}

// matrixSVF evaluates the filter as one matrix product, in which no row waits for another.
// With G = solve:
//
//	⎡z₁⎤    ⎡ 2gG   2G − 1   −2gG     ⎤ ⎡x ⎤
//	⎢z₂⎥ ← ⎢ 2g²G  2gG      1 − 2g²G ⎥ ⎢z₁⎥
//	⎣y ⎦    ⎣       out               ⎦ ⎣z₂⎦
//
// The states' part has a norm of at most 1 for every design, and so has any blend of designs:
// no modulation can make it grow. Its diagonal is kept less 1, which float32 holds better.
type matrixSVF struct {
	designCache
	decay, cross, direct coefficient // 2G − 2, 2gG and 2g²G
	out                  [3]coefficient
	z                    [2]vec.F
	shape                shape
}

func newMatrixSVF(subtype int) Filter { return &matrixSVF{shape: shape(subtype)} }

func (f *matrixSVF) Reset(lane int) { f.restart(lane, &f.z[0], &f.z[1]) }

func (f *matrixSVF) Design(ctx *dsp.Context, s *Settings) {
	if f.changed(ctx, s) {
		// band = G(g, 1, −g) and low = G(g², g, 1 + gk).
		d := designSVF(ctx, s, f.shape, 1)
		gG := vec.Mul(d.g, d.solve)
		g2G := vec.Mul(d.g, gG)
		f.decay.design = scale(vec.Mul(gG, vec.Add(d.g, d.k)), -2)
		f.cross.design, f.direct.design = vec.Add(gG, gG), vec.Add(g2G, g2G)
		through := vec.MulAdd(d.fromBand, gG, vec.Mul(d.fromLow, g2G))
		f.out[0].design = vec.Add(d.fromInput, through)
		f.out[1].design = vec.MulAdd(d.fromBand, d.solve, vec.Mul(d.fromLow, gG))
		f.out[2].design = vec.Sub(d.fromLow, through)
	}
	f.glide(&f.decay, &f.cross, &f.direct, &f.out[0], &f.out[1], &f.out[2])
}

func (f *matrixSVF) Process(block []vec.F) {
	decay, cross, direct := f.decay.now, f.cross.now, f.direct.now
	out0, out1, out2 := f.out[0].now, f.out[1].now, f.out[2].now
	z1, z2 := f.z[0], f.z[1]
	for i, x := range block {
		decay, cross, direct = vec.Add(decay, f.decay.step), vec.Add(cross, f.cross.step), vec.Add(direct, f.direct.step)
		out0, out1, out2 = vec.Add(out0, f.out[0].step), vec.Add(out1, f.out[1].step), vec.Add(out2, f.out[2].step)
		block[i] = vec.MulAdd(out2, z2, vec.MulAdd(out1, z1, vec.Mul(out0, x)))
		e := vec.Sub(x, z2)
		z1, z2 = vec.MulAdd(cross, e, vec.MulAdd(decay, z1, z1)), vec.MulAdd(direct, e, vec.MulAdd(cross, z1, z2))
	}
	f.decay.now, f.cross.now, f.direct.now = decay, cross, direct
	f.out[0].now, f.out[1].now, f.out[2].now = out0, out1, out2
	f.z[0], f.z[1] = z1, z2
}
