package osc

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	classicShape = iota
	classicWidth1
	classicWidth2
	classicSub
	classicSync
)

var classicUnit = Unit{
	Type: Classic, Name: "Classic",
	Controls: []param.Spec{
		classicShape:  param.SignedPercent("Shape", 0),
		classicWidth1: param.Percent("Width 1", 0.5),
		classicWidth2: param.Percent("Width 2", 0.5),
		classicSub:    param.Percent("Sub Mix", 0),
		classicSync:   syncControl,
		unisonDetune:  unisonDetuneControl,
		unisonVoices:  unisonVoicesControl,
	},
	New: func(float32) Oscillator { return &classic{stepper: stepper{impulses: newImpulses()}} },
}

// classic morphs from a pulse through a saw to two saws, over a pulse an octave down. The wave falls
// at a steady slope between four steps that span two cycles. With shape a, sub mix b, widths w and
// v/2 and a cycle T:
//
//	step   height           time to the next
//	0      back to the top  T·w·v
//	1      a(1−b) − b       T·(1−w)·(2−v)
//	2      1−b              T·w·(2−v)
//	3      a(1−b) + b       T·(1−w)·v
type classic struct {
	stepper
	classicNote
}

// classicNote is the state that Start clears for each note.
type classicNote struct {
	shape, width1, width2, sub, sync dsp.Lag
	character                        characterFilter

	voices [maxUnison]classicVoice

	slope        float32 // of all voices, per cycle of the note
	slopeChanges [blockSize + slopeDelay]float32
	slopeBlocks  int // the number of blocks that still hold a change
}

// slopeDelay lines a change of slope up with the centre of its step.
const slopeDelay = dsp.SincTaps / 2

type classicVoice struct {
	syncedClock
	level float32 // where the wave will be at the next step
	slope float32
	w, v  float32 // held from step 0
	step  int
}

func (o *classic) Start(in *Input) {
	o.start(in, in.Int(unisonVoices))
	o.classicNote = classicNote{character: newCharacterFilter(in)}
	o.smoothControls(in)
	o.startLeak(in, slowLeak, o.sync.Value)
	for v := range o.count {
		if !in.Retrigger {
			wait := float64(0.5 * in.Rand.Unipolar() / in.CycleInterval(in.Scaled(unisonDetune, 12)*o.offsets[v]))
			o.voices[v].syncedClock = syncedClock{wait, wait}
		}
	}
	if in.StartPhase != 0 {
		o.skipAhead(in)
	}
}

func (o *classic) smoothControls(in *Input) {
	stepBlockLag(&o.shape, dsp.Clamp(in.V[classicShape], -1, 1))
	stepBlockLag(&o.width1, dsp.Clamp(in.V[classicWidth1], 0.001, 0.999))
	stepBlockLag(&o.width2, dsp.Clamp(in.V[classicWidth2], 0.001, 0.999))
	stepBlockLag(&o.sub, dsp.Clamp(in.V[classicSub], 0, 1))
	stepBlockLag(&o.sync, dsp.Clamp(in.V[classicSync], 0, 512))
}

func (o *classic) Process(in *Input, out *dsp.Stereo2x) {
	if o.isDualMono(in) {
		processDualMono(o, in, out)
		return
	}
	o.begin(in)
	o.smoothControls(in)
	sync := o.sync.Value
	for v := range o.count {
		voice := &o.voices[v]
		if voice.due(o.end, sync > 0) {
			o.drawSteps(in, v)
		}
		voice.nextBlock(o.end, sync > 0)
	}
	o.impulses.collect(in, out)
	o.addSlope(in, out)
	o.integrate(in, out, slowLeak, sync)
	o.character.process(out[:in.channels()])
	vec.Done()
}

func (o *classic) drawSteps(in *Input, v int) {
	voice, synced := &o.voices[v], o.sync.Value > 0
	a, b := o.shape.Value, o.sub.Value
	cycle := o.cycle(in, v, dsp.Clamp(o.sync.Value, 0, 156-o.pitch), 0.01)
	fall := (1 + a) * (1 - b) // in a cycle
	slope := fall * roughInverse(cycle)
	for cursor := 0; voice.due(o.end, synced); voice.step = (voice.step + 1) % 4 {
		if synced && voice.restart < voice.next {
			voice.level += voice.slope * float32(voice.next-voice.restart) // the fall that does not happen
			voice.next, voice.step = voice.restart, 0
			voice.restart += 2 * float64(o.cycle(in, v, 0, 0))
		}
		var height, share float32
		switch voice.step {
		case 0:
			voice.w, voice.v = o.width1.Value, 2*o.width2.Value
			top := (1-b)*((1+a)/2-a*(1-voice.w)) + b*(2-voice.v)/2
			height, share = top-voice.level, voice.w*voice.v
		case 1:
			height, share = a*(1-b)-b, (1-voice.w)*(2-voice.v)
		case 2:
			height, share = 1-b, voice.w*(2-voice.v)
		case 3:
			height, share = a*(1-b)+b, (1-voice.w)*voice.v
		}
		var at float32 // 0 for the steps before the start phase
		if voice.next >= 0 {
			at = o.sampleAt(float32(voice.next), &cursor)
		}
		o.step(in, v, at, height)
		if slope != voice.slope {
			o.slopeChanges[int(dsp.Clamp(at, 0, blockSize-1))+slopeDelay] += slope - voice.slope
			voice.slope, o.slopeBlocks = slope, 2
		}
		voice.level += height - fall*share
		voice.next += float64(cycle * share)
	}
}

// roughInverse is 1/cycle as x86 estimates it. Surge takes the slope from that, and its error goes
// into the wave's small offset. The offset detunes a carrier under FM, and patches have been
// voiced with that beat. The usual cycle of 1 gives the same on every processor.
func roughInverse(cycle float32) float32 {
	if cycle == 1 {
		return 1 - 0x1p-12
	}
	inverse := vec.InverseEstimate(vec.Splat(cycle))
	return vec.View(&inverse)[0]
}

// addSlope adds the fall to the impulses. As in Surge it is neither panned nor bent by FM.
func (o *classic) addSlope(in *Input, out *dsp.Stereo2x) {
	slopes := (*dsp.Block2x)(o.slopeChanges[:])
	perSample := -o.level / o.period
	if o.slopeBlocks == 0 {
		fall := vec.Splat(o.slope * perSample)
		for c := range in.channels() {
			y := vectors(&out[c])
			for i := range y {
				y[i] = vec.Add(y[i], fall)
			}
		}
		return
	}
	o.slope = integrate(slopes, 1, o.slope)
	for c := range in.channels() {
		addScaled(&out[c], slopes, perSample)
	}
	fill(slopes, 0)
	copy(slopes[:], o.slopeChanges[blockSize:])
	clear(o.slopeChanges[blockSize:])
	o.slopeBlocks--
	if o.slopeBlocks == 0 { // drop what rounding has added up
		o.slope = 0
		for v := range o.count {
			o.slope += o.voices[v].slope
		}
	}
}
