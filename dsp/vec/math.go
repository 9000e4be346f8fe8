package vec

import "math"

// Clamp clamps x to lo…hi.
func Clamp(x, lo, hi F) F { return Min(Max(x, lo), hi) }

// Lerp returns a + t·(b − a).
func Lerp(a, b, t F) F { return MulAdd(t, Sub(b, a), a) }

// Exp2 returns 2^x for x clamped to ±126, to a relative error of 2e-7.
func Exp2(x F) F {
	x = Clamp(x, Splat(-126), Splat(126))
	whole := Round(x)
	// Taylor series of e^t, |t| ≤ ln(2)/2.
	t := Mul(Sub(x, whole), Splat(math.Ln2))
	p := MulAdd(t, Splat(1.0/5040), Splat(1.0/720))
	p = MulAdd(p, t, Splat(1.0/120))
	p = MulAdd(p, t, Splat(1.0/24))
	p = MulAdd(p, t, Splat(1.0/6))
	p = MulAdd(p, t, Splat(0.5))
	p = MulAdd(p, t, Splat(1))
	p = MulAdd(p, t, Splat(1))
	return FromBits(AddInt(Bits(p), ShiftLeft(ToInt(whole), 23)))
}

// Log2 returns log₂ x for normal x > 0, within 2e-7 plus the rounding of the result.
func Log2(x F) F {
	// x = m·2^e with m in √½…√2; then ln m = 2·atanh(s), s = (m−1)/(m+1).
	const sqrtHalfBits = 0x3f3504f3
	e := ShiftRight(SubInt(Bits(x), SplatInt(sqrtHalfBits)), 23)
	m := FromBits(SubInt(Bits(x), ShiftLeft(e, 23)))
	one := Splat(1)
	s := Div(Sub(m, one), Add(m, one))
	w := Mul(s, s)
	p := MulAdd(w, Splat(1.0/9), Splat(1.0/7))
	p = MulAdd(p, w, Splat(1.0/5))
	p = MulAdd(p, w, Splat(1.0/3))
	p = MulAdd(p, w, one)
	return MulAdd(Mul(p, s), Splat(2/math.Ln2), ToFloat(e))
}

// Reading a constant from memory costs a loop less than a Splat.
var (
	plusHalf, minusHalf, twoPi  = Splat(0.5), Splat(-0.5), Splat(2 * math.Pi)
	sine3, sine5, sine7         = Splat(-1.0 / 6), Splat(1.0 / 120), Splat(-1.0 / 5040)
	sine9, sine11               = Splat(1.0 / 362880), Splat(-1.0 / 39916800)
	clipLow, clipHigh, clipCube = Splat(-1.5), Splat(1.5), Splat(-4.0 / 27)
)

// SinTurns returns sin(2π·turns), within 3e-7 for the angle as given.
func SinTurns(turns F) F { return SinHalfTurn(Sub(turns, Round(turns))) }

// SinHalfTurn is SinTurns for turns from −¾ to ¾.
func SinHalfTurn(turns F) F {
	// Fold into the quarter turns around 0, where the Taylor series converges fast.
	x := Mul(Max(Min(turns, Sub(plusHalf, turns)), Sub(minusHalf, turns)), twoPi)
	// Estrin's scheme: its terms do not wait for each other.
	w := Mul(x, x)
	w2 := Mul(w, w)
	p := MulAdd(MulAdd(w2, sine11, MulAdd(w, sine9, sine7)), w2, MulAdd(w, sine5, sine3))
	return MulAdd(p, Mul(w, x), x)
}

// CosTurns returns cos(2π·turns).
func CosTurns(turns F) F { return SinTurns(Add(turns, Splat(0.25))) }

// SoftClip returns u − (4/27)·u³ with u = clamp(x, ±1.5), which levels off at ±1.
func SoftClip(x F) F {
	u := Clamp(x, clipLow, clipHigh)
	return MulAdd(Mul(u, u), Mul(u, clipCube), u)
}
