package bar

import (
	"fmt"
	"strings"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/skins/paint"
)

// The keyboard has a piano's keys.
const (
	lowestKey, highestKey = 21, 108
	whiteKeys             = 52
)

// keyRows are the computer's keys that play, by their names in QWERTY. A row's keys are a semitone
// apart from C, and each row is an octave above the last.
func (b *Bar) keyRows() []string {
	if b.Settings.TwoOctaveKeys {
		return twoRows
	}
	return oneRow
}

var oneRow, twoRows = []string{"AWSEDFTGYHUJKOLP"}, []string{"ZSXDCVGBHNJM", "Q2W3ER5T6Y7UI9O0P"}

// semitonesOf returns how far above the first of the computer's keys one is, or −1 if it does not play.
func (b *Bar) semitonesOf(name string) int {
	for octave, row := range b.keyRows() {
		if i := strings.Index(row, name); i >= 0 && len(name) == 1 {
			return 12*octave + i
		}
	}
	return -1
}

// letterOf is the inverse of semitonesOf. It is empty for a note that no key plays.
func (b *Bar) letterOf(semitones int) string {
	for octave, row := range b.keyRows() {
		if i := semitones - 12*octave; i >= 0 && i < len(row) {
			return row[i : i+1]
		}
	}
	return ""
}

// playing is the state of the bar's own controllers.
type playing struct {
	octave, velocity int
	held             map[string]int // the key that each of the computer's keys has started
	bend, wheel      float32
	sustain          bool
	latched          map[int]bool // the piano's keys that a right-click holds down
}

func (b *Bar) firstComputerKey() int { return 12 * (b.octave + 1) }

func (b *Bar) shiftOctave(n int)   { b.octave = min(max(b.octave+n, 0), 7) }
func (b *Bar) shiftVelocity(n int) { b.velocity = min(max(b.velocity+n, 1), 127) }

// KeyDown plays one of the computer's keys, named as in QWERTY.
func (b *Bar) KeyDown(name string) {
	const tenth = 13
	_, down := b.held[name]
	switch semitones := b.semitonesOf(name); {
	case down:
	case semitones >= 0:
		b.held[name] = b.firstComputerKey() + semitones
		b.Player.Send(synth.NoteOn(0, b.held[name], b.velocity))
	case name == "X":
		b.shiftOctave(-1)
	case name == "C":
		b.shiftOctave(1)
	case name == "9":
		b.shiftVelocity(-tenth)
	case name == "0":
		b.shiftVelocity(tenth)
	}
	b.tree.Invalidate()
}

// KeyUp ends the note that one of the computer's keys has started.
func (b *Bar) KeyUp(name string) {
	if key, down := b.held[name]; down {
		delete(b.held, name)
		b.Player.Send(synth.NoteOff(0, key))
	}
}

// ReleaseKeys ends the notes of the computer's keys, whose release may never be heard of.
func (b *Bar) ReleaseKeys() {
	for name := range b.held {
		b.KeyUp(name)
	}
}

