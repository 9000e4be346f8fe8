package filter

import (
	"fmt"
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

var (
	cutoffWarpLowpassUnit  = declareWarp(CutoffWarpLowpass, "LP Cutoff Warp", lowpass, false)
	cutoffWarpHighpassUnit = declareWarp(CutoffWarpHighpass, "HP Cutoff Warp", highpass, false)
	cutoffWarpBandpassUnit = declareWarp(CutoffWarpBandpass, "BP Cutoff Warp", bandpass, false)
	cutoffWarpNotchUnit    = declareWarp(CutoffWarpNotch, "N Cutoff Warp", notch, false)
	cutoffWarpAllpassUnit  = declareWarp(CutoffWarpAllpass, "FX Cutoff Warp AP", allpass, false)

	resonanceWarpLowpassUnit  = declareWarp(ResonanceWarpLowpass, "LP Res Warp", lowpass, true)
	resonanceWarpHighpassUnit = declareWarp(ResonanceWarpHighpass, "HP Res Warp", highpass, true)
	resonanceWarpBandpassUnit = declareWarp(ResonanceWarpBandpass, "BP Res Warp", bandpass, true)
	resonanceWarpNotchUnit    = declareWarp(ResonanceWarpNotch, "N Res Warp", notch, true)
	resonanceWarpAllpassUnit  = declareWarp(ResonanceWarpAllpass, "FX Res Warp AP", allpass, true)
)

// The saturators. Each has a subtype for every number of stages.
const (
	tanhWarp = iota
	softClipWarp
	ojdWarp

	mostWarpStages = 4
)

// warpLevels evens out the loudness of the Cutoff Warp low- and high-passes, by saturator and stages.
var warpLevels = [...][mostWarpStages]float32{
	tanhWarp:     {1.53273, 1.33407, 1.08197, 0.958219},
	softClipWarp: {1.27374, 0.932342, 0.761765, 0.665462},
	ojdWarp:      {0.776856, 0.597575, 0.496207, 0.471714},
}

func declareWarp(t Type, name string, shape shape, inStates bool) *Unit {
	saturators := []string{"tanh", "Soft Clip", "OJD"}
	if inStates {
		saturators = saturators[:ojdWarp]
	}
	var subtypes []string
	for _, saturator := range saturators {
		subtypes = append(subtypes, "1 Stage "+saturator)
		for stages := 2; stages <= mostWarpStages; stages++ {
			subtypes = append(subtypes, fmt.Sprintf("%d Stages %s", stages, saturator))
		}
	}
	return declare(t, name, subtypes, func(subtype int) Filter {
		return &warp{shape: shape, inStates: inStates, saturator: subtype / mostWarpStages, stages: subtype%mostWarpStages + 1}
	})
}

// warp is a series of equal biquads in transposed direct form II with a saturator.
// In the feedback it makes the cutoff follow the level; in the states, the resonance.
type warp struct {
	designCache
	b0, b1, b2, back1, back2 coefficient // back is −a
	level                    coefficient
	z                        [mostWarpStages]struct{ first, second vec.F }
	shape                    shape
	inStates                 bool
	saturator, stages        int
}

func (w *warp) Reset(lane int) {
	for i := range w.z {
		w.restart(lane, &w.z[i].first, &w.z[i].second)
	}
}

func (w *warp) Design(ctx *dsp.Context, s *Settings) {
	if w.changed(ctx, s) {
		w.design(clampedTurns(ctx, s.Cutoff), clampUnit(s.Resonance))
	}
	w.glide(&w.b0, &w.b1, &w.b2, &w.back1, &w.back2, &w.level)
}

// rationalCos is the 6/6 Padé approximant of the cosine. At low cutoffs the rounding of its two
// last sums decides where the poles lie, so they are rounded as in Surge.
func rationalCos(omega vec.F) vec.F {
	w, unit := square(omega), vec.Splat(39251520)
	top := vec.Mul(w, vec.MulAdd(w, affine(w, 14615, -1075032), vec.Splat(18471600)))
	bottom := vec.Mul(w, vec.MulAdd(w, affine(w, 127, 16632), vec.Splat(1154160)))
	return vec.Div(vec.Sub(unit, top), vec.Add(unit, bottom))
}

func (w *warp) design(nu, r vec.F) {
	sin, cos := vec.SinTurns(nu), rationalCos(scale(nu, 2*math.Pi))
	alpha := vec.Div(sin, affine(vec.Mul(square(r), r), 36, 0.2))
	norm := invert(vec.Add(one, alpha))
	a1, a2 := vec.Mul(scale(cos, -2), norm), vec.Mul(vec.Sub(one, alpha), norm)
	b0, b1, b2, level := a2, a1, one, one
	switch w.shape {
	case lowpass:
		b1 = vec.Mul(vec.Sub(one, cos), norm)
		b0, b2, level = scale(b1, 0.5), scale(b1, 0.5), w.makeUp(scale(nu, 2), vec.Max(r, vec.Splat(0.1)))
	case highpass:
		b1 = vec.Mul(vec.Sub(minusOne, cos), norm)
		b0, b2, level = scale(b1, -0.5), scale(b1, -0.5), w.makeUp(affine(nu, -2, 1), vec.Max(r, vec.Splat(0.35)))
	case bandpass:
		b0 = vec.Mul(scale(sin, 0.5), norm)
		b1, b2 = zero, vec.Neg(b0)
	case notch:
		b0, b2 = norm, norm
	}
	w.b0.design, w.b1.design, w.b2.design = b0, b1, b2
	w.back1.design, w.back2.design, w.level.design = vec.Neg(a1), vec.Neg(a2), level
}

// makeUp returns the gain of each Cutoff Warp stage, given the share of the spectrum that passes.
func (w *warp) makeUp(share, r vec.F) vec.F {
	if w.inStates {
		return one
	}
	gain := scale(vec.Exp2(scale(vec.Log2(vec.Max(share, vec.Splat(0.001))), -0.1)), warpLevels[w.saturator][w.stages-1])
	if w.saturator == ojdWarp {
		gain = vec.Div(gain, vec.Sqrt(r))
	}
	return gain
}

func (w *warp) Process(block []vec.F) {
	for i, x := range block {
		block[i] = w.Step(x)
	}
}

func (w *warp) Step(x vec.F) vec.F {
	b0, b1, b2 := w.b0.valueThenNext(), w.b1.valueThenNext(), w.b2.valueThenNext()
	back1, back2, level := w.back1.valueThenNext(), w.back2.valueThenNext(), w.level.valueThenNext()
	stages := w.z[:w.stages]
	for j := range stages {
		z := &stages[j]
		y := vec.MulAdd(b0, x, z.first)
		fed := y
		if !w.inStates {
			switch w.saturator {
			case tanhWarp:
				fed = dsp.Tanh(y)
			case softClipWarp:
				fed = vec.SoftClip(y)
			default:
				fed = dsp.OJD(y)
			}
		}
		first := vec.MulAdd(back1, fed, vec.MulAdd(b1, x, z.second))
		second := vec.MulAdd(back2, fed, vec.Mul(b2, x))
		switch {
		case !w.inStates:
			z.first, z.second, x = first, second, vec.Mul(y, level)
		case w.saturator == tanhWarp:
			z.first, z.second, x = dsp.Tanh(first), dsp.Tanh(second), y
		default:
			z.first, z.second, x = vec.SoftClip(first), vec.SoftClip(second), y
		}
	}
	return x
}
