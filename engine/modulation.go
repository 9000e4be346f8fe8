package engine

import (
	"fmt"
	"math"

	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/patch"
)

// Source is a source of modulation. Its number is the one in patch files.
type Source int

// The sources. Each voice has its own LFO1 to LFO6, and a scene's voices share its scene LFOs.
const (
	Velocity Source = 1 + iota
	Keytrack
	PolyAftertouch
	ChannelAftertouch
	PitchBend
	ModWheel
	Macro1
	Macro2
	Macro3
	Macro4
	Macro5
	Macro6
	Macro7
	Macro8
	AmpEnvelope
	FilterEnvelope
	LFO1
	LFO2
	LFO3
	LFO4
	LFO5
	LFO6
	SceneLFO1
	SceneLFO2
	SceneLFO3
	SceneLFO4
	SceneLFO5
	SceneLFO6
	Timbre
	ReleaseVelocity
	RandomBipolar
	RandomUnipolar
	AlternateBipolar
	AlternateUnipolar
	Breath
	Expression
	SustainPedal
	LowestKey
	HighestKey
	LatestKey
	Follower // the scene's envelope follower: see the parameter "a_follower_input"
)

// String returns the source's name in the window.
func (s Source) String() string { return patch.Source(s).String() }

// PerVoice reports whether each voice has its own value of the source. Such a source cannot
// modulate what the voices share, such as an effect.
func (s Source) PerVoice() bool { return patch.Source(s).PerVoice() }

// Modulation adds a source, times a depth, to a parameter.
type Modulation struct {
	Source Source
	Target string  // the name of a parameter
	Depth  float64 // in the unit of the target's Value: 12 on a cutoff is an octave
	// Output chooses among the source's outputs. An LFO has the whole (0), the wave alone (1) and
	// the envelope alone (2), a formula has sixteen, and a random source is uniform (0) or normal (1).
	Output int
	// Scene says whose source it is, 0 for A or 1 for B, if the target is in neither scene.
	// A target in a scene always takes that scene's.
	Scene int
	Muted bool
}

// Modulate adds a modulation, or replaces the one that differs from it only in Depth or Muted.
// A Depth of 0 removes it.
func (s *Synth) Modulate(m Modulation) error {
	link, err := s.link(m)
	if err != nil {
		return err
	}
	if !(math.Abs(m.Depth) <= math.MaxFloat32) {
		return fmt.Errorf("%s: the depth %g is not a finite number", m.Target, m.Depth)
	}
	s.edit(func(p *patch.Patch) {
		p.SetDepth(link, float32(m.Depth))
		if r := p.Routing(link); r != nil {
			r.Muted = m.Muted
		}
	})
	return nil
}

// CanModulate reports whether a source can modulate the parameter with a name.
func (s *Synth) CanModulate(source Source, target string) bool {
	_, err := s.link(Modulation{Source: source, Target: target})
	return err == nil
}

// Modulations lists the patch's modulations, each with its target's key.
func (s *Synth) Modulations() []Modulation {
	var list []Modulation
	for _, r := range s.instrument.Patch().Routings {
		if r.Valid() {
			list = append(list, Modulation{Source(r.Source), r.Target.Info().Key, float64(r.Depth), r.Output, r.Scene, r.Muted})
		}
	}
	return list
}

// link returns a link that the patch has or could have.
func (s *Synth) link(m Modulation) (patch.Link, error) {
	if s.unmade() {
		return patch.Link{}, errUnmade
	}
	t, err := session.Find(m.Target)
	if err != nil {
		return patch.Link{}, err
	}
	id, isParam := t.Param()
	link := patch.Link{Source: patch.Source(m.Source), Output: m.Output, Scene: m.Scene, Target: id}
	if scene, _, inScene := id.Scene(); inScene {
		link.Scene = scene
	}
	switch {
	case s.instrument.Patch().Routing(link) != nil:
	case !isParam || !s.instrument.Patch().Spec(id).Modulated:
		err = fmt.Errorf("%s: it cannot be modulated", m.Target)
	case uint(link.Scene) >= patch.Scenes:
		err = fmt.Errorf("%s: there is no scene %d", m.Target, m.Scene)
	case uint(m.Output) >= outputs(link.Source):
		err = fmt.Errorf("%s: %s has no output %d", m.Target, m.Source, m.Output)
	case !s.instrument.Patch().CanRoute(link):
		err = fmt.Errorf("%s: %s cannot modulate it", m.Target, m.Source)
	}
	return link, err
}

// outputs counts those that a source can have: any LFO may become a formula.
func outputs(source patch.Source) uint {
	switch _, isLFO := source.LFO(); {
	case isLFO:
		return patch.MaxOutputs
	case source == patch.RandomBipolar || source == patch.RandomUnipolar:
		return 2
	}
	return 1
}
