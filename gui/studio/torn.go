package studio

import (
	"maps"
	"slices"

	"github.com/surgego/surgego/resources/settings"
)

// tearing is the editors that have left the dock for windows of their own.
type tearing struct {
	torn []*Editor
	// Raise, unless it is nil, is a torn editor whose window is to come to the front. The window clears it.
	Raise *Editor
}

// TornEditors returns the editors that have windows of their own. They stay while they do not apply.
func (s *Studio) TornEditors() []*Editor { return s.torn }

// Torn reports whether an editor has a window of its own.
func (s *Studio) Torn(e *Editor) bool { return slices.Contains(s.torn, e) }

// TearOut gives an editor a window of its own. A plug-in has only the host's.
func (s *Studio) TearOut(e *Editor) {
	if s.Standalone() && !s.Torn(e) {
		s.open, s.torn = without(s.open, e), append(s.torn, e)
	}
}

// PutBack closes an editor's window, and shows the editor in the dock.
func (s *Studio) PutBack(e *Editor) {
	s.torn = without(s.torn, e)
	s.ShowEditor(e)
}

// ToggleTear puts back the torn editor that is the Subject, or else tears out the one that the dock shows.
func (s *Studio) ToggleTear() {
	if i := slices.IndexFunc(s.torn, func(e *Editor) bool { return e.Name == s.Subject }); i >= 0 {
		s.PutBack(s.torn[i])
	} else if e := s.Docked(); e != nil && s.view == nil {
		s.TearOut(e)
	}
}

// EditorWindow returns where an editor's own window last stood.
func (s *Studio) EditorWindow(e *Editor) settings.EditorWindow {
	return s.Settings.EditorWindows[e.Name]
}

// SetEditorWindow keeps the place of an editor's window for the next time.
func (s *Studio) SetEditorWindow(e *Editor, w settings.EditorWindow) {
	if w == s.EditorWindow(e) {
		return
	}
	windows := map[string]settings.EditorWindow{}
	maps.Copy(windows, s.Settings.EditorWindows)
	windows[e.Name], s.Settings.EditorWindows = w, windows
}

func without(editors []*Editor, e *Editor) []*Editor {
	return slices.DeleteFunc(slices.Clone(editors), func(other *Editor) bool { return other == e })
}
