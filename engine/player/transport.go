package player

import (
	"math"
	"sync/atomic"

	"github.com/surgego/surgego/engine/synth"
)

// Transport is a sound server's song position. The audio thread moves it just before each Fill.
type Transport struct {
	rolling atomic.Bool
	beats   atomic.Uint64 // float64 bits
}

// Transport returns the one that the Player's streams follow.
func (p *Player) Transport() *Transport { return &p.transport }

// Move says whether the song is playing, and at how many quarter notes the next buffer begins.
func (t *Transport) Move(rolling bool, beats float64) {
	t.beats.Store(math.Float64bits(beats))
	t.rolling.Store(rolling)
}

// Where returns what Move last said.
func (t *Transport) Where() (rolling bool, beats float64) {
	return t.rolling.Load(), math.Float64frombits(t.beats.Load())
}

// followTransport keeps the parts at the transport's position while it rolls, and then lets them run free again.
func (s *Stream) followTransport() {
	rolling := s.transport.rolling.Load()
	switch {
	case rolling:
		unreadBeats := s.reported.TempoBPM / 60 * float64(s.unread) / float64(s.rateHz)
		s.apply(stamped{Event: synth.SetPosition(math.Float64frombits(s.transport.beats.Load()) + unreadBeats)})
	case s.wasRolling:
		s.apply(stamped{Event: synth.MIDI(synth.ClockStop, 0, 0)})
	}
	if rolling != s.wasRolling {
		s.apply(stamped{Event: synth.SetRolling(rolling)})
	}
	s.wasRolling = rolling
}
