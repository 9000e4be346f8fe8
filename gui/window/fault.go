package window

import (
	"errors"
	"runtime/debug"
	"sync/atomic"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/gui/front"
)

// displayLost is set when the connection to the display breaks. The call that noticed then panics,
// since it must not return, and that ends Run.
var displayLost atomic.Bool

var errDisplayLost = errors.New("the display has gone; any unsaved edits will be back at the next start")

// The steps that are taken while one frame after another fails.
const (
	renewWidgets = 1 + iota
	resetView
	giveUp // until the patch, or whatever is at fault, changes
)

// retryFrames is how often a window that has given up tries again.
const retryFrames = 60

// guard does work under the lock, and reports whether it got to its end. The instrument saves the
// edits and tells the user if it did not.
func (w *Window) guard(work func()) (returned bool) {
	returned = w.instrument.Guard("The window", func() {
		defer func() {
			if displayLost.Load() {
				_ = recover() // that is no bug to report
			}
		}()
		work()
	})
	if displayLost.Load() {
		panic(errDisplayLost)
	}
	return returned
}

// letGo ends whatever input was under way when a panic came: a drag, notes, menus and the focus.
func (w *Window) letGo() {
	tree := w.front.Tree
	for _, step := range []func(){tree.Leave, w.front.Suspend, tree.DismissAll, tree.Blur} {
		w.guard(step)
	}
	for _, t := range w.torn {
		for _, step := range []func(){t.Suspend, t.Tree.DismissAll, t.Tree.Blur} {
			w.guard(step)
		}
	}
}

// drawOrMend draws a frame. If that fails, it takes away more and more of what may be the cause.
func (w *Window) drawOrMend() {
	if w.failedFrames >= giveUp && w.failedFrames%retryFrames != 0 {
		w.failedFrames++
		return
	}
	if w.guard(w.update) {
		w.failedFrames = 0
		return
	}
	w.failedFrames++
	w.letGo()
	if w.failedFrames == resetView {
		w.studio.ResetView()
	}
	w.guard(w.newFront) // the old one was left in the middle of painting
	if w.failedFrames == giveUp {
		w.title = title{}
		w.fyne.SetTitle("surgego cannot draw its window, and plays on. See " + instrument.CrashReports.Path())
	}
}

func (w *Window) newFront() {
	w.closeAllTorn() // they belong to the old one
	w.front = front.New(w.studio)
	w.front.Tree.Clipboard = w.app.Clipboard()
	w.Dialogs, w.surface.content = w.front.Dialogs, w.front
}

// catchFatal turns a panic that has ended Fyne's loop into an error of one line. Defer it.
func (w *Window) catchFatal(err *error) {
	cause := recover()
	if cause == nil {
		return
	}
	w.closed.Store(true)
	if displayLost.Load() {
		*err = errDisplayLost
		return
	}
	stack := string(debug.Stack())
	w.instrument.Do(func() { *err = errors.New(w.instrument.Crashed("The window", cause, stack)) })
}
