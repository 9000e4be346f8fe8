package tuner

import (
	"cmp"
	"fmt"
	"math"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/skins/paint"
)

// mostOnCircle is as many tones as the circle can tell apart.
const mostOnCircle = 360

// polar shows a period as a circle, with the root at the top, beside the list of tones. Row i of
// the list is degree i+1.
type polar struct {
	*editor
	list   kit.List
	centre paint.Point
	radius float32
}

const tonesWidth = 186

// polar adds the circle in r, and the list of tones in side.
func (e *editor) polar(r, side paint.Rect) {
	rows := paint.R(side.X, side.Y+headingHeight+2, side.W, side.H-headingHeight-3)
	p := polar{e, kit.List{Scroll: &e.tones, Rect: rows, Height: 17, Count: func() int { return e.Tuning().ScaleSize() }}, r.Center(), min(r.W/2-38, r.H/2-48)}
	type look struct {
		sounding
		bar           widget.Scrollbar
		cursor, hover int
	}
	circle, tones := e.Add("circle", r).As(widget.RoleCanvas, "The scale as a circle"), e.Add("tones", side)
	p.list.Describe(tones, "Tones", func(row int) string {
		return fmt.Sprintf("Tone %d, %.2f cents", row+1, scaleOf(p.Tuning()).Cents[row])
	})
	circle.Press, circle.Live, tones.Live = p.press, true, true
	circle.View = widget.Show(func() look {
		l := look{sounding: e.sounding(), cursor: min(e.tones.Cursor, p.list.Count()-1), hover: -1}
		if circle.Hover && !e.Tree.Dragging() {
			l.hover = p.under(circle.Pointer)
		}
		return l
	}, func(s *paint.Surface, l look) { e.Well(s, r); p.drawCircle(s, r, l.sounding, l.cursor, l.hover) })
	p.list.Drive(tones, p.pressRow, p.key)
	tones.Menu = p.menu
	tones.RightPress = func(at widget.Pointer) widget.Drag {
		if row := p.list.At(at.Point); row >= 0 {
			p.list.Choose(row)
		}
		return widget.Drag{End: func(widget.Pointer) { e.Tree.ShowMenu(p.menu(), at.Point) }}
	}
	tones.View = widget.Show(func() look { return look{e.sounding(), p.list.Scrollbar(), e.tones.Cursor, p.list.Hovered(tones)} },
		func(s *paint.Surface, l look) {
			p.drawList(s, side, l.sounding, l.cursor, l.hover)
			l.bar.Paint(s, e.Theme)
		})
}

// setTone retunes a row's tone to cents or a ratio.
func (p polar) setTone(row int, text string) error {
	scale, err := withTone(scaleOf(p.Tuning()), row+1, text)
	if err != nil {
		return err
	}
	return p.Retune(scale, p.Tuning().Mapping())
}

func (p polar) setCents(row int, height float64) {
	if math.Abs(height-scaleOf(p.Tuning()).Cents[row]) > 1e-6 {
		if err := p.setTone(row, fmt.Sprintf("%.5f", height)); err != nil {
			p.Warn(err.Error())
		}
	}
}

func (p polar) typeTone(row int) {
	height := scaleOf(p.Tuning()).Cents[row]
	p.UI.Prompt(studio.Prompt{
		Title: fmt.Sprintf("Degree %d: Cents or a Ratio", row+1), Text: cmp.Or(exactRatio(height), fmt.Sprintf("%.3f", height)),
		At: p.list.Slot(row-p.list.Top).At(0, 1), Accept: func(text string) error { return p.setTone(row, text) },
	})
}

func (p polar) menu() []widget.Item {
	row, scale := p.list.Cursor, scaleOf(p.Tuning())
	items := []widget.Item{
		widget.Action("Edit Tone…", func() { p.typeTone(row) }).Keyed(widget.KeyEnter, 0),
		widget.Action("Put on the Equal Step", func() { p.setCents(row, equalCents(scale, row+1)) }).Keyed(widget.KeyDelete, 0),
	}
	if ratio := ratioNear(scale.Cents[row], 16, 16); ratio != "" {
		items = append(items, widget.Action("Tune to "+ratio, func() { p.Fail("The tuning stays as it was", p.setTone(row, ratio)) }))
	}
	period := float32(cents(scale, len(scale.Cents)))
	spec := param.Number("", 1, 12000, 1200, param.Linear{Unit: "cents", Decimals: 3})
	return append(items, widget.Separator,
		widget.Action("Stretch the Scale…", func() { p.TypeNumber("Period of the Scale", spec, period, p.list.Rect.At(0, 0), p.stretch) }).If(period > 0),
		widget.Action("Stretch It to an Exact Octave", func() { p.stretch(1200) }).If(period > 0 && period != 1200))
}

