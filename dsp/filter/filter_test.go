package filter

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/internal/testkit/measure"
)

func TestRegistryIsComplete(t *testing.T) {
	selectable := 0
	for kind := Lowpass12; kind <= Xpander; kind++ {
		selectable += len(Lookup(kind).Selectable())
	}
	if selectable != 198 {
		t.Errorf("Surge's types offer %d subtypes, want 198", selectable)
	}
	eachSubtype(func(u *Unit, subtype int) {
		if (u.Type >= FirstAdded) != (u.Key != "") {
			t.Errorf("%s has the key %q", u.Name, u.Key)
		} else if u.Key != "" {
			if s := u.Nearest(subtype); s.Type >= FirstAdded || s.Subtype >= max(len(Lookup(s.Type).Subtypes), 1) {
				t.Errorf("%s/%d stands in as %d/%d, which Surge lacks", u.Name, subtype, s.Type, s.Subtype)
			}
		}
	})
}

// sweep moves for some blocks, and then rests.
func sweep(block int) Settings {
	at := float32(min(block, 12))
	return Settings{vec.Splat(60 - 5*at), vec.Splat(0.06 * at)}
}

func TestBlocksAndSingleSamplesAgree(t *testing.T) {
	eachSubtype(func(u *Unit, subtype int) {
		ctx := dsp.NewContext(outputRate, 1)
		whole := drive(u.New(subtype), ctx, 1280, dsp.BlockSize2x, noise(), sweep)
		if single := drive(u.New(subtype), ctx, 1280, 1, noise(), sweep); !slices.Equal(whole, single) || measure.Peak(whole) < 1e-3 {
			t.Errorf("%s/%d: outputs differ or are silent", u.Name, subtype)
		}
	})
}

func TestStepsGiveWhatBlocksGive(t *testing.T) {
	eachSubtype(func(u *Unit, subtype int) {
		ctx := dsp.NewContext(outputRate, 1)
		whole := drive(u.New(subtype), ctx, 1280, dsp.BlockSize2x, noise(), sweep)
		f := u.New(subtype)
		steps := drive(bySteps{f, StepperOf(f)}, ctx, 1280, dsp.BlockSize2x, noise(), sweep)
		for n, want := range whole {
			if !measure.Near(float64(steps[n]), float64(want), 1e-4*measure.Peak(whole)) {
				t.Fatalf("%s/%d: sample %d is %g, want %g", u.Name, subtype, n, steps[n], want)
			}
		}
	})
}

// bySteps is a filter that processes through its Stepper.
type bySteps struct {
	Filter
	stepper Stepper
}

func (f bySteps) Process(block []vec.F) {
	for i, x := range block {
		block[i] = f.stepper.Step(x)
	}
}

func TestResetForgetsTheLastVoice(t *testing.T) {
	eachSubtype(func(u *Unit, subtype int) {
		ctx, f := dsp.NewContext(outputRate, 1), u.New(subtype)
		first := drive(f, ctx, 1280, dsp.BlockSize2x, noise(), sweep)
		f.Reset(lastLane)
		for n, y := range drive(f, ctx, 1280, dsp.BlockSize2x, noise(), sweep) {
			if !measure.Near(float64(y), float64(first[n]), 1e-5) {
				t.Errorf("%s/%d: sample %d = %g, and %g from a new filter", u.Name, subtype, n, y, first[n])
				return
			}
		}
	})
}

func TestCoefficientsLagAndRamp(t *testing.T) {
	var d designCache
	c := coefficient{design: vec.Splat(3)}
	for block, want := range []float64{3, 4, 4.8, 5.44} {
		d.glide(&c)
		for range dsp.BlockSize2x {
			c.next()
		}
		if got := vec.View(&c.now)[0]; !measure.Near(float64(got), want, 1e-4) {
			t.Errorf("block %d ends at %g, want %g", block, got, want)
		}
		c.design = vec.Splat(8)
	}
}

