// Package bar is the strip at the foot of every view: the main menu, the views' tabs, the tools for
// performing, a keyboard, and a line with messages and the devices' state.
package bar

import (
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

const (
	margin         = 4
	rowHeight      = 22
	keyboardHeight = 44
	statusHeight   = 16
)

// Bar makes the strip's widgets, and plays the computer's keys.
type Bar struct {
	*studio.Studio
	tree    *widget.Tree
	widgets []*widget.Widget
	group   string
	playing
}

// New returns a bar whose widgets will go into tree.
func New(s *studio.Studio, tree *widget.Tree) *Bar {
	b := &Bar{Studio: s, tree: tree, playing: playing{octave: 4, velocity: 100, held: map[string]int{}, latched: map[int]bool{}}}
	s.OnPanic(func() {
		b.ReleaseKeys()
		b.sustain = false
		clear(b.latched)
	})
	return b
}

// Height returns the least height of the strip. The keyboard takes any more.
func (b *Bar) Height() float32 {
	height := float32(rowHeight + statusHeight + 2*margin)
	if !b.Settings.HideKeyboard {
		height += keyboardHeight + margin
	}
	return height
}

func (b *Bar) theme() *skins.Theme { return &b.Skin.Theme }

func (b *Bar) accent() paint.Color { return b.theme().AccentFor(b.theme().Sound) }

func (b *Bar) add(id string, r paint.Rect) *widget.Widget {
	w := &widget.Widget{ID: "bar." + id, Group: b.group, Rect: r}
	b.widgets = append(b.widgets, w)
	return w
}

// cut takes a part off the left of r, and a gap after it.
func cut(r *paint.Rect, width, gap float32) paint.Rect {
	part := paint.R(r.X, r.Y, width, r.H)
	r.X, r.W = r.X+width+gap, r.W-width-gap
	return part
}

func cutLeft(r *paint.Rect, width float32) paint.Rect { return cut(r, width, margin) }

// cutRight takes a part off the right of r, and a gap before it.
func cutRight(r *paint.Rect, width, gap float32) paint.Rect {
	r.W -= width + gap
	return paint.R(r.Right()+gap, r.Y, width, r.H)
}

// Widgets makes the strip.
func (b *Bar) Widgets(whole paint.Rect) []*widget.Widget {
	b.widgets, b.group = nil, "Views"
	ground := b.add("ground", whole)
	ground.Opaque, ground.View = whole, widget.Still(func(s *paint.Surface) { s.Fill(whole, b.theme().Window) })
	row := paint.R(margin, whole.Y+margin, whole.W-2*margin, rowHeight)
	status := paint.R(row.X, whole.Bottom()-statusHeight-1, row.W, statusHeight)
	b.toolbar(row)
	if !b.Settings.HideKeyboard {
		b.group = "Keyboard"
		b.keyboard(paint.R(row.X, row.Bottom()+margin, row.W, status.Y-row.Bottom()-margin-3))
	}
	b.group = "Status bar"
	b.statusLine(status)
	return b.widgets
}

func (b *Bar) toolbar(row paint.Rect) {
	const menuWidth, recorderWidth, tempoWidth, panicWidth = 26, 84, 72, 46
	b.menuButton(cutLeft(&row, menuWidth))
	b.viewTabs(&row)
	b.partChooser(&row)
	transportWidth := float32(panicWidth + 3)
	if b.Standalone() {
		transportWidth += recorderWidth + tempoWidth + 2*toolGap
	}
	transport := cutRight(&row, transportWidth, groupGap)
	b.tools(row)
	b.group = "Transport"
	b.well("transport", transport)
	transport = transport.Inset(1.5, 1.5)
	if b.Standalone() {
		b.recorder(cutTool(&transport, recorderWidth))
		b.tempo(cutTool(&transport, tempoWidth))
	}
	b.button("panic", transport, func() face { return face{text: "Panic"} }).
		Telling(b.WithShortcut("Silence everything", studio.PanicCommand)).Named("Panic").Clicking(func(widget.Mods) { b.Panic() }).
		Menu = func() []widget.Item { return menu.Learn(b.Studio, midimap.PanicButton) }
}

func (b *Bar) statusLine(row paint.Rect) {
	const midiWidth, loadWidth, deviceWidth = 46, 58, 98
	var device, load, midi paint.Rect
	if b.Standalone() {
		device = cutRight(&row, deviceWidth, toolGap)
	}
	if !b.Settings.HideLoad {
		load = cutRight(&row, loadWidth, toolGap)
	}
	if b.Standalone() {
		midi = cutRight(&row, midiWidth, toolGap)
	}
	b.message(row)
	for _, part := range []struct {
		paint.Rect
		add func(paint.Rect)
	}{{midi, b.midiLight}, {load, b.load}, {device, b.device}} {
		if part.W > 0 {
			part.add(part.Rect)
		}
	}
}

func (b *Bar) menuButton(r paint.Rect) {
	w := b.add("menu", r).Titled("Main menu\nF10")
	b.tree.DropDown(w, r.At(0, 0), func() []widget.Item { return menu.Main(b.Studio) })
	w.View = widget.Show(func() bool { return w.Hover }, func(s *paint.Surface, hover bool) {
		b.paintButton(s, r, face{hover: hover})
		for line := float32(-1); line <= 1; line++ {
			s.FillRound(paint.Around(r.Center(), 13, 1.5).Move(0, 4*line), 0.75, b.theme().Text)
		}
	})
}
