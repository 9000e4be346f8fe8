package osc

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/dsp/wavetable"
)

const (
	wavetableMorph = iota
	wavetableSkewVertical
	wavetableSaturate
	wavetableFormant
	wavetableSkewHorizontal
)

var wavetableUnit = Unit{
	Type: Wavetable, Name: "Wavetable", PrepareTable: (*wavetable.Table).PrepareLevels,
	Controls: []param.Spec{
		wavetableMorph: param.Percent("Morph", 0).Having(param.Extend).
			Deforming(1, param.Variants("Morph Mode", "Legacy", "Current")),
		wavetableSkewVertical:   param.SignedPercent("Skew Vertical", 0),
		wavetableSaturate:       param.Percent("Saturate", 0),
		wavetableFormant:        param.Semitones("Formant", 0, 60, 0),
		wavetableSkewHorizontal: param.SignedPercent("Skew Horizontal", 0),
		unisonDetune:            unisonDetuneControl,
		unisonVoices:            unisonVoicesControl,
	},
	New: func(float32) Oscillator { return &tablePlayer{stepper: stepper{impulses: newImpulses()}} },
}

// tablePlayer plays a table as a band-limited staircase, one step for each of its samples.
// stairs.go draws the steps.
type tablePlayer struct {
	stepper
	tableNote
}

// tableNote is the state that Start clears for each note.
type tableNote struct {
	morph                   morph
	swap                    tableSwap
	vertical, drive, skewed dsp.Lag
	// Formant plays a frame in 2^squeeze of the cycle, and holds its last sample for the rest.
	squeeze float32
	// These two are held from the latest start of any voice's cycle.
	heldSqueeze, skew float32

	recording bool // the frames play one after another
	plays     int  // how many more times, or forever from endlessPlays on

	voices [maxUnison]tableVoice
}

const endlessPlays = 7

type tableVoice struct {
	next         float64 // the time of the next step
	index, level int     // its sample, and the table's level for this cycle
	height       float32
}

func (o *tablePlayer) Start(in *Input) {
	o.tableNote = tableNote{morph: startMorph(in), swap: tableSwap{table: in.Table}}
	o.smoothControls(in)
	o.heldSqueeze = o.squeeze
	voices := in.Int(unisonVoices)
	o.recording = in.Table.Flags()&wavetable.OneShot != 0
	if o.recording {
		o.plays, voices = voices, 1
		o.morph.frame = max(o.morph.frame-1, 0) // so frame 0 is skipped, as in Surge
	}
	o.start(in, voices)
	o.startLeak(in, fastLeak, 0)
	for v := range o.count {
		if !in.Retrigger {
			o.voices[v].next = float64(in.Rand.Unipolar())
		}
	}
	if in.StartPhase != 0 && !o.recording {
		o.skipAhead(in)
	}
}

func (o *tablePlayer) smoothControls(in *Input) {
	stepBlockLag(&o.vertical, dsp.Clamp(in.V[wavetableSkewVertical], -1, 1))
	stepBlockLag(&o.drive, 8*signedCube(dsp.Clamp(in.V[wavetableSaturate], 0, 1)))
	stepBlockLag(&o.skewed, dsp.Clamp(in.V[wavetableSkewHorizontal], -1, 1))
	o.squeeze = formantSqueeze(in)
}

func formantSqueeze(in *Input) float32 {
	formant := dsp.Clamp(in.V[wavetableFormant], 0, 256)
	if in.Tuning != nil && formant != 0 {
		return dsp.Clamp(float32(math.Log2(float64(in.Interval(-formant)))), -32, 0)
	}
	return -formant / 12
}

func (o *tablePlayer) Process(in *Input, out *dsp.Stereo2x) {
	if o.isDualMono(in) {
		processDualMono(o, in, out)
		return
	}
	if o.swap.busy(in) {
		o.processSwap(in, out)
	} else {
		o.process(in, out)
	}
}

func (o *tablePlayer) process(in *Input, out *dsp.Stereo2x) {
	o.begin(in)
	o.smoothControls(in)
	if !o.recording {
		o.morph.advance(in)
	}
	var steps stairs
	for v := range o.count {
		if o.voices[v].next < o.end {
			o.drawSteps(in, v, &steps)
		}
		o.voices[v].next -= o.end
	}
	o.impulses.collect(in, out)
	o.integrate(in, out, fastLeak, 0)
	vec.Done()
}

// startCycle holds what is fixed for a cycle. It reports false when a recording has ended.
func (o *tablePlayer) startCycle(in *Input, voice *tableVoice) bool {
	o.heldSqueeze, o.skew = o.squeeze, o.skewed.Value
	voice.level = o.levelFor(in.Table)
	if !o.recording {
		return true
	}
	last := in.Table.Frames() - 4 // recordings end in silent frames
	if isLegacyMorph(in) {
		last++
		if !in.Extended(wavetableMorph) {
			last++
		}
	}
	o.morph.frame++
	if o.morph.frame > last {
		o.morph.frame = 0
		if o.plays < endlessPlays {
			o.plays--
		}
	}
	return o.plays > 0
}

// levelFor returns the smallest copy of a table that has a step at least every 1.8 samples.
func (o *tablePlayer) levelFor(t *wavetable.Table) (level int) {
	for size := t.FrameSize(); level < wavetable.MaxLevel && size >= 4 && o.period < 0.9*float32(size); size /= 2 {
		level++
	}
	return level
}

// frames returns the level that a voice reads, whatever table has come since its cycle began.
func (voice *tableVoice) frames(t *wavetable.Table) (samples []float32, size, last int) {
	for t.FrameSize()>>voice.level < 2 {
		voice.level--
	}
	size = t.FrameSize() >> voice.level
	voice.index &= size - 1
	return t.Level(voice.level), size, t.Frames() - 1
}
