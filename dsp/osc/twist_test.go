package osc

import (
	"math"
	"slices"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/osc/twist"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/testkit/measure"
)

// twistSharpness is the ratio by which Twist is sharp.
const twistSharpness = 48000 / 47872.34

// twistRig plays an engine, with its three controls given in 0…1.
func twistRig(engine int, h, t, m float32) *rig {
	return newRig(Twist).set(twistEngine, float32(engine)).set(twistHarmonics, 2*h-1).set(twistTimbre, 2*t-1).set(twistMorph, 2*m-1)
}

func (r *rig) gated(response, decay float32) *rig {
	return r.flag(twistResponse, param.Deactivated, false).set(twistResponse, response).set(twistDecay, decay)
}

// sineRig plays a sine of the amplitude 0.6: the FM engine with no modulation.
func sineRig() *rig { return twistRig(twist.FM, 0.5, 0, 0.5) }

func TestTwistEnginesAreInTune(t *testing.T) {
	for _, c := range []struct {
		r            *rig
		ratio, cents float64
	}{
		{twistRig(twist.Waveforms, 0.5, 0.5, 0.5), 1, 0.5},
		{twistRig(twist.Waveforms, 0.75, 0, 0.5), 2, 0.5},
		{twistRig(twist.Waveshaper, 0.5, 0, 0), 1, 0.5},
		{sineRig(), 1, 0.5},
		{sineRig().set(twistMix, 1), 0.5, 0.5},
		{twistRig(twist.Formant, 0.2, 0.5, 0.5), 1, 0.5},
		{twistRig(twist.Harmonic, 0, 0, 0.5), 1, 0.5},
		{twistRig(twist.Wavetable, 0, 0, 0), 1, 0.5},
		{twistRig(twist.Chords, 0.3, 0.4, 0.4).set(twistMix, 1), 0.998, 0.5},
		{twistRig(twist.Speech, 0, 0.5, 0), 1, 0.5},
		{twistRig(twist.Speech, 1.0/6, 0.5, 0), 1, 0.5},
		{twistRig(twist.Speech, 0.35, 0.5, 0), 1, 0.5},
		{twistRig(twist.Cloud, 0, 0.5, 1), 1, 0.5},
		{twistRig(twist.Noise, 0.5, 1, 1), 1, 5},
		{twistRig(twist.Particles, 0, 0.8, 1), 1, 5},
		{twistRig(twist.String, 0.25, 0.7, 0.9).gated(0, 0), 1, 6}, // the loop's filters make it a little sharp
		{twistRig(twist.Modal, 0.27, 0.5, 0.8).gated(0, 0), 1, 0.5},
		{twistRig(twist.Kick, 0, 0.5, 1).gated(0, 0), 1, 0.5},
		{twistRig(twist.Snare, 0, 0, 1).gated(0, 0), 1, 0.5},
		{twistRig(twist.HiHat, 0, 0.4, 1), 2, 0.5},
	} {
		want := 440 * twistSharpness * c.ratio
		if got, level := c.r.spectrum().peak(want, want/20); !measure.Near(measure.Cents(want, got), 0, c.cents) || level < 1e-3 {
			t.Errorf("%s has %.3f at %.2f Hz, want a tone at %.2f", twistPanels[c.r.Int(twistEngine)].name, level, got, want)
		}
	}
}

func TestTwistSoundsTheSameAtEveryRate(t *testing.T) {
	for _, rate := range []float32{11025, 44100, 48000, 192000} {
		r := sineRig()
		r.Context, r.osc = dsp.NewContext(rate, 1), twistUnit.New(rate)
		y, _ := r.play(20000)
		// A pure sine has y[n−k] + y[n+k] = 2·cos(kω)·y[n].
		k := int(rate / 1000)
		twice := 2 * math.Cos(float64(k)*2*math.Pi*440*twistSharpness/float64(2*rate))
		for n := k; n < len(y)-k; n++ {
			if !measure.Near(y[n-k]+y[n+k], twice*y[n], 0.005) {
				t.Fatalf("at %g Hz, sample %d is not on the sine", rate, n)
			}
		}
		if peak := slices.Max(y); !measure.Near(peak, 0.6, 0.005) {
			t.Errorf("at %g Hz the peak is %.4f", rate, peak)
		}
	}
}

// In its tail the gate is a gain that falls by 0.005·2^(C − 6Y) a sample.
func TestTwistGateDecaysAsItsEquationSays(t *testing.T) {
	const window = 2176 // ten periods
	for _, c := range [][2]float64{{1, 1}, {0.5, 0.9}, {0, 0.7}} {
		y, _ := sineRig().gated(float32(c[0]), float32(c[1])).play(40000)
		got := measure.Decibels(measure.RMS(y[32000:][:window]) / measure.RMS(y[22000:][:window]))
		want := 10000 / 2 * measure.Decibels(1-0.005*math.Exp2(c[0]-6*c[1]))
		if !measure.Near(got, want, 0.3) {
			t.Errorf("Response %g, Decay %g: the tail falls %.2f dB, want %.2f", c[0], c[1], got, want)
		}
	}
}

