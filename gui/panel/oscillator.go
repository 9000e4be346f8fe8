package panel

import (
	"cmp"
	"fmt"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/skins/paint"
)

// displayKind is what the oscillator's display holds.
type displayKind struct{ table, recording, additive, alternate bool }

func (p *Panel) oscParam(which patch.OscParam) patch.ID { return which.Of(p.Osc).In(p.Scene()) }

func (p *Panel) oscData() *patch.OscData { return &p.Patch().Scenes[p.Scene()].Oscillators[p.Osc] }

func (p *Panel) displayKind() (kind displayKind) {
	if unit := p.Patch().Oscillator(p.Scene(), p.Osc); unit != nil {
		kind.table, kind.recording = unit.UsesTable(), unit.UsesKeymap
		kind.additive = unit.Type == osc.Alias && binding{p, p.oscParam(patch.OscControl)}.text() == "Additive"
	}
	kind.alternate = p.Settings.ShowFrames && (kind.table || kind.additive)
	return kind
}

func (p *Panel) oscillator() {
	c := p.Skin.Control("osc.select")
	tabs := p.place(c).Titled("Oscillator\nRight-click to copy or paste").Reading(func() string { return fmt.Sprint(p.Osc + 1) })
	tabs.Range = func() widget.Range { return widget.Range{Min: 1, Max: patch.Oscillators, Now: float32(p.Osc + 1)} }
	p.choose(tabs, c, func() int { return p.Osc }, func(n int) { p.Osc = min(n, patch.Oscillators-1) })
	tabs.View = p.switchView(tabs, c, func() (int, bool) { return p.Osc, false })
	tabs.Menu = func() []widget.Item {
		if tabs.Hover {
			p.Osc = min(c.ValueAt(tabs.Pointer), patch.Oscillators-1)
		}
		return menu.Oscillator(p.Studio)
	}
	if display := p.Skin.Control("osc.display"); !display.Hidden {
		p.oscDisplay(display.Rect, c.Rect)
	}
	p.bind("osc.type", p.oscParam(patch.OscType))
	p.bind("osc.keytrack", p.oscParam(patch.OscKeytrack))
	p.bind("osc.retrigger", p.oscParam(patch.OscRetrigger))
	p.bind("osc.octave", p.oscParam(patch.OscOctave))
	p.bind("osc.pitch", p.oscParam(patch.OscPitch))
	for i := range patch.OscParam(osc.ControlCount) {
		if id := p.oscParam(patch.OscControl + i); p.Patch().Spec(id).Kind != param.Unused {
			p.bind(fmt.Sprint("osc.param_", i+1), id)
		}
	}
}

// silent reports whether the mixer keeps the shown oscillator out.
func (p *Panel) silent() bool {
	values := p.Patch().Scene(p.Scene())
	for n := range patch.Channels {
		if values[patch.Solo.Of(n)].Bool() {
			return !values[patch.Solo.Of(p.Osc)].Bool()
		}
	}
	return values[patch.Mute.Of(p.Osc)].Bool()
}

// belowTabs returns the part of the display that is free, for a skin may let the tabs reach into its top.
func belowTabs(area, tabs paint.Rect) paint.Rect {
	beside := tabs.Right() <= area.X || tabs.X >= area.Right()
	if reach := tabs.Bottom() - area.Y; !beside && reach > 0 && reach < area.H/2 {
		area.Y, area.H = area.Y+reach, area.H-reach
	}
	return area
}

func (p *Panel) oscDisplay(whole, tabs paint.Rect) {
	const barHeight = 13
	kind, area := p.displayKind(), belowTabs(whole.Inset(3, 3), tabs)
	bar := paint.R(area.X, area.Bottom()-barHeight, area.W, barHeight)
	if kind.table || kind.recording || kind.additive {
		area.H -= barHeight + 2
	}
	if kind.recording {
		p.sampleDisplay(whole, area, bar)
		return
	}
	type state struct {
		waveInputs
		displayKind
		silent bool
	}
	w := p.add(&widget.Widget{ID: "osc.display", Rect: whole, Hit: area, Live: true, Menu: p.menu(menu.Oscillator)})
	w.As(widget.RoleCanvas, "The oscillator's wave")
	w.View = widget.Show(func() state { return state{p.liveWave(), kind, p.silent()} },
		func(s *paint.Surface, st state) {
			p.Skin.PaintWell(s, whole)
			defer s.Restore(s.Clip(area))
			switch {
			case kind.alternate && kind.table:
				p.drawFrames(s, area, st.Table, st.Controls[0].V)
			case !kind.alternate:
				p.drawWave(s, area, p.oscPlot.samplesOf(st.waveInputs), st.silent)
			}
		})
	flip := func(widget.Mods) { p.Settings.ShowFrames = !p.Settings.ShowFrames }
	switch {
	case kind.table:
		w.Named("Show the table's frames").CheckedIf(func() bool { return p.Settings.ShowFrames })
		w.Telling("Click to switch between the wave and the table's frames").Clicking(flip).Menu = p.menu(menu.Wavetables)
		p.tableBar(bar)
		p.drawButton(paint.R(area.Right()-28, area.Y, 28, 11))
	case kind.additive:
		label := "Edit Harmonics"
		if kind.alternate {
			label = "Show Wave"
			p.harmonics(area)
		}
		p.nameBar("osc.harmonics", bar, func() string { return label }).Named(label).Clicking(flip).Menu = p.menu(menu.Harmonics)
	}
}

