package studio

import (
	"slices"

	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// Editor is what the dock shows: an editor, an analyser or a browser of wavetables. It gets a tab,
// an entry in the main menu, its shortcut and its button.
type Editor struct {
	Name string
	// Tab, if not empty, is a short name under which it has a tab even while it is closed.
	Tab string
	// Home marks the one that the dock shows while no other is open.
	Home bool
	// Height, if not 0, is all that it needs. The home editor then gets the rest of the dock.
	Height float32
	// Button is the page's control that opens it, such as "filter.filter_preview", or one of the
	// constants. A control for which there is no editor is left off the page. It may be empty.
	Button   string
	Shortcut widget.Key // unless the user has chosen another
	// Applies reports whether there is anything to edit, such as an MSEG in the LFO panel.
	// The editor closes when there is not. Nil means always.
	Applies func(*Studio) bool
	// Widgets makes its content, within area. It is called again when the window's size or the
	// selection changes, and after Rearrange. The first that takes keys gets the focus when the editor
	// opens. The area may be as narrow as 440 units, or as low as 280, but not both.
	Widgets func(s *Studio, tree *widget.Tree, area paint.Rect) []*widget.Widget
	// Closing may ask a question before the user closes the editor or quits, and calls then to go
	// on. It may be nil.
	Closing func(s *Studio, then func())
}

// The buttons that an Editor can have, besides those that analyse filters and waveshapers.
const (
	LFOButton    = "lfo.mseg_editor"
	MeterButton  = "controls.vu_meter"
	ListButton   = "modulation.list"
	TuningEntry  = "menu.tuning"
	ArpButton    = "bar.arpeggiator"
	SceneEntry   = "menu.scene"
	MutateButton = "bar.mutations"
	// These are entries of the wavetable's menu, but for the last, which a WAV file opens.
	TablesButton = "osc.table.browser"
	ScriptButton = "osc.table.script"
	DrawButton   = "osc.table.draw"
	ImportButton = "osc.table.import"
)

// Applies reports whether an editor has anything to edit.
func (s *Studio) Applies(e *Editor) bool { return e.Applies == nil || e.Applies(s) }

// EditorFor returns the editor that a button opens now, or nil.
func (s *Studio) EditorFor(button string) *Editor {
	for _, e := range s.Editors {
		if e.Button == button && s.Applies(e) {
			return e
		}
	}
	return nil
}

// EditorOpen reports whether an editor is open. It may lie behind another.
func (s *Studio) EditorOpen(e *Editor) bool { return slices.Contains(s.open, e) }

// EditorShown reports whether an editor has been opened, and is in front or has a window of its own.
func (s *Studio) EditorShown(e *Editor) bool {
	return s.Torn(e) || s.view == nil && s.EditorOpen(e) && s.Docked() == e
}

// OpenEditors returns the editors that are open in the dock, the one in front last.
func (s *Studio) OpenEditors() []*Editor {
	s.open = slices.DeleteFunc(s.open, func(e *Editor) bool { return !s.Applies(e) })
	return s.open
}

// ToggleEditor shows an editor, or closes it if it is in front. One in a window of its own is raised.
func (s *Studio) ToggleEditor(e *Editor) {
	if s.EditorShown(e) && !s.Torn(e) {
		s.CloseEditor(e)
	} else {
		s.ShowEditor(e)
	}
}

// CloseEditor closes an editor, once it has had its question answered.
func (s *Studio) CloseEditor(e *Editor) {
	s.settle([]*Editor{e}, func() { s.open, s.torn = without(s.open, e), without(s.torn, e) })
}

// ShowEditor opens an editor, which may be nil, or brings it to the front with new widgets. Those
// that always have a tab need not stay open behind it.
func (s *Studio) ShowEditor(e *Editor) {
	if e == nil {
		return
	}
	s.Rearrange()
	if s.Torn(e) {
		s.Raise = e
		return
	}
	s.open = append(slices.DeleteFunc(s.open, func(open *Editor) bool { return open == e || open.Tab != "" && e.Tab != "" }), e)
	s.view = nil
}

// settle lets each of some editors, open or not, ask its closing question, and then goes on.
func (s *Studio) settle(editors []*Editor, then func()) {
	if i := slices.IndexFunc(editors, func(e *Editor) bool { return e.Closing != nil }); i >= 0 {
		editors[i].Closing(s, func() { s.settle(editors[i+1:], then) })
	} else {
		then()
	}
}

// Rearrange has the widgets of the editors and views made anew, as when one turns to another tab.
func (s *Studio) Rearrange() { s.layout++ }

// Layout returns a number that Rearrange changes.
func (s *Studio) Layout() int { return s.layout }