func TestTwistIsStruckAgainOnReuseOnlyWhenGated(t *testing.T) {
	r := sineRig().gated(0, 0.3)
	first, _ := r.play(1024)
	r.resume(testRate2x)
	if tail, _ := r.resume(1024); measure.RMS(tail) > 1e-4 {
		t.Errorf("the gate leaves %g", measure.RMS(tail))
	}
	r.osc.(Reuser).Reuse(&r.Input)
	if again, _ := r.resume(1024); !slices.Equal(first, again) || measure.RMS(again) < 0.01 {
		t.Error("a reused voice does not play the same note")
	}

	// After a release, the first period is not skipped: the gate opens from nothing.
	r.Gate = false
	r.resume(blockSize)
	r.Gate = true
	r.osc.(Reuser).Reuse(&r.Input)
	if late, _ := r.resume(1024); measure.RMS(late[:8]) > 1e-3 || measure.RMS(late) <= measure.RMS(first) {
		t.Errorf("a released voice starts at %g and has the level %g", measure.RMS(late[:8]), measure.RMS(late))
	}

	whole, _ := sineRig().play(2048)
	r = sineRig()
	r.play(1024)
	r.osc.(Reuser).Reuse(&r.Input)
	if rest, _ := r.resume(1024); !slices.Equal(rest, whole[1024:]) {
		t.Error("reuse disturbs a drone")
	}
}

func TestTwistMixesAndPansItsOutputs(t *testing.T) {
	for engine := range twist.EngineCount {
		play := func(mix float32, pan bool) (left, right []float64) {
			r := twistRig(engine, 0.6, 0.7, 0.4).set(twistMix, mix).flag(twistMix, param.Extend, pan)
			r.Stereo = true
			return r.play(4096)
		}
		aux, main := play(-1, true)
		mixed, _ := play(-0.5, false)
		alone, _ := play(-1, false)
		if measure.RMS(main) < 1e-3 || measure.RMS(aux) < 1e-3 || slices.Equal(main, aux) {
			t.Errorf("%s has the levels %g and %g", twistPanels[engine].name, measure.RMS(main), measure.RMS(aux))
		}
		for n := range main {
			if !measure.Near(mixed[n], 0.75*main[n]+0.25*aux[n], 1e-4) || !measure.Near(alone[n], main[n], 1e-4) {
				t.Fatalf("%s: sample %d is not the mix of its outputs", twistPanels[engine].name, n)
			}
		}
	}
}

func TestTwistFMIsExponential(t *testing.T) {
	const modulator, a = 0.1, 143.5 / 215.2 // at a depth of 0 dB
	r := sineRig()
	r.FM, r.FMDepth = new(dsp.Block2x), 1
	fill(r.FM, modulator)
	want := twistSharpness * measure.KeyHz(69+137*modulator*1.05*a*(a-0.05))
	if got, _ := r.spectrum().peak(want, want/10); !measure.Near(measure.Cents(want, got), 0, 1) {
		t.Errorf("got %.2f Hz, want %.2f", got, want)
	}
}

func TestTwistSpeaksEveryWordOnce(t *testing.T) {
	for _, h := range []float32{0.46, 0.58, 0.7, 0.82, 1} {
		for m := float32(0); m <= 1; m += 0.125 {
			y, _ := twistRig(twist.Speech, h, 0.5, m).gated(0, 0).play(testRate2x)
			if word, after := measure.RMS(y[:testRate2x/2]), measure.RMS(y[testRate2x-4096:]); word < 0.02 || word > 0.4 || after > 1e-4 {
				t.Errorf("Speak %g, Segment %g: the word has the level %.3f, and leaves %g", h, m, word, after)
			}
		}
	}
}

func TestTwistIsHeardWhereverItRestsInAWord(t *testing.T) {
	for _, h := range []float32{0.46, 0.58, 0.7, 0.82, 1} {
		for m := float32(0); m <= 1; m += 1.0 / 64 {
			y, _ := twistRig(twist.Speech, h, 0.5, m).play(4096)
			if level := measure.RMS(y); !(level > 0.005) {
				t.Errorf("Speak %g, Segment %g: the level is %.4f", h, m, level)
			}
		}
	}
}

// A note starts at a pitch without the scene's octave. By then the engine has run ahead of the
// output by the skipped period and the resampler's six to ten samples, and no further.
func TestTwistLeapsToItsPitchAtOnce(t *testing.T) {
	const startNote, note, at = 48, 60, 4096
	r := sineRig()
	r.Pitch = startNote
	r.osc.Start(&r.Input)
	r.Pitch = note
	leapt, _ := r.resume(at)
	steady, _ := r.play(at)
	// Both have skipped one cycle. Ten of the engine's samples at half the pitch lose ten of the output's.
	best, least := 0, math.Inf(1)
	for lag := range 40 {
		var miss float64
		for n := at / 2; n < at; n++ {
			miss += math.Abs(leapt[n] - steady[n-lag])
		}
		if miss < least {
			best, least = lag, miss
		}
	}
	measure.Expect(t, "the samples by which it is late", float64(best), 10, 4)
}

func TestTwistControlsFollowTheEngine(t *testing.T) {
	r := twistRig(twist.Chords, 0.3, 0, 0).flag(twistMix, param.Extend, true)
	specs := twistUnit.ControlsFor(r.Stored)
	if got := specs[twistHarmonics].Display.Format(r.Stored[twistHarmonics]); got != "30.00 % (m)" {
		t.Errorf("the chord shows as %q", got)
	}
	if got := specs[twistMix].Name; got != "Main<>Root Pan" {
		t.Errorf("the extended mix is called %q", got)
	}
}

func BenchmarkTwist(b *testing.B) {
	for engine, panel := range twistPanels {
		benchmarkBlocks(b, panel.name, twistRig(engine, 0.6, 0.6, 0.4))
		r := twistRig(engine, 0.6, 0.6, 0.4).set(twistMix, 0)
		r.FM, r.FMDepth = new(dsp.Block2x), 0.5
		benchmarkBlocks(b, panel.name+" with aux and FM", r)
	}
}