func (b *Bar) keyboard(r paint.Rect) {
	b.wheelWidget("bend", "Pitch Bend", cutLeft(&r, 16), -1, &b.bend, func() {
		value := min(int(8192*(b.bend+1)+0.5), 16383)
		b.Player.Send(synth.MIDI(midi.PitchBend, byte(value&127), byte(value>>7)))
	})
	b.wheelWidget("wheel", "Mod Wheel", cutLeft(&r, 16), 0, &b.wheel, func() {
		b.Player.Send(synth.MIDI(midi.ControlChange, midi.ModWheel, byte(127*b.wheel+0.5)))
	})
	column := cutLeft(&r, 70)
	b.well("keys", column)
	column = column.Inset(1.5, 1.5)
	pitch := column.H / 3
	row := func(i float32) paint.Rect { return paint.R(column.X, column.Y+pitch*i, column.W, pitch) }
	octaveTip, velocityTip := "The lowest note of the computer's keys", "The velocity of the computer's keys"
	if !b.Settings.TwoOctaveKeys { // in which those keys play
		octaveTip += "\nX and C change it"
		velocityTip += "\n9 and 0 change it"
	}
	octave := b.button("octave", row(0), func() face { return face{label: "Keys", text: param.KeyName(b.firstComputerKey())} })
	spin(octave.Named("Octave of the computer's keys").Telling(octaveTip), 10, func(n int, _ widget.Mods) { b.shiftOctave(n) }, nil)
	velocity := b.button("velocity", row(1), func() face { return face{label: "Velocity", text: fmt.Sprint(b.velocity)} })
	spin(velocity.Named("Velocity of the computer's keys").Telling(velocityTip), 1, func(n int, _ widget.Mods) { b.shiftVelocity(n) }, nil)
	b.button("sustain", row(2), func() face { return face{text: "Sustain", on: b.sustain} }).As(widget.RoleToggleButton, "Sustain").Clicking(func(widget.Mods) {
		var value byte
		b.sustain = !b.sustain
		if b.sustain {
			value = 127
		}
		b.Player.Send(synth.MIDI(midi.ControlChange, midi.Pedal, value))
	})
	b.piano(r)
}

// wheelWidget adds a wheel from lo to 1. One that goes below 0 springs back to it.
func (b *Bar) wheelWidget(id, name string, r paint.Rect, lo float32, value *float32, send func()) {
	w, travel := b.add(id, r).Telling(name), r.Inset(0, 4)
	set := func(x float32) {
		*value = min(max(x, lo), 1)
		send()
	}
	w.As(widget.RoleSlider, name).Reading(func() string { return fmt.Sprintf("%.0f %%", 100**value) })
	w.Range, w.SetValue = func() widget.Range { return widget.Range{Min: lo, Max: 1, Now: *value} }, set
	w.Press = func(from widget.Pointer) widget.Drag {
		start := *value
		return widget.Drag{
			Move: func(e widget.Pointer) { set(start + (from.Y-e.Y)/travel.H*(1-lo)) },
			End: func(widget.Pointer) {
				if lo < 0 {
					set(0)
				}
			},
		}
	}
	if lo == 0 {
		w.Wheel = func(_ widget.Pointer, notches float32) { set(*value + notches/10) }
	}
	w.Key = func(k widget.Key) bool {
		switch {
		case k.Name == widget.KeyDelete:
			set(0)
		case k.Direction() != 0 && k.Mods == 0:
			set(*value + float32(k.Direction())/8)
		default:
			return false
		}
		return true
	}
	w.View = widget.Show(func() float32 { return *value }, func(s *paint.Surface, x float32) {
		y := func(x float32) float32 { return travel.Y + travel.H*(1-x)/(1-lo) }
		t := b.theme()
		s.FillRound(r, 3, t.Well)
		s.StrokeRound(r, 3, 0.5, t.Border)
		s.Fill(paint.R(r.X+2, min(y(0), y(x)), r.W-4, max(y(0)-y(x), y(x)-y(0))), paint.Alpha(b.accent(), 0.35))
		s.FillRound(paint.Around(paint.Pt(r.Center().X, y(x)), r.W-4, 4), 2, b.accent())
	})
}

func isBlack(key int) bool { return 0b010101001010>>(key%12)&1 != 0 }

// keyRect returns a key of the piano in r.
func keyRect(r paint.Rect, key int) paint.Rect {
	whitesBelow := func(key int) int { return key/12*7 + [12]int{0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6}[key%12] }
	width := r.W / whiteKeys
	x := r.X + width*float32(whitesBelow(key)-whitesBelow(lowestKey))
	if !isBlack(key) {
		return paint.R(x, r.Y, width, r.H)
	}
	lean := [12]float32{1: -0.08, 3: 0.08, 6: -0.12, 10: 0.12}[key%12] // as on a piano, away from their group's middle
	return paint.R(x+width*(lean-0.3), r.Y, 0.6*width, 0.62*r.H)
}

