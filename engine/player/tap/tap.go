// Package tap takes a copy of what a Synth is played and of what it sounds, out of the audio callback.
package tap

import (
	"sync/atomic"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/ring"
	"github.com/surgego/surgego/engine/synth"
)

// What the rings hold at least, while the reader is away.
const (
	ringSeconds = 2
	ringEvents  = 8192
)

// Block is a block of sound. Blocks count from 0, and a missing number is one that did not fit.
type Block struct {
	Number int64
	Sound  dsp.Stereo
}

// Setup is what gives MIDI messages their meaning.
type Setup struct {
	TempoBPM     float32
	MPE          bool
	MPEBendRange uint8 // 0 for the usual one
	Zones        synth.Zones
}

// Event is a gesture, a change of setup, or both.
type Event struct {
	Block int64 // the first in which it is heard
	synth.Played
	Setup // after the gesture
}

// Tap serves one stream. The callback calls PushEvent and PushBlock, which do nothing for a nil Tap, and one
// other goroutine reads the rings.
type Tap struct {
	RateHz int
	Blocks *ring.Ring[Block]
	Events *ring.Ring[Event]
	// Missed is set when an event did not fit.
	Missed atomic.Bool

	next  [1]Block
	setup Setup
}

// New returns a tap whose memory has been touched, so that the callback meets no page fault.
func New(rateHz int) *Tap {
	return &Tap{RateHz: rateHz, Blocks: ring.NewWarm[Block](ringSeconds * rateHz / dsp.BlockSize), Events: ring.NewWarm[Event](ringEvents)}
}

// PushEvent notes an event that the instrument has just applied. It has rendered some blocks ahead of
// those that were pushed.
func (t *Tap) PushEvent(e synth.Event, instrument *synth.Synth, blocksAhead int) {
	if t == nil {
		return
	}
	played, state := e.Played(), instrument.State()
	setup := Setup{float32(state.TempoBPM), state.Options.MPE, uint8(state.Options.MPEBendRange), state.Options.Zones()}
	switch {
	case played.Gesture == synth.NoGesture && setup == t.setup:
	case t.Events.Push(Event{t.next[0].Number + int64(blocksAhead), played, setup}):
		t.setup = setup
	default:
		t.Missed.Store(true)
	}
}

// PushBlock copies a block that has just been rendered.
func (t *Tap) PushBlock(sound *dsp.Stereo) {
	if t == nil {
		return
	}
	t.next[0].Sound = *sound
	t.Blocks.Write(t.next[:])
	t.next[0].Number++
}
