// Package menu holds the window's menus, as lists of items made when they open.
package menu

import (
	"fmt"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/skins/paint"
)

// Item is an entry of a menu.
type Item = widget.Item

var (
	separator = widget.Separator
	action    = widget.Action
	check     = widget.Check
	submenu   = widget.Submenu
)

func heading(text string) Item { return Item{Label: text} }

// join puts separators between groups of items.
func join(groups ...[]Item) (items []Item) {
	for _, group := range groups {
		items = append(append(items, separator), group...)
	}
	return items
}

// Param is the menu of a parameter's control. Type-ins open at a point.
func Param(s *studio.Studio, id patch.ID, at paint.Point) []Item {
	values := choices(s, id)
	if values == nil {
		values = []Item{
			action("Edit Value: "+s.ValueText(id)+"…", func() { s.TypeValue(id, at) }),
			action("Reset to Default", func() { s.Reset(id) }),
		}
	}
	return join(append([]Item{heading(s.Patch().FullName(id))}, values...),
		options(s, id), variants(s, id), patchSettings(s, id), modulations(s, id, at), learn(s, midimap.Param(id)), oscAddress(s, id))
}

// longList is the most choices that stand in one menu; more are split into submenus.
const longList = 24

func choices(s *studio.Studio, id patch.ID) (items []Item) {
	all := s.Patch().Spec(id).Choices
	grouped := len(all) > 0 && all[len(all)-1].Group != ""
	for i, c := range all {
		group := c.Group
		if first := i / 16 * 16; group == "" && !grouped && len(all) > longList {
			group = all[first].Name + " … " + all[min(first+15, len(all)-1)].Name
		}
		items = widget.Grouped(items, group, check(c.Name, c.Value == s.Patch().Values[id].Int(), func() {
			s.Set(id, s.Patch().Values[id].At(float32(c.Value)))
		}))
	}
	return items
}

func options(s *studio.Studio, id patch.ID) (items []Item) {
	spec, v := s.Patch().Spec(id), s.Patch().Values[id]
	for _, o := range []struct {
		flag param.Flags
		name string
	}{
		{param.Deactivated, "Enabled"}, {param.TempoSync, "Tempo Sync"}, {param.Extend, "Extend Range"}, {param.Absolute, "Absolute"},
		{param.ConstantRate, "Constant Rate"}, {param.Glissando, "Glissando"}, {param.Retrigger, "Retrigger at Scale Degrees"},
	} {
		if spec.Can&o.flag == 0 {
			continue
		}
		on := v.Has(o.flag)
		name, ticked := ownOptionName(s.Patch(), id, o.flag), on
		if name == "" {
			name, ticked = o.name, on != (o.flag == param.Deactivated)
		}
		items = append(items, check(name, ticked, func() { s.SetOption(o.flag, !on, id) }))
		if others := timesBeside(s, id); o.flag == param.TempoSync && len(others) > 1 {
			verb := map[bool]string{false: "Sync", true: "Unsync"}[on]
			items = append(items, action(verb+" All of "+id.Info().Section, func() { s.SetOption(o.flag, !on, others...) }))
		}
	}
	return items
}

// timesBeside returns the parameters that can follow the tempo in the same envelope, LFO or effect.
func timesBeside(s *studio.Studio, id patch.ID) (ids []patch.ID) {
	for other := range patch.Count {
		if other.Info().Section == id.Info().Section && s.Patch().Spec(other).Can&param.TempoSync != 0 {
			ids = append(ids, other)
		}
	}
	return ids
}

func variants(s *studio.Studio, id patch.ID) (items []Item) {
	deform := s.Patch().Values[id].Deform
	for _, group := range s.Patch().Spec(id).Deforms {
		var sub []Item
		for _, c := range group.Options {
			sub = widget.Grouped(sub, c.Group, check(c.Name, deform&group.Mask == int32(c.Value), func() {
				v := s.Patch().Values[id]
				v.Deform = v.Deform&^group.Mask | int32(c.Value)
				s.Set(id, v)
			}))
		}
		if group.Name == "" {
			items = append(items, sub...)
		} else {
			items = append(items, submenu(group.Name, sub...))
		}
	}
	return items
}

