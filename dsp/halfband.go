package dsp

import "github.com/surgego/surgego/dsp/vec"

// HalfBandDesign holds the coefficients of a polyphase half-band low-pass: two chains of
// first-order all-passes y[n] = x[n−1] + c·(x[n] − y[n−1]) that run at the lower rate.
type HalfBandDesign struct{ A, B []float32 }

// The designs that Surge uses. The number is the sections in a chain.
var (
	// Steep6 is flat to 0.49 of the lower rate and 104 dB down from 0.51.
	Steep6 = &HalfBandDesign{
		A: []float32{0.036681502163648017, 0.2746317593794541, 0.56109896978791948, 0.769741833862266, 0.8922608180038789, 0.962094548378084},
		B: []float32{0.13654762463195771, 0.42313861743656667, 0.6775400499741616, 0.839889624849638, 0.9315419599631839, 0.9878163707328971},
	}
	// Steep3 has the same edge as Steep6 and half its rejection.
	Steep3 = &HalfBandDesign{
		A: []float32{0.1271414136, 0.6528245886, 0.9176942834},
		B: []float32{0.4005678982, 0.8204163892, 0.9763114516},
	}
	// Soft3 trades a wider edge for more rejection than Steep3.
	Soft3 = &HalfBandDesign{
		A: []float32{0.0602973910, 0.4125907204, 0.7727156537},
		B: []float32{0.2159714446, 0.6043586265, 0.9238861387},
	}
)

// HalfBand is the state of a stereo rate changer. The zero value is at rest.
// Use one value for one direction and one design, of at most six sections.
type HalfBand struct {
	// The lanes are the four chains: one path's left and right, then the other's.
	// last[i] is the previous input of section i, which is the previous output of section i−1.
	last     [7]vec.Quad
	c        [6]vec.Quad
	sections int
}

// prepare lays out the coefficients of the two paths, once.
func (h *HalfBand) prepare(first, second []float32) {
	if h.sections == 0 {
		h.sections = min(len(first), len(second), len(h.c))
		for i := range h.sections {
			h.c[i] = vec.MakeQuad(first[i], first[i], second[i], second[i])
		}
	}
}

// run passes steps through the chains and halves them, in place. The usual lengths of chain
// keep their state in registers.
func (h *HalfBand) run(steps []vec.Quad) {
	half := vec.MakeQuad(0.5, 0.5, 0.5, 0.5)
	c, s := &h.c, &h.last
	switch h.sections {
	case 6:
		s0, s1, s2, s3, s4, s5, s6 := s[0], s[1], s[2], s[3], s[4], s[5], s[6]
		for n, x := range steps {
			y1 := x.Sub(s1).MulAdd(c[0], s0)
			y2 := y1.Sub(s2).MulAdd(c[1], s1)
			y3 := y2.Sub(s3).MulAdd(c[2], s2)
			y4 := y3.Sub(s4).MulAdd(c[3], s3)
			y5 := y4.Sub(s5).MulAdd(c[4], s4)
			y6 := y5.Sub(s6).MulAdd(c[5], s5)
			s0, s1, s2, s3, s4, s5, s6 = x, y1, y2, y3, y4, y5, y6
			steps[n] = y6.Mul(half)
		}
		s[0], s[1], s[2], s[3], s[4], s[5], s[6] = s0, s1, s2, s3, s4, s5, s6
	case 3:
		s0, s1, s2, s3 := s[0], s[1], s[2], s[3]
		for n, x := range steps {
			y1 := x.Sub(s1).MulAdd(c[0], s0)
			y2 := y1.Sub(s2).MulAdd(c[1], s1)
			y3 := y2.Sub(s3).MulAdd(c[2], s2)
			s0, s1, s2, s3 = x, y1, y2, y3
			steps[n] = y3.Mul(half)
		}
		s[0], s[1], s[2], s[3] = s0, s1, s2, s3
	default:
		for n, x := range steps {
			for i := range h.sections {
				s[i], x = x, x.Sub(s[i+1]).MulAdd(c[i], s[i])
			}
			s[h.sections], steps[n] = x, x.Mul(half)
		}
	}
}

