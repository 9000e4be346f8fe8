package osc

import (
	"math"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/internal/testkit/measure"
)

func TestAFallingStringFindsAllTenCyclesOfItsPluck(t *testing.T) {
	const period, cycles = 400, 10
	r := newRig(String).set(stringExciter, sineExciter).set(stringStiffness, -0.1).deform(stringLevel, stringAt1x|sincRead)
	r.deform(stringStiffness, keytrackedStiffness)
	r.Pitch, r.Retrigger = float32(69+measure.Cents(440, testRate2x/period)/100), true
	r.osc.Start(&r.Input)
	o := r.osc.(*stringPair)
	if o.early.to == 0 {
		t.Fatal("the whole pluck was made at the start")
	}
	first, step := o.early.from, float64(o.exciter.steps[0])/phasePerTurn
	var filter dsp.Biquad
	filter.Snap(dsp.Lowpass(dsp.Omega(r.Pitch-4, testRate2x), 0.707))

	r.Pitch -= 30
	r.resume(4 * blockSize)
	if count := lineLength - first; !measure.Near(float64(count), period*cycles, 1) {
		t.Fatalf("the pluck has %d samples", count)
	}
	for n, got := range o.lines[0][first:lineLength] {
		want := filter.Step(0, 0.707*math.Sin(2*math.Pi*step*float64(n)))
		if !measure.Near(float64(got), want, 1e-3) {
			t.Fatalf("sample %d of the pluck is %g, want %g", n, got, want)
		}
	}
}
