package chain

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/patch"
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
// Without feedback each stage takes the whole block, as here. feedback.go goes sample by sample.
type pass struct {
	*group
	routing   int
	secondBus bool
	filters   [patch.Filters]filter.Filter
	steppers  [patch.Filters]filter.Stepper
	shapers   *[2]shaping // or nil

	u, v, spare, drive *buffer
	wet1, wet2         bool // the crossfade is at 1 in every lane
}

// begin sets the ramps going, and reports whether the block has feedback.
func (p *pass) begin() (loops bool) {
	for r := range p.ramps {
		p.ramps[r].begin()
	}
	p.wet1, p.wet2 = p.ramps[mix1].stays(1), p.ramps[mix2].stays(1)
	if p.shapers != nil {
		p.ramps[drive].fill(p.drive)
	}
	if !p.secondBus && p.parallel() {
		clear(p.v[:])
	}
	return p.routing != patch.Serial1 && !p.ramps[feedback].stays(0)
}

func (p *pass) end() {
	for r := range p.ramps {
		p.ramps[r].value = p.ramps[r].target
	}
}

func (p *pass) parallel() bool { return p.routing >= patch.Dual1 && p.routing != patch.Wide }

func (p *pass) smooths() bool { return p.routing != patch.Stereo && p.routing != patch.Wide }

func ring(a, b, m1, m2 vec.F) vec.F { return vec.Mul(vec.Lerp(b, a, m1), vec.Lerp(a, b, m2)) }

// toFilter1 returns the input of filter 1, which is to be filtered in place.
func (p *pass) toFilter1() *buffer {
	if p.parallel() {
		return p.u
	}
	return p.wetCopy(p.wet1)
}

// toFilter2 goes on from there, and returns the input of filter 2, or nil if that is not heard.
func (p *pass) toFilter2() *buffer {
	if p.parallel() {
		return p.v
	}
	if p.wet1 {
		p.shape(0, p.u)
	} else {
		p.shape(0, p.spare)
		p.ramps[mix1].mix(p.u, p.spare)
	}
	if p.routing == patch.Serial3 { // filter 2 is heard only through feedback
		return nil
	}
	x := p.wetCopy(p.wet2)
	if p.secondBus {
		add(x, p.v)
	}
	return x
}

// wetCopy returns u itself for a stage that is all wet, and otherwise a copy.
func (p *pass) wetCopy(allWet bool) *buffer {
	if allWet {
		return p.u
	}
	spare, u := p.spare, p.u
	for i := range spare { // an assignment would call memmove, which is SSE
		spare[i] = u[i]
	}
	return spare
}

// toOutput leaves the output in u, and Stereo's second one in v.
func (p *pass) toOutput() {
	u, v := p.u, p.v
	switch p.routing {
	case patch.Dual1:
		p.balance(u, v)
		add(u, v)
		p.shape(0, u)
	case patch.Dual2:
		p.shape(0, u)
		p.balance(u, v)
		add(u, v)
	case patch.Ring:
		for i := range u {
			u[i] = ring(u[i], v[i], p.ramps[mix1].next(), p.ramps[mix2].next())
		}
		p.shape(0, u)
	case patch.Stereo:
		p.shape(0, u)
		p.shape(1, v)
		p.balance(u, v)
		same := p.ramps[gain]
		same.scale(v)
	case patch.Serial1, patch.Serial2, patch.Wide:
		if !p.wet2 {
			p.ramps[mix2].mix(u, p.spare)
		}
	}
	p.ramps[gain].scale(u)
	p.fedBack = u[dsp.BlockSize2x-1]
}

func (p *pass) balance(u, v *buffer) {
	p.ramps[mix1].scale(u)
	p.ramps[mix2].scale(v)
}

func (p *pass) shape(n int, block *buffer) {
	if p.shapers == nil {
		return
	}
	if p.smooths() {
		h := p.smoothed
		for i := range block {
			h = vec.MulAdd(h, half, vec.Mul(block[i], half))
			block[i] = h
		}
		p.smoothed = h
	}
	p.shapers[n].Process(block[:], p.drive[:], true)
}