// Down halves the rate: out[n] = (A(in[2n+1]) + B(in[2n]))/2. The outputs may be the first
// halves of the inputs.
func (h *HalfBand) Down(d *HalfBandDesign, outLeft, outRight, inLeft, inRight []float32) {
	h.prepare(d.B, d.A)
	if n := h.downInAssembly(outLeft, outRight, inLeft, inRight); n < len(outLeft) {
		h.downGeneric(outLeft[n:], outRight[n:], inLeft[2*n:], inRight[2*n:])
	}
}

func (h *HalfBand) downGeneric(outLeft, outRight, inLeft, inRight []float32) {
	var steps [BlockSize]vec.Quad
	n := 0
	for len(outLeft)-n >= 4 {
		count := min((len(outLeft)-n)&^3, BlockSize)
		left, right := vec.Quads(inLeft[2*n:][:2*count]), vec.Quads(inRight[2*n:][:2*count])
		for i, l := range left {
			steps[2*i%BlockSize], steps[(2*i+1)%BlockSize] = vec.ZipLow(l, right[i]), vec.ZipHigh(l, right[i])
		}
		h.run(steps[:count])
		left, right = vec.Quads(outLeft[n:][:count]), vec.Quads(outRight[n:][:count])
		for i := range left {
			y := (*[4]vec.Quad)(steps[4*i:])
			even := vec.ZipLow(y[0], y[2]).Add(vec.ZipHigh(y[0], y[2]))
			odd := vec.ZipLow(y[1], y[3]).Add(vec.ZipHigh(y[1], y[3]))
			left[i], right[i] = vec.ZipLow(even, odd), vec.ZipHigh(even, odd)
		}
		n += count
	}
	for ; n < len(outLeft); n++ {
		steps[0] = vec.MakeQuad(inLeft[2*n], inRight[2*n], inLeft[2*n+1], inRight[2*n+1])
		h.run(steps[:1])
		y := vec.ViewQuad(&steps[0])
		outLeft[n], outRight[n] = y[0]+y[2], y[1]+y[3]
	}
}

// Up doubles the rate and, as Surge's does, halves the level: out[2n] = A(in[n])/2 and
// out[2n+1] = B(in[n])/2. The outputs must not overlap the inputs.
func (h *HalfBand) Up(d *HalfBandDesign, outLeft, outRight, inLeft, inRight []float32) {
	h.prepare(d.A, d.B)
	var steps [BlockSize]vec.Quad
	n := 0
	for len(inLeft)-n >= 4 {
		count := min((len(inLeft)-n)&^3, BlockSize)
		left, right := vec.Quads(inLeft[n:][:count]), vec.Quads(inRight[n:][:count])
		for i, l := range left {
			x, r := (*[4]vec.Quad)(steps[4*i:]), right[i]
			l01, r01, l23, r23 := vec.ZipLow(l, l), vec.ZipLow(r, r), vec.ZipHigh(l, l), vec.ZipHigh(r, r)
			x[0], x[1] = vec.ZipLow(l01, r01), vec.ZipHigh(l01, r01)
			x[2], x[3] = vec.ZipLow(l23, r23), vec.ZipHigh(l23, r23)
		}
		h.run(steps[:count])
		left, right = vec.Quads(outLeft[2*n:][:2*count]), vec.Quads(outRight[2*n:][:2*count])
		for i := range left {
			y0, y1 := steps[2*i%BlockSize], steps[(2*i+1)%BlockSize]
			a, b := vec.ZipLow(y0, y1), vec.ZipHigh(y0, y1)
			left[i], right[i] = vec.ZipLow(a, b), vec.ZipHigh(a, b)
		}
		n += count
	}
	for ; n < len(inLeft); n++ {
		steps[0] = vec.MakeQuad(inLeft[n], inRight[n], inLeft[n], inRight[n])
		h.run(steps[:1])
		y := vec.ViewQuad(&steps[0])
		outLeft[2*n], outRight[2*n], outLeft[2*n+1], outRight[2*n+1] = y[0], y[1], y[2], y[3]
	}
}
