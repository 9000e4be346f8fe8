package front

import (
	"cmp"
	"slices"

	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

const (
	tabHeight, tabPadding = 22, 10
	closerWidth           = 14
	moreWidth, tearWidth  = 24, 18
	// leastHomeHeight is the least room in which the home editor is worth showing under another.
	leastHomeHeight = 170
)

func tabFont() paint.Font { return paint.Bold(9) }

// dockWidgets makes the tabs, and under them the editor that is showing.
func (f *Front) dockWidgets(dock paint.Rect) []*widget.Widget {
	r := dock.Inset(cardMargin, cardMargin)
	if dock.X > 0 { // the page has a margin of its own
		r.X, r.W = r.X-cardMargin/2, r.W+cardMargin/2
	}
	widgets := append([]*widget.Widget{f.ground("dock.ground", dock)}, f.tabs(paint.R(r.X, r.Y, r.W, tabHeight))...)
	r.Y, r.H = r.Y+tabHeight+2, r.H-tabHeight-2

	shown, home := f.Studio.Docked(), f.Studio.HomeEditor()
	own, rest := share(r, shown.Height)
	if home == nil || shown == home || rest.W == 0 {
		return append(widgets, f.editorWidgets(f.Tree, shown, r)...)
	}
	return slices.Concat(widgets, f.editorWidgets(f.Tree, shown, own), f.editorWidgets(f.Tree, home, rest))
}

// share splits the dock between an editor that needs only some height, and the home editor. The
// second part is empty if there is no room for it.
func share(r paint.Rect, height float32) (own, rest paint.Rect) {
	half := float32(int(r.W-cardMargin) / 2)
	switch {
	case height > 0 && r.H-height-cardMargin >= leastHomeHeight:
		return paint.R(r.X, r.Y, r.W, height), paint.R(r.X, r.Y+height+cardMargin, r.W, r.H-height-cardMargin)
	case height > 0 && half >= dockWidth-2*cardMargin:
		return paint.R(r.X, r.Y, half, r.H), paint.R(r.Right()-half, r.Y, half, r.H)
	}
	return r, paint.Rect{}
}

func (f *Front) editorWidgets(tree *widget.Tree, e *studio.Editor, r paint.Rect) []*widget.Widget {
	return f.card(e.Name, r, e.Widgets(f.Studio, tree, paint.R(r.X+1, r.Y+4, r.W-2, r.H-5)))
}

func tabWidth(e *studio.Editor) float32 {
	if e.Tab != "" {
		return float32(int(tabFont().Width(e.Tab))) + 2*tabPadding
	}
	return float32(int(tabFont().Width(e.Name))) + 2*tabPadding + closerWidth - 4
}

// tabbed returns the editors that get a tab in a width: the one that is showing, those that have one
// only for now, those that always have one, and then the other open ones, the latest first.
func (f *Front) tabbed(width float32) (editors []*studio.Editor) {
	s := f.Studio
	lasting := slices.DeleteFunc(slices.Clone(s.Editors), func(e *studio.Editor) bool { return e.Tab == "" || !s.Applies(e) || s.Torn(e) })
	passing := slices.DeleteFunc(slices.Clone(lasting), func(e *studio.Editor) bool { return e.Applies == nil })
	open := slices.Clone(s.OpenEditors())
	slices.Reverse(open)
	fits := map[*studio.Editor]bool{}
	for _, e := range slices.Concat([]*studio.Editor{s.Docked()}, passing, lasting, open) {
		if !fits[e] && tabWidth(e) <= width {
			fits[e], width = true, width-tabWidth(e)
		}
	}
	// The order is that of the list of editors, so that a tab stays where it is when it is chosen.
	for _, e := range slices.Concat(lasting, s.Editors, open) {
		if fits[e] {
			editors, fits[e] = append(editors, e), false
		}
	}
	return editors
}

func (f *Front) tabs(row paint.Rect) (widgets []*widget.Widget) {
	x, buttons := row.X, row
	buttons.X, buttons.W = row.Right()-moreWidth, moreWidth
	last := []*widget.Widget{f.more(buttons)}
	if f.Studio.Standalone() {
		buttons.X, buttons.W = buttons.X-tearWidth, tearWidth
		last = slices.Insert(last, 0, f.tearer(buttons))
	}
	for _, e := range f.tabbed(buttons.X - row.X) {
		r := paint.R(x, row.Y, tabWidth(e), row.H)
		widgets, x = append(widgets, f.tab(e, r)), r.Right()
		if e.Tab == "" {
			widgets = append(widgets, f.closer(e, paint.R(r.Right()-closerWidth-4, r.Y+4, closerWidth, r.H-8)))
		}
	}
	widgets = append(widgets, last...)
	for _, w := range widgets {
		w.Group = "Dock"
	}
	return widgets
}

func (f *Front) tab(e *studio.Editor, r paint.Rect) *widget.Widget {
	type look struct{ shown, hover bool }
	theme, shown := &f.Studio.Skin.Theme, func() bool { return f.Studio.Docked() == e }
	w := &widget.Widget{ID: "dock." + e.Name, Rect: r}
	w.Titled(f.Studio.WithShortcut(e.Name, studio.EditorCommand(e))).CheckedIf(shown).Clicking(func(widget.Mods) { f.Studio.ShowEditor(e) })
	w.Menu = func() []widget.Item { return menu.Tab(f.Studio, e) }
	w.View = widget.Show(func() look { return look{shown(), w.Hover} }, func(s *paint.Surface, l look) {
		ink := theme.Dim
		if l.shown || l.hover {
			ink = theme.Text
		}
		if l.shown {
			s.FillRound(r.Inset(0, 1), 4, theme.Card)
			s.StrokeRound(r.Inset(0, 1), 4, 0.5, theme.Border)
		}
		s.Text(cmp.Or(e.Tab, e.Name), paint.R(r.X+tabPadding, r.Y, r.W-tabPadding, r.H), tabFont(), paint.Left, ink)
	})
	return w
}

func (f *Front) closer(e *studio.Editor, r paint.Rect) *widget.Widget {
	theme := &f.Studio.Skin.Theme
	w := &widget.Widget{ID: e.Name + ".close", Rect: r}
	w.Clicking(func(widget.Mods) { f.Studio.CloseEditor(e) }).Named("Close " + e.Name)
	w.View = widget.Show(func() bool { return w.Hover }, func(s *paint.Surface, hover bool) {
		if hover {
			s.FillRound(r, 3, theme.Raised)
		}
		s.Text("×", r.Move(0, -1), paint.Regular(12), paint.Center, theme.Dim)
	})
	return w
}

// tearer is the button that gives the shown editor a window of its own.
func (f *Front) tearer(r paint.Rect) *widget.Widget {
	s, theme := f.Studio, &f.Studio.Skin.Theme
	w := (&widget.Widget{ID: "dock.tear", Rect: r}).Titled(s.WithShortcut("Tear out\nGive this editor a window of its own", studio.TearCommand))
	e := s.Docked()
	w.Clicking(func(widget.Mods) { s.TearOut(e) })
	w.Press = func(widget.Pointer) widget.Drag { // the new window would take the release from this one
		return widget.Drag{End: func(widget.Pointer) { s.TearOut(e) }}
	}
	w.View = widget.Show(func() bool { return w.Hover }, func(s *paint.Surface, hover bool) {
		if hover {
			s.FillRound(r.Inset(0, 1), 4, theme.Raised)
		}
		box := paint.Around(r.Center(), 9, 9)
		s.Polyline([]paint.Point{box.At(0.35, 0.1), box.At(0, 0.1), box.At(0, 1), box.At(0.9, 1), box.At(0.9, 0.65)}, 1, theme.Dim)
		s.Polyline([]paint.Point{box.At(0.6, 0), box.At(1, 0), box.At(1, 0.4)}, 1, theme.Dim)
		s.Line(box.At(1, 0), box.At(0.45, 0.55), 1, theme.Dim)
	})
	return w
}

// more is the button that lists every editor.
func (f *Front) more(r paint.Rect) *widget.Widget {
	theme := &f.Studio.Skin.Theme
	w := (&widget.Widget{ID: "dock.more", Rect: r}).Titled("All editors")
	f.Tree.DropDown(w, r.At(0, 1), func() []widget.Item { return menu.Editors(f.Studio) })
	w.View = widget.Show(func() bool { return w.Hover }, func(s *paint.Surface, hover bool) {
		if hover {
			s.FillRound(r.Inset(0, 1), 4, theme.Raised)
		}
		for dot := float32(-1); dot <= 1; dot++ {
			s.Circle(paint.Pt(r.Center().X+4.5*dot, r.Center().Y), 1.2, theme.Dim)
		}
	})
	return w
}
