package scene

import "github.com/surgego/surgego/patch"

// ChannelsAreFree reports whether MIDI channels have no other meaning, so that a tuning master may
// give each a table of its own.
func (s *Shared) ChannelsAreFree() bool {
	return s.PlainChannels && !s.ChannelsAreOneKeyboard() && s.Values[patch.SceneMode].Int() != patch.ChannelSplit
}

// masterOffset returns how far the master moves the whole key below a fractional one.
func (v *voice) masterOffset(key float32) float32 {
	shared := v.scene.shared
	return shared.Master.Offset(int(key), v.Channel, shared.ChannelsAreFree())
}

// followMaster returns the pitch of the voice's key, with its bend, under a master.
func (v *voice) followMaster(key float32) float32 {
	if !v.hasOffset || !v.scene.shared.Master.AtNoteOn {
		v.offset, v.hasOffset = v.masterOffset(key), true
	}
	return key + v.offset
}
