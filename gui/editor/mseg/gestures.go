package mseg

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/gui/editor/mseg/edit"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins/paint"
)

const (
	keyInsert   = "Insert"
	rulerHeight = 18
	zoomStep    = 1.25
)

// canvas is the curve, over a ruler with the loop's markers.
type canvas struct {
	*editor
	rect, ruler paint.Rect
	lasso       paint.Rect
	held        target // by the drag
}

func (e *editor) canvas(r paint.Rect) {
	c := &canvas{editor: e, rect: r, ruler: paint.R(r.X, r.Bottom()-rulerHeight, r.W, rulerHeight), held: nothing}
	e.view.Rect = paint.R(r.X+32, r.Y+12, r.W-44, r.H-rulerHeight-22)
	e.view.follow(e.mseg())
	w := e.Add("canvas", r)
	e.describeNodes(w)
	w.View = widget.Cached(r, widget.Show(func() look { return c.look(w) }, c.draw))
	e.Keep(kit.Playheads(e.ID("playheads"), e.view.Rect, e.Skin.PlayheadOn(c.color("background")), e.playhead))
	w.Press, w.Key = c.press, c.key
	w.Menu = func() []widget.Item { return e.nodeMenu(c.nodePlace()) }
	w.RightPress = func(p widget.Pointer) widget.Drag {
		under := e.view.under(e.mseg(), p.Point)
		if under.node < 0 {
			under.node = under.segment
		}
		c.choose(under.node)
		return widget.Drag{End: func(widget.Pointer) { e.Tree.ShowMenu(w.Menu(), p.Point) }}
	}
	w.Wheel = func(p widget.Pointer, notches float32) {
		if v := &e.view; p.Has(widget.Alt) {
			c.turnCurve(p, notches)
		} else if p.Has(widget.Shift) {
			v.zoom(e.mseg(), v.start-notches*v.span/10, v.X, v.span)
		} else {
			v.zoom(e.mseg(), v.time(p.X), p.X, v.span*float32(math.Pow(zoomStep, float64(-notches))))
		}
	}
}

func (c *canvas) nodePlace() paint.Point {
	at := c.view.node(c.mseg(), c.node())
	return paint.Pt(dsp.Clamp(at.X, c.rect.X, c.rect.Right()), at.Y+8)
}

// choose makes a node the one that is shown. If it is one of several selected, they stay so.
func (c *canvas) choose(node int) {
	if i := slices.Index(c.nodes(), node); i >= 0 {
		c.selected = append(slices.Delete(c.selected, i, i+1), node)
	} else if node >= 0 {
		c.selected = []int{node}
	}
}

// steps returns the grid that a move snaps to; 0 for none.
func (c *canvas) steps(mods widget.Mods) (time, value float32) {
	stored := c.mseg().View
	if stored.HSnap > 0 || mods.Has(widget.Ctrl) {
		time = gridStep(stored.HSnapDefault)
	}
	if stored.VSnap > 0 || mods.Has(widget.Alt) {
		value = gridStep(stored.VSnapDefault)
	}
	return time, value
}

// snapped returns the time and value at the pointer.
func (c *canvas) snapped(p widget.Pointer) (t, value float32) {
	dt, dv := c.steps(p.Mods)
	return edit.Snap(c.view.time(p.X), dt), edit.Snap(c.view.value(p.Y), dv)
}

func (c *canvas) press(p widget.Pointer) widget.Drag {
	under := c.view.under(c.mseg(), p.Point)
	switch {
	case c.ruler.Contains(p.Point):
		return c.pressRuler(p)
	case p.Double:
		c.doubleClick(p, under)
	case p.Has(widget.Shift) && under.node >= 0:
		if i := slices.Index(c.nodes(), under.node); i >= 0 {
			c.selected = slices.Delete(c.selected, i, i+1)
		} else {
			c.selected = append(c.selected, under.node)
		}
	case p.Has(widget.Shift):
		return c.selectWithin(p)
	case c.movement == moveDraw && under.control < 0:
		return c.drawValues(p)
	case under.node >= 0:
		c.choose(under.node)
		return c.dragNodes(p, under)
	case under.control >= 0:
		c.selected = []int{under.control}
		return c.hold(p, under, "MSEG Control Point", func(m *patch.MSEG, p widget.Pointer) {
			t, value := c.snapped(p)
			edit.SetControl(m, under.control, t, value)
		})
	default:
		if under.segment >= 0 {
			c.selected = []int{under.segment}
		}
		return c.pan(p)
	}
	return widget.Drag{}
}

