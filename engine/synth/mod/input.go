// Package mod holds the modulators: envelopes, LFOs with their step sequences, MSEGs and
// formulas, the smoothing of controllers, and the routes to their targets. Each advances once per
// block of dsp.BlockSize samples. The methods of Envelope, Smoother and LFO are for the audio thread.
package mod

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// Input is what an LFO reads. Its controls are indexed by patch.LFOParam.
type Input struct {
	*dsp.Context
	param.Controls
	Shape *Shape
	Index int // of the LFO in its scene
	Scene *SceneState
	Voice *VoiceState // nil for a scene LFO
}

// SceneState is what an LFO may know of its scene. All but Beats is for formulas.
type SceneState struct {
	Beats         float64 // the song position
	Sources       *Sources
	Values        *patch.Values
	Index, Voices int  // which scene it is, and how many voices sound
	MPE, Rolling  bool // Rolling says that a host or JACK is playing the song
}

// VoiceState is what a formula may know of its voice.
type VoiceState struct {
	Key, Channel, Velocity, ReleaseVelocity, ID                 int
	TunedKey, PolyAftertouch, Bend, BendRange, Timbre, Pressure float32
}

func (in *Input) stored(p patch.LFOParam) param.Value { return in.Stored[p] }

func (in *Input) shape() int { return in.stored(patch.LFOShape).Int() }

func (in *Input) unipolar() bool { return in.stored(patch.LFOUnipolar).Bool() }

func (in *Input) deformType() int32 { return in.stored(patch.LFODeform).Deform }

// cyclesPerBlock returns the rate. A synced one is exact, so that it keeps to the beat.
func (in *Input) cyclesPerBlock() float32 {
	switch rate := in.stored(patch.LFORate); {
	case rate.Has(param.Deactivated):
		return 0
	case rate.Has(param.TempoSync):
		return float32(dsp.BlockSize*float64(dsp.Exp2(in.V[patch.LFORate]))/float64(in.RateHz)) * in.TempoRatio
	}
	return in.BlockStep(-in.V[patch.LFORate])
}
