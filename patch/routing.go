package patch

import (
	"fmt"
	"slices"
)

// Source is a modulation source's number in patch files.
type Source int

// The sources.
const (
	NoSource Source = iota
	Velocity
	Keytrack
	PolyAftertouch
	ChannelAftertouch
	PitchBend
	ModWheel
	Macro1 // and Macro1+1 … +7
)

// The sources after the macros.
const (
	AmpEG Source = Macro1 + Macros + iota
	FilterEG
	LFO1 // and LFO1+1 … +11, the last six being the scene LFOs
)

// The sources after the LFOs.
const (
	Timbre Source = LFO1 + LFOs + iota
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
	Follower
	// Sources is one more than the last source.
	Sources

	// SurgeSources is one more than the last source that Surge has.
	SurgeSources = Follower
)

// MaxOutputs is the most outputs that a source has.
const MaxOutputs = 16

var sourceNames = [Sources]string{
	NoSource: "None", Velocity: "Velocity", Keytrack: "Keytrack", PolyAftertouch: "Poly Aftertouch",
	ChannelAftertouch: "Channel Aftertouch", PitchBend: "Pitch Bend", ModWheel: "Mod Wheel",
	AmpEG: "Amp EG", FilterEG: "Filter EG", Timbre: "Timbre", ReleaseVelocity: "Release Velocity",
	RandomBipolar: "Random Bipolar", RandomUnipolar: "Random Unipolar",
	AlternateBipolar: "Alternate Bipolar", AlternateUnipolar: "Alternate Unipolar",
	Breath: "Breath", Expression: "Expression", SustainPedal: "Sustain Pedal",
	LowestKey: "Lowest Key", HighestKey: "Highest Key", LatestKey: "Latest Key", Follower: "Follower",
}

// String returns the source's name.
func (s Source) String() string {
	if n, ok := s.Macro(); ok {
		return fmt.Sprint("Macro ", n+1)
	}
	switch n, isLFO := s.LFO(); {
	case isLFO && n < VoiceLFOs:
		return fmt.Sprint("LFO ", n+1)
	case isLFO:
		return fmt.Sprint("S-LFO ", n-VoiceLFOs+1)
	case s < 0 || s >= Sources:
		return fmt.Sprint("Source ", int(s))
	}
	return sourceNames[s]
}

// Macro returns which macro the source is.
func (s Source) Macro() (n int, ok bool) { return int(s - Macro1), s >= Macro1 && s < AmpEG }

// LFO returns which of a scene's twelve LFOs the source is.
func (s Source) LFO() (n int, ok bool) { return int(s - LFO1), s >= LFO1 && s < Timbre }

// PerVoice reports whether each voice has its own value of the source.
func (s Source) PerVoice() bool {
	return s >= Velocity && s <= PolyAftertouch || s >= AmpEG && s < LFO1+VoiceLFOs || s >= Timbre && s <= AlternateUnipolar
}

// OfScene reports whether each scene has its own value of the source.
func (s Source) OfScene() bool {
	_, isLFO := s.LFO()
	return isLFO || s >= LowestKey || s.PerVoice()
}

// Link says which output of which source goes to which parameter.
type Link struct {
	Source Source
	Output int
	Scene  int // where the source is read: the target's own scene, if it has one
	Target ID
}

// Routing adds Depth, in the target's stored unit, times a source to a parameter.
type Routing struct {
	Link
	Depth float32
	Muted bool
	// Shape is the number of the parameters that hold its curve, lag and sides, or 0. See ShapeParam.
	Shape int
	// Scaler multiplies the source, unless it is zero. It is read in the same scene.
	Scaler Tap
}

// Valid reports whether every number in the link is in range.
func (l Link) Valid() bool {
	return l.Source > NoSource && l.Source < Sources && l.Output >= 0 && l.Output < MaxOutputs &&
		l.Scene >= 0 && l.Scene < Scenes && l.Target.Valid() && (!l.Target.Added() || l.Target.Info().Spec.Modulated)
}

// CanRoute reports whether an editor should offer the link. Files may hold others.
func (p *Patch) CanRoute(l Link) bool {
	if !l.Valid() || !p.Spec(l.Target).Modulated {
		return false
	}
	scene, target, inScene := l.Target.Scene()
	if !inScene {
		return !l.Source.PerVoice()
	}
	lfo, _, onLFO := target.LFO()
	sceneWide := target == LowCut || target >= Send1 && target < Send1+Sends || onLFO && lfo >= VoiceLFOs
	switch {
	case scene != l.Scene,
		sceneWide && l.Source.PerVoice(),
		l.Source == Keytrack && target == Pitch,
		onLFO && l.Source == LFO1+Source(lfo),
		(l.Source == AmpEG || l.Source == FilterEG) && target >= firstEnvelope && target < firstLFO:
		return false
	}
	return true
}

// Routing returns the routing of a link, or nil.
func (p *Patch) Routing(l Link) *Routing {
	if i := slices.IndexFunc(p.Routings, func(r Routing) bool { return r.Link == l }); i >= 0 {
		return &p.Routings[i]
	}
	return nil
}

// SetDepth adds or changes a routing. A depth of 0 removes it.
func (p *Patch) SetDepth(l Link, depth float32) {
	switch r := p.Routing(l); {
	case depth == 0:
		p.Routings = slices.DeleteFunc(p.Routings, func(r Routing) bool { return r.Link == l })
	case r != nil:
		r.Depth = depth
	default:
		p.Routings = append(p.Routings, Routing{Link: l, Depth: depth})
	}
}

// Unroute removes every routing onto the parameters first…first+n−1.
func (p *Patch) Unroute(first ID, n int) {
	p.Routings = slices.DeleteFunc(p.Routings, func(r Routing) bool { return r.Target >= first && r.Target < first+ID(n) })
}
