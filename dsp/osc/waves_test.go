package osc

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/sineshape"
	"github.com/surgego/surgego/internal/testkit/measure"
)

func TestModernWavesAreSecondDifferencesOfTheirIntegrals(t *testing.T) {
	saw := func(q float64) float64 { return (q*q*q - q) / 6 }
	third := func(wave int32) *rig {
		return newRig(Modern).set(modernSaw, 0).set(modernThird, 1).deform(modernThird, wave)
	}
	for name, c := range map[string]struct {
		rig      *rig
		integral func(q float64) float64 // over a cycle from −1 to 1
	}{
		"saw": {newRig(Modern).set(modernSaw, 1), saw},
		"pulse": {newRig(Modern).set(modernSaw, 0).set(modernPulse, 1).set(modernWidth, 0.25),
			func(q float64) float64 { return saw(math.Remainder(q+1.5, 2)) - saw(q) }},
		"square": {third(squareWave), func(q float64) float64 { return q * (1 - math.Abs(q)) / 2 }},
		"sine":   {third(parabolicWave), func(q float64) float64 { return q * (1 + q*q*(math.Abs(q)-2)) / 3 }},
		"triangle": {third(triangleWave), func(q float64) float64 {
			q = math.Remainder(q+0.5, 2)
			return q * q * (3 - 2*math.Abs(q)) / 6
		}},
	} {
		for _, note := range []float32{60, 144} {
			c.rig.Pitch = note
			rate := float64(c.rig.NoteHz(note) / testRate2x)
			at := func(n int) float64 { return c.integral(math.Remainder(2*rate*float64(n)-1, 2)) }
			left, _ := c.rig.play(1000)
			for n, got := range left {
				if want := (at(n+1) - 2*at(n) + at(n-1)) / (8 * rate * rate); !measure.Near(got, want, 1e-4) {
					t.Fatalf("%s, note %g: sample %d = %g, want %g", name, note, n, got, want)
				}
			}
		}
	}
}

func TestModernSyncAndSubRepeatEveryTwoCycles(t *testing.T) {
	for name, c := range map[string]struct {
		rig    *rig
		wantHz float64 // of the strongest partial
	}{
		"sync":          {newRig(Modern).set(modernSync, 15), 1100},
		"sub":           {newRig(Modern).set(modernSaw, 0).set(modernThird, 1).deform(modernThird, thirdIsSub), 220},
		"synced sub":    {newRig(Modern).set(modernSaw, 0).set(modernThird, 1).deform(modernThird, thirdIsSub).set(modernSync, 18), 660},
		"sub left free": {newRig(Modern).set(modernSaw, 0).set(modernThird, 1).deform(modernThird, thirdIsSub|subSkipsSync).set(modernSync, 18), 220},
	} {
		if got, _ := c.rig.spectrum().peak(1500, 1400); !measure.Near(got, c.wantHz, 0.1) {
			t.Errorf("%s: the strongest partial is at %.2f Hz, want %g", name, got, c.wantHz)
		}
	}
}

func TestFMSidebandsFollowBessel(t *testing.T) {
	const index = 1.5
	amount := func(radiansAtFull float64) float32 { return float32(math.Cbrt(index / radiansAtFull)) }
	for name, c := range map[string]struct {
		rig *rig
		hz  float64 // of the modulator
	}{
		"FM2":          {newRig(FM2).set(fm2Amount1, amount(8*math.Pi)).set(fm2Ratio1, 5), 2200},
		"FM2 offset":   {newRig(FM2).set(fm2Amount2, amount(8*math.Pi)).set(fm2Ratio2, 5).set(fm2Offset, 10), 2200 - 10/math.Pi},
		"FM3":          {newRig(FM3).set(fm3Amount1, amount(32*math.Pi)).set(fm3Ratio1, 3.3), 1452},
		"FM3 extended": {newRig(FM3).set(fm3Amount2, amount(32*math.Pi)).set(fm3Ratio2, 8).flag(fm3Ratio2, param.Extend, true), 440 / 16.5},
		"FM3 absolute": {newRig(FM3).set(fm3Amount1, amount(32*math.Pi)).set(fm3Ratio1, 20).flag(fm3Ratio1, param.Absolute, true), measure.KeyHz(86.25)},
		"FM3 fixed":    {newRig(FM3).set(fm3Amount3, amount(32*math.Pi)).set(fm3Frequency3, 24), measure.KeyHz(84)},
	} {
		s := c.rig.spectrum()
		for k := range 4 {
			wantHz := 440 + float64(k)*c.hz
			if hz, got := s.peak(wantHz, 5); !measure.Near(got, math.Jn(k, index), 1e-3) || !measure.Near(hz, wantHz, 0.05) {
				t.Errorf("%s: sideband %d is %.4f at %.2f Hz, want %.4f at %.2f", name, k, got, hz, math.Jn(k, index), wantHz)
			}
		}
	}
}

