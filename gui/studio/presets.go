package studio

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/preset"
)

// loadedPreset is the preset that a slot was last given.
type loadedPreset struct {
	path, name string
	effect     fx.Type
	controls   [fx.ControlCount]param.Value
}

func (s *Studio) effectType(slot int) fx.Type {
	return fx.Type(s.Patch().Values[patch.SlotType(slot)].Int())
}

func (s *Studio) notePreset(slot int, path, name string) {
	s.presets[slot] = loadedPreset{path, name, s.effectType(slot), [fx.ControlCount]param.Value(s.Patch().SlotControls(slot))}
}

// EffectPresetFile returns the file of the preset in a slot, or "".
func (s *Studio) EffectPresetFile(slot int) string {
	if s.presets[slot].effect != s.effectType(slot) {
		return ""
	}
	return s.presets[slot].path
}

// EffectPresetName returns the name of the preset in a slot, marked if it has been edited since.
func (s *Studio) EffectPresetName(slot int) string {
	switch loaded := &s.presets[slot]; {
	case s.EffectPresetFile(slot) == "":
		return ""
	case slices.Equal(loaded.controls[:], s.Patch().SlotControls(slot)):
		return loaded.name
	default:
		return loaded.name + " *"
	}
}

// EffectPresetFolder returns the user's folder of an effect's presets.
func EffectPresetFolder(unit *fx.Unit) string {
	return filepath.Join(Effects.Folder.Path(), cmp.Or(unit.Folder, unit.Name))
}

// LoadEffect puts a preset into a slot.
func (s *Studio) LoadEffect(slot int, path string) {
	effect, warnings, err := s.Sources.LoadEffect(path)
	if s.Fail("The preset did not open", err) {
		return
	}
	s.Edit("Load Effect", func(p *patch.Patch) { effect.Apply(p, slot) })
	s.notePreset(slot, path, cmp.Or(effect.Name, file.Stem(path)))
	s.WarnAll(file.Stem(path), warnings)
}

// StepEffectPreset loads the preset n places on: beside the slot's last one, or among the effect's.
func (s *Studio) StepEffectPreset(slot, n int) {
	unit, from := s.Patch().Effect(slot), s.EffectPresetFile(slot)
	presets := s.effectPresets(unit)
	if from != "" && !slices.Contains(presets, from) {
		presets = Effects.Below(filepath.Dir(from), 0)
	}
	if path, ok := file.Neighbour(presets, from, n); ok {
		s.LoadEffect(slot, path)
	} else {
		s.Say(unit.Name + " has no presets yet. The effect's menu saves and opens them.")
	}
}

// SaveEffect saves a slot's effect among the user's presets.
func (s *Studio) SaveEffect(slot int) {
	effect := preset.CaptureEffect(s.Patch(), slot)
	folder := filepath.Base(EffectPresetFolder(s.Patch().Effect(slot)))
	s.saveNamed(Effects, folder, s.Patch().Name, preset.EffectExtension, func(path string) error {
		effect.Name = file.Stem(path)
		err := effect.Save(path)
		if err == nil {
			s.notePreset(slot, path, effect.Name)
		}
		return err
	})
}

// ChainOf returns the four slots among which a slot is.
func ChainOf(slot int) [4]int {
	return [...][4]int{patch.InsertSlots[0], patch.InsertSlots[1], patch.SendSlots, patch.GlobalSlots}[slot/2%4]
}

// LoadChain fills the chain that a slot is in.
func (s *Studio) LoadChain(slot int, path string) {
	if chain, warnings, err := preset.LoadChain(path); !s.Fail("The chain did not open", err) {
		s.Edit("Load Chain", func(p *patch.Patch) { chain.Apply(p, ChainOf(slot)) })
		s.WarnAll(file.Stem(path), warnings)
	}
}

// ChainsFolder is the subfolder of the user's effect presets that holds chains.
const ChainsFolder = "Chains"

// SaveChain saves the chain that a slot is in.
func (s *Studio) SaveChain(slot int) {
	s.saveNamed(Chains, ChainsFolder, s.Patch().Name, preset.ChainExtension, preset.CaptureChain(s.Patch(), ChainOf(slot)).Save)
}

// LoadImpulse gives a slot a response to convolve with.
func (s *Studio) LoadImpulse(slot int, path string) {
	if impulse, err := preset.LoadImpulse(path); !s.Fail("The impulse response did not open", err) {
		s.Edit("Load Impulse", func(p *patch.Patch) { p.Impulses[slot] = impulse })
	}
}

// LoadModulator gives a preset to one of the shown scene's LFOs.
func (s *Studio) LoadModulator(n int, path string) {
	if modulator, err := s.Sources.LoadModulator(path); !s.Fail("The preset did not open", err) {
		s.Edit("Load Modulator", func(p *patch.Patch) { modulator.Apply(p, s.Scene(), n) })
		s.LFO = n
		s.WarnAll(file.Stem(path), synth.LFOWarnings(s.Patch(), s.Scene(), n))
	}
}

// SaveModulator saves one of the shown scene's LFOs among the user's presets.
func (s *Studio) SaveModulator(n int) {
	modulator := preset.CaptureModulator(s.Patch(), s.Scene(), n)
	s.saveNamed(Modulators, modulator.Folder(), s.Patch().Name, preset.ModulatorExtension, modulator.Save)
}
