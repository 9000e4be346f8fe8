package dsp

import (
	"math"
	"testing"
)

func TestDecimatingGivesWhatThePlainTwinGives(t *testing.T) {
	for _, design := range []*HalfBandDesign{Steep6, Soft3} {
		var fast, plain HalfBand
		plain.prepare(design.B, design.A)
		for _, count := range []int{32, 8, 13, 64, 3} {
			left, right := randomSamples(uint64(count), 2*count), randomSamples(uint64(count+1), 2*count)
			wantLeft, wantRight := make([]float32, count), make([]float32, count)
			plain.downGeneric(wantLeft, wantRight, left, right)
			fast.Down(design, left[:count], right[:count], left, right)
			for k := range count {
				if !(math.Abs(float64(left[k]-wantLeft[k]))+math.Abs(float64(right[k]-wantRight[k])) < 2e-6) {
					t.Fatalf("%d sections, sample %d of %d: %g, %g; want %g, %g", len(design.A), k, count, left[k], right[k], wantLeft[k], wantRight[k])
				}
			}
		}
	}
}
