package fx

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/block"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	flangerMode = iota
	flangerWaveform
	flangerRate
	flangerDepth
	flangerCount
	flangerPitch
	flangerSpacing
	flangerFeedback
	flangerDamping
	flangerWidth
	flangerMix
)

// The bits of Mode.
const (
	flangerCombsOnly = 1 << iota
	flangerArpeggio
)

const flangerTaps, flangerSamples = 4, 32768

var flangerUnit = Unit{
	Type: Flanger, Name: "Flanger", Short: "FL", Folder: "Flanger", Group: "Modulation",
	Controls: controls(
		group("Output", param.List("Mode", 0, "Dry + Combs", "Combs Only", "Dry + Arp Combs", "Arp Combs Only")),
		group("Modulation", param.List("Waveform", 0, "Sine", "Triangle", "Sawtooth", "Noise", "Sample & Hold", "Square"),
			param.Rate("Rate", -2), param.Percent("Depth", 1)),
		group("Combs", param.Number("Count", 1, flangerTaps, flangerTaps, param.Linear{Unit: "Voices", Decimals: 2}),
			param.Number("Base Pitch", 0, 127, 60, param.Linear{Unit: "semitones"}), param.Semitones("Spacing", 0, 12, 0)),
		group("Feedback", param.Percent("Feedback", 0), param.Percent("HF Damping", 0.1)),
		group("Output", widthControl(), param.SignedPercent("Mix", 0.8))),
	Order: []int{flangerWaveform, flangerRate, flangerDepth, flangerCount, flangerPitch, flangerSpacing,
		flangerFeedback, flangerDamping, flangerMode, flangerWidth, flangerMix},
	New: func(Setup) Effect {
		f := new(flanger)
		block.MakeLines(f.lines[:], flangerSamples, nil)
		f.Reset()
		return f
	},
}

// flanger sums, for each channel, up to four taps of a line. With b the period of the note
// pitch + k·spacing, tap k lies b·(1 + depth·LFO) + 2 samples back. The arpeggio modes play the
// taps in turn, one per cycle. With C their sum and sat(x) = 1.5x − 0.5x³ clamped to ±1:
//
//	line ← x − highpass(sat(feedback·C))
//	out = sat((1 − 1/√K − 0.07·mix)·(dry + mix·C))
//
// K is 7 − count, 8 − count, 6 and 7 for the four modes. The width is a third of what it says.
type flanger struct {
	lines                                [2]block.Line
	channels                             [2]flangerChannel
	periods                              [flangerTaps]block.Slope
	depth, count, feedback, mix, damping block.Slope
	pitch                                dsp.Lag
	width                                dsp.Ramp
	tail                                 int
}

type flangerChannel struct {
	phases, targets, weights [flangerTaps]float32
	waves                    [flangerTaps]block.Slope
	turn                     float32 // the arpeggio's phase, 0…4
	rumble                   float32
}

func (f *flanger) Tail() int { return f.tail }

func (f *flanger) Reset() {
	block.ClearLines(f.lines[:])
	*f = flanger{lines: f.lines, tail: Endless}
	f.channels[1].turn = 0.5
	for k := range flangerTaps {
		f.channels[0].phases[k], f.channels[1].phases[k] = float32(k)/flangerTaps, (float32(k)+0.5)/flangerTaps
	}
}

// advance moves the LFOs by step cycles and weighs the taps.
func (s *flangerChannel) advance(in *Input, step, count float32) {
	wave, arpeggio := in.Int(flangerWaveform), in.Int(flangerMode)&flangerArpeggio != 0
	s.turn += step
	if s.turn >= flangerTaps {
		s.turn -= flangerTaps
	}
	for k := range s.phases {
		s.phases[k] += step
		if s.phases[k] > 1 {
			s.phases[k]--
			if wave == block.WaveNoise || wave == block.WaveSampleAndHold {
				s.targets[k] = in.Rand.Unipolar() - 1
			}
		}
		switch w := &s.waves[k]; {
		case wave == block.WaveNoise:
			w.Set(dsp.Clamp(dsp.Lerp(w.To, s.targets[k], 2*step), -1, 1))
		case wave == block.WaveSampleAndHold:
			w.Set(s.targets[k])
		case arpeggio:
			w.Set(block.LFOWave(wave, block.Fraction(s.turn)))
		default:
			w.Set(block.LFOWave(wave, s.phases[k]))
		}
		s.weights[k] = dsp.Clamp(count-float32(k), 0, 1)
	}
	if arpeggio {
		now, fade := int(s.turn), dsp.Clamp(10*(block.Fraction(s.turn)-0.9), 0, 1)
		s.weights = [flangerTaps]float32{}
		s.weights[now&3], s.weights[(now+1)&3] = dsp.Sqrt(1-fade), dsp.Sqrt(fade)
	}
}

