//go:build linux

package child

import (
	"math"
	"slices"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/plugin/wire"
)

// maxNotes is how many of the host's notes are kept track of. One more lets go of the oldest.
const maxNotes = 512

// note is one that the host has started, and that may still sound. It has an ID of our own, since
// hosts may give none and still address it by its key.
type note struct {
	wire.Note
	id       int32
	released bool
}

var anyNote = wire.Note{ID: -1, Channel: -1, Key: -1}

func (a *audio) play(e *wire.Event) {
	if e.Kind == wire.Transport {
		a.followSong(e)
		return
	}
	a.quietFrames = 0
	switch e.Kind {
	case wire.MIDI:
		a.playMIDI(e.Data)
	case wire.Exclusive:
		const end = 0xf7
		a.heard.Push([3]byte{midi.Exclusive, e.Data[0]})
		if e.Data[0] == end {
			a.settleSoon()
		}
	case wire.NoteOn:
		a.startNote(e)
	case wire.Value:
		a.automate(e)
	case wire.Reset:
		a.Play(synth.Panic())
		a.releaseAll()
	case wire.Offset:
		if e.Note == anyNote {
			a.Play(synth.Offset(a.child.Product.Parameters[e.Parameter].Target, e.Value))
			return
		}
		fallthrough
	default:
		for i := range a.notes {
			if e.Note.Matches(a.notes[i].Note) {
				a.shapeNote(&a.notes[i], e)
			}
		}
	}
}

func (a *audio) followSong(e *wire.Event) {
	if !(e.Value > 0) {
		return
	}
	bpm := min(max(e.Value, 1), 1000)
	a.bpm = float64(bpm)
	a.child.hostBPM.Store(math.Float32bits(bpm))
	playing := e.Data[0] != 0
	if playing {
		a.FollowSong(a.bpm, e.Beats)
	} else {
		a.keepTempo()
	}
	if a.playing && !playing {
		a.Play(synth.MIDI(synth.ClockStop, 0, 0))
	}
	if playing != a.playing {
		a.Play(synth.SetRolling(playing))
	}
	a.playing = playing
}

func (a *audio) playMIDI(message [3]byte) {
	kind := message[0] & 0xf0
	if kind == midi.NoteOn && a.child.Product.Effect {
		return
	}
	a.played = a.played || kind == midi.NoteOn
	a.Play(synth.MIDI(message[0], message[1], message[2]))
	a.heard.Push(message)
	if kind == midi.ProgramChange {
		a.settleSoon()
	}
}

func (a *audio) automate(e *wire.Event) {
	parameter := a.child.Product.Parameters[e.Parameter]
	a.child.parameters.ask(int(e.Parameter), e.Value)
	a.Play(synth.Automate(parameter.Target, e.Value))
	if parameter.Declared().Rebuilds || a.shared.Patient != 0 && parameter.MayRebuild() {
		a.settleSoon()
	}
}

func velocity(e *wire.Event) int { return int(127*e.Value + 0.5) }

func (a *audio) startNote(e *wire.Event) {
	if a.child.Product.Effect || e.Note.Key < 0 || e.Note.Key > 127 {
		return
	}
	if len(a.notes) == maxNotes {
		a.Play(synth.NoteOffID(a.notes[0].id, 0))
		a.notes = slices.Delete(a.notes, 0, 1)
	}
	a.lastNoteID++
	a.notes, a.played = append(a.notes, note{Note: e.Note, id: a.lastNoteID}), true
	a.Play(synth.NoteOnID(a.lastNoteID, int(max(e.Note.Channel, 0)), int(e.Note.Key), max(velocity(e), 1)))
	a.heard.Push([3]byte{midi.NoteOn})
}

func (a *audio) shapeNote(n *note, e *wire.Event) {
	switch {
	case e.Kind == wire.Expression:
		a.Play(synth.Express(n.id, synth.Expression(e.Data[0]), e.Value))
	case e.Kind == wire.Offset:
		a.Play(synth.OffsetNote(n.id, a.child.Product.Parameters[e.Parameter].Target, e.Value))
	case e.Kind == wire.NoteOff && !n.released:
		n.released = true
		a.Play(synth.NoteOffID(n.id, velocity(e)))
	}
}

// releaseAll is for when the Synth has let go of every note by itself.
func (a *audio) releaseAll() {
	for i := range a.notes {
		a.notes[i].released = true
	}
}

// endNotes tells the host which notes it need no longer modulate.
func (a *audio) endNotes() {
	ended := a.shared.Ended[:0]
	a.notes = slices.DeleteFunc(a.notes, func(n note) bool {
		over := n.released && len(ended) < cap(ended) && !a.Sounds(n.id)
		if over {
			ended = append(ended, n.Note)
		}
		return over
	})
	a.shared.EndedCount = uint32(len(ended))
}
