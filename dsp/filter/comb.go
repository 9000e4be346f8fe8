package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// combSamples is the length of a lane's delay line.
const combSamples = 1 << 12

var (
	combSubtypes = []string{"50% Wet", "100% Wet"}

	combPositiveUnit = declare(CombPositive, "FX Comb +", combSubtypes, newComb(1))
	combNegativeUnit = declare(CombNegative, "FX Comb -", combSubtypes, newComb(-1))
)

func newComb(sign float32) func(int) Filter {
	return func(subtype int) Filter {
		wet := [2]float32{0.5, 1}[subtype]
		c := &comb{wet: vec.Splat(wet), dry: vec.Splat(1 - wet), allWet: wet == 1, sign: sign, combBlock: new(combBlock)}
		for range vec.Lanes {
			c.lines = append(c.lines, newCombLine(combSamples))
		}
		return c
	}
}

// comb is a delay of one period of the cutoff with soft-clipped feedback.
//
// Every lane has its own delay, so the lines are read lane by lane. To keep that out of the
// sample loop, it reads as far ahead as the shortest delay allows, and stores what the loop
// wrote when that has run out.
type comb struct {
	designCache
	delay, feedback coefficient
	wet, dry        vec.F

	*combBlock
	// stored ≤ at ≤ ready count the samples of this block.
	stored, at, ready int
	reach             int // how far ahead this block can be read

	lines          []combLine
	head           int     // the lines' position of the sample at stored
	sign           float32 // of the feedback
	legacy, allWet bool
}

// combBlock holds no pointers and is allocated alone, which aligns it to cache lines.
type combBlock struct {
	before, step vec.F // the delay before the block, and its change in each sample, in 256ths of a sample
	work         combWork
	samples      [dsp.BlockSize2x]vec.F // before at: new samples for the lines; from at to ready: delayed ones
}

func (c *comb) Warm() {
	dsp.Warm(c.combBlock)
	for _, l := range c.lines {
		dsp.Touch(l.ring)
	}
}

func (c *comb) Reset(lane int) {
	c.restart(lane)
	c.lines[lane].clear()
	for i := range c.samples { // the lane of a line that is not used is never read into
		vec.Clear(lane, &c.samples[i])
	}
}

func (c *comb) Design(ctx *dsp.Context, s *Settings) {
	if c.changed(ctx, s) || c.legacy != ctx.LegacyComb {
		delay := invert(cutoffTurns(ctx, s.Cutoff))
		c.legacy = ctx.LegacyComb
		if c.legacy {
			delay = vec.Sub(delay, vec.Splat(dsp.SincTaps/2))
		}
		c.delay.design = clamp(delay, dsp.SincTaps, combSamples-dsp.SincTaps)
		c.feedback.design = scale(clamp(s.Resonance, 0, 1), c.sign)
	}
	c.glide(&c.delay, &c.feedback)
	c.store()
	c.stored, c.at, c.ready = 0, 0, 0

	c.before, c.step = scale(c.delay.now, dsp.SincPhases), scale(c.delay.step, dsp.SincPhases)
	shortest := vec.Min(c.delay.now, c.delay.target)
	c.delay.now = c.delay.target
	c.reach = dsp.BlockSize2x
	// The newest tap is five samples younger than the delay, and rounding may take one more.
	const lead = dsp.SincTaps / 2
	if vec.Any(vec.Less(shortest, vec.Splat(dsp.BlockSize2x+lead))) {
		lanes := shortest
		for _, delay := range vec.View(&lanes) {
			c.reach = min(c.reach, int(dsp.Clamp(delay, dsp.SincTaps, combSamples))-lead)
		}
	}
}

func (c *comb) Process(block []vec.F) {
	feedback := c.feedback.now
	for len(block) > 0 {
		if c.at == c.ready {
			c.readAhead()
		}
		samples := c.samples[c.at:min(c.ready, c.at+len(block))]
		for i, x := range block[:len(samples)] {
			delayed := samples[i]
			feedback = vec.Add(feedback, c.feedback.step)
			samples[i] = vec.SoftClip(vec.MulAdd(feedback, delayed, x))
			block[i] = vec.MulAdd(delayed, c.wet, vec.Mul(x, c.dry))
		}
		block, c.at = block[len(samples):], c.at+len(samples)
	}
	c.feedback.now = feedback
}

func (c *comb) Step(x vec.F) vec.F {
	if c.at == c.ready {
		c.readAhead()
	}
	sample := &c.samples[c.at]
	delayed := *sample
	*sample = vec.SoftClip(vec.MulAdd(c.feedback.next(), delayed, x))
	c.at++
	if c.allWet { // the output then does not wait for the input
		return delayed
	}
	return vec.MulAdd(x, c.dry, vec.Mul(delayed, c.wet))
}

// store moves the new samples to the lines.
func (c *comb) store() {
	fresh := c.samples[c.stored:c.at]
	if len(fresh) == 0 {
		return
	}
	var anyBits vec.I
	for i := range fresh {
		anyBits = vec.OrInt(anyBits, vec.Bits(fresh[i]))
	}
	var bits [vec.Lanes]int32
	vec.StoreInt(bits[:], anyBits)
	vec.Done()
	for lane := range c.lines {
		l := &c.lines[lane]
		l.used = l.used || bits[lane]<<1 != 0
		if l.used {
			l.write(c.head, fresh, lane)
		}
	}
	c.head, c.stored = (c.head+len(fresh))&(combSamples-1), c.at
}

// readAhead stores the new samples, and fetches as many delayed ones as it can.
func (c *comb) readAhead() {
	c.store()
	c.ready = min(c.at+c.reach, dsp.BlockSize2x)
	ahead := c.samples[c.at:c.ready]
	for lane := range c.lines {
		if l := &c.lines[lane]; l.used {
			l.read(c.head, c.at, vec.View(&c.before)[lane], vec.View(&c.step)[lane], ahead, lane, &c.work)
		}
	}
}
