package menu

import (
	"fmt"
	"slices"
	"strings"

	"github.com/surgego/surgego/internal/dsp/param"
	"github.com/surgego/surgego/internal/gui/studio"
	"github.com/surgego/surgego/internal/gui/widget"
	"github.com/surgego/surgego/internal/resources/settings"
	"github.com/surgego/surgego/internal/skins"
	"github.com/surgego/surgego/internal/synth"
	"github.com/surgego/surgego/internal/synth/patch"
	"github.com/surgego/surgego/internal/synth/tuning"
)

// Main is the main menu.
func Main(s *studio.Studio) []Item {
	speeds := []int{100, 70, 30}
	var editors []Item
	for _, e := range s.Editors {
		if e.Button == studio.ImportButton {
			continue // a file opens it
		}
		editors = append(editors, check(e.Name, s.EditorOpen(e), func() { s.ToggleEditor(e) }).If(s.Applies(e)).Keyed(e.Shortcut.Name, e.Shortcut.Mods))
	}
	return join(
		patchFiles(s),
		[]Item{
			action(strings.TrimSpace("Undo "+s.UndoName()), s.Undo).If(s.UndoName() != "").Keyed("Z", widget.Ctrl),
			action(strings.TrimSpace("Redo "+s.RedoName()), s.Redo).If(s.RedoName() != "").Keyed("Y", widget.Ctrl),
		},
		[]Item{
			submenu("Editors", editors...), submenu("Recorder", recorder(s)...),
			action("Audio and MIDI Devices…", s.UI.ShowDevices), submenu("MIDI", midi(s)...), submenu("MPE", MPE(s)...),
			submenu("Tempo", Tempo(s)...), submenu("Tuning", Tuning(s)...), submenu("OSC", oscPorts(s)...).If(s.HasOSC()),
			option(s, "Let Notes Ring Out When the Patch Changes", false, func(o *synth.Options) *bool { return &o.CutAtPatchChange }),
		},
		[]Item{
			submenu("Skin", skinList(s)...), submenu("Zoom", Zoom(s)...),
			submenu("Slider Speed", widget.Choose([]string{"With the Pointer", "Medium", "Slow"}, slices.Index(speeds, s.Settings.DragPercent),
				func(i int) { s.Settings.DragPercent = speeds[i] })...),
			check("Keyboard", !s.Settings.HideKeyboard, s.ToggleKeyboard).Keyed("K", widget.Alt),
		},
		[]Item{
			action("Messages…", s.ShowMessages), action("Keys and Gestures…", func() { Help(s) }).Keyed("F1", 0),
			action("Quit", s.Quit).Keyed("Q", widget.Ctrl),
		})
}

// Zoom is the menu of the window's size.
func Zoom(s *studio.Studio) (items []Item) {
	for _, percent := range s.Zooms() {
		items = append(items, check(fmt.Sprint(percent, " %"), percent == s.Zoom(), func() { s.SetZoom(percent) }))
	}
	return append(items, separator,
		action("Larger", func() { s.StepZoom(1) }).If(s.Zoom() < studio.MaxZoom).Keyed("+", 0),
		action("Smaller", func() { s.StepZoom(-1) }).If(s.Zoom() > studio.MinZoom).Keyed("-", 0))
}

func skinList(s *studio.Studio) []Item {
	wear := func(label, name string) Item { return check(label, name == s.SkinName(), func() { s.LoadSkin(name) }) }
	var installed []Item
	found := skins.Find(settings.Skins.Path())
	for _, entry := range found {
		group := ""
		if len(found) > longList {
			group = entry.Category
		}
		installed = widget.Grouped(installed, group, wear(entry.Name, entry.Path))
	}
	if path := s.Skin.Path; path != "" && !within(settings.Skins.Path(), path) {
		installed = append(installed, action("Install “"+s.Skin.Name+"”", s.InstallSkin))
	}
	return join([]Item{wear("Dark", studio.DarkSkin), wear("Light", studio.LightSkin)}, installed, []Item{
		browse(s, studio.Skins, s.LoadSkin),
		action("Reload", func() { s.LoadSkin(s.SkinName()) }).If(s.Skin.Path != "").Keyed("F5", 0),
		showFolder(s, settings.Skins),
	})
}

