package synth

import (
	"github.com/surgego/surgego/internal/synth/midimap"
	"github.com/surgego/surgego/internal/synth/patch"
	"github.com/surgego/surgego/internal/synth/scene"
)

// The high halves of MIDI status bytes.
const (
	noteOff         = 0x80
	noteOn          = 0x90
	keyPressure     = 0xa0
	controlChange   = 0xb0
	channelPressure = 0xd0
	pitchBend       = 0xe0
	system          = 0xf0
)

// The registered parameters that MPE uses.
const (
	bendRangeRPN = midimap.RPN + 0
	mpeZoneRPN   = midimap.RPN + 6
)

// managerChannel is the MPE channel whose messages reach every note.
const managerChannel = 0

func (s *Synth) midi(message [3]byte) {
	n, a, b := int(message[0]&15), int(message[1]), int(message[2])
	channel := &s.shared.Channels[n]
	member := s.options.MPE && n != managerChannel
	switch kind := message[0] & 0xf0; {
	case kind == noteOn && b > 0:
		s.keyDown(scene.Note{Channel: n, Key: a}, b)
	case kind == noteOn, kind == noteOff:
		s.keyUp(scene.Note{Channel: n, Key: a}, b)
	case kind == system:
		s.arpeggio.clockMessage(message)
	case kind == keyPressure:
		channel.KeyPressure[a] = float32(b) / 127
	case kind == controlChange:
		s.controlChange(n, a, b)
	case kind == channelPressure:
		if s.options.MPE {
			channel.Pressure = float32(a) / 127
		}
		if !member {
			s.setController(patch.ChannelAftertouch, float32(a)/127)
		}
	case kind == pitchBend && member:
		channel.Bend = float32(b<<7|a-8192) / 8192
	case kind == pitchBend:
		s.setController(patch.PitchBend, float32(b<<7|a-8192)/8192)
	}
}

func (s *Synth) setController(source patch.Source, x float32) {
	for sounding := range s.allScenes {
		sounding.SetController(source, x)
	}
}

func (s *Synth) controlChange(n, cc, value int) {
	channel, x, mpe := &s.shared.Channels[n], float32(value)/127, s.options.MPE
	if data, isData := s.selections[n].Hear(cc, value); isData {
		s.dataEntry(n, s.selections[n].Controller(), data, cc == 6)
	}
	switch {
	case cc == 1:
		s.setController(patch.ModWheel, x)
	case cc == 2:
		s.setController(patch.Breath, x)
	case cc == 11:
		s.setController(patch.Expression, x)
	case cc == 10 && mpe:
		channel.Pan = centered(value)
		return
	case cc == 74 && mpe:
		if channel.Timbre = centered(value); s.options.UnipolarTimbre {
			channel.Timbre = x
		}
		return
	case cc == 64:
		s.setController(patch.SustainPedal, x)
		channel.Pedal = value >= 64
		s.arpeggio.letGo()
		for sounding := range s.allScenes {
			sounding.PedalMoved()
		}
	case mpe && n != managerChannel: // only the manager may end every note
	case cc == 120:
		s.stop.voices()
	case cc == 123:
		s.allNotesOff()
	}
	if !midimap.Reserved(cc) {
		s.moveBound(n, cc, value)
	}
}

// centered maps 0, 64 and 127 to −1, 0 and 1.
func centered(value int) float32 {
	if value > 64 {
		return float32(value-64) / 63
	}
	return float32(value-64) / 64
}

func (s *Synth) dataEntry(channel, controller, data int, coarse bool) {
	options := s.options
	switch {
	case coarse && controller == mpeZoneRPN:
		options.MPE = data > 0
	case coarse && controller == bendRangeRPN && data > 0 && (channel == 1 || options.MPE && channel != managerChannel):
		options.MPEBendRange = data >> 7 // any member speaks for all
	}
	s.setOptions(options)
	s.moveBound(channel, controller, data)
}
