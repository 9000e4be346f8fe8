package osc

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// stepper is what Classic, Wavetable and S&H Noise share. They describe a wave as steps of level at
// exact times; each step is drawn as an impulse, and a leaky integrator turns these into the wave.
// Time is counted in cycles of the note from the start of the block.
type stepper struct {
	unison
	impulses impulses

	pitch  float32
	period float32 // of the note, in samples
	end    float64 // the time at which this block ends

	// Under FM the clock runs at a speed of its own in each sample.
	warped  bool
	speeds  dsp.Block2x
	elapsed dsp.Block2x // the sum of the speeds up to and including each sample

	pole   float32
	output [2]float32
}

func (s *stepper) Warm() { dsp.Warm(s.impulses.layers) }

// shortestCycle, in samples, bounds the number of steps in a block. It is far above hearing.
const shortestCycle = 0.5

func (s *stepper) start(in *Input, voices int) {
	s.unison.start(in, voices)
	s.impulses.reset()
	s.output = [2]float32{}
}

func (s *stepper) tune(in *Input) {
	s.pitch = dsp.Clamp(in.Pitch, -256, topPitch)
	s.period = dsp.Clamp(in.sampleRate()/in.CycleHz(s.pitch), 1, 1e12)
}

// begin sets the clock for a block.
func (s *stepper) begin(in *Input) {
	s.stepDrifts(in)
	s.tune(in)
	span := float32(blockSize)
	s.warped = in.FM != nil
	if s.warped {
		depth, one, lo, hi := vec.Splat(in.FMDepth), vec.Splat(1), vec.Splat(0.1), vec.Splat(1.9)
		speeds, elapsed := vectors(&s.speeds), vectors(&s.elapsed)
		for i, m := range vectors(in.FM) {
			speeds[i] = vec.Clamp(vec.MulAdd(m, depth, one), lo, hi)
			elapsed[i] = speeds[i]
		}
		span = integrate(&s.elapsed, 1, 0)
		vec.Done()
	}
	s.end = float64(span) / float64(s.period)
}

// sampleAt returns how many samples into the block a time lies. Under FM it searches on from the
// sample that cursor names, and leaves it at the one found.
func (s *stepper) sampleAt(time float32, cursor *int) float32 {
	at := time * s.period
	if !s.warped {
		return at
	}
	n := *cursor
	for n < blockSize-1 && s.elapsed[n] <= at {
		n++
	}
	*cursor = n
	return float32(n+1) - (s.elapsed[n]-at)/s.speeds[n]
}

// cycle returns the time that one cycle of a voice takes, when it is shifted up by some semitones.
// An absolute detune, which scales the drift too, cannot take it below floor.
func (s *stepper) cycle(in *Input, v int, shift, floor float32) float32 {
	return dsp.Clamp(s.unboundedCycle(in, v, shift, floor), shortestCycle/s.period, 1e9)
}

func (s *stepper) unboundedCycle(in *Input, v int, shift, floor float32) float32 {
	detune := s.drifts[v] + in.Scaled(unisonDetune, 12)*s.offsets[v]
	t := float32(1)
	if in.Absolute(unisonDetune) {
		t = dsp.Clamp(dsp.Semitones(-dsp.Clamp(detune*absoluteScale(s.pitch)+shift, -256, 256)), floor, 1e9)
	} else if detune+shift != 0 {
		t = 1 / in.CycleInterval(detune+shift)
	}
	return t
}

// step draws one step of a voice.
func (s *stepper) step(in *Input, v int, at, height float32) {
	if height != 0 {
		s.impulses.add(at, height*s.gain(in, 0, v), height*s.gains[1][v], in.Stereo)
	}
}

// The integrator keeps at most 0.995⁴ or 0.99⁴ of its level over a cycle. These are log₂ of that.
const (
	slowLeak = 4 * -0.007231569231076
	fastLeak = 4 * -0.014499569695115
)

// poleFor returns the integrator's pole. The leak is a high-pass near 25 Hz, or higher when the
// pitch, shifted by some semitones, asks for it.
func (s *stepper) poleFor(in *Input, leak, shift float32) float32 {
	turns := 1 / s.period
	if shift != 0 || in.Tuning != nil {
		turns = dsp.Clamp(dsp.Note0Hz*in.Interval(s.pitch+shift)/in.sampleRate(), 0, 1)
	}
	root := 1 - 40/in.RateHz
	pole := root * root
	if leak*turns < pole-1 { // otherwise 2^(leak·turns) is sure to exceed the pole
		pole = dsp.Clamp(dsp.Exp2(leak*turns), 0, pole)
	}
	return pole
}

// startLeak sets the pole from which the first block glides. A note starts at a pitch without the
// scene's, so on high keys that is a leap. It leaves a trace of DC, from which a filter in feedback may grow.
func (s *stepper) startLeak(in *Input, leak, shift float32) {
	s.tune(in)
	s.pole = s.poleFor(in, leak, shift)
}

// integrate turns the impulses in out into the wave. The pole glides across the block, and unless
// it leaps, its mean will do for that.
func (s *stepper) integrate(in *Input, out *dsp.Stereo2x, leak, shift float32) {
	const leap = 2e-4
	pole := s.poleFor(in, leak, shift)
	for c := range in.channels() {
		if dsp.Abs(pole-s.pole) > leap {
			s.output[c] = integrateGliding(&out[c], s.pole, pole, s.output[c])
		} else {
			s.output[c] = integrate(&out[c], (s.pole+pole)/2, s.output[c])
		}
	}
	s.pole = pole
}

// integrateGliding is integrate with a pole that moves in a straight line.
func integrateGliding(x *dsp.Block2x, from, to, y float32) float32 {
	vec.Done()
	step := (to - from) / blockSize
	for n := range x {
		y = (from+step*float32(n+1))*y + x[n]
		x[n] = y
	}
	return y
}

// syncedClock is a voice's next step and the next restart by hard sync.
type syncedClock struct{ next, restart float64 }

// due reports whether something happens before end.
func (c *syncedClock) due(end float64, synced bool) bool {
	return c.next < end || synced && c.restart < end
}

// nextBlock counts time from end.
func (c *syncedClock) nextBlock(end float64, synced bool) {
	c.next -= end
	if synced {
		c.restart -= end
	}
}
