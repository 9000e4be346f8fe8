// Package bar is the strip below the page, with what surgego adds: its tools, the menu that no skin
// can hide, messages, the devices' state, tempo, panic and a keyboard.
package bar

import (
	"cmp"
	"fmt"
	"math"

	"github.com/surgego/surgego/internal/dsp/param"
	"github.com/surgego/surgego/internal/gui/menu"
	"github.com/surgego/surgego/internal/gui/studio"
	"github.com/surgego/surgego/internal/gui/widget"
	"github.com/surgego/surgego/internal/skins"
	"github.com/surgego/surgego/internal/skins/paint"
	"github.com/surgego/surgego/internal/synth"
	"github.com/surgego/surgego/internal/synth/live"
	"github.com/surgego/surgego/internal/synth/midimap"
)

const (
	margin         = 4
	rowHeight      = 18
	keyboardHeight = 52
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
	return &Bar{Studio: s, tree: tree, playing: playing{octave: 4, velocity: 100, held: map[string]int{}}}
}

// Height returns the height of the strip.
func (b *Bar) Height() float32 {
	if b.Settings.HideKeyboard {
		return 2*rowHeight + 3*margin
	}
	return 2*rowHeight + keyboardHeight + 4*margin
}

func (b *Bar) theme() *skins.Theme { return &b.Skin.Theme }

func (b *Bar) add(id string, r paint.Rect) *widget.Widget {
	w := &widget.Widget{ID: "bar." + id, Group: b.group, Rect: r}
	b.widgets = append(b.widgets, w)
	return w
}

// cutLeft takes a part off the left of r, and a margin after it.
func cutLeft(r *paint.Rect, width float32) paint.Rect {
	part := paint.R(r.X, r.Y, width, r.H)
	r.X, r.W = r.X+width+margin, r.W-width-margin
	return part
}

// Widgets makes the strip.
func (b *Bar) Widgets() []*widget.Widget {
	b.widgets, b.group = nil, "bar"
	whole := paint.R(0, b.Skin.Height, b.Skin.Width, b.Height())
	b.add("ground", whole).View = widget.Still(func(s *paint.Surface) {
		s.Fill(whole, b.theme().Window)
		s.Fill(paint.R(0, whole.Y, whole.W, 0.5), b.theme().Border)
	})
	const tempoWidth, midiWidth, loadWidth, deviceWidth, panicWidth = 74, 46, 58, 112, 46
	row := paint.R(margin, whole.Y+margin, whole.W-2*margin, rowHeight)
	b.tools(placeTools(row))
	row.Y += rowHeight + margin
	b.menuButton(cutLeft(&row, 58))
	b.message(cutLeft(&row, row.W-tempoWidth-midiWidth-loadWidth-deviceWidth-panicWidth-5*margin))
	b.tempo(cutLeft(&row, tempoWidth))
	b.midiLight(cutLeft(&row, midiWidth))
	b.load(cutLeft(&row, loadWidth))
	b.device(cutLeft(&row, deviceWidth))
	b.button("panic", row, func() face { return face{text: "Panic"} }).Telling("Silence everything\nCtrl+.").Clicking(func(widget.Mods) { b.Panic() })
	if !b.Settings.HideKeyboard {
		b.group = "keyboard"
		b.keyboard(paint.R(margin, row.Bottom()+margin, whole.W-2*margin, keyboardHeight))
	}
	return b.widgets
}

// face is what a button of the bar shows.
type face struct {
	label, text         string // the label is dim, and stands before the text
	on, warning, sunken bool
	hover               bool
}

func (b *Bar) button(id string, r paint.Rect, state func() face) *widget.Widget {
	w := b.add(id, r)
	w.View = widget.Show(func() face {
		f := state()
		f.hover = w.Hover
		return f
	}, func(s *paint.Surface, f face) { b.paintButton(s, r, f) })
	return w
}

