package filter

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

var (
	slopeSubtypes = []string{"6 dB", "12 dB", "18 dB", "24 dB"}

	legacyLadderUnit = declare(LegacyLadder, "LP Legacy Ladder", slopeSubtypes,
		func(subtype int) Filter { return &legacyLadder{tap: subtype} })
)

// legacyLadder is four one-poles, the first of them soft-clipped at ±12, with the sum of the
// last two outputs fed back:
//
//	y₁ ← clip(y₁ + g(gain·x − k(y₄ + y₄′) − y₁)),  yᵢ ← yᵢ + g(yᵢ₋₁ − yᵢ)
type legacyLadder struct {
	designCache
	gain, g, k coefficient
	y          [4]vec.F
	earlier    vec.F // y₄′
	tap        int
}

func (l *legacyLadder) Reset(lane int) {
	l.restart(lane, &l.y[0], &l.y[1], &l.y[2], &l.y[3], &l.earlier)
}

func (l *legacyLadder) Design(ctx *dsp.Context, s *Settings) {
	if l.changed(ctx, s) {
		g := vec.Neg(expm1(scale(vec.Min(cutoffTurns(ctx, s.Cutoff), vec.Splat(0.187)), -2*math.Pi)))
		k := vec.Min(scale(clampUnit(s.Resonance), 2.15), vec.Div(half, square(square(g))))
		l.gain.design, l.g.design, l.k.design = invert(affine(k, -1.0/3, 1)), g, k
	}
	l.glide(&l.gain, &l.g, &l.k)
}

var ladderLow, ladderHigh, ladderCube = vec.Splat(-12), vec.Splat(12), vec.Splat(-1.0 / 3456)

func (l *legacyLadder) Process(block []vec.F) {
	gain, g, k := l.gain.now, l.g.now, l.k.now
	y1, y2, y3, y4, earlier := l.y[0], l.y[1], l.y[2], l.y[3], l.earlier
	for i, x := range block {
		gain, g, k = vec.Add(gain, l.gain.step), vec.Add(g, l.g.step), vec.Add(k, l.k.step)
		// Each stage leaks first, so that only one multiply-add waits for the stage before.
		leak := vec.Sub(zero, g)
		feedback := vec.Mul(leak, k)
		y1 = vec.MulAdd(g, vec.Sub(vec.Mul(gain, x), y1), y1)
		y1 = vec.MulAdd(feedback, y4, vec.MulAdd(feedback, earlier, y1))
		y1 = vec.Clamp(y1, ladderLow, ladderHigh)
		y1 = vec.MulAdd(square(y1), vec.Mul(y1, ladderCube), y1)
		y2 = vec.MulAdd(g, y1, vec.MulAdd(leak, y2, y2))
		y3 = vec.MulAdd(g, y2, vec.MulAdd(leak, y3, y3))
		y4, earlier = vec.MulAdd(g, y3, vec.MulAdd(leak, y4, y4)), y4
		switch l.tap {
		case 0:
			block[i] = y1
		case 1:
			block[i] = y2
		case 2:
			block[i] = y3
		default:
			block[i] = y4
		}
	}
	l.gain.now, l.g.now, l.k.now = gain, g, k
	l.y[0], l.y[1], l.y[2], l.y[3], l.earlier = y1, y2, y3, y4, earlier
}

func (l *legacyLadder) Step(x vec.F) vec.F {
	gain, g, y := l.gain.next(), l.g.next(), &l.y
	leak := vec.Sub(zero, g)
	feedback := vec.Mul(leak, l.k.next())
	rest := vec.MulAdd(feedback, vec.Add(y[3], l.earlier), vec.MulAdd(leak, y[0], y[0]))
	y1 := vec.Clamp(vec.MulAdd(vec.Mul(g, gain), x, rest), ladderLow, ladderHigh)
	y1 = vec.MulAdd(square(y1), vec.Mul(y1, ladderCube), y1)
	y2 := vec.MulAdd(g, y1, vec.MulAdd(leak, y[1], y[1]))
	y3 := vec.MulAdd(g, y2, vec.MulAdd(leak, y[2], y[2]))
	y4 := vec.MulAdd(g, y3, vec.MulAdd(leak, y[3], y[3]))
	y[0], y[1], y[2], y[3], l.earlier = y1, y2, y3, y4, y[3]
	switch l.tap {
	case 0:
		return y1
	case 1:
		return y2
	case 2:
		return y3
	}
	return y4
}
