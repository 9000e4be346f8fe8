package osc

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	windowMorph = iota
	windowFormant
	windowShape
	windowLowCut
	windowHighCut
)

var windowUnit = Unit{
	Type: Window, Name: "Window", UsesTable: true,
	Controls: []param.Spec{
		windowMorph:   param.Percent("Morph", 0).Offering(param.Extend),
		windowFormant: param.Semitones("Formant", -60, 60, 0),
		windowShape:   param.List("Window", 0, windowNames...),
		windowLowCut:  lowCutControl,
		windowHighCut: highCutControl,
		unisonDetune:  unisonDetuneControl,
		unisonVoices:  unisonVoicesControl,
	},
	New: func(float32) Oscillator { return &window{kernel: sharedReaderKernel(), curves: sharedWindows()} },
}

// window multiplies a window at the note's pitch by a table's frame, which plays at the formant's
// pitch and restarts with each window. Like Surge on Linux and macOS, it reads the full table at
// every pitch, so it aliases.
type window struct {
	kernel *readerKernel
	curves *[len(windowShapes)]windowCurve

	unison
	voices [maxUnison]windowVoice
	morph  dsp.Lag
	depth  glide
	cuts   cutFilters
}

// Places in a window or frame count 2¹⁶ to a point.
const (
	pointBits   = 16
	windowCycle = windowPoints << pointBits
)

// grain is what a voice holds for one window.
type grain struct {
	speed uint64 // of the frame against the window, times 2¹⁶
	frame int
}

type windowVoice struct {
	place uint64
	grain
}

func (o *window) Start(in *Input) {
	*o = window{kernel: o.kernel, curves: o.curves}
	o.start(in, min(in.Int(unisonVoices), maxUnison-1))
	for v := range o.count {
		point := uint64(windowPoints * v / o.count)
		if !in.Retrigger {
			point = in.Rand.Uint64() % windowPoints
		}
		o.voices[v].place = windowCycle + point<<pointBits // the first sample starts a grain
		left, right := dsp.Pan(o.pan(v))
		o.gains[0][v], o.gains[1][v] = o.level*dsp.Floor(128*left)/128, o.level*dsp.Floor(128*right)/128
		if o.count > 1 {
			o.walks[v] = startDrift(in, true)
		}
	}
}

func (o *window) Process(in *Input, out *dsp.Stereo2x) {
	o.wander(in)
	var rates [maxUnison]float32
	o.rates(in, &rates, in.Pitch, spreadInPitch(in), 0, 16*in.sampleRate())

	frames := in.Table.Frames()
	position := float32(frames) * follow(&o.morph, dsp.Clamp(in.V[windowMorph], 0, 1))
	ratio := uint64((1 << pointBits) * dsp.Clamp(in.Interval(in.V[windowFormant]), 0, 1024))
	next := grain{max(ratio*uint64(in.Table.FrameSize())/windowPoints, 1), min(int(position), frames-1)}
	var blend float32
	if in.Extended(windowMorph) && next.frame < frames-1 {
		blend = position - float32(next.frame)
	}

	var bends, y dsp.Block2x
	var steps [blockSize]int32
	o.depth.modulation(in, 2*math.Pi*in.phaseDepth(), &bends)
	silence(in, out)
	for v := range o.count {
		voice := &o.voices[v]
		if in.Extended(windowMorph) || voice.frame >= frames {
			voice.frame = next.frame
		}
		windowSteps(&steps, &bends, rates[v])
		o.play(in, voice, &y, &steps, next, blend)
		o.mix(in, out, v, &y)
	}
	o.cuts.process(in, windowLowCut, out)
}

// windowSteps writes how far each sample moves. FM can make that negative.
func windowSteps(steps *[blockSize]int32, bends *dsp.Block2x, rate float32) {
	step, half, limit := vec.Splat(rate*windowCycle), vec.Splat(0.5), vec.Splat(0x1p31-128)
	for i, bend := range lanes(bends) {
		x := vec.Add(vec.MulAdd(bend, step, step), half)
		vec.StoreInt(steps[i*vec.Lanes:], vec.ToInt(vec.Clamp(x, vec.Neg(limit), limit)))
	}
}

// play writes one voice's block. The share blend of it comes from the frame after.
func (o *window) play(in *Input, voice *windowVoice, out *dsp.Block2x, steps *[blockSize]int32, next grain, blend float32) {
	// First the places, which are whole numbers; a new grain is rare.
	var places, reads [blockSize]int32
	place, speed, mask := voice.place, voice.speed, uint64(in.Table.FrameSize())<<pointBits-1
	change := blockSize
	for n, step := range steps {
		if place += uint64(step); place >= windowCycle {
			place, speed, change = place%windowCycle, next.speed, min(change, n)
		}
		places[n], reads[n] = int32(place), int32(speed*place>>pointBits&mask)
	}
	frame := in.Table.Wrapped(voice.frame)
	nextFrame, above := in.Table.Wrapped(next.frame), in.Table.Wrapped(min(next.frame+1, in.Table.Frames()-1))
	if voice.place = place; change < blockSize {
		voice.grain = next
	}

	const curveBits = pointBits - 3 // log₂ of the places between two entries of a curve
	curve := &o.curves[min(max(in.Int(windowShape), 0), len(o.curves)-1)]
	var from, to dsp.Block2x
	for n, place := range &places {
		entry := uint32(place) % windowCycle >> curveBits
		from[n], to[n] = curve[entry], curve[entry+1]
	}

	var products [vec.Lanes]vec.F
	y, share, kernel := lanes(out), vec.Splat(blend), o.kernel
	for i := range y {
		for lane := range products {
			n := i*vec.Lanes + lane
			if n == change {
				frame = nextFrame
			}
			point, taps := uint32(reads[n])>>pointBits, &kernel[uint8(reads[n]>>8)]
			var sum vec.F
			for k := uint32(0); ; k += vec.Lanes {
				x := vec.Load(frame[point+k:][:vec.Lanes])
				if blend != 0 {
					x = vec.Lerp(x, vec.Load(above[point+k:][:vec.Lanes]), share)
				}
				sum = vec.MulAdd(x, vec.Load(taps[k:]), sum)
				if vec.Lanes >= readerTaps || k+vec.Lanes == readerTaps { // the constant lets the loop vanish
					break
				}
			}
			products[lane] = sum
		}
		rest := vec.ToFloat(vec.AndInt(vec.LoadInt(places[i*vec.Lanes:]), vec.SplatInt(1<<curveBits-1)))
		gain := vec.Lerp(lanes(&from)[i], lanes(&to)[i], vec.Mul(rest, vec.Splat(1.0/(1<<curveBits))))
		y[i] = vec.Mul(vec.Sums(&products), gain)
	}
}
