package player

import (
	"time"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/monotonic"
)

// Sender plays the instrument for one MIDI input, or for OSC or a file, and knows which keys
// that is holding. Any goroutine may use it.
type Sender struct {
	source
	copies chan<- [3]byte
}

// NewSender returns a sender that holds nothing.
func (p *Player) NewSender() *Sender { return p.NewNamedSender("") }

// NewNamedSender is NewSender for a MIDI input, under the name that the user knows it by.
func (p *Player) NewNamedSender(name string) *Sender {
	return &Sender{source: source{player: p, name: name}}
}

// Name returns that of the sender's MIDI input. It is empty for other senders.
func (s *source) Name() string { return s.name }

// MIDI plays a whole message.
func (s *Sender) MIDI(message []byte) { s.receive(message, now()) }

// MIDIAt is MIDI for a message that is due at a time. Those of other senders wait behind it, so
// it must be only moments ahead.
func (s *Sender) MIDIAt(message []byte, due time.Time) { s.receive(message, monotonic.Of(due)) }

// Play is MIDI for what that cannot say, such as a note with an ID. The event is never dropped,
// and no later edit overtakes it.
func (s *Sender) Play(e synth.Event) {
	p := s.player
	p.locked(func() {
		p.playNow(e)
		p.messages++
	})
}

// Waiting returns how many events of playing, and how many edits, the engine has yet to take.
func (s *Sender) Waiting() (played, edits int) {
	stream := read(s.player, &s.player.stream)
	if stream == nil {
		return 0, 0
	}
	return stream.midi.waiting(), stream.edits.waiting()
}

// Monitor copies the channel messages of all other senders to c, as far as it has room. Nil ends
// that. One sender at a time can monitor.
func (s *Sender) Monitor(c chan<- [3]byte) {
	s.player.locked(func() { s.copies, s.player.monitor = c, s })
}

// tellMonitor never waits. The lock must be held.
func (s *source) tellMonitor(message [3]byte) {
	if l := s.player.monitor; l != nil && &l.source != s {
		select {
		case l.copies <- message:
		default:
		}
	}
}
