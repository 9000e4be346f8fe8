package scene

// ChannelsAreOneKeyboard reports whether one player's notes are spread over the channels.
func (p *Performance) ChannelsAreOneKeyboard() bool { return p.MPE || p.ChannelOctaves }

// periods returns by how many periods a note's channel moves it: its number, read as four signed bits.
func (p *Performance) periods(n Note) int {
	if !p.ChannelOctaves {
		return 0
	}
	return (n.Channel+8)%16 - 8
}

// spot is a place on a keyboard that may span several channels.
type spot struct{ key, periods int }

func (p *Performance) spotOf(n Note) spot { return spot{n.Key, p.periods(n)} }

// height orders notes from low to high, for the priority of a mono scene.
func (s *Shared) height(n Note) float32 {
	if !s.ChannelOctaves {
		return float32(n.Key)
	}
	return s.pitchOf(s.spotOf(n), n.Channel)
}

// pitchOf returns the pitch of a key that is not bent.
func (s *Shared) pitchOf(at spot, channel int) float32 {
	pitch := s.retune(float32(at.key))
	if s.Master != nil {
		pitch += s.Master.Offset(at.key, channel, s.ChannelsAreFree())
	}
	return pitch + float32(at.periods)*s.Period
}

func (v *voice) spot() spot { return spot{v.Key, v.periods} }

func (p *Performance) anyPedal() bool {
	for n := range p.Channels {
		if p.Channels[n].Pedal {
			return true
		}
	}
	return false
}
