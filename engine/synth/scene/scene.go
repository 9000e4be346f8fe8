// Package scene is scene A or B of a patch: its keys, voices, modulators and output.
package scene

import (
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/block"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth/chain"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/patch"
)

// maxVoices is the number of voices in a scene.
const maxVoices = 64

// controllerRateHz is the rate that the smoothers of scene controllers and macros assume.
// Surge uses it whatever the real rate is.
const controllerRateHz = 48000

// controllerSources are the scene-wide sources that MIDI moves.
var controllerSources = [...]patch.Source{patch.PitchBend, patch.ModWheel, patch.ChannelAftertouch, patch.Breath, patch.Expression, patch.SustainPedal}

type values = [patch.AllSceneParams]float32

// Scene belongs to the audio thread. Only New allocates.
type Scene struct {
	shared   *Shared
	index    int
	prepared *Prepared
	stored   *[patch.SceneParams]param.Value

	base   values // the stored numbers
	values values // base plus the scene-wide modulation
	plan   plan

	Sources     mod.Sources
	controllers [len(controllerSources)]mod.Smoother
	lfos        [patch.LFOs - patch.VoiceLFOs]mod.LFO
	lfoInput    mod.Input
	state       mod.SceneState
	alternate   float32
	passing     *Prepared // what passThrough has started the LFOs for
	follower    block.Follower
	lags        mod.Lags

	keys    keyboard
	lastKey spot // where the next glide starts
	retired bool // another patch has taken over

	voices []*voice // those in use, oldest first
	taken  uint64   // a bit for each of them
	stacks int      // how many notes have started voices

	oscInputs [patch.Oscillators]osc.Input
	strikes   [patch.Oscillators]osc.Strikes
	*buffers
	chain  *chain.Chain
	duck   duck
	output output
}

// buffers is the scratch space that voices take turns with.
type buffers struct {
	oscillators  [patch.Oscillators]dsp.Stereo2x
	channel, sum dsp.Stereo2x
	modulator    dsp.Block2x
}

// New returns scene 0 or 1. It needs Install before it can play.
func New(shared *Shared, index int) *Scene {
	s := &Scene{
		shared: shared, index: index, stored: shared.Values.Scene(index), lastKey: spot{key: 60}, alternate: 1,
		voices: make([]*voice, 0, maxVoices), keys: newKeyboard(),
		buffers: new(buffers), chain: chain.New(),
	}
	s.state = mod.SceneState{Sources: &s.Sources, Values: &shared.Values, Index: index}
	s.lfoInput = mod.Input{Context: shared.Context, Scene: &s.state}
	dsp.Warm(s, s.buffers)
	dsp.Touch(s.keys.held[:likelyVoices])
	return s
}

// Install switches to a prepared scene, and keeps the voices sounding.
func (s *Scene) Install(p *Prepared) {
	previous := s.prepared
	s.prepared = p
	s.Refresh()
	if len(s.voices) == 0 {
		s.values = s.base
	}
	for _, v := range s.voices {
		for n := range p.oscillators {
			if !sameOscillators(p.oscillators[n], previous.oscillators[n]) {
				first := patch.OscControl.Of(n)
				copy(v.values[first:][:osc.ControlCount], s.base[first:]) // they were another unit's
				v.startOscillator(n)
			}
		}
		for n := range v.lfos {
			if p.lfoShapes[n] != previous.lfoShapes[n] && !v.released {
				v.lfos[n].Start(v.lfoInput(n))
			}
		}
	}
	for n := range s.lfos {
		if len(s.voices) > 0 && p.lfoShapes[patch.VoiceLFOs+n] != previous.lfoShapes[patch.VoiceLFOs+n] {
			s.lfos[n].Start(s.sceneLFOInput(n))
		}
	}
}

// Refresh takes in changes to the stored values.
func (s *Scene) Refresh() {
	for i := range s.stored {
		s.base[i] = s.stored[i].V
	}
	for p := patch.SceneParams; p < patch.AllSceneParams; p++ {
		s.base[p] = s.shared.Values[p.In(s.index)].V
	}
	next := s.makePlan()
	if next.sides != s.plan.sides { // every voice moves to other lanes
		for _, v := range s.voices {
			v.leaveLanes()
		}
		s.plan = next
		s.chain.Configure(next.chain)
		for _, v := range s.voices {
			v.enterLanesSilently()
		}
	}
	s.plan = next
	s.chain.Configure(next.chain)
	for n := range s.oscInputs {
		data := &s.prepared.data.Oscillators[n]
		s.oscInputs[n] = osc.Input{
			Context:     s.shared.Context,
			Controls:    param.Controls{Stored: s.shared.Values.OscControls(s.index, n)},
			Retrigger:   s.stored[patch.OscRetrigger.Of(n)].Bool(),
			Stereo:      next.sides == 2,
			RandomDrift: s.stored[patch.Drift].Has(param.Extend),
			Character:   osc.Character(s.shared.Values[patch.Character].Int()),
			InSceneB:    s.index == 1,
			Table:       data.Table,
			Harmonics:   &data.Harmonics,
			Keymap:      data.Keymap,
			Strikes:     &s.strikes[n],
		}
	}
	s.releaseOrphans()
}

