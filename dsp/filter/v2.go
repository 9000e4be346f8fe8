package filter

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// v2Modes are the eight modes of farbrausch's V2 synthesizer. Bypass is its first, and comes
// last here so that choosing the type gives a filter.
var v2Modes = []struct {
	name    string
	build   func() Filter
	nearest StandIn
}{
	{"Low", newV2TwoPole(1, 0, 0), v2AsSVF(lowpass)},
	{"Band", newV2TwoPole(0, 1, 0), v2AsSVF(bandpass)},
	{"High", newV2TwoPole(0, 0, 1), v2AsSVF(highpass)},
	{"Notch", newV2TwoPole(1, 0, 1), v2AsSVF(notch)},
	// The next three have no twin in Surge. These came nearest in level and brightness on sawtooths.
	{"All", newV2TwoPole(1, 1, 1), StandIn{Type: FastSVF, Subtype: int(peak), ResonanceScale: 0.5}},
	{
		"Moog Low", func() Filter { return &v2Ladder{fromLadder: one} },
		StandIn{Type: VintageLadder, Subtype: 2, ResonanceScale: 1.4, CutoffShift: -4},
	},
	{
		"Moog High", func() Filter { return &v2Ladder{fromInput: one, fromLadder: minusOne} },
		StandIn{Type: K35Highpass, ResonanceScale: 1, CutoffShift: -36},
	},
	{"Bypass", func() Filter { return bypass{} }, StandIn{Type: Off, ResonanceScale: 1}},
}

// v2AsSVF gives Fast SVF, whose damping is 2 − 2·resonance, the two-pole's 1 − resonance·127/128.
func v2AsSVF(shape shape) StandIn {
	return StandIn{Type: FastSVF, Subtype: int(shape), ResonanceBase: 0.5, ResonanceScale: 127.0 / 256}
}

var v2Unit = declare(V2, "MULTI V2", v2ModeNames(), func(subtype int) Filter { return v2Modes[subtype].build() }).
	added("v2", func(subtype int) StandIn { return v2Modes[subtype].nearest })

func v2ModeNames() (names []string) {
	for _, mode := range v2Modes {
		names = append(names, mode.name)
	}
	return names
}

// v2Controls returns V2's frequency F = π·cutoff/rate, clamped to 1 where the two-pole is still
// stable, and its resonance, whose knob ends at 127/128.
func v2Controls(ctx *dsp.Context, s *Settings) (f, r vec.F) {
	return vec.Min(scale(cutoffTurns(ctx, s.Cutoff), math.Pi), one), scale(clampUnit(s.Resonance), 127.0/128)
}

// v2TwoPole is a doubleStep filter with the damping 1 − resonance, and nothing to limit it.
type v2TwoPole struct {
	designCache
	f, d                        coefficient
	low, band                   vec.F
	fromLow, fromBand, fromHigh vec.F
}

func newV2TwoPole(low, band, high float32) func() Filter {
	return func() Filter {
		return &v2TwoPole{fromLow: vec.Splat(low), fromBand: vec.Splat(band), fromHigh: vec.Splat(high)}
	}
}

func (v *v2TwoPole) Reset(lane int) { v.restart(lane, &v.low, &v.band) }

func (v *v2TwoPole) Design(ctx *dsp.Context, s *Settings) {
	if v.changed(ctx, s) {
		f, r := v2Controls(ctx, s)
		v.f.design, v.d.design = f, vec.Sub(one, r)
	}
	v.glide(&v.f, &v.d)
}

func (v *v2TwoPole) Process(block []vec.F) {
	low, band := v.low, v.band
	for i, x := range block {
		f, d := v.f.next(), v.d.next()
		step, e := newDoubleStep(f, d), vec.Sub(x, low)
		halfway := step.halfway(f, e, band)
		low, band = step.next(e, low, band)
		high := vec.Sub(vec.Sub(x, low), vec.Mul(d, halfway))
		block[i] = vec.MulAdd(high, v.fromHigh, vec.MulAdd(band, v.fromBand, vec.Mul(low, v.fromLow)))
	}
	v.low, v.band = low, band
}

// v2Ladder is four one-poles with zeros at Nyquist, in two steps a sample. A prime marks the
// step before, and the last stage is bent by v − v³/6:
//
//	y₁ = p(x + x′ − k·y₄′) + (1 − 2p)y₁′,  yᵢ = p(yᵢ₋₁ + yᵢ₋₁′) + (1 − 2p)yᵢ′
type v2Ladder struct {
	designCache
	p, k                  coefficient
	x                     vec.F
	y                     [4]vec.F
	fromInput, fromLadder vec.F
}

func (v *v2Ladder) Reset(lane int) { v.restart(lane, &v.x, &v.y[0], &v.y[1], &v.y[2], &v.y[3]) }

func (v *v2Ladder) Design(ctx *dsp.Context, s *Settings) {
	if v.changed(ctx, s) {
		f, r := v2Controls(ctx, s)
		nu := scale(f, 0.25)
		t := vec.Sub(one, nu)
		v.p.design, v.k.design = vec.Mul(nu, affine(t, 0.8, 1)), vec.Mul(r, cubic(t, 4, 2, -2, 11.2))
	}
	v.glide(&v.p, &v.k)
}

// V2's own cubic folds over and diverges on loud input. Held to ±2√2 it stays within ±0.943.
var v2Low, v2High, v2Cube = vec.Splat(-2 * math.Sqrt2), vec.Splat(2 * math.Sqrt2), vec.Splat(-1.0 / 6)

func (v *v2Ladder) Process(block []vec.F) {
	earlier, y1, y2, y3, y4 := v.x, v.y[0], v.y[1], v.y[2], v.y[3]
	for i, x := range block {
		p, k := v.p.next(), v.k.next()
		leak := scale(p, -2)
		stage := func(in, inBefore, y vec.F) vec.F {
			return vec.MulAdd(p, in, vec.MulAdd(p, inBefore, vec.MulAdd(leak, y, y)))
		}
		for range 2 {
			next1 := stage(vec.Sub(x, vec.Mul(k, y4)), earlier, y1)
			next2 := stage(next1, y1, y2)
			next3 := stage(next2, y2, y3)
			y4 = vec.Clamp(stage(next3, y3, y4), v2Low, v2High)
			earlier, y1, y2, y3, y4 = x, next1, next2, next3, vec.MulAdd(square(y4), vec.Mul(y4, v2Cube), y4)
		}
		block[i] = vec.MulAdd(y4, v.fromLadder, vec.Mul(x, v.fromInput))
	}
	v.x, v.y[0], v.y[1], v.y[2], v.y[3] = earlier, y1, y2, y3, y4
}

// bypass passes its input on.
type bypass struct{}

func (bypass) Reset(int)                      {}
func (bypass) Design(*dsp.Context, *Settings) {}
func (bypass) Process([]vec.F)                {}
