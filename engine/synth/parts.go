package synth

import (
	"github.com/surgego/surgego/internal/midi"
)

// This file has what only a mixer of several Synths asks of one.

// Scope says which of several Synths an event is for.
type Scope uint8

// The scopes.
const (
	ForOne      Scope = iota // an edit
	ForAll                   // a setting, the song position or Panic
	ForChannel               // a MIDI message, or the start of a note with an ID
	ForSounding              // the rest of such a note
)

// Scope returns whom the event is for.
func (e Event) Scope() Scope {
	switch e.kind {
	case midiEvent:
		if e.message[0] >= midi.System {
			return ForAll
		}
		return ForChannel
	case noteOnEvent:
		return ForChannel
	case noteOffEvent, expressionEvent, noteOffsetEvent:
		return ForSounding
	case tempoEvent, rewindEvent, rollingEvent, positionEvent, panicEvent, tuningEvent, masterEvent, optionsEvent, partEvent:
		return ForAll
	}
	return ForOne
}

// OnKey returns the event of a note, moved to another key.
func (e Event) OnKey(key int) Event {
	e.message[1] = byte(key & 127)
	return e
}

// AsPart tunes a Synth by some semitones on top of its tuning. With plainChannels, it plays as with
// Options.PlainChannels, since in a performance the channels choose among parts and not scenes.
func AsPart(semitones float32, plainChannels bool) Event {
	e := Event{kind: partEvent}
	e.value.V = semitones
	if plainChannels {
		e.target = 1
	}
	return e
}

func (s *Synth) playAsPart(e Event) {
	s.performance.FineTune, s.isPart = e.value.V, e.target == 1
	s.performance.PlainChannels = s.options.PlainChannels || s.isPart
}

// CarryOn gives a Synth that has not played yet the settings, tempo and song position of another.
func (s *Synth) CarryOn(from *Synth) {
	s.tuning, s.performance.Master, s.performance.Through = from.tuning, from.performance.Master, from.performance.Through
	s.performance.Rolling = from.performance.Rolling
	s.applyTuning()
	s.setOptions(from.options)
	s.current.shared.TempoRatio, s.performance.Beats = from.current.shared.TempoRatio, from.performance.Beats
	if from.started { // between blocks, its Beats is where the last one began
		s.performance.Beats += from.blockBeats()
	}
}

// Options returns the preferences in use.
func (s *Synth) Options() *Options { return &s.options }

// Held reports whether a key or a pedal is down.
func (s *Synth) Held() bool {
	for n := range s.keys {
		if c := &s.performance.Channels[n]; s.keys[n] != (KeySet{}) || c.Pedal || c.Sostenuto {
			return true
		}
	}
	return false
}