// patchSettings are those that exist only in a parameter's menu.
func patchSettings(s *studio.Studio, id patch.ID) []Item {
	switch id {
	case patch.Volume:
		return []Item{submenu("Hard Clip", clip(s, func(p *patch.Patch) *patch.Clip { return &p.Clip })...)}
	case patch.ActiveScene:
		here := session.Place{Scene: s.Scene()}
		return []Item{
			action(fmt.Sprintf("Copy Scene %c", 'A'+here.Scene), func() { s.Copy(session.Scene, here) }),
			action(fmt.Sprintf("Paste to Scene %c", 'A'+here.Scene), func() { s.Paste(session.Scene, here, session.Everything) }).If(s.CanPaste(session.Scene)),
			submenu("Load One Scene of", AnyPatch(s, s.OfferScene)...),
		}
	}
	scene, which, inScene := id.Scene()
	switch _, oscParam, inOsc := which.Osc(); {
	case !inScene:
	case which == patch.PlayMode:
		return append(playMode(s, scene), opener(s, studio.VoiceEntry))
	case inOsc && oscParam == patch.OscType:
		return startingPoints(s, id)
	case which == patch.FilterRouting:
		return []Item{submenu("Connect as V2", v2Routings(s, scene)...)}
	case which == patch.FilterType.Of(0) || which == patch.FilterType.Of(1):
		return combTuning(s, id)
	case which == patch.SceneVolume:
		return []Item{submenu("Hard Clip", SceneClip(s, scene)[1:]...)}
	case which == patch.Cutoff.Of(0) || which == patch.Cutoff.Of(1):
		return []Item{action("Set to Keytrack Root", func() {
			s.Set(id, s.Patch().Values[id].At(s.Patch().Scene(scene)[patch.KeytrackRoot].V-69))
		})}
	case inOsc && (oscParam == patch.OscKeytrack || oscParam == patch.OscRetrigger):
		all := func(x float32) func() {
			return func() {
				s.Edit(s.Patch().Spec(id).Name, func(p *patch.Patch) {
					for n := range patch.Oscillators {
						p.Scene(scene)[oscParam.Of(n)].V = x
					}
				})
			}
		}
		return []Item{action("On for All Oscillators", all(1)), action("Off for All Oscillators", all(0)), opener(s, studio.VoiceEntry)}
	}
	return nil
}

// v2Routings ticks the routing that would leave the scene as it is.
func v2Routings(s *studio.Studio, scene int) (items []Item) {
	for routing, name := range patch.V2RoutingNames {
		connect := func(p *patch.Patch) { p.SetV2Routing(scene, patch.V2Routing(routing)) }
		trial := s.Patch().Clone()
		connect(trial)
		items = append(items, check(name, trial.Values == s.Patch().Values, func() { s.Edit("V2 Routing", connect) }))
	}
	return items
}

// field returns a choice among the values of a part of the patch that is no parameter.
func field[T comparable](s *studio.Studio, step string, of func(*patch.Patch) *T, values []T, names ...string) (items []Item) {
	for i, value := range values {
		items = append(items, check(names[i], *of(s.Patch()) == value, func() { s.Edit(step, func(p *patch.Patch) { *of(p) = value }) }))
	}
	return items
}

func clip(s *studio.Studio, of func(*patch.Patch) *patch.Clip) []Item {
	return field(s, "Hard Clip", of, []patch.Clip{patch.NoClip, patch.ClipAt0dB, patch.ClipAt18dB}, "Off", "At 0 dBFS", "At +18 dBFS")
}

// SceneClip is the menu of a scene's tag in the effect grid.
func SceneClip(s *studio.Studio, scene int) []Item {
	return append([]Item{heading(fmt.Sprintf("Scene %c Hard Clip", 'A'+scene))}, clip(s, func(p *patch.Patch) *patch.Clip { return &p.Scenes[scene].Clip })...)
}

func playMode(s *studio.Studio, scene int) []Item {
	both := []bool{false, true}
	if s.Patch().Scene(scene)[patch.PlayMode].Int() == patch.Poly {
		return []Item{submenu("Repeated Keys", field(s, "Repeated Keys", func(p *patch.Patch) *bool { return &p.Scenes[scene].PolyReuse },
			both, "Stack Voices", "Reuse the Voice")...)}
	}
	return []Item{
		submenu("Note Priority", field(s, "Note Priority", func(p *patch.Patch) *patch.Priority { return &p.Scenes[scene].Priority },
			[]patch.Priority{patch.LastKey, patch.HighKey, patch.LowKey, patch.LegacyPriority}, "Last", "High", "Low", "Legacy")...),
		submenu("Envelopes Restart", field(s, "Envelope Restart", func(p *patch.Patch) *bool { return &p.Scenes[scene].MonoReuse },
			both, "From Zero", "From Their Level")...),
	}
}
