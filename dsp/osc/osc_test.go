package osc

import (
	"math"
	"slices"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/testkit/measure"
)

var (
	unisonTypes = []Type{Classic, Modern, Wavetable, Window, Sine, Alias, SampleHold}
	// Twist has tests of its own.
	allTypes = append([]Type{FM2, FM3, String, AudioInput}, unisonTypes...)
)

// pitched returns a rig that plays a steady tone at the note's pitch.
func pitched(t Type) *rig {
	r := newRig(t)
	switch t {
	case SampleHold:
		r.set(sampleHoldCorrelation, 1) // a pulse wave
	case String:
		r.set(stringDecay1, 1).set(stringBalance, -1)
	case Window:
		r.set(windowShape, 8)
	}
	return r
}

func TestPitchIsWithinACent(t *testing.T) {
	for _, kind := range allTypes {
		for _, note := range []float32{33, 69.37, 100} {
			if kind == AudioInput {
				continue
			}
			r := pitched(kind)
			r.Pitch = note
			want := measure.KeyHz(float64(note))
			if got, _ := r.spectrum().peak(want, want/10); !measure.Near(measure.Cents(want, got), 0, 1) {
				t.Errorf("%s plays %.3f Hz for %.3f", Lookup(kind).Name, got, want)
			}
		}
	}
}

func TestPitchFollowsATuning(t *testing.T) {
	quarterTones := &dsp.PitchTable{RootNote: 60}
	for i := range quarterTones.Ratios {
		quarterTones.Ratios[i] = dsp.Semitones(60 + float32(i-256-60)/2)
	}
	for _, kind := range unisonTypes {
		r := pitched(kind).set(unisonVoices, 3).set(unisonDetune, 0.5).flag(unisonDetune, param.Extend, true)
		r.Tuning, r.Pitch = quarterTones, 78
		s := r.spectrum()
		for _, want := range []float64{measure.KeyHz(66), measure.KeyHz(69), measure.KeyHz(72)} {
			if got, _ := s.peak(want, 30); !measure.Near(measure.Cents(want, got), 0, 1) {
				t.Errorf("%s has %.2f Hz for %.2f", Lookup(kind).Name, got, want)
			}
		}
	}
}

func TestPitchBetweenTheStepsOfATuning(t *testing.T) {
	wholeTones := &dsp.PitchTable{RootNote: 69}
	for i := range wholeTones.Ratios {
		wholeTones.Ratios[i] = dsp.Semitones(dsp.Clamp(69+2*float32(i-256-69), -256, 256))
	}
	below, above := measure.KeyHz(69), measure.KeyHz(71)
	meanFrequency, meanPeriod := (below+above)/2, 2/(1/below+1/above)
	for kind, want := range map[Type]float64{
		Sine: meanFrequency, Modern: meanFrequency,
		Classic: meanPeriod, Wavetable: meanPeriod, SampleHold: meanPeriod, String: meanPeriod,
	} {
		r := pitched(kind)
		r.Tuning, r.Pitch = wholeTones, 69.5
		if got, _ := r.spectrum().peak(want, 30); !measure.Near(measure.Cents(want, got), 0, 1) {
			t.Errorf("%s has %.2f Hz for %.2f", Lookup(kind).Name, got, want)
		}
	}
}

func TestBandLimitedOscillatorsDoNotAlias(t *testing.T) {
	for name, c := range map[string]struct {
		rig     *rig
		limitDB float64
	}{
		"Classic saw":    {newRig(Classic), -72},
		"Classic synced": {newRig(Classic).set(classicSync, 7).set(classicShape, -1), -72},
		"Wavetable saw":  {newRig(Wavetable).set(wavetableMorph, 1), -72},
		"S&H pulse":      {pitched(SampleHold), -72},
		"Modern saw":     {newRig(Modern), -55}, // a plain saw has −31 dB
		"Sine":           {newRig(Sine), -115},
	} {
		const note = 96.3
		c.rig.Pitch = note
		s, spacing := c.rig.spectrum(), measure.KeyHz(note)/2
		var worst float64
		for i, x := range s[:20000*spectrumSize/testRate2x] {
			if math.Abs(math.Remainder(float64(i)*hzPerBin, spacing)) > 40 {
				worst = max(worst, x)
			}
		}
		if got := measure.Decibels(worst / slices.Max(s[20:])); !(got < c.limitDB) {
			t.Errorf("%s: the strongest alias is at %.1f dB, want under %g", name, got, c.limitDB)
		}
	}
}