func (b *Bar) paintButton(s *paint.Surface, r paint.Rect, f face) {
	t := b.theme()
	ground, ink, rim := t.Card, t.Text, t.Border
	switch {
	case f.on:
		ground, ink = t.Sound, t.OnAccent
	case f.warning:
		ink = t.Warning
	case f.sunken:
		ground = t.Well
	}
	if f.hover {
		rim = t.Dim
	}
	s.FillRound(r, 3, ground)
	s.StrokeRound(r, 3, 0.5, rim)
	room, align := r.Inset(5, 0), paint.Center
	if f.label != "" {
		s.Text(f.label, room, paint.Regular(9), paint.Left, t.Dim)
		align = paint.Right
	}
	s.Text(f.text, room, paint.Regular(9).Fit(f.text, room.W), align, ink)
}

// memo returns a function that makes a face anew only when its input changes, which spares the
// live widgets from formatting text in every frame.
func memo[T comparable](input func() T, build func(T) face) func() face {
	seen := input()
	f := build(seen)
	return func() face {
		if now := input(); now != seen {
			seen, f = now, build(now)
		}
		return f
	}
}

func (b *Bar) menuButton(r paint.Rect) {
	w := b.add("menu", r)
	w.Menu = func() []widget.Item { return menu.Main(b.Studio) }
	open := func(widget.Pointer) { b.tree.ShowMenu(w.Menu(), r.At(0, 0)) }
	w.Clicking(func(widget.Mods) { open(widget.Pointer{}) })
	w.Press = func(widget.Pointer) widget.Drag { return widget.Drag{End: open} }
	w.View = widget.Show(func() bool { return w.Hover }, func(s *paint.Surface, hover bool) {
		b.paintButton(s, r, face{hover: hover})
		for line := float32(-1); line <= 1; line++ {
			s.Fill(paint.R(r.X+8, r.Center().Y+3*line-0.5, 9, 1), b.theme().Text)
		}
		s.Text("Menu", paint.R(r.X+23, r.Y, r.W-23, r.H), paint.Bold(9), paint.Left, b.theme().Text)
	})
}

func (b *Bar) message(r paint.Rect) {
	type state struct {
		studio.Message
		learning, armed bool
		target          midimap.Target
		source          studio.Tap
	}
	w := b.add("message", r)
	w.Live = true
	w.Tip = func() string {
		if text := b.Message().Text; paint.Regular(9).Width(text) > r.W-8 {
			return "Message\n" + text
		}
		return ""
	}
	w.Clicking(func(widget.Mods) {
		if _, learning := b.Player.Learning(); learning {
			b.Player.CancelLearn()
		} else {
			b.ShowMessages()
		}
	})
	w.View = widget.Show(func() state {
		st := state{Message: b.Message(), armed: b.Armed, source: b.Tap}
		st.target, st.learning = b.Player.Learning()
		return st
	}, func(s *paint.Surface, st state) {
		text, ink := st.Text, b.theme().Dim
		switch {
		case st.learning:
			text, ink = "Move a MIDI controller for "+b.TargetName(st.target)+". Esc cancels.", b.theme().Sound
		case st.armed:
			text, ink = "Sliders now set how far "+b.TapName(st.source, b.Scene())+" moves them. Esc finishes.", b.theme().Depth
		case st.Warning:
			ink = b.theme().Warning
		}
		s.Text(text, r.Inset(4, 0), paint.Regular(9), paint.Left, ink)
	})
}

// spin makes a field's number follow a vertical drag, the wheel and the arrow keys.
func spin(w *widget.Widget, pixelsPerStep float32, step func(n int, m widget.Mods), typeIn func()) {
	w.Press = func(from widget.Pointer) widget.Drag {
		if from.Double && typeIn != nil {
			return widget.Drag{End: func(widget.Pointer) { typeIn() }}
		}
		return widget.Drag{Move: func(e widget.Pointer) {
			n := int((from.Y - e.Y) / pixelsPerStep)
			from.Y -= float32(n) * pixelsPerStep
			step(n, e.Mods)
		}}
	}
	w.Wheel = widget.Notches(func(e widget.Pointer, n int) { step(n, e.Mods) })
	w.Key = func(k widget.Key) bool {
		if k.Name == widget.KeyEnter && typeIn != nil {
			typeIn()
			return true
		}
		vertical := k.Name == widget.KeyUp || k.Name == widget.KeyDown
		if !vertical && (k.Direction() == 0 || k.Mods != 0) {
			return false
		}
		step(k.Direction(), k.Mods)
		return true
	}
}