func TestSelfOscillationFollowsTheCutoff(t *testing.T) {
	for _, c := range []struct {
		Type
		subtype      int
		resonance    float32
		ratio, cents float64
	}{
		{Lowpass12, Standard, 1, 1, 10},
		{Lowpass24, Standard, 1, 1, 5},
		{Lowpass12, Driven, 1, 1, 5},
		{OBXdLowpass12, 1, 1, 1, 5},
		{OBXdLowpass24, 3, 1.2, math.Pow(1.2*3.5/4, 0.25), 5}, // the poles of 1 + k/(1+s)⁴
		{LegacyLadder, 3, 1, 1, 50},
		{VintageLadder, 0, 1, 1, 200}, // its transistors slow down as they saturate
		{VintageLadder, 4, 1, 1, 30},
		{V2, 5, 0.55, 0.9, 50},
	} {
		for _, cutoff := range []float32{0, 12} {
			p := Probe{c.Type, c.subtype, cutoff, c.resonance, outputRate}
			tone := play(p, rate/2, impulse(1))[rate*2/5:]
			off := 1200 * math.Log2(pitch(tone)/(c.ratio*hertz(cutoff)))
			if !measure.Near(off, 0, c.cents) || measure.Peak(tone) < 0.01 {
				t.Errorf("%v: rings at level %.3f, %.1f cents off", p, measure.Peak(tone), off)
			}
		}
	}
}

func TestLaddersFallByTheirSlope(t *testing.T) {
	for _, c := range []struct {
		Type
		subtype     int
		dBPerOctave float64
	}{
		{VintageLadder, 0, 24}, {VintageLadder, 2, 24}, {VintageLadder, 4, 24},
		{DiodeLadder, 0, 6}, {DiodeLadder, 1, 12}, {DiodeLadder, 2, 18}, {DiodeLadder, 3, 24},
		{TriPole, 0, 6}, {TriPole, 4, 12}, {TriPole, 8, 18},
	} {
		p := Probe{c.Type, c.subtype, measure.Semitones(100), 0, outputRate}
		if gains := Response(p, []float32{1000, 2000}); !measure.Near(float64(gains[0]-gains[1]), c.dBPerOctave, 0.5) {
			t.Errorf("%v: falls %.1f dB an octave, want %g", p, gains[0]-gains[1], c.dBPerOctave)
		}
	}
}

func TestSampleHoldHoldsForAPeriod(t *testing.T) {
	out := play(Probe{SampleHold, 0, measure.Semitones(1000.3), 0, outputRate}, rate/10, noise())
	if first := dsp.SoftClip(noise()(0)); !measure.Near(float64(out[50]), float64(first), 1e-6) {
		t.Errorf("holds %g, want the first sample, %g", out[50], first)
	}
	if steps := len(slices.Compact(out)); steps != 101 {
		t.Errorf("%d steps in a tenth of a second, want 101", steps)
	}
}

func TestOBXdFollowsTheTuning(t *testing.T) {
	ctx, fifth := dsp.NewContext(outputRate, 1), new(dsp.PitchTable)
	for i := range fifth.Ratios {
		fifth.Ratios[i] = 1.5 * dsp.Semitones(float32(i-256))
	}
	f := Lookup(OBXdLowpass12).New(1)
	for _, c := range []struct {
		tuning *dsp.PitchTable
		hz     float64
	}{{nil, 440}, {fifth, 660}, {nil, 440}} {
		ctx.Tuning = c.tuning
		tone := drive(f, ctx, rate/4, dsp.BlockSize2x, impulse(1), func(int) Settings { return Settings{Resonance: one} })
		if got := pitch(tone[rate/8:]); !measure.Near(got, c.hz, 1) {
			t.Errorf("rings at %.1f Hz, want %g", got, c.hz)
		}
	}
}

// The comb reads ahead and has two ways to do so; its twin here does neither.
func TestCombMatchesAPlainDelayLine(t *testing.T) {
	const samples = 3 * 4096
	settings := func(block int) Settings {
		return Settings{vec.Splat([]float32{-50, 20, 60, 40}[block/48]), vec.Splat(0.9)}
	}
	ctx, in := dsp.NewContext(outputRate, 1), noise()
	got := drive(Lookup(CombPositive).New(1), ctx, samples, dsp.BlockSize2x, noise(), settings)

	var d designCache
	var delay coefficient
	written := make([]float32, 4096, 4096+samples)
	for n := range samples {
		if n%dsp.BlockSize2x == 0 {
			s := settings(n / dsp.BlockSize2x)
			delay.design = clamp(invert(cutoffTurns(ctx, s.Cutoff)), 12, 4084)
			delay.now = delay.target
			d.glide(&delay)
		}
		now := vec.MulAdd(vec.Splat(float32(n%dsp.BlockSize2x+1)), delay.step, delay.now)
		phases := int(math.RoundToEven(256 * float64(vec.View(&now)[0])))
		var want float32
		for tap, weight := range dsp.NarrowSinc()[255-phases%256][:dsp.SincTaps] {
			want += weight * written[len(written)-phases/256-6+tap]
		}
		written = append(written, dsp.SoftClip(in(n)+0.9*want))
		if !measure.Near(float64(got[n]), float64(want), 1e-5) {
			t.Fatalf("sample %d = %g, want %g", n, got[n], want)
		}
	}
}

