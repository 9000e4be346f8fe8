package mseg

import (
	"fmt"
	"slices"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/editor/mseg/edit"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins/paint"
)

type namedCurve struct {
	patch.Curve
	name string
}

var curves = []namedCurve{
	{patch.CurveHold, "Hold"}, {patch.CurveLinear, "Linear"}, {patch.CurveBezier, "Bézier"}, {patch.CurveS, "S-Curve"},
	{patch.CurveBump, "Bump"}, {patch.CurveSine, "Sine"}, {patch.CurveTriangle, "Triangle"}, {patch.CurveSaw, "Sawtooth"},
	{patch.CurveSquare, "Square"}, {patch.CurveStairs, "Stairs"}, {patch.CurveSmoothStairs, "Smooth Stairs"},
	{patch.CurveBrownian, "Brownian Bridge"},
}

// curveName names a curve. One from a later Surge plays as a hold.
func curveName(curve patch.Curve) string {
	for _, c := range curves {
		if c.Curve == curve {
			return c.name
		}
	}
	return fmt.Sprintf("Unknown (%d)", curve)
}

func (e *editor) curves() (items []widget.Item) {
	for _, c := range curves {
		items = append(items, widget.Check(c.name, c.Curve == e.segment().Curve, func() {
			e.changeSegments("MSEG Curve", func(m *patch.MSEG, i int) { edit.SetCurve(m, i, c.Curve) })
		}))
	}
	return items
}

// turnCurve gives the segment under the pointer the next curve of the menu, or the one before.
func (c *canvas) turnCurve(p widget.Pointer, notches float32) {
	c.turned += notches // a touchpad sends fractions
	steps := int(c.turned)
	c.turned -= float32(steps)
	i := edit.SegmentAt(c.mseg(), c.view.time(p.X))
	place := slices.IndexFunc(curves, func(other namedCurve) bool { return other.Curve == c.mseg().Segments[i].Curve })
	if next := min(max(place-steps, 0), len(curves)-1); steps != 0 && next != place {
		c.selected = []int{i}
		c.change("MSEG Curve", func(m *patch.MSEG) { edit.SetCurve(m, i, curves[next].Curve) })
	}
}

// item returns an item that edits the curve, in an undo step of its own name.
func (e *editor) item(label string, change func(*patch.MSEG)) widget.Item {
	return widget.Action(label, func() { e.change(label, change) })
}

func (e *editor) typeIn(v kit.Value, at paint.Point) {
	e.TypeNumber(v.Spec.Name, v.Spec, v.Get(), at, v.Set)
}

// nodeMenu is for the selected nodes.
func (e *editor) nodeMenu(at paint.Point) []widget.Item {
	m, node := e.mseg(), e.node()
	value, duration, control := e.figures()
	controlTime := kit.Value{Spec: param.Percent("Control Point’s Time", 0.5), Get: func() float32 { return e.segment().ControlTime }, Set: func(x float32) {
		e.changeSegments("MSEG Control Point", func(m *patch.MSEG, i int) { m.Segments[i].ControlTime = x })
	}}
	typed := func(v kit.Value) widget.Item { return widget.Action(v.Spec.Name+"…", func() { e.typeIn(v, at) }) }
	var options []widget.Item
	for _, f := range flags {
		b := e.button(f)
		options = append(options, widget.Check(f.name, b.Lit(), b.Do).If(b.Enabled()))
	}
	first, last := edit.Loop(m)
	return []widget.Item{
		widget.Submenu("Curve", e.curves()...), widget.Submenu("Options", options...), widget.Separator,
		typed(value).Keyed(widget.KeyEnter, 0), typed(duration), typed(control).If(control.Enabled()),
		typed(controlTime).If(edit.ControlMovesInTime(e.segment().Curve)), widget.Separator,
		e.item("Start the Loop Here", func(m *patch.MSEG) {
			edit.SetLoopEnd(m, max(last, node)+1)
			edit.SetLoopStart(m, node)
		}).If(!m.Cyclic && node < len(m.Segments)),
		e.item("End the Loop Here", func(m *patch.MSEG) {
			edit.SetLoopStart(m, min(first, node))
			edit.SetLoopEnd(m, node)
		}).If(!m.Cyclic && node > 0),
		widget.Separator,
		widget.Action("Split", e.split).If(len(m.Segments) < patch.MaxSegments).Keyed(keyInsert, 0),
		widget.Action("Delete", e.remove).If(len(m.Segments) > 1).Keyed(widget.KeyDelete, 0),
		widget.Separator, widget.Submenu("Actions", e.actions()...),
	}
}

