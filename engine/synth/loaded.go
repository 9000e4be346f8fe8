package synth

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/synth/grid"
	"github.com/surgego/surgego/engine/synth/scene"
	"github.com/surgego/surgego/patch"
)

// loadedPatch is one patch as it sounds: its values, scenes and effects. Each load makes a new one, so
// that the one before can ring out untouched.
type loadedPatch struct {
	prepared *preparedPatch
	shared   scene.Shared
	scenes   [patch.Scenes]*scene.Scene
	grid     *grid.Grid
	dry      [patch.Scenes]grid.Input // the scenes before their effects
	stale    bool                     // a stored value has changed since the last refresh

	// silentSeconds is how long it has had no voice and no audible output.
	silentSeconds float32
	ending        ending
	morph         morph
}

func (r *Preparer) newLoadedPatch(from *patch.Patch) *loadedPatch {
	r.units, r.other = units{}, units{}
	p := r.prepare(from)
	l := &loadedPatch{silentSeconds: grid.LongestEchoSeconds}
	l.shared.Context, l.shared.Performance = dsp.NewContext(r.rateHz, 0), r.performance
	dsp.Warm(l, l.shared.Context)
	for n := range l.scenes {
		l.scenes[n] = scene.New(&l.shared, n)
	}
	for n, macro := range p.macros {
		l.shared.Macros[n].Snap(macro.Value)
	}
	l.install(l.takePair(p))
	l.grid = grid.New(l.shared.Context, &l.shared.Values, l.prepared.effects)
	return l
}

// install gives the scenes a prepared patch. The grid's part is left to the caller.
func (l *loadedPatch) install(p *preparedPatch) {
	l.prepared, l.shared.Values, l.shared.LegacyComb = p, p.values, p.legacyComb
	l.shared.TwistInTune = p.twistInTune
	if l.morph.pair != nil {
		l.blend()
	}
	for n, scene := range l.scenes {
		scene.Install(p.scenes[n])
	}
}

func (l *loadedPatch) refresh() {
	if l.stale {
		l.stale = false
		if l.morph.pair != nil {
			l.followMorph()
		}
		l.grid.Refresh()
		for _, scene := range l.scenes {
			scene.Refresh()
		}
	}
}

func (l *loadedPatch) voices() int { return l.scenes[0].Voices() + l.scenes[1].Voices() }

// render writes the next block, before the output clip.
func (l *loadedPatch) render(out *dsp.Stereo) {
	const silentEnergy = 2 * dsp.BlockSize * 1e-11 // −110 dB
	l.refresh()
	for _, scene := range &l.scenes {
		scene.Follow(&l.dry[0].Sound, &l.dry[1].Sound)
		if scene.Playing() || scene.Voices() > 0 {
			scene.Modulate()
		} else {
			scene.ReadMacros() // effects may be routed from either scene's
		}
	}
	l.grid.Modulate(&l.scenes[0].Sources, &l.scenes[1].Sources)
	for _, o := range l.shared.Offsets {
		l.grid.Offset(o.Target, o.Amount)
	}
	for n, scene := range &l.scenes {
		dry := &l.dry[n]
		dry.Live = scene.Render(&dry.Sound)
		for send := range dry.Sends {
			dry.Sends[send] = scene.Send(send)
		}
	}
	live := l.grid.Process(&l.dry, out)
	switch {
	case l.voices() > 0 || dsp.StereoEnergy(out) > silentEnergy:
		l.silentSeconds = 0
	case live:
		l.silentSeconds += dsp.BlockSize / l.shared.RateHz
	default: // no effect is running, so none can hide an echo
		l.silentSeconds = grid.LongestEchoSeconds
	}
}

// allScenes yields the scenes of the present patch and of those that are ringing out.
func (s *Synth) allScenes(yield func(*scene.Scene) bool) {
	for _, l := range s.loaded {
		if !yield(l.scenes[0]) || !yield(l.scenes[1]) {
			return
		}
	}
}

func (s *Synth) applyTuning() {
	for _, l := range s.loaded {
		shared := &l.shared
		shared.Tuning, shared.KeyTuning, shared.ScaleSize = nil, nil, 12
		shared.Period = 12
		if shared.Master != nil {
			shared.Period = shared.Master.Period
		}
		if s.tuning == nil || shared.Master != nil {
			continue
		}
		shared.ScaleSize = float32(s.tuning.ScaleSize())
		if l.prepared.tuneAfterModulation {
			shared.Tuning = s.tuning.Table()
			shared.Period = float32(s.tuning.PeriodKeys())
		} else {
			shared.KeyTuning = s.tuning.Table()
			shared.Period = float32(s.tuning.PeriodCents() / 100)
		}
	}
}