func (b *Bar) tempo(r paint.Rect) {
	type state struct {
		tenths int
		clock  bool
	}
	w := b.button("tempo", r, memo(func() state { return state{int(math.Round(10 * b.Status.TempoBPM)), b.Settings.FollowClock} }, func(st state) face {
		f := face{label: "BPM", text: fmt.Sprintf("%.1f", float64(st.tenths)/10), sunken: true}
		if st.clock {
			f.label = "Clock"
		}
		return f
	})).Telling("Tempo\nDrag it, or double-click to type")
	w.Live = true
	set := func(bpm float64) {
		b.Player.SetTempo(bpm)
		b.Status = b.Player.Status()
	}
	typeIn := func() {
		b.TypeNumber("Tempo", param.Number("", 1, 1000, 120, param.Linear{Unit: "BPM", Decimals: 1}), float32(b.Status.TempoBPM), r.At(0, 0), func(bpm float32) { set(float64(bpm)) })
	}
	w.Menu = func() []widget.Item {
		return append([]widget.Item{widget.Action("Edit Tempo…", typeIn)}, menu.Tempo(b.Studio)...)
	}
	spin(w, 3, func(n int, m widget.Mods) {
		if m.Has(widget.Shift) {
			set(b.Status.TempoBPM + float64(n)/10)
		} else if n != 0 {
			set(math.Round(b.Status.TempoBPM) + float64(n))
		}
	}, typeIn)
}

func (b *Bar) midiLight(r paint.Rect) {
	type state struct{ active, broken, hover bool }
	w := b.add("midi", r).Clicking(func(widget.Mods) { b.UI.ShowDevices() })
	w.Live = true
	w.Tip = func() string {
		tip := "MIDI Inputs"
		for _, input := range b.Player.MIDIInputs() {
			if input.Listening {
				tip += "\n" + input.Name
			}
		}
		return tip + "\n" + b.Status.MIDIProblem
	}
	w.View = widget.Show(func() state { return state{b.MIDIActive, b.Status.MIDIProblem != "", w.Hover} }, func(s *paint.Surface, st state) {
		b.paintButton(s, r, face{label: "MIDI", hover: st.hover})
		switch light := paint.Pt(r.Right()-9, r.Center().Y); {
		case st.active:
			s.Circle(light, 3.2, b.theme().Filter)
		case st.broken:
			s.Ring(light, 3.2, 1, b.theme().Warning)
		default:
			s.Circle(light, 3.2, b.theme().Track)
		}
	})
}

func (b *Bar) load(r paint.Rect) {
	const heavy = 80 // percent
	w := b.button("load", r, memo(b.LoadPercent, func(percent int) face {
		return face{label: "CPU", text: fmt.Sprint(percent, " %"), warning: percent >= heavy}
	}))
	w.Live = true
	w.Tip = func() string {
		return fmt.Sprintf("The share of each buffer's time that the sound takes\nLate buffers: %d", b.Status.LateBuffers)
	}
}

func (b *Bar) device(r paint.Rect) {
	w := b.button("devices", r, memo(func() live.Stream { return b.Status.Stream }, func(st live.Stream) face {
		if st.Output == "" {
			return face{text: "No sound device", warning: true}
		}
		return face{text: fmt.Sprintf("%g kHz · %.1f ms", float64(st.RateHz)/1000, st.Latency.Seconds()*1000)}
	})).Clicking(func(widget.Mods) { b.UI.ShowDevices() })
	w.Live = true
	w.Tip = func() string { return "Audio and MIDI Devices\n" + cmp.Or(b.Status.AudioProblem, b.Status.Output) }
}

// Panic ends all sound, and lets go of all that the bar holds.
func (b *Bar) Panic() {
	b.ReleaseKeys()
	b.sustain = false
	b.Player.Send(synth.Panic())
}