func TestFeedbackMatchesThePlainRecursion(t *testing.T) {
	for _, c := range []struct {
		kind                    Type
		shape, voices, averaged int
		amount                  float64
	}{
		{FM2, 0, 1, 0, 0.7}, {FM3, 0, 1, 1, -0.7},
		{Sine, 0, 2, 1, 0.7}, {Sine, 0, 16, 0, -0.7}, {Sine, 28, 5, 1, 0.3}, {Sine, 1, 3, 0, 0},
	} {
		r, control := newRig(c.kind), fmFeedback
		if c.kind == Sine {
			control = sineFeedback
			r.set(sineShape, float32(c.shape)).set(unisonVoices, float32(c.voices)).set(unisonDetune, 0)
		}
		left, _ := r.set(control, float32(c.amount)).deform(control, int32(c.averaged)).play(500)
		var y1, y2 float64
		for n, got := range left {
			y := y1 + float64(c.averaged)*(y2-y1)/2
			if c.amount < 0 {
				y *= -y
			}
			sin, cos := math.Sincos(2*math.Pi*440*float64(n)/testRate2x + c.amount*y)
			y1, y2 = float64(sineshape.Scalar(c.shape, float32(sin), float32(cos))), y1
			voices := 1 + float64(c.voices-1)*min(float64(n)/blockSize, 1) // all but one fade in
			if want := y1 * voices / math.Sqrt(float64(c.voices)); !measure.Near(got, want, 2e-4) {
				t.Fatalf("%+v: sample %d = %g, want %g", c, n, got, want)
			}
		}
	}
}

func TestFMInputMovesThePhaseOrTheFrequency(t *testing.T) {
	const depth = 0.1
	turns := 16 * depth * depth * depth
	for name, c := range map[string]struct {
		rig                  *rig
		gain, shift, hz, tol float64
	}{
		"Sine":        {newRig(Sine), 1, turns, 440, 1e-4},
		"FM2":         {newRig(FM2), 1, turns, 440, 1e-4},
		"legacy Sine": {newRig(Sine).set(sineBehavior, 0), 1, 0, 440 + depth*testRate2x/(2*math.Pi), 1e-4},
		"Alias":       {newRig(Alias), -0.5, 0, 440 + turns*testRate2x, 0.02},
	} {
		c.rig.FM, c.rig.FMDepth = new(dsp.Block2x), depth
		fill(c.rig.FM, 1)
		left, _ := c.rig.play(500)
		for n, got := range left {
			if want := c.gain * math.Sin(2*math.Pi*(c.shift+c.hz*float64(n)/testRate2x)); !measure.Near(got, want, c.tol) {
				t.Fatalf("%s: sample %d = %g, want %g", name, n, got, want)
			}
		}
	}
}

