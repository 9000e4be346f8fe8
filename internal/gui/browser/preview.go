package browser

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/surgego/surgego/internal/dsp/param"
	"github.com/surgego/surgego/internal/dsp/wavetable"
	"github.com/surgego/surgego/internal/gui/editor/kit"
	"github.com/surgego/surgego/internal/gui/studio"
	"github.com/surgego/surgego/internal/gui/widget"
	"github.com/surgego/surgego/internal/skins/paint"
	"github.com/surgego/surgego/internal/synth/patch"
)

// The views of a table.
const (
	inDepth = iota
	flat
)

// preview shows a table: all its frames in depth, or one of them flat.
type preview struct {
	view     int
	position float32 // of the frame in question, from 0 to 1, which suits any table
}

func oscData(s *studio.Studio) *patch.OscData { return &s.Patch().Scenes[s.Scene()].Oscillators[s.Osc] }

func oscName(s *studio.Studio) string {
	return fmt.Sprintf("Scene %c, Oscillator %d", 'A'+s.Scene(), s.Osc+1)
}

func oscTable(s *studio.Studio) *wavetable.Table {
	return cmp.Or(oscData(s).Table, wavetable.Default())
}

func describe(t *wavetable.Table) string {
	switch {
	case t.Flags()&wavetable.OneShot != 0:
		return fmt.Sprintf("A one-shot of %d samples", len(t.Samples()))
	case t.Frames() == 1:
		return fmt.Sprintf("1 frame of %d samples", t.FrameSize())
	}
	return fmt.Sprintf("%d frames of %d samples", t.Frames(), t.FrameSize())
}

func frameAt(t *wavetable.Table, position float32) int {
	return int(position*float32(t.Frames()-1) + 0.5)
}

// lay adds the plot, and below it the choice of view and frame. Table may return nil.
func (p *preview) lay(k *kit.Kit, area *kit.Area, table func() *wavetable.Table) {
	strip := area.CutBottom(kit.RowHeight)
	r := area.Rect
	type look struct {
		*wavetable.Table
		preview
	}
	plot := k.Add("plot", r)
	plot.View = widget.Show(func() look { return look{table(), *p} }, func(s *paint.Surface, l look) {
		if k.Well(s, r); l.Table == nil {
			return
		}
		room := r.Inset(10, 10)
		if l.view == flat {
			drawFlat(k, s, room, l.Frame(frameAt(l.Table, l.position)))
		} else {
			drawInDepth(k, s, room, l.Table, l.position)
		}
	})
	frames := func() int { return cmp.Or(table(), wavetable.Default()).Frames() }
	move := func(to float32) { p.position = min(max(to, 0), 1) }
	step := func(n int) { move(p.position + float32(n)/float32(max(frames()-1, 1))) }
	plot.Wheel = widget.Notches(func(_ widget.Pointer, n int) { step(n) })
	plot.Press = func(from widget.Pointer) widget.Drag {
		start := p.position
		return widget.Drag{Move: func(to widget.Pointer) { move(start + (from.Y-to.Y)/(0.6*r.H)) }}
	}
	k.Choice("view", strip.CutLeft(80), []string{"3D", "Flat"}, func() int { return p.view }, func(i int) { p.view = i })
	k.Number("frame", strip.CutRight(80), "Frame", kit.Value{
		Spec: param.Whole("Frame", 1, wavetable.MaxFrames, 1, ""),
		Get:  func() float32 { return float32(frameAt(cmp.Or(table(), wavetable.Default()), p.position) + 1) },
		Set:  func(x float32) { move((x - 1) / float32(max(frames()-1, 1))) },
	})
	k.Label("size", strip.Rect, paint.Center, func() (string, paint.Color) {
		if table() == nil {
			return "", k.Theme.Dim
		}
		return describe(table()), k.Theme.Dim
	})
}

// trace returns a frame as a line across r, with ±peak at its edges.
func trace(frame []float32, r paint.Rect, peak float32, most int) []paint.Point {
	n := min(len(frame), most)
	points := make([]paint.Point, n, n+2)
	for i := range points {
		points[i] = r.At(float32(i)/float32(n-1), 0.5-0.5*frame[i*len(frame)/n]/peak)
	}
	return points
}

// peakOf is at least 1, so that a quiet table looks quiet.
func peakOf(samples []float32) float32 { return max(slices.Max(samples), -slices.Min(samples), 1) }

func drawFlat(k *kit.Kit, s *paint.Surface, r paint.Rect, frame []float32) {
	for _, y := range []float32{0, 0.5, 1} {
		s.Line(r.At(0, y), r.At(1, y), 0.5, k.Theme.Border)
	}
	points := trace(frame, r, peakOf(frame), 1024)
	s.Polygon(append(points, r.At(1, 0.5), r.At(0, 0.5)), paint.Alpha(k.Accent, 0.14))
	s.Polyline(points, 1.4, k.Accent)
}

func drawInDepth(k *kit.Kit, s *paint.Surface, r paint.Rect, t *wavetable.Table, position float32) {
	const mostFrames, slant, rise = 32, 0.25, 0.62
	peak, last := peakOf(t.Samples()), min(t.Frames(), mostFrames)-1
	line := func(frame int) ([]paint.Point, paint.Rect) {
		depth := float32(0.5)
		if last > 0 {
			depth = float32(frame) / float32(t.Frames()-1)
		}
		box := paint.R(r.X+slant*depth*r.W, r.Y+rise*(1-depth)*r.H, (1-slant)*r.W, (1-rise)*r.H)
		return trace(t.Frame(frame), box, peak, 128), box
	}
	for i := last; i >= 0 && last > 0; i-- {
		depth := float32(i) / float32(last)
		points, _ := line(frameAt(t, depth))
		s.Polyline(points, 0.7, paint.Mix(k.Theme.Well, k.Accent, 0.55-0.3*depth))
	}
	points, box := line(frameAt(t, position))
	s.Polygon(append(points, box.At(1, 0.5), box.At(0, 0.5)), paint.Alpha(k.Accent, 0.18))
	s.Polyline(points, 1.6, k.Accent)
}
