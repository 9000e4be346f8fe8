package dsp

import "math"

// Clamp clamps x to lo…hi; NaN becomes lo. It is faster than the min and max built-ins,
// which must order NaN and negative zero.
func Clamp[T float32 | float64](x, lo, hi T) T {
	if x > hi {
		return hi
	}
	if x >= lo {
		return x
	}
	return lo
}

// Abs returns |x|.
func Abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// Sqrt returns √x.
func Sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// Floor rounds down.
func Floor(x float32) float32 { return float32(math.Floor(float64(x))) }

// Lerp returns a + t·(b − a).
func Lerp(a, b, t float32) float32 { return a + t*(b-a) }

// Cube returns max(0, x)³, the gain of a level control.
func Cube(x float32) float32 {
	if x < 0 {
		return 0
	}
	return x * x * x
}

// SoftClip returns u − (4/27)·u³ with u = clamp(x, ±1.5), which levels off at ±1.
func SoftClip(x float32) float32 {
	u := Clamp(x, -1.5, 1.5)
	return u - 4.0/27*u*u*u
}

// Pan returns the gains 1 ∓ 0.75p − 0.25p², p clamped to ±2. The centre is (1, 1) and hard left
// (1.5, 0); beyond ±1 the far side inverts.
func Pan(p float32) (left, right float32) {
	p = Clamp(p, -2, 2)
	even := 1 - 0.25*p*p
	return even - 0.75*p, even + 0.75*p
}

// Exp2 returns 2^x, exact to float32 and several times faster than math.Exp2.
func Exp2(x float32) float32 { return float32(exp2(float64(x))) }

// DB returns the gain 10^(x/20).
func DB(x float32) float32 { return float32(exp2(float64(x) * (math.Ln10 / math.Ln2 / 20))) }

var wholeDecibels = tabulate512(func(i float64) float64 { return math.Pow(10, (i-384)/20) })

// CoarseDB is DB at whole decibels (−384…127) and linear between them, so up to 0.014 dB high.
// Surge uses it for most gains.
func CoarseDB(x float32) float32 { return interpolate512(wholeDecibels, Clamp(x+384, 0, 511)) }

var octaveSteps = func() (t [64]float64) {
	for i := range t {
		t[i] = math.Exp2(float64(i) / 64)
	}
	return t
}()

// exp2 splits x, clamped to ±1000, into octaves, 64ths of one and a rest t, for which three
// terms of e^t leave a relative error under 1e-10.
func exp2(x float64) float64 {
	// Adding 2⁵² rounds to a whole number, and leaves that in the lowest bits.
	const shift = 1<<52 + 1023*64
	x = Clamp(x, -1000, 1000) * 64
	rounded := x + shift
	n, t := math.Float64bits(rounded), (x-(rounded-shift))*(math.Ln2/64)
	return math.Float64frombits(n>>6<<52) * octaveSteps[n&63] * (1 + t + t*t*(0.5+t*(1.0/6)))
}

func tabulate512(f func(i float64) float64) *[512]float32 {
	var table [512]float32
	for i := range table {
		table[i] = float32(f(float64(i)))
	}
	return &table
}

// interpolate512 reads a table linearly, and continues its end segments beyond the ends.
func interpolate512(table *[512]float32, at float32) float32 {
	i := min(max(int(at), 0), 510)
	return Lerp(table[i], table[i+1], at-float32(i))
}
