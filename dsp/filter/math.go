package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// Reading one of these costs a kernel less than a Splat, and keeps small functions inlinable.
var (
	zero        vec.F
	one         = vec.Splat(1)
	minusOne    = vec.Splat(-1)
	two         = vec.Splat(2)
	half        = vec.Splat(0.5)
	minusThird  = vec.Splat(-1.0 / 3)
	damperFloor = vec.Splat(0.1)
)

// shape is the kind of a filter's response.
type shape uint8

const (
	lowpass shape = iota
	highpass
	bandpass
	notch
	peak
	allpass
)

// voiceRate returns the rate at which filters run.
func voiceRate(ctx *dsp.Context) float32 { return 2 * ctx.RateHz }

// cutoffTurns returns a cutoff in cycles per sample.
func cutoffTurns(ctx *dsp.Context, cutoff vec.F) vec.F {
	return scale(vec.Exp2(scale(clamp(cutoff, -256, 256), 1.0/12)), 440/voiceRate(ctx))
}

// clampedTurns is cutoffTurns, clamped between 5 Hz and 0.3 of the rate.
func clampedTurns(ctx *dsp.Context, cutoff vec.F) vec.F {
	return clamp(cutoffTurns(ctx, cutoff), 5/voiceRate(ctx), 0.3)
}

// prewarp returns tan(π·turns), the gain of a trapezoidal integrator, for turns below a half.
func prewarp(turns vec.F) vec.F {
	angle := vec.Mul(turns, half)
	return vec.Div(vec.SinTurns(angle), vec.SinTurns(vec.Sub(vec.Splat(0.25), angle)))
}

// expm1 returns eˣ − 1 for |x| < 2 without cancellation, from the 4/4 Padé approximant of eˣ.
func expm1(x vec.F) vec.F {
	w := vec.Mul(x, x)
	odd := vec.Mul(x, affine(w, 20, 840))
	even := vec.MulAdd(w, vec.Add(w, vec.Splat(180)), vec.Splat(1680))
	return vec.Div(vec.Add(odd, odd), vec.Sub(even, odd))
}

func scale(x vec.F, by float32) vec.F { return vec.Mul(x, vec.Splat(by)) }

// affine returns slope·x + offset.
func affine(x vec.F, slope, offset float32) vec.F {
	return vec.MulAdd(x, vec.Splat(slope), vec.Splat(offset))
}

// cubic returns c0 + c1·x + c2·x² + c3·x³.
func cubic(x vec.F, c0, c1, c2, c3 float32) vec.F {
	return vec.MulAdd(vec.Mul(x, x), affine(x, c3, c2), affine(x, c1, c0))
}

func clamp(x vec.F, lo, hi float32) vec.F { return vec.Clamp(x, vec.Splat(lo), vec.Splat(hi)) }

func clampUnit(x vec.F) vec.F { return vec.Clamp(x, zero, one) }

func square(x vec.F) vec.F { return vec.Mul(x, x) }

func invert(x vec.F) vec.F { return vec.Div(one, x) }

// damper returns max(0.1, 1 − κ·level²) for bend = −κ. States that are multiplied by it lose
// energy the faster the louder they are, which bounds a resonance without clipping it.
func damper(bend, level vec.F) vec.F {
	return vec.Max(vec.MulAdd(vec.Mul(bend, level), level, one), damperFloor)
}

// onePole steps a trapezoidal low-pass with the gain g/(1+g), and returns its output and new state.
func onePole(x, state, gain vec.F) (y, next vec.F) {
	x = vec.Sub(x, state)
	return vec.MulAdd(gain, x, state), vec.MulAdd(vec.Add(gain, gain), x, state)
}
