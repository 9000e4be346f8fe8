package airwindows

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/internal/testkit/measure"
)

const (
	testRate = 48000
	settled  = 6400 // samples after which the controls have arrived
)

type knobs map[string]float32

// signal gives both sides of a sample.
type signal func(n int) (left, right float64)

func tone(hz, level float64) signal {
	return func(n int) (left, right float64) {
		x := level * math.Sin(2*math.Pi*hz*float64(n)/testRate)
		return x, x
	}
}

func quiet(int) (left, right float64) { return 0, 0 }

// music is two decaying partials and a buzz, which start again every 3000 samples.
func music(n int) (left, right float64) {
	t, level := float64(n), 1-float64(n%3000)/3300
	return level * (0.8*sine(0.02*t) + 0.4*sine(2.1*t)), level * (0.8*sine(0.03*t) + 0.4*sine(0.9*t))
}

// burst is 100 ms of music on the left side, once the controls have arrived.
func burst(n int) (left, right float64) {
	if n >= settled && n < settled+4800 {
		left, _ = music(n)
	}
	return left / 4, 0
}

type rig struct {
	*Effect
	values []float32
}

func newRig(name string, set knobs) *rig {
	a := &Algorithms[slices.IndexFunc(Algorithms[:], func(a Algorithm) bool { return a.Name == name })]
	r := &rig{a.New(testRate), make([]float32, len(a.Controls))}
	for i, c := range a.Controls {
		r.values[i] = c.Default
	}
	return r.set(set)
}

func (r *rig) set(set knobs) *rig {
	for name, x := range set {
		r.values[slices.IndexFunc(r.controls, func(c param.Spec) bool { return c.Name == name })] = x
	}
	return r
}

func (r *rig) play(in signal, samples int) (left, right []float64) {
	defer vec.FlushSubnormals().Restore()
	var audio dsp.Stereo
	random := dsp.NewRand(1)
	for at := 0; at < samples; at += dsp.BlockSize {
		for i := range dsp.BlockSize {
			l, r := in(at + i)
			audio[0][i], audio[1][i] = float32(l), float32(r)
		}
		r.Process(r.values, &random, &audio)
		for i := range dsp.BlockSize {
			left, right = append(left, float64(audio[0][i])), append(right, float64(audio[1][i]))
		}
	}
	return left, right
}

// steady returns 100 ms of the left output once the controls have arrived.
func steady(name string, set knobs, in signal) []float64 {
	left, _ := newRig(name, set).play(in, settled+4800)
	return left[settled:]
}

func amplitude(samples []float64, hz float64) float64 {
	var sum complex128
	for n, x := range samples {
		sum += cmplx.Rect(x, 2*math.Pi*hz*float64(n)/testRate)
	}
	return 2 * cmplx.Abs(sum) / float64(len(samples))
}

func levelDB(samples []float64) float64 {
	energy := 1e-30
	for _, x := range samples {
		energy += x * x
	}
	return 10 * math.Log10(energy/float64(len(samples)))
}

func gainDB(name string, set knobs, hz, level float64) float64 {
	return 20 * math.Log10(amplitude(steady(name, set, tone(hz, level)), hz)/level)
}

func atLeastDB(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(got >= want) {
		t.Errorf("%s: %.1f dB, want at least %g", what, got, want)
	}
}

func TestMenuHasEveryWorkingAlgorithm(t *testing.T) {
	if n := len(Choices()); n != 75 {
		t.Errorf("%d choices, want 75", n)
	}
	if left := steady("Retired", nil, music); slices.Max(left) != 0 {
		t.Error("a retired algorithm is not silent")
	}
}

func TestShownValuesReadBack(t *testing.T) {
	for _, a := range &Algorithms {
		for _, c := range a.Controls {
			for _, position := range []float32{0, 0.3, 0.7, 1} {
				text := c.Text(c.AtPosition(param.Value{}, position))
				if v, err := c.Parse(text, param.Value{}); err != nil || c.Text(v) != text {
					t.Errorf("%s, %s: %q reads back as %q, %v", a.Name, c.Name, text, c.Text(v), err)
				}
			}
		}
	}
}

