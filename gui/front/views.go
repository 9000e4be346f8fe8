package front

import (
	"slices"

	"github.com/surgego/surgego/gui/bar"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

const (
	cardMargin, cardRadius = 4, 5
	macroStripHeight       = 42
)

// ground fills an area with the window's colour.
func (f *Front) ground(id string, r paint.Rect) *widget.Widget {
	return &widget.Widget{ID: id, Rect: r, Opaque: r, View: widget.Still(func(s *paint.Surface) { s.Fill(r, f.Studio.Skin.Theme.Window) })}
}

// card puts a view's or an editor's widgets on a ground of their own, and into one group. The
// round edge lies below the plain face, where changes inside do not reach it.
func (f *Front) card(name string, r paint.Rect, content []*widget.Widget) []*widget.Widget {
	theme := &f.Studio.Skin.Theme
	edge := &widget.Widget{ID: name + ".edge", Rect: r}
	edge.View = widget.Still(func(s *paint.Surface) {
		s.FillRound(r, cardRadius, theme.Card)
		s.StrokeRound(r, cardRadius, 0.5, theme.Border)
	})
	face := &widget.Widget{ID: name, Rect: r.Inset(2, 2), Opaque: r.Inset(2, 2)}
	face.As(widget.RolePanel, name).View = widget.Still(func(s *paint.Surface) { s.Fill(face.Opaque, theme.Card) })
	widgets := append([]*widget.Widget{edge, face}, content...)
	for _, w := range widgets {
		w.Group = name
	}
	return widgets
}

// viewWidgets makes a view other than Edit.
func (f *Front) viewWidgets(v *studio.View, area paint.Rect) []*widget.Widget {
	r := area.Inset(cardMargin, cardMargin)
	var macros []*widget.Widget
	if !v.OwnMacros {
		r.H -= macroStripHeight + cardMargin
		strip := paint.R(r.X, r.Bottom()+cardMargin, r.W, macroStripHeight)
		macros = f.card("Macros", strip, bar.Macros(f.Studio, f.Tree, strip.Inset(8, 4)))
	}
	content := v.Widgets(f.Studio, f.Tree, paint.R(r.X+2, r.Y+5, r.W-4, r.H-7))
	return slices.Concat([]*widget.Widget{f.ground("view.ground", area)}, f.card(v.Name, r, content), macros)
}

// focusGroup gives the keys to a view or an editor that has just opened, unless it has taken them itself.
func focusGroup(tree *widget.Tree, name string) {
	if focused := tree.Focused(); focused != nil && focused.Group == name {
		return
	}
	widgets := tree.Widgets()
	if i := slices.IndexFunc(widgets, func(w *widget.Widget) bool { return w.Group == name && w.Key != nil }); i >= 0 {
		tree.Focus(widgets[i])
	}
}
