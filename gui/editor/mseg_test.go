package editor

import (
	"testing"

	"github.com/surgego/surgego/gui/editor/mseg/edit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins/paint"
)

func (r *rig) mseg() *patch.MSEG { return &r.player.Heard.Scenes[0].LFOs[0].MSEG }

// msegPoint returns where a time and a value are while the whole curve shows.
func (r *rig) msegPoint(t, value float32) paint.Point {
	canvas, span := r.area("mseg.canvas"), 1.1*edit.Length(r.mseg())
	if r.mseg().Cyclic {
		span = 1
	}
	return paint.R(canvas.X+32, canvas.Y+12, canvas.W-44, canvas.H-40).At(t/span, (1-value)/2)
}

// The initial curve goes through 0, 1, 0.5, 0.5 and 0, a cycle apart, and loops from 2 to 3.
func TestMSEGGestures(t *testing.T) {
	type nodes = [][2]float32
	for name, c := range map[string]struct {
		gesture func(*rig)
		want    nodes
	}{
		"drag": {func(r *rig) { r.drag(0, r.msegPoint(1, 1), r.msegPoint(1.2, 0), r.msegPoint(1.3, -0.4)) }, nodes{{0, 0}, {1.3, -0.4}, {2, 0.5}, {3, 0.5}, {4, 0}}},
		"drag past a neighbour and back": {
			func(r *rig) { r.drag(0, r.msegPoint(1, 1), r.msegPoint(3, 1), r.msegPoint(0.5, 1)) }, nodes{{0, 0}, {0.5, 1}, {2, 0.5}, {3, 0.5}, {4, 0}}},
		"snap": {func(r *rig) { r.drag(widget.Ctrl|widget.Alt, r.msegPoint(1, 1), r.msegPoint(1.27, 0.7)) }, nodes{{0, 0}, {1.25, 0.75}, {2, 0.5}, {3, 0.5}, {4, 0}}},
		"shift": {func(r *rig) {
			r.cell("mseg.movement", 1, 3)
			r.drag(0, r.msegPoint(2, 0.5), r.msegPoint(2.2, 0.5), r.msegPoint(2.5, 0.5))
		}, nodes{{0, 0}, {1, 1}, {2.5, 0.5}, {3.5, 0.5}, {4.5, 0}}},
		"draw": {func(r *rig) {
			r.cell("mseg.movement", 2, 3)
			r.drag(0, r.msegPoint(1.1, -1), r.msegPoint(3.1, 0))
		}, nodes{{0, 0}, {1, -1}, {2, -0.5}, {3, 0}, {4, 0}}},
		"several": {func(r *rig) {
			r.drag(widget.Shift, r.msegPoint(1.8, 0.8), r.msegPoint(3.2, 0.2))
			r.drag(0, r.msegPoint(3, 0.5), r.msegPoint(3.5, 0))
		}, nodes{{0, 0}, {1, 1}, {2.5, 0}, {3.5, 0}, {4, 0}}},
		"add":    {func(r *rig) { r.doubleClick(r.msegPoint(1.5, -1)) }, nodes{{0, 0}, {1, 1}, {1.5, -1}, {2, 0.5}, {3, 0.5}, {4, 0}}},
		"extend": {func(r *rig) { r.doubleClick(r.msegPoint(4.25, 1)) }, nodes{{0, 0}, {1, 1}, {2, 0.5}, {3, 0.5}, {4, 0}, {4.25, 1}}},
		"delete": {func(r *rig) { r.doubleClick(r.msegPoint(1, 1)) }, nodes{{0, 0}, {2, 0.5}, {3, 0.5}, {4, 0}}},
		"keys": {func(r *rig) {
			r.keys(0, widget.KeyEnd, widget.KeyLeft, widget.KeyDown, widget.KeyDown)
			r.keys(widget.Ctrl, widget.KeyRight)
		}, nodes{{0, 0}, {1, 1}, {2, 0.5}, {3.05, 0.4}, {4, 0}}},
		"type": {func(r *rig) {
			r.rightClick(r.msegPoint(1.5, 0))
			r.choose("Duration")
			r.accept("1/4")
		}, nodes{{0, 0}, {1, 1}, {1.25, 0.5}, {2.25, 0.5}, {3.25, 0}}},
		"zoom": {func(r *rig) {
			at := r.msegPoint(2, 0.5)
			to := r.msegPoint(2+0.5*1.25*1.25, 0.5)
			r.Tree.Wheel(widget.Pointer{Point: at}, 2)
			r.drag(0, at, to)
		}, nodes{{0, 0}, {1, 1}, {2.5, 0.5}, {3, 0.5}, {4, 0}}},
		"one cycle": {func(r *rig) { r.cell("mseg.mode", 1, 2) }, nodes{{0, 0}, {0.25, 1}, {0.5, 0.5}, {0.75, 0.5}, {1, 0}}},
		"flip":      {func(r *rig) { r.click("mseg.actions"); r.choose("Flip Horizontally") }, nodes{{0, 0}, {1, 0.5}, {2, 0.5}, {3, 1}, {4, 0}}},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.openMSEG()
			r.undoable(func() { c.gesture(r) })
			if len(r.mseg().Segments) != len(c.want)-1 {
				t.Fatalf("there are %d segments, want %d", len(r.mseg().Segments), len(c.want)-1)
			}
			for node, want := range c.want {
				if at, value := edit.Time(r.mseg(), node), edit.Value(r.mseg(), node); !near(at, want[0]) || !near(value, want[1]) {
					t.Errorf("node %d is at %g, %g; want %v", node, at, value, want)
				}
			}
		})
	}
}