func TestResetStartsOver(t *testing.T) {
	for _, c := range Choices() {
		r := newRig(c.Name, nil)
		_, first := r.play(music, 3200)
		r.Reset()
		if _, again := r.play(music, 3200); !slices.Equal(first, again) {
			t.Errorf("%s sounds different after Reset", c.Name)
		}
	}
}

func TestSilenceStaysSilent(t *testing.T) {
	for _, c := range Choices() {
		if c.Name != "Tape Dust" && c.Name != "Voice Of The Starship" {
			left, _ := newRig(c.Name, nil).play(quiet, 3200)
			atLeastDB(t, c.Name+" below full scale", -levelDB(left), 120)
		}
	}
}

func TestEveryControlIsHeard(t *testing.T) {
	for _, choice := range Choices() {
		play := func(moved int) []float64 {
			r := newRig(choice.Name, nil)
			for i, c := range r.controls {
				if c.Kind == param.Float {
					r.values[i] = 0.4
				}
			}
			if moved >= 0 {
				r.values[moved] = 0.9 * r.controls[moved].Max
				r.values[moved] = r.controls[moved].Clamp(param.Value{V: r.values[moved]}).V
			}
			left, _ := r.play(music, settled+1600)
			return left
		}
		before := play(-1)
		for i, c := range Algorithms[choice.Value].Controls {
			if slices.Equal(before, play(i)) {
				t.Errorf("%s: %s changes nothing", choice.Name, c.Name)
			}
		}
	}
}

func TestControlsRiseFromZero(t *testing.T) {
	left, _ := newRig("Drive", knobs{"Drive": 0}).play(func(int) (l, r float64) { return 0.5, 0.5 }, 256)
	rise := 1 - math.Pow(1-glide, 250/piece) // of both Output and Mix
	measure.Expect(t, "the output", left[250], 0.5*(rise*rise+1-rise), 1e-5)
}

func TestCompressorsNarrowTheDynamics(t *testing.T) {
	for name, set := range map[string]knobs{
		"Block Party": {"Pound": 0.8}, "Butter Comp": {"Compress": 1}, "Logical": {"Threshold": 0.2, "Ratio": 0.5},
		"Pop": {"Amount": 0.6}, "Pressure": {"Amount": 0.7}, "Vari-Mu": {"Amount": 0.7}, "NC-17": {"Louder": 0.7},
	} {
		gain := func(level float64) float64 {
			left, _ := newRig(name, set).play(tone(500, level), testRate) // Butter Comp takes its time
			return levelDB(left[testRate-4800:]) - 20*math.Log10(level)
		}
		atLeastDB(t, name, gain(0.02)-gain(0.9), 3)
	}
}

func TestClippersKeepTheirLimits(t *testing.T) {
	measure.Expect(t, "AD Clip's peak", slices.Max(steady("AD Clip", knobs{"Boost": 1}, music)), 0.945, 0.046)
	measure.Expect(t, "One Corner Clip's trough", slices.Min(steady("One Corner Clip", knobs{"- Threshold": 0.25}, tone(100, 1))), -0.25, 1e-3)
	steepest, last := 0.0, previous{}
	for i, x := range steady("Slew 1", knobs{"Clamping": 0.5}, music) {
		if step := math.Abs(x - last.swap(x)); i > 0 {
			steepest = max(steepest, step)
		}
	}
	measure.Expect(t, "Slew 1's steepest step", steepest, 44100.0/testRate/16, 1e-5)
}

