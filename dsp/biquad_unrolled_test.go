//go:build amd64

package dsp

import (
	"math"
	"slices"
	"testing"
)

func TestTheUnrolledBiquadFollowsTheRecursion(t *testing.T) {
	if !unrollingPays() {
		t.Skip("this CPU has no AVX2")
	}
	for _, d := range []Design{Lowpass(0.002, 8), Highpass(0.0005, 0.7), Allpass(2, 1), OpenLowpass(3, 0.5)} {
		var u unrolledBiquad
		var plain Biquad
		var stereoState [2][2]float64
		var monoState [2]float64
		u.design(d)
		plain.Snap(d)
		for spans := range 9 {
			n := spans * unrolledSpan
			in := [2][]float32{randomSamples(uint64(spans), n+3), randomSamples(uint64(spans+20), n+3)}
			out, mono := [2][]float32{slices.Clone(in[0]), slices.Clone(in[1])}, slices.Clone(in[0])
			u.processStereo(&stereoState, out[0], out[1])
			u.process(&monoState, mono)
			if !slices.Equal(mono, out[0]) {
				t.Fatalf("%+v: one channel alone differs from the left of two", d)
			}
			for side := range in {
				for k, x := range in[side] {
					want := float64(x) // what is left over must be left alone
					if k < n {
						want = plain.Step(side, want)
					}
					if !(math.Abs(float64(out[side][k])-want) < 2e-6) {
						t.Fatalf("%+v: sample %d of side %d is %g, want %g", d, k, side, out[side][k], want)
					}
				}
			}
		}
	}
}
