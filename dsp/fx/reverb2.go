package fx

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/block"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	reverb2PreDelay = iota
	reverb2Size
	reverb2Decay
	reverb2Diffusion
	reverb2Buildup
	reverb2Modulation
	reverb2LowDamping
	reverb2HighDamping
	reverb2Width
	reverb2Mix
)

var reverb2Unit = Unit{
	Type: Reverb2, Name: "Reverb 2", Short: "RV2", Folder: "Reverb 2", Group: "Time & Space", Passive: true,
	Controls: controls(
		group("Pre-Delay", param.Time("Pre-Delay", -4).Ranging(-8, 1)),
		group("Reverb", param.SignedPercent("Room Size", 0), param.Number("Decay Time", -4, 6, 0.75, param.AsTime),
			param.Percent("Diffusion", 1), param.Percent("Buildup", 1), param.Percent("Modulation", 0.5)),
		group("EQ", param.Percent("LF Damping", 0.2), param.Percent("HF Damping", 0.2)),
		group("Output", widthControl(), mixControl(0.33))),
	New: newReverb2,
}

// Modulation can take the room to this multiple of its usual size, and to its inverse.
const reverb2LargestScale = 4

// The lengths at Room Size 0, in milliseconds.
var (
	reverb2Diffusers = [4]float32{4.76, 6.81, 10.13, 16.72}
	reverb2Stages    = [4]struct {
		allpasses, taps [2]float32
		line, tapGain   float32
	}{
		{[2]float32{38.2, 53.4}, [2]float32{80.3, 35.5}, 178.8, 0.375},
		{[2]float32{44.0, 41.0}, [2]float32{59.3, 101.6}, 126.5, 0.3},
		{[2]float32{48.3, 60.5}, [2]float32{97.7, 73.9}, 106.1, 0.25},
		{[2]float32{38.9, 42.2}, [2]float32{122.6, 80.3}, 139.4, 0.2},
	}
)

// reverb2 is a ring of four stages. The pre-delayed mono input passes four all-passes and is
// added to every stage, which is two all-passes, a one-pole low-pass and high-pass, and a line
// with a tap for each channel. A stage's output is its line's end, moved by up to 5 ms by one of
// four phases of a 0.25 Hz sine, times 0.001^(0.5508·2^size/(4·decay time)).
// Every delay is longer than a block, so all of it runs with lanes across time.
type reverb2 struct {
	preDelay                         block.Line
	diffusers                        [4]schroederAllpass
	allpasses                        [4][2]schroederAllpass
	lines                            [4]block.Line
	lowpassed, rumble                [4]float32
	highDamping, lowDamping          block.OnePole
	decay, diffusion, buildup, depth block.Slope
	high, low                        block.Slope
	lfo                              block.Rotor
	out                              wetOutput
	tail                             int
}

func newReverb2(s Setup) Effect {
	largest := reverb2LargestScale * s.RateHz / 1000
	r := &reverb2{preDelay: block.NewLine(int(5 * s.RateHz))}
	block.MakeLines(r.lines[:], int(205*largest), nil)
	for i, stage := range reverb2Stages {
		r.diffusers[i] = newSchroederAllpass(reverb2Diffusers[i] * largest)
		r.allpasses[i] = [2]schroederAllpass{newSchroederAllpass(stage.allpasses[0] * largest), newSchroederAllpass(stage.allpasses[1] * largest)}
	}
	r.Reset()
	return r
}

func (r *reverb2) Tail() int { return r.tail }

func (r *reverb2) Reset() {
	block.ClearLines(r.lines[:])
	for i := range r.lines {
		r.diffusers[i].reset()
		r.allpasses[i][0].reset()
		r.allpasses[i][1].reset()
	}
	*r = reverb2{preDelay: r.preDelay.Cleared(), diffusers: r.diffusers, allpasses: r.allpasses, lines: r.lines, lfo: block.RestingRotor}
}

// readControls reads the controls, and returns the size of the room and the pre-delay in samples.
func (r *reverb2) readControls(in *Input) (scale float32, preDelay int) {
	scale = dsp.Clamp(dsp.Exp2(in.V[reverb2Size]), 1.0/reverb2LargestScale, reverb2LargestScale)
	seconds := dsp.Exp2(in.clamped(reverb2Decay, -12, 12))
	r.decay.Set(dsp.Exp2(-3 * math.Ln10 / math.Ln2 * 0.5508 / 4 * scale / seconds))
	r.diffusion.Set(0.7 * in.clamped(reverb2Diffusion, -1.4, 1.4))
	r.buildup.Set(0.7 * in.clamped(reverb2Buildup, -1.4, 1.4))
	r.depth.Set(0.005 * in.RateHz * in.clamped(reverb2Modulation, -4, 4))
	r.high.Set(dsp.Clamp(0.8*in.V[reverb2HighDamping], 0.01, 0.99))
	r.low.Set(dsp.Clamp(0.2*in.V[reverb2LowDamping], 0.01, 0.99))
	r.highDamping.SetPole(r.high.At(dsp.BlockSize / 2))
	r.lowDamping.SetPole(1 - r.low.From)
	r.out.glide(in.gain(reverb2Width), in.V[reverb2Mix])
	wait := dsp.Clamp(in.timeSamples(reverb2PreDelay), 1, float32(r.preDelay.MaxAge()-dsp.BlockSize))
	r.tail = int(2 * (in.RateHz*max(1, seconds) + max(0.1*in.RateHz, wait)) / dsp.BlockSize)
	return scale, int(wait)
}

