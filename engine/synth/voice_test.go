package synth_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
)

func TestEveryRoutingButRingHasTheSameLevel(t *testing.T) {
	for routing := patch.Serial1; routing <= patch.Wide; routing++ {
		p := sinePatch()
		set(p, patch.FilterRouting, float32(routing))
		r := newRig(t, p)
		r.settle(on(69))
		hz, want := 440.0, sineLevel
		if routing == patch.Ring { // sin² has half its swing at twice the frequency
			hz, want = 880, sineLevel/2
		}
		near(t, p.Spec(patch.FilterRouting.In(0)).Choices[routing].Name+", left", measure.Amplitude(r.left, hz, rateHz), want, 1e-3)
		near(t, "right", measure.Amplitude(r.right, hz, rateHz), want, 1e-3)
	}
}

func TestPitchControlsAddUp(t *testing.T) {
	p := sinePatch()
	set(p, patch.Octave, 1)
	set(p, patch.Pitch, 0.5)
	set(p, patch.OscOctave.Of(0), -2)
	p.Values[patch.OscPitch.Of(0).In(0)] = param.Value{V: 0.25, Flags: param.Extend}
	set(p, patch.BendDown, 12)
	pitchIs(t, newRig(t, p).settle(synth.SetOptions(synth.Options{Smoothing: mod.NoSmoothing}), on(72), bend(0, -0.5)), 72+12+0.5-24+3-6)
}

func TestAbsolutePitchIsAnOffsetInHz(t *testing.T) {
	p := sinePatch()
	p.Values[patch.OscPitch.Of(0).In(0)] = param.Value{V: 3, Flags: param.Absolute}
	near(t, "Hz", measure.PeakHz(newRig(t, p).settle(on(69)), 400, 500, rateHz), 470, 0.3)
}

func TestAbsolutePitchGoingDownExtendsTheSemitoneBelow(t *testing.T) {
	p := sinePatch()
	p.Values[patch.Pitch.In(0)].V = 0.75
	p.Values[patch.OscPitch.Of(0).In(0)] = param.Value{V: -0.2, Flags: param.Absolute}
	hzAbove := 0.75*(measure.KeyHz(70)-440) - 2
	want := measure.KeyHz(69 + hzAbove/(440-measure.KeyHz(68)))
	near(t, "Hz", measure.PeakHz(newRig(t, p).settle(on(69)), 400, 500, rateHz), want, 0.3)
}

func TestModulationIsAddedInTheTargetsUnit(t *testing.T) {
	p := sinePatch()
	p.SetDepth(patch.Link{Source: patch.Velocity, Target: patch.Pitch.In(0)}, 2.54)
	p.SetDepth(patch.Link{Source: patch.Macro1, Target: patch.OscPitch.Of(0).In(0)}, -4)
	p.SetDepth(patch.Link{Source: patch.Macro1, Target: patch.Volume}, -12)
	p.Routings = append(p.Routings, patch.Routing{Link: patch.Link{Source: patch.Keytrack, Target: patch.OscPitch.Of(0).In(0)}, Depth: 9, Muted: true})
	p.Macros[0].Value = 0.5
	sound := newRig(t, p).settle(synth.NoteOn(0, 72, 50))
	pitchIs(t, sound, 72+1-2)
	near(t, "level", measure.Peak(sound), sineLevel*math.Pow(10, -6.0/20), 1e-3)
}

func TestRingModulationAndFMMakeSidebands(t *testing.T) {
	p := sinePatch()
	p.SetOscillator(0, 1, osc.Sine)
	set(p, patch.OscOctave.Of(1), -2)
	set(p, patch.Solo.Of(patch.Ring12), 1)
	sound := newRig(t, p).settle(on(69))
	for hz, want := range map[float64]float64{330: sineLevel / 2, 440: 0, 550: sineLevel / 2} {
		near(t, "ring sideband", measure.Amplitude(sound, hz, rateHz), want, 1e-3)
	}

	set(p, patch.Solo.Of(patch.Ring12), 0)
	set(p, patch.OscOctave.Of(1), -3)
	set(p, patch.FMRouting, patch.FM2To1)
	set(p, patch.FMDepth, -14)
	sound = newRig(t, p).settle(on(69))
	index := 32 * math.Pi * math.Pow(10, 3*-14.0/20)
	for order := range 3 {
		near(t, "FM sideband", measure.Amplitude(sound, 440+55*float64(order), rateHz), sineLevel*math.Jn(order, index), 2e-3)
	}
}

