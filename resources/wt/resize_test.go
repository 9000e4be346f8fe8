package wt

import (
	"math"
	"testing"

	"github.com/surgego/surgego/dsp/wavetable"
)

func TestResizingKeepsTheHarmonicsThatFit(t *testing.T) {
	const from, high = 1024, 200 // the high harmonic fits 2048 samples, and not 256
	wave := func(phase, highLevel float64) float64 {
		return 0.5*math.Sin(2*math.Pi*3*phase+1) + highLevel*math.Cos(2*math.Pi*high*phase)
	}
	samples := make([]float32, 2*from)
	for i := range from {
		samples[from+i] = float32(wave(float64(i)/from, 0.25))
	}
	table, _ := wavetable.New(from, samples, 0)
	for size, highLevel := range map[int]float64{2048: 0.25, 256: 0} {
		resized, err := (&Wavetable{Table: table}).Resized(size)
		if err != nil || resized.Table.Frames() != 2 {
			t.Fatalf("at %d samples: %v", size, err)
		}
		for i, x := range resized.Table.Frame(1) {
			if want := wave(float64(i)/float64(size), highLevel); !(math.Abs(float64(x)-want) < 1e-5) {
				t.Fatalf("sample %d of %d is %g, want %g", i, size, x, want)
			}
		}
	}
}
