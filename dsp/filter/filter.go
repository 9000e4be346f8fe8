// Package filter holds the voice filters. Each runs vec.Lanes voices at once, at twice the output rate.
package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// Type is a filter's number: the one in Surge's files, or from FirstAdded for those Surge lacks.
type Type int

// Off passes its input on, and has no Filter.
const Off Type = 0

// FirstAdded is the first Type that only surgego has.
const FirstAdded Type = 64

// Settings are a block's controls for every lane. Modulation may carry them far out of range.
type Settings struct {
	Cutoff    vec.F // semitones from 440 Hz
	Resonance vec.F // nominally 0…1
}

// Filter is one filter for vec.Lanes voices. No lane affects another, not even with a NaN,
// and no method allocates.
type Filter interface {
	// Reset silences a lane, and makes its next design apply at once.
	Reset(lane int)
	// Design sets what the coefficients glide to over the next dsp.BlockSize2x samples.
	Design(ctx *dsp.Context, s *Settings)
	// Process filters the next samples in place. After each Design, calls add up to one block:
	// usually one call. A feedback loop uses a Stepper.
	Process(block []vec.F)
}

// MaxBatch is the most filters in a batch. A larger one would gain nothing.
const MaxBatch = 4

// Batcher is a Filter in which each step waits for the result of the one before. Running several
// such filters in one loop lets the CPU work on one while another waits.
type Batcher interface {
	// ProcessBatch gives what Process would for each filter and its block. The filters are of the
	// receiver's type and subtype, and the blocks of one length.
	ProcessBatch(batch []Filter, blocks [][]vec.F)
}

// Unit declares a filter type.
type Unit struct {
	Type     Type
	Name     string
	Group    string   // its submenu
	Subtypes []string // empty if there is no choice
	Hidden   int      // how many of the last subtypes menus leave out; files can still name them
	// New makes a filter. It may allocate, and gets a subtype that may be out of range.
	// It is nil for Off.
	New func(subtype int) Filter

	// For added types: a name for files that never changes, and the nearest that Surge has.
	Key     string
	Nearest func(subtype int) StandIn
}

// StandIn is the filter that Surge plays in the place of one that it lacks, and how its controls
// are moved so that it is as loud.
type StandIn struct {
	Type    Type
	Subtype int
	// Its resonance is ResonanceBase + ResonanceScale times the original's.
	ResonanceBase, ResonanceScale float32
	CutoffShift                   float32 // semitones
}

// Selectable returns the subtypes that a menu offers.
func (u *Unit) Selectable() []string { return u.Subtypes[:len(u.Subtypes)-u.Hidden] }

// Lookup returns the unit of a type, or nil.
func Lookup(t Type) *Unit { return dsp.Find(Units, func(u *Unit) bool { return u.Type == t }) }
