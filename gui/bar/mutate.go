package bar

import (
	"fmt"
	"math"

	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/skins/paint"
)

// mutate is the buttons that vary the patch, try that again, and open the amount and the locks.
func (b *Bar) mutate(row paint.Rect) {
	const againWidth = 20
	w := b.button("mutate", cutTool(&row, row.W-againWidth-arrowWidth-2*toolGap), func() face {
		return face{text: "Mutate", on: b.Mutating()}
	}).Clicking(func(widget.Mods) { b.Mutate() }).Named("Mutate")
	w.Live, w.Menu = true, func() []widget.Item { return menu.MutateButton(b.Studio, midimap.MutateButton) }
	w.Tip = func() string {
		return b.WithShortcut(fmt.Sprintf("Mutate\nVaries the patch by %d %%, at the same loudness", b.Settings.MutatePercent), studio.MutateCommand)
	}

	r := cutTool(&row, againWidth)
	again := b.add("again", r).Clicking(func(widget.Mods) { b.MutateAgain() }).Titled("Mutate Again\nAnother try, in place of the last")
	again.Menu = func() []widget.Item { return menu.MutateButton(b.Studio, midimap.MutateAgainButton) }
	again.View = widget.Show(func() bool { return again.Hover }, func(s *paint.Surface, hover bool) {
		b.paintButton(s, r, face{hover: hover})
		paintAgain(s, r.Center(), b.theme().Text)
	})

	b.opener("mutations", row, studio.MutateButton, "Mutation settings\nThe amount, and what is locked")
}

// paintAgain draws an arrow that goes round clockwise, and ends at the top.
func paintAgain(s *paint.Surface, centre paint.Point, ink paint.Color) {
	const radius, points = 3.8, 16
	var arc [points]paint.Point
	for i := range arc {
		sin, cos := math.Sincos(1.5 * math.Pi * float64(i) / (points - 1))
		arc[i] = paint.Pt(centre.X+radius*float32(cos), centre.Y+0.5+radius*float32(sin))
	}
	s.Polyline(arc[:], 1.1, ink)
	end := arc[points-1]
	s.Polygon([]paint.Point{paint.Pt(end.X-0.3, end.Y-2.4), paint.Pt(end.X+3.2, end.Y), paint.Pt(end.X-0.3, end.Y+2.4)}, ink)
}
