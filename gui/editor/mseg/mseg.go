// Package mseg is the editor of an LFO's multi-segment envelope.
package mseg

import (
	"fmt"
	"math"
	"slices"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/editor/mseg/edit"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins/paint"
)

// What dragging does.
const (
	moveSingle = iota // a node moves between its neighbours
	moveShift         // the later nodes move with it
	moveDraw          // the nodes that the pointer passes take its height
)

// subject is an LFO of a patch.
type subject struct {
	origin     string
	scene, lfo int
}

// editor edits the MSEG of the LFO that the page shows.
type editor struct {
	*kit.Kit
	subject
	movement int
	turned   float32 // notches of the wheel that have not changed a curve yet
	selected []int   // nodes; the last is the one that the strip above the curve shows
	view     view
	envelope *patch.MSEG // as it was before it was made cyclic
}

// Editor returns the MSEG editor.
func Editor() *studio.Editor {
	return &studio.Editor{
		Name: "MSEG Editor", Height: 330, Button: studio.LFOButton, Shortcut: widget.Key{Name: "E", Mods: widget.Alt},
		Applies: func(s *studio.Studio) bool { return s.LFOShape(s.LFO) == patch.ShapeMSEG },
		Widgets: new(editor).widgets,
	}
}

func (e *editor) widgets(s *studio.Studio, tree *widget.Tree, r paint.Rect) []*widget.Widget {
	e.Kit = kit.New(s, tree, "mseg", s.Skin.Theme.Modulator)
	e.Watch(func() {
		if now := (subject{s.Origin(), s.Scene(), s.LFO}); now != e.subject {
			e.subject, e.selected, e.envelope, e.view.zoomed = now, nil, nil, false
		}
	})
	area := kit.Within(r)
	const stripWidth = 730
	node, segment := area.CutTopRows(stripWidth)
	modes, snaps := area.CutBottomRows(stripWidth)
	e.canvas(area.Rect)
	e.segmentStrip(node, segment)
	e.modeStrip(modes, snaps)
	return e.Widgets
}

func (e *editor) in(p *patch.Patch) *patch.MSEG { return &p.Scenes[e.scene].LFOs[e.lfo].MSEG }

// playable gives a segment to a curve that a file left with none.
func playable(m *patch.MSEG) *patch.MSEG {
	if len(m.Segments) == 0 {
		m.Segments = edit.Minimal()
		m.Segments[0].Start = 0
	}
	return m
}

// mseg returns the curve, which must not be changed.
func (e *editor) mseg() *patch.MSEG {
	m := *e.in(e.Patch())
	return playable(&m)
}

// change edits the curve as one undo step.
func (e *editor) change(name string, change func(*patch.MSEG)) {
	e.Edit(name, func(p *patch.Patch) { change(playable(e.in(p))) })
}

// nudge is change for one of a run of small ones.
func (e *editor) nudge(name string, change func(*patch.MSEG)) {
	e.Adjust(name, func(p *patch.Patch) { change(playable(e.in(p))) })
}

// nodes returns the selected nodes that there still are: at least one.
func (e *editor) nodes() []int {
	last := len(e.mseg().Segments)
	if slices.ContainsFunc(e.selected, func(node int) bool { return node > last }) {
		e.selected = []int{last}
	} else if len(e.selected) == 0 {
		e.selected = []int{0}
	}
	return e.selected
}

func (e *editor) node() int { return e.nodes()[len(e.nodes())-1] }

// segmentOf returns the segment that a node begins, or for the last node, ends.
func segmentOf(m *patch.MSEG, node int) int { return min(node, len(m.Segments)-1) }

func (e *editor) segment() patch.Segment { return e.mseg().Segments[segmentOf(e.mseg(), e.node())] }

// changeSegments edits the segment of every selected node.
func (e *editor) changeSegments(name string, change func(m *patch.MSEG, i int)) {
	e.change(name, func(m *patch.MSEG) {
		for _, node := range e.nodes() {
			change(m, segmentOf(m, node))
		}
	})
}

func decimal(name string, lo, hi, def float32) param.Spec {
	return param.Number(name, lo, hi, def, param.Linear{Decimals: 3})
}

// figures returns the numbers of the selected node and its segment.
func (e *editor) figures() (value, duration, control kit.Value) {
	setter := func(name string, set func(m *patch.MSEG, x float32)) func(float32) {
		return func(x float32) { e.nudge(name, func(m *patch.MSEG) { set(m, x) }) }
	}
	value = kit.Value{
		Spec: decimal("Value", -1, 1, 0), Step: 0.01, Get: func() float32 { return edit.Value(e.mseg(), e.node()) },
		Set: setter("MSEG Value", func(m *patch.MSEG, x float32) { edit.SetValue(m, e.node(), x) }),
	}
	duration = kit.Value{
		Spec: decimal("Duration in Cycles", 0, edit.Longest, 0.25), Step: 0.01, Get: func() float32 { return e.segment().Duration },
		Set: setter("MSEG Duration", func(m *patch.MSEG, x float32) { edit.SetDuration(m, segmentOf(m, e.node()), x) }),
	}
	control = kit.Value{
		Spec: decimal("Control Point", -1, 1, 0), Step: 0.02, Get: func() float32 { return e.segment().ControlValue },
		Set:     setter("MSEG Control Point", func(m *patch.MSEG, x float32) { m.Segments[segmentOf(m, e.node())].ControlValue = x }),
		Enabled: func() bool { _, _, ok := edit.Control(e.mseg(), segmentOf(e.mseg(), e.node())); return ok },
	}
	return value, duration, control
}

// flag is a switch of a segment.
type flag struct {
	id, short, name string
	of              func(*patch.Segment) *bool
	voiceOnly       bool
}

