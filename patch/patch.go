// Package patch is a sound as plain data, and the table of its parameters.
// It always has the meaning of Surge's current patch revision.
//
// Neither this package nor those below it are API, and any release may change them. Programs
// use package engine.
package patch

import (
	"slices"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/sample"
	"github.com/surgego/surgego/dsp/wavetable"
)

// Patch is everything that a patch file holds.
type Patch struct {
	Meta
	Values
	Routings []Routing
	Scenes   [Scenes]Scene
	Impulses [Slots]*fx.Impulse
	Macros   [Macros]Macro

	Clip       Clip
	TempoBPM   float64 // the tempo when it was saved; 0 if the file does not say
	LegacyComb bool    // comb filters are six samples short, as before they were corrected
	// TwistInTune is for patches from a Surge whose Twist is no longer 4.6 cents sharp.
	TwistInTune bool
	// TuneAfterModulation moves bends and pitch controls by scale steps instead of semitones.
	TuneAfterModulation bool
	Tuning              StoredTuning

	// Other is the patch's other version, or nil, and Version is then the number of this one.
	Other   *Patch
	Version int

	// Foreign is XML from the file that this version does not understand, for the writer to put back.
	Foreign string
	// ForeignData is the same for the binary block that ends the file.
	ForeignData string
}

// Meta describes a patch.
type Meta struct {
	Name, Category, Author, Comment, License string
	Tags                                     []string
}

// StoredTuning is the text of the Scala files that a patch carries; empty if none.
type StoredTuning struct{ Scale, Mapping, MappingName string }

// Macro is one of the controls that both scenes share as modulation sources.
type Macro struct {
	Label   string // "-" or empty if it has none
	Value   float32
	Bipolar bool
}

// Scene is what a scene holds besides its parameters.
type Scene struct {
	Oscillators [Oscillators]OscData
	LFOs        [LFOs]LFOData
	Priority    Priority
	// MonoReuse and PolyReuse let a new note take over a sounding voice, whose envelopes then
	// go on from their level: in the mono modes, and for a repeated key in Poly.
	MonoReuse, PolyReuse bool
	Clip                 Clip
}

// OscData is what an oscillator holds besides its parameters.
type OscData struct {
	Table     *wavetable.Table // nil means wavetable.Default
	TableName string
	Script    TableScript
	KeyFrames KeyFrames
	Harmonics osc.Harmonics
	Keymap    *sample.Keymap // nil means sample.Default
}

// KeyFrames says how a wavetable was drawn. It is zero for one that was not.
type KeyFrames struct {
	Set      uint64 // bit n is set if frame n is a key frame
	Spectral bool   // the frames between them morph by harmonics, and do not crossfade
}

// TableScript is the Lua that a wavetable was computed from.
type TableScript struct {
	Lua       string
	Frames    int
	FrameSize int
}

// New returns the initial patch: one sawtooth.
func New() *Patch {
	p := &Patch{Meta: Meta{Name: "Init"}, Clip: ClipAt18dB}
	for id := range Count {
		p.Values[id] = id.Info().Spec.Initial
	}
	for i := range p.Macros {
		p.Macros[i].Label = "-"
	}
	for s := range p.Scenes {
		scene := &p.Scenes[s]
		scene.Priority, scene.Clip = LastKey, ClipAt18dB
		for n := range scene.LFOs {
			scene.LFOs[n] = NewLFOData(n)
		}
		for n := range scene.Oscillators {
			data := &scene.Oscillators[n]
			data.Script = TableScript{Frames: 10, FrameSize: 512}
			for h := range data.Harmonics {
				data.Harmonics[h] = 1 / float32(h+1)
			}
			p.SetOscillator(s, n, osc.Classic)
		}
	}
	return p
}

// Clone returns a copy that shares only what never changes: wavetables, keymaps and impulses.
func (p *Patch) Clone() *Patch {
	c := *p
	c.Tags, c.Routings = slices.Clone(p.Tags), slices.Clone(p.Routings)
	for s := range c.Scenes {
		for n := range c.Scenes[s].LFOs {
			m := &c.Scenes[s].LFOs[n].MSEG
			m.Segments = slices.Clone(m.Segments)
		}
	}
	if c.Other != nil {
		c.Other = c.Other.Clone()
	}
	return &c
}

// SetOscillator chooses an oscillator's type, with its initial controls and no routings onto them.
func (p *Patch) SetOscillator(scene, n int, t osc.Type) {
	p.Values[OscType.Of(n).In(scene)].V = float32(t)
	var controls []param.Spec
	if u := osc.Lookup(t); u != nil {
		controls = u.Controls
	}
	p.resetControls(OscControl.Of(n).In(scene), osc.ControlCount, controls)
}

// SetEffect fills an effect slot, with its initial controls and no routings onto them.
func (p *Patch) SetEffect(slot int, t fx.Type) {
	p.Values[SlotType(slot)].V, p.Impulses[slot] = float32(t), nil
	var controls []param.Spec
	if u := fx.Lookup(t); u != nil {
		controls = u.Controls
	}
	p.resetControls(SlotControl(slot, 0), fx.ControlCount, controls)
}

func (p *Patch) resetControls(first ID, n int, controls []param.Spec) {
	copy(p.Values[first:], param.Initials(controls, n))
	p.Unroute(first, n)
}
