package player

import (
	"time"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/patch"
)

// Buses is a host's buffer. A bus whose channels are nil is not in use.
type Buses struct {
	Main   [2][]float32
	Scenes [patch.Scenes][2][]float32
	// Side is the audio input, and Track what an effect works on. Both are heard one block late.
	Side, Track [2][]float32
}

// Hosted is a Stream that a plug-in's host drives in place of Fill. The host has its events in hand
// with their frames, so they need no queue. For each buffer, call Begin, then RenderTo and Play in
// turn, then End. One goroutine at a time may do so, and none of these allocates, locks or waits.
type Hosted struct {
	stream *Stream
	effect bool
	track  dsp.Stereo
	scenes [patch.Scenes]dsp.Stereo

	buses *Buses
	at    int // the next frame of the buffer
	began time.Duration
}

// OpenHosted is Open for a host. With effect, the track goes through the effects and no note is heard.
func (p *Player) OpenHosted(config StreamConfig, effect bool) (*Hosted, error) {
	stream, err := p.Open(config)
	if err != nil {
		return nil, err
	}
	h := &Hosted{stream: stream, effect: effect}
	if effect {
		stream.parts.Lead().PassThrough(&h.track)
	}
	return h, nil
}

// Begin starts a buffer, with the edits and notes that have come through the Player.
func (h *Hosted) Begin(buses *Buses) {
	h.buses, h.at, h.began = buses, 0, now()
	h.Exchange()
}

// Exchange passes on the Synth's reports and takes the Player's edits, within a buffer.
func (h *Hosted) Exchange() {
	h.stream.report()
	h.stream.applyEdits()
	h.stream.applyMIDI(now())
}

// Play applies an event at the frame that has been reached. It is heard from the next block on.
func (h *Hosted) Play(e synth.Event) { h.stream.apply(stamped{Event: e}) }

// FollowSong gives the tempo, and the position in quarter notes of the frame that has been reached.
func (h *Hosted) FollowSong(bpm, beats float64) {
	h.Play(synth.SetTempo(bpm))
	h.Play(synth.SetPosition(beats + bpm/60*float64(h.stream.unread)/float64(h.stream.rateHz)))
}

// RenderTo fills the buses up to a frame.
func (h *Hosted) RenderTo(frame int) {
	s, b := h.stream, h.buses
	for h.at < frame {
		if s.unread == 0 {
			h.render()
		}
		from, n := dsp.BlockSize-s.unread, min(s.unread, frame-h.at)
		takeFrom(&s.in, from, b.Side, h.at, n)
		takeFrom(&h.track, from, b.Track, h.at, n)
		giveTo(b.Main, h.at, &s.out, from, n)
		for scene, bus := range b.Scenes {
			giveTo(bus, h.at, &h.scenes[scene], from, n)
		}
		h.at, s.unread = h.at+n, s.unread-n
	}
}

func (h *Hosted) render() {
	s := h.stream
	if h.effect && !finite(&h.track) {
		h.track = dsp.Stereo{}
	}
	s.render(h.buses.Side[0] != nil || s.in != dsp.Stereo{})
	for n, bus := range h.buses.Scenes {
		if bus[0] != nil {
			s.parts.Lead().SceneOutput(n, &h.scenes[n])
		}
	}
}

func finite(block *dsp.Stereo) bool {
	energy := dsp.StereoEnergy(block)
	return energy < 1e30
}

func takeFrom(block *dsp.Stereo, from int, bus [2][]float32, at, n int) {
	for side, channel := range bus {
		if channel == nil {
			clear(block[side][from : from+n])
		} else {
			copy(block[side][from:], channel[at:at+n])
		}
	}
}

func giveTo(bus [2][]float32, at int, block *dsp.Stereo, from, n int) {
	for side, channel := range bus {
		if channel != nil {
			copy(channel[at:at+n], block[side][from:])
		}
	}
}

// End fills the rest of the buffer, and reports to the Player.
func (h *Hosted) End() {
	s, frames := h.stream, len(h.buses.Main[0])
	h.RenderTo(frames)
	s.report()
	if frames == 0 {
		return
	}
	load := float32(now()-h.began) / float32(s.duration(frames))
	s.meters.count(frames, load, float32(frames)/float32(s.rateHz))
	if !s.inStep {
		s.relieve(load)
	}
}

// Sounds reports whether the note with an ID has not ended yet.
func (h *Hosted) Sounds(id int32) bool { return h.stream.parts.Sounds(id) }

// AtRest reports whether buffers with no events and no input would be silent, and so can be left out.
func (h *Hosted) AtRest() bool { return h.stream.parts.AtRest() }

// Overhear does for a MIDI message all that Sender.MIDI does besides playing it, which the host has
// had done already: learning, buttons, program changes and retuning.
func (s *Sender) Overhear(message []byte) {
	if len(message) < 3 {
		return
	}
	if message[0] == midi.Exclusive {
		s.MIDI(message)
		return
	}
	p, channel := s.player, int(message[0]&15)
	a, b := int(message[1]&127), int(message[2]&127)
	p.locked(func() {
		p.messages++
		switch message[0] & 0xf0 {
		case midi.ProgramChange:
			p.program, p.programWaiting = Program{s.bank, a}, true
		case midi.ControlChange:
			p.learn(channel, a, b, now())
			p.press(channel, a, b)
			if a == midi.Bank {
				s.bank = b
			}
		}
	})
}
