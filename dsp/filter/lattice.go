package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// lattice is the Clean subtype, the notches and the all-pass: one or two normalised lattice
// sections under a light damper. Each of its two junctions is a
// rotation by (q, k), so no change of cutoff can add energy.
type lattice struct {
	designCache
	k1, q1, k2, q2   coefficient
	tap1, tap2, tap3 coefficient
	inner, outer     [2]vec.F
	damper           vec.F
	layout
}

func (l *lattice) Reset(lane int) {
	l.restart(lane, &l.inner[0], &l.inner[1], &l.outer[0], &l.outer[1], &l.damper)
}

func (l *lattice) Design(ctx *dsp.Context, s *Settings) {
	glideAll := func() { l.glide(&l.k1, &l.q1, &l.k2, &l.q2, &l.tap1, &l.tap2, &l.tap3) }
	if l.legacy {
		l.design(ctx, s, false)
		glideAll()
		l.design(ctx, s, true)
	} else if l.changed(ctx, s) {
		l.design(ctx, s, l.steep)
	}
	glideAll()
}

func (l *lattice) damping(resonance vec.F, steep bool) vec.F {
	r := clampUnit(easeOut(resonance))
	switch {
	case l.mild:
		return affine(r, -0.99, 1)
	case l.shape >= notch:
		return affine(r, -2.49, 2.5)
	case steep:
		return affine(clampUnit(resonance), -2.3, 2.5)
	}
	return affine(r, -2.45, 2.5)
}

func (l *lattice) design(ctx *dsp.Context, s *Settings, steep bool) {
	p := newPoles(ctx, twoPoleCutoff(s), l.damping(s.Resonance, steep), l.shape == highpass || l.shape == bandpass)
	shift := vec.Mul(p.alpha, p.norm) // (1 − k₂)/2
	q1, q2 := vec.Sqrt(p.sin2), scale(vec.Mul(vec.Sqrt(p.alpha), p.norm), 2)

	// With w = b₁ − a₁b₂ the taps are (b₀ + cos·w − k₂b₂)/(q₁q₂), w/q₂ and b₂. The first two
	// have the factor 2b₀.
	b0 := p.firstNumerator(l.shape, affine(square(s.Resonance), -0.25, 1))
	b2, re, versine := b0, vec.Mul(p.cos, p.norm), vec.Sub(one, p.cos)
	var tap1, tap2 vec.F
	switch l.shape {
	case lowpass:
		tap2 = vec.Add(one, re)
		tap1 = vec.MulAdd(p.cos, tap2, shift)
	case highpass:
		tap2 = vec.Neg(vec.MulAdd(versine, p.norm, shift))
		tap1 = vec.Mul(versine, vec.Sub(shift, re))
	case bandpass:
		b2, tap1, tap2 = vec.Neg(b0), vec.Mul(p.norm, p.sin2), vec.Neg(re)
	case notch:
		b0, b2 = p.norm, p.norm
		tap1, tap2 = vec.Mul(shift, p.sin2), vec.Neg(vec.Mul(shift, p.cos))
	default:
		b2 = one
	}
	factor := vec.Div(vec.Add(b0, b0), q2)
	l.k1.design, l.q1.design = vec.Neg(p.cos), q1
	l.k2.design, l.q2.design = affine(shift, -2, 1), q2
	l.tap1.design, l.tap2.design, l.tap3.design = vec.Div(vec.Mul(factor, tap1), q1), vec.Mul(factor, tap2), b2
}

var cleanBend, flatBend = vec.Splat(-1.0 / 1024), vec.Splat(-0.005)

func (l *lattice) bend() vec.F {
	if l.shape >= notch {
		return flatBend
	}
	return cleanBend
}

func (l *lattice) Process(block []vec.F) {
	bend := l.bend()
	k1, q1, k2, q2 := l.k1.now, l.q1.now, l.k2.now, l.q2.now
	inner1, outer1, inner2, outer2, m := l.inner[0], l.outer[0], l.inner[1], l.outer[1], l.damper
	for i, x := range block {
		tap1, tap2, tap3 := l.tap1.next(), l.tap2.next(), l.tap3.next()
		forward := func(x, inner, outer vec.F) (e1, e2 vec.F) {
			e2 = vec.Sub(vec.Mul(q2, x), vec.Mul(k2, outer))
			return vec.Sub(vec.Mul(q1, e2), vec.Mul(k1, inner)), e2
		}
		back := func(x, e1, e2, inner, outer vec.F) (y, nextInner, nextOuter vec.F) {
			g1, g2 := vec.MulAdd(k1, e2, vec.Mul(q1, inner)), vec.MulAdd(k2, x, vec.Mul(q2, outer))
			return vec.MulAdd(tap1, e1, vec.MulAdd(tap2, g1, vec.Mul(tap3, g2))), vec.Mul(m, e1), vec.Mul(m, g1)
		}
		ramp := func() {
			k1, q1, k2, q2 = vec.Add(k1, l.k1.step), vec.Add(q1, l.q1.step), vec.Add(k2, l.k2.step), vec.Add(q2, l.q2.step)
		}
		if l.steep {
			ramp()
			e1, e2 := forward(x, inner1, outer1)
			x, inner1, outer1 = back(x, e1, e2, inner1, outer1)
			e1, e2 = forward(x, inner2, outer2)
			x, inner2, outer2 = back(x, e1, e2, inner2, outer2)
		} else { // as in Surge, a lone section goes forward with the last sample's rotations
			e1, e2 := forward(x, inner1, outer1)
			ramp()
			x, inner1, outer1 = back(x, e1, e2, inner1, outer1)
		}
		block[i], m = x, damper(bend, x)
	}
	l.k1.now, l.q1.now, l.k2.now, l.q2.now = k1, q1, k2, q2
	l.inner[0], l.outer[0], l.inner[1], l.outer[1], l.damper = inner1, outer1, inner2, outer2, m
}

// Step multiplies the junctions and taps out into the output's share of the input and of each state.
// It then waits for only one multiply-add in each section.
func (l *lattice) Step(x vec.F) vec.F {
	outK1, outQ1, outK2, outQ2 := l.k1.now, l.q1.now, l.k2.now, l.q2.now // on the way forward
	k1, q1, k2, q2 := l.k1.next(), l.q1.next(), l.k2.next(), l.q2.next()
	if l.steep {
		outK1, outQ1, outK2, outQ2 = k1, q1, k2, q2
	}
	tap1, tap2, tap3, m := l.tap1.next(), l.tap2.next(), l.tap3.next(), l.damper
	fromE2 := vec.MulAdd(tap1, outQ1, vec.Mul(tap2, k1))
	direct := vec.MulAdd(fromE2, outQ2, vec.Mul(tap3, k2))
	fromInner := vec.Sub(vec.Mul(tap2, q1), vec.Mul(tap1, outK1))
	fromOuter := vec.Sub(vec.Mul(tap3, q2), vec.Mul(fromE2, outK2))
	for n := range l.sections() {
		inner, outer := l.inner[n], l.outer[n]
		e2 := vec.Sub(vec.Mul(outQ2, x), vec.Mul(outK2, outer))
		l.inner[n] = vec.Mul(m, vec.Sub(vec.Mul(outQ1, e2), vec.Mul(outK1, inner)))
		l.outer[n] = vec.Mul(m, vec.MulAdd(k1, e2, vec.Mul(q1, inner)))
		x = vec.MulAdd(direct, x, vec.MulAdd(fromInner, inner, vec.Mul(fromOuter, outer)))
	}
	l.damper = damper(l.bend(), x)
	return x
}
