package scene

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth/chain"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/patch"
)

// voice is one sounding note. This file has its life; control.go and mixer.go have its blocks.
type voice struct {
	scene *Scene
	slot  int
	Note
	periods int  // by which its channel has moved it
	origin  spot // the key whose note-on last started or reused the voice
	stack   stack

	gated         bool // it counts as held, for stealing and for scene LFOs
	released      bool // its envelopes have been released
	fading        bool // it is being cut short
	asleep        bool // it is silent, and out of the chain
	ungatedBlocks int
	// playedOutBlocks counts from when its recordings finished.
	playedOutBlocks int
	lifted          bool         // its key is up
	lastTouch       Touch        // its channel's, at that moment
	wheel           mod.Smoother // its manager's, under SplitWheels

	envelopes [2]mod.Envelope
	velocity  mod.Smoother
	// Per-note expression.
	keyPressure, pressure, timbre, bend mod.Smoother
	state                               mod.VoiceState
	expression                          [Expressions]float32
	offsets                             noteOffsets

	glide       glide
	sceneOffset float32 // bend, scene pitch and octave
	pitch       float32
	offset      float32 // by a tuning master
	hasOffset   bool

	levels    [patch.Channels]dsp.Ramp // with the pre-filter gain
	oscPans   [patch.Oscillators]dsp.Ramp
	controls  chain.Controls
	pans      [2][2]dsp.Ramp // from each output of the chain to left and right
	gain      decibels
	drive     decibels
	values    values // the scene's, plus the voice's own modulation
	sources   mod.Sources
	lfos      [patch.VoiceLFOs]mod.LFO
	noise     [2]dsp.ColoredNoise
	tiltNoise tiltNoise
	lags      mod.Lags
}

func (v *voice) sustains() bool { return !v.released && !v.fading }

// start runs one silent control pass, which gives every ramp its start. Envelopes and LFOs are
// thus on their second step in the first block that is heard, and nothing fades in.
func (v *voice) start(n Note, velocity int) {
	s, shared := v.scene, v.scene.shared
	channel := &shared.Channels[n.Channel]
	shared.notes++
	v.state = mod.VoiceState{ID: shared.notes, BendRange: shared.MPEBendRange}
	v.velocity.Snap(float32(velocity) / 127)
	v.keyPressure.Snap(channel.KeyPressure[n.Key-n.Shift])
	v.Note = n
	touch := v.touch()
	v.pressure.Snap(touch.Pressure)
	v.timbre.Snap(touch.Timbre)
	v.bend.Snap(touch.Bend)
	v.wheel.Snap(v.manager().Bend)
	v.take(n, velocity)
	v.glideFrom(s.lastKey)
	s.lastKey = v.spot()

	v.sources[patch.Velocity][0] = v.velocity.Value
	v.publishExpression()
	v.modulate()
	for i := range v.envelopes {
		controls := v.envelopeControls(i)
		v.envelopes[i].Start(&controls, 0)
	}
	for i := range v.lfos {
		v.lfos[i].Start(v.lfoInput(i))
	}
	v.control()
	v.enterLanes(&v.controls)

	// The oscillators start from a pitch without the scene's pitch and octave, as in Surge.
	v.stepGlide()
	v.setPitch(v.wheelOffset())
	s.prepared.keytrackRoutes.Apply(v.values[:], &v.sources)
	for i := range patch.Oscillators {
		v.startOscillator(i)
	}
	v.lags.Restart() // only now have all sources their first values
}

// take makes the voice that of a newly struck note.
func (v *voice) take(n Note, velocity int) {
	v.moveTo(n)
	v.origin, v.state.Velocity = v.spot(), velocity
	v.gated, v.released, v.fading, v.playedOutBlocks = true, false, false, 0
	drawn := v.scene.Sources[patch.RandomBipolar : patch.AlternateUnipolar+1]
	copy(v.sources[patch.RandomBipolar:], drawn)
}

func (v *voice) moveTo(n Note) {
	v.expression = [Expressions]float32{Volume: 1, Pan: 0.5, Pitch: n.Detune}
	v.Note, v.state.Key, v.state.Channel = n, n.Key, n.Channel
	v.periods = v.scene.shared.periods(n)
	v.offsets.count = 0
	v.hasOffset, v.lifted = false, false
	if channel := &v.scene.shared.Channels[n.Channel]; channel.Member { // it may be in the other zone
		v.state.BendRange = channel.BendRange.Semitones
	}
	v.state.TunedKey = v.keyPitch()
}

// reuse gives a sounding voice to a new note. Whatever is not restarted here runs on.
func (v *voice) reuse(n Note, velocity int) {
	from := v.origin
	v.take(n, velocity)
	v.velocity.Set(float32(velocity) / 127)
	for i := range v.envelopes {
		controls := v.envelopeControls(i)
		v.envelopes[i].Start(&controls, v.envelopes[i].Level())
	}
	for i := range v.lfos {
		if v.scene.stored[patch.LFOTrigger.Of(i)].Int() == patch.KeyTrigger {
			v.lfos[i].Start(v.lfoInput(i))
		} else {
			v.lfos[i].RestartEnvelope(v.lfoInput(i))
		}
	}
	for i, all := range &v.scene.prepared.reusers {
		if all != nil {
			all[v.slot].Reuse(v.oscInput(i, v.keyPitch(), 0))
		}
	}
	v.glideFrom(from)
}

func (v *voice) release() {
	v.gated, v.released = false, true
	v.sources[patch.ReleaseVelocity][0] = float32(v.state.ReleaseVelocity) / 127
	for i := range v.envelopes {
		v.envelopes[i].Release()
	}
	for i := range v.lfos {
		v.lfos[i].Release(v.lfoInput(i))
	}
}

func (v *voice) fadeOut() {
	v.gated, v.fading = false, true
	v.envelopes[patch.AmpEnvelope].FadeOut()
}

func (v *voice) oscillator(n int) osc.Oscillator {
	if all := v.scene.prepared.oscillators[n]; all != nil {
		return all[v.slot]
	}
	return nil
}

// startOscillator uses oscillator 1's pitch control for all three, as Surge does.
func (v *voice) startOscillator(n int) {
	if o := v.oscillator(n); o != nil {
		in := v.oscInput(n, v.pitch, 0)
		in.StartPhase = v.startPhase(n)
		o.Start(in)
	}
}

func (v *voice) enterLanes(from *chain.Controls) {
	sides := v.scene.plan.sides
	for side := range sides {
		v.scene.chain.Start(v.slot*sides+side, from)
	}
}

// enterLanesSilently lets a voice that was out of the chain fade in over a block, unless it sleeps.
func (v *voice) enterLanesSilently() {
	if !v.asleep {
		from := v.controls
		from.Gain = 0
		v.enterLanes(&from)
	}
}

func (v *voice) leaveLanes() {
	if v.asleep {
		return
	}
	sides := v.scene.plan.sides
	for side := range sides {
		v.scene.chain.Stop(v.slot*sides + side)
	}
}

func (v *voice) envelopeControls(n int) param.Controls {
	return v.scene.controls(&v.values, patch.Attack.Of(n), int(patch.EnvelopeParams))
}

func (v *voice) lfoInput(n int) *mod.Input { return v.scene.inputOfLFO(n, &v.values, &v.state) }