func (c *canvas) doubleClick(p widget.Pointer, under target) {
	switch t, value := c.snapped(p); {
	case under.node >= 0:
		c.selected = []int{under.node}
		c.remove()
	case under.control >= 0:
		c.change("MSEG Control Point", func(m *patch.MSEG) { edit.ResetControl(m, under.control) })
	default:
		c.add(func(m *patch.MSEG) int { return edit.Insert(m, t, value) })
	}
}

// hold drags a handle, which does not jump to the pointer. Each move starts again from the curve
// as it was, so that what a limit has held back is not lost.
func (c *canvas) hold(from widget.Pointer, what target, name string, move func(*patch.MSEG, widget.Pointer)) widget.Drag {
	before, handle := c.mseg(), paint.Point{}
	c.held = what
	if what.node >= 0 {
		handle = c.view.node(before, what.node)
	} else {
		handle, _ = c.view.control(before, what.control)
	}
	drag := c.Gesture(func(p widget.Pointer) {
		handle = kit.Follow(handle, from, p)
		from, p.Point = p, handle
		c.change(name, func(m *patch.MSEG) {
			m.Segments = slices.Clone(before.Segments)
			move(m, p)
		})
	})
	drag.End = func(widget.Pointer) { c.held = nothing; c.EndGesture() }
	return drag
}

func (c *canvas) dragNodes(from widget.Pointer, under target) widget.Drag {
	return c.hold(from, under, "Move MSEG Node", func(m *patch.MSEG, p widget.Pointer) {
		t, value := c.snapped(p)
		c.moveNodes(m, t-edit.Time(m, under.node), value-edit.Value(m, under.node))
	})
}

// moveNodes moves the selected nodes together.
func (c *canvas) moveNodes(m *patch.MSEG, dt, dv float32) {
	nodes := c.nodes()
	values := make([]float32, len(nodes))
	for i, node := range nodes {
		values[i] = edit.Value(m, node)
	}
	for i, node := range nodes {
		edit.SetValue(m, node, values[i]+dv)
	}
	if first := slices.Min(nodes); c.movement == moveShift && first > 0 {
		nodes = edit.Onwards(m, first)
	}
	edit.Slide(m, nodes, dt)
}

// drawValues gives the pointer's height to each node that it passes, or to the step that it is over.
func (c *canvas) drawValues(last widget.Pointer) widget.Drag {
	nodeAt := func(m *patch.MSEG, x float32) int {
		if i := edit.SegmentAt(m, c.view.time(x)); m.Segments[i].Curve == patch.CurveHold {
			return i
		}
		return c.view.nodeNear(m, x)
	}
	move := func(p widget.Pointer) {
		c.change("Draw MSEG", func(m *patch.MSEG) {
			from, to := nodeAt(m, last.X), nodeAt(m, p.X)
			for node := min(from, to); node <= max(from, to); node++ {
				at := p
				if from != to {
					at.Y = dsp.Lerp(last.Y, p.Y, float32(node-from)/float32(to-from))
				}
				_, value := c.snapped(at)
				edit.SetValue(m, node, value)
			}
			c.selected = []int{to}
		})
		last = p
	}
	drag := c.Gesture(move)
	move(last)
	return drag
}

func (c *canvas) selectWithin(from widget.Pointer) widget.Drag {
	return widget.Drag{End: func(widget.Pointer) { c.lasso = paint.Rect{} }, Move: func(p widget.Pointer) {
		c.lasso = paint.R(min(from.X, p.X), min(from.Y, p.Y), dsp.Abs(p.X-from.X), dsp.Abs(p.Y-from.Y))
		m := c.mseg()
		if inside := slices.DeleteFunc(edit.Onwards(m, 0), func(node int) bool { return !c.lasso.Contains(c.view.node(m, node)) }); len(inside) > 0 {
			c.selected = inside
		}
	}}
}

// pan keeps the time that was pressed under the pointer, and zooms in as that goes down.
func (c *canvas) pan(from widget.Pointer) widget.Drag {
	const slack, perDoubling = 6, 80
	t, span, moved := c.view.time(from.X), c.view.span, false
	return widget.Drag{Move: func(p widget.Pointer) {
		moved = moved || !paint.Around(from.Point, slack, slack).Contains(p.Point)
		if moved {
			down := p.Y - from.Y
			down -= dsp.Clamp(down, -2*slack, 2*slack)
			c.view.zoom(c.mseg(), t, p.X, span*dsp.Exp2(-down/perDoubling))
		}
	}}
}

