package fx

import (
	"fmt"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/block"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	floatyTime = iota
	floatyPlayrate
	floatyFeedback
	floatyCutoff
	floatyResonance
	floatyRate
	floatyWidth
	floatyPitchDepth
	floatyFilterDepth
	floatyLowCut
	floatyMix
)

// The variants of Time. Surge has only the first, and its patches, which name none, get that.
const (
	floatyAt120BPM = iota
	floatyFollowsTempo
)

var floatyDelayUnit = Unit{
	Type: FloatyDelay, Name: "Floaty Delay", Short: "FDL", Folder: "Floaty Delay", Group: "Time & Space",
	Controls: controls(
		group("Delay",
			param.Time("Time", -1.73697).Ranging(-5.64386, 3).Showing(fineTime{param.AsTime}).
				Deforming(floatyFollowsTempo, param.Variants("When Synced", "Stay at 120 BPM", "Follow the Tempo")),
			param.Number("Playrate", -5, 5, 1, param.Linear{Unit: "x", Decimals: 2}).Centered()),
		group("Feedback", param.Percent("Feedback", 0.5), param.Frequency("Cutoff", 20).Starting(0), param.Percent("Resonance", 0.5)),
		group("Warp",
			param.Number("Rate", -3, 4, 0, param.Exponential{AtZero: 1, Octaves: 1, Unit: "Hz", Decimals: 2}),
			param.Percent("Width", 0), param.Percent("Pitch Depth", 0), param.Percent("Filter Depth", 0)),
		group("Output", param.Frequency("Low Cut", -60), mixControl(0.3)),
	),
	New: func(s Setup) Effect {
		samples := int(1.025 * floatyLongestSeconds * s.RateHz)
		return afterReset(&floatyDelay{lines: [2]block.Line{block.NewLine(samples), block.NewLine(samples)}, sinc: dsp.NarrowSinc()})
	},
}

// fineTime shows milliseconds to two decimals.
type fineTime struct{ param.Exponential }

func (d fineTime) Format(v param.Value) string {
	if seconds := d.Number(v.V); seconds < 1 {
		return fmt.Sprintf("%.2f ms", 1000*seconds)
	}
	return d.Exponential.Format(v)
}

const (
	floatyLongestSeconds = 8
	floatyShortestAge    = 12
	floatyDamping        = 0.9 // of the filter in the loop, and of Low Cut
	// floatyStride is how many samples can be read before any is written, at the shortest age.
	floatyStride = 4
)

// floatyDelay is Surge's delay with a read head that travels at a rate of its own:
//
//	echo = highpass₃₀(line at age(t) + 0.01225·Time·Pitch Depth·m)
//	line ← softclip(lowpass(lowpass(input) + Feedback·echo))
//
// The warp m is a sine plus smooth noise at twice its rate. The input's low-pass is at
// Cutoff + 24·Filter Depth·m semitones, and the loop's at six times Cutoff.
type floatyDelay struct {
	lines [2]block.Line
	sinc  *dsp.SincTable

	head      float32 // how far the read head has travelled in this sweep
	travelled bool    // whether Playrate was other than 1 in the last sample
	phase     float32
	noises    [2]smoothNoise

	warp                    [2]dsp.Ramp
	playrate, feedback, mix dsp.Ramp
	tuning                  [2]block.SVFCoefficients // of the input's filter, at the end of the last block
	input, loop, dc, lowCut block.SVF
	cutoffs                 [5]block.Cutoff
}

func (f *floatyDelay) Tail() int { return Endless }

func (f *floatyDelay) Reset() {
	*f = floatyDelay{lines: [2]block.Line{f.lines[0].Cleared(), f.lines[1].Cleared()}, sinc: f.sinc}
}

func (f *floatyDelay) Process(in *Input, audio *dsp.Stereo) {
	step := in.BlockStep(-in.clamped(floatyRate, -8, 8))
	f.phase = block.Fraction(f.phase + step)
	sine := block.LFOWave(block.WaveSine, f.phase)
	noise, other := f.noises[0].next(&in.Rand, 2*step), f.noises[1].next(&in.Rand, 2*step)
	warps := [2]float32{sine + noise, sine + dsp.Lerp(noise, other, in.V[floatyWidth])}

	time := in.timeSamples(floatyTime)
	if in.Deform(floatyTime) == floatyAt120BPM {
		time = in.RateHz * dsp.Exp2(in.clamped(floatyTime, -21, 21))
	}
	time = dsp.Clamp(time, 0.002*in.RateHz, floatyLongestSeconds*in.RateHz)
	var ages dsp.Stereo
	var fade, feedback dsp.Block
	f.playrate.Set(in.clamped(floatyPlayrate, -16, 16))
	youngest := f.moveHead(&ages[0], &fade, time)
	ages[1] = ages[0]
	reach := float32(0)
	for ch, m := range warps {
		var offsets dsp.Block
		f.warp[ch].Set(0.01225 * time * in.V[floatyPitchDepth] * m)
		f.warp[ch].Fill(offsets[:])
		dsp.Add(ages[ch][:], offsets[:])
		reach = min(reach, f.warp[ch].From, f.warp[ch].To)
	}
	f.feedback.Set(in.V[floatyFeedback])
	f.feedback.Fill(feedback[:])

	fed := *audio
	f.filterInput(in, &fed, warps)
	dc := f.cutoffs[2].DesignSVF(30, 1, in.RateHz)
	loop := f.cutoffs[3].DesignSVF(dsp.CutoffHz(in.V[floatyCutoff]+31.02), floatyDamping, in.RateHz)
	stride := dsp.BlockSize
	if youngest+reach < dsp.BlockSize+dsp.SincTaps {
		stride = floatyStride
	}
	var wet dsp.Stereo
	for from := 0; from < dsp.BlockSize; from += stride {
		to := from + stride
		for ch := range wet {
			f.read(&f.lines[ch], &wet[ch], &ages[ch], &fade, from, to)
		}
		f.dc.Highpass(wet[0][from:to], wet[1][from:to], dc, 1)
		for k := from; k < to; k++ {
			fed[0][k] += feedback[k] * wet[0][k]
			fed[1][k] += feedback[k] * wet[1][k]
		}
		f.loop.Lowpass(fed[0][from:to], fed[1][from:to], loop, loop)
		f.writeLines(&fed, from, to)
	}
	lowCut := f.cutoffs[4].DesignSVF(dsp.CutoffHz(in.V[floatyLowCut]), floatyDamping, in.RateHz)
	f.lowCut.Highpass(wet[0][:], wet[1][:], lowCut, floatyDamping)
	f.mix.Set(in.V[floatyMix])
	f.mix.MixStereo(audio, &wet)
}

