package dsp

import (
	"math"
	"math/rand/v2"
	"testing"
)

func dotProduct(row *[16]float32, signal []float32) (sum float64) {
	for i, tap := range row {
		sum += float64(tap) * float64(signal[i])
	}
	return sum
}

func TestASteadyReadIsAConvolution(t *testing.T) {
	signal, row := randomSamples(1, 96), WideSinc()[77]
	for _, lastTap := range []float32{0, 0.25} {
		row[SincTaps] = lastTap
		var out Block2x
		ReadSteady(out[:], signal, 37, &row)
		for k, got := range out[:37] {
			if want := dotProduct(&row, signal[k:]); !(math.Abs(float64(got)-want) < 1e-6) {
				t.Fatalf("sample %d is %g, want %g", k, got, want)
			}
		}
	}
}

func TestAMovingReadStaysWithinItsSignalAndTable(t *testing.T) {
	signal, table, random := randomSamples(2, 500), WideSinc(), rand.New(rand.NewPCG(1, 2))
	var starts, rows [BlockSize2x]int32
	for k := range starts {
		starts[k], rows[k] = random.Int32N(485), random.Int32N(SincPhases+1)
	}
	starts[3], starts[20], rows[5], rows[40] = -1, 485, math.MinInt32, SincPhases+1 // as a NaN may give
	var out, twin Block2x
	table.ReadMoving(out[:], signal, starts[:], rows[:], SincTaps)
	table.readMovingGeneric(twin[:], signal[:485], starts[:], rows[:], SincTaps)
	for k := range out {
		want := dotProduct(&table[min(uint32(rows[k]), SincPhases)], signal[min(uint32(starts[k]), 484):])
		if !(math.Abs(float64(out[k])-want)+math.Abs(float64(twin[k])-want) < 2e-6) {
			t.Errorf("sample %d is %g, and %g by the twin; want %g", k, out[k], twin[k], want)
		}
	}
}
