package live

import (
	"time"

	"github.com/surgego/surgego/internal/synth"
)

// beat is the sender whose clock the arpeggiator counts. Two at once would double its speed.
type beat struct {
	from *source
	at   time.Duration // when it was last heard
}

// passBeat gives the engine a sender's clock, start, stop, continue and song position. Another
// sender takes over when it starts its song, or when this one falls silent.
func (s *source) passBeat(message []byte, at time.Duration) {
	const silence = 250 * time.Millisecond
	p, status := s.player, message[0]
	starts := status == synth.ClockStart || status == synth.ClockContinue
	if !p.config.FollowClock || !starts && status != synth.ClockTick && status != synth.ClockStop && status != synth.SongPosition {
		return
	}
	if starts || p.beat.from == nil || at-p.beat.at > silence {
		p.beat.from = s
	}
	if p.beat.from == s {
		p.beat.at = at
	} else if status != synth.SongPosition { // which comes before its Continue
		return
	}
	var data [2]byte
	copy(data[:], message[1:])
	p.callback.midi.send(stamped{Event: synth.MIDI(status, data[0], data[1]), at: at}, status == synth.ClockTick)
}
