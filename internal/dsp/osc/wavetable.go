package osc

import (
	"math"

	"github.com/surgego/surgego/internal/dsp"
	"github.com/surgego/surgego/internal/dsp/param"
	"github.com/surgego/surgego/internal/dsp/vec"
	"github.com/surgego/surgego/internal/dsp/wavetable"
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
// A vector holds a run of consecutive samples of the table.
type tablePlayer struct {
	stepper
	tableNote
}

// tableNote is what a new note forgets.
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
	o.followControls(in)
	o.heldSqueeze = o.squeeze
	voices := in.Int(unisonVoices)
	if o.recording = in.Table.Flags()&wavetable.OneShot != 0; o.recording {
		o.plays, voices = voices, 1
		o.morph.frame = max(o.morph.frame-1, 0) // so frame 0 is skipped, as in Surge
	}
	o.start(in, voices)
	for v := range o.count {
		if !in.Retrigger {
			o.voices[v].next = float64(in.Rand.Unipolar())
		}
	}
}

func (o *tablePlayer) followControls(in *Input) {
	follow(&o.vertical, dsp.Clamp(in.V[wavetableSkewVertical], -1, 1))
	follow(&o.drive, 8*cube(dsp.Clamp(in.V[wavetableSaturate], 0, 1)))
	follow(&o.skewed, dsp.Clamp(in.V[wavetableSkewHorizontal], -1, 1))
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
	if o.swap.busy(in) {
		o.processSwap(in, out)
	} else {
		o.process(in, out)
	}
}

func (o *tablePlayer) process(in *Input, out *dsp.Stereo2x) {
	o.begin(in)
	o.followControls(in)
	if !o.recording {
		o.morph.advance(in)
	}
	for v := range o.count {
		if o.voices[v].next < o.end {
			o.drawSteps(in, v)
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
		if last++; !in.Extended(wavetableMorph) {
			last++
		}
	}
	if o.morph.frame++; o.morph.frame > last {
		if o.morph.frame = 0; o.plays < endlessPlays {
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
func (voice *tableVoice) frames(t *wavetable.Table) frames {
	for t.FrameSize()>>voice.level < 2 {
		voice.level--
	}
	f := frames{t.Level(voice.level), t.FrameSize() >> voice.level, t.Frames() - 1}
	voice.index &= f.size - 1
	return f
}

func (o *tablePlayer) drawSteps(in *Input, v int) {
	voice := &o.voices[v]
	// The table's level ignores detune, so the floor is what bounds the work.
	cycle := dsp.Clamp(o.cycle(in, v, 0, 0.1), 1.0/32, 1e9)
	f := voice.frames(in.Table)
	crossfades := !o.recording && in.Extended(wavetableMorph)
	left, right := o.gain(in, 0, v), o.gains[1][v]
	var perTime float32 // the share of the block; under FM, Surge stays at the start
	if !o.warped {
		perTime = o.period / blockSize
	}
	for cursor := 0; voice.next < o.end; {
		if voice.index == 0 {
			if !o.startCycle(in, voice) {
				voice.next = math.Inf(1)
				return
			}
			f = voice.frames(in.Table)
		}
		now := vec.Splat(float32(voice.next))
		ends, hold := o.stepEnds(voice, f.size, cycle, perTime)
		times := vec.Add(now, delayed(ends, 0))
		count := min(max(vec.Count(vec.Less(times, vec.Splat(float32(o.end)))), 1), f.size-voice.index)

		var x vec.F
		if crossfades {
			x = o.morph.crossfade(&f, voice.index, vec.Min(vec.Mul(times, vec.Splat(perTime)), vec.Splat(1)))
		} else {
			x = f.load(o.morph.frame, voice.index)
		}
		if o.swap.old != nil {
			x = o.swap.mix(o.swap.oldSteps(voice.index, f.size), x, vec.Min(vec.Mul(times, vec.Splat(perTime)), vec.Splat(1)))
		}
		x = o.distort(x)
		at := vec.Mul(times, vec.Splat(o.period))
		if o.warped {
			for i, time := range vec.View(&times)[:count] {
				vec.View(&at)[i] = o.sampleAt(time, &cursor)
			}
		}
		o.impulses.addRun(at, vec.Sub(x, delayed(x, voice.height)), count, left, right, in.Stereo)

		voice.height = vec.View(&x)[count-1]
		voice.next += float64(vec.View(&ends)[count-1])
		if voice.index += count; voice.index == f.size {
			voice.index = 0
			voice.next += float64(vec.View(&hold)[count-1])
		}
	}
}

// stepEnds returns when each of a run of steps ends, counted from the first one's start, and how
// much longer it lasts if it is the frame's last. Skew stretches the step at ξ in 0…1 by
//
//	1 + skew·6√3·ξ(ξ−1)(2ξ−1)
func (o *tablePlayer) stepEnds(voice *tableVoice, size int, cycle, perTime float32) (ends, hold vec.F) {
	one, share := vec.Splat(1), 1/float32(size)
	length := vec.Splat(cycle * share)
	if o.skew == 0 && o.squeeze == 0 && o.heldSqueeze == 0 {
		return vec.MulAdd(vec.Iota(), length, length), hold
	}
	if o.skew != 0 {
		xi := vec.Min(vec.Mul(vec.Add(vec.Iota(), vec.Splat(float32(voice.index)+0.5)), vec.Splat(share)), one)
		before := vec.Sub(xi, one)
		curve := vec.Mul(vec.Mul(xi, before), vec.Add(xi, before))
		length = vec.Mul(length, vec.MulAdd(curve, vec.Splat(o.skew*10.392304), one))
	}
	// A moving formant goes from its held value to the new one within each block.
	now, change := float32(voice.next), (o.squeeze-o.heldSqueeze)*perTime
	squeezed := vec.Splat(dsp.Exp2(o.heldSqueeze + change*now))
	ends = runningSum(vec.Mul(length, squeezed))
	// The times just found tell each step's own formant, and that gives better times. A round cuts
	// the error by about the octaves that the formant has moved, so only a leap takes a second one.
	leap := dsp.Abs(o.squeeze - o.heldSqueeze)
	for round, miss := 0, float32(1); change != 0 && miss > 0.02 && round < 8; round, miss = round+1, miss*leap {
		times := vec.Min(vec.Add(delayed(ends, 0), vec.Splat(now)), vec.Splat(float32(o.end)))
		squeezed = vec.Exp2(vec.MulAdd(times, vec.Splat(change), vec.Splat(o.heldSqueeze)))
		ends = runningSum(vec.Mul(length, squeezed))
	}
	var zero vec.F
	return ends, vec.Mul(vec.Max(vec.Sub(one, squeezed), zero), vec.Splat(cycle))
}

// distort applies Skew Vertical, x + ½·skew·(1 − x²), and Saturate, x + drive·(x − x³).
func (o *tablePlayer) distort(x vec.F) vec.F {
	one := vec.Splat(1)
	if o.vertical.Value != 0 || o.drive.Value != 0 {
		x = vec.Clamp(x, vec.Splat(-1e3), vec.Splat(1e3)) // a wild table must not overflow
		x = vec.MulAdd(vec.Sub(one, vec.Mul(x, x)), vec.Splat(o.vertical.Value/2), x)
		x = vec.MulAdd(vec.Mul(x, vec.Sub(one, vec.Mul(x, x))), vec.Splat(o.drive.Value), x)
	}
	return vec.Clamp(x, vec.Splat(-1), one)
}