func (f *flanger) readControls(in *Input) {
	step := dsp.Clamp(in.BlockStep(-in.clamped(flangerRate, -8, 10))*in.tempoRatio(flangerRate), 0, 1)
	depth, count := in.clamped(flangerDepth, 0, 2), in.clamped(flangerCount, 1, flangerTaps)
	f.channels[0].advance(in, step, count)
	f.channels[1].advance(in, step, count)

	f.pitch.Set(in.V[flangerPitch])
	pitch, meanPeriod := f.pitch.Step(0.004), float32(0)
	f.pitch.Step(0.004)
	for k := range f.periods {
		period := in.RateHz / in.CycleHz(pitch+float32(k)*in.V[flangerSpacing])
		if longest := period*(1+depth) + 1; longest >= flangerSamples {
			period *= 0.999 * flangerSamples / longest
		}
		f.periods[k].Set(period)
		meanPeriod += period / flangerTaps
	}
	f.depth.Set(depth)
	f.count.Set(count)
	f.mix.Set(in.V[flangerMix])
	f.damping.Set(dsp.Clamp(0.4*in.V[flangerDamping], 0.01, 0.99))
	f.width.Glide(in.gain(flangerWidth) / 3)

	// A sweep that is fast or has few taps can take more feedback before it rings.
	sweep := step * in.RateHz / dsp.BlockSize * meanPeriod * depth
	room := 0.4 * dsp.Sqrt((dsp.Clamp(sweep, 2, 60)+30)/100)
	room += [4]float32{0.15 * (4 - f.count.From), 0.15 * (4 - f.count.From), 0.3, 0.5}[in.Int(flangerMode)&3]
	if wave := in.Int(flangerWaveform); wave == block.WaveSaw || wave == block.WaveSampleAndHold {
		room *= 0.7
	}
	feedback := in.V[flangerFeedback]
	f.tail = 1024
	if feedback > 0 {
		f.tail, feedback = int(32*in.RateHz), max(feedback, dsp.Sqrt(feedback))
	}
	f.feedback.Set(room * feedback)
}

func (f *flanger) Process(in *Input, audio *dsp.Stereo) {
	f.readControls(in)
	var combs dsp.Stereo
	for ch := range combs {
		f.comb(&combs[ch], &audio[ch], &f.channels[ch], &f.lines[ch])
	}
	mode := in.Int(flangerMode) & 3
	k := dsp.Ramp{From: float32(6 + mode&flangerCombsOnly), To: float32(6 + mode&flangerCombsOnly)}
	if mode&flangerArpeggio == 0 {
		count := f.count.Ramp()
		k = dsp.Ramp{From: k.From + 1 - count.From, To: k.To + 1 - count.To}
	}
	gain, mix := f.mix.Ramp(), f.mix.Ramp()
	gain = dsp.Ramp{From: 1 - 1/dsp.Sqrt(k.From) - 0.07*gain.From, To: 1 - 1/dsp.Sqrt(k.To) - 0.07*gain.To}
	dry, lo, hi := vec.Splat(float32(1-mode&flangerCombsOnly)), vec.Splat(-1), vec.Splat(1)
	for i, t := range block.Vectors(&block.Progress) {
		g, m := block.RampAt(gain, t), block.RampAt(mix, t)
		for ch := range audio {
			x := &block.Vectors(&audio[ch])[i]
			*x = block.Saturate(vec.Clamp(vec.Mul(g, vec.MulAdd(m, block.Vectors(&combs[ch])[i], vec.Mul(dry, *x))), lo, hi))
		}
	}
	f.width.Widen(audio)
}

// comb adds one channel's taps to sum, and feeds its line. Only a tap that is inside a feedback
// loop and shorter than a block has to be read sample by sample.
func (f *flanger) comb(sum, x *dsp.Block, s *flangerChannel, l *block.Line) {
	written := 0
	if f.feedback.From <= 0 && f.feedback.To <= 0 {
		l.Write(x)
		written = dsp.BlockSize
	}
	var delays [flangerTaps]dsp.Block
	var weights [flangerTaps]float32
	near, depth := 0, f.depth.Ramp()
	for k, weight := range s.weights {
		if weight == 0 {
			continue
		}
		period, wave, d := f.periods[k].Ramp(), s.waves[k].Ramp(), &delays[near]
		for i, t := range block.Vectors(&block.Progress) {
			b := block.RampAt(period, t)
			delay := vec.MulAdd(vec.Mul(b, block.RampAt(depth, t)), block.RampAt(wave, t), vec.Add(b, vec.Splat(2)))
			block.Vectors(d)[i] = vec.Max(delay, vec.Splat(1))
		}
		vec.Done()
		if written == 0 && (d[0] < dsp.BlockSize || d[dsp.BlockSize-1] < dsp.BlockSize) {
			weights[near] = weight
			near++
		} else {
			l.AddLinear(sum, d, weight, written)
		}
	}
	if written != 0 {
		return
	}
	rumble, damping := s.rumble, f.damping.To
	feedback, step := f.feedback.From, f.feedback.Step()
	for k, c := range sum {
		for tap, weight := range weights[:near] {
			c += weight * l.LinearAt(delays[tap][k])
		}
		var e float32
		if feedback > 0 {
			e = dsp.Clamp(feedback*c, -1, 1)
			e *= 1.5 - 0.5*e*e
			rumble += damping * (e - rumble)
			e -= rumble
		}
		l.Push(x[k] - e)
		sum[k], feedback = c, feedback+step
	}
	s.rumble = rumble
}
