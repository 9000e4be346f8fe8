package upgrade

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// patchSteps run in this order, which changes results. Numbers in a unit's edits are its controls' places.
var patchSteps = []step{
	{0, scenes(each([]patch.SceneParam{patch.AttackShape.Of(0), patch.AttackShape.Of(1)}, func(v param.Value) param.Value {
		return v.At(min(v.V+1, 2))
	}))},
	{1, lfos(sustainEndlessDecay)},
	{2, filters(addSubtypes)},
	{3, filters(joinCombs)},
	{4, scenes(inStereo(all(set(-1, patch.Pan), set(1, patch.Width))))},
	{5, filters(rescaleResonance)},
	{7, filters(setSubtype(1, lowpass12, lowpass24, highpass12, highpass24, bandpass12, notch12))},
	{5, filters(setSubtype(0, lowpass12, lowpass24, highpass12, highpass24, bandpass12))},
	{7, scenes(inStereo(pansToWidth))},
	{9, func(p *patch.Patch) { p.Values[patch.Character].V = float32(osc.Warm) }},
	{14, sceneData(func(s *patch.Scene) { s.Priority = patch.LegacyPriority })},
	{14, filters(splitTypes)},
	{Known, oscillators(osc.Modern, activate(0, 1, 2))},
	{15, raiseDefaultPolyphony},
	{15, sceneData(lockCyclicMSEGs)},
	{19, sceneData(func(s *patch.Scene) { s.MonoReuse, s.PolyReuse = false, false })},
	{20, func(p *patch.Patch) { p.Unroute(patch.Volume, 1) }},
	{21, scenes(all(deform(0, ringLevels...), turnOff(param.Deactivated, patch.SceneVolume)))},
	{22, scenes(deform(0, patch.Release.Of(0), patch.Release.Of(1)))},
	{23, scenes(each(ringLevels, makeRoomForRingModes))},
	{25, lfos(widenAmplitude)},
	{26, filters(keepLegacySubtypes)},
	{27, oscillators(osc.Sine, moveOddShapes)},
	{27, moveRingModulatorShapes},
	{Revision, filters(clampSubtype)},

	{9, oscillators(osc.Sine, set(0, 0))},
	{10, oscillators(osc.Sine, set(0, 1, 2))},
	{12, oscillators(osc.Sine, cutsOff(3), reorderShapes)},
	{15, oscillators(osc.Sine, set(1, retrigger))},
	{16, oscillators(osc.Wavetable, turnOn(param.Extend, 0))},
	{25, oscillators(osc.Wavetable, deform(0, 0))},
	{12, oscillators(osc.Window, cutsOff(3))},
	{15, oscillators(osc.Window, retriggerSingleVoice)},
	{15, oscillators(osc.FM2, set(1, retrigger))},
	{21, oscillators(osc.FM2, deform(0, 6))},
	{23, oscillators(osc.FM2, unextend(4))},
	{13, oscillators(osc.FM3, turnOff(param.Absolute, 1, 3))},
	{15, oscillators(osc.FM3, set(1, retrigger))},
	{21, oscillators(osc.FM3, unextend(5), deform(0, 6))},
	{12, oscillators(osc.SampleHold, set(-60, 2), set(70, 3), deactivate(2))},
	{12, oscillators(osc.AudioInput, cutsOff(5))},
	{18, oscillators(osc.String, deform(34, 1), deform(64, 6), unextend(2, 3))},
}

