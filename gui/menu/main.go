package menu

import (
	"fmt"
	"slices"
	"strings"

	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/skins"
)

// Main is the main menu. It has few enough lines for the smallest window.
func Main(s *studio.Studio) []Item {
	return hostless(s, join(
		[]Item{
			submenu("Patch", join(patchFiles(s), patchFinding(s))...),
			submenu("Stage", stage(s)...),
			action(strings.TrimSpace("Undo "+s.UndoName()), s.Undo).If(s.UndoName() != "").KeyedAs(s.Shortcut(studio.UndoCommand)),
			action(strings.TrimSpace("Redo "+s.RedoName()), s.Redo).If(s.RedoName() != "").KeyedAs(s.Shortcut(studio.RedoCommand)),
		},
		[]Item{submenu("View", views(s)...).If(len(s.Views) > 0), submenu("Editors", Editors(s)...), submenu("Tools", tools(s)...)},
		[]Item{
			action("Audio and MIDI Devices…", s.UI.ShowDevices).KeyedAs(s.Shortcut(studio.DevicesCommand)), submenu("MIDI", midi(s)...),
			submenu("Tempo", Tempo(s)...), submenu("Tuning", Tuning(s)...), submenu("OSC", oscPorts(s)...).If(s.HasOSC()),
		},
		[]Item{
			submenu("Skin", skinList(s)...), submenu("Window", hostless(s, window(s), "Full Screen")...),
			action("Preferences…", s.UI.ShowPreferences).KeyedAs(s.Shortcut(studio.PreferencesCommand)),
			action("Shortcuts…", s.UI.ShowShortcuts).KeyedAs(s.Shortcut(studio.ShortcutsCommand)),
		},
		[]Item{
			submenu("Help", help(s)...),
			action("Quit", s.Quit).KeyedAs(s.Shortcut(studio.QuitCommand)),
		}), "Audio and MIDI Devices…", "Tempo", "OSC", "Quit")
}

// hostless leaves out of a plug-in's menu the items, given by their labels, that are the host's business.
func hostless(s *studio.Studio, items []Item, labels ...string) []Item {
	return slices.DeleteFunc(items, func(item Item) bool { return !s.Standalone() && slices.Contains(labels, item.Label) })
}

func views(s *studio.Studio) []Item {
	view := func(v *studio.View, name string) Item {
		return check(name, s.View() == v, func() { s.ShowView(v) }).KeyedAs(s.Shortcut(studio.ViewCommand(v)))
	}
	items := []Item{view(nil, studio.EditView)}
	for _, v := range s.Views {
		items = append(items, view(v, v.Name))
	}
	return items
}

// Editors lists what the dock can show.
func Editors(s *studio.Studio) (items []Item) {
	for _, e := range s.Editors {
		if e.Button != studio.ImportButton && e.Button != studio.ManualEntry { // a file opens the one, and Help the other
			items = append(items, editorItem(s, e).If(s.Applies(e)))
		}
	}
	return join(items, []Item{
		check("Show the Dock", s.Docked() != nil, s.ToggleDock).KeyedAs(s.Shortcut(studio.DockCommand)),
	})
}

// Tab is the menu of an editor's tab.
func Tab(s *studio.Studio, e *studio.Editor) []Item {
	return hostless(s, []Item{
		action("Tear Out", func() { s.TearOut(e) }).KeyedAs(s.Shortcut(studio.TearCommand)),
		action("Close", func() { s.CloseEditor(e) }).If(s.EditorOpen(e)),
	}, "Tear Out")
}

func editorItem(s *studio.Studio, e *studio.Editor) Item {
	return check(e.Name, s.EditorShown(e), func() { s.ToggleEditor(e) }).KeyedAs(s.Shortcut(studio.EditorCommand(e)))
}

// opener returns the item that opens the editor for a button, or a separator if there is none.
func opener(s *studio.Studio, button string) Item {
	if e := s.EditorFor(button); e != nil {
		return editorItem(s, e)
	}
	return separator
}

func window(s *studio.Studio) []Item {
	return []Item{
		submenu("Zoom", Zoom(s)...),
		check("Full Screen", s.FullScreen, s.ToggleFullScreen).KeyedAs(s.Shortcut(studio.FullScreenCommand)),
		check("Keyboard", !s.Settings.HideKeyboard, s.ToggleKeyboard).KeyedAs(s.Shortcut(studio.KeyboardCommand)),
	}
}

// Zoom is the menu of the window's size.
func Zoom(s *studio.Studio) (items []Item) {
	for _, percent := range s.Zooms() {
		items = append(items, check(fmt.Sprint(percent, " %"), percent == s.Zoom(), func() { s.SetZoom(percent) }))
	}
	return append(items, separator,
		action("Largest That Fits", func() { s.SetZoom(studio.MaxZoom) }).If(s.Standalone()),
		action("Larger", func() { s.StepZoom(1) }).If(s.Zoom() < studio.MaxZoom).KeyedAs(s.Shortcut(studio.LargerCommand)),
		action("Smaller", func() { s.StepZoom(-1) }).If(s.Zoom() > studio.MinZoom).KeyedAs(s.Shortcut(studio.SmallerCommand)))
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
		action("Reload", func() { s.LoadSkin(s.SkinName()) }).If(s.Skin.Path != "").KeyedAs(s.Shortcut(studio.ReloadSkinCommand)),
		showFolder(s, settings.Skins),
	})
}