func TestPafnutyAddsOnlyTheChosenHarmonic(t *testing.T) {
	out := steady("Pafnuty", knobs{"Fifth": 1}, tone(200, 1))
	for k, want := range []float64{1, 0, 0, 0, 0.45 * 0.45, 0, 0} {
		measure.Expect(t, "the harmonic", amplitude(out, 200*float64(k+1)), want, 1e-4)
	}
}

func TestFiltersPassAndStop(t *testing.T) {
	for _, c := range []struct {
		name           string
		set            knobs
		passHz, stopHz float64
	}{
		{"Capacitor", knobs{"Lowpass": 0.3}, 100, 5000}, {"Capacitor", knobs{"Highpass": 0.5}, 8000, 100},
		{"YLowpass", nil, 200, 12000}, {"YHighpass", nil, 12000, 200}, {"YBandpass", nil, 2500, 50}, {"YNotch", nil, 200, 2500},
		{"ZLowpass", nil, 200, 12000}, {"ZHighpass", nil, 8000, 50}, {"ZBandpass", nil, 930, 20}, {"ZNotch", nil, 8000, 640},
		{"To Vinyl", knobs{"Mid Highpass": 1}, 5000, 50}, {"Fire Amp", nil, 1000, 16000},
	} {
		atLeastDB(t, c.name, gainDB(c.name, c.set, c.passHz, 0.001)-gainDB(c.name, c.set, c.stopHz, 0.001), 20)
	}
}

func TestReverbsDecayAsSet(t *testing.T) {
	tail := func(name string, set knobs) float64 {
		left, _ := newRig(name, set).play(burst, testRate)
		return levelDB(left[testRate*3/4:])
	}
	for name, set := range map[string][2]knobs{
		"Verbity": {{"Decay": 1}, {"Decay": 0}}, "Chamber": {{"Longness": 0.8}, {"Longness": 0.1}},
		"MatrixVerb": {{"Damping": 0}, {"Damping": 1}}, "Nonlinear Space": {{"Liveness": 1}, {"Liveness": 0}},
		"Pocket Verbs": {{"Gate": 0}, {"Gate": 1}},
	} {
		atLeastDB(t, name, tail(name, set[0])-tail(name, set[1]), 10)
	}
}

func TestNonlinearSpaceKeepsItsTrebleOnceItHasShrunk(t *testing.T) {
	// Three neighbouring taps all but cancel at a third of the rate; three that have met do not.
	tail := func(firstRate float32) float64 {
		r := newRig("Nonlinear Space", knobs{"Sample Rate": firstRate, "Liveness": 0.5, "Treble": 1, "Mix": 1})
		r.play(quiet, settled)
		r.set(knobs{"Sample Rate": 0}).play(quiet, settled)
		r.play(tone(testRate/3, 0.1), 1600)
		left, _ := r.play(quiet, 9600)
		return levelDB(left[6400:])
	}
	atLeastDB(t, "the treble's tail after shrinking", tail(1)-tail(0), 20)
}

func TestGalacticCrossesToTheOtherSideAfterOneLap(t *testing.T) {
	left, right := newRig("Galactic", knobs{"Size": 0}).play(burst, settled+1600)
	heard := func(x float64) bool { return math.Abs(x) > 1e-5 }
	lap := (331 + 461 + 1597) / 10.0
	measure.Expect(t, "the right side's delay", float64(slices.IndexFunc(right, heard)-slices.IndexFunc(left, heard)), lap+129, 140)
}

func TestInfinityHoldsUntilCleared(t *testing.T) {
	r := newRig("Infinity", nil)
	early, _ := r.play(burst, testRate)
	late, _ := r.play(quiet, testRate)
	measure.Expect(t, "the level a second later", levelDB(late[testRate/2:]), levelDB(early[testRate/2:]), 1)
	cleared, _ := r.set(knobs{"Clear Reverb": 1}).play(quiet, 3200)
	atLeastDB(t, "below full scale once cleared", -levelDB(cleared[1600:]), 200)
}

