package menu

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
)

// Oscillator is the menu of the shown oscillator's tab.
func Oscillator(s *studio.Studio) []Item {
	here := session.Place{Scene: s.Scene(), Index: s.Osc}
	paste := func(label string, what session.Paste) Item {
		return action(label, func() { s.Paste(session.Oscillator, here, what) }).If(s.CanPaste(session.Oscillator))
	}
	return []Item{
		heading(fmt.Sprint("Oscillator ", s.Osc+1)), action("Copy", func() { s.Copy(session.Oscillator, here) }),
		paste("Paste", session.Settings), paste("Paste with Modulation", session.Everything),
		separator, opener(s, studio.VoiceEntry), opener(s, studio.DrawButton), browse(s, studio.Wavetables, s.LoadWavetable),
		browse(s, studio.Samples, s.LoadSample), resynthesizer(s),
	}
}

func oscData(s *studio.Studio, p *patch.Patch) *patch.OscData {
	return &p.Scenes[s.Scene()].Oscillators[s.Osc]
}

// Wavetables is the menu of the shown oscillator's table.
func Wavetables(s *studio.Studio) []Item {
	data := oscData(s, s.Patch())
	table := cmp.Or(data.Table, wavetable.Default())
	rename := studio.Prompt{Title: "Name of the Wavetable", Text: data.TableName, At: s.Skin.Control("osc.display").Rect.At(0, 1)}
	rename.Accept = func(text string) error {
		s.Edit("Rename Wavetable", func(p *patch.Patch) { oscData(s, p).TableName = strings.TrimSpace(text) })
		return nil
	}
	return join(
		[]Item{heading(fmt.Sprintf("%d frames of %d samples", table.Frames(), table.FrameSize()))},
		library(s, studio.Wavetables, s.TableFile(), s.LoadWavetable),
		[]Item{
			opener(s, studio.TablesButton), opener(s, studio.DrawButton), opener(s, studio.ScriptButton),
			browse(s, studio.Wavetables, s.LoadWavetable), resynthesizer(s), action("Rename…", func() { s.UI.Prompt(rename) }),
		},
		append(TableExports(s.ExportWavetable), showFolder(s, studio.Wavetables.Folder)))
}

// TableExports has an item for each kind of file that a wavetable can be written as.
func TableExports(export func(extension string, frameSize int)) []Item {
	as := func(label, extension string, frameSize int) Item {
		return action(label, func() { export(extension, frameSize) })
	}
	return []Item{
		as("Export as .wav…", ".wav", 0), as("Export as .wt…", ".wt", 0),
		submenu("Export for", as("Serum: 2048 Samples a Frame…", ".wav", 2048), as("VCV Rack: 256 Samples a Frame…", ".wav", 256)),
	}
}

// Harmonics is the menu of the Alias oscillator's additive shape.
func Harmonics(s *studio.Studio) []Item {
	const last = len(osc.Harmonics{})
	// each gives every harmonic n = 1…16 a new level; old(n) is 0 outside that range.
	each := func(label string, level func(n int, old func(int) float32) float32) Item {
		return action(label, func() {
			before := oscData(s, s.Patch()).Harmonics
			old := func(n int) float32 {
				if n < 1 || n > last {
					return 0
				}
				return before[n-1]
			}
			s.Edit("Harmonics", func(p *patch.Patch) {
				for i := range last {
					oscData(s, p).Harmonics[i] = level(i+1, old)
				}
			})
		})
	}
	type levels = func(int) float32
	return []Item{
		submenu("Shape",
			each("Sine", func(n int, _ levels) float32 { return float32(1 / n) }),
			each("Triangle", func(n int, _ levels) float32 { return float32(n%2*(2-n%4)) / float32(n*n) }),
			each("Sawtooth", func(n int, _ levels) float32 { return 1 / float32(n) }),
			each("Square", func(n int, _ levels) float32 { return float32(n%2) / float32(n) }),
			each("Random", func(int, levels) float32 { return 2*rand.Float32() - 1 })),
		submenu("Keep",
			each("Odd", func(n int, old levels) float32 { return float32(n%2) * old(n) }),
			each("Even", func(n int, old levels) float32 { return float32(1-n%2) * old(n) }),
			each("Positive", func(n int, old levels) float32 { return max(old(n), 0) }),
			each("Negative", func(n int, old levels) float32 { return min(old(n), 0) })),
		each("Shift Down", func(n int, old levels) float32 { return old(n + 1) }),
		each("Shift Up", func(n int, old levels) float32 { return old(n - 1) }),
		each("Absolute", func(n int, old levels) float32 { return max(old(n), -old(n)) }),
		each("Invert", func(n int, old levels) float32 { return -old(n) }),
		each("Invert Odd", func(n int, old levels) float32 { return float32(1-n%2*2) * old(n) }),
		each("Invert Even", func(n int, old levels) float32 { return float32(n%2*2-1) * old(n) }),
		each("Reverse", func(n int, old levels) float32 { return old(last + 1 - n) }),
		each("Soften", func(n int, old levels) float32 { return (old(n-1) + 2*old(n) + old(n+1)) / 4 }),
		each("Fade the Top", func(n int, old levels) float32 {
			return old(n) * float32(math.Cos(math.Pi/2*float64(n-1)/float64(last)))
		}),
		each("Fade the Top in a Line", func(n int, old levels) float32 { return old(n) * float32(last+1-n) / float32(last) }),
	}
}

