package studio

import (
	"time"

	"github.com/surgego/surgego/patch/midimap"
)

// pressInWindow takes the buttons whose meaning depends on the window. A controller may have pressed
// one in the instrument's tick, so it waits for the window's goroutine.
func (s *Studio) pressInWindow(button midimap.Target) (done bool) {
	if time.Since(s.polledAt) > time.Second { // there are no frames, as while a plug-in's editor is closed
		return false
	}
	do, done := map[midimap.Target]func(){
		midimap.UndoButton:          s.Undo,
		midimap.RedoButton:          s.Redo,
		midimap.SaveButton:          s.Save,
		midimap.FavoriteButton:      func() { s.ToggleFavorite(s.Origin()) },
		midimap.NextTableButton:     func() { s.StepWavetable(1) },
		midimap.PreviousTableButton: func() { s.StepWavetable(-1) },
		midimap.EditViewButton:      func() { s.ShowView(nil) },
		midimap.BrowseViewButton:    func() { s.ShowView(s.ViewNamed(BrowseView)) },
		midimap.StageViewButton:     func() { s.ShowView(s.ViewNamed(StageView)) },
		midimap.FullScreenButton:    s.ToggleFullScreen,
	}[button]
	if done {
		s.InNextFrame(do)
	}
	return done
}

// ViewButton returns the button that shows a view.
func ViewButton(name string) (button midimap.Target, ok bool) {
	button, ok = map[string]midimap.Target{EditView: midimap.EditViewButton, BrowseView: midimap.BrowseViewButton, StageView: midimap.StageViewButton}[name]
	return button, ok
}