func loops(m *patch.MSEG) bool { return m.Loop != patch.LoopOff && !m.Cyclic }

const markerWidth = 12

// markers returns the tabs in the ruler that point from the loop's ends into it.
func (c *canvas) markers(m *patch.MSEG) (start, end paint.Rect) {
	first, last := edit.Loop(m)
	start = paint.R(c.view.x(edit.Time(m, first)), c.ruler.Y, markerWidth, c.ruler.H)
	end = paint.R(c.view.x(edit.Time(m, last+1))-markerWidth, c.ruler.Y, markerWidth, c.ruler.H)
	if start.Right() > end.X { // a short loop has them outside
		start.X, end.X = start.X-markerWidth, end.X+markerWidth
	}
	return start, end
}

func (c *canvas) pressRuler(p widget.Pointer) widget.Drag {
	drag := func(set func(*patch.MSEG, int)) widget.Drag {
		return c.Gesture(func(p widget.Pointer) {
			c.change("MSEG Loop", func(m *patch.MSEG) { set(m, c.view.nodeNear(m, p.X)) })
		})
	}
	switch start, end := c.markers(c.mseg()); {
	case loops(c.mseg()) && start.Inset(-3, 0).Contains(p.Point):
		return drag(edit.SetLoopStart)
	case loops(c.mseg()) && end.Inset(-3, 0).Contains(p.Point):
		return drag(edit.SetLoopEnd)
	case p.Double:
		c.view.zoomed = false
		return widget.Drag{}
	}
	return c.pan(p)
}

func (c *canvas) key(k widget.Key) bool {
	m, n := c.mseg(), k.Direction()
	value, _, control := c.figures()
	upright := k.Name == widget.KeyUp || k.Name == widget.KeyDown
	switch {
	case upright && k.Has(widget.Alt):
		control.Set(dsp.Clamp(control.Get()+float32(n)*control.Step, -1, 1))
	case upright || n != 0 && k.Has(widget.Ctrl):
		c.step(k, upright)
	case n != 0 && k.Mods == widget.Shift:
		if node := min(max(c.node()+n, 0), len(m.Segments)); !slices.Contains(c.nodes(), node) {
			c.selected = append(c.selected, node)
		} else {
			c.choose(node)
		}
	case k == widget.Key{Name: "A", Mods: widget.Ctrl}:
		c.selectAll()
	case k.Mods != 0:
		return false
	case n != 0:
		c.selected = []int{min(max(c.node()+n, 0), len(m.Segments))}
	case k.Name == widget.KeyHome:
		c.selected = []int{0}
	case k.Name == widget.KeyEnd:
		c.selected = []int{len(m.Segments)}
	case k.Name == widget.KeyEnter:
		c.typeIn(value, c.nodePlace())
	case k.Name == keyInsert, k.Name == widget.KeySpace: // Insert is a screen reader's own key
		c.split()
	case k.Name == widget.KeyDelete, k.Name == widget.KeyBackspace:
		c.remove()
	case k.Name == widget.KeyPageUp:
		c.view.zoom(m, edit.Time(m, c.node()), c.nodePlace().X, c.view.span/zoomStep)
	case k.Name == widget.KeyPageDown:
		c.view.zoom(m, edit.Time(m, c.node()), c.nodePlace().X, c.view.span*zoomStep)
	default:
		return false
	}
	c.view.reveal(edit.Time(c.mseg(), c.node()))
	return true
}

// step moves the selected nodes for an arrow key: to the next line of the grid if that snaps.
func (c *canvas) step(k widget.Key, upright bool) {
	next := func(from, grid, free float32) float32 {
		if k.Has(widget.Shift) {
			grid, free = 0, kit.Fine*free
		}
		if grid == 0 {
			return float32(k.Direction()) * free
		}
		return edit.Snap(from+0.51*float32(k.Direction())*grid, grid) - from
	}
	dt, dv := c.steps(0)
	c.nudge("Move MSEG Node", func(m *patch.MSEG) {
		if upright {
			c.moveNodes(m, 0, next(edit.Value(m, c.node()), dv, 0.05))
		} else {
			c.moveNodes(m, next(edit.Time(m, c.node()), dt, float32(kit.RoundStep(float64(c.view.span)/200))), 0)
		}
	})
}
