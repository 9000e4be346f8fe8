package bar

import (
	"fmt"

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

// partChooser says which part of a performance is being edited, and takes its room from a row.
func (b *Bar) partChooser(row *paint.Rect) {
	const width = 52
	if b.SetList() == nil {
		return
	}
	r := cut(row, width, groupGap)
	b.well("part", r)
	w := b.add("part", r).Telling("Part\nThe one that Edit and Browse work on")
	b.tree.DropDown(w, r.At(0, 0), func() []widget.Item { return menu.Parts(b.Studio, b.SelectPart) })
	w.As(widget.RoleComboBox, "Part").Reading(func() string { return fmt.Sprint(b.SelectedPart()+1, ": ", b.Patch().Name) })
	w.View = widget.Show(func() face { return face{text: fmt.Sprint("Part ", b.SelectedPart()+1), hover: w.Hover} }, func(s *paint.Surface, f face) {
		b.paintButton(s, r.Inset(1.5, 1.5), face{hover: f.hover})
		s.Text(f.text, r.Inset(7, 0), paint.Bold(9), paint.Left, b.accent())
		paintArrow(s, paint.Pt(r.Right()-9, r.Center().Y), b.theme().Dim)
	})
}