// Effect is the menu of an effect slot.
func Effect(s *studio.Studio, slot int) []Item {
	here, unit := session.Place{Index: slot}, s.Patch().Effect(slot)
	filled := unit != nil && unit.Type != fx.Off
	load, loadChain := func(path string) { s.LoadEffect(slot, path) }, func(path string) { s.LoadChain(slot, path) }
	var own, impulse []Item
	if filled && unit.UsesImpulse {
		impulse = []Item{submenu("Impulse Response", Impulses(s, slot)...)}
	}
	if filled {
		own = tree(studio.Effects, studio.EffectPresetFolder(unit), studio.LibraryDepth, s.EffectPresetFile(slot), load)
		own = withSources(s, studio.Effects, s.EffectPresetFile(slot), load, presetsOf(unit), own)
	}
	all := library(s, studio.Effects, s.EffectPresetFile(slot), load)
	chains := tree(studio.Chains, filepath.Join(studio.Chains.Folder.Path(), studio.ChainsFolder), studio.LibraryDepth, "", loadChain)
	chain := studio.ChainOf(slot)
	everySlot := slices.Concat(patch.InsertSlots[0][:], patch.InsertSlots[1][:], patch.SendSlots[:], patch.GlobalSlots[:])
	return join(
		append([]Item{heading("FX " + patch.SlotName(slot))}, choices(s, patch.SlotType(slot))...),
		impulse,
		[]Item{
			submenu("Presets", join(own, []Item{
				submenu("All Effects", all...).If(all != nil), browse(s, studio.Effects, load),
				action("Save Effect Preset…", func() { s.SaveEffect(slot) }).If(filled), showFolder(s, studio.Effects.Folder),
			})...),
			submenu("Chain", join(chains, surges(s, studio.Chains, "", loadChain), []Item{
				browse(s, studio.Chains, loadChain), action("Save Effect Chain…", func() { s.SaveChain(slot) }), separator,
				action("Clear This Chain", func() { s.ClearSlots(chain[:]...) }), action("Clear All Chains", func() { s.ClearSlots(everySlot...) }),
			})...),
		},
		[]Item{
			check("Enabled", !s.SlotDisabled(slot), func() { s.DisableSlot(slot, !s.SlotDisabled(slot)) }),
			action("Copy", func() { s.Copy(session.Effect, here) }).If(filled),
			action("Paste", func() { s.Paste(session.Effect, here, session.Everything) }).If(s.CanPaste(session.Effect)),
			slotsMenu("Move To", slot, everySlot, func(to int) { s.MoveSlot(slot, to); s.SelectSlot(to) }).If(filled),
			slotsMenu("Swap With", slot, everySlot, func(to int) { s.SwapSlots(slot, to); s.SelectSlot(to) }).If(filled),
		},
		learn(s, midimap.Param(patch.SlotType(slot))))
}

func slotsMenu(label string, from int, slots []int, do func(to int)) Item {
	var items []Item
	for _, to := range slots {
		items = append(items, action(patch.SlotName(to), func() { do(to) }).If(to != from))
	}
	return submenu(label, items...)
}

// Impulses is the menu of a slot's impulse response.
func Impulses(s *studio.Studio, slot int) []Item {
	current, load := "", func(path string) { s.LoadImpulse(slot, path) }
	impulse := s.Patch().Impulses[slot]
	if impulse != nil {
		current = impulse.Path
	}
	return join(library(s, studio.Impulses, current, load), []Item{
		browse(s, studio.Impulses, load),
		action("Clear", func() { s.Edit("Clear Impulse", func(p *patch.Patch) { p.Impulses[slot] = nil }) }).If(impulse != nil),
		showFolder(s, studio.Impulses.Folder),
	})
}