func TestWindowsHaveHalfTheRMS(t *testing.T) {
	for id, curve := range sharedWindows() {
		if got := math.Sqrt(float64(dsp.Energy(curve[:])) / float64(len(curve))); !measure.Near(got, 0.5, 1e-3) {
			t.Errorf("%s has an RMS of %.4f", windowNames[id], got)
		}
	}
	// A sine window on a sine two octaves up is ring modulation.
	r := newRig(Window).set(windowShape, 6).set(windowFormant, 24)
	r.Table = harmonicTable(1024, 1, 0)
	if s := r.spectrum(); !measure.Near(s.level(1320), math.Sqrt2/4, 1e-3) || !measure.Near(s.level(2200), math.Sqrt2/4, 1e-3) || s.level(1760) > 1e-3 {
		t.Errorf("harmonics 3, 4 and 5 are %.4f, %.4f and %.4f", s.level(1320), s.level(1760), s.level(2200))
	}
}

func TestAliasShapesSoundAndBitcrushLimitsTheirLevels(t *testing.T) {
	for _, shape := range aliasShapes() {
		r := newRig(Alias).set(aliasShape, float32(shape.Value))
		fillPhases(&r.Input2x[0], 0, phasePerTurn/blockSize)
		for bits, most := range map[float32]int{8: 256, 3: 8} {
			left, _ := r.set(aliasBits, bits).play(3000)
			slices.Sort(left)
			if n := len(slices.Compact(left)); n > most || bits == 8 && n < 2 {
				t.Errorf("%s has %d levels at %g bits", shape.Name, n, bits)
			}
		}
	}
	s := newRig(Alias).set(aliasShape, aliasAdditive).spectrum()
	if got := s.level(880) / s.level(440); !measure.Near(got, 0.5, 0.01) {
		t.Errorf("the additive shape's second harmonic is %.3f of its first", got)
	}
}

func TestTheLeakGlidesFromThePitchAtWhichANoteStarts(t *testing.T) {
	const note, startNote = 120, 108
	play := func(start float32) []float64 {
		r := newRig(Wavetable)
		r.Pitch = start
		r.osc.Start(&r.Input)
		r.Pitch = note
		left, _ := r.resume(blockSize)
		return left
	}
	pole := func(note float64) float64 { return math.Pow(0.99, 4*measure.KeyHz(note)/testRate2x) }
	steady, gliding := play(note), play(startNote)
	want := steady[0]
	for n := 1; n < blockSize; n++ {
		impulse := steady[n] - pole(note)*steady[n-1]
		want = impulse + want*(pole(startNote)+(pole(note)-pole(startNote))*float64(n+1)/blockSize)
		if !measure.Near(gliding[n], want, 2e-5) {
			t.Fatalf("sample %d is %g, want %g; without the glide it is %g", n, gliding[n], want, steady[n])
		}
	}
}

func TestStringWithNoInterpolationSumsItsExciter(t *testing.T) {
	const level = 0.1
	for variant, samplesInABlock := range map[int32]float64{stringAt1x: blockSize, 0: 2 * blockSize} {
		r := newRig(String).set(stringExciter, sineExciter).deform(stringLevel, variant)
		if left, _ := r.play(4096); measure.RMS(left) != 0 {
			t.Errorf("variant %d: a burst is heard, at %g", variant, measure.RMS(left))
		}
		// A low sine hardly moves within a block, so its sum is a ramp, whose mean is half its end.
		r.set(stringExciter, exciterKinds+sineExciter).set(stringLevel, level).set(stringBalance, -1)
		r.Pitch = 33
		const softClipSlope = 1.5
		want := softClipSlope * 0.707 * math.Pow(level, 4) * samplesInABlock / 2
		if got := r.spectrum().level(55); !measure.Near(got/want, 1, 0.03) {
			t.Errorf("variant %d: the fundamental is at %g, want %g", variant, got, want)
		}
	}
}

