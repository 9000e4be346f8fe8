package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// doubleStep is two steps of Chamberlin's state-variable filter with the same input x,
//
//	low ← low + F·band,  high = x − low − D·band,  band ← band + F·high
//
// multiplied out, so that neither waits for the other. With E = F(F + D) and e = x − low:
//
//	low ← low + F(2 − E)·band + F²·e,  band ← band + F(2 − E)·e + (E² − 2E − F²)·band
type doubleStep struct{ loss, cross, direct, decay vec.F } // −E and the three factors

func newDoubleStep(f, d vec.F) (s doubleStep) {
	s.direct = vec.Mul(f, f)
	s.loss = vec.Sub(zero, vec.MulAdd(f, d, s.direct))
	d = vec.Add(two, s.loss)
	s.cross, s.decay = vec.Mul(f, d), vec.Sub(vec.Mul(s.loss, d), s.direct)
	return s
}

// next returns the states after both steps.
func (s doubleStep) next(e, low, band vec.F) (vec.F, vec.F) {
	return vec.MulAdd(s.direct, e, vec.MulAdd(s.cross, band, low)), vec.MulAdd(s.cross, e, vec.MulAdd(s.decay, band, band))
}

// halfway returns band after the first step.
func (s doubleStep) halfway(f, e, band vec.F) vec.F {
	return vec.MulAdd(f, e, vec.MulAdd(s.loss, band, band))
}

// sectionOutput picks a response from a section's input, its new states, and its band halfway.
func sectionOutput(s shape, x, low, band, d, halfway vec.F) vec.F {
	switch s {
	case lowpass:
		return low
	case highpass:
		return vec.Sub(vec.Sub(x, low), vec.Mul(d, halfway))
	}
	return band
}

// chamberlin is the Standard subtype: one or two such filters under a damper.
type chamberlin struct {
	designCache
	f, d, bend, gain coefficient
	low, band        [2]vec.F
	damper           vec.F // starts at 0, so a voice's first sample leaves nothing behind
	layout
}

func (c *chamberlin) Reset(lane int) {
	c.restart(lane, &c.low[0], &c.low[1], &c.band[0], &c.band[1], &c.damper)
}

func (c *chamberlin) Design(ctx *dsp.Context, s *Settings) {
	if c.changed(ctx, s) {
		// Full resonance takes the damping this far below zero.
		overshoot := float32(0.15)
		if c.steep && c.shape != bandpass {
			overshoot = 0.1
		}
		r := vec.Sqrt(clampUnit(s.Resonance))
		f := scale(vec.SinTurns(vec.Min(scale(cutoffTurns(ctx, s.Cutoff), 0.25), vec.Splat(0.055))), 2)
		d := vec.MulAdd(square(f), vec.Splat(0.9*overshoot), affine(r, -2-overshoot, 2))
		c.f.design, c.d.design = f, vec.Min(d, affine(f, -1.52, 2))
		c.bend.design, c.gain.design = scale(vec.Mul(r, f), -0.1), affine(r, -0.65, 1)
	}
	c.glide(&c.f, &c.d, &c.bend, &c.gain)
}

func (c *chamberlin) Process(block []vec.F) {
	f, d, bend, gain := c.f.now, c.d.now, c.bend.now, c.gain.now
	low1, band1, low2, band2, m := c.low[0], c.band[0], c.low[1], c.band[1], c.damper
	shape, steep := c.shape, c.steep
	for i, x := range block {
		f, d = vec.Add(f, c.f.step), vec.Add(d, c.d.step)
		bend, gain = vec.Add(bend, c.bend.step), vec.Add(gain, c.gain.step)
		step := newDoubleStep(f, d)
		var level vec.F
		section := func(low, band vec.F) (vec.F, vec.F) {
			e := vec.Sub(x, low)
			level = step.halfway(f, e, band)
			low, band = step.next(e, low, band)
			x = sectionOutput(shape, x, low, band, d, level)
			return low, band
		}
		low1, band1 = section(low1, band1)
		low1, band1 = vec.Mul(low1, m), vec.Mul(band1, m)
		if steep {
			low2, level = section(low2, band2)
			low2, band2 = vec.Mul(low2, m), vec.Mul(level, m)
		}
		block[i], m = vec.Mul(x, gain), damper(bend, level)
	}
	c.f.now, c.d.now, c.bend.now, c.gain.now = f, d, bend, gain
	c.low[0], c.band[0], c.low[1], c.band[1], c.damper = low1, band1, low2, band2, m
}

func (c *chamberlin) Step(x vec.F) vec.F {
	f, d, m := c.f.next(), c.d.next(), c.damper
	step := newDoubleStep(f, d)
	var level vec.F
	for n := range c.sections() {
		e := vec.Sub(x, c.low[n])
		level = step.halfway(f, e, c.band[n])
		low, band := step.next(e, c.low[n], c.band[n])
		c.low[n], c.band[n] = vec.Mul(low, m), vec.Mul(band, m)
		x = sectionOutput(c.shape, x, low, band, d, level)
		if n == 1 { // the damper hears the second section after its whole step
			level = band
		}
	}
	c.damper = damper(c.bend.next(), level)
	return vec.Mul(x, c.gain.next())
}
