// Package panel is the main page: it binds the places of a skin to the patch. Oscillators and
// effects get their controls from the registries, so a new unit needs no code here.
package panel

import (
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// Panel makes the page's widgets.
type Panel struct {
	*studio.Studio
	tree *widget.Tree

	widgets []*widget.Widget
	group   string
	params  map[string]patch.ID // by the widget's ID

	taps    map[patch.Source]studio.Tap // the output that each source's button stands for
	carried *studio.Tap                 // the source that is being dragged
	oscPlot wavePlot
	lfoPlot lfoPlot
}

// New returns a panel whose widgets will go into tree.
func New(s *studio.Studio, tree *widget.Tree) *Panel {
	return &Panel{Studio: s, lfoPlot: lfoPlot{slow: slowPlot{studio: s}}, tree: tree, taps: map[patch.Source]studio.Tap{}}
}

// Structure is all that decides which widgets the page has. When it changes, call Widgets again.
type Structure struct {
	skin                            *skins.Skin
	scene, osc, lfo, slot, sendPair int
	shape                           int
	display                         displayKind
	oscSpecs                        [osc.ControlCount]*param.Spec
	effectSpecs                     [fx.ControlCount]*param.Spec
	effect                          *fx.Unit
}

// Structure returns the page's structure as it should be now.
func (p *Panel) Structure() Structure {
	st := Structure{
		skin: p.Skin, scene: p.Scene(), osc: p.Osc, lfo: p.LFO, slot: p.Slot, sendPair: p.SendPair,
		shape: p.LFOShape(p.LFO), display: p.displayKind(), effect: p.Patch().Effect(p.Slot),
	}
	for i := range st.oscSpecs {
		st.oscSpecs[i] = p.Patch().Spec(p.oscParam(patch.OscControl + patch.OscParam(i)))
	}
	for i := range st.effectSpecs {
		st.effectSpecs[i] = p.Patch().Spec(patch.SlotControl(p.Slot, i))
	}
	return st
}

// EffectsGroup is the group of the effects' widgets.
const EffectsGroup = "Effects"

// Widgets makes the page, in the order in which the focus moves.
func (p *Panel) Widgets() []*widget.Widget {
	p.widgets, p.params = nil, map[string]patch.ID{}
	p.group = "Page"
	p.add(&widget.Widget{
		ID: "background", Rect: paint.R(0, 0, p.Skin.Width, p.Skin.Height),
		View: widget.Still(p.Skin.PaintBackground), Menu: func() []widget.Item { return menu.Main(p.Studio) },
	}).As(widget.RolePanel, "Page")
	for _, section := range []struct {
		name string
		add  func()
	}{
		{"Header", p.header}, {"Oscillator", p.oscillator}, {"Scene", p.scene}, {"Mixer", p.mixer},
		{"Filters", p.filters}, {"Envelopes", p.envelopes}, {"Output", p.output}, {"Modulation sources", p.sources},
		{"LFO", p.lfo}, {EffectsGroup, p.effects},
	} {
		p.group = section.name
		section.add()
	}
	if p.EffectsOnly() {
		return p.withoutVoices(p.widgets)
	}
	return p.widgets
}

// Param returns the parameter that a widget edits.
func (p *Panel) Param(w *widget.Widget) (id patch.ID, ok bool) {
	if w != nil {
		id, ok = p.params[w.ID]
	}
	return id, ok
}

func (p *Panel) add(w *widget.Widget) *widget.Widget {
	w.Group = p.group
	p.widgets = append(p.widgets, w)
	return w
}

// place returns a widget at a control's place. It is on the page unless the skin hides the control.
func (p *Panel) place(c *skins.Control) *widget.Widget {
	w := &widget.Widget{ID: c.ID, Rect: c.Rect, Hit: c.HitRect()}
	if c.Hidden {
		return w
	}
	return p.add(w)
}

// below is where a widget's menu or type-in opens.
func below(w *widget.Widget) paint.Point { return w.Area().At(0, 1) }

// dropDown makes a click open a widget's menu.
func (p *Panel) dropDown(w *widget.Widget, items func() []widget.Item) {
	p.tree.DropDown(w, below(w), items)
}

// button places a control that is no parameter. The tip's first line is its name. Lit may be nil.
func (p *Panel) button(id, tip string, lit func() bool) *widget.Widget {
	c := p.Skin.Control(id)
	w := p.place(c).Titled(tip)
	if lit != nil {
		w.CheckedIf(lit)
	}
	w.View = widget.Show(func() skins.SwitchState {
		st := skins.SwitchState{Hover: w.Hover}
		if lit != nil && lit() {
			st.Value = 1
		}
		return st
	}, func(s *paint.Surface, st skins.SwitchState) { p.Skin.PaintSwitch(s, c, st) })
	return w
}

// jog places a pair of arrows that step by −1 and 1 from what is current.
func (p *Panel) jog(id, name string, step func(n int), current func() string) *widget.Widget {
	c := p.Skin.Control(id)
	w := p.place(c).Telling(name).As(widget.RoleSpinButton, name).Reading(current)
	w.View = p.switchView(w, c, func() (int, bool) { return 0, false })
	w.Press = func(e widget.Pointer) widget.Drag {
		step(2*min(c.ValueAt(e.Point), 1) - 1)
		return widget.Drag{}
	}
	w.Wheel = widget.Notches(func(_ widget.Pointer, n int) { step(-n) })
	w.Key = stepKeys(step)
	return w
}

// stepKeys makes Left and Up go back in a list, and Right, Down and Enter go on.
func stepKeys(step func(n int)) func(widget.Key) bool {
	return func(k widget.Key) bool {
		switch {
		case k.Mods != 0:
			return false
		case k.Name == widget.KeyLeft || k.Name == widget.KeyUp:
			step(-1)
		case k.Name == widget.KeyRight || k.Name == widget.KeyDown || k.Activates():
			step(1)
		default:
			return false
		}
		return true
	}
}

// opener makes a widget open the editor that is registered for a button, if there is one.
func (p *Panel) opener(name string) {
	if e := p.EditorFor(name); e != nil {
		p.button(name, e.Name, func() bool { return p.EditorShown(e) }).Clicking(func(widget.Mods) { p.ToggleEditor(e) })
	}
}

// carry returns a drag that shows a thing under the pointer once that has moved away, and then
// ends in drop; otherwise it ends in click.
func (p *Panel) carry(from widget.Pointer, r paint.Rect, draw func(*paint.Surface, paint.Rect), click, drop func(widget.Pointer)) widget.Drag {
	moved := false
	return widget.Drag{
		Move: func(e widget.Pointer) {
			moved = moved || !paint.Around(from.Point, 10, 10).Contains(e.Point)
			if moved {
				p.tree.Carry(r.Move(e.X-from.X, e.Y-from.Y), func(s *paint.Surface, r paint.Rect) {
					defer s.Restore(s.Fade(0.8))
					draw(s, r)
				})
			}
		},
		End: func(e widget.Pointer) {
			if moved {
				drop(e)
			} else {
				click(e)
			}
		},
	}
}