func (p polar) stretch(periodCents float32) {
	if scale, err := stretched(scaleOf(p.Tuning()), float64(periodCents)); !p.Fail("The tuning stays as it was", err) {
		p.TryRetune(scale, p.Tuning().Mapping())
	}
}

func (p polar) key(row int, k widget.Key) bool {
	switch scale, step := scaleOf(p.Tuning()), float64(k.Direction()); {
	case step != 0 && k.Has(widget.Shift):
		p.setCents(row, scale.Cents[row]+kit.Fine*step)
	case step != 0:
		p.setCents(row, scale.Cents[row]+step)
	case k.Name == widget.KeyEnter:
		p.typeTone(row)
	case k.Name == widget.KeyDelete:
		p.setCents(row, equalCents(scale, row+1))
	default:
		return false
	}
	return true
}

// drag retunes a tone by what moved returns for each move: by less with Shift, and to whole
// cents with Ctrl.
func (p polar) drag(row int, last widget.Pointer, moved func(from, to paint.Point) float64) widget.Drag {
	height := scaleOf(p.Tuning()).Cents[row]
	return p.Gesture(func(to widget.Pointer) {
		change := moved(last.Point, to.Point)
		last = to
		if to.Has(widget.Shift) {
			change *= kit.Fine
		}
		height += change
		if to.Has(widget.Ctrl) {
			p.setCents(row, math.Round(height))
		} else {
			p.setCents(row, height)
		}
	})
}

func (p polar) pressRow(row int, at widget.Pointer) widget.Drag {
	if at.Double {
		return widget.Drag{End: func(widget.Pointer) { p.typeTone(row) }}
	}
	const slack = 4 // so that a click which chooses a row does not retune it
	way := func(to paint.Point) float32 { return to.X - min(max(to.X, at.X-slack), at.X+slack) }
	return p.drag(row, at, func(from, to paint.Point) float64 { return float64(way(to)-way(from)) / 4 })
}

func (p polar) press(at widget.Pointer) widget.Drag {
	row := p.under(at.Point)
	if row < 0 {
		return widget.Drag{}
	}
	p.list.Choose(row)
	p.Tree.Focus(p.Tree.Find(p.ID("tones")))
	if at.Double {
		return p.pressRow(row, at)
	}
	period := p.Tuning().PeriodCents()
	turn := func(to paint.Point) float64 {
		return math.Atan2(float64(to.X-p.centre.X), float64(p.centre.Y-to.Y)) / (2 * math.Pi)
	}
	return p.drag(row, at, func(from, to paint.Point) float64 { return period * math.Remainder(turn(to)-turn(from), 1) })
}

// at returns the point some turns round from the top, at a distance outside the circle.
func (p polar) at(turns float64, outside float32) paint.Point {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return paint.Pt(p.centre.X+(p.radius+outside)*float32(sin), p.centre.Y-(p.radius+outside)*float32(cos))
}

func turns(scale *tuning.Scale, row int) float64 {
	return scale.Cents[row] / cmp.Or(scale.Cents[len(scale.Cents)-1], 1200)
}

// under returns the row of the nearest tone in reach, or −1. The period is the whole circle, so
// it cannot be dragged round it.
func (p polar) under(at paint.Point) int {
	scale, found, nearest := scaleOf(p.Tuning()), -1, math.Inf(1)
	for row := range min(len(scale.Cents)-1, mostOnCircle) {
		tone := p.at(turns(scale, row), 0)
		if distance := math.Hypot(float64(tone.X-at.X), float64(tone.Y-at.Y)); kit.Near(at, tone) && distance < nearest {
			found, nearest = row, distance
		}
	}
	return found
}

