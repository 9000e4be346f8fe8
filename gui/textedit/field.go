package textedit

import (
	"cmp"
	"strings"

	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// Field is an entry of one line.
type Field struct {
	*Buffer
	ID, Name string
	Rect     paint.Rect
	Hint     string // shown while it is empty, and its name if it has no other
}

const fieldRunes = 500

// field is a Field in a tree.
type field struct {
	Field
	font paint.Font
	room paint.Rect
}

// Widget returns the field's widget. Enter, Escape, Tab, Up and Down are left to its owner.
func (f Field) Widget(tree *widget.Tree, skin *skins.Skin) *widget.Widget {
	v := field{f, paint.Regular(11), f.Rect.Inset(7, 0)}
	in := input{Buffer: f.Buffer, tree: tree, pasted: func(text string) string {
		line := []rune(strings.Join(strings.Fields(text), " "))
		return string(line[:min(len(line), max(fieldRunes-len(f.runes), 0))])
	}}
	w := &widget.Widget{ID: f.ID, Rect: f.Rect, Key: in.key}
	w.As(widget.RoleEntry, cmp.Or(f.Name, f.Hint)).Reading(f.Text)
	w.Caret = f.tellCaret
	w.Press = func(p widget.Pointer) widget.Drag { return in.press(p, v.under) }
	w.Type = func(r rune) {
		if len(f.runes) < fieldRunes || f.Selection() != "" {
			f.Insert(string(r))
		}
	}
	type state struct {
		snapshot
		focused bool
	}
	w.View = widget.Show(func() state { return state{f.snapshot(), tree.Focused() == w} },
		func(s *paint.Surface, st state) { v.draw(s, &skin.Theme, st.focused) })
	return w
}

// x returns where a place in the text is. A long text is moved left to keep the caret in view.
func (v field) x(i int) float32 {
	width := func(n int) float32 { return v.font.Width(string(v.runes[:n])) }
	return v.room.X + width(i) - max(width(v.caret)-v.room.W, 0)
}

func (v field) under(p widget.Pointer) (i int) {
	left := v.x(0)
	for ; i < len(v.runes); i++ {
		width := v.font.Width(string(v.runes[i]))
		if p.X < left+width/2 {
			break
		}
		left += width
	}
	return i
}

func paintWell(s *paint.Surface, r paint.Rect, theme *skins.Theme, focused bool) {
	border := theme.Border
	if focused {
		border = theme.Dim
	}
	s.FillRound(r, 4, theme.Well)
	s.StrokeRound(r, 4, 1, border)
}

func (v field) draw(s *paint.Surface, theme *skins.Theme, focused bool) {
	paintWell(s, v.Rect, theme, focused)
	defer s.Restore(s.Clip(v.room.Inset(-1, 0)))
	if v.text == "" {
		s.Text(v.Hint, v.room.Move(2, 0), v.font, paint.Left, theme.Dim)
	}
	line := v.room.Inset(0, (v.room.H-v.font.LineHeight())/2)
	if focused {
		from, to := v.span()
		if from != to {
			s.Fill(paint.R(v.x(from), line.Y, v.x(to)-v.x(from), line.H), selectionColor(theme))
		}
		s.Fill(paint.R(v.x(v.caret), line.Y, 1, line.H), theme.Text)
	}
	s.Text(v.text, paint.R(v.x(0), line.Y, v.font.Width(v.text)+1, line.H), v.font, paint.Left, theme.Text)
}

func selectionColor(theme *skins.Theme) paint.Color { return paint.Alpha(theme.Modulator, 0.3) }

// AfterEdits has changed called whenever the keys have changed the text of a field's widget.
func AfterEdits(w *widget.Widget, b *Buffer, changed func()) {
	edit, insert := w.Key, w.Type
	follow := func(before string) {
		if b.Text() != before {
			changed()
		}
	}
	w.Type = func(r rune) {
		defer follow(b.Text())
		insert(r)
	}
	w.Key = func(k widget.Key) bool {
		defer follow(b.Text())
		return edit(k)
	}
}
