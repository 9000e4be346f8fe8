package grid

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/param"
)

const (
	// fadeSeconds is how long a slot takes to change, switch off or switch on.
	fadeSeconds = 0.015
	// longAgo is the quiet count of an effect that has never had live input.
	longAgo = 10_000_000
	// An effect rests when its input and output have been under −140 dB for LongestEchoSeconds.
	silentEnergy = 2 * dsp.BlockSize * 1e-14
	// LongestEchoSeconds is longer than any delay line could hide a sound.
	LongestEchoSeconds = 11
	// runawayEnergy is the energy of a block some 120 dB over full scale.
	runawayEnergy = 1e14
)

// player is an effect that a slot is running, with its own copy of the controls: once another
// effect is installed, the patch's are no longer its own.
type player struct {
	*unit       // nil for none
	values      [fx.ControlCount]float32
	stored      [fx.ControlCount]param.Value
	quietBlocks int
}

type slot struct {
	installed *unit // what the patch has here
	wanted    *unit // installed, or nil while the slot is bypassed
	stored    [fx.ControlCount]param.Value
	edited    bool // active has not got stored yet

	active, leaving player
	fade            dsp.Ramp // the share of active, while fading
	fading          bool
	silentSamples   int
	skippedBlocks   int
	loudest         float32                  // the greatest energy of a block since the last snapshot
	tried           [fx.ControlCount]float32 // the controls when a resting effect last ran

	input    fx.Input
	old, dry dsp.Stereo
}

func (s *slot) empty() bool { return s.wanted == nil && s.active.unit == nil && !s.fading }

func (s *slot) passive() bool { return s.wanted != nil && !s.fading && s.wanted.recipe.kind.Passive }

func (s *slot) remember(stored []param.Value) {
	copy(s.stored[:], stored)
	s.edited = true
}

func (s *slot) silence() {
	s.fading, s.leaving.unit = false, nil
	if s.active.unit != nil {
		s.active.Reset()
		s.active.quietBlocks = longAgo
	}
}

// bringIn starts the crossfade to the wanted effect.
func (s *slot) bringIn() {
	s.leaving, s.active = s.active, player{unit: s.wanted, quietBlocks: longAgo}
	s.fading, s.fade, s.edited = true, dsp.Ramp{}, true
	if s.wanted != nil && s.wanted.used {
		s.wanted.Reset() // its lines break off where it was last heard
	}
}

// process runs the slot in place and reports whether its output is live. With nothing in it,
// a send is silent and any other slot is a wire.
func (s *slot) process(audio *dsp.Stereo, live bool, values []float32, isSend bool) bool {
	if !s.fading && s.active.unit != s.wanted {
		s.bringIn()
	}
	if s.active.unit != nil {
		s.active.used = true
	}
	if s.active.unit == s.installed {
		s.active.values = [fx.ControlCount]float32(values)
		if s.edited {
			s.active.stored, s.edited = s.stored, false
		}
	}
	if s.fading {
		s.crossfade(audio, live, isSend)
		return true
	}
	silent := s.hearsNothing(audio)
	if silent && s.rests() {
		return live
	}
	live, energy := s.play(&s.active, audio, live, isSend)
	s.loudest = max(s.loudest, energy)
	s.silentSamples += dsp.BlockSize
	if !silent || energy > silentEnergy {
		s.silentSamples = 0
	}
	return live
}

// rests reports whether a silent slot may skip this block. Modulation can start a sound, such as
// a spring's knock, so an effect whose controls move is still tried now and then.
func (s *slot) rests() bool {
	const blocksBetweenTries = 16
	if float32(s.silentSamples) <= LongestEchoSeconds*s.input.RateHz {
		return false
	}
	s.skippedBlocks++
	if s.skippedBlocks < blocksBetweenTries || s.active.values == s.tried {
		return true
	}
	s.skippedBlocks, s.tried = 0, s.active.values
	return false
}

func (s *slot) hearsNothing(audio *dsp.Stereo) bool {
	if first := audio[0][0]; first*first > silentEnergy {
		return false
	}
	energy := dsp.StereoEnergy(audio)
	if s.active.usesInput {
		energy += dsp.StereoEnergy(&s.input.Input)
		if s.input.OtherScene != nil {
			energy += dsp.StereoEnergy(s.input.OtherScene)
		}
	}
	return energy <= silentEnergy
}

// crossfade fades the new effect's input as well as its output, or its first echo would begin
// with a click. For a fade g: out = g·(new(g·x) + (1−g)·x) + (1−g)·old(x), where a send has no x.
func (s *slot) crossfade(audio *dsp.Stereo, live, isSend bool) {
	s.fade.Set(min(1, s.fade.To+dsp.BlockSize/(fadeSeconds*s.input.RateHz)))
	rest := dsp.Ramp{From: 1 - s.fade.From, To: 1 - s.fade.To}
	s.old, s.dry = *audio, *audio
	s.play(&s.leaving, &s.old, live, isSend)
	s.fade.ScaleStereo(audio)
	s.play(&s.active, audio, live, isSend)
	if !isSend {
		rest.AddStereo(audio, &s.dry)
	}
	rest.MixStereo(audio, &s.old)
	if s.fade.To == 1 {
		s.fading, s.leaving.unit = false, nil
	}
}

// play runs an effect while its input is live and for its tail afterwards. One that runs away
// is reset alone.
func (s *slot) play(p *player, audio *dsp.Stereo, live, isSend bool) (ran bool, energy float32) {
	if p.unit == nil {
		if isSend {
			*audio = dsp.Stereo{}
		}
		return live, 0
	}
	p.quietBlocks = min(p.quietBlocks+1, longAgo)
	if live {
		p.quietBlocks = 0
	}
	in := &s.input
	in.V, in.Stored, in.QuietBlocks = p.values[:], p.stored[:], p.quietBlocks
	if !live && p.quietBlocks >= p.Tail() {
		if p.idler != nil {
			p.idler.Idle(in)
		}
		return false, 0
	}
	p.Process(in, audio)
	energy = dsp.StereoEnergy(audio)
	if !(energy < runawayEnergy) {
		p.Reset()
		*audio, energy = dsp.Stereo{}, runawayEnergy
	}
	return true, energy
}
