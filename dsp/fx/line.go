package fx

import (
	"math/bits"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// windowSize is how many consecutive samples can be read from anywhere in a line.
const windowSize = 64

// line is a delay line. Its start is repeated after its end, so that no read has to wrap.
// Ages count back from the next sample to be written: the newest sample has age 1. They wrap
// around the ring, so no age reads out of bounds. Fill a line with push or with write, not both.
type line struct {
	ring       []float32
	mask, next int
	wrapped    bool
	sinc       *dsp.SincTable
}

// newLine returns a line of at least so many samples: the next power of two.
func newLine(samples int) line {
	size := 1 << bits.Len(uint(max(samples, 2*windowSize)-1))
	return line{ring: make([]float32, size+windowSize), mask: size - 1, sinc: dsp.WideSinc()}
}

// cleared silences the line's memory and returns the line as newLine made it.
func (l *line) cleared() line {
	if l.wrapped {
		clear(l.ring)
	} else {
		clear(l.ring[:l.next])
		clear(l.ring[l.mask+1:])
	}
	return line{ring: l.ring, mask: l.mask, sinc: l.sinc}
}

// push appends one sample.
func (l *line) push(x float32) {
	l.ring[l.next] = x
	if l.next < windowSize {
		l.ring[l.next+l.mask+1] = x
	}
	l.advance(1)
}

// write appends a block.
func (l *line) write(block *dsp.Block) {
	copyBlock((*dsp.Block)(l.ring[l.next:]), block)
	if l.next < windowSize {
		copyBlock((*dsp.Block)(l.ring[l.next+l.mask+1:]), block)
	}
	vec.Done()
	l.advance(dsp.BlockSize)
}

func (l *line) advance(n int) {
	if l.next += n; l.next > l.mask {
		l.next, l.wrapped = 0, true
	}
}

// copyBlock copies in whole vectors, which a later vector load can take straight from the store.
func copyBlock(dst, src *dsp.Block) {
	out, in := vec.Vectors(dst[:]), vec.Vectors(src[:])
	for i := range out {
		out[i] = in[i]
	}
}

// at returns the sample of an age.
func (l *line) at(age int) float32 { return l.ring[(l.next-age)&l.mask] }

// window returns the sample of an age and those after it.
func (l *line) window(age int) *[windowSize]float32 {
	at := (l.next - age) & l.mask
	return (*[windowSize]float32)(l.ring[at : at+windowSize])
}

// block returns the 32 samples from an age on.
func (l *line) block(age int) *dsp.Block { return (*dsp.Block)(l.window(age)[:]) }

// sincAt returns the signal at a fractional age of at least 6, through a kernel such as
// dsp.NarrowSinc: Σ kernel[⌊256·(1 − frac)⌋][i]·at(⌊age⌋ + 6 − i).
func (l *line) sincAt(kernel *dsp.SincTable, age float32) float32 {
	whole := int(age)
	row := min(uint(dsp.SincPhases*(1-(age-float32(whole)))), dsp.SincPhases)
	y := vec.Sum(taps(&kernel[row], (*[16]float32)(l.window(whole + 6)[:])))
	vec.Done()
	return y
}

// taps returns a vector whose lanes add up to the dot product of a kernel's row and a signal.
func taps(row, x *[16]float32) vec.F {
	sum := vec.Mul(vec.Load(row[:]), vec.Load(x[:]))
	if vec.Lanes < dsp.SincTaps {
		for i := vec.Lanes; i < dsp.SincTaps; i += vec.Lanes {
			sum = vec.MulAdd(vec.Load(row[i:]), vec.Load(x[i:]), sum)
		}
	}
	return sum
}

// sincLatency is what read adds to every delay time.
const sincLatency = 6

// read fills out with the block that is about to be written, delayed by times[k] + 6 samples
// through the wide sinc kernel. A time's whole part is held to at least shortest, itself 32 or
// more. If steady, all the times are the same.
func (l *line) read(out, times *dsp.Block, shortest int, steady bool) {
	if steady {
		whole := int(dsp.Clamp(times[0], float32(shortest), float32(l.mask-dsp.SincTaps)))
		row := int(dsp.Clamp(dsp.SincPhases*(float32(whole+1)-times[0]), 0, dsp.SincPhases-1))
		convolve(out, &l.sinc[row], l.window(whole+dsp.SincTaps))
		return
	}
	var starts, rows [dsp.BlockSize]int32
	l.locate(&starts, &rows, times, shortest)
	var products [dsp.BlockSize]vec.F
	ring, sinc := l.ring, l.sinc
	for k := range products {
		at := int(uint32(starts[k]))
		products[k] = taps(&sinc[uint8(rows[k])], (*[16]float32)(ring[at:at+16]))
	}
	for k := 0; k < dsp.BlockSize; k += vec.Lanes {
		vec.Store(out[k:], vec.Sums((*[vec.Lanes]vec.F)(products[k:])))
	}
	vec.Done()
}

// locate finds, for each sample of a block, its first tap in the ring and its row of the kernel.
func (l *line) locate(starts, rows *[dsp.BlockSize]int32, times *dsp.Block, shortest int) {
	lo, hi := vec.Splat(float32(shortest)), vec.Splat(float32(l.mask-dsp.SincTaps))
	zero, one, phases, lastRow := vec.Splat(0), vec.Splat(1), vec.Splat(dsp.SincPhases), vec.Splat(dsp.SincPhases-1)
	lanes, mask := vec.ToInt(vec.Iota()), vec.SplatInt(int32(l.mask))
	for k := 0; k < dsp.BlockSize; k += vec.Lanes {
		t := vec.Load(times[k:])
		whole := vec.Trunc(vec.Clamp(t, lo, hi))
		row := vec.Clamp(vec.Mul(phases, vec.Sub(vec.Add(whole, one), t)), zero, lastRow)
		now := vec.AddInt(lanes, vec.SplatInt(int32(l.next+k-dsp.SincTaps)))
		vec.StoreInt(starts[k:], vec.AndInt(vec.SubInt(now, vec.ToInt(whole)), mask))
		vec.StoreInt(rows[k:], vec.ToInt(row))
	}
}

// convolve sets out[k] = Σ row[i]·x[k+i].
func convolve(out *dsp.Block, row *[16]float32, x *[windowSize]float32) {
	for k := 0; k < dsp.BlockSize; k += 2 * vec.Lanes {
		var first, second vec.F
		from := (*[2*vec.Lanes + dsp.SincTaps]float32)(x[k:])
		for i := range dsp.SincTaps {
			h := vec.Splat(row[i])
			first = vec.MulAdd(h, vec.Load(from[i:i+vec.Lanes]), first)
			second = vec.MulAdd(h, vec.Load(from[i+vec.Lanes:i+2*vec.Lanes]), second)
		}
		vec.Store(out[k:], first)
		vec.Store(out[k+vec.Lanes:], second)
	}
	vec.Done()
}