func (r *reverb2) Process(in *Input, audio *dsp.Stereo) {
	if r.lfo.Sin == 0 {
		r.lfo.SetAngle(2 * math.Pi * 0.25 * dsp.BlockSize / float64(in.RateHz))
	}
	scale, preDelay := r.readControls(in)
	samples := func(ms float32) int { return int(float32(in.RateHz*ms*0.001) * scale) }

	var input, gain dsp.Block
	block.AddChannels(r.preDelay.Head(), audio, 0.5)
	r.preDelay.Commit()
	r.preDelay.Prefetch(preDelay + dsp.BlockSize)
	block.Copy(&input, r.preDelay.Block(preDelay+dsp.BlockSize))
	r.diffusion.Ramp().Fill(gain[:])
	for i := range r.diffusers {
		r.diffusers[i].process(&input, &gain, samples(reverb2Diffusers[i]))
	}

	// Over one block the slow sine is a straight line.
	before := r.lfo
	r.lfo.Step()
	r.lfo.Normalize()
	swings := [4]block.Slope{{From: before.Re, To: r.lfo.Re}, {From: before.Im, To: r.lfo.Im},
		{From: -before.Re, To: -r.lfo.Re}, {From: -before.Im, To: -r.lfo.Im}}
	var ends [4]dsp.Block
	for i := range ends {
		// The last stage reaches the first a sample later.
		r.readEnd(&ends[i], &r.lines[i], samples(reverb2Stages[i].line)+i/3, swings[i].Ramp())
	}

	var wet dsp.Stereo
	r.buildup.Ramp().Fill(gain[:])
	decay := r.decay.Ramp()
	for i := range r.lines {
		stage, line, x := &reverb2Stages[i], &r.lines[i], &ends[(i+3)%4]
		first, second := samples(stage.allpasses[0]), samples(stage.allpasses[1])
		leftTap, rightTap := samples(stage.taps[0]), samples(stage.taps[1])
		line.Prefetch(leftTap)
		line.Prefetch(rightTap)
		left, right := block.Vectors(line.Block(leftTap)), block.Vectors(line.Block(rightTap))
		for j, t := range block.Vectors(&block.Progress) {
			block.Vectors(x)[j] = vec.MulAdd(block.Vectors(x)[j], block.RampAt(decay, t), block.Vectors(&input)[j])
		}
		r.allpasses[i][0].process(x, &gain, first)
		r.allpasses[i][1].process(x, &gain, second)
		r.highDamping.Process(x, x, &r.lowpassed[i])
		head := line.Head()
		r.lowDamping.Process(head, x, &r.rumble[i])
		tapGain := vec.Splat(stage.tapGain)
		for j, y := range block.Vectors(x) {
			block.Vectors(head)[j] = vec.Sub(y, block.Vectors(head)[j])
			block.Vectors(&wet[0])[j] = vec.MulAdd(left[j], tapGain, block.Vectors(&wet[0])[j])
			block.Vectors(&wet[1])[j] = vec.MulAdd(right[j], tapGain, block.Vectors(&wet[1])[j])
		}
		line.Commit()
		vec.Done()
	}
	r.out.apply(audio, &wet)
}

// readEnd adds the end of a line to out, shortened by depth·swing in 256ths of a sample.
func (r *reverb2) readEnd(out *dsp.Block, l *block.Line, length int, swing dsp.Ramp) {
	var delays dsp.Block
	depth := r.depth.Ramp()
	for i, t := range block.Vectors(&block.Progress) {
		steps := vec.Trunc(vec.Mul(vec.Mul(block.RampAt(depth, t), block.RampAt(swing, t)), vec.Splat(256)))
		block.Vectors(&delays)[i] = vec.MulAdd(steps, vec.Splat(-1.0/256), vec.Splat(float32(length)))
	}
	vec.Done()
	l.Prefetch(int(delays[0]))
	l.AddLinear(out, &delays, 1, 0)
}

// schroederAllpass is the all-pass v[n] = x − c·v[n−M], y = v[n−M] + c·v[n], with M of a block or more.
// It uses only the first M samples of its ring, so that less of it has to stay in the cache.
type schroederAllpass struct {
	ring []float32
	next int
}

func newSchroederAllpass(longest float32) schroederAllpass {
	return schroederAllpass{ring: dsp.NewTouchedBuffer(int(longest) + 3*dsp.BlockSize)}
}

func (s *schroederAllpass) reset() {
	clear(s.ring)
	s.next = 0
}

func (s *schroederAllpass) process(x, c *dsp.Block, length int) {
	length = min(max(length, dsp.BlockSize), len(s.ring)-dsp.BlockSize)
	if s.next >= length {
		s.next = 0
	}
	vec.Prefetch(&s.ring[0], s.next+block.PrefetchAhead)
	// The part of a block that wraps is worked on beyond the end, and then moved back.
	memory, wrapped := block.Vectors((*dsp.Block)(s.ring[s.next:])), s.next+dsp.BlockSize-length
	if wrapped > 0 {
		copy(s.ring[length:], s.ring[:wrapped])
	}
	for i, old := range memory {
		gain := block.Vectors(c)[i]
		v := vec.Sub(block.Vectors(x)[i], vec.Mul(gain, old))
		memory[i], block.Vectors(x)[i] = v, vec.MulAdd(gain, v, old)
	}
	vec.Done()
	s.next += dsp.BlockSize
	if wrapped > 0 {
		s.next = copy(s.ring[:wrapped], s.ring[length:])
	}
}
