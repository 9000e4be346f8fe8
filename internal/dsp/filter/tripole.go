package filter

import (
	"math"

	"github.com/surgego/surgego/internal/dsp"
	"github.com/surgego/surgego/internal/dsp/vec"
)

var triPoleUnit = declare(TriPole, "MULTI Tri-pole", triPoleSubtypes(), func(subtype int) Filter {
	return &triPole{outerHigh: subtype&2 != 0, middleHigh: subtype&1 != 0, tap: subtype / 4}
})

func triPoleSubtypes() (names []string) {
	for _, tap := range []string{"First", "Second", "Third"} {
		for _, stages := range []string{"Low -> Low -> Low", "Low -> High -> Low", "High -> Low -> High", "High -> High -> High"} {
			names = append(names, stages+", "+tap)
		}
	}
	return names
}

// triPole models Ian Fritz's Threeler: three saturating one-poles, each a low- or a high-pass,
// with a clipping amplifier before the third and its output fed back to the first. Each sample
// takes three Newton passes over the loop, and in each pass one Newton step in every stage.
type triPole struct {
	designer
	stages [3]triStage
	k      coefficient
	// The fed-back signal of the last sample and of the one before it.
	fed, fedEarlier       vec.F
	outerHigh, middleHigh bool
	tap                   int
}

// triStage is a one-pole whose output y solves y + b·σ(y) = w, where w holds its input and its past.
type triStage struct {
	b, guess coefficient // guess = 1/(1 + b) solves the linear case
	in, out  vec.F       // of the last sample
}

// The stages are mismatched, like real parts: in tuning, and in where σ bends.
var (
	triDetune    = [3]float32{0.998, 1.0012, 1}
	triInputKnee = [3]vec.F{vec.Splat(0.88), vec.Splat(0.9), vec.Splat(0.95)}
	triStateKnee = [3]vec.F{one, vec.Splat(0.97), vec.Splat(1.025)}
)

func (t *triPole) Reset(lane int) {
	for i := range t.stages {
		t.restart(lane, &t.stages[i].in, &t.stages[i].out, &t.fed, &t.fedEarlier)
	}
}

func (t *triPole) Design(ctx *dsp.Context, s *Settings) {
	st := &t.stages
	if t.changed(ctx, s) {
		b := expm1(scale(heldTurns(ctx, s.Cutoff), 2*math.Pi))
		for i := range st {
			st[i].b.design = scale(b, triDetune[i])
			st[i].guess.design = invert(vec.Add(one, st[i].b.design))
		}
		const log2Of1760 = 10.78135971352466
		t.k.design = vec.Sub(minusOne, vec.Exp2(scale(clampUnit(s.Resonance), log2Of1760)))
	}
	t.glide(&t.k, &st[0].b, &st[0].guess, &st[1].b, &st[1].guess, &st[2].b, &st[2].guess)
}

// sigmoid is σ(v) = v/√(v² + knee).
func sigmoid(v, knee vec.F) vec.F {
	return vec.Mul(v, vec.InverseSqrtEstimate(vec.MulAdd(v, v, knee)))
}

// solve returns the stage's output after one Newton step from the linear solution.
func (s *triStage) solve(w, knee vec.F) vec.F {
	y, minusB := vec.Mul(s.guess.now, w), vec.Sub(zero, s.b.now)
	bent := sigmoid(y, knee)
	miss := vec.MulAdd(minusB, bent, vec.Sub(w, y))
	return vec.Add(y, vec.Div(miss, vec.MulAdd(vec.Mul(minusB, bent), bent, vec.Add(one, s.b.now))))
}

// through returns w for a signal that enters through the stage's amplifier, and the slope of that.
func (s *triStage) through(x, knee vec.F) (w, slope vec.F) {
	bent := sigmoid(x, knee)
	return vec.MulAdd(s.b.now, bent, s.out), vec.Mul(s.b.now, vec.Sub(one, square(bent)))
}

// input returns w for a stage with one input, and its slope.
func (s *triStage) input(x, knee vec.F, high bool) (w, slope vec.F) {
	if high {
		return vec.Add(x, vec.Sub(s.out, s.in)), two
	}
	return s.through(x, knee)
}

// triClipper returns the resonance amplifier's output, and the slope that the solver assumes.
// Beyond ±0.75 both follow a rational e^(−a), which comes back towards 1 for large a; the sound
// of high resonance depends on that.
func triClipper(v vec.F) (y, slope vec.F) {
	const rate = 0.15064103
	a := vec.Abs(line(v, 10*rate, 0.222161*rate))
	w := square(a)
	odd, even := vec.Mul(a, line(w, 20, 840)), vec.MulAdd(w, vec.Add(w, vec.Splat(180)), vec.Splat(1680))
	decay := vec.Div(vec.Sub(even, odd), vec.Add(even, odd))
	linear, gain := vec.Less(vec.Abs(v), vec.Splat(0.75)), vec.Splat(0.99)
	sign := vec.Select(vec.Less(v, zero), vec.Splat(-0.099), vec.Splat(0.099))
	return vec.Select(linear, vec.Mul(gain, v), vec.Mul(sign, vec.Sub(vec.Splat(8.2), decay))),
		vec.Select(linear, gain, vec.Add(decay, vec.Splat(rate/10)))
}

func (t *triPole) Process(block []vec.F) {
	first, second, third := &t.stages[0], &t.stages[1], &t.stages[2]
	for i, x := range block {
		x = scale(x, 4)
		k, fed := t.k.take(), t.fed
		open, _ := first.input(x, triInputKnee[0], t.outerHigh)
		var y1, y2, u3, y3 vec.F
		for range 3 {
			// The feedback enters the first stage by the way that the input does not.
			w, slope1 := vec.Sub(vec.Add(open, t.fedEarlier), fed), two
			if t.outerHigh {
				w, slope1 = first.through(fed, triInputKnee[0])
				w = vec.Add(w, vec.Sub(x, first.in))
			}
			y1 = first.solve(w, triStateKnee[0])
			w, slope2 := second.input(y1, triInputKnee[1], t.middleHigh)
			y2 = second.solve(w, triStateKnee[1])
			u3, _ = triClipper(vec.Mul(y2, scale(k, 1.5)))
			u3 = scale(u3, 1/1.5)
			w, slope3 := third.input(u3, triInputKnee[2], t.outerHigh)
			y3 = third.solve(w, triStateKnee[2])
			_, slope := triClipper(vec.Mul(y2, k))
			loop := vec.Mul(vec.Mul(vec.Mul(k, slope), vec.Mul(slope1, slope2)), slope3)
			fed = vec.MulAdd(vec.Sub(y3, fed), invert(vec.Sub(one, loop)), fed)
		}
		first.in, first.out, second.in, second.out, third.in, third.out = x, y1, y1, y2, u3, y3
		t.fed, t.fedEarlier = fed, t.fed
		taps := [3]vec.F{y1, y2, fed}
		block[i] = vec.Mul(taps[t.tap], quarter)
		for j := range t.stages {
			t.stages[j].b.next()
			t.stages[j].guess.next()
		}
	}
}