func TestUnisonSpreadsPitchAndSides(t *testing.T) {
	for _, kind := range unisonTypes {
		name, alone := Lookup(kind).Name, pitched(kind).spectrum().level(440)
		r := pitched(kind).set(unisonVoices, 5).set(unisonDetune, 1.0/3).flag(unisonDetune, param.Extend, true)
		mono := r.spectrum()
		r.Stereo = true
		l, rt := r.play(spectrumSize + 8192)
		left, right := analyse(l), analyse(rt)
		for v, side := range []float64{1, -0.5, 0, 0.5, -1} {
			want := measure.KeyHz(float64(65 + 2*v))
			hz, level := mono.peak(want, 15)
			if !measure.Near(measure.Cents(want, hz), 0, 1) || !measure.Near(measure.Decibels(level*math.Sqrt(5)/alone), 0, 0.2) {
				t.Errorf("%s: voice %d is at %.2f Hz and %.3f of one alone, want %.2f Hz", name, v, hz, level/alone, want)
			}
			a, b := left.level(want), right.level(want)
			if got := (b - a) / (b + a); !measure.Near(got, side, 0.11) { // Window has its own pan law
				t.Errorf("%s: voice %d is panned to %.2f, want %g", name, v, got, side)
			}
		}
	}
}

func TestOneUnisonVoiceIsTheSameOnBothSides(t *testing.T) {
	for _, kind := range []Type{Classic, Modern, Wavetable, Sine, SampleHold} {
		want, _ := newRig(kind).play(10 * blockSize)
		r := newRig(kind)
		r.Stereo = true
		if left, right := r.play(10 * blockSize); !slices.Equal(left, want) || !slices.Equal(right, want) || !r.Stereo {
			t.Errorf("%s differs in stereo", Lookup(kind).Name)
		}
	}
}

func TestAbsoluteDetuneBeatsAlikeOnAllNotes(t *testing.T) {
	for kind, wantHz := range map[Type]float64{Classic: 48, Sine: 48, Wavetable: 48, Modern: 96, Alias: 96} {
		for _, note := range []float32{88, 100} {
			r := pitched(kind).set(unisonVoices, 2).set(unisonDetune, 0.5).flag(unisonDetune, param.Extend|param.Absolute, true)
			r.Pitch = note
			s, centre := r.spectrum(), measure.KeyHz(float64(note))
			low, _ := s.peak(centre-wantHz, 20)
			high, _ := s.peak(centre+wantHz, 20)
			if !measure.Near((high-low)/2, wantHz, 0.2) {
				t.Errorf("%s, note %g: the voices are ±%.2f Hz, want %g", Lookup(kind).Name, note, (high-low)/2, wantHz)
			}
		}
	}
}

func TestDriftWalksAsFarAsTheoryGives(t *testing.T) {
	const walks, blocks = 200, 2000
	r := newRig(Sine)
	r.Drift = 1
	var ends []float64
	for range walks {
		var z drift
		for range blocks - 1 {
			z.step(&r.Input)
		}
		ends = append(ends, float64(z.step(&r.Input)))
	}
	if got, want := measure.RMS(ends), math.Sqrt(1e-5*blocks/3); !measure.Near(got/want, 1, 0.15) {
		t.Errorf("the drift's deviation is %.4f semitones, want %.4f", got, want)
	}
}

