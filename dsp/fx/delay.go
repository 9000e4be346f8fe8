package fx

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/block"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	delayLeft = iota
	delayRight
	delayFeedback
	delayCrossfeed
	delayLowCut
	delayHighCut
	delayRate
	delayDepth
	delayChannel
	_
	delayMix
	delayWidth
)

// The variants of the Feedback control.
const (
	clipNone = iota
	clipCubic
	clipTanh
	clipAtFullScale
	clipAt18dB
)

// echoSamples is the length of the lines of Delay and Frequency Shifter.
const echoSamples = 1 << 18

var delayUnit = Unit{
	Type: Delay, Name: "Delay", Short: "DLY", Folder: "Delay", Group: "Time & Space", Passive: true,
	Controls: controls(
		group("Delay Time", param.Time("Left", -1).Starting(-2), param.Time("Right", -1).Starting(-2).Offering(param.Deactivated)),
		group("Feedback/EQ",
			param.Percent("Feedback", 0).Starting(0.5).Extending(2, -1).Deforming(clipCubic, param.Variants("Limiting",
				"None (can run away)", "Soft Clip (cubic)", "Soft Clip (tanh)", "Hard Clip at 0 dBFS", "Hard Clip at +18 dBFS")),
			param.Percent("Crossfeed", 0).Extending(2, -1), lowCutControl(-24), highCutControl(30)),
		group("Modulation", coarseRateControl("Rate", -2), param.Number("Depth", 0, 2, 0, param.AsCents).Extending(6, 0)),
		group("Input", param.Balance("Channel", "Left", "Stereo", "Right")),
		[]param.Spec{{}},
		group("Output", mixControl(0.5), widthControl())),
	Order: []int{delayChannel, delayLeft, delayRight, delayFeedback, delayCrossfeed, delayLowCut, delayHighCut,
		delayRate, delayDepth, delayWidth, delayMix},
	New: func(Setup) Effect {
		d := new(delay)
		block.MakeLines(d.lines[:], echoSamples, dsp.WideSinc())
		return d
	},
}

// delay is a stereo echo. With y the clipped and filtered output of the lines, and a and b the
// positive and negative part of Channel, the lines receive
//
//	(1−a)·L − b·R + feedback³·yL + crossfeed³·yR
//	a·L + (1+b)·R + feedback³·yR + crossfeed³·yL
//
// Each block, u ← 0.99·u ± 32·(2^(depth/12) − 1) samples lengthens the left time and shortens the
// right; the sign flips once per cycle of Rate. The times lag by 0.0001 a sample, which bends the pitch.
type delay struct {
	lines                        [2]block.Line
	times                        [2]dsp.Lag
	feedback, crossfeed, channel dsp.Ramp
	cuts                         cuts
	out                          wetOutput
	phase                        float64
	wobble                       float32
	falling, inverted, started   bool
}

func (d *delay) Tail() int { return Endless }

func (d *delay) Reset() {
	block.ClearLines(d.lines[:])
	*d = delay{lines: d.lines}
}

// signedIfExtended returns a control from 0 to 1, or from −1 to 1 if it is extended.
func (in *Input) signedIfExtended(place int) float32 {
	if in.Extended(place) {
		return 2*in.V[place] - 1
	}
	return in.V[place]
}

func (d *delay) readControls(in *Input) {
	feedback := in.signedIfExtended(delayFeedback)
	d.inverted = feedback < 0 && in.Extended(delayFeedback)
	d.feedback.Glide(dsp.Cube(dsp.Abs(feedback)))
	d.crossfeed.Glide(dsp.Cube(in.signedIfExtended(delayCrossfeed)))
	d.channel.Glide(in.clamped(delayChannel, -1, 1))
	d.out.glide(in.gain(delayWidth), in.V[delayMix])

	d.phase += float64(dsp.Clamp(in.cyclesPerBlock(delayRate), 0, 1))
	if d.phase > 0.5 {
		d.phase, d.falling = d.phase-1, !d.falling
	}
	push := dsp.BlockSize * (dsp.Semitones(dsp.Clamp(in.Scaled(delayDepth, 6), -120, 120)) - 1)
	if d.falling {
		push = -push
	}
	d.wobble = 0.99*d.wobble + push
	left := in.timeSamples(delayLeft)
	right := left
	if in.Active(delayRight) {
		right = in.timeSamples(delayRight)
	}
	d.times[0].Set(left + d.wobble - block.SincLatency)
	d.times[1].Set(right - d.wobble - block.SincLatency)
}

func (d *delay) Process(in *Input, audio *dsp.Stereo) {
	if !d.started {
		var values [ControlCount]float32
		stored := in.unmodulated(&values)
		d.started = true
		d.readControls(&stored)
	}
	d.readControls(in)

	var wet, times dsp.Stereo
	still := [2]bool{block.FillLag(&d.times[0], 0.0001, &times[0]), block.FillLag(&d.times[1], 0.0001, &times[1])}
	for ch := range wet {
		d.lines[ch].Read(&wet[ch], &times[ch], dsp.BlockSize, still[ch])
		clipEcho(&wet[ch], in.Deform(delayFeedback), d.inverted)
	}
	d.cuts.process(in, delayLowCut, delayHighCut, &wet)

	toLeft, toRight, zero := block.Vectors(d.lines[0].Head()), block.Vectors(d.lines[1].Head()), vec.Splat(0)
	for i, t := range block.Vectors(&block.Progress) {
		l, r, yl, yr := block.Vectors(&audio[0])[i], block.Vectors(&audio[1])[i], block.Vectors(&wet[0])[i], block.Vectors(&wet[1])[i]
		feedback, crossfeed, channel := block.RampAt(d.feedback, t), block.RampAt(d.crossfeed, t), block.RampAt(d.channel, t)
		moved := vec.MulAdd(vec.Max(channel, zero), l, vec.Mul(vec.Min(channel, zero), r))
		toLeft[i] = vec.MulAdd(feedback, yl, vec.MulAdd(crossfeed, yr, vec.Sub(l, moved)))
		toRight[i] = vec.MulAdd(feedback, yr, vec.MulAdd(crossfeed, yl, vec.Add(r, moved)))
	}
	d.lines[0].Commit()
	d.lines[1].Commit()
	d.out.apply(audio, &wet)
}

// clipEcho is the curve u + c3·u³ + c5·u⁵ + c7·u⁷ for u = ±x clamped to a limit.
// Even with no clipping, a limit far above full scale keeps a runaway finite.
func clipEcho(echo *dsp.Block, variant int, inverted bool) {
	var c3, c5, c7, limit, sign float32 = 0, 0, 0, 256, 1
	switch variant {
	case clipCubic:
		limit, c3 = 1.5, -4.0/27
	case clipTanh:
		limit, c3, c5, c7 = 1.139, -1.0/3, 2.0/15, -17.0/315
	case clipAtFullScale:
		limit = 1
	case clipAt18dB:
		limit = 8
	}
	if inverted {
		sign = -1
	}
	for i, x := range block.Vectors(echo) {
		u := vec.Clamp(vec.Mul(x, vec.Splat(sign)), vec.Splat(-limit), vec.Splat(limit))
		w := vec.Mul(u, u)
		bend := vec.MulAdd(vec.MulAdd(w, vec.Splat(c7), vec.Splat(c5)), w, vec.Splat(c3))
		block.Vectors(echo)[i] = vec.MulAdd(bend, vec.Mul(w, u), u)
	}
	vec.Done()
}
