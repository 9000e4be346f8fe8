package bar

import (
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

const viewTabWidth = 54

// viewTabs adds a tab for Edit and each other view, and takes their room from a row.
func (b *Bar) viewTabs(row *paint.Rect) {
	if len(b.Views) == 0 {
		return
	}
	r := cut(row, viewTabWidth*float32(1+len(b.Views)), groupGap)
	b.well("views", r)
	b.viewTab(nil, studio.EditView, cut(&r, viewTabWidth, 0))
	for _, v := range b.Views {
		b.viewTab(v, v.Name, cut(&r, viewTabWidth, 0))
	}
}

func (b *Bar) viewTab(v *studio.View, name string, r paint.Rect) {
	shown := func() bool { return b.View() == v }
	w := b.add("view."+name, r).Titled(b.WithShortcut(name, studio.ViewCommand(v))).CheckedIf(shown).Clicking(func(widget.Mods) { b.ShowView(v) })
	if button, ok := studio.ViewButton(name); ok {
		w.Menu = func() []widget.Item { return menu.Learn(b.Studio, button) }
	}
	w.View = widget.Show(func() face { return face{on: shown(), hover: w.Hover} }, func(s *paint.Surface, f face) {
		t := b.theme()
		ink := t.Dim
		switch {
		case f.on:
			s.FillRound(r.Inset(1.5, 1.5), cornerRadius-1, t.Accent)
			ink = t.OnAccent
		case f.hover:
			ink = t.Text
		}
		s.Text(name, r, paint.Bold(9.5), paint.Center, ink)
	})
}