// trace returns samples as a line across r, with ±1 at the given share of its height.
func trace(points []paint.Point, samples []float32, r paint.Rect, share float32) []paint.Point {
	for i, x := range samples {
		points = append(points, r.At(float32(i)/float32(len(samples)-1), 0.5-share/2*min(max(x, -2), 2)))
	}
	return points
}

func (p *Panel) drawWave(s *paint.Surface, r paint.Rect, samples []float32, silent bool) {
	const share = 0.8
	color := p.Skin.Color("osc.waveform")
	s.Line(r.At(0, 0.5), r.At(1, 0.5), 0.5, p.Skin.Color("osc.line.center"))
	for _, y := range [2]float32{0.5 - share/2, 0.5 + share/2} {
		s.Line(r.At(0, y), r.At(1, y), 0.5, p.Skin.Color("osc.line.bounds"))
	}
	if silent {
		s.Text("MUTED", paint.R(r.X+2, r.Y-1, r.W, 9), paint.Bold(7), paint.Left, color)
		s.Fade(0.4)
	}
	if samples == nil {
		return
	}
	var buffer [wavePoints + 2]paint.Point
	points := trace(buffer[:0], samples, r, share)
	s.Polygon(append(points, r.At(1, 0.5), r.At(0, 0.5)), paint.Alpha(color, 0.14))
	s.Polyline(points, 1.3, color)
}

// drawFrames paints a table's frames one behind another, and lights the one at a position from 0 to 1.
func (p *Panel) drawFrames(s *paint.Surface, r paint.Rect, table *wavetable.Table, position float32) {
	const mostFrames, samples = 16, 96
	draw := func(depth, width float32, color paint.Color) {
		frame := table.Frame(int(depth*float32(table.Frames()-1) + 0.5))
		var picked [samples]float32
		var points [samples]paint.Point
		for i := range picked {
			picked[i] = frame[i*len(frame)/samples]
		}
		box := paint.R(r.X+2+0.25*depth*r.W, r.Y+0.55*(1-depth)*r.H, 0.75*r.W-4, 0.45*r.H)
		s.Polyline(trace(points[:0], picked[:], box, 0.8), width, color)
	}
	front, back := p.Skin.Color("osc.waveform3d.gradient.start"), p.Skin.Color("osc.waveform3d.gradient.end")
	last := min(table.Frames(), mostFrames) - 1
	for i := last; i >= 0 && last > 0; i-- {
		depth := float32(i) / float32(last)
		draw(depth, 0.7, paint.Mix(front, back, depth))
	}
	draw(min(max(position, 0), 1), 1.4, p.Skin.Color("osc.waveform3d.current"))
}

// nameBar adds a button in the style of the wavetable's name.
func (p *Panel) nameBar(id string, r paint.Rect, text func() string) *widget.Widget {
	type state struct {
		text  string
		hover bool
	}
	w := p.add(&widget.Widget{ID: id, Rect: r})
	w.View = widget.Show(func() state { return state{text(), w.Hover} }, func(s *paint.Surface, st state) {
		color := func(part string) paint.Color {
			if st.hover {
				part += ".hover"
			}
			return p.Skin.Color("osc.wavename." + part)
		}
		s.FillRound(r, 2, color("background"))
		s.StrokeRound(r, 2, 0.5, color("frame"))
		s.Text(st.text, r.Inset(2, 0), p.Skin.Font("").Fit(st.text, r.W-4), paint.Center, color("text"))
	})
	return w
}

func (p *Panel) tableBar(r paint.Rect) {
	const arrow = 13
	step := func(id, name, glyph string, x float32, n int) {
		p.nameBar(id, paint.R(x, r.Y, arrow, r.H), func() string { return glyph }).Named(name).Clicking(func(widget.Mods) { p.StepWavetable(n) }).
			Menu = p.learning(midimap.PreviousTableButton, midimap.NextTableButton)
	}
	step("osc.table.previous", "Previous wavetable", "‹", r.X, -1)
	tableName := func() string { return cmp.Or(p.oscData().TableName, wavetable.DefaultName) }
	name := p.nameBar("osc.table", r.Inset(arrow+1, 0), tableName).As(widget.RoleComboBox, "Wavetable").Reading(tableName)
	p.dropDown(name, p.menu(menu.Wavetables))
	name.Wheel = widget.Notches(func(_ widget.Pointer, n int) { p.StepWavetable(-n) })
	step("osc.table.next", "Next wavetable", "›", r.Right()-arrow, 1)
}

func (p *Panel) drawButton(r paint.Rect) {
	if e := p.EditorFor(studio.DrawButton); e != nil {
		p.nameBar(studio.DrawButton, r, func() string { return "Draw" }).Titled(e.Name).Clicking(func(widget.Mods) { p.ToggleEditor(e) })
	}
}

func (p *Panel) harmonics(r paint.Rect) {
	scene, n := p.Scene(), p.Osc
	b := bars{
		Panel: p, name: "Harmonic", rect: r, menu: p.menu(menu.Harmonics),
		values: func(of *patch.Patch) *[barCount]float32 {
			return (*[barCount]float32)(&of.Scenes[scene].Oscillators[n].Harmonics)
		},
	}
	p.add(&widget.Widget{ID: "osc.harmonics.bars", Rect: r, View: widget.Show(func() [barCount]float32 { return *b.values(p.Patch()) },
		func(s *paint.Surface, values [barCount]float32) {
			s.Line(r.At(0, 0.5), r.At(1, 0.5), 0.5, p.Skin.Color("osc.line.center"))
			for i, x := range values {
				s.Fill(b.bar(i, x), p.Skin.Color("osc.waveform"))
			}
		})})
	b.addColumns("osc.harmonic.")
}
