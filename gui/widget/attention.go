package widget

import (
	"time"

	"github.com/surgego/surgego/skins/paint"
)

// longPressTime is how long a finger must rest on a control to open its menu.
const longPressTime = 700 * time.Millisecond

// Habits are the user's preferences for the pointer.
type Habits struct {
	HideTips       bool // a pointer at rest brings no bubble
	LongPressMenus bool
}

// Attended returns the widget that the user is at, or nil: the focused one if the keys were used
// last, and otherwise the one under the pointer.
func (t *Tree) Attended() *Widget {
	if t.focused != nil && (t.showFocus || t.hovered == nil) {
		return t.focused
	}
	return t.hovered
}

// showMenuOf opens a widget's own menu.
func (t *Tree) showMenuOf(w *Widget, at paint.Point) {
	items := w.Menu()
	if t.MenuFooter != nil && w.popup == nil && len(items) > 0 {
		items = append(items, t.MenuFooter(w)...)
	}
	t.ShowMenu(items, at)
}

// followLongPress opens the menu of a control that is held and has not been moved.
func (t *Tree) followLongPress() {
	w := t.dragged
	if !t.LongPressMenus || w == nil || w.Menu == nil || t.pressed.Button != Left || t.strayed || t.Now().Sub(t.pressAt) < longPressTime {
		return
	}
	t.Release(t.pressed)
	if !t.Covered() { // as it is after a button that opens a menu by itself
		t.showMenuOf(w, t.pressed.Point)
	}
}