// effectSteps follow patchSteps, and are all that an effect preset gets.
var effectSteps = []struct {
	upTo   int
	effect fx.Type
	edit   edit
}{
	{15, fx.Delay, activate(1, 4, 5)},
	{17, fx.Delay, deform(1, 2)},
	{18, fx.Delay, unextend(2)},
	{21, fx.Delay, unextend(3, 7)},
	{15, fx.Reverb1, activate(5, 8)},
	{12, fx.Rotary, all(set(0.7, 3), set(0, 4, 5), deactivate(4), set(1, 6, 7))},
	{11, fx.Distortion, all(set(0, 11), unextend(0, 6))},
	{15, fx.Distortion, activate(3, 9)},
	{12, fx.EQ, set(1, 10)},
	{15, fx.EQ, activate(0, 3, 6)},
	{15, fx.Conditioner, activate(0, 1)},
	{16, fx.Conditioner, all(set(-60, 8), deactivate(8))},
	{15, fx.Chorus, activate(4, 5)},
	{10, fx.Vocoder, all(set(20, 5), set(semitones(180), 6), set(semitones(7500), 7), set(0, 8, 9, 10), set(1, 11))},
	{15, fx.RingModulator, activate(6, 7)},
	{22, fx.Ensemble, all(set(45.2326448, 11), deactivate(11))},
	{17, fx.Combulator, activate(5)},
	{20, fx.Combulator, unextend(2, 3)},
	{26, fx.Waveshaper, unextend(4, 7)},
	{Revision, fx.Convolution, unextend(4)},
}

func semitones(hz float64) float32 { return float32(12 * math.Log2(hz/440)) }

func sustainEndlessDecay(v []param.Value) {
	v[patch.LFOSustain].V = 0
	if v[patch.LFODecay].V == 5 {
		v[patch.LFOSustain].V = 1
	}
}

func widenAmplitude(v []param.Value) {
	if amplitude := &v[patch.LFOAmplitude]; amplitude.Has(param.Extend) {
		amplitude.V = 2*amplitude.V - 1
	}
}

func inStereo(e edit) edit {
	return func(v []param.Value) {
		if v[patch.FilterRouting].Int() == patch.Stereo {
			e(v)
		}
	}
}

// pansToWidth turns the two filters' own pans into their centre and half their distance.
func pansToWidth(v []param.Value) {
	first, second := v[patch.Pan].V, v[patch.Width].V
	v[patch.Pan].V, v[patch.Width].V = (first+second)/2, (second-first)/2
}

func raiseDefaultPolyphony(p *patch.Patch) {
	if limit := &p.Values[patch.PolyLimit]; limit.V == 8 {
		limit.V = 16
	}
}

func lockCyclicMSEGs(s *patch.Scene) {
	for n := range s.LFOs {
		// The default scene MSEG stays as it is: its ends already meet.
		if m := &s.LFOs[n].MSEG; m.Cyclic && !slices.Equal(m.Segments, patch.NewLFOData(n).MSEG.Segments) {
			m.LockedEnds = true
		}
	}
}

var ringLevels = []patch.SceneParam{patch.Level.Of(patch.Ring12), patch.Level.Of(patch.Ring23)}

func makeRoomForRingModes(v param.Value) param.Value {
	if v.Deform > 4 {
		v.Deform += 2
	}
	return v
}

// moveOddShapes follows four sine shapes to their new numbers.
func moveOddShapes(v []param.Value) {
	if i := slices.Index([]float32{1, 3, 5, 7}, v[0].V); i >= 0 {
		v[0].V = float32(28 + i)
	}
}

func moveRingModulatorShapes(p *patch.Patch) {
	const oldAudioInput, audioInput = 28, 32
	for slot := range patch.Slots {
		switch v := p.SlotControls(slot); {
		case p.Values[patch.SlotType(slot)].Int() != int(fx.RingModulator):
		case v[0].V == oldAudioInput:
			v[0].V = audioInput
		default:
			moveOddShapes(v)
		}
	}
}

// reorderShapes runs after moveOddShapes, as in Surge, so the shapes that moved end as plain sines.
func reorderShapes(v []param.Value) {
	order := [...]float32{0, 8, 9, 10, 1, 11, 4, 12, 13, 2, 3, 5, 6, 7, 14, 15, 16, 17, 18, 19}
	shape := v[0].Int()
	v[0].V = 0
	if shape >= 0 && shape < len(order) {
		v[0].V = order[shape]
	}
}

func retriggerSingleVoice(v []param.Value) {
	if v[6].V == 1 {
		v[retrigger].V = 1
	}
}
