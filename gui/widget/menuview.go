package widget

import (
	"fmt"
	"math"

	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// The measures of a menu.
const (
	menuPadding     = 4
	itemHeight      = 18
	separatorHeight = 7
	tickWidth       = 21 // left of a label
	arrowWidth      = 18 // right of it
	shortcutGap     = 18
	narrowestColumn = 110
	widestColumn    = 380
	mostColumns     = 4
)

func menuFont() paint.Font { return paint.Regular(10) }

// menuLevel is a menu, or one of its open submenus.
type menuLevel struct {
	name        string
	items       []Item
	columnWidth float32
	current     int  // the item that is lit, or −1
	top         int  // the first item in view, if it scrolls
	entered     bool // a click has opened it, so it has the keys even with no item lit

	// As of the last layout.
	rect   paint.Rect
	places []paint.Rect // of the items; empty for those out of view
	inView int
}

func newMenuLevel(name string, items []Item) *menuLevel {
	l := &menuLevel{name: name, items: Tidy(items), columnWidth: narrowestColumn, current: -1}
	for _, item := range l.items {
		width := tickWidth + menuFont().Width(item.Label) + arrowWidth
		if item.Shortcut.Name != "" {
			width += shortcutGap + menuFont().Width(item.Shortcut.String())
		}
		l.columnWidth = max(l.columnWidth, min(float32(math.Ceil(float64(width))), widestColumn))
	}
	return l
}

func (i Item) height() float32 {
	if i.Label == "" {
		return separatorHeight
	}
	return itemHeight
}

// measure places the items from the point (0, 0), and returns the size that they take. What is
// too long for the window goes in columns, or scrolls if those would be too wide.
func (l *menuLevel) measure(window paint.Rect) (width, height float32) {
	tallest := window.H - 2*WindowMargin - 2*menuPadding
	var total float32
	for _, item := range l.items {
		total += item.height()
	}
	l.places, l.inView = make([]paint.Rect, len(l.items)), len(l.items)
	if total <= tallest {
		return l.fillColumns(total)
	}
	// A column ends with the item that reaches its share, so it may be up to one item longer.
	columns := float32(math.Ceil(float64(total / (tallest - itemHeight))))
	if columns <= mostColumns && columns*l.columnWidth <= 0.75*window.W {
		return l.fillColumns(total / columns)
	}
	l.inView = min(int(tallest/itemHeight), len(l.items))
	l.top = max(min(l.top, len(l.items)-l.inView), 0)
	for row := range l.inView {
		l.places[l.top+row] = paint.R(0, float32(row)*itemHeight, l.columnWidth, itemHeight)
	}
	return l.columnWidth + ScrollbarWidth, float32(l.inView) * itemHeight
}

func (l *menuLevel) fillColumns(share float32) (width, height float32) {
	var x, y float32
	for i, item := range l.items {
		if y >= share {
			x, y = x+l.columnWidth, 0
		}
		l.places[i] = paint.R(x, y, l.columnWidth, item.height())
		y += item.height()
		height = max(height, y)
	}
	return x + l.columnWidth, height
}

// beside places a submenu to the right of its item, or to the left if only that fits.
func beside(item paint.Rect, width, height float32, window paint.Rect) paint.Rect {
	r := paint.R(item.Right()+menuPadding-1, item.Y-menuPadding, width, height)
	roomRight, roomLeft := window.Right()-WindowMargin-r.X, item.X-menuPadding-WindowMargin
	if width > roomRight && roomLeft > roomRight {
		r.X = item.X - menuPadding + 1 - width
	}
	return KeepInside(r, window)
}

func (l *menuLevel) scrollbar() Scrollbar {
	return Scrollbar{Of: l.rect.Inset(3, 3), Top: l.top, Rows: l.inView, Count: len(l.items)}
}

func (m *openMenu) widgets(window paint.Rect, theme *skins.Theme) (widgets []*Widget) {
	for depth, l := range m.levels {
		width, height := l.measure(window)
		width, height = width+2*menuPadding, height+2*menuPadding
		if depth == 0 {
			l.rect = Hang(m.at, width, height, window)
		} else {
			parent := m.levels[depth-1]
			l.rect = beside(parent.places[parent.current], width, height, window)
		}
		for i := range l.places {
			l.places[i] = l.places[i].Move(l.rect.X+menuPadding, l.rect.Y+menuPadding)
		}
		widgets = append(widgets, m.levelWidgets(depth, theme)...)
	}
	return widgets
}

func levelID(depth int) string   { return fmt.Sprint("menu", depth) }
func itemID(depth, i int) string { return fmt.Sprint(levelID(depth), ".", i) }

func (m *openMenu) levelWidgets(depth int, theme *skins.Theme) []*Widget {
	l, ground := m.levels[depth], theme.Card
	if theme.Dark { // lighter than the cards that it lies on
		ground = paint.Mix(theme.Raised, theme.Card, 0.25)
	}
	edge, face := Card(levelID(depth), l.rect, ground, theme)
	bar := &Widget{ID: face.ID + ".scrollbar", Rect: l.scrollbar().track()}
	bar.View = Show(l.scrollbar, func(s *paint.Surface, b Scrollbar) { b.Paint(s, theme) })
	widgets := []*Widget{edge, m.operate(face.As(RoleMenu, l.name), depth), bar}
	for i, item := range l.items {
		r := l.places[i]
		if r.W == 0 {
			continue
		}
		w := &Widget{ID: itemID(depth, i), Rect: r}
		w.View = Show(func() itemLook {
			return itemLook{item.Label, item.Shortcut, item.Checked, item.Sub != nil, item.enabled(), l.current == i}
		}, func(s *paint.Surface, look itemLook) { look.paint(s, r, theme) })
		if item.Label != "" {
			m.operate(w.As(RoleMenuItem, item.Label), depth)
			w.OnFocus = func() { m.light(depth, i) }
			w.Shortcut = item.Shortcut
			w.State = func() State {
				open := l.current == i && depth+1 < len(m.levels)
				return Checked.If(item.Checked) | Disabled.If(!item.enabled()) | HasSubmenu.If(len(item.Sub) > 0) | Expanded.If(open)
			}
		}
		widgets = append(widgets, w)
	}
	for _, w := range widgets {
		w.Group = face.ID
	}
	return widgets
}

type itemLook struct {
	label                          string
	shortcut                       Key
	checked, submenu, enabled, lit bool
}

func (l itemLook) paint(s *paint.Surface, r paint.Rect, theme *skins.Theme) {
	middle := r.Center().Y
	if l.label == "" {
		s.Line(paint.Pt(r.X+6, middle), paint.Pt(r.Right()-6, middle), 0.5, theme.Track)
		return
	}
	accent := theme.AccentFor(theme.Sound)
	ink, faint, tick := theme.Text, theme.Dim, accent
	switch {
	case l.lit:
		s.FillRound(r, 3, accent)
		ink, faint, tick = theme.OnAccent, theme.OnAccent, theme.OnAccent
	case !l.enabled:
		ink = theme.Dim
	}
	if l.checked {
		PaintTick(s, paint.Pt(r.X+tickWidth/2, middle), tick)
	}
	if l.submenu {
		x := r.Right() - 9
		s.Polyline([]paint.Point{{X: x - 1.5, Y: middle - 3}, {X: x + 1.5, Y: middle}, {X: x - 1.5, Y: middle + 3}}, 1.1, faint)
	}
	room := paint.R(r.X+tickWidth, r.Y, r.W-tickWidth-arrowWidth+1, r.H)
	if l.shortcut.Name != "" {
		room.W -= s.Text(l.shortcut.String(), room.Move(arrowWidth-9, 0), menuFont(), paint.Right, faint)
	}
	s.Text(l.label, room, menuFont(), paint.Left, ink)
}

// PaintTick draws a check mark around a point.
func PaintTick(s *paint.Surface, at paint.Point, ink paint.Color) {
	s.Polyline([]paint.Point{{X: at.X - 3.2, Y: at.Y + 0.2}, {X: at.X - 1, Y: at.Y + 2.6}, {X: at.X + 3.4, Y: at.Y - 2.8}}, 1.4, ink)
}
