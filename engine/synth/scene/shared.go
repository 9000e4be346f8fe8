package scene

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
)

// Shared is the state of a playing patch that the synth keeps and both scenes read.
type Shared struct {
	*dsp.Context
	*Performance
	Values patch.Values
	Macros [patch.Macros]mod.Smoother

	// KeyTuning retunes keys; it is nil in standard tuning and while Context.Tuning applies.
	KeyTuning *dsp.PitchTable
	// ScaleSize is the number of keys in the scale's period.
	ScaleSize float32
	// Period is how far a pitch moves for one period: in keys while Context.Tuning applies, else in semitones.
	Period float32
}

// Performance is what the player is doing, which outlasts a patch.
type Performance struct {
	Channels [16]Channel
	Beats    float64 // the song position
	Rolling  bool    // a host or JACK is playing the song
	FineTune float32 // in semitones

	MPE           bool
	MPEBendRange  float32
	Smoothing     mod.Smoothing
	BendSmoothing mod.Smoothing // of MPE bends
	// SplitWheels says that channels have different managers, so no one pitch wheel serves all notes.
	SplitWheels bool
	// WheelChannel is the one whose pitch wheel moved last.
	WheelChannel int
	// PedalYields lets a mono scene leave a key that the pedal holds, if another key is down.
	PedalYields bool
	// PlainChannels stops channels 2 and 3 from choosing a scene.
	PlainChannels bool
	// ChannelOctaves lets a note's channel move it by periods. It is off under MPE.
	ChannelOctaves bool
	// OctavesByPeriod makes an octave switch move by Period.
	OctavesByPeriod bool
	// Master tunes in the place of KeyTuning and Context.Tuning, unless it is nil.
	Master *tuning.Master
	Hosting

	notes int // how many have started
}

// octave returns how far an octave switch moves a pitch.
func (s *Shared) octave() float32 {
	if s.OctavesByPeriod {
		return s.Period
	}
	if s.Tuning != nil {
		return s.ScaleSize
	}
	return 12
}

// retune returns the pitch of a fractional key.
func (s *Shared) retune(key float32) float32 {
	if s.KeyTuning != nil {
		return s.KeyTuning.Pitch(key)
	}
	return key
}
