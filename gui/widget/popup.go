package widget

import (
	"fmt"
	"slices"
	"time"

	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// Popup is a menu or a dialog. It lies above the page, and the topmost one takes all input.
type Popup struct {
	// Widgets makes its content within the window. It is called again after Rebuild, and when the
	// window's size or skin changes. IDs and groups need be unique only within the popup.
	Widgets func(window paint.Rect, theme *skins.Theme) []*Widget
	// Modal dims the window and ignores a click outside. Any other popup closes on such a click.
	Modal bool
	// Key gets the keys that the focused widget leaves. It may be nil.
	Key func(Key)
	// Tick is called before each frame is painted. It may be nil.
	Tick func()

	prefix     string // of its widgets' IDs
	widgets    []*Widget
	focusBelow string // the ID of the widget that gets the focus back
}

// Open shows a popup, and focuses the first of its widgets that takes keys.
func (t *Tree) Open(p *Popup) {
	t.Release(Pointer{Point: t.pointer, Button: t.pressed.Button})
	t.popupsOpened++
	p.prefix = fmt.Sprint("popup", t.popupsOpened, ".")
	if t.focused != nil {
		p.focusBelow = t.focused.ID
	}
	t.popups, t.bubble = append(t.popups, p), bubble{}
	t.Rebuild(p)
}

// Dismiss takes a popup away, if it is open, and gives the focus back.
func (t *Tree) Dismiss(p *Popup) {
	i := slices.Index(t.popups, p)
	if i < 0 {
		return
	}
	t.popups = slices.Delete(t.popups, i, i+1)
	if i < len(t.popups) {
		t.popups[i].focusBelow = p.focusBelow
	} else {
		t.focused = t.Find(p.focusBelow)
	}
	t.pressAt = time.Time{} // the next press is on something else, so it is no double click
	t.compose()
}

// DismissAll takes every popup away.
func (t *Tree) DismissAll() {
	for t.Covered() {
		t.Dismiss(t.topPopup())
	}
}

// Covered reports whether a popup is open.
func (t *Tree) Covered() bool { return len(t.popups) > 0 }

// Asking reports whether a modal popup is open.
func (t *Tree) Asking() bool {
	return slices.ContainsFunc(t.popups, func(p *Popup) bool { return p.Modal })
}

func (t *Tree) topPopup() *Popup {
	if !t.Covered() {
		return nil
	}
	return t.popups[len(t.popups)-1]
}

// Rebuild makes a popup's widgets anew.
func (t *Tree) Rebuild(p *Popup) {
	p.widgets = append([]*Widget{t.backdrop(p)}, p.Widgets(t.bounds, &t.skin.Theme)...)
	for _, w := range p.widgets {
		w.ID, w.Group, w.popup = p.prefix+w.ID, p.prefix+w.Group, p
	}
	t.compose()
}

// FocusIn gives the keys to the widget that a popup has made with an ID.
func (t *Tree) FocusIn(p *Popup, id string) {
	if w := t.Find(p.prefix + id); w != nil {
		t.Focus(w)
	}
}

// backdrop lies between a popup and all that is below it.
func (t *Tree) backdrop(p *Popup) *Widget {
	w := &Widget{ID: "backdrop", Rect: t.bounds}
	if p.Modal {
		shade := paint.Color{A: 70}
		if t.skin.Theme.Dark {
			shade.A = 140
		}
		w.View = Still(func(s *paint.Surface) { s.Fill(w.Rect, shade) })
	}
	return w
}

// Card returns the ground of a popup: its edge with a shadow, and the face that takes the pointer.
// The edge is slow to paint, so it lies below the opaque face, where changes inside do not reach it.
func Card(id string, r paint.Rect, ground paint.Color, theme *skins.Theme) (edge, face *Widget) {
	const radius, blur, drop = 6, 12, 3
	shadow := paint.Color{A: 60}
	if theme.Dark {
		shadow.A = 160
	}
	edge = &Widget{ID: id + ".edge", Rect: r.Inset(-blur, -blur-drop)}
	edge.View = Still(func(s *paint.Surface) {
		s.Shadow(r.Move(0, drop), radius, blur, shadow)
		s.FillRound(r, radius, ground)
		s.StrokeRound(r, radius, 1, theme.Track)
	})
	face = &Widget{ID: id, Rect: r, Opaque: r.Inset(3, 3), Press: func(Pointer) Drag { return Drag{} }}
	face.View = Still(func(s *paint.Surface) { s.Fill(face.Opaque, ground) })
	return edge, face
}

// WindowMargin is the least room between a popup and the window's edge.
const WindowMargin = 4

// KeepInside moves a rectangle as little as it takes to lie within the window's margins.
func KeepInside(r, window paint.Rect) paint.Rect {
	room := window.Inset(WindowMargin, WindowMargin)
	r.X = float32(int(max(min(r.X, room.Right()-r.W), room.X)))
	r.Y = float32(int(max(min(r.Y, room.Bottom()-r.H), room.Y)))
	return r
}

// Hang places a rectangle of a size below and to the right of a point, or above it if only that fits.
func Hang(at paint.Point, width, height float32, window paint.Rect) paint.Rect {
	const gap = 2
	r := paint.R(at.X, at.Y+gap, width, height)
	above := at.Y - gap - height
	if r.Bottom() > window.Bottom()-WindowMargin && above >= WindowMargin {
		r.Y = above
	}
	return KeepInside(r, window)
}
