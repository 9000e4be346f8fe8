package osc

import (
	"math"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/internal/testkit/measure"
)

// Small amounts are swept and large ones stepped. Both must give the recursion.
func TestFeedbackSineFollowsItsRecursion(t *testing.T) {
	for _, radians := range []float64{0.01, 0.3, 0.54, 0.8, -0.1, -0.27, -0.4} {
		for _, averaged := range []bool{false, true} {
			var phases, amounts dsp.Block2x
			fillPhases(&phases, 0xf0000000, phasePerTurn/200)
			fill(&amounts, float32(radians/(2*math.Pi)))
			got, last, before := phases, -0.3, -0.35
			feedbackSine(&got, &amounts, averaged, float32(last), float32(before))
			for n, phase := range phases {
				y := last
				if averaged {
					y = (last + before) / 2
				}
				shift := radians * y
				if radians < 0 {
					shift *= -y
				}
				last, before = math.Sin(2*math.Pi*float64(phase)+shift), last
				if !measure.Near(float64(got[n]), last, 3e-6) {
					t.Fatalf("%g radians, averaged %v: sample %d is %g, want %g", radians, averaged, n, got[n], last)
				}
			}
		}
	}
}
