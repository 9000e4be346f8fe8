// Package engine is the surgego synthesizer as a library. It plays Surge XT's patches into
// slices of samples, and needs no cgo, sound device or window.
//
// Make a [Synth], give it a [Patch], set parameters by name, play notes, and call [Synth.Render].
// The same patch, seed and events give the same samples as the command "surgego render", if both
// are built alike.
//
// # Time
//
// The synth works in blocks of [BlockSize] samples. Whatever is played or set takes effect at
// the start of the next block, so to place an event, render up to its time and then send it.
//
// # Numbering
//
// Channels, scenes, oscillators and outputs are counted from 0. Key 60 is middle C.
//
// # Speed
//
// A plain build is correct but several times slower than one with vector instructions, which
// takes Go 1.27 with GOEXPERIMENT=simd and, on x86, GOAMD64=v3 or v4 and -toolexec=vex.
// That tool is this module's scripts/vex; without it, some x86 CPUs lose all the gain.
//
// # Compatibility
//
// This package is the module's only Go API: all others, those below it too, may change in any release.
// Later releases keep every name and signature of this package, and every parameter's key.
// They may add fields, so write struct literals with field names.
package engine

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/patch"
)

// Config is what cannot change in a [Synth].
type Config struct {
	// SampleRate is in Hz, from 22050 to 192000. 0 means 48000.
	SampleRate int
	// Seed starts the random numbers. That of "surgego render" is 1 by default.
	Seed uint64
}

// Synth is an instrument. It is not safe for concurrent use, but any number of Synths can run
// side by side. It holds nothing that needs closing. Only [New] makes one: on a nil or zero Synth,
// the methods that have an error return one, and the others may panic.
//
// Playing notes, sending channel messages, moving continuous parameters with [Synth.Set] and
// rendering do not allocate. The exceptions are the first call that plays or renders after [New]
// or [Synth.Load], which prepares the patch; moving "morph" across its middle; and Formula
// modulators, which run Lua.
type Synth struct {
	instrument *instrument.Instrument
	output     *instrument.Offline
	sampleRate int
	lastNote   int32
	blocks     blocks
}

// New returns a Synth with the patch of [InitPatch], at 120 BPM, in standard tuning.
func New(c Config) (*Synth, error) {
	rate := cmp.Or(c.SampleRate, 48000)
	output, err := instrument.NewOffline(rate, c.Seed)
	if err != nil {
		return nil, err
	}
	config := instrument.Config{Output: output, NoUndo: true}
	config.Settings.KeepTempo = true
	return &Synth{instrument: instrument.New(config), output: output, sampleRate: rate}, nil
}

var errUnmade = errors.New("the Synth is nil, or was not made by New")

func (s *Synth) unmade() bool { return s == nil || s.instrument == nil }

// SampleRate returns the sample rate in Hz.
func (s *Synth) SampleRate() int { return s.sampleRate }

// Load changes to another patch, and quickly fades what is sounding. The tempo and the tuning
// stay as they are; [Patch.Tempo] and [Patch.Tuning] have the patch's own. For nil it does nothing.
func (s *Synth) Load(p *Patch) {
	if p != nil {
		s.instrument.Adopt(p.content().Clone(), "")
	}
}

// Patch returns the patch as it is now, with every edit and the present tempo.
func (s *Synth) Patch() *Patch { return newPatch(s.instrument.Snapshot(), nil) }

// SetTempo sets the tempo in beats per minute, from 1 to 1000.
func (s *Synth) SetTempo(bpm float64) error {
	if s.unmade() {
		return errUnmade
	}
	if !(bpm >= 1 && bpm <= 1000) {
		return fmt.Errorf("the tempo %g is not from 1 to 1000 BPM", bpm)
	}
	s.output.SetTempo(bpm)
	return nil
}

// Tempo returns the tempo in beats per minute.
func (s *Synth) Tempo() float64 { return s.output.TempoBPM() }

// Voices returns how many voices are sounding. Effects may ring on after the last has ended.
func (s *Synth) Voices() int { return s.output.Voices() }

// FormulaErrors describes each Formula modulator of the patch whose script has failed so far.
func (s *Synth) FormulaErrors() []string { return s.output.FormulaErrors() }

// current returns the patch, with what MIDI controllers have moved.
func (s *Synth) current() *patch.Patch {
	s.output.Report(s.instrument.Session)
	return s.instrument.Patch()
}

// edit changes the patch in any way. Notes go on sounding.
func (s *Synth) edit(change func(*patch.Patch)) {
	s.current()
	s.instrument.Edit("", change)
}
