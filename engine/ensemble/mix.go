package ensemble

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/show"
)

// Process renders one block of the main pair, and of the Further ones. The audio input may be nil,
// and is not used for a block that has been planned.
func (e *Ensemble) Process(in, out *dsp.Stereo) {
	clear(e.Further[:e.pairs-1])
	if p := e.parts[0]; len(e.parts) == 1 && e.Ahead() == 0 && !e.lineup.Performance && e.output.idle() {
		p.started = true
		p.Synth.Process(in, out)
		e.addScenes()
		return
	}
	e.Mix(in, out)
	defer vec.FlushSubnormals().Restore()
	e.addScenes()
	ramp := e.output.step(dsp.BlockSize / e.rateHz)
	for pair := range e.pairs {
		bus := e.bus(pair, out)
		ramp.ScaleStereo(bus)
		e.output.limit(pair, bus)
	}
}

// Mix is Process without the master volume and the limiter. It adds to the Further pairs.
func (e *Ensemble) Mix(in, out *dsp.Stereo) {
	if e.Ahead() == 0 {
		e.Plan(in)
	}
	if !e.collected {
		e.collect()
		e.collected = true
	}
	defer vec.FlushSubnormals().Restore()
	*out = dsp.Stereo{}
	for _, p := range e.parts {
		switch bus := e.bus(p.seat.Output, out); {
		case p.over:
		case p.done.Load() > e.mixed:
			p.addTo(bus, p.slot(e.mixed), dsp.BlockSize/e.rateHz)
		default:
			p.miss(bus, e.mixed)
			e.missed = true
		}
	}
	if e.crew != nil {
		e.weigh(e.crew)
	}
	e.mixed++
	if e.Ahead() == 0 {
		e.endRound()
	}
}

// addScenes gives each scene its own pair, if that is asked for and the device has it.
func (e *Ensemble) addScenes() {
	if !e.lineup.SceneOutputs || e.lineup.Performance {
		return
	}
	if e.shared || e.lead.lent { // a performance is still ringing out, and the Synth is at another block
		return
	}
	for n := range min(patch.Scenes, e.pairs-1) {
		var scene dsp.Stereo
		e.lead.Synth.SceneOutput(n, &scene)
		dsp.Ramp{From: 1, To: 1}.AddStereo(&e.Further[n], &scene)
	}
	vec.Done()
}

func (e *Ensemble) bus(pair int, main *dsp.Stereo) *dsp.Stereo {
	if pair == 0 || pair >= e.pairs {
		return main
	}
	return &e.Further[pair-1]
}

// output is the master volume and the safety limiter.
type output struct {
	gain, lastGain float32
	// envelopes is each pair's recent peak, and never below 1.
	envelopes [show.OutputPairs]float32
	release   float32
}

func (o *output) init(rateHz float32) {
	const releaseSeconds = 0.25
	o.gain, o.lastGain = 1, 1
	o.release = float32(math.Exp(-1 / float64(releaseSeconds*rateHz)))
	for pair := range o.envelopes {
		o.envelopes[pair] = 1
	}
}

func (o *output) idle() bool { return o.gain == 1 && o.lastGain == 1 && o.envelopes[0] == 1 }

func (o *output) step(blockSeconds float32) dsp.Ramp {
	ramp := dsp.Ramp{From: o.lastGain, To: glide(o.lastGain, o.gain, blockSeconds)}
	o.lastGain = ramp.To
	return ramp
}

// limit keeps a block within full scale, with no delay:
//
//	envelope[n] = max(1, |left[n]|, |right[n]|, release·envelope[n−1]),  y[n] = x[n]/envelope[n]
//
// Sound that stays within full scale passes untouched.
func (o *output) limit(pair int, block *dsp.Stereo) {
	envelope := o.envelopes[pair]
	if envelope == 1 && max(peakOf(block[0][:]), peakOf(block[1][:])) <= 1 {
		return
	}
	for i := range dsp.BlockSize {
		envelope = max(1, dsp.Abs(block[0][i]), dsp.Abs(block[1][i]), o.release*envelope)
		block[0][i] /= envelope
		block[1][i] /= envelope
	}
	o.envelopes[pair] = envelope
}
