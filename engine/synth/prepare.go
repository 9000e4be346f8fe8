package synth

import (
	"fmt"
	"math"
	"slices"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth/grid"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/engine/synth/scene"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
)

// preparedPatch is a patch made ready to play. Once it is in an Event, it is the Synth's.
type preparedPatch struct {
	units
	values              patch.Values
	macros              [patch.Macros]patch.Macro
	routings            []patch.Routing // for SetDepth to find a link's index; the depths that count are in the routes
	clip                patch.Clip
	twistInTune         bool
	legacyComb          bool
	tuneAfterModulation bool
	pair                *pair // nil unless it is one of two versions
}

// Preparer does the costly part of a change of patch, so that the goroutine that renders need
// not. It serves one Synth, which must be given all its events, in order. One goroutine at a
// time may use it, and that need not be the Synth's.
type Preparer struct {
	rateHz      float32
	performance *scene.Performance // given to each loaded patch; only the Synth may read or write it
	scripts     *mod.Scripts
	units       units // of the version that is being edited
	other       units // of the other one, if there is one
	edited      int   // which version units belongs to, 0 or 1; it counts only while there are two
}

// Load returns the event that gives new notes to p, while the patch before rings out. It copies
// what it needs.
func (r *Preparer) Load(p *patch.Patch) Event {
	return Event{kind: loadEvent, payload: r.newLoadedPatch(p)}
}

// Update returns the event that changes the playing patch into p. Notes go on sounding, and the
// units that are the same keep their state.
func (r *Preparer) Update(p *patch.Patch) Event {
	return Event{kind: updateEvent, payload: r.prepare(p)}
}

// Edit is Update for an owner that may not yet know all that MIDI has moved. It names the targets
// that it has changed. Any other that a controller has set stays where the Synth has it.
func (r *Preparer) Edit(p *patch.Patch, edited []midimap.Target) Event {
	e := &edit{prepared: r.prepare(p)}
	for _, t := range edited {
		e.targets.add(t)
	}
	return Event{kind: editEvent, payload: e}
}

// FormulaError returns what went wrong in the script of a scene's LFO 0…11, or nil.
func (r *Preparer) FormulaError(scene, lfo int) error { return r.units.scenes[scene].FormulaError(lfo) }

// FormulaErrors describes every script of the patch that has failed so far.
func (r *Preparer) FormulaErrors() (messages []string) {
	for scene := range patch.Scenes {
		for lfo := range patch.LFOs {
			if err := r.FormulaError(scene, lfo); err != nil {
				messages = append(messages, fmt.Sprintf("%s: %v", patch.LFOShape.Of(lfo).In(scene).Info().Section, err))
			}
		}
	}
	return messages
}

func (r *Preparer) prepare(p *patch.Patch) *preparedPatch {
	p = p.Clone()
	makePlayable(p)
	if p.Other != nil {
		makePlayable(p.Other)
		return r.preparePair(p)
	}
	next := r.build(p, r.units)
	r.units, r.other = next.units, units{}
	return next
}

func makePlayable(p *patch.Patch) {
	for id := range patch.Count {
		spec := p.Spec(id)
		if !choosesUnit(id) {
			p.Values[id] = playable(spec, p.Values[id])
		}
	}
	p.Routings = slices.DeleteFunc(p.Routings, func(r patch.Routing) bool {
		return !r.Sound() || !finite(r.Depth) || p.Spec(r.Target).Kind != param.Float
	})
	for n, macro := range p.Macros {
		if !finite(macro.Value) {
			p.Macros[n].Value = 0
		}
	}
	if p.Clip == patch.NoClip { // the speakers always have a limit
		p.Clip = patch.ClipAt18dB
	}
}

// build prepares one version of a playable patch, which must not change afterwards.
func (r *Preparer) build(p *patch.Patch, previous units) *preparedPatch {
	next := &preparedPatch{values: p.Values, macros: p.Macros, clip: p.Clip, routings: p.Routings, legacyComb: p.LegacyComb, tuneAfterModulation: p.TuneAfterModulation}
	next.twistInTune = p.TwistInTune
	for n := range next.scenes {
		next.scenes[n] = scene.Prepare(p, n, r.rateHz, r.scripts, previous.scenes[n])
	}
	next.effects = grid.Prepare(p, r.rateHz, previous.effects)
	return next
}

func choosesUnit(id patch.ID) bool {
	if _, control, ok := id.Slot(); ok {
		return control < 0
	}
	_, p, inScene := id.Scene()
	_, which, inOsc := p.Osc()
	return inScene && (inOsc && which == patch.OscType || p == patch.ShaperType || p == patch.FilterType.Of(0) || p == patch.FilterType.Of(1))
}

// playable holds whole numbers, which index things, within their range. Other values may lie
// outside it, as they do in some of Surge's patches.
func playable(spec *param.Spec, v param.Value) param.Value {
	if spec.Kind != param.Float || !finite(v.V) {
		return spec.Clamp(v)
	}
	return v
}

func finite(x float32) bool { return math.Abs(float64(x)) <= math.MaxFloat32 }