func TestABatchGivesWhatItsFiltersGiveAlone(t *testing.T) {
	ctx, random, batches := dsp.NewContext(outputRate, 1), dsp.NewRand(1), 0
	eachSubtype(func(u *Unit, subtype int) {
		batcher, ok := u.New(subtype).(Batcher)
		if !ok {
			return
		}
		batches++
		var batch, alone [MaxBatch]Filter
		for n := range batch {
			batch[n], alone[n] = u.New(subtype), u.New(subtype)
		}
		for size := MaxBatch; size > 0; size-- {
			var got, want [MaxBatch][]vec.F
			for n := range size {
				got[n] = make([]vec.F, dsp.BlockSize2x)
				for i := range vec.Samples(got[n]) {
					vec.Samples(got[n])[i] = random.Bipolar()
				}
				want[n] = slices.Clone(got[n])
				s := Settings{vec.Splat(40 * random.Bipolar()), vec.Splat(random.Unipolar())}
				batch[n].Design(ctx, &s)
				alone[n].Design(ctx, &s)
				alone[n].Process(want[n])
			}
			batcher.ProcessBatch(batch[:size], got[:size])
			for n := range size {
				if !slices.Equal(vec.Samples(got[n]), vec.Samples(want[n])) {
					t.Errorf("%s/%d: filter %d of %d differs", u.Name, subtype, n, size)
				}
			}
		}
	})
	if batches == 0 {
		t.Error("no filter runs in batches")
	}
}

func benchmark(b *testing.B, f Filter, perCall int) {
	defer vec.FlushSubnormals().Restore()
	ctx, in := dsp.NewContext(outputRate, 1), noise()
	buffers := make([]vec.F, 2*dsp.BlockSize2x)
	source, block := buffers[:dsp.BlockSize2x], buffers[dsp.BlockSize2x:]
	for i := range source {
		source[i] = vec.Splat(in(i))
	}
	s := &Settings{Resonance: half}
	for n := range b.N {
		s.Cutoff = vec.Splat(float32(n % 16))
		copy(block, source)
		f.Design(ctx, s)
		for i := 0; i < len(block); i += perCall {
			f.Process(block[i : i+perCall])
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(block)*vec.Lanes), "ns/voice-sample")
}

// BenchmarkFilters times a block of every kernel with all lanes sounding and the cutoff moving.
func BenchmarkFilters(b *testing.B) {
	for _, p := range []struct {
		Type
		subtype int
	}{
		{Lowpass12, Standard}, {Lowpass24, Standard}, {Lowpass12, Driven}, {Lowpass24, Driven}, {Lowpass12, Clean}, {Lowpass24, Clean},
		{LegacyLadder, 3}, {VintageLadder, 0}, {VintageLadder, 2}, {VintageLadder, 4}, {K35Lowpass, 1}, {DiodeLadder, 3},
		{OBXdLowpass12, 0}, {OBXdLowpass24, 3}, {CutoffWarpLowpass, 0}, {ResonanceWarpLowpass, 3}, {FastSVF, 0}, {TriPole, 0},
		{V2, 0}, {V2, 5}, {CombPositive, 0}, {SampleHold, 0},
	} {
		u := Lookup(p.Type)
		b.Run(fmt.Sprintf("block/%s-%d", u.Name, p.subtype), func(b *testing.B) { benchmark(b, u.New(p.subtype), dsp.BlockSize2x) })
		b.Run(fmt.Sprintf("sample/%s-%d", u.Name, p.subtype), func(b *testing.B) { benchmark(b, u.New(p.subtype), 1) })
	}
}