func TestV2RoutingsCombineTheFiltersAsV2Does(t *testing.T) {
	// At its cutoff a state-variable low-pass is at −90° and a band-pass at 0°, both with gain Q = ½.
	const lowpass, bandpass = 0, 2
	for routing, want := range map[patch.V2Routing]float64{patch.V2Single: 0.5, patch.V2Serial: 0.25, patch.V2Parallel: math.Sqrt(0.5)} {
		p := sinePatch()
		for n, subtype := range []float32{lowpass, bandpass} {
			set(p, patch.FilterType.Of(n), float32(filter.FastSVF))
			set(p, patch.FilterSubtype.Of(n), subtype)
			set(p, patch.Cutoff.Of(n), 0)
		}
		p.SetV2Routing(0, patch.V2Parallel) // the level must not depend on the way there
		p.SetV2Routing(0, routing)
		near(t, patch.V2RoutingNames[routing], measure.Amplitude(newRig(t, p).settle(on(69)), 440, rateHz)/sineLevel, want, 2e-3)
	}
}

func TestTuningAppliesAtTheKeyOrAfterModulation(t *testing.T) {
	scale, _ := tuning.EqualScale(5, 1200)
	pentatonic, err := tuning.New(scale, nil)
	if err != nil {
		t.Fatal(err)
	}
	for after, want := range map[bool]float64{false: 60 + 2*2.4 + 1, true: 60 + 3*2.4} {
		p := sinePatch()
		p.TuneAfterModulation = after
		set(p, patch.Pitch, 1)
		pitchIs(t, newRig(t, p).settle(synth.SetTuning(pentatonic), on(62)), want)
	}
}

func TestSameSeedGivesSameSamplesAtAnyBufferSize(t *testing.T) {
	p := patch.New()
	set(p, patch.Mute.Of(patch.Noise), 0)
	whole := newRig(t, p).play(0.1, on(60))
	r := newRig(t, p)
	r.Apply(on(60))
	left, right := make([]float32, len(whole)), make([]float32, len(whole))
	for at := 0; at < len(whole); at += 100 {
		r.Render(left[at:at+100], right[at:at+100])
	}
	if !slices.Equal(left, whole) || measure.Peak(whole) < 0.1 {
		t.Error("the samples differ, or are silent")
	}
}

func TestARunawayVoiceEndsAlone(t *testing.T) {
	p := sinePatch()
	p.SetDepth(patch.Link{Source: patch.PolyAftertouch, Target: patch.VCAGain.In(0)}, 1e6)
	r := newRig(t, p)
	r.hears([]int{60, 67}, on(60), on(67))
	r.hears([]int{60}, synth.MIDI(0xa0, 67, 127))
}

func TestUnknownUnitsAreNamedAndThePatchStillPlays(t *testing.T) {
	p := sinePatch()
	if warnings := synth.Warnings(p); warnings != nil {
		t.Errorf("a plain patch has warnings: %q", warnings)
	}
	set(p, patch.FilterType.Of(1), 50)
	p.SetEffect(0, fx.Type(77))
	warnings := strings.Join(synth.Warnings(p), "\n")
	for _, want := range []string{"A Filter 2: the filter 50", "FX A1: the effect 77"} {
		if !strings.Contains(warnings, want) {
			t.Errorf("the warnings lack %q:\n%s", want, warnings)
		}
	}
	newRig(t, p).hears([]int{60}, on(60))
}
