package widget

import (
	"slices"
	"time"

	"github.com/surgego/surgego/skins/paint"
)

const (
	doubleClickTime  = 350 * time.Millisecond
	doubleClickReach = 3
)

// Tree is all widgets of a window, from the lowest to the topmost.
type Tree struct {
	// ShowMenu opens a menu with its top left corner at a point. A test may replace it, to
	// look at the items.
	ShowMenu func(items []Item, at paint.Point)
	// Now is the clock, which tests replace.
	Now func() time.Time
	// Clipboard is where text is copied to.
	Clipboard Clipboard
	// MenuFooter, unless it is nil, returns the items that end the own menu of one of the page's widgets.
	MenuFooter func(*Widget) []Item
	Habits

	page         []*Widget
	popups       []*Popup
	popupsOpened int
	widgets      []*Widget // the page's, and then each popup's

	pointer paint.Point
	inside  bool
	hovered *Widget

	focused   *Widget
	showFocus bool // the keys have been used since the last click
	spaceUsed bool // Space has moved the focus, so its character must not be typed there

	dragged *Widget
	drag    Drag
	pressed Pointer
	pressAt time.Time
	strayed bool // the pointer has left the place of the press

	bubble bubble
	screen
}

// NewTree returns an empty tree.
func NewTree() *Tree {
	t := &Tree{Now: time.Now, Clipboard: new(ownClipboard)}
	t.ShowMenu = t.showMenu
	return t
}

// Set replaces the page's widgets. Those that look as their namesakes did are not painted again.
func (t *Tree) Set(page []*Widget) {
	t.page = page
	t.compose()
}

// compose puts the page and the popups together, and carries the focus and a drag over by ID.
func (t *Tree) compose() {
	widgets := slices.Clone(t.page)
	for _, p := range t.popups {
		widgets = append(widgets, p.widgets...)
	}
	gone := make(map[string]*Widget, len(t.widgets))
	for _, w := range t.widgets {
		gone[w.ID] = w
	}
	for _, w := range widgets {
		if old := gone[w.ID]; old != nil && old.Rect == w.Rect && w.View != nil {
			w.View.inherit(old.View)
			delete(gone, w.ID)
		}
	}
	for _, w := range gone {
		if w.View != nil {
			t.damage(w.Rect)
		}
	}
	t.widgets, t.stale = widgets, true
	for _, held := range []**Widget{&t.focused, &t.dragged, &t.bubble.of} {
		if *held != nil {
			*held = t.Find((*held).ID)
		}
	}
	if t.focused != nil && t.focused.Key == nil { // its namesake took keys, and it does not
		t.focused = nil
	}
	if t.Covered() && (t.focused == nil || t.focused.popup != t.topPopup()) {
		t.moveFocus(1, false)
	}
	t.hover()
	t.dropStrayBubble()
}

// dropStrayBubble hides a tip whose widget has neither the pointer nor the focus any more, as when
// something has opened over it.
func (t *Tree) dropStrayBubble() {
	if w := t.bubble.of; w != t.hovered && (w != t.focused || !t.showFocus) {
		t.bubble = bubble{}
	}
}

// Widgets returns the widgets. The caller must not change the list.
func (t *Tree) Widgets() []*Widget { return t.widgets }

// Find returns the widget with an ID, or nil.
func (t *Tree) Find(id string) *Widget {
	if i := slices.IndexFunc(t.widgets, func(w *Widget) bool { return w.ID == id }); i >= 0 {
		return t.widgets[i]
	}
	return nil
}

// At returns the topmost widget that takes the pointer at a point, or nil.
func (t *Tree) At(p paint.Point) *Widget {
	for _, w := range slices.Backward(t.widgets) {
		if w.popup == t.topPopup() && w.takesPointer() && w.Area().Contains(p) {
			return w
		}
	}
	return nil
}

// Hovered returns the widget under the pointer or being dragged, or nil.
func (t *Tree) Hovered() *Widget { return t.hovered }

// Focused returns the widget that takes the keys, or nil.
func (t *Tree) Focused() *Widget { return t.focused }

// Focus gives a widget the keys. One that lies under a popup gets them when that closes.
// One that takes no keys is ignored.
func (t *Tree) Focus(w *Widget) {
	if w != nil && w.Key == nil {
		return
	}
	if w == nil || w.popup == t.topPopup() {
		t.focused, t.stale = w, true
		t.dropStrayBubble()
		return
	}
	if above := slices.Index(t.popups, w.popup) + 1; above < len(t.popups) {
		t.popups[above].focusBelow = w.ID
	}
}

// enter focuses a widget as the keys do.
func (t *Tree) enter(w *Widget) {
	t.focused = w
	if w.OnFocus != nil {
		w.OnFocus()
	}
}

// Dragging reports whether a widget is following the pointer.
func (t *Tree) Dragging() bool { return t.drag.Move != nil || t.drag.End != nil }

func (t *Tree) hover() {
	w := t.dragged
	if !t.Dragging() && t.inside {
		w = t.At(t.pointer)
	}
	if t.hovered != nil {
		t.hovered.Hover = false
	}
	if w != nil {
		w.Hover, w.Pointer = true, t.pointer
	}
	t.hovered, t.stale = w, true
}

// Move tells the tree where the pointer is.
func (t *Tree) Move(p Pointer) {
	t.pointer, t.inside = p.Point, true
	t.strayed = t.strayed || !t.nearPress(p.Point)
	if t.drag.Move != nil {
		t.drag.Move(p)
	}
	before := t.hovered
	t.hover()
	if t.Dragging() {
		return
	}
	if t.HideTips {
		t.dropStrayBubble()
	} else if t.hovered != before || t.bubble.waiting(t.Now()) {
		t.bubble.afterPause(t.hovered, t.Now())
	}
	if t.hovered != nil && t.hovered.Over != nil {
		t.hovered.Over(p)
	}
}

