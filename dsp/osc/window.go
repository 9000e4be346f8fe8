package osc

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/dsp/wavetable"
)

const (
	windowMorph = iota
	windowFormant
	windowShape
	windowLowCut
	windowHighCut
)

var windowUnit = Unit{
	Type: Window, Name: "Window", PrepareTable: (*wavetable.Table).PrepareWrapped,
	Controls: []param.Spec{
		windowMorph:   param.Percent("Morph", 0).Offering(param.Extend),
		windowFormant: param.Semitones("Formant", -60, 60, 0),
		windowShape:   param.List("Window", 0, windowNames...),
		windowLowCut:  lowCutControl,
		windowHighCut: highCutControl,
		unisonDetune:  unisonDetuneControl,
		unisonVoices:  unisonVoicesControl,
	},
	New: func(float32) Oscillator {
		return &window{reader: sharedReaderKernel(), curves: sharedWindows()}
	},
}

// window multiplies a window at the note's pitch by a table's frame, which plays at the formant's
// pitch and restarts with each window. Like Surge on Linux and macOS, it reads the full table at
// every pitch, so it aliases.
type window struct {
	reader *dsp.SincTable
	curves *[len(windowShapes)]windowCurve

	unison
	voices [maxUnison]windowVoice
	morph  dsp.Lag
	depth  sampleLag
	cuts   cutFilters
	swap   tableSwap
}

// Positions in a window or frame are fixed-point numbers, with 2¹⁶ to a point.
const (
	pointBits   = 16
	windowCycle = windowPoints << pointBits
)

// grain is what a voice holds for one window.
type grain struct {
	speed uint32 // of the frame against the window, times 2¹⁶
	frame int
}

type windowVoice struct {
	position uint32
	grain
}

func (o *window) Start(in *Input) {
	*o = window{reader: o.reader, curves: o.curves, swap: tableSwap{table: in.Table}}
	o.start(in, min(in.Int(unisonVoices), maxUnison-1))
	o.morph.Snap(dsp.Clamp(in.V[windowMorph], 0, 1))
	for v := range o.count {
		point := (uint32(windowPoints*v/o.count) + uint32(windowPoints*in.StartPhase)) % windowPoints
		if !in.Retrigger {
			point = uint32(in.Rand.Uint64() % windowPoints)
		}
		o.voices[v].position = windowCycle + point<<pointBits // the first sample starts a grain
		left, right := dsp.Pan(o.pan(v))
		o.gains[0][v], o.gains[1][v] = o.level*dsp.Floor(128*left)/128, o.level*dsp.Floor(128*right)/128
		if o.count > 1 {
			o.walks[v] = startDrift(in, true)
		}
	}
}

func (o *window) Process(in *Input, out *dsp.Stereo2x) {
	if o.swap.busy(in) {
		o.processSwap(in, out)
	} else {
		o.process(in, out)
	}
}

func (o *window) process(in *Input, out *dsp.Stereo2x) {
	o.stepDrifts(in)
	var rates [maxUnison]float32
	o.rates(in, &rates, in.Pitch, spreadInPitch(in), 0, 16*in.sampleRate())

	frames := in.Table.Frames()
	position := float32(frames) * stepBlockLag(&o.morph, dsp.Clamp(in.V[windowMorph], 0, 1))
	ratio := uint64((1 << pointBits) * dsp.Clamp(in.Interval(in.V[windowFormant]), 0, 1024))
	next := grain{uint32(max(ratio*uint64(in.Table.FrameSize())/windowPoints, 1)), min(int(position), frames-1)}
	var blend float32
	if in.Extended(windowMorph) && next.frame < frames-1 {
		blend = position - float32(next.frame)
	}

	var bends, y dsp.Block2x
	var b windowBlock
	o.depth.scaleFM(in, 2*math.Pi*in.phaseDepth(), &bends)
	silence(in, out)
	for v := range o.count {
		voice := &o.voices[v]
		if in.Extended(windowMorph) || voice.frame >= frames {
			voice.frame = next.frame
		}
		b.advance(in, voice, rates[v], &bends, next)
		o.play(in, in.Table, &b, &y, blend)
		if o.swap.old != nil {
			o.fadeIn(in, &b, &y, blend)
		}
		o.mix(in, out, v, &y)
	}
	o.cuts.process(in, windowLowCut, out)
}

