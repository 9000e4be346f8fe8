package drawing

import (
	"fmt"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/widget"
)

// When the audition note sounds.
const (
	listenNever = iota
	listenToStrokes
	listenAlways
)

const (
	defaultKey = 48
	velocity   = 100
)

// audition is the note that lets a table be heard with no keyboard.
type audition struct {
	when, key int
	sounding  bool
	reported  bool // the engine has been seen to hold it
}

func (e *editor) sound(on bool) {
	if on == e.sounding {
		return
	}
	e.sounding, e.reported = on, false
	if on {
		e.Player.Send(synth.NoteOn(0, e.key, velocity))
	} else {
		e.Player.Send(synth.NoteOff(0, e.key))
	}
}

// beginStroke adds no note to those that the player holds.
func (e *editor) beginStroke() {
	if e.when == listenToStrokes && e.Status.Keys == (synth.KeySet{}) {
		e.sound(true)
	}
}

func (e *editor) endStroke() {
	if e.when != listenAlways {
		e.sound(false)
	}
}

func (e *editor) stopHolding() {
	e.when = min(e.when, listenToStrokes)
	e.sound(false)
}

// followNote notices when something else has ended the note, such as Panic or another patch.
func (e *editor) followNote() {
	held := e.Status.Keys.Has(e.key)
	if e.sounding && e.reported && !held {
		e.stopHolding()
		e.Tree.Invalidate()
	}
	e.reported = e.sounding && held
}

func (e *editor) auditionControls(strip *kit.Area) {
	e.Caption(strip, "Listen")
	e.Choice("listen", strip.CutLeft(138), "Listen", []string{"Off", "Strokes", "Hold"}, func() int { return e.when }, func(when int) {
		e.when = when
		if when == listenAlways {
			e.takeOver()
		}
		e.sound(when == listenAlways)
	}).Telling("Play a note, so that no keyboard is needed\nDuring each stroke, or all the time")
	e.ComboBox("note", strip.Rect, "Note", func() string { return param.KeyName(e.key) }, func() (items []widget.Item) {
		for key := 24; key <= 84; key++ {
			items = widget.Grouped(items, fmt.Sprint("Octave ", param.Octave(key)), widget.Check(param.KeyName(key), key == e.key, func() {
				e.sound(false)
				e.key = key
				e.sound(e.when == listenAlways)
			}))
		}
		return items
	}).Telling("The note to listen to")
}
