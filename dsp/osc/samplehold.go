package osc

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	sampleHoldCorrelation = iota
	sampleHoldWidth
	sampleHoldLowCut
	sampleHoldHighCut
	sampleHoldSync
)

var sampleHoldUnit = Unit{
	Type: SampleHold, Name: "S&H Noise",
	Controls: []param.Spec{
		sampleHoldCorrelation: param.SignedPercent("Correlation", 0),
		sampleHoldWidth:       param.Percent("Width", 0.5),
		sampleHoldLowCut:      lowCutControl,
		sampleHoldHighCut:     highCutControl,
		sampleHoldSync:        syncControl,
		unisonDetune:          unisonDetuneControl,
		unisonVoices:          unisonVoicesControl,
	},
	New: func(float32) Oscillator { return &sampleHold{stepper: stepper{impulses: newImpulses()}} },
}

// sampleHold steps twice a cycle to a random level. With κ = 0.8·correlation:
//
//	level ← clamp(random(±1) − κ·level/(1 − |κ|), ±½)
type sampleHold struct {
	stepper
	sampleHoldNote
}

// sampleHoldNote is the state that Start clears for each note.
type sampleHoldNote struct {
	correlation, width, sync dsp.Lag
	cuts                     cutFilters
	voices                   [maxUnison]sampleHoldVoice
}

type sampleHoldVoice struct {
	syncedClock
	level, width float32
	height       float32 // the level as it was drawn
	second       bool    // the next step is the second of its cycle
}

func (o *sampleHold) Start(in *Input) {
	o.start(in, in.Int(unisonVoices))
	o.sampleHoldNote = sampleHoldNote{}
	o.smoothControls(in)
	o.startLeak(in, slowLeak, o.sync.Value)
	for v := range o.count {
		if !in.Retrigger {
			wait := float64(0.5 * in.Rand.Unipolar() * in.Interval(in.Scaled(unisonDetune, 12)*o.offsets[v]))
			o.voices[v].syncedClock = syncedClock{wait, wait}
		}
	}
}

func (o *sampleHold) smoothControls(in *Input) {
	stepBlockLag(&o.correlation, in.V[sampleHoldCorrelation])
	stepBlockLag(&o.width, dsp.Clamp(in.V[sampleHoldWidth], 0.001, 0.999))
	stepBlockLag(&o.sync, dsp.Clamp(in.V[sampleHoldSync], 0, 512))
}

func (o *sampleHold) Process(in *Input, out *dsp.Stereo2x) {
	if o.isDualMono(in) {
		processDualMono(o, in, out)
		return
	}
	o.begin(in)
	o.smoothControls(in)
	sync := o.sync.Value
	// Under FM a restart waits for the next step.
	restartAtOnce := sync > 0 && !o.warped
	for v := range o.count {
		voice := &o.voices[v]
		if voice.due(o.end, restartAtOnce) {
			o.drawSteps(in, v, restartAtOnce)
		}
		voice.nextBlock(o.end, sync > 0)
	}
	o.impulses.collect(in, out)
	o.integrate(in, out, slowLeak, sync)
	o.cuts.process(in, sampleHoldLowCut, out)
}

func (o *sampleHold) drawSteps(in *Input, v int, restartAtOnce bool) {
	voice := &o.voices[v]
	wanted := o.unboundedCycle(in, v, o.sync.Value, 0.1)
	cycle, gain := dsp.Clamp(wanted, shortestCycle/o.period, 1e9), float32(1)
	if wanted < cycle { // the steps that are left out would have spread the noise's power more thinly
		gain = dsp.Sqrt(wanted / cycle)
	}
	kappa := 0.8 * o.correlation.Value
	memory := dsp.Clamp(kappa/(1-dsp.Abs(kappa)), -1e6, 1e6)
	var times, rises [maxSteps]float32
	count, random := 0, in.Rand // a copy stays in a register
	flush := func() {
		whole := (count + vec.Lanes - 1) / vec.Lanes
		o.impulses.addAll(vec.Vectors(times[:])[:whole], vec.Vectors(rises[:])[:whole], count, o.gain(in, 0, v), o.gains[1][v], in.Stereo)
		count = 0
	}
	for cursor := 0; voice.due(o.end, restartAtOnce); voice.second = !voice.second {
		time, pull := voice.next, memory
		if voice.restart < voice.next { // even without sync, so once at the start
			if voice.second {
				pull = -pull
			}
			voice.next, voice.second = voice.restart, false
			if !o.warped {
				time = voice.restart
			}
			voice.restart = max(voice.restart+2*float64(o.cycle(in, v, 0, 0)), 0)
		}
		level := max(min(random.Bipolar()-pull*voice.level, 0.5), -0.5) // a branch could not be foreseen
		times[count], rises[count] = o.sampleAt(float32(time), &cursor), gain*level-voice.height
		if count++; count == maxSteps {
			flush()
		}
		voice.level, voice.height = level, gain*level
		share := 1 - voice.width
		if !voice.second {
			voice.width = o.width.Value
			share = voice.width
		}
		if voice.next += float64(cycle * share); voice.next < time {
			voice.next = time
		}
	}
	flush()
	in.Rand = random
}