var flags = []flag{
	{"deform", "Deform", "Use Deform", func(s *patch.Segment) *bool { return &s.UseDeform }, false},
	{"invert", "Invert", "Invert Deform", func(s *patch.Segment) *bool { return &s.InvertDeform }, false},
	{"filter", "FEG", "Retrigger the Filter Envelope", func(s *patch.Segment) *bool { return &s.RetriggerFilter }, true},
	{"amp", "AEG", "Retrigger the Amp Envelope", func(s *patch.Segment) *bool { return &s.RetriggerAmp }, true},
}

func (e *editor) button(f flag) kit.Button {
	lit := func() bool { s := e.segment(); return *f.of(&s) }
	return kit.Button{
		Label: f.short, Tip: f.name, Lit: lit, Enabled: func() bool { return !f.voiceOnly || e.lfo < patch.VoiceLFOs },
		Do: func() {
			on := !lit()
			e.changeSegments(f.name, func(m *patch.MSEG, i int) { *f.of(&m.Segments[i]) = on })
		},
	}
}

func (e *editor) selectionText() string {
	name := e.PlainName(studio.Tap{Source: patch.LFO1 + patch.Source(e.lfo)}, e.scene)
	if n := len(e.nodes()); n > 1 {
		return fmt.Sprintf("%s  ·  %d nodes", name, n)
	}
	return fmt.Sprintf("%s  ·  Node %d/%d", name, e.node()+1, len(e.mseg().Segments)+1)
}

func (e *editor) segmentStrip(strip, second *kit.Area) {
	actions := strip.CutRight(66)
	e.Label("node", strip.CutLeft(118), paint.Left, func() (string, paint.Color) { return e.selectionText(), e.Accent })
	e.ComboBox("curve", strip.CutLeft(96), "Curve", func() string { return curveName(e.segment().Curve) }, e.curves)
	value, duration, control := e.figures()
	e.Number("value", strip.CutLeft(74), "Value", value)
	e.Number("duration", second.CutLeft(88), "Duration", duration)
	e.Number("control", second.CutLeft(82), "Control", control)
	for _, f := range flags {
		e.Button(f.id, second.CutLeft(float32(int(kit.Font().Width(f.short)))+14), e.button(f))
	}
	e.Menu("actions", actions, "Actions", e.actions)
}

func (e *editor) modeStrip(strip, second *kit.Area) {
	e.Caption(strip, "Move")
	e.Choice("movement", strip.CutLeft(120), "Movement", []string{"Single", "Shift", "Draw"}, func() int { return e.movement }, func(i int) { e.movement = i })
	strip.CutLeft(2)
	e.Caption(strip, "Mode")
	e.Choice("mode", strip.CutLeft(104), "Mode", []string{"Envelope", "LFO"}, func() int {
		if e.mseg().Cyclic {
			return 1
		}
		return 0
	}, func(i int) { e.setCyclic(i == 1) })
	strip.CutLeft(2)
	e.Caption(second, "Loop")
	e.Choice("loop", second.CutLeft(108), "Loop", []string{"Off", "Loop", "Gate"}, func() int { return int(e.mseg().Loop - patch.LoopOff) }, func(i int) {
		e.change("MSEG Loop Mode", func(m *patch.MSEG) { m.Loop = patch.LoopOff + patch.LoopMode(i) })
	})
	second.CutLeft(max(second.W-215, 0))
	e.Caption(second, "Snap")
	e.snapControls(second, "Time", "Ctrl", func(v *patch.MSEGView) (_, _ *float32) { return &v.HSnap, &v.HSnapDefault })
	e.snapControls(second, "Value", "Alt", func(v *patch.MSEGView) (_, _ *float32) { return &v.VSnap, &v.VSnapDefault })
}

// setCyclic changes the mode. Going back to an envelope restores its length and its end.
func (e *editor) setCyclic(cyclic bool) {
	before := e.envelope
	e.envelope, e.view.zoomed = nil, false
	if cyclic {
		e.envelope = e.mseg()
	}
	e.change("MSEG Mode", func(m *patch.MSEG) {
		if cyclic {
			edit.MakeCyclic(m)
			return
		}
		m.Cyclic = false
		if before != nil {
			edit.Stretch(m, edit.Length(before))
			edit.LinkEnds(m, before.LockedEnds)
			if !m.LockedEnds {
				edit.SetValue(m, len(m.Segments), edit.Value(before, len(before.Segments)))
			}
		}
	})
}

// gridStep returns a stored step of the grid, within what the editor offers.
func gridStep(stored float32) float32 {
	if !(stored > 0) {
		return 0.125
	}
	return min(max(stored, 0.01), 1)
}

func (e *editor) snapControls(strip *kit.Area, axis, key string, fields func(*patch.MSEGView) (inUse, step *float32)) {
	on := func() bool { inUse, _ := fields(&e.mseg().View); return *inUse > 0 }
	divisions := func() float32 {
		_, step := fields(&e.mseg().View)
		return float32(math.Round(float64(1 / gridStep(*step))))
	}
	set := func(snaps bool, divisions float32) {
		e.nudge("MSEG Snap", func(m *patch.MSEG) {
			inUse, step := fields(&m.View)
			*inUse, *step = 0, 1/divisions
			if snaps {
				*inUse = *step
			}
		})
	}
	e.Button("snap."+axis, strip.CutLeft(46), kit.Button{
		Label: axis, Tip: "Snap to the grid\n" + key + " snaps during a drag", Lit: on, Do: func() { set(!on(), divisions()) },
	})
	e.Number("grid."+axis, strip.CutLeft(34), "", kit.Value{
		Spec: param.Whole("Divisions of the Grid", 1, 100, 8, ""), Get: divisions, Set: func(n float32) { set(on(), n) },
	})
}
