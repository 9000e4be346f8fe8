package chain

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/shaper"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/engine/patch"
)

// pass is one block of one group. With U and V the buses, F1 and F2 the filters, W the shaper,
// A the gain, mix(a, b, m) = a + m·(b − a) and q = soft(feedback·z) for the previous z:
//
//	Serial 1  x = mix(U, W(F1(U)), m1)       y = A·mix(x, F2(x+V), m2)
//	Serial 2  the same with U+q                                           z = y
//	Wide      Serial 2 without V
//	Serial 3  y = A·mix(U+q, W(F1(U+q)), m1)                              z = F2(y+V)
//	          and below, a = F1(U+q), b = F2(V+q):
//	Dual 1    y = A·W(m1·a + m2·b)                                        z = y
//	Dual 2    y = A·(m1·W(a) + m2·b)                                      z = y
//	Ring      y = A·W(mix(b, a, m1)·mix(a, b, m2))                        z = y
//	Stereo    y1 = A·m1·W(a), y2 = A·m2·W(b)                              z = y1 + y2
//
// Except in Stereo and Wide, W sits behind the one-pole h ← (h + x)/2.
//
// Each routing is written once, over a span of samples: the whole block, or one sample at a
// time when there is feedback.
type pass struct {
	*group
	routing   int
	secondBus bool
	filters   [patch.Filters]filter.Filter
	shapers   [2]shaper.Shaper

	u, v, spare, drive *buffer
	wet1, wet2         bool // the crossfade is at 1 in every lane
}

func (p *pass) run() {
	for r := range p.ramps {
		p.ramps[r].begin()
	}
	p.wet1, p.wet2 = p.ramps[mix1].stays(1), p.ramps[mix2].stays(1)
	if p.shapers[0] != nil {
		p.ramps[drive].fill(p.drive[:])
	}
	if !p.secondBus && p.parallel() {
		clear(p.v[:])
	}
	if p.routing == patch.Serial1 || p.ramps[feedback].stays(0) {
		p.span(0, dsp.BlockSize2x)
		p.fedBack = p.u[dsp.BlockSize2x-1]
	} else {
		p.loop()
	}
	for r := range p.ramps {
		p.ramps[r].value = p.ramps[r].target
	}
}

func (p *pass) parallel() bool { return p.routing >= patch.Dual1 && p.routing != patch.Wide }

func (p *pass) loop() {
	parallel := p.parallel()
	for i := range dsp.BlockSize2x {
		q := vec.SoftClip(vec.Mul(p.ramps[feedback].next(), p.fedBack))
		p.u[i] = vec.Add(p.u[i], q)
		if parallel {
			p.v[i] = vec.Add(p.v[i], q)
		}
		p.span(i, i+1)
		switch p.fedBack = p.u[i]; p.routing {
		case patch.Serial3:
			p.spare[i] = p.u[i]
			p.secondStage(p.spare[i:i+1], p.v[i:i+1])
			p.fedBack = p.spare[i]
		case patch.Stereo:
			p.fedBack = vec.Add(p.u[i], p.v[i])
		}
	}
}

// span leaves the output in u, and Stereo's second one in v.
func (p *pass) span(from, to int) {
	u, v, spare := p.u[from:to], p.v[from:to], p.spare[from:to]
	if !p.parallel() {
		p.serial(u, v, spare, from)
		p.ramps[gain].scale(u)
		return
	}
	p.filter(0, u)
	p.filter(1, v)
	switch p.routing {
	case patch.Dual1:
		p.balance(u, v)
		add(u, v)
		p.shape(0, u, from)
	case patch.Dual2:
		p.shape(0, u, from)
		p.balance(u, v)
		add(u, v)
	case patch.Ring:
		for i, a := range u {
			u[i] = vec.Mul(vec.Lerp(v[i], a, p.ramps[mix1].next()), vec.Lerp(a, v[i], p.ramps[mix2].next()))
		}
		p.shape(0, u, from)
	case patch.Stereo:
		p.shape(0, u, from)
		p.shape(1, v, from)
		p.balance(u, v)
		same := p.ramps[gain]
		same.scale(v)
	}
	p.ramps[gain].scale(u)
}

func (p *pass) serial(u, v, spare []vec.F, from int) {
	wet := u
	if !p.wet1 {
		wet = spare
		assign(wet, u)
	}
	p.filter(0, wet)
	p.shape(0, wet, from)
	if !p.wet1 {
		p.ramps[mix1].mix(u, wet)
	}
	switch {
	case p.routing == patch.Serial3: // filter 2 is heard only through feedback
	case p.wet2:
		p.secondStage(u, v)
	default:
		assign(spare, u)
		p.secondStage(spare, v)
		p.ramps[mix2].mix(u, spare)
	}
}

// secondStage turns x into F2(x + V).
func (p *pass) secondStage(x, v []vec.F) {
	if p.secondBus {
		add(x, v)
	}
	p.filter(1, x)
}

func (p *pass) balance(u, v []vec.F) {
	p.ramps[mix1].scale(u)
	p.ramps[mix2].scale(v)
}

func (p *pass) filter(n int, block []vec.F) {
	if f := p.filters[n]; f != nil {
		f.Process(block)
	}
}

func (p *pass) shape(n int, block []vec.F, from int) {
	if p.shapers[n] == nil {
		return
	}
	if p.routing != patch.Stereo && p.routing != patch.Wide {
		h, half := p.smoothed, vec.Splat(0.5)
		for i, x := range block {
			h = vec.MulAdd(h, half, vec.Mul(x, half))
			block[i] = h
		}
		p.smoothed = h
	}
	p.shapers[n].Process(block, p.drive[from:from+len(block)], from == 0)
}
