package widget

import (
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/surgego/surgego/skins/paint"
)

const (
	// aimTime is how long a submenu stays while the pointer crosses other items on its way there.
	aimTime = 250 * time.Millisecond
	// typeAheadTime is the pause after which a letter starts a new search.
	typeAheadTime = time.Second
)

// openMenu is a menu on the screen, with its open submenus.
type openMenu struct {
	tree   *Tree
	popup  Popup
	at     paint.Point
	levels []*menuLevel

	pointer   paint.Point
	aimsUntil time.Time // zero unless the pointer is on its way to a submenu

	typed   string
	typedAt time.Time
}

func (t *Tree) showMenu(items []Item, at paint.Point) {
	name := "Menu"
	if t.focused != nil && t.focused.Name != nil && t.focused.Area().Inset(-1, -1).Contains(at) {
		name = t.focused.Name()
	}
	m := &openMenu{tree: t, at: at, levels: []*menuLevel{newMenuLevel(name, items)}, pointer: t.pointer}
	m.popup = Popup{Widgets: m.widgets, Tick: m.tick}
	if len(m.levels[0].items) > 0 {
		t.Open(&m.popup)
	}
}

func (i Item) enabled() bool { return i.Do != nil || len(i.Sub) > 0 }

// operate gives a level's face or one of its items the menu's input.
func (m *openMenu) operate(w *Widget, depth int) *Widget {
	l := m.levels[depth]
	scrollTo := func(top int) {
		if l.scrollbar().Count > l.inView {
			l.top = top
			m.light(depth, -1)
		}
	}
	w.Key, w.Type, w.Over = m.key, m.typeAhead, m.over
	w.Wheel = Notches(func(_ Pointer, n int) { scrollTo(l.top - 3*n) })
	w.Press = func(p Pointer) Drag {
		if bar := l.scrollbar(); bar.Grabs(p) {
			return bar.Press(p, scrollTo)
		}
		if p.Double { // on the button that opened the menu, and not meant for what now lies there
			return Drag{}
		}
		return Drag{Move: m.over, End: m.click}
	}
	w.RightPress = w.Press
	return w
}

// itemAt returns the level at a point and its item there. Either is −1 if there is none.
func (m *openMenu) itemAt(p paint.Point) (depth, item int) {
	for depth, l := range slices.Backward(m.levels) {
		if l.rect.Contains(p) {
			i := slices.IndexFunc(l.places, func(r paint.Rect) bool { return r.Contains(p) })
			if i >= 0 && !l.items[i].enabled() {
				i = -1
			}
			return depth, i
		}
	}
	return -1, -1
}

// light makes an item the current one, or none with −1, and closes the submenus below its level.
func (m *openMenu) light(depth, item int) {
	l := m.levels[depth]
	m.levels, l.current, m.aimsUntil = m.levels[:depth+1], item, time.Time{}
	focus := levelID(depth)
	if item >= 0 {
		l.top = max(min(l.top, item), item-l.inView+1)
		focus = itemID(depth, item)
	}
	m.tree.Rebuild(&m.popup)
	m.tree.FocusIn(&m.popup, focus)
}

// expand opens the submenu of a level's current item, and reports whether it has one.
func (m *openMenu) expand(depth int) bool {
	l := m.levels[depth]
	if l.current < 0 || len(l.items[l.current].Sub) == 0 {
		return false
	}
	if depth+1 == len(m.levels) {
		item := l.items[l.current]
		m.levels = append(m.levels, newMenuLevel(item.Label, item.Sub))
		m.tree.Rebuild(&m.popup)
	}
	return true
}

func (m *openMenu) over(p Pointer) {
	from := m.pointer
	if from == p.Point { // a pointer at rest must not take the item from the keys
		return
	}
	m.pointer = p.Point
	depth, _ := m.itemAt(p.Point)
	if depth >= 0 && depth+1 < len(m.levels) && headsFor(from, p.Point, m.levels[depth+1].rect) {
		m.aimsUntil = m.tree.Now().Add(aimTime)
		return
	}
	m.followPointer()
}

