package dsp

import "github.com/surgego/surgego/dsp/vec"

// OJD is an overdrive pedal's lopsided curve: straight from −0.3 to 0.9, then parabolas that
// level off at (−1.7, −1) and (1.1, 1).
func OJD(x vec.F) vec.F {
	var zero vec.F
	x = vec.Clamp(x, vec.Splat(-1.7), vec.Splat(1.1))
	below := vec.Min(vec.Add(x, vec.Splat(0.3)), zero)
	above := vec.Max(vec.Sub(x, vec.Splat(0.9)), zero)
	x = vec.MulAdd(vec.Mul(below, below), vec.Splat(1/2.8), x)
	return vec.MulAdd(vec.Mul(above, above), vec.Splat(-1/0.4), x)
}

var (
	tanhLow, tanhHigh, tanhUnit = vec.Splat(-5), vec.Splat(5), vec.Splat(135135)
	tanhTop                     = [...]vec.F{vec.Splat(17325), vec.Splat(378)}
	tanhBottom                  = [...]vec.F{vec.Splat(62370), vec.Splat(3150), vec.Splat(28)}
)

// Tanh is the 7/6 Padé approximant of tanh x, with x clamped to ±5.
func Tanh(x vec.F) vec.F {
	x = vec.Clamp(x, tanhLow, tanhHigh)
	w := vec.Mul(x, x)
	w2 := vec.Mul(w, w)
	top := vec.MulAdd(w2, vec.Add(w, tanhTop[1]), vec.MulAdd(w, tanhTop[0], tanhUnit))
	bottom := vec.MulAdd(w2, vec.MulAdd(w, tanhBottom[2], tanhBottom[1]), vec.MulAdd(w, tanhBottom[0], tanhUnit))
	return vec.Div(vec.Mul(x, top), bottom)
}
