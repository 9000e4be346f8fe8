package twist

import (
	"math"
	"sync"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// tablesOnce fills the package's tables, which all voices share and none changes.
var tablesOnce sync.Once

func fillTables() {
	for i := range ordinals {
		ordinals[i] = float32(i + 1)
	}
	for i := range wholeSemitones {
		wholeSemitones[i] = float32(math.Exp2(float64(i-128) / 12))
		semitoneParts[i] = float32(math.Exp2(float64(i) / (256 * 12)))
	}
	for i := range sineTable {
		y := sinTurns(float64(i) / sineSteps)
		sineTable[i] = [2]float32{float32(y), float32(sinTurns(float64(i+1)/sineSteps) - y)}
	}
	fillJumps()
	fillLanczos()
	fillShapers()
	fillRatios()
	fillWaves()
	fillWords()
	fillLoopShares()
	fillModes()
}

var wholeSemitones, semitoneParts [256]float32

// interval returns 2^(x/12), with x rounded down to 1/256 semitone.
func interval(x float32) float32 {
	i := int32(dsp.Clamp(x+128, 0, 255.99) * 256)
	return wholeSemitones[uint8(i>>8)] * semitoneParts[uint8(i)]
}

// SharpSemitones is 12·log₂(48000/47872.34); see frequency.
const SharpSemitones = 0.0461048

// frequency returns ν(note). It counts on the hardware's true rate of 47872.34 Hz, so every note
// is 4.6 cents sharp, as in Surge.
func frequency(note float32) float32 {
	return 55 / 47872.34 / 4 * interval(dsp.Clamp(note-9, -128, 127))
}

const sineSteps = 1024

// sineTable holds a value and the rise to the next.
var sineTable [sineSteps][2]float32

// sineAt returns sin(2π·x/sineSteps) for x ≥ 0.
func sineAt(x float32) float32 {
	i := int32(x)
	point := &sineTable[i&(sineSteps-1)]
	return point[0] + point[1]*(x-float32(i))
}

// sine returns sin(2π·turns) for turns ≥ 0.
func sine(turns float32) float32 { return sineAt(turns * sineSteps) }

func sinTurns(turns float64) float64 { return math.Sin(2 * math.Pi * turns) }

// tabulate sets table[i] to f(i/last), last being the place before the table's final, spare entry.
func tabulate(table []float32, f func(x float64) float64) {
	last := len(table) - 2
	for i := range table {
		table[i] = float32(f(float64(min(i, last)) / float64(last)))
	}
}

// lookUp reads such a table linearly at x in 0…1.
func lookUp(table []float32, x float32) float32 {
	x *= float32(len(table) - 2)
	i := int(x)
	return dsp.Lerp(table[i], table[i+1], x-float32(i))
}

// hermite interpolates between b and c with a Catmull–Rom cubic.
func hermite(a, b, c, d, t float32) float32 {
	return b + 0.5*t*(c-a+t*(2*a-5*b+4*c-d+t*(3*(b-c)+d-a)))
}

// saturate is x(27 + x²)/(27 + 9x²), which is near tanh and reaches ±1 at ±3.
func saturate(x float32) float32 {
	x = dsp.Clamp(x, -3, 3)
	return x * (27 + x*x) / (27 + 9*x*x)
}

func saturateLanes(x vec.F) vec.F {
	x = vec.Clamp(x, vec.Splat(-3), vec.Splat(3))
	w := vec.Mul(x, x)
	return vec.Div(vec.Mul(x, plus(w, 27)), affine(w, 9, 27))
}

// squash is x/(1 + |x|).
func squash(x vec.F) vec.F { return vec.Div(x, plus(vec.Abs(x), 1)) }

// squashedTriangle is 2·squash(peak − |4·phase − 2|).
func squashedTriangle(phase vec.F, peak float32) vec.F {
	return times(squash(affine(vec.Abs(affine(phase, 4, -2)), -1, peak)), 2)
}

// easeOut is x(2 − x).
func easeOut(x float32) float32 { return x * (2 - x) }

func square(x float32) float32 { return x * x }

func cube(x float32) float32 { return x * x * x }

func clamp01(x float32) float32 { return dsp.Clamp(x, 0, 1) }

// fastMin and fastMax are min and max without the cost of ordering NaN.
func fastMin(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}

func fastMax(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

// wrap returns the fractional part of x ≥ 0.
func wrap(x float32) float32 { return x - float32(int32(x)) }

func wrapLanes(x vec.F) vec.F { return vec.Sub(x, vec.Floor(x)) }

// affine returns a·x + b.
func affine(x vec.F, a, b float32) vec.F { return vec.MulAdd(x, vec.Splat(a), vec.Splat(b)) }

func times(x vec.F, a float32) vec.F { return vec.Mul(x, vec.Splat(a)) }

func plus(x vec.F, b float32) vec.F { return vec.Add(x, vec.Splat(b)) }

// where returns x where m is true and 0 elsewhere.
func where(m vec.Mask, x vec.F) vec.F {
	var zero vec.F
	return vec.Select(m, x, zero)
}

// positive returns max(x, 0).
func positive(x vec.F) vec.F {
	var zero vec.F
	return vec.Max(x, zero)
}

// vectorsFor returns how many vectors hold so many lanes.
func vectorsFor(lanes int) int { return (lanes + vec.Lanes - 1) / vec.Lanes }