// windowBlock holds one voice's positions for each sample of a block.
type windowBlock struct {
	positions [blockSize]int32 // in the window, not yet wrapped
	points    [blockSize]int32 // in the table
	rows      [blockSize]int32 // of the kernel
}

// advance moves a voice on by a block. When its window wraps, which FM can make it do backwards,
// it takes the next grain.
func (b *windowBlock) advance(in *Input, voice *windowVoice, rate float32, bends *dsp.Block2x, next grain) {
	if in.FM == nil {
		step := uint32(rate*windowCycle + 0.5)
		position, stride := phaseLanes(voice.position+step, step)
		for n := 0; n < blockSize; n += vec.Lanes {
			vec.StoreInt(b.positions[n:], position)
			position = vec.AddInt(position, stride)
		}
	} else {
		step, half, limit := vec.Splat(rate*windowCycle), vec.Splat(0.5), vec.Splat(0x1p31-128)
		for i, bend := range vectors(bends) {
			x := vec.Add(vec.MulAdd(bend, step, step), half)
			vec.StoreInt(b.positions[i*vec.Lanes:], vec.ToInt(vec.Clamp(x, vec.Neg(limit), limit)))
		}
		position := int32(voice.position)
		for n := range b.positions {
			position += b.positions[n]
			b.positions[n] = position
		}
	}
	voice.position = uint32(b.positions[blockSize-1]) % windowCycle

	change := 0
	for voice.grain != next && change < blockSize && uint32(b.positions[change]) < windowCycle {
		change++
	}
	if change < blockSize {
		b.locate(in, next, blockSize)
	}
	if change > 0 {
		b.locate(in, voice.grain, change)
	}
	if change < blockSize {
		voice.grain = next
	}
}

// locate finds a grain's positions in the table for the first count samples.
func (b *windowBlock) locate(in *Input, g grain, count int) {
	_, stride := in.Table.Wrapped()
	frame, lastPoint := vec.SplatInt(int32(g.frame*stride)), vec.SplatInt(int32(in.Table.FrameSize()-1))
	whole, part := vec.SplatInt(int32(g.speed>>pointBits)), vec.SplatInt(int32(g.speed&0xffff))
	cycle, low, lastRow := vec.SplatInt(windowCycle-1), vec.SplatInt(0xffff), vec.SplatInt(dsp.SincPhases-1)
	for n := 0; n < count; n += vec.Lanes {
		// speed·position/2¹⁶, in pieces that fit 32 bits
		position := vec.AndInt(vec.LoadInt(b.positions[n:]), cycle)
		at := vec.AddInt(vec.MulInt(whole, position), vec.MulInt(part, vec.ShiftRight(position, pointBits)))
		at = vec.AddInt(at, vec.AndInt(vec.ShiftRight(vec.MulInt(part, vec.AndInt(position, low)), pointBits), low))
		points := vec.AddInt(frame, vec.AndInt(vec.ShiftRight(at, pointBits), lastPoint))
		rows := vec.AndInt(vec.ShiftRight(at, 8), lastRow)
		if n+vec.Lanes > count {
			points, rows := points, rows
			copy(b.points[n:count], vec.ViewInt(&points)[:])
			copy(b.rows[n:count], vec.ViewInt(&rows)[:])
			return
		}
		vec.StoreInt(b.points[n:], points)
		vec.StoreInt(b.rows[n:], rows)
	}
}

// play writes one voice's block. The share blend of it comes from the frame after.
func (o *window) play(in *Input, table *wavetable.Table, b *windowBlock, out *dsp.Block2x, blend float32) {
	curve := &o.curves[min(max(in.Int(windowShape), 0), len(o.curves)-1)]
	for n, position := range &b.positions {
		out[n] = curve[uint32(position)%windowCycle>>(pointBits-detailBits)]
	}
	samples, stride := table.Wrapped()
	var frame, next dsp.Block2x
	o.reader.ReadMoving(frame[:], samples, b.points[:], b.rows[:], readerTaps)
	if blend != 0 {
		o.reader.ReadMoving(next[:], samples[stride:], b.points[:], b.rows[:], readerTaps)
		dsp.Ramp{From: blend, To: blend}.Mix(frame[:], next[:])
	}
	multiply(out, &frame)
}
