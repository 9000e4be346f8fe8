// Package arp is the arpeggiator: keys and the passing of beats go in, notes come out.
// It knows nothing of patches or audio, and does not allocate.
package arp

// Mode is the order in which the keys are played. Patches store its number.
type Mode int

// The modes.
const (
	Up Mode = iota
	Down
	UpDown // plays the highest and the lowest note once
	AsPlayed
	Random // never plays a note twice running, if there is another
	Chord
)

// ModeNames names the modes, in order.
var ModeNames = [...]string{"Up", "Down", "Up-Down", "As Played", "Random", "Chord"}

// Rate is the length of a step as a note value. Patches store its place in Rates.
type Rate struct {
	Name  string
	Beats float64
}

// Rates lists the note values, from slow to fast.
var Rates = [...]Rate{
	{"1/1", 4}, {"1/2 dotted", 3}, {"1/2", 2}, {"1/4 dotted", 1.5}, {"1/2 triplet", 4.0 / 3},
	{"1/4", 1}, {"1/8 dotted", 0.75}, {"1/4 triplet", 2.0 / 3},
	{"1/8", 0.5}, {"1/16 dotted", 0.375}, {"1/8 triplet", 1.0 / 3},
	{"1/16", 0.25}, {"1/32 dotted", 0.1875}, {"1/16 triplet", 1.0 / 6},
	{"1/32", 0.125}, {"1/32 triplet", 1.0 / 12},
}

// Sixteenth is the place of 1/16 in Rates.
const Sixteenth = 11

// MaxOctaves is the widest span of a pattern.
const MaxOctaves = 4