// keyAt returns the key at a point, or −1.
func keyAt(r paint.Rect, p paint.Point) int {
	found := -1
	for key := lowestKey; key <= highestKey; key++ {
		if keyRect(r, key).Contains(p) && (found < 0 || isBlack(key)) {
			found = key
		}
	}
	return found
}

// toggleLatch holds a key of the piano down, or lets it go. The key may be −1.
func (b *Bar) toggleLatch(key int) {
	switch {
	case key < 0:
	case b.latched[key]:
		delete(b.latched, key)
		b.Player.Send(synth.NoteOff(0, key))
	default:
		b.latched[key] = true
		b.Player.Send(synth.NoteOn(0, key, b.velocity))
	}
}

func (b *Bar) piano(r paint.Rect) {
	type state struct {
		down            synth.KeySet
		hover, computer int
	}
	w := b.add("piano", r).As(widget.RoleCanvas, "Piano keys")
	w.Live = true
	w.Press = func(e widget.Pointer) widget.Drag {
		sounding := -1
		play := func(key int, at paint.Point) {
			if key == sounding {
				return
			}
			if b.latched[key] { // so that it is not down twice
				b.toggleLatch(key)
			}
			if key >= 0 { // before the old note ends, so that a slide is legato
				depth := (at.Y - r.Y) / keyRect(r, key).H
				b.Player.Send(synth.NoteOn(0, key, min(int(32+100*depth), 127)))
			}
			if sounding >= 0 {
				b.Player.Send(synth.NoteOff(0, sounding))
			}
			sounding = key
		}
		move := func(e widget.Pointer) { play(keyAt(r, e.Point), e.Point) }
		move(e)
		return widget.Drag{Move: move, End: func(e widget.Pointer) { play(-1, e.Point) }}
	}
	w.RightPress = func(e widget.Pointer) widget.Drag {
		b.toggleLatch(keyAt(r, e.Point))
		return widget.Drag{}
	}
	w.View = widget.Show(func() state {
		st := state{down: b.Status.Keys, hover: -1, computer: b.firstComputerKey()}
		if w.Hover {
			st.hover = keyAt(r, w.Pointer)
		}
		return st
	}, func(s *paint.Surface, st state) {
		for _, black := range [2]bool{false, true} {
			for key := lowestKey; key <= highestKey; key++ {
				if at := keyRect(r, key); isBlack(key) == black && s.Visible(at) {
					b.paintKey(s, at, key, st.down.Has(key), key == st.hover, key-st.computer)
				}
			}
		}
	})
}

// paintKey paints a key, with its letter if it is the nth of the computer's.
func (b *Bar) paintKey(s *paint.Surface, r paint.Rect, key int, down, hover bool, nth int) {
	ground, ink := b.Skin.Color("vkb.key.white"), b.Skin.Color("vkb.key.black")
	r.Y, r.H = r.Y-3, r.H+3
	if isBlack(key) { // the top corners are clipped away
		ground, ink = ink, ground
	} else {
		r.W -= 0.5
	}
	if down {
		ground, ink = b.Skin.Color("vkb.key.pressed"), b.Skin.Color("vkb.key.black")
	}
	s.FillRound(r, 2, ground)
	s.StrokeRound(r, 2, 0.5, b.Skin.Color("vkb.key.separator"))
	if hover && !down {
		s.FillRound(r, 2, b.Skin.Color("vkb.key.mouse_over"))
	}
	foot := paint.R(r.X-1, r.Bottom()-10, r.W+2, 8)
	if key%12 == 0 {
		s.Text(param.KeyName(key), foot, paint.Bold(7), paint.Center, paint.Alpha(ink, 0.75))
		foot.Y -= 8
	} else if !isBlack(key) {
		foot.Y -= 8
	}
	if letter := b.letterOf(nth); letter != "" {
		s.Text(letter, foot, paint.Regular(6.5), paint.Center, paint.Alpha(ink, 0.65))
	}
}
