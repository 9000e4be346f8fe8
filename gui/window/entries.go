package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/surgego/surgego/gui/widget"
)

// enter does the work of a call from Fyne, under the instrument's lock. Every call that reaches the
// front or the studio is in this file, and goes through here. A panic ends only that call.
func (w *Window) enter(work func()) {
	if w.entered { // Fyne calls back from within our own calls, as when a closing window loses the focus
		work()
		return
	}
	w.entered = true
	defer func() { w.entered = false }()
	w.instrument.Do(func() {
		if !w.guard(work) {
			w.letGo()
		}
	})
}

func (w *Window) frame() {
	if w.closed.Load() { // Fyne ticks on after GLFW has freed the window
		return
	}
	w.surface.takeKeys(w.fyne.Canvas())
	w.enter(w.drawOrMend)
}

// Later runs f on the window's goroutine. Any goroutine may call it.
func (w *Window) Later(f func()) {
	fyne.Do(func() {
		if w.closed.Load() { // Fyne's loop has ended, and it would run f on the caller's goroutine
			return
		}
		w.enter(func() {
			f()
			w.front.Touch()
		})
	})
}

func (w *Window) drop(at fyne.Position, items []fyne.URI) {
	w.enter(func() {
		paths := make([]string, len(items))
		for i, item := range items {
			paths[i] = item.Path()
		}
		w.surface.attend()
		w.front.Drop(paths, w.surface.point(at))
	})
}

// askToClose puts the question of unsaved edits in the place of whatever is open.
func (w *Window) askToClose() {
	if w.failedFrames >= giveUp { // no question would show, and the edits are kept
		w.Close()
		return
	}
	w.enter(func() {
		w.surface.attend()
		w.front.Tree.DismissAll()
		w.studio.Quit()
	})
}

// askToCloseTorn closes an editor with its window, once it has had its question answered.
func (w *Window) askToCloseTorn(t *tornWindow) {
	t.surface.input(func() {
		t.Tree.DismissAll()
		w.studio.CloseEditor(t.Editor)
	})
}

// input is enter for a click or a key, whose questions belong in the same window.
func (s *surface) input(work func()) {
	s.enter(func() {
		s.attend()
		work()
	})
}

// The surface takes all input, and hands it to the front.
var _ interface {
	desktop.Mouseable
	desktop.Hoverable
	desktop.Keyable
	fyne.Draggable
	fyne.Scrollable
	fyne.Shortcutable
	fyne.Tabbable
} = (*surface)(nil)

func (s *surface) MouseDown(e *desktop.MouseEvent) { s.input(func() { s.content.Press(s.clicked(e)) }) }
func (s *surface) MouseUp(e *desktop.MouseEvent) {
	s.input(func() { s.content.Widgets().Release(s.clicked(e)) })
}
func (s *surface) MouseIn(e *desktop.MouseEvent)    { s.move(e.Position) }
func (s *surface) MouseMoved(e *desktop.MouseEvent) { s.move(e.Position) }
func (s *surface) MouseOut()                        { s.enter(s.content.Widgets().Leave) }

// Being draggable, the surface keeps the pointer when it leaves the window.
func (s *surface) Dragged(e *fyne.DragEvent) { s.move(e.Position) }
func (s *surface) DragEnd()                  {}

func (s *surface) move(to fyne.Position) {
	move := func() { s.content.Widgets().Move(s.moved(to)) }
	if s.content.Widgets().Dragging() {
		s.input(move)
	} else {
		s.enter(move)
	}
}

func (s *surface) Scrolled(e *fyne.ScrollEvent) {
	if turn := notches(e); turn != 0 {
		s.input(func() { s.content.Widgets().Wheel(s.moved(e.Position), turn) })
	}
}

func (s *surface) AcceptsTab() bool { return true }
func (s *surface) FocusGained()     { s.hasKeys = true }
func (s *surface) FocusLost() {
	s.hasKeys = false
	s.enter(s.content.Suspend)
}

func (s *surface) TypedRune(r rune) { s.input(func() { s.content.Type(r) }) }

func (s *surface) TypedKey(e *fyne.KeyEvent) {
	s.input(func() { s.content.Key(widget.Key{Name: keyName(e.Name), Mods: heldMods()}) })
}

func (s *surface) TypedShortcut(shortcut fyne.Shortcut) {
	if k, known := shortcutKey(shortcut, s.lastKeyDown); known {
		s.input(func() { s.content.Key(k) })
	}
}

func (s *surface) KeyDown(e *fyne.KeyEvent) {
	s.lastKeyDown = playedKey(e)
	s.enter(func() { s.content.KeyDown(playedKey(e), heldMods()) })
}
func (s *surface) KeyUp(e *fyne.KeyEvent) { s.enter(func() { s.content.KeyUp(playedKey(e)) }) }
