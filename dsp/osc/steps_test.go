package osc

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/internal/testkit/measure"
)

func TestImpulsesMatchTheKernelsDefinition(t *testing.T) {
	const blocks = 4
	var want [(blocks + 1) * blockSize]float64
	m, in, random := newImpulses(), &Input{Stereo: true}, rand.New(rand.NewPCG(1, 2))
	for b := range blocks {
		if b != 2 {
			var times, heights vec.F
			for i := range vec.Lanes {
				at, height := blockSize*random.Float32(), random.Float32()-0.5
				vec.View(&times)[i], vec.View(&heights)[i] = at, height
				m.add(at, height, -height, true)
				for n := int(at); n < int(at)+dsp.SincTaps; n++ {
					x := math.Pi * (5 + float64(at) - float64(n))
					want[b*blockSize+n] += float64(height) * math.Sin(0.455*x) / x * (0.42 + 0.5*math.Cos(x/6) + 0.08*math.Cos(x/3))
				}
			}
			m.addAll([]vec.F{times}, []vec.F{heights}, vec.Lanes, 1, 2, true)
		}
		var out dsp.Stereo2x
		m.collect(in, &out)
		for n, y := range want[b*blockSize:][:blockSize] {
			if !measure.Near(float64(out[0][n]), 2*y, 5e-5) || !measure.Near(float64(out[1][n]), y, 5e-5) {
				t.Fatalf("block %d, sample %d = %g and %g, want %g and %g", b, n, out[0][n], out[1][n], 2*y, y)
			}
		}
	}
}

func TestImpulsesAreDrawnAsByThePlainTwin(t *testing.T) {
	fast, plain, random := newImpulses(), newImpulses(), rand.New(rand.NewPCG(3, 4))
	for count := range maxSteps + 1 {
		positions, early, late := make([]int32, count), make([]float32, count), make([]float32, count)
		for i := range count {
			positions[i], early[i], late[i] = random.Int32N(blockSize*rowsPerSample), random.Float32()-0.5, random.Float32()-0.5
			if i%16 == 15 { // what a NaN may turn into must stay in bounds
				positions[i] = int32(random.Uint32())
			}
		}
		fast.draw(positions, early, late, 0.3, -0.7, count%3 > 0)
		plain.drawGeneric(positions, early, late, 0.3, -0.7, count%3 > 0)
		for n, want := range plain.layers {
			if !measure.Near(float64(fast.layers[n]), float64(want), 1e-5) { // a plain build does not fuse multiply and add
				t.Fatalf("%d impulses differ", count)
			}
		}
	}
}

func TestScanMatchesTheRecursion(t *testing.T) {
	var x dsp.Block2x
	fillPhases(&x, 1, 0x9e3779b9)
	got, y := x, float32(0.5)
	integrate(&got, 0.9, y)
	for n := range x {
		y = x[n] + 0.9*y
		if !measure.Near(float64(got[n]), float64(y), 1e-6) {
			t.Fatalf("sample %d = %g, want %g", n, got[n], y)
		}
	}
}

func TestClassicHasTheHarmonicsOfItsShapes(t *testing.T) {
	for name, c := range map[string]struct {
		rig  *rig
		want [6]float64 // times 1/π, at multiples of half the note's frequency
	}{
		"saw":      {newRig(Classic), [6]float64{0, 1, 0, 0.5, 0, 1.0 / 3}},
		"square":   {newRig(Classic).set(classicShape, -1), [6]float64{0, 2, 0, 0, 0, 2.0 / 3}},
		"two saws": {newRig(Classic).set(classicShape, 1), [6]float64{0, 0, 0, 1, 0, 0}},
		"sub":      {newRig(Classic).set(classicSub, 1), [6]float64{2, 0, 2.0 / 3, 0, 0.4, 0}},
		"synced":   {newRig(Classic).set(classicSync, 12), [6]float64{0, 0, 0, 1, 0, 0}},
	} {
		s := c.rig.spectrum()
		for i, want := range c.want {
			if got := math.Pi * s.level(220*float64(i+1)); !measure.Near(got, want, 0.015) {
				t.Errorf("%s: partial %d is %.3f/π, want %.3f/π", name, i+1, got, want)
			}
		}
	}
}

// The saw falls by 1 − 2⁻¹² in a cycle and rises by the kernel's sum. The integrator's leak balances the rest.
func TestClassicKeepsTheOffsetThatDetunesACarrier(t *testing.T) {
	const period, settled, cycles = 256, 16384, 16
	r := newRig(Classic)
	r.Pitch = float32(69 + 12*math.Log2(testRate2x/period/440.0))
	wave, _ := r.play(settled + cycles*period)
	var mean float64
	for _, x := range wave[settled:] {
		mean += x / (cycles * period)
	}
	const pole = (1 - 40.0/testRate) * (1 - 40.0/testRate)
	var rise float64
	for _, tap := range dsp.NarrowSinc()[0] {
		rise += float64(tap)
	}
	if want := (rise - (1 - 0x1p-12)) / period / (1 - pole); !measure.Near(mean, want, 5e-5) {
		t.Errorf("the saw's mean is %.6f, want %.6f", mean, want)
	}
}

func TestSteadyFMScalesTheFrequency(t *testing.T) {
	for kind, want := range map[Type]float64{
		Classic: 440 * 1.1, Wavetable: 440 * 1.1, SampleHold: 440 * 1.1,
		Window: 440 * (1 + 32*math.Pi*0.001), String: 440 / math.Exp(0.3/16),
	} {
		r := pitched(kind)
		r.FM, r.FMDepth = new(dsp.Block2x), 0.1
		fill(r.FM, 1)
		if got, _ := r.spectrum().peak(want, 60); !measure.Near(measure.Cents(want, got), 0, 1) {
			t.Errorf("%s plays %.2f Hz, want %.2f", Lookup(kind).Name, got, want)
		}
	}
}

