package menu

import (
	"fmt"
	"slices"
	"strings"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/skins"
)

// Main is the main menu. It has few enough lines for the smallest window.
func Main(s *studio.Studio) []Item {
	ringOut := option(s, "Let Notes Ring Out When the Patch Changes", false, func(o *synth.Options) *bool { return &o.CutAtPatchChange })
	return hostless(s, join(
		[]Item{
			submenu("Patch", join(patchFiles(s), patchFinding(s), []Item{ringOut})...),
			submenu("Stage", stage(s)...),
			action(strings.TrimSpace("Undo "+s.UndoName()), s.Undo).If(s.UndoName() != "").Keyed("Z", widget.Ctrl),
			action(strings.TrimSpace("Redo "+s.RedoName()), s.Redo).If(s.RedoName() != "").Keyed("Y", widget.Ctrl),
		},
		[]Item{submenu("View", views(s)...).If(len(s.Views) > 0), submenu("Editors", Editors(s)...), submenu("Tools", tools(s)...)},
		[]Item{
			action("Audio and MIDI Devices…", s.UI.ShowDevices), submenu("MIDI", midi(s)...),
			submenu("Tempo", Tempo(s)...), submenu("Tuning", Tuning(s)...), submenu("OSC", oscPorts(s)...).If(s.HasOSC()),
		},
		[]Item{submenu("Skin", skinList(s)...), submenu("Window", hostless(s, window(s), "Full Screen")...)},
		[]Item{
			action("Messages…", s.ShowMessages), action("Keys and Gestures…", func() { Help(s) }).Keyed("F1", 0),
			action("Quit", s.Quit).Keyed("Q", widget.Ctrl),
		}), "Audio and MIDI Devices…", "Tempo", "OSC", "Quit")
}

// hostless leaves out of a plug-in's menu the items, given by their labels, that are the host's business.
func hostless(s *studio.Studio, items []Item, labels ...string) []Item {
	return slices.DeleteFunc(items, func(item Item) bool { return !s.Standalone() && slices.Contains(labels, item.Label) })
}

func views(s *studio.Studio) []Item {
	view := func(v *studio.View, name string, shortcut widget.Key) Item {
		return check(name, s.View() == v, func() { s.ShowView(v) }).Keyed(shortcut.Name, shortcut.Mods)
	}
	items := []Item{view(nil, studio.EditView, studio.EditShortcut)}
	for _, v := range s.Views {
		items = append(items, view(v, v.Name, v.Shortcut))
	}
	return items
}

// Editors lists what the dock can show, and says where the dock is.
func Editors(s *studio.Studio) (items []Item) {
	for _, e := range s.Editors {
		if e.Button != studio.ImportButton { // a file opens that one
			items = append(items, editorItem(s, e).If(s.Applies(e)))
		}
	}
	places := []string{"", studio.DockBeside, studio.DockUnder}
	place := widget.Choose([]string{"Where It Fits Best", "Beside the Page", "Under the Page"}, slices.Index(places, s.Settings.DockPlace),
		func(i int) { s.PlaceDock(places[i]) })
	return join(items, []Item{
		check("Show the Dock", s.Docked() != nil, s.ToggleDock).Keyed("H", widget.Alt), submenu("Place of the Dock", place...),
	})
}

func editorItem(s *studio.Studio, e *studio.Editor) Item {
	return check(e.Name, s.EditorShown(e), func() { s.ToggleEditor(e) }).Keyed(e.Shortcut.Name, e.Shortcut.Mods)
}

// opener returns the item that opens the editor for a button, or a separator if there is none.
func opener(s *studio.Studio, button string) Item {
	if e := s.EditorFor(button); e != nil {
		return editorItem(s, e)
	}
	return separator
}

func window(s *studio.Studio) []Item {
	speeds := []int{100, 70, 30}
	return []Item{
		submenu("Zoom", Zoom(s)...),
		check("Full Screen", s.FullScreen, s.ToggleFullScreen).Keyed("F11", 0),
		submenu("Slider Speed", widget.Choose([]string{"With the Pointer", "Medium", "Slow"}, slices.Index(speeds, s.Settings.DragPercent),
			func(i int) { s.Settings.DragPercent = speeds[i] })...),
		check("Keyboard", !s.Settings.HideKeyboard, s.ToggleKeyboard).Keyed("K", widget.Alt),
	}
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
	for _, folder := range []string{file.Below(s.Sources.Surge.Factory, "skins"), file.Below(s.Sources.Surge.User, "Skins")} {
		if folder == "" {
			continue
		}
		for _, entry := range skins.Find(folder) {
			installed = widget.Grouped(installed, "Surge XT", wear(entry.Name, entry.Path))
		}
	}
	if path := s.Skin.Path; path != "" && !within(settings.Skins.Path(), path) {
		installed = append(installed, action("Install “"+s.Skin.Name+"”", s.InstallSkin))
	}
	return join([]Item{wear("Dark", studio.DarkSkin), wear("Light", studio.LightSkin), wear("High Contrast", studio.HighContrastSkin)}, installed, []Item{
		browse(s, studio.Skins, s.LoadSkin),
		action("Reload", func() { s.LoadSkin(s.SkinName()) }).If(s.Skin.Path != "").Keyed("F5", 0),
		showFolder(s, settings.Skins),
	})
}
