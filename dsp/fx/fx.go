// Package fx holds the effects, one to a file. They run on stereo blocks at the output rate.
package fx

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
)

// ControlCount is the number of places that an effect has for controls. A control's place is its
// index in Input.V and in patch files.
const ControlCount = 12

// Type is an effect's number in patch files.
type Type int

// The types.
const (
	Off Type = iota
	Delay
	Reverb1
	Phaser
	Rotary
	Distortion
	EQ
	FrequencyShifter
	Conditioner
	Chorus
	Vocoder
	Reverb2
	Flanger
	RingModulator
	Airwindows
	Neuron
	GraphicEQ
	Resonator
	Chow
	Exciter
	Ensemble
	Combulator
	Nimbus
	Tape
	Treemonster
	Waveshaper
	MidSide
	SpringReverb
	Bonsai
	AudioInput
	FloatyDelay
	Convolution
)

// The types that surgego adds. Each has a StandIn.
const (
	Compressor Type = 64 + iota
	Filter
)

// Endless is the tail of an effect that runs whether or not its input is live. The grid still
// rests it once its input and output have both been silent for longer than any delay line.
const Endless = math.MaxInt

// Input is everything that an effect reads besides its audio.
type Input struct {
	*dsp.Context
	param.Controls
	// QuietBlocks counts the blocks since the slot's input was last live; 0 while it is.
	QuietBlocks int
	// OtherScene is, in an insert slot, the output of the other scene. Elsewhere it is nil.
	OtherScene *dsp.Stereo
}

// Effect processes one slot. Its methods do not allocate, and must stay in bounds whatever
// the controls hold.
type Effect interface {
	// Process replaces audio with the effect's output.
	Process(in *Input, audio *dsp.Stereo)
	// Tail returns how many blocks the effect runs on after its input was last live.
	Tail() int
	// Reset returns the effect to the state in which New left it.
	Reset()
}

// afterReset resets an effect whose memory has just been made, and returns it.
func afterReset(e Effect) Effect {
	e.Reset()
	return e
}

// Idler is an Effect with something that keeps moving after its tail. Idle takes the place of Process.
type Idler interface{ Idle(in *Input) }

// Impulse is a recorded response for Convolution. It is never changed once made.
type Impulse struct {
	Name        string
	Path        string // where it was loaded from, if known
	RateHz      float32
	Left, Right []float32 // Right is empty for a mono response; both are, if only Path is known
	// In a true-stereo response, these lead from each side of the input to the other side of the output.
	LeftToRight, RightToLeft []float32
}

// Setup is what an effect is made from.
type Setup struct {
	RateHz  float32
	Stored  []param.Value // ControlCount values
	Impulse *Impulse      // or nil
	// ResponseLimit is the samples at which Impulse is cut, from ShareResponses; or 0.
	ResponseLimit int
}

// Unit declares an effect type.
type Unit struct {
	Type     Type
	Name     string
	Short    string // its caption in the grid
	Folder   string // its folder of presets
	Group    string // its submenu
	Controls []param.Spec
	// Order lists the controls' places from top to bottom, if not in their own order.
	Order     []int
	UsesInput bool // it hears the audio input or the other scene
	// Passive says that it makes no sound of its own, so it may rest on a send that is closed.
	Passive     bool
	UsesImpulse bool
	// Adapt, if set, returns the controls as they are for these values, without allocating.
	Adapt func(stored []param.Value) []param.Spec
	// New makes the effect, away from the audio thread. It is nil for Off.
	New func(Setup) Effect
}

// ControlsFor returns the unit's controls as they are for these values.
func (u *Unit) ControlsFor(stored []param.Value) []param.Spec {
	if u.Adapt != nil {
		return u.Adapt(stored)
	}
	return u.Controls
}

// Lookup returns the unit of a type, or nil.
func Lookup(t Type) *Unit { return dsp.Find(Units, func(u *Unit) bool { return u.Type == t }) }
