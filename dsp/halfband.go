package dsp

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
// Use one value for one direction and one design.
type HalfBand struct {
	// last[i] is the previous input of section i, which is the previous output of section i−1.
	last [7]chains
}

// chains holds one sample of the four all-pass chains: A and B, left and right.
type chains struct{ al, bl, ar, br float32 }

func (h *HalfBand) step(d *HalfBandDesign, x chains) chains {
	n := min(len(d.A), len(d.B), len(h.last)-1)
	for i := range n {
		a, b, x1, y1 := d.A[i], d.B[i], h.last[i], h.last[i+1]
		h.last[i] = x
		x = chains{x1.al + a*(x.al-y1.al), x1.bl + b*(x.bl-y1.bl), x1.ar + a*(x.ar-y1.ar), x1.br + b*(x.br-y1.br)}
	}
	h.last[n] = x
	return x
}

// Down halves the rate: out[n] = (A(in[2n+1]) + B(in[2n]))/2. The outputs may be the first
// halves of the inputs.
func (h *HalfBand) Down(d *HalfBandDesign, outLeft, outRight, inLeft, inRight []float32) {
	for n := range outLeft {
		y := h.step(d, chains{inLeft[2*n+1], inLeft[2*n], inRight[2*n+1], inRight[2*n]})
		outLeft[n], outRight[n] = 0.5*(y.al+y.bl), 0.5*(y.ar+y.br)
	}
}

// Up doubles the rate and, as Surge's does, halves the level: out[2n] = A(in[n])/2 and
// out[2n+1] = B(in[n])/2. The outputs must not overlap the inputs.
func (h *HalfBand) Up(d *HalfBandDesign, outLeft, outRight, inLeft, inRight []float32) {
	for n, left := range inLeft {
		y := h.step(d, chains{left, left, inRight[n], inRight[n]})
		outLeft[2*n], outLeft[2*n+1] = 0.5*y.al, 0.5*y.bl
		outRight[2*n], outRight[2*n+1] = 0.5*y.ar, 0.5*y.br
	}
}
