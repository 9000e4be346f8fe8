package block

import (
	"math/bits"
	"sync"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// WindowSize is how many consecutive samples can be read from anywhere in a line.
const WindowSize = 64

// Line is a delay line. Its start is repeated after its end, so that no read has to wrap.
// Ages count back from the next sample to be written: the newest sample has age 1. They wrap
// around the ring, so no age reads out of bounds. To mix Push with the block writes, push 32 samples
// at a time: a block must start on a multiple of 32.
type Line struct {
	ring       []float32
	mask, next int
	wrapped    bool           // the whole ring has been written
	Kernel     *dsp.SincTable // what Read interpolates with
}

// NewLine returns a line that reads through dsp.WideSinc. Its length is rounded up to a power of two.
func NewLine(samples int) Line {
	var one [1]Line
	MakeLines(one[:], samples, dsp.WideSinc())
	return one[0]
}

// MakeLines cuts lines from one allocation. Their repeated starts stagger them, so that lines
// written in step do not compete for the same cache sets.
func MakeLines(lines []Line, samples int, kernel *dsp.SincTable) {
	size := 1 << bits.Len(uint(max(samples, 2*WindowSize)-1))
	memory := dsp.NewTouchedBuffer(len(lines) * (size + WindowSize))
	for i := range lines {
		lines[i] = Line{ring: memory[i*(size+WindowSize):][:size+WindowSize], mask: size - 1, Kernel: kernel}
	}
}

// ClearLines silences each line.
func ClearLines(lines []Line) {
	for i := range lines {
		lines[i] = lines[i].Cleared()
	}
}

// Cleared silences the line's memory and returns the line as NewLine made it.
func (l *Line) Cleared() Line {
	if l.wrapped {
		clear(l.ring)
	} else {
		clear(l.ring[:l.next])
		clear(l.ring[l.mask+1:])
	}
	return Line{ring: l.ring, mask: l.mask, Kernel: l.Kernel}
}

// Push appends one sample.
func (l *Line) Push(x float32) {
	l.ring[l.next] = x
	if l.next < WindowSize {
		l.ring[l.next+l.mask+1] = x
	}
	l.advance(1)
}

// Write appends a block.
func (l *Line) Write(samples *dsp.Block) {
	Copy(l.Head(), samples)
	l.Commit()
	vec.Done()
}

// Head returns the place of the next block, to be filled before Commit appends it.
func (l *Line) Head() *dsp.Block { return (*dsp.Block)(l.ring[l.next:]) }

// Commit appends the block that was written at Head. Call vec.Done afterwards.
func (l *Line) Commit() {
	if l.next < WindowSize {
		Copy((*dsp.Block)(l.ring[l.next+l.mask+1:]), l.Head())
	}
	l.advance(dsp.BlockSize)
	l.Prefetch(0)
}

// PrefetchAhead is how many samples before their use the contents of a long line are asked for.
// An effect has more streams than the CPU's own prefetcher follows, and they outgrow its cache.
const PrefetchAhead = 2 * dsp.BlockSize

// Prefetch asks the CPU to cache the samples that a read at this age will reach two blocks from now.
func (l *Line) Prefetch(age int) { vec.Prefetch(&l.ring[0], (l.next-age+PrefetchAhead)&l.mask) }

func (l *Line) advance(n int) {
	l.next += n
	if l.next > l.mask {
		l.next, l.wrapped = 0, true
	}
}

// MaxAge returns the greatest age that does not wrap around the ring.
func (l *Line) MaxAge() int { return l.mask }

// At returns the sample of an age.
func (l *Line) At(age int) float32 { return l.ring[(l.next-age)&l.mask] }

// Window returns the sample of an age and those after it.
func (l *Line) Window(age int) *[WindowSize]float32 {
	at := (l.next - age) & l.mask
	return (*[WindowSize]float32)(l.ring[at : at+WindowSize])
}

// Block returns the 32 samples from an age on.
func (l *Line) Block(age int) *dsp.Block { return (*dsp.Block)(l.Window(age)[:]) }

// SincAt returns the signal at a fractional age of at least 6, through a kernel such as
// dsp.NarrowSinc: Σ kernel[⌊256·(1 − frac)⌋][i]·At(⌊age⌋ + 6 − i).
func (l *Line) SincAt(kernel *dsp.SincTable, age float32) float32 {
	whole := int(age)
	row := min(uint(dsp.SincPhases*(1-(age-float32(whole)))), dsp.SincPhases)
	y := vec.Sum(tapProducts(&kernel[row], (*[16]float32)(l.Window(whole + 6)[:])))
	vec.Done()
	return y
}

// tapProducts returns a vector whose lanes add up to the dot product of a kernel's row and a signal.
func tapProducts(row, x *[16]float32) vec.F {
	sum := vec.Mul(vec.Load(row[:]), vec.Load(x[:]))
	for i := vec.Lanes; i < lineTaps; i += vec.Lanes {
		sum = vec.MulAdd(*vec.Unchecked(&row[0], i), *vec.Unchecked(&x[0], i), sum)
	}
	return sum
}

// lineTaps is the length of the longest kernel.
const lineTaps = dsp.SincTaps + 1

// LateSinc returns the wide kernel as Rotary Speaker and Frequency Shifter read it: without its
// oldest tap, and with the next row's oldest tap as its newest.
var LateSinc = sync.OnceValue(func() *dsp.SincTable {
	table := *dsp.WideSinc()
	for j := range dsp.SincPhases {
		table[j][0], table[j][dsp.SincTaps] = 0, table[j+1][0]
	}
	return &table
})

// SincLatency is what Read adds to every delay time.
const SincLatency = 6

// Read fills out with the block that is about to be written, delayed by times[k] + 6 samples
// through the line's kernel. A time's whole part is clamped to at least shortest, itself 32 or
// more. If steady, all the times are the same.
func (l *Line) Read(out, times *dsp.Block, shortest int, steady bool) {
	l.Prefetch(int(times[0]))
	if steady {
		whole := int(dsp.Clamp(times[0], float32(shortest), float32(l.mask-dsp.SincTaps)))
		row := int(dsp.Clamp(dsp.SincPhases*(float32(whole+1)-times[0]), 0, dsp.SincPhases-1))
		dsp.ReadSteady(out[:], l.Window(whole + dsp.SincTaps)[:], dsp.BlockSize, &l.Kernel[row])
		vec.Done()
		return
	}
	var starts, rows [dsp.BlockSize]int32
	l.locate(&starts, &rows, times, shortest)
	l.Kernel.ReadMoving(out[:], l.ring, starts[:], rows[:], lineTaps)
	vec.Done()
}

// locate finds, for each sample of a block, its first tap in the ring and its row of the kernel.
func (l *Line) locate(starts, rows *[dsp.BlockSize]int32, times *dsp.Block, shortest int) {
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

// LinearAt returns the signal at a fractional age, interpolated linearly.
func (l *Line) LinearAt(age float32) float32 {
	whole := int(age)
	pair := l.Window(whole + 1)
	return dsp.Lerp(pair[1], pair[0], age-float32(whole))
}

// AddLinear adds to out[k] the gain times LinearAt(delays[k] + written − k), where written is
// 32 if the present block is in the line already and 0 if not. The delays must lie between
// their first and their last, or are clamped to within a sample of them.
func (l *Line) AddLinear(out, delays *dsp.Block, gain float32, written int) {
	first, final := int(delays[0]), int(delays[dsp.BlockSize-1])
	oldest, span := max(first, final)+1, max(first-final, final-first)+1
	if uint(span) > vec.Lanes/2 {
		for k, delay := range delays {
			out[k] += gain * l.LinearAt(delay+float32(written-k))
		}
		return
	}
	// Linear interpolation is a sum over the whole delays j, weighted by max(0, 1 − |delay − j|).
	// With so few delays in the block, that sum is quicker than fetching a sample for each lane.
	x, sums := &l.Window(oldest + written)[0], Vectors(out)
	zero, one, reach, far, g := vec.Splat(0), vec.Splat(1), vec.Splat(float32(span)), vec.Splat(float32(oldest)), vec.Splat(gain)
	for i, delay := range Vectors(delays) {
		at, sum := vec.Clamp(vec.Sub(far, delay), zero, reach), zero
		for j := 0; j <= span; j++ {
			weight := vec.Max(vec.Min(vec.Add(one, at), vec.Sub(one, at)), zero)
			sum, at = vec.MulAdd(weight, *vec.Unchecked(x, i*vec.Lanes+j), sum), vec.Sub(at, one)
		}
		sums[i] = vec.MulAdd(sum, g, sums[i])
	}
	vec.Done()
}