// Leave tells the tree that the pointer has gone, and ends a drag.
func (t *Tree) Leave() {
	t.Release(Pointer{Point: t.pointer, Button: t.pressed.Button})
	t.inside, t.bubble = false, bubble{}
	t.hover()
}

// Press tells the tree that a button went down. It works out Double itself.
func (t *Tree) Press(p Pointer) {
	if t.Dragging() {
		return
	}
	now := t.Now()
	p.Double = p.Button == t.pressed.Button && !t.pressed.Double && now.Sub(t.pressAt) < doubleClickTime && t.nearPress(p.Point)
	t.strayed = false
	t.pressed, t.pressAt, t.pointer, t.inside = p, now, p.Point, true
	t.showFocus, t.bubble = false, bubble{}
	t.hover()
	w := t.hovered
	if w == nil {
		if t.Covered() && !t.topPopup().Modal {
			t.Dismiss(t.topPopup())
		}
		return
	}
	if w.Key != nil {
		t.focused = w
	}
	switch {
	case p.Button == Left && w.Press != nil:
		t.follow(w, w.Press(p))
	case p.Button == Right && w.RightPress != nil:
		t.follow(w, w.RightPress(p))
	case p.Button == Right && w.Menu != nil:
		t.follow(w, Drag{End: func(Pointer) { t.showMenuOf(w, p.Point) }})
		t.bubble = bubble{}
	}
}

func (t *Tree) nearPress(p paint.Point) bool {
	return paint.Around(t.pressed.Point, 2*doubleClickReach, 2*doubleClickReach).Contains(p)
}

func (t *Tree) follow(w *Widget, drag Drag) {
	t.drag = drag
	if t.Dragging() {
		t.dragged = w
		t.bubble.readout(w, t.Now(), time.Hour)
	}
}

// Release tells the tree that a button went up.
func (t *Tree) Release(p Pointer) {
	if !t.Dragging() || p.Button != t.pressed.Button {
		return
	}
	end := t.drag.End
	t.drag, t.dragged, t.bubble = Drag{}, nil, bubble{}
	t.Carry(paint.Rect{}, nil)
	if end != nil {
		end(p)
	}
	t.hover()
}

// Wheel tells the tree that the wheel turned; up is positive.
func (t *Tree) Wheel(p Pointer, notches float32) {
	if w := t.At(p.Point); w != nil && w.Wheel != nil && !t.Dragging() {
		t.pointer, t.inside = p.Point, true
		t.hover()
		w.Wheel(p, notches)
		t.bubble.readout(w, t.Now(), readoutTime)
		t.stale = true
	}
}

// Key gives a key to the focused widget, or moves the focus. It reports whether the key was used,
// which it always is while a popup is open.
func (t *Tree) Key(k Key) bool {
	t.spaceUsed = false
	if t.Dragging() {
		return false
	}
	w, showsBubble := t.focused, true
	switch {
	case t.Typing() && w.Key(k):
		showsBubble = false
	case k == Key{KeyTab, 0}:
		t.moveFocus(1, false)
	case k == Key{KeyTab, Shift}:
		t.moveFocus(-1, false)
	case k == Key{".", Alt}:
		t.moveFocus(1, true)
	case k == Key{",", Alt}:
		t.moveFocus(-1, true)
	case w != nil && (k.Name == KeyMenu || k == Key{"F10", Shift}) && w.Menu != nil:
		showsBubble = false
		t.showMenuOf(w, w.Area().At(0, 1))
	case w != nil && !t.Typing() && w.Key(k):
		showsBubble = w.Readout && !k.Activates()
	case t.Covered():
		showsBubble = false
		if p := t.topPopup(); p.Key != nil {
			p.Key(k)
		}
	default:
		t.bubble = bubble{} // a shortcut may open something in its place
		return false
	}
	t.spaceUsed = k.Name == KeySpace && t.focused != w
	t.showFocus, t.stale, t.bubble = true, true, bubble{}
	if showsBubble {
		t.bubble = bubble{of: t.focused, from: t.Now(), until: t.Now().Add(2 * readoutTime)}
	}
	return true
}

// Typing reports whether the focused widget takes text.
func (t *Tree) Typing() bool { return t.focused != nil && t.focused.Type != nil }

// Type gives a character to the focused widget, if it takes text.
func (t *Tree) Type(r rune) {
	skip := t.spaceUsed && r == ' '
	t.spaceUsed = false
	if t.Typing() && !skip {
		t.focused.Type(r)
		t.stale = true
	}
}

// Blur takes the focus away.
func (t *Tree) Blur() {
	t.focused, t.showFocus, t.stale, t.bubble = nil, false, true, bubble{}
}

// moveFocus goes to the next or previous widget that takes keys, or to the first of such a group.
func (t *Tree) moveFocus(direction int, byGroup bool) {
	stops := slices.DeleteFunc(slices.Clone(t.widgets), func(w *Widget) bool { return w.Key == nil || w.popup != t.topPopup() })
	current := func(w *Widget) bool { return w == t.focused }
	if byGroup {
		stops = slices.CompactFunc(stops, func(a, b *Widget) bool { return a.Group == b.Group })
		current = func(w *Widget) bool { return t.focused != nil && w.Group == t.focused.Group }
	}
	if len(stops) == 0 {
		return
	}
	i := slices.IndexFunc(stops, current)
	if i < 0 && direction < 0 {
		i = 0
	}
	t.enter(stops[(i+direction+len(stops))%len(stops)])
}
