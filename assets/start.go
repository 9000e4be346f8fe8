// Package assets is what surgego brings along: its sounds and its demo.
package assets

import (
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/engine/patch"
)

// StartPatch returns the sound of a first start: detuned saws and a sine below them through a
// ladder filter that opens with velocity and the mod wheel, into a delay and a reverb.
func StartPatch() *patch.Patch {
	p := patch.New()
	p.Meta = patch.Meta{Name: "First Light", Category: "Keys", Author: "surgego", License: "CC0",
		Comment: "Play harder, or raise the mod wheel, to open the filter."}
	set := func(which patch.SceneParam, x float32) { p.Values[which.In(0)].V = x }
	route := func(source patch.Source, target patch.ID, depth float32) {
		p.SetDepth(patch.Link{Source: source, Target: target}, depth)
	}
	const ladder, poles24dB, detune, voices = 3, 3, 5, 6
	p.OscControls(0, 0)[detune].V, p.OscControls(0, 0)[voices].V = 0.12, 3
	p.SetOscillator(0, 1, osc.Sine)
	for which, x := range map[patch.SceneParam]float32{
		patch.OscOctave.Of(1): -1, patch.Mute.Of(1): 0, patch.Level.Of(1): 0.55, patch.Drift: 0.15,
		patch.FilterType.Of(0): ladder, patch.FilterSubtype.Of(0): poles24dB, patch.Cutoff.Of(0): 6,
		patch.Resonance.Of(0): 0.2, patch.FilterEnvAmount.Of(0): 18, patch.FilterKeytrack.Of(0): 0.5,
		patch.Decay.Of(patch.FilterEnvelope): 0.3, patch.Sustain.Of(patch.FilterEnvelope): 0.2, patch.Release.Of(patch.FilterEnvelope): 0,
		patch.Attack.Of(patch.AmpEnvelope): -7.5, patch.Decay.Of(patch.AmpEnvelope): 2, patch.Sustain.Of(patch.AmpEnvelope): 0.6,
		patch.Release.Of(patch.AmpEnvelope): -0.5, patch.VelocityToGain: -10, patch.SceneVolume: 0.8,
	} {
		set(which, x)
	}
	route(patch.Velocity, patch.FilterEnvAmount.Of(0).In(0), 26)
	route(patch.ModWheel, patch.Cutoff.Of(0).In(0), 36)

	const delayLeft, delayFeedback, delayMix, reverbMix = 0, 2, 10, 9
	delay, reverb := patch.GlobalSlots[0], patch.GlobalSlots[1]
	p.SetEffect(delay, fx.Delay)
	p.SetEffect(reverb, fx.Reverb1)
	p.SlotControls(delay)[delayLeft].V, p.SlotControls(delay)[delayFeedback].V = -1.415, 0.7
	p.SlotControls(delay)[delayMix].V, p.SlotControls(reverb)[reverbMix].V = 0.12, 0.2

	p.Macros[0].Label, p.Macros[1].Label, p.Macros[2].Label = "Bite", "Detune", "Space"
	route(patch.Macro1, patch.Resonance.Of(0).In(0), 0.6)
	route(patch.Macro1+1, (patch.OscControl + detune).Of(0).In(0), 0.3)
	route(patch.Macro1+2, patch.SlotControl(reverb, reverbMix), 0.4)
	route(patch.Macro1+2, patch.SlotControl(delay, delayMix), 0.25)
	return p
}
