package osc

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

var feedbackControl = param.SignedPercent("Feedback", 0).Extending(4, 0).
	Deforming(0, param.Variants("Feedback Mode", "Surge", "Vintage FM"))

// readFeedback returns a Feedback control's amount in turns, and whether it takes the mean of the
// last two outputs ("Vintage FM") instead of the last.
func readFeedback(in *Input, control int) (turns float32, averaged bool) {
	return dsp.Clamp(in.Scaled(control, 4), -1e3, 1e3) * (0.5 / math.Pi), in.Deform(control) == 1
}

// feedbackSine replaces phases, in turns, with a sine that modulates its own phase: an amount B adds
// B·y, or |B|·y² when it is negative. y1 and y2 are the last output and the one before.
func feedbackSine(b, amounts *dsp.Block2x, averaged bool, y1, y2 float32) (float32, float32) {
	// An error in y comes back times the loop's gain at most, and y² doubles that. The amounts only rise or fall.
	first, final := amounts[0], amounts[blockSize-1]
	gain := 2 * math.Pi * max(first, final, -2*first, -2*final)
	if vec.Lanes >= 8 && gain < mostSweptGain {
		sweepFeedbackSine(b, amounts, averaged, y1, y2, gain)
		return b[blockSize-1], b[blockSize-2]
	}
	return stepFeedbackSine(b, amounts, averaged, y1, y2)
}

// mostSweptGain needs 23 sweeps, which take about as long as the steps.
const mostSweptGain = 0.55

// sweepFeedbackSine finds all the samples at once, where stepFeedbackSine waits for each. It guesses
// silence, and computes the block from its guess again and again, until the error is under −120 dB.
func sweepFeedbackSine(b, amounts *dsp.Block2x, averaged bool, y1, y2, gain float32) {
	var guess blockVectors
	var zero vec.F
	isFirst, rotation := laneRotation()
	for bound := float32(1); bound > 1e-6; bound *= gain {
		oneBack, twoBack := vec.Splat(y1), vec.Splat(y2) // their first lanes go before the next vector
		for i := range guess {
			rotated := vec.Permute(guess[i], rotation)
			y := vec.Select(isFirst, oneBack, rotated)
			oneBack = rotated
			if averaged {
				rotated = vec.Permute(y, rotation)
				y, twoBack = vec.Mul(vec.Add(y, vec.Select(isFirst, twoBack, rotated)), vec.Splat(0.5)), rotated
			}
			amount := vectors(amounts)[i]
			amount = vec.Sub(vec.Max(amount, zero), vec.Mul(vec.Min(amount, zero), y))
			guess[i] = vec.SinTurns(vec.MulAdd(amount, y, vectors(b)[i]))
		}
	}
	*vectors(b) = guess
}

func stepFeedbackSine(b, amounts *dsp.Block2x, averaged bool, y1, y2 float32) (float32, float32) {
	vec.Done()
	last, before := float64(y1), float64(y2)
	for i := range b {
		x, amount, y := float64(b[i]), float64(amounts[i]), last
		if averaged {
			y = 0.5*last + 0.5*before
		}
		if amount < 0 {
			amount *= -y
		}
		x += amount * y
		// Each sample waits for the last, so the polynomial is arranged for the shortest chain.
		x -= math.RoundToEven(x)
		w := x * x
		w2 := w * w
		low, middle, high := sine1+sine3*w, sine5+sine7*w, sine9+sine11*w
		last, before = low*x+(middle+high*w2)*(w2*x), last
		b[i] = float32(last)
	}
	return float32(last), float32(before)
}