// Silence ends every voice at once and forgets the keys.
func (s *Scene) Silence() {
	for len(s.voices) > 0 {
		s.remove(s.voices[0])
	}
	s.keys.held, s.output = s.keys.held[:0], output{}
}

// TakeOver makes the scene follow another of the patch before, which gets no more notes: the
// controllers stay where they are, and the next glide starts from the last key.
func (s *Scene) TakeOver(old *Scene) {
	for i := range s.controllers {
		s.controllers[i].Snap(old.controllers[i].Target())
	}
	s.lastKey, s.alternate = old.lastKey, old.alternate
	old.retired, old.duck.wanted = true, false
	old.releaseOrphans()
}

// Stop ends the scene for good, and gives back the places of its formulas.
func (s *Scene) Stop() {
	s.Silence()
	for n := range s.lfos {
		s.lfos[n].Stop()
	}
}

// Held reports whether a finger or the pedal holds a voice.
func (s *Scene) Held() bool { return slices.ContainsFunc(s.voices, (*voice).sustains) }

// Voices returns the number of voices that sound.
func (s *Scene) Voices() int { return len(s.voices) }

// Send returns the modulated level of a send.
func (s *Scene) Send(n int) float32 { return s.values[patch.Send1+patch.SceneParam(n)] }

// SetController gives a scene-wide controller a value to glide to.
func (s *Scene) SetController(source patch.Source, x float32) {
	s.controllers[slices.Index(controllerSources[:], source)].Set(x)
}

// Modulate begins a block: it advances the scene-wide sources and applies them. Scene LFOs run
// last, so they reach the scene's parameters a block later.
func (s *Scene) Modulate() {
	shared, prepared := s.shared, s.prepared
	s.values = s.base
	if len(s.voices) == 0 && s.playMode() == patch.Latch && shared.Through == nil {
		s.latch()
	}
	for i, source := range &controllerSources {
		if prepared.running[source] {
			s.controllers[i].Step(shared.Smoothing, controllerRateHz)
			s.Sources[source][0] = s.controllers[i].Value
		}
	}
	for n := range shared.Macros {
		shared.Macros[n].Step(shared.Smoothing, controllerRateHz)
	}
	s.ReadMacros()
	prepared.sceneRoutes.Apply(s.values[:], &s.Sources)
	s.addOffsets()
	if prepared.shapedSceneRoutes != nil {
		s.applyShaped(prepared.shapedSceneRoutes, &s.values, nil, &s.lags)
	}
	s.publish()
	for n := range s.lfos {
		if source := patch.LFO1 + patch.VoiceLFOs + patch.Source(n); prepared.running[source] {
			s.lfos[n].Step(s.sceneLFOInput(n))
			s.Sources[source] = s.lfos[n].Out
		}
	}
}

// ReadMacros brings the scene's sources up to date with the macros, which both scenes share.
func (s *Scene) ReadMacros() {
	for n := range s.shared.Macros {
		s.Sources[patch.Macro1+patch.Source(n)][0] = s.shared.Macros[n].Value + s.shared.MacroOffsets[n]
	}
}

// publish updates what LFOs may know of the scene.
func (s *Scene) publish() {
	s.state.Beats, s.state.Voices, s.state.MPE = s.shared.Beats, len(s.voices), s.shared.MPE
	s.state.Rolling = s.shared.Rolling
}

func (s *Scene) sceneLFOInput(n int) *mod.Input {
	return s.inputOfLFO(patch.VoiceLFOs+n, &s.values, nil)
}

func (s *Scene) inputOfLFO(n int, from *values, voice *mod.VoiceState) *mod.Input {
	in := &s.lfoInput
	first := patch.LFOShape.Of(n)
	in.V, in.Stored = from[first:][:patch.LFOParams], s.stored[first:][:patch.LFOParams]
	in.Shape, in.Voice, in.Index = s.prepared.shapes[n], voice, n
	return in
}

func (s *Scene) controls(from *values, first patch.SceneParam, n int) param.Controls {
	return param.Controls{V: from[first:][:n], Stored: s.stored[first:][:n]}
}

// Render writes the next block, up to the insert effects, and reports whether any voice made it.
func (s *Scene) Render(out *dsp.Stereo) (live bool) {
	if s.shared.Through != nil {
		return s.passThrough(out)
	}
	live = len(s.voices) > 0
	if live || s.output.live {
		s.sum = dsp.Stereo2x{}
		s.renderVoices()
		if s.duck != (duck{}) {
			s.duck.apply(&s.sum, s.shared.RateHz)
		}
		if s.index == 0 {
			s.shared.SceneA2x = s.sum
		}
	}
	s.output.render(s, live, out)
	return live
}

func (s *Scene) renderVoices() {
	for _, v := range s.voices {
		v.control()
		v.wakeIfHeard()
		if !v.asleep {
			v.mix()
		}
		v.endIfPlayedOut()
	}
	s.chain.Process(s.shared.Context)
	for i := 0; i < len(s.voices); {
		if v := s.voices[i]; !v.asleep && !v.addTo(&s.sum) || v.envelopes[patch.AmpEnvelope].Idle() {
			s.remove(v)
		} else {
			v.sleepIfSpent()
			i++
		}
	}
}
