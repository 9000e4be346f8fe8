// Package widget is the small toolkit under all that the window shows. Its tree routes the pointer
// and the keys, keeps the focus, the value bubble, menus and other popups, repaints what changed,
// and tells what each widget is. It knows nothing of Fyne or of patches. Lengths are skin units.
package widget

import (
	"github.com/surgego/surgego/skins/paint"
)

// Mods are the modifier keys that are down. Ctrl stands for Cmd on macOS.
type Mods uint8

// The modifier keys.
const (
	Shift Mods = 1 << iota
	Ctrl
	Alt
)

// Has reports whether any of the keys is down.
func (m Mods) Has(keys Mods) bool { return m&keys != 0 }

// Button is a button of the mouse.
type Button uint8

// The buttons.
const (
	Left Button = iota
	Right
	Middle
)

// Pointer is an event of the mouse.
type Pointer struct {
	paint.Point
	Mods
	Button Button
	Double bool // the second press of a double click
}

// Key is a key stroke. Letters are named in upper case.
type Key struct {
	Name string
	Mods
}

// The names of keys that are not characters.
const (
	KeyUp     = "Up"
	KeyDown   = "Down"
	KeyLeft   = "Left"
	KeyRight  = "Right"
	KeyHome   = "Home"
	KeyEnd    = "End"
	KeyDelete = "Delete"
	KeyEnter  = "Enter"
	KeySpace  = "Space"
	KeyEscape = "Escape"
	KeyTab    = "Tab"
	KeyMenu   = "Menu"

	KeyBackspace = "BackSpace"
	KeyPageUp    = "Prior"
	KeyPageDown  = "Next"
)

// Rows returns how far down the key moves in a list of count rows, of which a page is in view.
// It is 0 for a key that does not move.
func (k Key) Rows(page, count int) int {
	return map[string]int{KeyUp: -1, KeyDown: 1, KeyPageUp: -page, KeyPageDown: page, KeyHome: -count, KeyEnd: count}[k.Name]
}

// Direction returns 1 for Up and Right, −1 for Down and Left, and 0 for any other key.
func (k Key) Direction() int {
	switch k.Name {
	case KeyUp, KeyRight:
		return 1
	case KeyDown, KeyLeft:
		return -1
	}
	return 0
}

// Activates reports whether the key presses a button.
func (k Key) Activates() bool { return k.Name == KeyEnter || k.Name == KeySpace }

// Drag follows the pointer from a press to its release. Either function may be nil.
type Drag struct{ Move, End func(Pointer) }

// Widget is a part of the window. Any of its functions may be nil.
type Widget struct {
	// ID is unique in a tree. A widget that replaces one with its ID inherits the focus.
	ID    string
	Group string     // Alt+. and Alt+, move the focus from group to group
	Rect  paint.Rect // what the View may paint
	Hit   paint.Rect // what takes the pointer and shows the focus, if not Rect
	View  View
	// Live marks a View that changes without an edit or input, such as a meter.
	Live bool
	// Opaque is a part of Rect that the View covers whole, so that nothing below it need be painted.
	Opaque paint.Rect

	// Role and Name say what it is. Every widget that takes the pointer or the keys has both.
	Role Role
	Name func() string
	// Value is what it holds, as text with its unit.
	Value func() string
	// Range is the same as a number, and SetValue, which needs a Range, changes that.
	Range    func() Range
	SetValue func(float32)
	State    func() State
	Caret    func() Caret         // of an entry
	Rows     func() Rows          // of a list
	RowText  func(row int) string // with Rows: what any row says
	Shortcut Key                  // does the same from anywhere

	Over       func(Pointer)      // the pointer moves over it, with no button down
	OnFocus    func()             // it gets the focus other than by a click
	Press      func(Pointer) Drag // of the left button
	RightPress func(Pointer) Drag // takes the place of Menu for the right button
	Wheel      func(at Pointer, notches float32)
	Key        func(Key) (used bool) // a widget that has one takes the focus
	Type       func(rune)            // with Key: while it has the focus, letters are text and play no notes
	Menu       func() []Item
	// Tip is the text of the bubble: a title, and lines below it.
	Tip func() string
	// Readout shows the bubble during every change, and not only after a pause of the pointer.
	Readout bool

	Hover   bool        // the pointer is over it, or drags it
	Pointer paint.Point // where, if Hover

	popup *Popup // nil on the page
}

// Area returns the part that takes the pointer.
func (w *Widget) Area() paint.Rect {
	if w.Hit.W > 0 {
		return w.Hit
	}
	return w.Rect
}

func (w *Widget) takesPointer() bool {
	return w.Press != nil || w.RightPress != nil || w.Wheel != nil || w.Menu != nil || w.Tip != nil
}

// Clicking makes the widget a button, for the pointer and the keys.
func (w *Widget) Clicking(do func(Mods)) *Widget {
	if w.Role == "" {
		w.Role = RoleButton
	}
	w.Press = func(p Pointer) Drag { do(p.Mods); return Drag{} }
	w.Key = func(k Key) bool {
		if k.Activates() {
			do(k.Mods)
		}
		return k.Activates()
	}
	return w
}

// Telling gives the widget a tip that never changes.
func (w *Widget) Telling(tip string) *Widget {
	w.Tip = func() string { return tip }
	return w
}

// View is the look of a widget. Make one with Show.
type View interface {
	// update reads the state, and reports whether it needs painting.
	update() bool
	paint(*paint.Surface)
	// inherit takes over what another view has painted.
	inherit(View)
}

// Show returns a view that draws a state, and again whenever the state changes. What draw paints
// must depend on nothing else but the skin.
func Show[T comparable](state func() T, draw func(*paint.Surface, T)) View {
	return &view[T]{state: state, draw: draw}
}

// Still returns a view that never changes.
func Still(draw func(*paint.Surface)) View {
	return Show(func() struct{} { return struct{}{} }, func(s *paint.Surface, _ struct{}) { draw(s) })
}

type view[T comparable] struct {
	state func() T
	draw  func(*paint.Surface, T)
	shown T
	valid bool
}

func (v *view[T]) update() bool {
	now := v.state()
	changed := !v.valid || now != v.shown
	v.shown, v.valid = now, true
	return changed
}

func (v *view[T]) paint(s *paint.Surface) { v.draw(s, v.shown) }

func (v *view[T]) inherit(from View) {
	if old, ok := from.(*view[T]); ok {
		v.shown, v.valid = old.shown, old.valid
	}
}

// Notches turns the fractions that a touchpad sends into whole steps of a wheel.
func Notches(step func(at Pointer, n int)) func(Pointer, float32) {
	var rest float32
	return func(at Pointer, notches float32) {
		rest += notches
		if n := int(rest); n != 0 {
			rest -= float32(n)
			step(at, n)
		}
	}
}
