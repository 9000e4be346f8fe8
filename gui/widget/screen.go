package widget

import (
	"image"
	"math"
	"slices"

	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// screen is the image of a tree, and what is out of date in it.
type screen struct {
	surface *paint.Surface
	bounds  paint.Rect
	skin    *skins.Skin

	stale            bool // any view may have changed
	version          int
	damaged, painted []image.Rectangle
	ring             paint.Rect // the focus, as painted
	note             note
	carried          paint.Rect
	drawCarried      func(*paint.Surface, paint.Rect)
}

// Resize gives the tree a new image of a size in units, with scale pixels to the unit, and
// the skin for its focus ring, bubble and popups.
func (t *Tree) Resize(width, height, scale float32, skin *skins.Skin) {
	pixels := func(units float32) int { return int(math.Round(float64(units * scale))) }
	t.surface = paint.New(image.NewRGBA(image.Rect(0, 0, pixels(width), pixels(height))), scale)
	t.bounds, t.skin, t.stale = paint.R(0, 0, width, height), skin, true
	t.damaged = append(t.damaged[:0], t.Image().Rect)
	for _, p := range t.popups {
		t.Rebuild(p)
	}
}

// Image returns what Paint has painted.
func (t *Tree) Image() *image.RGBA { return t.surface.Target() }

// Invalidate makes the next Paint look at every view.
func (t *Tree) Invalidate() { t.stale = true }

// Version rises with each Paint that follows an input or an edit.
func (t *Tree) Version() int { return t.version }

// Carry shows something above all widgets until the drag ends.
func (t *Tree) Carry(r paint.Rect, draw func(*paint.Surface, paint.Rect)) {
	t.damage(t.carried)
	t.damage(r)
	t.carried, t.drawCarried = r, draw
}

// damage marks an area for painting. Areas that overlap are joined, so no pixel is painted twice.
func (s *screen) damage(r paint.Rect) {
	if s.surface == nil {
		return
	}
	box := s.surface.Pixels(r).Intersect(s.surface.Target().Rect)
	for !box.Empty() {
		i := slices.IndexFunc(s.damaged, box.Overlaps)
		if i < 0 {
			s.damaged = append(s.damaged, box)
			return
		}
		box, s.damaged = box.Union(s.damaged[i]), slices.Delete(s.damaged, i, i+1)
	}
}

// Paint brings the image up to date, and returns the parts that it painted. They are valid until
// the next call.
func (t *Tree) Paint() []image.Rectangle {
	t.followLongPress()
	for _, p := range t.popups {
		if p.Tick != nil {
			p.Tick()
		}
	}
	for _, w := range t.widgets {
		if w.View != nil && (t.stale || w.Live) && w.View.update() {
			t.damage(w.Rect)
		}
	}
	t.updateRing()
	t.updateNote()
	if t.stale {
		t.version++
	}
	t.stale = false
	for _, box := range t.damaged {
		t.paintBox(box)
	}
	t.painted, t.damaged = t.damaged, t.painted[:0]
	return t.painted
}

// showsOwnFocus is true of a menu, which has its lit item, and of a dialog's field, which has its caret.
func (w *Widget) showsOwnFocus() bool {
	return w.Role == RoleMenu || w.Role == RoleMenuItem || w.Role == RoleEntry && w.popup != nil
}

func (t *Tree) updateRing() {
	var ring paint.Rect
	if t.focused != nil && t.showFocus && !t.focused.showsOwnFocus() {
		ring = t.focused.Area().Inset(-1.5, -1.5)
	}
	if ring != t.ring {
		t.damage(t.ring)
		t.damage(ring)
		t.ring = ring
	}
}

func (t *Tree) updateNote() {
	var n note
	if w := t.bubble.of; t.bubble.showing(t.Now()) {
		var minWidth float32
		if t.Dragging() {
			minWidth = t.note.rect.W
		}
		n = t.note
		if t.stale || w.Live || n.text == "" {
			n = placeNote(w.Tip(), w.Area(), t.bounds, minWidth)
		}
	}
	if n == t.note {
		return
	}
	for _, changed := range []note{t.note, n} {
		if changed.text != "" {
			t.damage(changed.extent())
		}
	}
	t.note = n
}

func (t *Tree) paintBox(box image.Rectangle) {
	s := t.surface
	defer s.Restore(s.ClipPixels(box))
	lowest := 0
	for i, w := range t.widgets {
		if w.Opaque.W > 0 && box.In(s.Pixels(w.Opaque)) {
			lowest = i
		}
	}
	for _, w := range t.widgets[lowest:] {
		if w.View != nil && s.Visible(w.Rect) {
			whole := s.Clip(w.Rect)
			w.View.paint(s)
			s.Restore(whole)
		}
	}
	if t.ring.W > 0 {
		t.skin.PaintFocus(s, t.ring)
	}
	if t.drawCarried != nil {
		t.drawCarried(s, t.carried)
	}
	t.note.paint(s, &t.skin.Theme)
}
