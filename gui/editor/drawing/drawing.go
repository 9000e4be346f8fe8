// Package drawing is the editor in which a wavetable is drawn, by hand or by harmonics.
package drawing

import (
	"fmt"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/editor/drawing/sketch"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins/paint"
)

// editor draws the table of the oscillator that the page shows.
type editor struct {
	*kit.Kit
	opened
	audition
	// pending is the latest move of a drag. The pointer can move far more often than a table can
	// be made and heard, so only one move for each picture reaches the patch.
	pending func()

	tool     int
	snap     bool
	column   int // of the canvas, for the keys
	harmonic int // likewise
	copied   *sketch.Wave
}

// Editor returns the wavetable drawing editor.
func Editor() *studio.Editor {
	e := &editor{harmonic: 1, audition: audition{when: listenToStrokes, key: defaultKey}}
	return &studio.Editor{
		Name: "Draw Wavetable", Button: studio.DrawButton, Shortcut: widget.Key{Name: "D", Mods: widget.Alt},
		Widgets: e.widgets, Closing: func(_ *studio.Studio, then func()) { e.stopHolding(); then() },
	}
}

func (e *editor) widgets(s *studio.Studio, tree *widget.Tree, r paint.Rect) []*widget.Widget {
	e.Kit = kit.New(s, tree, "draw", s.Skin.Theme.Sound)
	e.Watch(func() { e.flush(); e.followNote() })
	e.Widgets[0].Live = true // Panic lets go of the note without an edit
	area := kit.Within(r)
	const toolsWidth, keyToolsWidth = 735, 640
	tools, listening := area.CutTopRows(toolsWidth)
	status, frames := area.CutBottom(12), area.CutBottom(48)
	keyTools, morphing := area.CutBottomRows(keyToolsWidth)
	lower := area.CutBottom(float32(int(0.37 * area.H)))
	picture := lower.CutRight(float32(int(0.3 * lower.W)))
	e.canvas(area.Rect)
	e.harmonics(lower.Rect)
	e.picture(picture)
	e.strip(frames.Rect)
	e.toolbar(tools, listening)
	e.keyToolbar(keyTools, morphing)
	e.statusLine(status.Inset(2, 0))
	return e.Widgets
}

func (e *editor) flush() {
	if move := e.pending; move != nil {
		e.pending = nil
		move()
	}
}

func (e *editor) toolbar(strip, second *kit.Area) {
	e.Choice("tool", strip.CutLeft(132), "Tool", []string{"Pen", "Line", "Smooth"}, func() int { return e.tool }, func(i int) { e.tool = i }).
		Telling("Tool\nDraw freely, drag a straight line, or rub the corners off")
	e.Switch("snap", strip.CutLeft(40), "Snap", "Snap to the grid\nCtrl does the opposite during a stroke", &e.snap)
	strip.CutLeft(2)
	e.Caption(strip, "Shape")
	for _, shape := range sketch.Shapes {
		e.shapeButton(strip.CutLeft(28), shape)
		strip.X, strip.W = strip.X-kit.Gap/2, strip.W+kit.Gap/2
	}
	strip.CutLeft(0)
	e.Menu("wave", second.CutLeft(54), "Wave", e.waveMenu).Telling("Change this frame as a whole")
	second.CutLeft(max(second.W-232, 0))
	e.auditionControls(second)
}

func (e *editor) shapeButton(r paint.Rect, shape sketch.Shape) {
	wave := shape.Wave()
	e.Button("shape."+shape.Name, r, kit.Button{
		Tip: shape.Name + "\nStart this frame from it", Do: func() { e.changeWave(shape.Name, func(w *sketch.Wave) { *w = wave }) },
	})
	e.Add("icon."+shape.Name, r).View = widget.Still(func(s *paint.Surface) {
		box := r.Inset(6, 5)
		points := append([]paint.Point{box.At(0, 0.5)}, kit.Trace(wave[:], box, 1, 64)...)
		s.Polyline(append(points, box.At(1, 0.5)), 1.1, e.Theme.Text)
	})
}

