package shaper

import (
	"math"

	"github.com/surgego/surgego/dsp/internal/curve"
	"github.com/surgego/surgego/dsp/vec"
)

var saturatorUnits = []*Unit{
	{Type: Soft, Name: "Soft", New: newSoft},
	{Type: Medium, Name: "Medium", New: plain[medium]},
	{Type: Hard, Name: "Hard", New: plain[hard]},
	{Type: Asymmetric, Name: "Asymmetric", New: newAsymmetric},
	{Type: OJD, Name: "OJD", New: plain[ojd]},
}

// soft is v(27 + v²)/(27 + 9v²), which levels off at (±3, ±1), for v = gain·drive·x.
type soft struct {
	memoryless
	gain float32
}

func newSoft() Shaper { return &soft{gain: 1} }

func (s *soft) Process(block, drive []vec.F, _ bool) {
	gain, lo, hi, nine, cube := vec.Splat(s.gain), vec.Splat(-3), vec.Splat(3), vec.Splat(9), vec.Splat(27)
	drive = drive[:len(block)]
	for i, x := range block {
		v := vec.Clamp(vec.Mul(x, vec.Mul(gain, drive[i])), lo, hi)
		w := vec.Mul(v, v)
		block[i] = vec.Div(vec.Mul(v, vec.Add(w, cube)), vec.MulAdd(w, nine, cube))
	}
}

// medium is v(2 − |v|) for v held to ±1.
type medium struct{ memoryless }

func (*medium) Process(block, drive []vec.F, _ bool) {
	lo, hi, two := vec.Splat(-1), vec.Splat(1), vec.Splat(2)
	drive = drive[:len(block)]
	for i, x := range block {
		v := vec.Clamp(vec.Mul(x, drive[i]), lo, hi)
		block[i] = vec.Mul(v, vec.Sub(two, vec.Abs(v)))
	}
}

type hard struct{ memoryless }

func (*hard) Process(block, drive []vec.F, _ bool) {
	lo, hi := vec.Splat(-1), vec.Splat(1)
	drive = drive[:len(block)]
	for i, x := range block {
		block[i] = vec.Clamp(vec.Mul(x, drive[i]), lo, hi)
	}
}

// asymmetric is A(u + ½) − A(½), A(v) = (1 − e^(−2.2v))/(1 + e^(−2v)), in straight pieces 1/32
// wide. The pieces set the gain for quiet signals, so both ends of one are computed; that is
// still cheaper than fetching them lane by lane from a table.
type asymmetric struct {
	memoryless
	rest vec.F // A(½) with the rounding of Process, so that silence stays silent
}

func newAsymmetric() Shaper {
	a, silence := new(asymmetric), make([]vec.F, 1)
	a.Process(silence, silence, false)
	a.rest = silence[0]
	return a
}

// octavesPerPiece is log₂ of the factor by which e^(−0.2v) changes along a piece.
const octavesPerPiece = -0.2 * math.Log2E / 32

var (
	pieceOctaves, restOctaves = vec.Splat(octavesPerPiece), vec.Splat(16 * octavesPerPiece)
	nextAbove, nextBelow      = vec.Splat(float32(-math.Exp(-2.2 / 32))), vec.Splat(float32(math.Exp(-2.0 / 32)))
	// exp2Terms is the Taylor series of 2^x. Written out here, it costs a third of vec.Exp2.
	exp2Terms = func() (terms [6]vec.F) {
		for n := range terms {
			terms[n] = vec.Splat(float32(math.Pow(math.Ln2, float64(n)) / math.Gamma(float64(n+1))))
		}
		return terms
	}()
)

func (a *asymmetric) Process(block, drive []vec.F, _ bool) {
	c, one, pieces := &exp2Terms, vec.Splat(1), vec.Splat(32)
	drive = drive[:len(block)]
	for i, x := range block {
		entry, offset := tablePosition(vec.Mul(vec.Mul(x, drive[i]), pieces))
		octaves := vec.MulAdd(entry, pieceOctaves, restOctaves)
		whole := vec.Round(octaves)
		t := vec.Sub(octaves, whole)
		w := vec.MulAdd(vec.MulAdd(vec.MulAdd(vec.MulAdd(vec.MulAdd(c[5], t, c[4]), t, c[3]), t, c[2]), t, c[1]), t, one)
		w = vec.FromBits(vec.AddInt(vec.Bits(w), vec.ShiftLeft(vec.ToInt(whole), 23))) // e^(−0.2v)
		w2 := vec.Mul(w, w)
		w4 := vec.Mul(w2, w2)
		w10 := vec.Mul(vec.Mul(w4, w4), w2)
		w11 := vec.Mul(w10, w)
		start := vec.Div(vec.Sub(one, w11), vec.Add(one, w10))
		end := vec.Div(vec.MulAdd(w11, nextAbove, one), vec.MulAdd(w10, nextBelow, one))
		block[i] = vec.MulAdd(offset, vec.Sub(end, start), vec.Sub(start, a.rest))
	}
}

type ojd struct{ memoryless }

func (*ojd) Process(block, drive []vec.F, _ bool) {
	drive = drive[:len(block)]
	for i, x := range block {
		block[i] = curve.OJD(vec.Mul(x, drive[i]))
	}
}
