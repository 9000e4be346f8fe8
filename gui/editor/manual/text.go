package manual

import (
	"slices"
	"strings"

	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// blocks returns the page as it is set for the room.
func (e *editor) blocks() []setBlock {
	if e.page != e.setPage || e.room.W != e.setWidth {
		samePage := e.page == e.setPage
		e.set, e.setPage, e.setWidth = typeset(e.page, e.room.W), e.page, e.room.W
		if samePage { // the lines have moved
			e.choose(e.cursor)
		}
	}
	return e.set
}

func (e *editor) height() float32 {
	if set := e.blocks(); len(set) > 0 {
		return set[len(set)-1].rect.Bottom()
	}
	return 0
}

func (e *editor) scrollTo(top float32) { e.top = max(min(top, e.height()-e.room.H), 0) }

func (e *editor) onScreen(r paint.Rect) paint.Rect { return r.Move(e.room.X, e.room.Y-e.top) }

// choose moves the cursor to a block, and brings that into view.
func (e *editor) choose(index int) {
	set := e.blocks()
	if len(set) == 0 {
		return
	}
	e.cursor = max(min(index, len(set)-1), 0)
	r := set[e.cursor].rect
	e.scrollTo(min(max(e.top, r.Bottom()-e.room.H), r.Y))
}

// blockAt returns the index of the block at or below a height on the page, or else of the last one.
func (e *editor) blockAt(y float32) int {
	if i := slices.IndexFunc(e.blocks(), func(b setBlock) bool { return b.rect.Bottom() > y }); i >= 0 {
		return i
	}
	return len(e.blocks()) - 1
}

// linkAt returns the topic of the link at a point on the screen, or "".
func (e *editor) linkAt(p paint.Point) string {
	if i := e.blockAt(p.Y - e.room.Y + e.top); i >= 0 {
		for _, w := range e.blocks()[i].words {
			if e.onScreen(w.rect).Inset(-1.5, 0).Contains(p) {
				return w.link
			}
		}
	}
	return ""
}

// spoken is a block for a screen reader, which sees no type and no colour.
func (e *editor) spoken(index int) string {
	if index >= len(e.page.blocks) {
		return ""
	}
	b := e.page.blocks[index]
	var links []string
	for _, link := range b.links() {
		links = append(links, link.text)
	}
	switch {
	case b.kind == heading:
		return b.text() + ", heading"
	case b.kind == headerRow:
		return "Table: " + b.text()
	case links != nil && !e.searching():
		return b.text() + " Links: " + strings.Join(links, ", ")
	}
	return b.text()
}

func (e *editor) key(k widget.Key) bool {
	if len(e.page.blocks) == 0 && k.Name != widget.KeyBackspace || k.Mods != 0 {
		return false
	}
	switch k.Name {
	case widget.KeyUp, widget.KeyDown, widget.KeyHome, widget.KeyEnd:
		e.choose(e.cursor + k.Rows(0, len(e.page.blocks)))
	case widget.KeyPageUp, widget.KeyPageDown:
		const overlap = 0.1
		distance := float32(k.Rows(1, 0)) * (1 - overlap) * e.room.H
		e.scrollTo(e.top + distance)
		e.choose(e.blockAt(e.blocks()[e.cursor].rect.Y + distance))
	case widget.KeyLeft, widget.KeyRight:
		e.stepHeading(k.Direction())
	case widget.KeyEnter:
		e.followLinks()
	case widget.KeyBackspace:
		e.goBack()
	default:
		return false
	}
	return true
}

func (e *editor) stepHeading(direction int) {
	for i := e.cursor + direction; i >= 0 && i < len(e.page.blocks); i += direction {
		if e.page.blocks[i].kind == heading {
			e.cursor = i
			e.scrollTo(e.blocks()[i].rect.Y)
			return
		}
	}
}

// textLook is all that the text's picture depends on.
type textLook struct {
	place
	bar     widget.Scrollbar
	hovered string // a link's topic
	focused bool
}

func (e *editor) addText(r paint.Rect) {
	const margin, notch = 10, 45
	e.room = paint.R(r.X+margin, r.Y+margin, r.W-2*margin-widget.ScrollbarWidth, r.H-2*margin)
	bar := func() widget.Scrollbar {
		e.scrollTo(e.top)
		return widget.Scrollbar{Of: r, Top: int(e.top), Rows: int(e.room.H), Count: int(e.height())}
	}
	w := e.Add("text", r)
	w.Role, w.Name = widget.RoleList, func() string { return e.page.title }
	w.Rows = func() widget.Rows { return widget.Rows{Count: len(e.page.blocks), Current: e.cursor} }
	w.Value, w.RowText, w.Key = func() string { return e.spoken(e.cursor) }, e.spoken, e.key
	w.Wheel = func(_ widget.Pointer, notches float32) { e.scrollTo(e.top - float32(int(notch*notches))) }
	w.Press = func(p widget.Pointer) widget.Drag {
		if bar().Grabs(p) {
			return bar().Press(p, func(top int) { e.scrollTo(float32(top)) })
		}
		e.cursor = max(e.blockAt(p.Y-e.room.Y+e.top), 0)
		e.goTo(e.linkAt(p.Point))
		return widget.Drag{}
	}
	w.View = widget.Show(func() textLook {
		l := textLook{bar: bar(), focused: e.Tree.Focused() == w || e.searching()}
		l.place = e.place
		if w.Hover {
			l.hovered = e.linkAt(w.Pointer)
		}
		return l
	}, func(s *paint.Surface, l textLook) {
		e.Well(s, r)
		l.bar.Paint(s, e.Theme)
		if len(e.page.blocks) == 0 {
			e.Notice(s, r, "Nothing was found", "Try fewer words.")
		}
		defer s.Restore(s.Clip(r.Inset(1, 1)))
		for i, set := range e.blocks() {
			if s.Visible(e.onScreen(set.rect).Inset(-margin, -margin)) {
				e.paintBlock(s, i, l)
			}
		}
	})
}

func (e *editor) paintBlock(s *paint.Surface, index int, l textLook) {
	set := e.blocks()[index]
	r := e.onScreen(set.rect)
	if index == l.cursor && l.focused {
		s.FillRound(paint.R(r.X-6, r.Y, 2, r.H), 1, e.Accent)
	}
	if e.page.blocks[index].table != nil {
		s.Line(r.Move(0, 3.5).At(0, 1), r.Move(0, 3.5).At(1, 1), 0.5, e.Theme.Border)
	}
	for i, w := range set.words {
		place, ink := e.onScreen(w.rect), e.Theme.Text
		if w.link != "" {
			ink = e.Accent
			thickness := float32(0.4) // so that a link does not show by its colour alone
			if w.link == l.hovered {
				thickness = 1
			}
			from := place.At(0, 0.92)
			if before := set.words[max(i-1, 0)]; i > 0 && before.link == w.link && before.rect.Y == w.rect.Y {
				from.X = e.onScreen(before.rect).Right()
			}
			s.Line(from, place.At(1, 0.92), thickness, ink)
		}
		s.Text(w.text, place, w.font, paint.Left, ink)
	}
}