// harmonicTable has harmonic h+1 alone in frame h.
func harmonicTable(size, frames int, flags wavetable.Flags) *wavetable.Table {
	var samples []float32
	for h := range frames {
		for i := range size {
			samples = append(samples, float32(math.Sin(2*math.Pi*float64((h+1)*i)/float64(size))))
		}
	}
	table, _ := wavetable.New(size, samples, flags)
	return table
}

func TestMorphPicksOrCrossfadesFrames(t *testing.T) {
	for name, c := range map[string]struct {
		rig  *rig
		want [3]float64
	}{
		"smooth":         {newRig(Wavetable), [3]float64{0, 0.8, 0.2}},
		"legacy":         {newRig(Wavetable).deform(wavetableMorph, 0), [3]float64{0, 0.8, 0.2}},
		"stepped":        {newRig(Wavetable).flag(wavetableMorph, param.Extend, false), [3]float64{0, 1, 0}},
		"stepped window": {pitched(Window), [3]float64{0, 0.5, 0}},
		"smooth window":  {pitched(Window).flag(windowMorph, param.Extend, true), [3]float64{0, 0.1, 0.4}},
	} {
		c.rig.Table = harmonicTable(1024, 3, 0)
		c.rig.play(1000)
		c.rig.V[0] = 0.6
		left, _ := c.rig.resume(spectrumSize + 8192)
		s := analyse(left)
		for h, want := range c.want {
			if got := s.level(440 * float64(h+1)); !measure.Near(got, want, 0.005) {
				t.Errorf("%s: frame %d has gain %.3f, want %g", name, h, got, want)
			}
		}
	}
}

func TestFormantAndSkewKeepThePitch(t *testing.T) {
	r := newRig(Wavetable).set(wavetableFormant, 12)
	// One cycle of a sine in half of the period has its second harmonic at ½.
	if got := r.spectrum().level(880) / float64(r.Table.Frame(0)[128]); !measure.Near(got, 0.5, 0.005) {
		t.Errorf("the second harmonic is %.3f", got)
	}
	if got, _ := r.set(wavetableSkewHorizontal, 0.8).spectrum().peak(440, 40); !measure.Near(measure.Cents(440, got), 0, 1) {
		t.Errorf("it plays %.2f Hz", got)
	}
}

func TestARecordingPlaysAsOftenAsUnisonVoicesSays(t *testing.T) {
	const frames, period = 13, testRate2x / 440.0 // the last three frames are never played
	for plays, wantCycles := range map[float32]float64{1: 9, 3: 29, endlessPlays: 50} {
		r := newRig(Wavetable).set(unisonVoices, plays)
		r.Table = harmonicTable(256, frames, wavetable.OneShot)
		left, _ := r.play(int(math.Round(50 * period)))
		end := len(left) - 1
		for math.Abs(left[end]-left[end-1]) < 0.005 {
			end--
		}
		if got := float64(end) / period; !measure.Near(got, wantCycles, 0.1) {
			t.Errorf("%g plays last %.2f cycles, want %g", plays, got, wantCycles)
		}
	}
}

func TestTablesMayChangeDuringANote(t *testing.T) {
	tables := []*wavetable.Table{harmonicTable(4096, 9, 0), harmonicTable(2, 1, 0), harmonicTable(64, 512, wavetable.OneShot), harmonicTable(8, 2, 0)}
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 120 {
		r := busy([]Type{Wavetable, Window}[i%2])
		r.Table = tables[random.IntN(len(tables))]
		r.play(blockSize)
		for range 20 {
			r.Table, r.Pitch, r.V[0] = tables[random.IntN(len(tables))], 140*random.Float32(), 3*random.Float32()-1
			r.flag(0, param.Extend, random.IntN(2) == 0).deform(0, random.Int32N(2))
			if left, _ := r.resume(2 * blockSize); !(measure.RMS(left) < 20) {
				t.Fatalf("note %d reaches %g", i, measure.RMS(left))
			}
		}
	}
}

// A formant that has leapt goes from its held value to the new one in every block, and each step
// takes the value at its own start.
func TestStepsFollowAFormantThatLeaps(t *testing.T) {
	const size, cycle, perTime = 32, 1, 4
	o := tablePlayer{stepper: stepper{end: 1.0 / perTime}, tableNote: tableNote{squeeze: -1.5}}
	ends, _ := o.stepEnds(&tableVoice{}, size, cycle, perTime)
	var want float64
	for i, got := range vec.View(&ends) {
		if want >= o.end {
			break
		}
		want += math.Exp2(-1.5*want*perTime) / size
		if !measure.Near(float64(got), want, 1e-4) {
			t.Errorf("step %d ends at %.5f, want %.5f", i, got, want)
		}
	}
}

// Steps are drawn at a bounded rate. Past it, the noise must still thin out as theory says.
func TestSampleAndHoldFallsThreeDecibelsAnOctaveAtAnyRate(t *testing.T) {
	level := func(sync float32) float64 {
		r := newRig(SampleHold).set(sampleHoldSync, sync)
		r.Pitch = 120
		wave, _ := r.play(1 << 14)
		return measure.RMS(wave)
	}
	if fall := measure.Decibels(level(60) / level(84)); !measure.Near(fall, 6, 0.5) {
		t.Errorf("two octaves take %.2f dB, want 6", fall)
	}
}