func TestStringsLoseTheirLoopGainInEachCycle(t *testing.T) {
	const period = 200
	for name, variant := range map[string]int32{
		"sinc": stringAt1x | sincRead, "linear": stringAt1x | linearRead, "hold": stringAt1x | holdRead, "2x": stringAt2x | sincRead,
	} {
		for _, bend := range []float32{0, 1e-4} { // a moving delay is read another way
			r := newRig(String).set(stringExciter, sineExciter).set(stringDecay1, 0.5).set(stringBalance, -1).deform(stringLevel, variant)
			r.Pitch = float32(69 + measure.Cents(440, testRate2x/period)/100)
			r.osc.Start(&r.Input)
			r.Pitch += bend
			left, _ := r.resume(100 * period)
			level := func(cycle int) float64 {
				var sum complex128
				for n, y := range left[cycle*period:][:period] {
					sum += cmplx.Rect(y, 2*math.Pi*float64(n)/period)
				}
				return cmplx.Abs(sum)
			}
			if got := math.Pow(level(99)/level(59), 1.0/40); !measure.Near(got, 0.96875, 1e-3) {
				t.Errorf("%s, bend %g: a cycle keeps %.5f", name, bend, got)
			}
		}
	}
}

func TestAStringHearsNothingOfTheNoteBefore(t *testing.T) {
	random := dsp.NewRand(5)
	for trial := range 300 {
		exciter, reading := random.Uint64()%(audioExciter+1), int32(holdRead<<(trial%3)|stringAt1x<<(trial%2))
		pitch, leap, leapAt, depth := 10+130*random.Unipolar(), 60*random.Bipolar(), int(random.Uint64()%40), float32(trial%5/4)*20
		var played [2][]float64
		for n, left := range []float32{0, float32(math.NaN())} {
			r := newRig(String).set(stringExciter, float32(exciter)).deform(stringLevel, reading)
			for s := range 2 {
				for i := range lineLength + lineMirror {
					r.osc.(*stringPair).lines[s][i] = left
				}
			}
			r.Pitch = pitch
			if depth > 0 {
				r.FM, r.FMDepth = new(dsp.Block2x), depth
				fillPhases(r.FM, 0, phasePerTurn/blockSize)
			}
			r.play(leapAt * blockSize)
			r.Pitch += leap
			played[n], _ = r.resume(lineLength + 4*blockSize)
		}
		if !slices.Equal(played[0], played[1]) {
			t.Fatalf("exciter %d, reading %d, FM %g: a leap of %g from note %g is heard differently", exciter, reading, depth, leap, pitch)
		}
	}
}

func TestConstantExcitersSustainAndBurstsDie(t *testing.T) {
	for _, exciter := range exciterChoices() {
		for _, stiffness := range []float32{-0.5, 0.3} {
			r := newRig(String).set(stringExciter, float32(exciter.Value)).set(stringDecay1, 0).set(stringDecay2, 0).set(stringStiffness, stiffness)
			fillPhases(&r.Input2x[0], 0, phasePerTurn/blockSize)
			left, _ := r.play(20000)
			early, late := measure.RMS(left[:1000]), measure.RMS(left[19000:])
			if early < 0.01 || (late > 0.01) != (exciter.Value >= exciterKinds) {
				t.Errorf("%s goes from %.4f to %.4f", exciter.Name, early, late)
			}
		}
	}
}

func TestAudioInputMixesItsSources(t *testing.T) {
	for name, c := range map[string]struct {
		stereo, sceneB bool
		left, right    float64
	}{
		"stereo":  {true, false, 0.5 * 0.1, 1.5 * 0.2},
		"mono":    {false, false, 0.5*0.1 + 1.5*0.2, 0},
		"scene B": {true, true, 0.75*0.5*0.1 + 0.25*10*0.3, 0.75 * 1.5 * 0.2},
	} {
		r := newRig(AudioInput).set(inputChannel, 0.5).set(inputSceneMix, 0.25).set(inputSceneGain, 20)
		r.Stereo, r.InSceneB = c.stereo, c.sceneB
		r.Input2x[0][0], r.Input2x[1][0], r.SceneA2x[0][0] = 0.1, 0.2, 0.3
		if left, right := r.play(1); !measure.Near(left[0], c.left, 1e-6) || !measure.Near(right[0], c.right, 1e-6) {
			t.Errorf("%s: %g and %g, want %g and %g", name, left[0], right[0], c.left, c.right)
		}
	}
}
