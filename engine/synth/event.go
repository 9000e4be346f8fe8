package synth

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth/scene"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/tuning"
)

type eventKind uint8

const (
	midiEvent eventKind = 1 + iota
	noteOnEvent
	noteOffEvent
	expressionEvent
	paramEvent
	macroEvent
	tempoEvent
	rewindEvent
	rollingEvent
	positionEvent
	panicEvent
	loadEvent
	updateEvent
	editEvent
	depthEvent
	tuningEvent
	masterEvent
	optionsEvent
	mapEvent
	automateEvent
	offsetEvent
	noteOffsetEvent
	partEvent
)

// Event is something for a Synth to do. It is made on any goroutine, is small enough to go
// through a ring, and brings along whatever had to be allocated. The zero Event does nothing.
type Event struct {
	kind    eventKind
	message [3]byte
	target  int32
	value   param.Value
	beats   float64
	payload any
}

// MIDI is a channel or clock message. A message with one data byte ignores the second.
func MIDI(status, data1, data2 byte) Event {
	return Event{kind: midiEvent, message: [3]byte{status, data1 & 127, data2 & 127}}
}

// NoteOn plays a key on a channel counted from 0. Velocity runs from 1 to 127.
func NoteOn(channel, key, velocity int) Event {
	return MIDI(midi.NoteOn|byte(channel&15), byte(key), byte(velocity))
}

// NoteOff lets go of a key on a channel counted from 0.
func NoteOff(channel, key int) Event { return MIDI(midi.NoteOff|byte(channel&15), byte(key), 0) }

// SetParam changes a stored value. Of a parameter whose Spec.Rebuilds, it changes only the
// options: use Preparer.Update for its number.
func SetParam(id patch.ID, v param.Value) Event {
	return Event{kind: paramEvent, target: int32(id), value: v}
}

// SetMacro moves macro 0…7 to a value in 0…1, or in −1…1 if it is bipolar.
func SetMacro(n int, value float32) Event {
	return Event{kind: macroEvent, target: int32(n), value: param.Value{V: value}}
}

// SetDepth changes the depth of a routing that the patch has. To add or remove one, or in a patch
// with two versions, where it does nothing, use Preparer.Update.
func SetDepth(l patch.Link, depth float32) Event {
	if !l.Valid() {
		return Event{}
	}
	source := [3]byte{byte(l.Source), byte(l.Output), byte(l.Scene)}
	return Event{kind: depthEvent, message: source, target: int32(l.Target), value: param.Value{V: depth}}
}

// SetTempo sets the tempo, held to 1…1000 BPM.
func SetTempo(bpm float64) Event { return Event{kind: tempoEvent, value: param.Value{V: float32(bpm)}} }

// SetPosition says where in a song the next sample is, in quarter notes. A host may send it with
// every buffer. After a jump, the free-running LFOs of sounding notes move to where they belong at
// that position; those that a key triggers run on. The arpeggiator keeps to the song's beats from
// the first SetPosition until a ClockStop.
func SetPosition(beats float64) Event { return Event{kind: positionEvent, beats: beats} }

// Rewind sets the song position to zero for the notes to come, and leaves alone what is sounding.
func Rewind() Event { return Event{kind: rewindEvent} }

// SetRolling tells formulas whether a host or JACK is playing the song.
func SetRolling(rolling bool) Event {
	e := Event{kind: rollingEvent}
	if rolling {
		e.target = 1
	}
	return e
}

// Panic fades out, ends every voice and effect tail, and lets go of keys and pedals.
func Panic() Event { return Event{kind: panicEvent} }

// SetTuning retunes the instrument, held notes too. Nil is standard tuning.
func SetTuning(t *tuning.Tuning) Event { return Event{kind: tuningEvent, payload: t} }

// SetMaster puts an MTS-ESP master's tuning in the place of the instrument's own. Nil brings that back.
func SetMaster(m *tuning.Master) Event { return Event{kind: masterEvent, payload: m} }

// SetOptions replaces the preferences.
func SetOptions(o Options) Event { return Event{kind: optionsEvent, payload: o} }

// SetMap replaces the bindings of MIDI controllers. Those of buttons, and any that are not valid, are left out.
func SetMap(m midimap.Map) Event {
	return Event{kind: mapEvent, payload: slices.DeleteFunc(slices.Clone(m), func(b midimap.Binding) bool { return !b.Valid() || b.Target >= midimap.Targets })}
}

// Apply carries out an event before the next block.
func (s *Synth) Apply(e Event) {
	if math.IsNaN(float64(e.value.V)) {
		return
	}
	switch e.kind {
	case midiEvent, noteOnEvent, noteOffEvent, expressionEvent:
		if !s.waits(e) {
			s.play(e)
		}
	case paramEvent:
		s.setParam(patch.ID(e.target), e.value)
	case macroEvent:
		s.setMacro(int(e.target), min(max(e.value.V, -1), 1))
	case automateEvent, offsetEvent, noteOffsetEvent:
		s.applyHosted(e)
	case partEvent:
		s.playAsPart(e)
	case tempoEvent:
		for _, l := range s.loaded {
			l.shared.TempoRatio = min(max(e.value.V, 1), 1000) / 120
		}
	case rewindEvent:
		s.performance.Beats = 0
	case rollingEvent:
		s.performance.Rolling = e.target == 1
	case positionEvent:
		s.setPosition(e.beats)
	case panicEvent:
		s.stop.endEverything()
	case loadEvent:
		s.load(e.payload.(*loadedPatch), s.options.CutAtPatchChange)
	case updateEvent:
		s.update(e.payload.(*preparedPatch))
	case editEvent:
		s.applyEdit(e.payload.(*edit))
	case depthEvent:
		link := patch.Link{Source: patch.Source(e.message[0]), Output: int(e.message[1]), Scene: int(e.message[2]), Target: patch.ID(e.target)}
		s.setDepth(link, e.value.V)
	case tuningEvent:
		s.tuning = e.payload.(*tuning.Tuning)
		s.applyTuning()
	case masterEvent:
		s.performance.Master = e.payload.(*tuning.Master)
		s.applyTuning()
	case optionsEvent:
		s.chooseOptions(e.payload.(Options))
	case mapEvent:
		s.mapped.bindings = e.payload.(midimap.Map)
	}
}

// play carries out what a player does.
func (s *Synth) play(e Event) {
	s.current.refresh()
	id := scene.ID(e.target)
	switch e.kind {
	case noteOnEvent:
		s.identifiedOn(scene.Note{Channel: int(e.message[0]), Key: int(e.message[1]), ID: id, Detune: e.value.V}, int(e.message[2]))
	case noteOffEvent:
		s.identifiedOff(id, int(e.message[2]))
	case expressionEvent:
		s.arpeggio.express(id, Expression(e.message[0]), e.value.V)
		for sounding := range s.allScenes {
			sounding.Express(id, Expression(e.message[0]), e.value.V)
		}
	default:
		s.midi(e.message)
	}
}

func (s *Synth) setParam(id patch.ID, v param.Value) {
	values := s.current.stored()
	if !id.Valid() {
		return
	}
	if spec := values.Spec(id); spec.Rebuilds {
		v.V = values[id].V
	} else {
		v = playable(spec, v)
	}
	values[id] = v
	s.current.touch(id)
	s.mapped.edited(midimap.Param(id))
}

func (s *Synth) setMacro(n int, value float32) {
	if n < 0 || n >= patch.Macros {
		return
	}
	s.current.moveMacro(n, value)
	s.mapped.edited(midimap.Macro(n))
}
