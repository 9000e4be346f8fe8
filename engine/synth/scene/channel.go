package scene

// ChannelSet has a bit for each MIDI channel.
type ChannelSet uint16

// Has reports whether a channel is in the set.
func (set ChannelSet) Has(channel int) bool { return set&(1<<channel) != 0 }

// Touch is what a channel's controllers do to its notes under MPE.
type Touch struct{ Bend, Pressure, Timbre, Pan float32 }

// BendRange is the reach of a pitch bend. Unless it is Set, the patch's ranges apply.
type BendRange struct {
	Set       bool
	Semitones float32
}

// Channel is the state of a MIDI channel.
type Channel struct {
	Touch
	// Member says that it is in an MPE zone, whose Manager's messages reach it too. Any other
	// channel is its own Manager.
	Member    bool
	Manager   int
	BendRange BendRange

	Pedal, Sostenuto bool
	Caught           [2]uint64 // a bit for each key that was down when a sostenuto was pressed
	KeyPressure      [128]float32
}

// Sustained reports whether a pedal would hold a note after its key is up.
func (p *Performance) Sustained(n Note) bool {
	c := &p.Channels[n.Channel]
	pedal := c.Pedal || p.Channels[c.Manager].Pedal || p.ChannelOctaves && p.anyPedal()
	return !n.Step && (pedal || c.Caught[n.Key/64]&(1<<(n.Key%64)) != 0)
}

// touch returns the controllers of the voice's channel. A member channel's stay as they were at the
// note-off, since the channel is then free for another note.
func (v *voice) touch() Touch {
	channels := &v.scene.shared.Channels
	channel := &channels[v.Channel]
	touch := channel.Touch
	if !channel.Member {
		touch.Bend = 0 // it is the pitch wheel
		return touch
	}
	if v.lifted {
		touch = v.lastTouch
	}
	touch.Timbre += channels[channel.Manager].Timbre
	return touch
}

// lift notes that the voice's key is up.
func (v *voice) lift() {
	if !v.lifted {
		v.lifted, v.lastTouch = true, v.scene.shared.Channels[v.Channel].Touch
	}
}

// manager returns the channel whose pitch wheel and pan reach the voice's whole zone.
func (v *voice) manager() *Channel {
	channels := &v.scene.shared.Channels
	return &channels[channels[v.Channel].Manager]
}

// SoundingChannels returns those that have a voice.
func (s *Scene) SoundingChannels() (set ChannelSet) {
	for _, v := range s.voices {
		set |= 1 << v.Channel
	}
	return set
}