func (p polar) drawCircle(s *paint.Surface, r paint.Rect, now sounding, cursor, hover int) {
	const hub, labelled = 52, 36
	t, scale, played := p.Theme, scaleOf(now.tuning), now.degrees()
	n := len(scale.Cents)
	s.Ring(p.centre, p.radius+0.5, 1, t.Track)
	s.Ring(p.centre, hub, 0.5, t.Border)
	for row := range min(n, mostOnCircle) {
		equal, at := float64(row+1)/float64(n), turns(scale, row)
		s.Line(p.at(equal, hub-p.radius), p.at(equal, 8), 0.5, t.Border)
		// The wedge between a tone and its equal step shows how far it is off.
		if off := math.Remainder(at-equal, 1); math.Abs(off) > 1e-5 {
			var wedge [18]paint.Point
			for i := range len(wedge) / 2 {
				way := equal + off*float64(i)/(float64(len(wedge))/2-1)
				wedge[i], wedge[len(wedge)-1-i] = p.at(way, 0), p.at(way, hub-p.radius)
			}
			s.Polygon(wedge[:], paint.Alpha(p.heat(off), 0.3))
		}
	}
	for row := range min(n, mostOnCircle) {
		at, ink, degree := turns(scale, row), t.Dim, (row+1)%n
		if played[degree] {
			ink = p.Accent
			s.Line(p.at(at, hub-p.radius), p.at(at, 0), 2, ink)
		} else {
			s.Line(p.at(at, hub-p.radius), p.at(at, 0), 0.7, paint.Alpha(ink, 0.6))
		}
		if n <= 2*labelled || row == cursor || row == hover {
			p.Handle(s, p.at(at, 0), p.Accent, t.Well, row == cursor || played[degree], row == hover)
		}
		if n <= labelled || degree%(n/labelled+1) == 0 {
			s.Text(fmt.Sprint(degree), paint.Around(p.at(at, 19), 30, 12), kit.Font(), paint.Center, ink)
		}
	}
	line := paint.Around(p.centre, 2*hub-8, 14)
	s.Text(fmt.Sprint("Degree ", cursor+1), line.Move(0, -17), kit.Font(), paint.Center, t.Dim)
	s.Text(cmp.Or(exactRatio(scale.Cents[cursor]), fmt.Sprintf("%.2f", scale.Cents[cursor])), line, paint.Bold(15), paint.Center, t.Text)
	s.Text(signed(scale.Cents[cursor]-equalCents(scale, cursor+1))+" from equal", line.Move(0, 17), kit.SmallFont(), paint.Center, t.Dim)
	s.Text("Drag a tone round the circle, or double-click it to type", paint.R(r.X, r.Bottom()-22, r.W, 14), kit.SmallFont(), paint.Center, t.Dim)
}

func (p polar) drawList(s *paint.Surface, r paint.Rect, now sounding, cursor, hover int) {
	scale, played := scaleOf(now.tuning), now.degrees()
	columns := func(r paint.Rect) [4]paint.Rect {
		return [4]paint.Rect{paint.R(r.X+2, r.Y, 22, r.H), paint.R(r.X+26, r.Y, 54, r.H), paint.R(r.X+82, r.Y, 48, r.H), paint.R(r.X+130, r.Y, 42, r.H)}
	}
	for i, cell := range columns(p.table(s, r)) {
		p.Heading(s, [...]string{"#", "CENTS", "RATIO", "OFF"}[i], cell, paint.Right)
	}
	p.list.Each(func(row int, r paint.Rect) {
		p.Stripe(s, r, row, row == cursor, row == hover)
		height, ink := scale.Cents[row], p.Theme.Text
		if played[(row+1)%len(scale.Cents)] {
			ink = p.Accent
		}
		texts := [...]string{fmt.Sprint(row + 1), fmt.Sprintf("%.3f", height), exactRatio(height), signed(height - equalCents(scale, row+1))}
		for i, cell := range columns(r) {
			s.Text(texts[i], cell, kit.Font().Fit(texts[i], cell.W), paint.Right, [...]paint.Color{p.Theme.Dim, ink, ink, p.Theme.Dim}[i])
		}
	})
}