func TestCharacterAndCutsHaveTheirResponses(t *testing.T) {
	const note = 120
	hz := measure.KeyHz(note)
	const c = (1 - 10000.0/testRate) * (1 - 10000.0/testRate)
	tilt := math.Sqrt(1+c*c-2*c*math.Cos(2*math.Pi*hz/testRate2x)) / (1 - c)
	for character, want := range map[Character]float64{Warm: 1 / tilt, Neutral: 1, Bright: tilt} {
		r := newRig(Sine)
		r.Pitch, r.Character = note, character
		if got := r.spectrum().level(hz); !measure.Near(got, want, 1e-3) {
			t.Errorf("character %d has gain %.4f, want %.4f", character, got, want)
		}
	}
	for _, cut := range []int{sineLowCut, sineHighCut} {
		if got := newRig(Sine).set(cut, 0).flag(cut, param.Deactivated, false).spectrum().level(440); !measure.Near(got, 0.707, 2e-3) {
			t.Errorf("control %d has gain %.4f at its cutoff", cut, got)
		}
	}
}

// busy turns on everything that an oscillator has.
func busy(kind Type) *rig {
	r := newRig(kind)
	for i, spec := range Lookup(kind).Controls {
		r.set(i, spec.AtPosition(spec.Initial, 0.6).V).flag(i, param.Deactivated, false)
	}
	r.Stereo, r.Retrigger, r.Drift, r.Character, r.FMDepth, r.FM = true, false, 1, Warm, 0.3, new(dsp.Block2x)
	fillPhases(r.FM, 0, phasePerTurn/blockSize)
	r.Input2x[0] = *r.FM
	return r
}

func TestStartForgetsTheNoteBefore(t *testing.T) {
	for _, kind := range allTypes {
		r := busy(kind)
		want, _ := r.play(2000)
		r.Pitch = 30
		r.play(1000)
		r.Pitch, r.Rand = 69, dsp.NewRand(1)
		if got, _ := r.play(2000); !slices.Equal(got, want) || measure.RMS(got) == 0 {
			t.Errorf("%s plays a second note differently, or not at all", Lookup(kind).Name)
		}
	}
}

func TestPlayingDoesNotAllocate(t *testing.T) {
	var out dsp.Stereo2x
	for _, kind := range allTypes {
		for _, r := range []*rig{newRig(kind), busy(kind)} {
			if n := testing.AllocsPerRun(2, func() {
				r.osc.Start(&r.Input)
				Lookup(kind).ControlsFor(r.Stored)
				for range 20 {
					r.osc.Process(&r.Input, &out)
				}
			}); n != 0 {
				t.Errorf("%s allocates %g times", Lookup(kind).Name, n)
			}
		}
	}
}

func TestControlsReadBackWhatTheyShow(t *testing.T) {
	for _, kind := range allTypes {
		for _, spec := range Lookup(kind).Controls {
			for _, flags := range []param.Flags{0, param.Extend, param.Absolute, param.Extend | param.Absolute} {
				for _, position := range []float32{0, 0.3, 0.8, 1} {
					v := spec.AtPosition(param.Value{Flags: flags & spec.Can}, position)
					got, err := spec.Parse(spec.Text(v), v)
					if err != nil || !measure.Near(float64(spec.Position(got)), float64(spec.Position(v)), 0.002) {
						t.Errorf("%s %s: %q reads as %g, want %g (%v)", Lookup(kind).Name, spec.Name, spec.Text(v), got.V, v.V, err)
					}
				}
			}
		}
	}
}

// An envelope has moved on between a note's start and its first block.
func TestSmoothedControlsSetOutFromTheStartOfTheNote(t *testing.T) {
	for kind, control := range map[Type]int{Classic: classicSync, SampleHold: sampleHoldSync, Wavetable: wavetableSaturate, Window: windowMorph} {
		firstBlocks := func(atStart float32) []float64 {
			r := newRig(kind).set(control, atStart)
			r.Table = harmonicTable(256, 4, 0)
			r.osc.Start(&r.Input)
			wave, _ := r.set(control, 0.9).resume(8 * blockSize)
			return wave
		}
		if slices.Equal(firstBlocks(0), firstBlocks(0.9)) {
			t.Errorf("%s jumps to the first block's control", Lookup(kind).Name)
		}
	}
}
