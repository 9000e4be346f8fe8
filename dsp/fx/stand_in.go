package fx

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

// StandIn is the effect that Surge plays in the place of one that it lacks.
type StandIn struct {
	Type     Type
	Controls []param.Value // ControlCount values
	// Places says which of its controls takes over the modulation of each of the original's.
	Places map[int]int
}

// standInRateHz is the rate at which stand-ins are measured.
const standInRateHz = 48000

// StandInFor returns the stand-in for an effect with some settings, or nil if Surge has the effect.
// It plays both to match their levels, which takes some milliseconds.
func StandInFor(t Type, stored []param.Value) *StandIn {
	switch t {
	case Compressor:
		return compressorStandIn(stored)
	case Filter:
		return filterStandIn(slices.Clone(stored))
	}
	return nil
}

// StandInPlaces reports whether an effect needs a stand-in, and lists the controls whose modulation
// that may take over.
func StandInPlaces(t Type) (places []int, needed bool) {
	if t == Filter {
		places = []int{filterCutoff, filterResonance, filterGain, filterMix}
	}
	return places, t == Compressor || t == Filter
}

func newStandIn(t Type, places map[int]int) *StandIn {
	return &StandIn{t, param.Initials(Lookup(t).Controls, ControlCount), places}
}

// set holds a control to its range, and returns how much was left over.
func (s *StandIn) set(place int, x float32) (rest float32) {
	s.Controls[place] = Lookup(s.Type).Controls[place].Clamp(s.Controls[place].At(x))
	return x - s.Controls[place].V
}

// compressorStandIn is the Conditioner's limiter. Its Threshold matches the compressor's level for a
// usual signal, and its Gain, which is the ceiling, for a loud one.
func compressorStandIn(stored []param.Value) *StandIn {
	s := newStandIn(Conditioner, nil)
	s.set(conditionerWidth, 1)
	mix := dsp.Clamp(stored[compressorMix].V, 0, 1)
	if stored[compressorBands].Bool() {
		s.set(conditionerBass, -mix*stored[compressorTilt].V)
		s.set(conditionerTreble, mix*stored[compressorTilt].V)
	}
	const loudPeak = 4 * probePeak
	usualDB, loudDB := probeDB(Compressor, stored, probePeak), probeDB(Compressor, stored, loudPeak)
	for range 4 { // each step takes back some of the other
		s.set(conditionerGain, s.Controls[conditionerGain].V+loudDB-probeDB(s.Type, s.Controls, loudPeak))
		lackDB := usualDB - probeDB(s.Type, s.Controls, probePeak)
		rest := s.set(conditionerThreshold, s.Controls[conditionerThreshold].V-lackDB)
		s.set(conditionerGain, s.Controls[conditionerGain].V-rest)
	}
	return s
}

// filterStandIn is one band of the Resonator, or for a filter that passes both ends, of the EQ.
func filterStandIn(stored []param.Value) *StandIn {
	const clearDB = 9
	probe := filter.Probe{Type: chosenFilter(stored).Type, Subtype: stored[filterSubtype].Int(), Cutoff: 12, RateHz: standInRateHz}
	response := filter.Response(probe, []float32{55, 880, 14080})
	below, at, above := response[0], response[1], response[2]
	var s *StandIn
	switch {
	case at > max(below, above)+clearDB:
		s = resonatorStandIn("Bandpass", stored)
	case below > above+clearDB:
		s = resonatorStandIn("Lowpass", stored)
	case above > below+clearDB:
		s = resonatorStandIn("Highpass", stored)
	default:
		s = newStandIn(EQ, map[int]int{filterCutoff: 1, filterGain: eqGain, filterMix: eqMix})
		s.set(0, max(at-(below+above)/2, -18))
		s.set(1, stored[filterCutoff].V)
	}
	gain, mix := s.Places[filterGain], stored[filterMix].V
	stored[filterMix].V = 1 // the wet levels must match, since Mix may be modulated
	s.set(gain, probeDB(Filter, stored, probePeak)-probeDB(s.Type, s.Controls, probePeak))
	s.set(s.Places[filterMix], mix)
	return s
}

func resonatorStandIn(mode string, stored []param.Value) *StandIn {
	const frequency, resonance, level = 0, 1, 2 // the places of the first band
	s := newStandIn(Resonator, map[int]int{filterCutoff: frequency, filterResonance: resonance, filterGain: resonatorGain, filterMix: resonatorMix})
	modes := resonatorUnit.Controls[resonatorMode].Choices
	s.set(resonatorMode, float32(slices.IndexFunc(modes, func(c param.Choice) bool { return c.Name == mode })))
	s.Controls[frequency].Flags |= param.Extend
	s.set(frequency, stored[filterCutoff].V+followedLevel(stored)*stored[filterFollow].V)
	s.set(resonance, stored[filterResonance].V)
	s.set(level+3, 0)
	s.set(level+6, 0)
	return s
}

// probePeak is the usual peak of the test signal, which is about that of a chord ahead of the volume.
const probePeak = 0.45

// followedLevel returns where a Filter's follower rests during the test signal.
func followedLevel(stored []param.Value) float32 {
	return min(probePeak*dsp.DB(dsp.Clamp(stored[filterSensitivity].V, -96, 96)), 1)
}

// probeDB returns the level at which an effect plays a chord of three sawtooths, once it has settled.
func probeDB(t Type, stored []param.Value, peak float32) float32 {
	const blocks = standInRateHz / dsp.BlockSize / 5 // for settling, and again for measuring
	defer vec.FlushSubnormals().Restore()
	effect := Lookup(t).New(Setup{RateHz: standInRateHz, Stored: stored})
	in := &Input{Context: dsp.NewContext(standInRateHz, 0), Controls: param.Unmodulated(stored)}
	energy, phases := 1e-12, [3]float32{0, 0.3, 0.7}
	for b := range 2 * blocks {
		var audio dsp.Stereo
		for k := range audio[0] {
			for i, hz := range [3]float32{131, 196, 330} {
				phases[i] += hz / standInRateHz
				phases[i] -= dsp.Floor(phases[i])
				audio[0][k] += peak / 3 * (2*phases[i] - 1)
			}
		}
		audio[1] = audio[0]
		effect.Process(in, &audio)
		if b >= blocks {
			energy += float64(dsp.StereoEnergy(&audio))
		}
	}
	return float32(10 * math.Log10(energy))
}
