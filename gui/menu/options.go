package menu

import (
	"fmt"
	"strings"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/patch"
)

// ownOptionName returns what an option of a parameter is called where its usual name would mislead,
// and otherwise "". Such an option is ticked while its flag is set.
func ownOptionName(p *patch.Patch, id patch.ID, option param.Flags) string {
	name := p.Spec(id).Name
	if slot, _, inSlot := id.Slot(); inSlot {
		switch effect := fx.Type(p.Values[patch.SlotType(slot)].Int()); {
		case effect == fx.Delay && name == "Right" && option == param.Deactivated:
			return "Link to Left Channel"
		case effect == fx.Resonator && strings.HasPrefix(name, "Resonance") && option == param.Extend:
			return "Modulation Extends into Self-Oscillation"
		}
		return ""
	}
	scene, which, inScene := id.Scene()
	n, _, inOsc := which.Osc()
	switch {
	case inScene && which == patch.SceneVolume && option == param.Deactivated:
		return fmt.Sprintf("Mute Scene %c", 'A'+scene)
	case !inScene || option != param.Extend:
		return ""
	case which == patch.Cutoff.Of(0) || which == patch.Cutoff.Of(1):
		return "Follow the Tuning"
	case which == patch.Drift:
		return "Random Initial Phase"
	case which == patch.BendUp || which == patch.BendDown:
		return "Decimal Values"
	case !inOsc:
		return ""
	}
	switch kind := osc.Type(p.Scene(scene)[patch.OscType.Of(n)].Int()); {
	case (kind == osc.Wavetable || kind == osc.Window) && name == "Morph":
		return "Continuous Morph"
	case kind == osc.Twist && which == (patch.OscControl+twistMix).Of(n):
		return "Pan Main and Auxiliary Signals"
	}
	return ""
}

// twistMix is the place of Twist's mix among its controls. Its name changes with the engine.
const twistMix = 4

// startingPoints is for the menu of an oscillator's type.
func startingPoints(s *studio.Studio, id patch.ID) []Item {
	scene, which, _ := id.Scene()
	n, _, _ := which.Osc()
	var items []Item
	for _, start := range session.OscillatorStarts {
		items = append(items, action(start.Name, func() { s.StartOscillator(scene, n, start) }))
	}
	return []Item{submenu("Start From", items...)}
}

// combTuning is for the menu of a filter's type. The switch is one for all combs of the patch.
func combTuning(s *studio.Studio, id patch.ID) []Item {
	if kind := filter.Type(s.Patch().Values[id].Int()); kind != filter.CombPositive && kind != filter.CombNegative {
		return nil
	}
	return []Item{check("Precise Tuning", !s.Patch().LegacyComb, func() {
		s.Edit("Precise Tuning", func(p *patch.Patch) { p.LegacyComb = !p.LegacyComb })
	})}
}
