package shaper

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

var saturatorUnits = []*Unit{
	{Type: Soft, Name: "Soft", New: zeroValue[soft]},
	{Type: Medium, Name: "Medium", New: zeroValue[medium]},
	{Type: Hard, Name: "Hard", New: zeroValue[hard]},
	{Type: Asymmetric, Name: "Asymmetric", New: newAsymmetric},
	{Type: OJD, Name: "OJD", New: zeroValue[ojd]},
}

// soft is v(27 + v²)/(27 + 9v²), which levels off at (±3, ±1), for v = drive·x.
type soft struct{ memoryless }

var (
	one, minusOne, two                  = vec.Splat(1), vec.Splat(-1), vec.Splat(2)
	minusThree, three, nine, threeCubed = vec.Splat(-3), vec.Splat(3), vec.Splat(9), vec.Splat(27)
)

func (s *soft) Process(block, drive []vec.F, _ bool) {
	drive = drive[:len(block)]
	for i, x := range block {
		block[i] = s.Step(x, drive[i], false)
	}
}

func (*soft) Step(x, drive vec.F, _ bool) vec.F {
	v := vec.Clamp(vec.Mul(x, drive), minusThree, three)
	w := vec.Mul(v, v)
	return vec.Div(vec.Mul(v, vec.Add(w, threeCubed)), vec.MulAdd(w, nine, threeCubed))
}

// coarseSoft is soft with a gain and Surge's estimated division. It goes before the steep curves,
// Fuzz and Additive, which raise the estimate's error to a grain that is part of their sound.
type coarseSoft struct {
	memoryless
	gain float32
}

func newCoarseSoft() Shaper { return &coarseSoft{gain: 1} }

func (s *coarseSoft) Process(block, drive []vec.F, _ bool) {
	gain, least, most := vec.Splat(s.gain), vec.Splat(-4), vec.Splat(4)
	drive = drive[:len(block)]
	for i, x := range block {
		v := vec.Clamp(vec.Mul(vec.Mul(x, gain), drive[i]), least, most)
		w := vec.Mul(v, v)
		block[i] = vec.Clamp(vec.Mul(vec.Mul(v, vec.Add(w, threeCubed)), vec.InverseEstimate(vec.MulAdd(w, nine, threeCubed))), minusOne, one)
	}
}

// medium is v(2 − |v|) for v clamped to ±1.
type medium struct{ memoryless }

func (m *medium) Process(block, drive []vec.F, _ bool) {
	drive = drive[:len(block)]
	for i, x := range block {
		block[i] = m.Step(x, drive[i], false)
	}
}

func (*medium) Step(x, drive vec.F, _ bool) vec.F {
	v := vec.Clamp(vec.Mul(x, drive), minusOne, one)
	return vec.Mul(v, vec.Sub(two, vec.Abs(v)))
}

type hard struct{ memoryless }

func (h *hard) Process(block, drive []vec.F, _ bool) {
	drive = drive[:len(block)]
	for i, x := range block {
		block[i] = h.Step(x, drive[i], false)
	}
}

func (*hard) Step(x, drive vec.F, _ bool) vec.F { return vec.Clamp(vec.Mul(x, drive), minusOne, one) }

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

// octavesPerPiece is log₂ of the factor by which e^−v changes along a piece.
const octavesPerPiece = -math.Log2E / 32

var (
	aboveOctaves, belowOctaves = vec.Splat(2.2 * octavesPerPiece), vec.Splat(2 * octavesPerPiece)
	nextAbove, nextBelow       = vec.Splat(float32(-math.Exp(-2.2 / 32))), vec.Splat(float32(math.Exp(-2.0 / 32)))
	// exp2Terms is the Taylor series of 2^x.
	exp2Terms = func() (terms [6]vec.F) {
		for n := range terms {
			terms[n] = vec.Splat(float32(math.Pow(math.Ln2, float64(n)) / math.Gamma(float64(n+1))))
		}
		return terms
	}()
)

// shortExp2 is 2^x within 3e-6, arranged for the shortest chain: a feedback loop waits for it.
func shortExp2(x vec.F) vec.F {
	c, whole := &exp2Terms, vec.Round(x)
	t := vec.Sub(x, whole)
	t2 := vec.Mul(t, t)
	p := vec.MulAdd(vec.MulAdd(vec.MulAdd(c[5], t, c[4]), t2, vec.MulAdd(c[3], t, c[2])), t2, vec.MulAdd(c[1], t, c[0]))
	return vec.FromBits(vec.AddInt(vec.Bits(p), vec.ShiftLeft(vec.ToInt(whole), 23)))
}

var piecesPerUnit, halfInPieces = vec.Splat(32), vec.Splat(16)

func (a *asymmetric) Process(block, drive []vec.F, _ bool) {
	drive = drive[:len(block)]
	for i, x := range block {
		block[i] = a.Step(x, drive[i], false)
	}
}

func (a *asymmetric) Step(x, drive vec.F, _ bool) vec.F {
	entry, offset := tablePosition(vec.Mul(x, vec.Mul(drive, piecesPerUnit)))
	entry = vec.Add(entry, halfInPieces)
	above, below := shortExp2(vec.Mul(entry, aboveOctaves)), shortExp2(vec.Mul(entry, belowOctaves))
	start := vec.Div(vec.Sub(one, above), vec.Add(one, below))
	end := vec.Div(vec.MulAdd(above, nextAbove, one), vec.MulAdd(below, nextBelow, one))
	return vec.MulAdd(offset, vec.Sub(end, start), vec.Sub(start, a.rest))
}

type ojd struct{ memoryless }

func (*ojd) Process(block, drive []vec.F, _ bool) {
	drive = drive[:len(block)]
	for i, x := range block {
		block[i] = dsp.OJD(vec.Mul(x, drive[i]))
	}
}
