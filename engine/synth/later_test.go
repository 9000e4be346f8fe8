package synth_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/patch"
)

func TestTwistIsSharpOnlyInOlderPatches(t *testing.T) {
	const fmEngine, timbre = 2, 2
	p := sinePatch()
	p.SetOscillator(0, 0, osc.Twist)
	p.OscControls(0, 0)[0].V, p.OscControls(0, 0)[timbre].V = fmEngine, -1
	for inTune, want := range map[bool]float64{false: 1200 * math.Log2(48000/47872.34), true: 0} {
		p.TwistInTune = inTune
		hz := measure.PeakHz(newRig(t, p).settle(on(69)), 400, 480, rateHz)
		near(t, "cents from A4", measure.Cents(440, hz), want, 0.5)
	}
}

func TestAWaveOfModernCanBeSwitchedOff(t *testing.T) {
	p := sinePatch()
	p.SetOscillator(0, 0, osc.Modern)
	p.OscControls(0, 0)[2].V = 1
	p.OscControls(0, 0)[0].Flags |= param.Deactivated
	sound := newRig(t, p).settle(on(69))
	if first, second := measure.Amplitude(sound, 440, rateHz), measure.Amplitude(sound, 880, rateHz); !(second < first/100) {
		t.Errorf("the triangle alone has harmonics of %g and %g", first, second)
	}
}

func TestAFormulasLastOutputIsRoutedAndKnowsOfTheSong(t *testing.T) {
	p := sinePatch()
	set(p, patch.LFOShape.Of(1), patch.ShapeFormula)
	p.Scenes[0].LFOs[1].Formula = "function process(s) s.output = {[16] = s.is_playing and s.lfo_id / 2 or 0}; return s end"
	p.Routings = []patch.Routing{{Link: patch.Link{Source: patch.LFO1 + 1, Output: 15, Target: patch.Pitch.In(0)}, Depth: 7}}
	r := newRig(t, p)
	r.hears([]int{60}, on(60))
	r.hears([]int{67}, synth.SetRolling(true))
}

func TestAnUnknownCurveIsNamedWhileItPlays(t *testing.T) {
	p := patch.New()
	p.Scenes[1].LFOs[2].MSEG.Segments[1].Curve = 14
	if warnings := synth.Warnings(p); warnings != nil {
		t.Errorf("under another shape: %q", warnings)
	}
	p.Values[patch.LFOShape.Of(2).In(1)].V = patch.ShapeMSEG
	if warnings := synth.Warnings(p); len(warnings) != 1 || !strings.Contains(warnings[0], "curve number 14") {
		t.Errorf("warnings %q", warnings)
	}
}

func TestANotesBendCanBeSmoothedApartFromTheControllers(t *testing.T) {
	bent := func(o synth.Options) []float32 {
		o.MPE, o.SmoothMPEBend = true, true
		r := newRig(t, sinePatch())
		r.play(0.05, synth.SetOptions(o), key(1, 60))
		return r.play(0.05, bend(1, 0.1))
	}
	own := bent(synth.Options{Smoothing: mod.NoSmoothing, OwnBendSmoothing: true, BendSmoothing: mod.SlowExponential})
	if !slices.Equal(own, bent(synth.Options{Smoothing: mod.SlowExponential})) || slices.Equal(own, bent(synth.Options{Smoothing: mod.NoSmoothing})) {
		t.Error("the bend follows the controllers' smoothing")
	}
}
