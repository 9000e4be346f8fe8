package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// coupled is the Driven subtype: one or two sections in coupled form, whose state is a complex
// number that is multiplied by the pole, under a damper.
//
//	y = direct·x + tapRe·Re z + tapIm·Im z,  z ← damper·(x + pole·z)
type coupled struct {
	designCache
	poleRe, poleIm, direct, tapRe, tapIm, bend coefficient
	re, im                                     [2]vec.F
	damper                                     vec.F
	layout
}

func (c *coupled) Reset(lane int) { c.restart(lane, &c.re[0], &c.re[1], &c.im[0], &c.im[1], &c.damper) }

func (c *coupled) Design(ctx *dsp.Context, s *Settings) {
	glideAll := func() { c.glide(&c.poleRe, &c.poleIm, &c.direct, &c.tapRe, &c.tapIm, &c.bend) }
	if c.legacy {
		c.design(ctx, s, false)
		glideAll()
		c.design(ctx, s, true)
	} else if c.changed(ctx, s) {
		c.design(ctx, s, c.steep)
	}
	glideAll()
}

func (c *coupled) design(ctx *dsp.Context, s *Settings, steep bool) {
	cutoff := twoPoleCutoff(s)
	r := vec.Mul(s.Resonance, clampUnit(affine(cutoff, -0.05, 3.9))) // fades from 58 semitones up
	if !steep {
		r = easeOut(r)
	}
	p := newPoles(ctx, cutoff, affine(clamp(r, 0.001, 1), -1.05, 1), true)
	re := vec.Div(p.cos, vec.Add(one, p.alpha))
	im := vec.Mul(p.norm, vec.Sqrt(vec.Max(vec.Sub(p.sin2, square(p.alpha)), zero)))
	im = vec.Max(im, vec.Splat(0x1p-20))

	// The taps are b₁ − a₁b₀ and (tapRe·re + b₂ − a₂b₀)/im; both have the factor 2b₀.
	b0 := p.firstNumerator(c.shape, affine(square(s.Resonance), -0.5, 1))
	var tapRe, tapIm vec.F
	switch c.shape {
	case lowpass:
		tapRe = vec.Add(one, re)
		tapIm = vec.MulAdd(tapRe, re, vec.Mul(p.alpha, p.norm))
	case highpass:
		versine := vec.Sub(one, p.cos)
		tapRe = vec.Neg(vec.Mul(p.norm, vec.Add(p.alpha, versine)))
		tapIm = vec.Neg(vec.Mul(p.norm, vec.MulAdd(p.alpha, tapRe, vec.Mul(versine, re))))
	default:
		b0 = vec.Add(b0, b0)
		tapRe, tapIm = re, vec.Neg(vec.Mul(square(p.norm), vec.Add(p.sin2, p.alpha)))
	}
	twice := vec.Add(b0, b0)
	c.poleRe.design, c.poleIm.design = re, im
	c.direct.design, c.tapRe.design, c.tapIm.design = b0, vec.Mul(twice, tapRe), vec.Div(vec.Mul(twice, tapIm), im)
	const log2Of10 = 3.321928094887362
	c.bend.design = scale(vec.Exp2(scale(cutoff, 0.0275*log2Of10)), -1.0/64)
}

func (c *coupled) Process(block []vec.F) {
	poleRe, poleIm, bend := c.poleRe.now, c.poleIm.now, c.bend.now
	direct, tapRe, tapIm := c.direct.now, c.tapRe.now, c.tapIm.now
	re1, im1, re2, im2, m := c.re[0], c.im[0], c.re[1], c.im[1], c.damper
	steep := c.steep
	for i, x := range block {
		poleRe, poleIm, bend = vec.Add(poleRe, c.poleRe.step), vec.Add(poleIm, c.poleIm.step), vec.Add(bend, c.bend.step)
		direct, tapRe, tapIm = vec.Add(direct, c.direct.step), vec.Add(tapRe, c.tapRe.step), vec.Add(tapIm, c.tapIm.step)
		section := func(x, re, im vec.F) (y, nextRe, nextIm vec.F) {
			return vec.MulAdd(direct, x, vec.MulAdd(tapRe, re, vec.Mul(tapIm, im))),
				vec.Mul(m, vec.Sub(vec.MulAdd(poleRe, re, x), vec.Mul(poleIm, im))),
				vec.Mul(m, vec.MulAdd(poleRe, im, vec.Mul(poleIm, re)))
		}
		x, re1, im1 = section(x, re1, im1)
		if steep {
			x, re2, im2 = section(x, re2, im2)
		}
		block[i], m = x, damper(bend, x)
	}
	c.poleRe.now, c.poleIm.now, c.bend.now = poleRe, poleIm, bend
	c.direct.now, c.tapRe.now, c.tapIm.now = direct, tapRe, tapIm
	c.re[0], c.im[0], c.re[1], c.im[1], c.damper = re1, im1, re2, im2, m
}

func (c *coupled) Step(x vec.F) vec.F {
	poleRe, poleIm, m := c.poleRe.next(), c.poleIm.next(), c.damper
	direct, tapRe, tapIm := c.direct.next(), c.tapRe.next(), c.tapIm.next()
	for n := range c.sections() {
		re, im := c.re[n], c.im[n]
		c.re[n] = vec.Mul(m, vec.Sub(vec.MulAdd(poleRe, re, x), vec.Mul(poleIm, im)))
		c.im[n] = vec.Mul(m, vec.MulAdd(poleRe, im, vec.Mul(poleIm, re)))
		x = vec.MulAdd(direct, x, vec.MulAdd(tapRe, re, vec.Mul(tapIm, im)))
	}
	c.damper = damper(c.bend.next(), x)
	return x
}
