package synth

import (
	"cmp"

	"github.com/surgego/surgego/engine/synth/mod"
)

// Options are the player's preferences, which outlast patches. The zero value is the defaults.
type Options struct {
	// MPE gives each member channel of a zone its own bend, pressure, timbre and pan.
	MPE bool
	// MPEBendRange is the reach of a member channel's bend in semitones; 0 means 48.
	MPEBendRange int
	// ObeyBendRange lets a bend-range message outside MPE take the place of the patch's ranges.
	ObeyBendRange bool
	// SmoothMPEBend applies Smoothing to member channels' bends too.
	SmoothMPEBend bool
	// OwnBendSmoothing makes SmoothMPEBend apply BendSmoothing instead.
	OwnBendSmoothing bool
	BendSmoothing    mod.Smoothing
	// UnipolarTimbre maps CC 74 to 0…1 instead of −1…1.
	UnipolarTimbre bool
	// Smoothing is how modulation sources and bound parameters follow their controllers.
	Smoothing mod.Smoothing
	// SoftTakeover keeps a bound knob from acting until it reaches its target's value.
	SoftTakeover bool
	// PedalYields lets a mono scene leave a key that the pedal holds, if another key is down.
	PedalYields bool
	// PlainChannels stops channels 2 and 3 from playing scene A and B alone in Dual and Key Split.
	PlainChannels bool
	// ChannelOctaves moves the notes of channels 2 to 8 up by 1 to 7 periods of the scale, and those of
	// channels 16 to 9 down by 1 to 8. It has no effect under MPE.
	ChannelOctaves bool
	// OctavesByPeriod moves octave switches by the scale's period in either tuning mode.
	OctavesByPeriod bool
	// CutAtPatchChange fades a patch out when another is loaded, as Surge does, instead of letting it ring out.
	CutAtPatchChange bool
	// Announced is set by MIDI. It is here so that a new Synth can carry on from an old one.
	Announced Announced
}

// chooseOptions is setOptions for the player's own choice, which overrides the bend ranges that were announced.
func (s *Synth) chooseOptions(o Options) {
	old := &s.options
	if o.Announced == old.Announced && (o.MPE != old.MPE || o.MPEBendRange != old.MPEBendRange) {
		clear(o.Announced.BendRanges[:])
	}
	s.setOptions(o)
}

func (s *Synth) setOptions(o Options) {
	shared, before := &s.current.shared, s.options.Zones()
	s.options, shared.PlainChannels = o, o.PlainChannels || s.isPart
	shared.MPE, shared.MPEBendRange = o.MPE, float32(cmp.Or(o.MPEBendRange, usualMemberRange))
	shared.OctavesByPeriod = o.OctavesByPeriod
	s.setChannelOctaves(o.ChannelOctaves && !o.MPE)
	shared.Smoothing, shared.BendSmoothing, shared.PedalYields = o.Smoothing, mod.NoSmoothing, o.PedalYields
	if o.SmoothMPEBend {
		shared.BendSmoothing = o.Smoothing
		if o.OwnBendSmoothing {
			shared.BendSmoothing = o.BendSmoothing
		}
	}
	s.assignChannels(before)
}

// setChannelOctaves frees the notes that another channel's pedal can no longer let go.
func (s *Synth) setChannelOctaves(on bool) {
	p := &s.performance
	if p.ChannelOctaves == on {
		return
	}
	p.ChannelOctaves = on
	for n := range p.Channels {
		p.Channels[n].Caught = KeySet{}
	}
	s.pedalMoved()
}
