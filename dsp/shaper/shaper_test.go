package shaper

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/internal/testkit/measure"
)

// shape runs a new shaper in calls of so many samples, and returns its last lane. With restart,
// every block of the voices' size begins with one.
func shape(t Type, in []float32, gain float32, perCall int, restart bool) []float32 {
	s, drive := Lookup(t).New(), slices.Repeat([]vec.F{vec.Splat(gain)}, perCall)
	block, out := make([]vec.F, len(in)), make([]float32, len(in))
	for i, x := range in {
		block[i] = vec.Splat(x)
	}
	for i := 0; i < len(in); i += perCall {
		s.Process(block[i:i+perCall], drive, restart && i%dsp.BlockSize2x == 0)
	}
	for i := range block {
		out[i] = vec.View(&block[i])[vec.Lanes-1]
	}
	return out
}

func clip(x float64) float64 { return min(max(x, -1), 1) }

// through returns the odd curve through the origin and the points x₁, y₁, x₂, y₂ …, and 0 beyond.
func through(points ...float64) func(float64) float64 {
	return func(u float64) float64 {
		var x, y float64
		for p := range slices.Chunk(points, 2) {
			if math.Abs(u) < p[0] {
				return math.Copysign(1, u) * (y + (p[1]-y)*(math.Abs(u)-x)/(p[0]-x))
			}
			x, y = p[0], p[1]
		}
		return 0
	}
}

func TestCurves(t *testing.T) {
	skewed := func(v float64) float64 { return (math.Exp(v) - math.Exp(-1.2*v)) / (math.Exp(v) + math.Exp(-v)) }
	soft := func(u float64) float64 { return clip(u * (27 + u*u) / (27 + 9*u*u)) }
	chebyshev := func(n, u float64) float64 { return math.Cos(n * math.Acos(soft(0.66*u))) }
	wave := func(cycles, u float64) float64 { return math.Sin(cycles * math.Pi * clip(u)) }
	for kind, want := range map[Type]func(u float64) float64{
		Soft:             soft,
		Hard:             clip,
		Medium:           func(u float64) float64 { return clip(u) * (2 - math.Abs(clip(u))) },
		Asymmetric:       func(u float64) float64 { return skewed(u+0.5) - skewed(0.5) },
		SoftSingleFold:   func(u float64) float64 { return u / (0.4 + 0.7*u*u) },
		SingleFold:       through(0.7, -1, 10, 1),
		DoubleFold:       through(0.3, 1, 1, -1, 3, 0.9, 10, 1),
		FullWave:         func(u float64) float64 { return math.Abs(clip(u)) },
		HalfWavePositive: func(u float64) float64 { return max(clip(u), 0) },
		HalfWaveNegative: func(u float64) float64 { return min(clip(u), 0) },
		Additive13:       func(u float64) float64 { return (chebyshev(1, u) + chebyshev(3, u)) / 2 },
		Additive15:       func(u float64) float64 { return (chebyshev(1, u) + chebyshev(5, u)) / 2 },
		SinPlusX:         func(u float64) float64 { return clip(u) - wave(1, u) },
		Sin7xPlusX:       func(u float64) float64 { return clip(u) + (1-math.Abs(clip(u)))*wave(7, u) },
		Cycle10:          func(u float64) float64 { return wave(10, u) },
		Cycle2Bound:      func(u float64) float64 { return (1 - math.Abs(clip(u))) * wave(2, u) },
		OJD: func(u float64) float64 {
			u = min(max(u, -1.7), 1.1)
			switch {
			case u < -0.3:
				return u + (u+0.3)*(u+0.3)/2.8
			case u > 0.9:
				return u - (u-0.9)*(u-0.9)/0.4
			}
			return u
		},
	} {
		tolerance := 5e-4
		if kind == Additive13 || kind == Additive15 {
			tolerance = 13 * 1.5 * 0x1p-12 // the steeper one's slope times the error of an estimated division
		}
		for x := float32(-6); x < 6; x += 0.0371 {
			// Held still, an anti-aliased curve is the curve itself.
			if got := shape(kind, []float32{x, x}, 2, 2, false)[1]; !measure.Near(float64(got), want(2*float64(x)), tolerance) {
				t.Fatalf("%s(2·%g) = %g, want %g", Lookup(kind).Name, x, got, want(2*float64(x)))
			}
		}
	}
}

func TestSinglePoints(t *testing.T) {
	for _, c := range []struct {
		Type
		x, drive, want float32
	}{
		{Sine, 0.5, 1, math.Sqrt2 / 2}, {Sine, -1, 1, -1}, {Sine, 3, 1, 0.01227}, {Sine, -3, 1, 0},
		{Digital, 0, 1, -1.0 / 32}, {Digital, 0.3, 4, 0.375}, {Digital, 5.01, 1, 5.03125},
		{Asymmetric, -100, 1, -22.686}, {WestCoastFold, 0.598659866, 1, 0.625550663}, {AdditiveSquare3, 9, 1, 0.9},
		// A DC blocker passes its first sample whole.
		{Fuzz, -1, 1, -0.990505}, {Fuzz, 0, 1, 0.0113}, {FuzzSoftClip, 4, 1, 0.939242}, {HeavyFuzz, 1, 1, 0.817727},
		{FuzzCenter, 0, 1, 0.392422}, {FuzzSoftEdge, 4, 1, 0.716701}, {AdditiveSaw3, 9, 1, 0.9},
	} {
		if got := shape(c.Type, []float32{c.x}, c.drive, 1, c.Type == WestCoastFold)[0]; !measure.Near(float64(got/max(1, -c.want)), float64(c.want/max(1, -c.want)), 2e-5) {
			t.Errorf("%s(%g) at drive %g = %g, want %g", Lookup(c.Type).Name, c.x, c.drive, got, c.want)
		}
	}
}

