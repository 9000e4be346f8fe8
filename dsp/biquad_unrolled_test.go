//go:build goexperiment.simd && amd64.v3 && !amd64.v4

package dsp

import (
	"slices"
	"testing"
)

func TestTheBiquadsAssemblyGivesItsTwinsBits(t *testing.T) {
	for _, d := range []Design{Lowpass(0.002, 8), Highpass(0.0005, 0.7), Allpass(2, 1), OpenLowpass(3, 0.5)} {
		var u unrolledBiquad
		var fastState, plainState [2]float64
		u.design(d)
		for spans := range 9 {
			fast := randomSamples(uint64(spans), spans*unrolledSpan+3) // the rest must be left alone
			plain := slices.Clone(fast)
			unrolledAVX2(&u, &fastState, fast)
			u.processGeneric(&plainState, plain)
			if !slices.Equal(fast, plain) || fastState != plainState {
				t.Fatalf("%+v: %d spans differ", d, spans)
			}
		}
	}
}
