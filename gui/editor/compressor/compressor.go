// Package compressor shows the curve and the meters of the Compressor effect.
package compressor

import (
	"fmt"
	"math"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins/paint"
)

// The range of the curve's axes, and that of the gain's meters either way.
const lowestDB, highestDB, meterDB = -72, 6, fx.MostBoostDB

// Editor returns the meters, which have a tab while the page shows a compressor.
func Editor() *studio.Editor {
	return &studio.Editor{
		Name: "Compressor Meters", Tab: "Comp", Height: 210, Button: studio.CompressorEntry, Widgets: widgets,
		Applies: func(s *studio.Studio) bool {
			return fx.Type(s.Patch().Values[patch.SlotType(s.Slot)].Int()) == fx.Compressor
		},
	}
}

func widgets(s *studio.Studio, tree *widget.Tree, r paint.Rect) []*widget.Widget {
	k, area := kit.New(s, tree, "compressor", s.Skin.Theme.Effect), kit.Within(r)
	curve(k, area.CutLeft(min(area.H, area.W/2)))
	meters(k, area.Rect)
	return k.Widgets
}

// reading returns the meters to a quarter of a decibel, and none in silence.
func reading(s *studio.Studio) fx.Meters {
	if !s.Sounding() || !s.Patch().SlotRuns(s.Slot) {
		return fx.Meters{}
	}
	m := fx.MetersFrom(s.Live.Slots[s.Slot].Numbers())
	coarse := func(db float32) float32 { return float32(math.Round(float64(4*db))) / 4 }
	for n := range m.Bands {
		m.LevelDB[n], m.GainDB[n] = coarse(max(m.LevelDB[n], lowestDB)), coarse(m.GainDB[n])
	}
	return m
}

// curve shows the output's level over the input's, with a dot for each band.
func curve(k *kit.Kit, r paint.Rect) {
	inner := r.Inset(5, 5)
	place := func(inDB, outDB float32) paint.Point {
		share := func(db float32) float32 { return min(max((db-lowestDB)/(highestDB-lowestDB), 0), 1) }
		return inner.At(share(inDB), 1-share(outDB))
	}
	controls := func() (values [fx.ControlCount]float32) {
		for i := range values {
			id := patch.SlotControl(k.Slot, i)
			values[i] = k.Patch().Values[id].V
			if x, ok := k.LiveValue(id, 0); ok {
				values[i] = x
			}
		}
		return values
	}
	w := k.Add("curve", r)
	w.Live = true
	w.View = widget.Show(controls, func(s *paint.Surface, values [fx.ControlCount]float32) {
		k.Well(s, r)
		for db := float32(-60); db <= 0; db += 12 {
			faint := paint.Alpha(k.Theme.Border, 0.55)
			s.Line(place(db, lowestDB), place(db, highestDB), 0.5, faint)
			s.Line(place(lowestDB, db), place(highestDB, db), 0.5, faint)
			s.Text(kit.Number(float64(db)), paint.Around(place(db, lowestDB), 24, 10).Move(0, -4), kit.SmallFont(), paint.Center, k.Theme.Dim)
		}
		s.Text("dB out over dB in", paint.R(inner.X+2, inner.Y, inner.W, 10), kit.SmallFont(), paint.Left, k.Theme.Dim)
		s.Line(place(lowestDB, lowestDB), place(highestDB, highestDB), 0.7, k.Theme.Track)
		var points [highestDB - lowestDB + 1]paint.Point
		for i := range points {
			db := float32(lowestDB + i)
			points[i] = place(db, db+fx.CompressionDB(&param.Controls{V: values[:]}, db))
		}
		s.Polyline(points[:], 1.4, k.Accent)
	})
	dots := k.Add("dots", r)
	dots.Live = true
	dots.View = widget.Show(func() fx.Meters { return reading(k.Studio) }, func(s *paint.Surface, m fx.Meters) {
		for n, db := range m.LevelDB[:m.Bands] {
			if db > lowestDB {
				s.Circle(place(db, db+m.GainDB[n]), 3, k.Theme.Text)
			}
		}
	})
}

// meters shows each band's gain, to the left of the middle for downward and to the right for upward.
func meters(k *kit.Kit, r paint.Rect) {
	const rowHeight, barHeight = 46, 16
	type look struct {
		names  [3]string
		gainDB [3]float32
	}
	now := func() look {
		if k.Patch().SlotControls(k.Slot)[0].Bool() { // Bands
			return look{[3]string{"Low", "Mid", "High"}, reading(k.Studio).GainDB}
		}
		return look{[3]string{"All"}, reading(k.Studio).GainDB}
	}
	w := k.Add("meters", r).As(widget.RoleMeter, "The compressor's gain").Reading(func() (text string) {
		l := now()
		for n, name := range l.names {
			if name != "" {
				text += fmt.Sprintf("%s %+.1f dB. ", name, l.gainDB[n])
			}
		}
		return text
	})
	w.Key = func(key widget.Key) bool { // a reader hears of a meter only now and then, so Enter asks
		if key.Activates() {
			k.Say(w.Value())
		}
		return key.Activates()
	}
	w.Live = true
	w.View = widget.Show(now, func(s *paint.Surface, l look) {
		title := paint.R(r.X, r.Y, r.W, 14)
		k.Heading(s, "DOWNWARD", title, paint.Left)
		k.Heading(s, "UPWARD", title, paint.Right)
		s.Text("FX "+patch.SlotName(k.Slot), title, kit.Font(), paint.Center, k.Theme.Text)
		for n, name := range l.names {
			if name == "" {
				break
			}
			line := paint.R(r.X, title.Bottom()+kit.Gap+float32(n)*rowHeight, r.W, 14)
			s.Text(name, line, kit.Font(), paint.Left, k.Theme.Text)
			s.Text(fmt.Sprintf("%+.1f dB", l.gainDB[n]), line, kit.Font(), paint.Right, k.Theme.Dim)
			paintGain(k, s, paint.R(r.X, line.Bottom()+2, r.W, barHeight), l.gainDB[n])
		}
	})
}

func paintGain(k *kit.Kit, s *paint.Surface, r paint.Rect, gainDB float32) {
	k.Well(s, r)
	inner := r.Inset(2, 2)
	x := func(db float32) float32 { return inner.At(0.5+min(max(db/meterDB, -1), 1)/2, 0).X }
	for db := float32(6 - meterDB); db < meterDB; db += 6 {
		s.Line(paint.Pt(x(db), inner.Y), paint.Pt(x(db), inner.Bottom()), 0.5, k.Theme.Border)
	}
	from, to := x(min(gainDB, 0)), x(max(gainDB, 0))
	s.Fill(paint.R(from-0.5, inner.Y, to-from+1, inner.H), k.Accent)
}
