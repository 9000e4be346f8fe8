package clouds

import (
	"math/bits"

	"github.com/surgego/surgego/dsp"
)

// pair is a left and a right sample.
type pair struct{ left, right float32 }

// tape is the circular recording that three of the modes play. In mono its two sides are alike.
type tape struct {
	samples    []pair // size of them, then the first few again
	size, head int
	used       int
	quality    Quality

	// What came in just after the freeze. Recording resumes with a fade from it, to leave no seam.
	seam       [256]pair
	seamLength int
}

const tapeOverhang = 16

// newTape returns a tape as long as the module's memory allows.
func newTape(q Quality) *tape {
	size := 65408
	if q.Mono {
		size = 118784
	}
	if !q.Coarse {
		size /= 2
	}
	size -= 8
	return &tape{samples: make([]pair, size+tapeOverhang), size: size, quality: q}
}

func (t *tape) erase() {
	clear(t.samples[:t.used])
	clear(t.samples[t.size:])
	t.head, t.used, t.seamLength = 0, 0, 0
}

// record takes the first n samples of a frame. The size is a multiple of n.
func (t *tape) record(x *frame, n int, frozen bool) {
	if frozen {
		for k := 0; k < n && t.seamLength < len(t.seam); k++ {
			t.seam[t.seamLength] = pair{x[0][k], x[1][k]}
			t.seamLength++
		}
		return
	}
	out := t.samples[t.head:][:n]
	for k := range out {
		p := pair{x[0][k], x[1][k]}
		if t.seamLength > 0 {
			old := t.seam[len(t.seam)-t.seamLength]
			t.seamLength--
			share := float32(t.seamLength) / float32(len(t.seam))
			p = pair{dsp.Lerp(p.left, old.left, share), dsp.Lerp(p.right, old.right, share)}
		}
		p = pair{sixteenBits(p.left), sixteenBits(p.right)}
		if t.quality.Coarse {
			p = pair{muLaw(p.left), muLaw(p.right)}
		}
		if t.quality.Mono {
			p.right = p.left
		}
		out[k] = p
	}
	if t.head < tapeOverhang {
		copy(t.samples[t.size+t.head:], out)
	}
	t.head += n
	if t.used = max(t.used, t.head); t.head >= t.size {
		t.head = 0
	}
}

func sixteenBits(x float32) float32 { return float32(int32(dsp.Clamp(x, -1, 1)*32767)) * 0x1p-15 }

// muLaw returns x as ITU-T G.711 codes and decodes it: the biased 14-bit magnitude keeps its
// five highest bits, and the middle of the rest.
func muLaw(x float32) float32 {
	const bias = 33
	level, scale := int32(x*32768)>>2, float32(1.0/8192)
	if level < 0 {
		level, scale = -level, -scale
	}
	level = min(level+bias, 8191)
	dropped := (bits.Len32(uint32(level)) - 5) & 15
	return float32((level>>dropped<<1|1)<<dropped>>1-bias) * scale
}

// wrap returns a place on the tape.
func (t *tape) wrap(at int) int {
	if uint(at) >= uint(t.size) {
		if at %= t.size; at < 0 {
			at += t.size
		}
	}
	return at
}

// A position on the tape has 16 bits of fraction.
const (
	fractionBits = 16
	oneSample    = 1 << fractionBits
)

// around returns the sample at a position, the three after it, and the fraction.
// The position is less than two tapes long.
func (t *tape) around(position int64) (*[4]pair, float32) {
	at := int(position >> fractionBits)
	if at >= t.size {
		at -= t.size
	}
	return (*[4]pair)(t.samples[at : at+4]), float32(int32(position&(oneSample-1))) * (1.0 / oneSample)
}

// linear interpolates between the first two of four samples.
func linear(p *[4]pair, t float32) pair {
	return pair{dsp.Lerp(p[0].left, p[1].left, t), dsp.Lerp(p[0].right, p[1].right, t)}
}

// cubic reads a Catmull–Rom spline, a sample after the position.
func (t *tape) cubic(position int64) pair {
	p, f := t.around(position)
	bend := 0.5 * f * (f - 1)
	w0, w3 := bend*(1-f), bend*f
	w2 := f + w0 - 2*w3
	w1 := 1 - w0 - w2 - w3
	return pair{
		w0*p[0].left + w1*p[1].left + (w2*p[2].left + w3*p[3].left),
		w0*p[0].right + w1*p[1].right + (w2*p[2].right + w3*p[3].right),
	}
}