func (e *editor) waveMenu() []widget.Item {
	item := func(label string, change func(*sketch.Wave)) widget.Item {
		return widget.Action(label, func() { e.changeWave(label, change) })
	}
	keep := func(label string, parity int) widget.Item {
		return item(label, func(w *sketch.Wave) {
			spectrum := w.Spectrum()
			for n := 2; n < len(spectrum); n++ {
				if n%2 != parity {
					spectrum[n] = 0
				}
			}
			*w = spectrum.Wave()
		})
	}
	return []widget.Item{
		item("Normalize", (*sketch.Wave).Normalize), item("Remove Offset", (*sketch.Wave).Center), item("Smooth", (*sketch.Wave).Smooth),
		item("Invert", (*sketch.Wave).Invert), item("Reverse", (*sketch.Wave).Reverse), widget.Separator,
		keep("Keep Odd Overtones", 1), keep("Keep Even Overtones", 0), widget.Separator,
		widget.Action("Copy", func() { e.copied = new(*e.wave()) }),
		item("Paste", func(w *sketch.Wave) { *w = *e.copied }).If(e.copied != nil),
	}
}

func (e *editor) tableMenu() []widget.Item {
	return append([]widget.Item{
		widget.Action("New Table", func() {
			store := e.storing(sketch.New(), 0)
			e.Edit("New Wavetable", func(p *patch.Patch) { store(p); e.in(p).TableName = newName })
		}),
		widget.Action("Start from Another…", func() { e.ShowEditor(e.EditorFor(studio.TablesButton)) }).If(e.EditorFor(studio.TablesButton) != nil),
		widget.Separator,
	}, menu.TableExports(func(extension string, frameSize int) { e.takeOver(); e.ExportWavetable(extension, frameSize) })...)
}

func (e *editor) picture(r paint.Rect) {
	w := e.Add("picture", r).Titled("The whole table\nDrag up and down to go through it").Reading(e.frameText)
	w.Role = widget.RoleCanvas
	w.View = widget.Show(e.place, func(s *paint.Surface, at place) {
		e.Well(s, r)
		e.InDepth(s, r.Inset(10, 8), at.table, float32(at.frame)/lastFrame)
	})
	w.Wheel = widget.Notches(func(_ widget.Pointer, n int) { e.goTo(e.frame() + n) })
	w.Press = func(from widget.Pointer) widget.Drag {
		start := e.frame()
		return e.stroke(from, func(to widget.Pointer) { e.goTo(start + int((from.Y-to.Y)/(0.6*r.H)*lastFrame)) })
	}
}

// muted reports whether the mixer has the oscillator muted.
func (e *editor) muted() bool {
	values := e.Patch().Scene(e.Scene())
	return values[patch.Mute.Of(e.Osc)].Bool() && !values[patch.Solo.Of(e.Osc)].Bool()
}

func (e *editor) statusLine(r paint.Rect) {
	strip := kit.Area{Rect: r}
	e.Label("name", strip.CutRight(110), paint.Right, func() (string, paint.Color) {
		return fmt.Sprintf("Scene %c, Oscillator %d", 'A'+e.Scene(), e.Osc+1), e.Accent
	})
	e.Label("status", strip.Rect, paint.Left, func() (string, paint.Color) {
		switch s := e.sketch(); {
		case e.muted():
			return "This oscillator is muted in the mixer. Click here to hear it.", e.Theme.Warning
		case !e.playsTable():
			return "Draw on the wave or on its harmonics. The first stroke makes this a Wavetable oscillator.", e.Theme.Text
		case !e.drawn():
			return fmt.Sprintf("The first stroke makes a copy of this table to draw on, with %d frames.", sketch.Frames), e.Theme.Text
		case !s.IsKey(e.frame()):
			return "The morph makes this frame. Drawing on it makes it a key frame.", e.Theme.Dim
		}
		return "The oscillator's Morph goes through the frames. The table is saved with the patch.", e.Theme.Dim
	}).Clicking(func(widget.Mods) {
		if e.muted() {
			e.Set(patch.Mute.Of(e.Osc).In(e.Scene()), param.Value{})
		}
	})
}