func TestMSEGSegmentsLoopsAndModes(t *testing.T) {
	r := newRig(t)
	r.openMSEG()
	r.undoable(func() { r.drag(0, r.msegPoint(0.5, 0.9), r.msegPoint(0.5, 0.25)) })
	if got := r.mseg().Segments[0].ControlValue; !near(got, -0.5) {
		t.Errorf("the control point is %g, want -0.5", got)
	}
	r.undoable(func() { r.click("mseg.curve"); r.choose("Hold") })
	r.undoable(func() { r.click("mseg.amp") })
	if s := r.mseg().Segments[0]; s.Curve != patch.CurveHold || !s.RetriggerAmp {
		t.Errorf("the first segment is %+v", s)
	}
	r.undoable(func() { r.drag(0, plus(r.msegPoint(2, -1), 6, 18), plus(r.msegPoint(0.9, -1), 0, 18)) })
	r.undoable(func() { r.cell("mseg.loop", 1, 3) })
	if m := r.mseg(); m.LoopStart != 1 || m.LoopEnd != 2 || m.Loop != patch.LoopOn {
		t.Errorf("the loop is %d…%d in mode %d", m.LoopStart, m.LoopEnd, m.Loop)
	}
	r.drag(0, r.msegPoint(4, 0), r.msegPoint(4, -1))
	r.cell("mseg.mode", 1, 2)
	r.cell("mseg.mode", 0, 2)
	if m := r.mseg(); !near(edit.Length(m), 4) || !near(edit.Value(m, 4), -1) {
		t.Errorf("back as an envelope, it ends at %g, %g", edit.Length(m), edit.Value(m, 4))
	}

	r.drag(0, r.msegPoint(0, 0), r.msegPoint(0, 0.5))
	r.s.SetDepth(pitchLink(patch.LFO1), 6)
	r.sounds(60, 3)
}

func TestAnMSEGWithNoSegmentsCanBeEdited(t *testing.T) {
	r := newRig(t)
	r.s.Edit("", func(p *patch.Patch) { p.Scenes[0].LFOs[0].MSEG.Segments = nil })
	r.openMSEG()
	r.undoable(func() { r.keys(0, widget.KeyUp) })
	if got := edit.Value(r.mseg(), 0); !near(got, 0.05) {
		t.Errorf("the first node is at %g", got)
	}
}

func TestTheWheelChangesASegmentsCurve(t *testing.T) {
	r := newRig(t)
	r.openMSEG()
	at := widget.Pointer{Point: r.msegPoint(1.5, -0.5), Mods: widget.Alt}
	r.Tree.Wheel(at, -0.5)
	r.undoable(func() { r.Tree.Wheel(at, -0.5) })
	if segments := r.mseg().Segments; segments[0].Curve != patch.CurveLinear || segments[1].Curve != patch.CurveBezier {
		t.Errorf("the curves are %d and %d", segments[0].Curve, segments[1].Curve)
	}
}