// add adds a node, and selects it.
func (e *editor) add(insert func(*patch.MSEG) (node int)) {
	e.change("Add MSEG Node", func(m *patch.MSEG) {
		if node := insert(m); node >= 0 {
			e.selected = []int{node}
		} else {
			e.Say(fmt.Sprintf("An MSEG has at most %d segments.", patch.MaxSegments))
		}
	})
}

func (e *editor) split() {
	i, half := segmentOf(e.mseg(), e.node()), e.segment().Duration/2
	e.add(func(m *patch.MSEG) int { return edit.Split(m, edit.Time(m, i)+half) })
}

func (e *editor) remove() {
	nodes := slices.Sorted(slices.Values(e.nodes()))
	e.change("Delete MSEG Node", func(m *patch.MSEG) {
		for _, node := range slices.Backward(nodes) {
			edit.Remove(m, min(node, len(m.Segments)))
		}
	})
	e.selected = []int{max(nodes[0]-1, 0)}
}

// actions is the menu for the whole curve.
func (e *editor) actions() []widget.Item {
	now := e.mseg()
	stretch := func(label string, factor float32) widget.Item {
		return e.item(label, func(m *patch.MSEG) { edit.Stretch(m, factor*edit.Length(m)) }).If(!now.Cyclic)
	}
	link := e.item("Link the Ends", func(m *patch.MSEG) { edit.LinkEnds(m, !m.LockedEnds) })
	link.Checked = now.LockedEnds
	return []widget.Item{
		widget.Submenu("Create", e.creations()...), widget.Separator,
		stretch("Double the Length", 2), stretch("Halve the Length", 0.5),
		e.item("Flip Vertically", edit.Invert), e.item("Flip Horizontally", edit.Reverse), widget.Separator,
		e.item("Quantize to the Grid", func(m *patch.MSEG) { edit.Quantize(m, gridStep(m.View.HSnapDefault)) }),
		e.item("Quantize to Whole Cycles", func(m *patch.MSEG) { edit.Quantize(m, 1) }).If(!now.Cyclic),
		e.item("Space Evenly", edit.SpaceEvenly), link, widget.Separator,
		widget.Action("Select All", e.selectAll).Keyed("A", widget.Ctrl),
		widget.Action("Zoom to Fit", func() { e.view.zoomed = false }).If(e.view.zoomed),
	}
}

func (e *editor) selectAll() { e.selected = edit.Onwards(e.mseg(), 0) }

func (e *editor) creations() []widget.Item {
	create := func(label string, create func(*patch.MSEG)) widget.Item {
		return widget.Action(label, func() {
			e.change("Create MSEG", create)
			e.selected, e.view.zoomed, e.envelope = nil, false, nil
		})
	}
	initial := func(label string, lfo int) widget.Item {
		return create(label, func(m *patch.MSEG) { *m = patch.NewLFOData(lfo).MSEG })
	}
	sized := func(label string, most int, segments func(int) []patch.Segment) (menu widget.Item) {
		for n := 8; n <= most; n *= 2 {
			menu.Sub = append(menu.Sub, create(fmt.Sprint(n, " Parts"), func(m *patch.MSEG) { edit.Replace(m, segments(n)) }))
		}
		menu.Label = label
		return menu
	}
	return []widget.Item{
		create("One Line", func(m *patch.MSEG) { edit.Replace(m, edit.Minimal()) }),
		initial("Envelope", 0), initial("Triangle LFO", patch.VoiceLFOs), widget.Separator,
		sized("Step Sequence", patch.MaxSegments, edit.Steps), sized("Plucks", patch.MaxSegments/2, edit.Plucks),
		sized("Sine of Lines", patch.MaxSegments, edit.Sine),
	}
}
