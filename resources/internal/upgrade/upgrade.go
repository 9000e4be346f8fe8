// Package upgrade brings patches and effect presets of older revisions up to date.
package upgrade

import (
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// Revision is the revision of Surge's files that package patch models.
const Revision = 28

// Known is the latest revision that is understood. Its parameters are those of Revision.
const Known = 29

// A step changes files up to and including a revision.
type step struct {
	upTo  int
	apply func(*patch.Patch)
}

// Patch applies every step that a revision needs.
func Patch(p *patch.Patch, revision int) {
	for _, s := range patchSteps {
		if revision <= s.upTo {
			s.apply(p)
		}
	}
	for slot := range patch.Slots {
		Effect(fx.Type(p.Values[patch.SlotType(slot)].Int()), p.SlotControls(slot), revision)
	}
}

// Effect brings one effect's controls up to date, and holds them to their ranges unless the
// revision is a newer one, whose ranges may be wider.
func Effect(t fx.Type, controls []param.Value, revision int) {
	for _, s := range effectSteps {
		if s.effect == t && revision <= s.upTo {
			s.edit(controls)
		}
	}
	if u := fx.Lookup(t); u != nil && revision <= Revision {
		// A control's range may depend on those before it.
		for i := range controls {
			if specs := u.ControlsFor(controls); i < len(specs) {
				controls[i] = specs[i].Clamp(controls[i])
			}
		}
	}
}

// An edit changes the values of a scene or of a unit.
type edit func(v []param.Value)

func all(edits ...edit) edit {
	return func(v []param.Value) {
		for _, e := range edits {
			e(v)
		}
	}
}

func each[I ~int](places []I, change func(param.Value) param.Value) edit {
	return func(v []param.Value) {
		for _, i := range places {
			v[i] = change(v[i])
		}
	}
}

func set[I ~int](x float32, places ...I) edit {
	return each(places, func(v param.Value) param.Value { return v.At(x) })
}

func deform[I ~int](variant int32, places ...I) edit {
	return each(places, func(v param.Value) param.Value { v.Deform = variant; return v })
}

func turnOn[I ~int](f param.Flags, places ...I) edit {
	return each(places, func(v param.Value) param.Value { return v.With(f, true) })
}

func turnOff[I ~int](f param.Flags, places ...I) edit {
	return each(places, func(v param.Value) param.Value { return v.With(f, false) })
}

func activate(places ...int) edit   { return turnOff(param.Deactivated, places...) }
func deactivate(places ...int) edit { return turnOn(param.Deactivated, places...) }
func unextend(places ...int) edit   { return turnOff(param.Extend, places...) }

// cutsOff opens and deactivates a low cut and the high cut after it.
func cutsOff(low int) edit { return all(set(-60, low), set(70, low+1), deactivate(low, low+1)) }

func scenes(e edit) func(*patch.Patch) {
	return func(p *patch.Patch) {
		for scene := range patch.Scenes {
			e(p.Scene(scene)[:])
		}
	}
}

func sceneData(change func(*patch.Scene)) func(*patch.Patch) {
	return func(p *patch.Patch) {
		for scene := range p.Scenes {
			change(&p.Scenes[scene])
		}
	}
}

func lfos(e edit) func(*patch.Patch) {
	return scenes(func(v []param.Value) {
		for n := range patch.LFOs {
			e(v[patch.LFOShape.Of(n):])
		}
	})
}

// retrigger is the place of an oscillator's retrigger switch, counted from its first control.
const retrigger = int(patch.OscRetrigger - patch.OscControl)

func oscillators(t osc.Type, edits ...edit) func(*patch.Patch) {
	return scenes(func(v []param.Value) {
		for n := range patch.Oscillators {
			if v[patch.OscType.Of(n)].Int() == int(t) {
				all(edits...)(v[patch.OscControl.Of(n):])
			}
		}
	})
}

// filterSetting is the part of a filter that revisions changed.
type filterSetting struct {
	kind, subtype int
	resonance     float32
}

func filters(change func(*filterSetting)) func(*patch.Patch) {
	return scenes(func(v []param.Value) {
		for n := range patch.Filters {
			kind, subtype, resonance := &v[patch.FilterType.Of(n)], &v[patch.FilterSubtype.Of(n)], &v[patch.Resonance.Of(n)]
			f := filterSetting{kind.Int(), subtype.Int(), resonance.V}
			change(&f)
			kind.V, subtype.V, resonance.V = float32(f.kind), float32(f.subtype), f.resonance
		}
	})
}
