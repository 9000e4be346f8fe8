package filter

import "slices"

// The types that Surge has.
const (
	Lowpass12 Type = iota + 1
	Lowpass24
	LegacyLadder
	Highpass12
	Highpass24
	Bandpass12
	Notch12
	CombPositive
	SampleHold
	VintageLadder
	OBXdLowpass12
	OBXdLowpass24
	K35Lowpass
	K35Highpass
	DiodeLadder
	CutoffWarpLowpass
	CutoffWarpHighpass
	CutoffWarpNotch
	CutoffWarpBandpass
	OBXdHighpass12
	OBXdNotch12
	OBXdBandpass12
	Bandpass24
	Notch24
	CombNegative
	Allpass
	CutoffWarpAllpass
	ResonanceWarpLowpass
	ResonanceWarpHighpass
	ResonanceWarpNotch
	ResonanceWarpBandpass
	ResonanceWarpAllpass
	TriPole
	FastSVF
	Xpander
)

// The types that surgego adds.
const (
	MatrixSVF Type = FirstAdded + iota
	V2
)

// Units lists the filters in menu order.
var Units = slices.Concat(
	[]*Unit{{Type: Off, Name: "Off"}},
	group("Lowpass",
		lowpass12Unit,
		lowpass24Unit,
		legacyLadderUnit,
		vintageLadderUnit,
		k35LowpassUnit,
		diodeLadderUnit,
		obxdLowpass12Unit,
		obxdLowpass24Unit,
		cutoffWarpLowpassUnit,
		resonanceWarpLowpassUnit,
	),
	group("Bandpass",
		bandpass12Unit,
		bandpass24Unit,
		obxdBandpass12Unit,
		cutoffWarpBandpassUnit,
		resonanceWarpBandpassUnit,
	),
	group("Highpass",
		highpass12Unit,
		highpass24Unit,
		k35HighpassUnit,
		obxdHighpass12Unit,
		cutoffWarpHighpassUnit,
		resonanceWarpHighpassUnit,
	),
	group("Notch",
		notch12Unit,
		notch24Unit,
		obxdNotch12Unit,
		cutoffWarpNotchUnit,
		resonanceWarpNotchUnit,
	),
	group("Multi",
		fastSVFUnit,
		triPoleUnit,
		xpanderUnit,
		matrixSVFUnit,
		v2Unit,
	),
	group("Effect",
		allpassUnit,
		cutoffWarpAllpassUnit,
		resonanceWarpAllpassUnit,
		combPositiveUnit,
		combNegativeUnit,
		sampleHoldUnit,
	),
)

// group puts units into a submenu.
func group(name string, units ...*Unit) []*Unit {
	for _, u := range units {
		u.Group = name
	}
	return units
}

// declare makes a unit whose constructor only ever sees one of its subtypes.
func declare(t Type, name string, subtypes []string, build func(subtype int) Filter) *Unit {
	return &Unit{Type: t, Name: name, Subtypes: subtypes, New: func(subtype int) Filter {
		return build(max(min(subtype, len(subtypes)-1), 0))
	}}
}

// hiding keeps the last subtypes out of menus.
func (u *Unit) hiding(subtypes int) *Unit {
	u.Hidden = subtypes
	return u
}

// added marks a type that Surge lacks: it gives the key that files store, and Surge's stand-in.
func (u *Unit) added(key string, nearest func(subtype int) StandIn) *Unit {
	u.Key = key
	u.Nearest = func(subtype int) StandIn { return nearest(max(min(subtype, len(u.Subtypes)-1), 0)) }
	return u
}