// headsFor reports whether a move, if it went on straight, would meet the near side of a target.
func headsFor(from, to paint.Point, target paint.Rect) bool {
	const slack = 12
	side := target.X
	if from.X > target.Center().X {
		side = target.Right()
	}
	dx, distance := to.X-from.X, side-from.X
	if dx*distance <= 0 {
		return false
	}
	y := from.Y + (to.Y-from.Y)*distance/dx
	return y > target.Y-slack && y < target.Bottom()+slack
}

func (m *openMenu) tick() {
	if !m.aimsUntil.IsZero() && m.tree.Now().After(m.aimsUntil) {
		m.followPointer()
	}
}

func (m *openMenu) followPointer() {
	m.aimsUntil = time.Time{}
	depth, item := m.itemAt(m.pointer)
	if depth < 0 {
		return
	}
	if item != m.levels[depth].current {
		m.light(depth, item)
	}
	m.expand(depth)
}

func (m *openMenu) click(p Pointer) {
	m.pointer = p.Point
	depth, item := m.itemAt(p.Point)
	if item < 0 {
		return
	}
	m.light(depth, item)
	if m.expand(depth) {
		m.levels[depth+1].entered = true
	} else {
		m.choose(m.levels[depth].items[item])
	}
}

func (m *openMenu) choose(item Item) {
	m.tree.Dismiss(&m.popup)
	item.Do()
}

// keyDepth returns the level that the keys work in: the deepest that has a current item, or was clicked open.
func (m *openMenu) keyDepth() int {
	depth := len(m.levels) - 1
	if depth > 0 && m.levels[depth].current < 0 && !m.levels[depth].entered {
		depth--
	}
	return depth
}

// seek lights the first item that can be chosen and matches, from a place on in a direction and round the ends.
func (m *openMenu) seek(depth, from, direction int, matches func(Item) bool) {
	items := m.levels[depth].items
	for n := range len(items) {
		i := (from + n*direction + 2*len(items)) % len(items)
		if items[i].enabled() && (matches == nil || matches(items[i])) {
			m.light(depth, i)
			return
		}
	}
}

func (m *openMenu) key(k Key) bool {
	const page = 10
	depth := m.keyDepth()
	l := m.levels[depth]
	switch k.Name {
	case KeyDown, KeyTab:
		m.seek(depth, l.current+1, 1, nil)
	case KeyUp:
		m.seek(depth, max(l.current, 0)-1, -1, nil)
	case KeyHome:
		m.seek(depth, 0, 1, nil)
	case KeyEnd:
		m.seek(depth, -1, -1, nil)
	case KeyPageDown:
		m.seek(depth, min(l.current+page, len(l.items)-1), -1, nil)
	case KeyPageUp:
		m.seek(depth, max(l.current-page, 0), 1, nil)
	case KeyRight:
		m.descend(depth)
	case KeyLeft, KeyEscape:
		if depth > 0 {
			m.light(depth-1, m.levels[depth-1].current)
		} else if k.Name == KeyEscape {
			m.tree.Dismiss(&m.popup)
		}
	case KeyEnter, KeySpace:
		if l.current < 0 || k.Name == KeySpace && m.typing() {
			break
		}
		if !m.descend(depth) {
			m.choose(l.items[l.current])
		}
	}
	return true
}

// descend goes to the first item of the current item's submenu, and reports whether it has one.
func (m *openMenu) descend(depth int) bool {
	if !m.expand(depth) {
		return false
	}
	m.typed = ""
	m.seek(depth+1, 0, 1, nil)
	return true
}

func (m *openMenu) typing() bool { return m.typed != "" && m.tree.Now().Sub(m.typedAt) < typeAheadTime }

// typeAhead goes to the item that begins with what has been typed. One letter, typed again and
// again, goes through the items that begin with it.
func (m *openMenu) typeAhead(r rune) {
	letter := string(unicode.ToLower(r))
	depth := m.keyDepth()
	from := m.levels[depth].current
	if !m.typing() || m.typed == letter {
		m.typed = ""
		from++
	}
	m.typed, m.typedAt = m.typed+letter, m.tree.Now()
	m.seek(depth, max(from, 0), 1, func(item Item) bool { return strings.HasPrefix(strings.ToLower(item.Label), m.typed) })
}