// moveHead moves the read head through a block, and returns the least of its ages. At rate r the
// head's offset h grows by r − 1 a sample (|r| + 1 in reverse), and returns to 0 at |h| = time·|r|.
// The age is time·r − h (h in reverse). Each sweep fades in and out, except at r = 1.
func (f *floatyDelay) moveHead(ages, fade *dsp.Block, time float32) (youngest float32) {
	if f.playrate == unityRamp && !f.travelled && dsp.Abs(f.head) < time {
		age := time - f.head
		dsp.Ramp{From: age, To: age}.Fill(ages[:])
		unityRamp.Fill(fade[:])
		return age
	}
	var rates dsp.Block
	f.playrate.Fill(rates[:])
	rates[dsp.BlockSize-1] = f.playrate.To // exactly, because 1 is special
	head, youngest := f.head, float32(dsp.BlockSize*time)
	for k, rate := range &rates {
		span, gone := time*dsp.Abs(rate), dsp.Abs(head)
		if gone >= span {
			head = 0
		}
		edge := dsp.Clamp(span-gone, 0, gone)
		if rate >= 0 {
			ages[k], fade[k], head = span-head, dsp.Clamp(edge/256, 0, 1), head+(rate-1)
		} else {
			ages[k], fade[k], head = head, dsp.Clamp(edge/512, 0, 1), head+(1-rate)
		}
		if rate == 1 {
			fade[k] = 1
			if f.travelled {
				head -= dsp.Clamp(head-1, -1, 1)
			}
		}
		f.travelled = rate != 1
		if ages[k] < youngest {
			youngest = ages[k]
		}
	}
	f.head = head
	return youngest
}

func (f *floatyDelay) filterInput(in *Input, x *dsp.Stereo, warps [2]float32) {
	from := f.tuning
	damping := 2 - 2*in.clamped(floatyResonance, 0, 0.98)
	for ch, m := range warps {
		hz := dsp.Clamp(dsp.CutoffHz(in.V[floatyCutoff]+24*in.V[floatyFilterDepth]*m), 20, 20000)
		f.tuning[ch] = f.cutoffs[ch].DesignSVF(hz, damping, in.RateHz)
	}
	if from == f.tuning || from[0] == (block.SVFCoefficients{}) {
		f.input.Lowpass(x[0][:], x[1][:], f.tuning[0], f.tuning[1])
		return
	}
	const stair = 4
	for k := 0; k < dsp.BlockSize; k += stair {
		t := (float32(k) + (stair-1)/2.0) / dsp.BlockSize
		f.input.Lowpass(x[0][k:k+stair], x[1][k:k+stair], from[0].Towards(f.tuning[0], t), from[1].Towards(f.tuning[1], t))
	}
}

// read takes the samples from…to of a block from a line that has been written up to from.
func (f *floatyDelay) read(l *block.Line, out, ages, fade *dsp.Block, from, to int) {
	if to-from == dsp.BlockSize {
		l.ReadAges(f.sinc, out, ages, 0)
		block.Multiply(out, fade)
		return
	}
	for k := from; k < to; k++ {
		out[k] = fade[k] * l.SincAt(f.sinc, max(ages[k], floatyShortestAge)-float32(k-from))
	}
}

func (f *floatyDelay) writeLines(x *dsp.Stereo, from, to int) {
	for ch := range x {
		if to-from < dsp.BlockSize {
			for _, v := range x[ch][from:to] {
				f.lines[ch].Push(dsp.SoftClip(v))
			}
			continue
		}
		values := vec.Vectors(x[ch][:])
		for i, v := range values {
			values[i] = vec.SoftClip(v)
		}
		f.lines[ch].Write(&x[ch])
	}
}

// smoothNoise passes a cubic through uniform random points.
type smoothNoise struct {
	points [4]float32
	phase  float32
}

func (n *smoothNoise) next(random *dsp.Rand, step float32) float32 {
	p := &n.points
	if *p == [4]float32{} {
		*p = [4]float32{random.Bipolar(), random.Bipolar(), random.Bipolar(), random.Bipolar()}
	}
	n.phase += step
	if n.phase >= 1 {
		n.phase, *p = block.Fraction(n.phase), [4]float32{p[1], p[2], p[3], random.Bipolar()}
	}
	t, cubic := n.phase, p[3]-p[2]-p[0]+p[1]
	return p[1] + t*(p[2]-p[0]+t*(p[0]-p[1]-cubic+t*cubic))
}
