package synth

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth/scene"
	"github.com/surgego/surgego/patch"
)

// Expression is a control that each note with an ID has for itself.
type Expression = scene.Expression

// The expressions. Their ranges are in package scene.
const (
	NoteVolume   = scene.Volume
	NotePan      = scene.Pan
	NotePitch    = scene.Pitch
	NoteTimbre   = scene.Timbre
	NotePressure = scene.Pressure
)

// maxIdentified is how many notes with IDs can be down. One more lets go of the oldest.
const maxIdentified = 256

// NoteOnID is NoteOn for a note that NoteOffID ends and Express shapes, apart from any other on its key.
func NoteOnID(id int32, channel, key, velocity int) Event {
	if velocity <= 0 {
		return NoteOffID(id, 0)
	}
	return Event{kind: noteOnEvent, target: id, message: [3]byte{byte(channel & 15), byte(key & 127), byte(min(velocity, 127))}}
}

// NoteOnHz is NoteOnID for a frequency, which is right in standard tuning. The note is the key
// at or below it on the first channel, and starts with the rest as its NotePitch.
func NoteOnHz(id int32, hz float64, velocity int) Event {
	const slack = 1e-5 // semitones, so that a key's own frequency in float32 finds that key
	if !(hz > 0) {
		return Event{}
	}
	pitch := min(max(69+12*math.Log2(hz/440), 0), 128)
	key := min(int(pitch+slack), 127)
	e := NoteOnID(id, 0, key, velocity)
	e.value.V = float32(pitch - float64(key))
	return e
}

// NoteOffID lets go of every note that has an ID.
func NoteOffID(id int32, velocity int) Event {
	return Event{kind: noteOffEvent, target: id, message: [3]byte{2: byte(min(max(velocity, 0), 127))}}
}

// Express sets an expression, held to its range, of the sounding notes that have an ID.
func Express(id int32, what Expression, value float32) Event {
	return Event{kind: expressionEvent, target: id, message: [3]byte{byte(what)}, value: param.Value{V: value}}
}

func (s *Synth) identifiedOn(n scene.Note, velocity int) {
	if !slices.Contains(s.identified, n) {
		if len(s.identified) == maxIdentified {
			s.identifiedOff(s.identified[0].ID, 0)
		}
		s.identified = append(s.identified, n)
	}
	s.keyDown(n, velocity)
}

func (s *Synth) identifiedOff(id scene.NoteID, velocity int) {
	s.identified = slices.DeleteFunc(s.identified, func(n scene.Note) bool {
		if n.ID == id {
			s.keyUp(n, velocity)
		}
		return n.ID == id
	})
}

// keyDown and keyUp are what the player's fingers do, from whichever source.
func (s *Synth) keyDown(n scene.Note, velocity int) {
	if s.tuning != nil && !s.tuning.Mapped(n.Key) {
		return
	}
	if master := s.performance.Master; master != nil && master.Filters(n.Key, n.Channel, s.current.shared.ChannelsAreFree()) {
		return
	}
	s.keys[n.Channel][n.Key/64] |= 1 << (n.Key % 64)
	s.arpeggio.keyDown(n, velocity)
	s.chordDown(n, velocity)
}

func (s *Synth) keyUp(n scene.Note, velocity int) {
	s.keys[n.Channel][n.Key/64] &^= 1 << (n.Key % 64)
	s.arpeggio.keyUp(n)
	s.endNote(n, velocity)
	s.chordUp(n, velocity)
}

func (s *Synth) forgetKeys() { s.forgetKeysOn(allChannels) }

func (s *Synth) forgetKeysOn(channels scene.ChannelSet) {
	for n := range s.keys {
		if channels.Has(n) {
			s.keys[n] = KeySet{}
		}
	}
	s.arpeggio.clear(channels)
	s.chords = slices.DeleteFunc(s.chords, func(c heldChord) bool { return channels.Has(c.key.Channel) })
	s.identified = slices.DeleteFunc(s.identified, func(n scene.Note) bool { return channels.Has(n.Channel) })
}

// endNote lets go of a note, on whichever patch it began.
func (s *Synth) endNote(n scene.Note, velocity int) {
	for sounding := range s.allScenes {
		sounding.NoteOff(n, velocity)
	}
}

// reaches reports whether a note plays a scene.
func (s *Synth) reaches(scene, channel, key int) bool {
	values := &s.current.shared.Values
	split := values[patch.SplitKey].Int()
	switch mode := values[patch.SceneMode].Int(); {
	case mode == patch.Single:
		return scene == values[patch.ActiveScene].Int()
	case mode == patch.ChannelSplit:
		return (scene == 0) == (channel <= split/8)
	case (channel == 1 || channel == 2) && !s.performance.PlainChannels && !s.performance.ChannelsAreOneKeyboard():
		return scene == channel-1
	case mode == patch.KeySplit:
		return (scene == 0) == (key < split)
	}
	return true
}