func TestShiftersMoveThePitch(t *testing.T) {
	cycles := func(samples []float64) (n float64) {
		sign := 1.0
		for _, x := range samples {
			if x*sign < -0.1 {
				n, sign = n+0.5, -sign
			}
		}
		return n
	}
	for pitch, want := range map[float32]float64{0: 250, 1: 1000} {
		left, _ := newRig("Glitch Shifter", knobs{"Pitch": pitch, "Tighten": 0.8, "Mix": 1}).play(tone(500, 0.5), 2*testRate)
		measure.Expect(t, "the frequency", cycles(left[testRate:]), want, want/20)
	}
	left, right := newRig("Triple Spread", knobs{"Spread": 1, "Tighten": 0.8, "Mix": 1}).play(tone(960, 0.5), 2*testRate)
	measure.Expect(t, "the sides' difference in Hz", cycles(left[testRate:])-cycles(right[testRate:]), 80, 8)
}

func TestGlitchShifterRecoversFromAnOverload(t *testing.T) {
	r := newRig("Glitch Shifter", knobs{"Pitch": 0.8, "Tighten": 0.9, "Feedback": 1, "Mix": 1})
	r.play(tone(300, 3), 9600)
	left, _ := r.play(quiet, testRate)
	atLeastDB(t, "below full scale", -levelDB(left[testRate/2:]), 40)
}

func TestDubAddsTheOctaveBelow(t *testing.T) {
	for _, name := range []string{"Dub Sub", "Dub Center"} {
		with, without := steady(name, nil, tone(200, 0.5)), steady(name, knobs{"Sub Output": 0.5}, tone(200, 0.5))
		atLeastDB(t, name, 20*math.Log10(amplitude(with, 100)/amplitude(without, 100)), 20)
	}
}

func TestDeRezRoundsToItsSteps(t *testing.T) {
	left, _ := newRig("DeRez", knobs{"Resolution": 0}).play(tone(100, 0.9), testRate/2)
	for _, x := range left[testRate*2/5:] {
		measure.Expect(t, "the distance from a step", math.Remainder(x, 2.0/9), 0, 1e-3)
	}
}

func BenchmarkAlgorithms(b *testing.B) {
	var in [64]dsp.Stereo
	for n := range len(in) * dsp.BlockSize {
		l, r := music(n)
		in[n/dsp.BlockSize][0][n%dsp.BlockSize], in[n/dsp.BlockSize][1][n%dsp.BlockSize] = float32(l), float32(r)
	}
	for _, c := range Choices() {
		b.Run(c.Name, func(b *testing.B) {
			defer vec.FlushSubnormals().Restore()
			r, random := newRig(c.Name, nil), dsp.NewRand(1)
			for n := 0; b.Loop(); n++ {
				audio := in[n%len(in)]
				r.Process(r.values, &random, &audio)
			}
		})
	}
}

func TestLoudInputAndWildControlsStayFinite(t *testing.T) {
	defer vec.FlushSubnormals().Restore()
	for _, choice := range Choices() {
		a, random := &Algorithms[choice.Value], dsp.NewRand(1)
		for _, rateHz := range []float32{16000, 48000, 384000} {
			e, values := a.New(rateHz), make([]float32, len(a.Controls))
			for block := range 240 {
				for i := 0; i < len(values) && block%30 == 0; i++ {
					values[i] = dsp.Clamp(0.5+random.Bipolar(), 0, 1) * a.Controls[i].Max
				}
				var audio dsp.Stereo
				for i := range dsp.BlockSize {
					audio[0][i], audio[1][i] = 8*random.Bipolar(), float32(block/4%2*16-8)
				}
				e.Process(values, &random, &audio)
				if !(dsp.Energy(audio[0][:])+dsp.Energy(audio[1][:]) < 1e30) {
					t.Errorf("%s at %g Hz runs away in block %d with %v", a.Name, rateHz, block, values)
					break
				}
			}
		}
	}
}
