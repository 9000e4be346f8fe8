package filter

// The subtypes of the 12 and 24 dB low-, high- and band-passes. The legacy two are Bandpass12's.
const (
	Standard = iota
	Driven
	Clean
	DrivenLegacy
	CleanLegacy
)

var (
	basicSubtypes = []string{"Standard", "Driven", "Clean", "Driven (Legacy)", "Clean (Legacy)"}
	notchSubtypes = []string{"Standard", "Mild"}

	lowpass12Unit  = declare(Lowpass12, "LP 12 dB", basicSubtypes[:DrivenLegacy], basic(lowpass, false))
	lowpass24Unit  = declare(Lowpass24, "LP 24 dB", basicSubtypes[:DrivenLegacy], basic(lowpass, true))
	highpass12Unit = declare(Highpass12, "HP 12 dB", basicSubtypes[:DrivenLegacy], basic(highpass, false))
	highpass24Unit = declare(Highpass24, "HP 24 dB", basicSubtypes[:DrivenLegacy], basic(highpass, true))
	bandpass12Unit = declare(Bandpass12, "BP 12 dB", basicSubtypes, basic(bandpass, false))
	bandpass24Unit = declare(Bandpass24, "BP 24 dB", basicSubtypes[:DrivenLegacy], basic(bandpass, true))
	notch12Unit    = declare(Notch12, "N 12 dB", notchSubtypes, unityGain(notch, false))
	notch24Unit    = declare(Notch24, "N 24 dB", notchSubtypes, unityGain(notch, true))
	allpassUnit    = declare(Allpass, "FX Allpass", nil, unityGain(allpass, false))
)

// layout says what a filter of two-pole sections is.
type layout struct {
	shape shape
	steep bool // two sections in series
	// legacy follows the 12 dB design and then the 24 dB one in every block, and so settles
	// at 4/9 of the first and 5/9 of the second.
	legacy bool
	mild   bool // a narrower notch
}

func (l layout) sections() int {
	if l.steep {
		return 2
	}
	return 1
}

func basic(shape shape, steep bool) func(int) Filter {
	return func(subtype int) Filter {
		l := layout{shape: shape, steep: steep, legacy: subtype >= DrivenLegacy}
		switch subtype {
		case Standard:
			return &chamberlin{layout: l}
		case Driven, DrivenLegacy:
			return &coupled{layout: l}
		default:
			return &lattice{layout: l}
		}
	}
}

// unityGain builds the filters that have unit gain on both sides of the cutoff.
func unityGain(shape shape, steep bool) func(int) Filter {
	return func(subtype int) Filter {
		return &lattice{layout: layout{shape: shape, steep: steep, mild: subtype == 1}}
	}
}