// Tuning is the menu of the Tune button.
func Tuning(s *studio.Studio) []Item {
	t, at := s.Tuning(), s.Skin.Control("controls.status.tune").Rect.At(0, 1)
	stored := s.Patch().Tuning != patch.StoredTuning{}
	equal := func(steps float32) {
		if scale, err := tuning.EqualScale(int(steps), 1200); !s.Fail("No such scale", err) {
			s.TryRetune(scale, t.Mapping())
		}
	}
	reference := func(hz float32) {
		if mapping, err := tuning.A4At(float64(hz)); !s.Fail("No such mapping", err) {
			s.TryRetune(t.Scale(), mapping)
		}
	}
	scales, mappings := library(s, studio.Scales, "", s.LoadScale), library(s, studio.Mappings, "", s.LoadMapping)
	return join(
		[]Item{
			heading(s.HeardTuning()), opener(s, studio.TuningEntry),
			submenu("Scale", join(scales, []Item{
				browse(s, studio.Scales, s.LoadScale),
				action("Equal Steps to the Octave…", func() {
					s.TypeNumber("Steps to the Octave", param.Whole("", 1, 256, 12, ""), float32(t.ScaleSize()), at, equal)
				}),
				action("Standard Scale", func() { s.TryRetune(nil, t.Mapping()) }).If(t.Scale() != nil),
			})...),
			submenu("Keyboard Mapping", join(mappings, []Item{
				browse(s, studio.Mappings, s.LoadMapping),
				action("Frequency of A4…", func() {
					s.TypeNumber("Frequency of A4", param.Number("", 20, 4000, 440, param.Linear{Unit: "Hz", Decimals: 2}), float32(t.Hz(69)), at, reference)
				}),
				action("Standard Mapping", func() { s.TryRetune(t.Scale(), nil) }).If(t.Mapping() != nil),
			})...),
			action("Standard Tuning", func() { s.TryRetune(nil, nil) }).If(s.Tuned()),
		},
		master(s),
		field(s, "Tuning Mode", func(p *patch.Patch) *bool { return &p.TuneAfterModulation }, []bool{false, true},
			"Tune the Keys Only", "Tune Bends and Modulation Too"),
		[]Item{
			action("Use This Patch’s Tuning", s.UsePatchTuning).If(stored),
			flag("Always Use a Patch’s Tuning", &s.Settings.UsePatchTuning),
			action("Store the Tuning in This Patch", s.StoreTuning).If(t.Scale() != nil || t.Mapping() != nil),
			action("Remove This Patch’s Tuning", func() {
				s.Edit("Remove Tuning", func(p *patch.Patch) { p.Tuning = patch.StoredTuning{} })
			}).If(stored),
		})
}

// Help shows the keys and gestures. A tab separates the columns of a line.
func Help(s *studio.Studio) {
	s.UI.Ask("Keys and Gestures", `A W S E D F …	play notes; X and C change the octave, 9 and 0 the velocity
Drag, wheel	change a value: finer with Shift, in round steps with Ctrl
Double-click	reset a value
Right-click	the control's menu: type-in, options, modulation, MIDI learn
Click a source twice	then drag sliders to set its depths (also Alt+A, middle click)
Drag an effect	swap it; with Ctrl copy it, with Shift move it
Drop a file	open a patch, wavetable, preset, tuning or skin
Tab, Alt+period	next control, next section (back: Shift+Tab, Alt+comma)
Arrows, Home, End	change the control; Delete resets it, and Enter types a value
Shift+F10, F10	the control's menu, the main menu
Ctrl+Left, Ctrl+Right	previous and next patch; with Shift instead, category
Ctrl+F, Alt+F, Alt+R	find a patch, make this one a favourite, load any
Alt+1, 2, 3 and Alt+S	choose the oscillator, and the other scene
Ctrl+R, Ctrl+L	record, and keep the last minute
Alt+V, Alt+U	switch to the patch’s other version, and mutate it
Ctrl+period	silence everything`, studio.Answer{Label: "Close"})
}