const length = 4096

func tone(cycles int, level float64) []float32 {
	samples := make([]float32, 2*length)
	for n := range samples {
		samples[n] = float32(level * math.Sin(2*math.Pi*float64(cycles*n)/length))
	}
	return samples
}

// amplitude returns that of the partial with so many cycles in the last length samples.
func amplitude(samples []float32, cycles int) float64 {
	var sum complex128
	turn := cmplx.Rect(1, 2*math.Pi*float64(cycles)/length)
	for _, y := range samples[len(samples)-length:] {
		sum = sum*turn + complex(float64(y), 0)
	}
	return 2 * cmplx.Abs(sum) / length
}

func TestSoftHarmonicsMakeOneHarmonic(t *testing.T) {
	const cycles, drive = 50, 0.01
	for kind := SoftHarmonic2; kind <= SoftHarmonic5; kind++ {
		out := shape(kind, tone(cycles, 1), drive, dsp.BlockSize2x, false)
		for harmonic := 1; harmonic <= 6; harmonic++ {
			want := 0.0
			if harmonic == int(kind-SoftHarmonic2)+2 {
				want = 1
			}
			if got := amplitude(out, harmonic*cycles) / drive; !measure.Near(got, want, 0.005) {
				t.Errorf("%s: harmonic %d = %.4f, want %g", Lookup(kind).Name, harmonic, got, want)
			}
		}
	}
}

// The aliases that matter fall below a quarter of the rate: the engine removes what is above.
func TestAntialiasingLowersAliases(t *testing.T) {
	const cycles = 151
	for kind, level := range map[Type]float64{FullWave: 1, HalfWavePositive: 1, SingleFold: 3, DoubleFold: 2, WestCoastFold: 1} {
		in := tone(cycles, level)
		aliases := func(out []float32) (power float64) {
			for harmonic := 14; harmonic < 100; harmonic++ {
				if at := harmonic * cycles % length; min(at, length-at) < length/5 {
					power += math.Pow(amplitude(out, at), 2)
				}
			}
			return power
		}
		var held []float32 // each sample twice, so that the second shows the bare curve
		for _, x := range in {
			held = append(held, x, x)
		}
		held, bare := shape(kind, held, 1, 2, false), make([]float32, len(in))
		for n := range bare {
			bare[n] = held[2*n+1]
		}
		if gain := 10 * math.Log10(aliases(bare)/aliases(shape(kind, in, 1, dsp.BlockSize2x, false))); !(gain > 12) {
			t.Errorf("%s: anti-aliasing lowers the aliases by %.1f dB, want 12", Lookup(kind).Name, gain)
		}
	}
}

func TestRestartTakesNoDifference(t *testing.T) {
	step := append(make([]float32, dsp.BlockSize2x), slices.Repeat([]float32{0.5}, dsp.BlockSize2x)...)
	for _, c := range []struct {
		Type
		restart bool
		want    float64
	}{{FullWave, false, 0.25}, {FullWave, true, 0.5}, {Additive14, true, 0}} {
		if got := shape(c.Type, step, 1, dsp.BlockSize2x, c.restart)[dsp.BlockSize2x]; !measure.Near(float64(got), c.want, 1e-6) {
			t.Errorf("%s, restart %v: the step gives %g, want %g", Lookup(c.Type).Name, c.restart, got, c.want)
		}
	}
}

func TestBlocksAndSingleSamplesAgree(t *testing.T) {
	in := tone(37, 1.5)[:256]
	for kind := Soft; kind <= SoftSingleFold; kind++ {
		if !slices.Equal(shape(kind, in, 2, dsp.BlockSize2x, true), shape(kind, in, 2, 1, true)) {
			t.Errorf("%s: outputs differ", Lookup(kind).Name)
		}
		stepper := StepperOf(Lookup(kind).New())
		for n, want := range shape(kind, in, 2, dsp.BlockSize2x, true) {
			got := stepper.Step(vec.Splat(in[n]), vec.Splat(2), n%dsp.BlockSize2x == 0)
			if vec.View(&got)[0] != want {
				t.Fatalf("%s: step %d gives %g, want %g", Lookup(kind).Name, n, vec.View(&got)[0], want)
			}
		}
	}
}

func BenchmarkShapers(b *testing.B) {
	for _, kind := range []Type{Soft, Asymmetric, Sine, Digital, SoftHarmonic3, FullWave, WestCoastFold, Fuzz, Cycle7, OJD} {
		b.Run(Lookup(kind).Name, func(b *testing.B) {
			s, in := Lookup(kind).New(), tone(64, 1)
			block, drive := make([]vec.F, dsp.BlockSize2x), slices.Repeat([]vec.F{vec.Splat(2)}, dsp.BlockSize2x)
			for range b.N {
				for i := range block {
					block[i] = vec.Splat(in[i])
				}
				s.Process(block, drive, true)
			}
		})
	}
}
