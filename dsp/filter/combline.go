package filter

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// combOverhang is how many of a ring's first samples are repeated after its end, so that a
// block can be read from any position without wrapping.
const combOverhang = dsp.BlockSize2x + 16

// combLine is the delay line of one lane of a comb.
type combLine struct {
	ring []float32
	sinc *dsp.SincTable
	mask int
	used bool // false while the ring is all zeros, and so needs no work
}

func newCombLine(size int) combLine {
	return combLine{ring: make([]float32, size+combOverhang), sinc: dsp.NarrowSinc(), mask: size - 1}
}

func (l *combLine) clear() {
	if l.used {
		clear(l.ring)
		l.used = false
	}
}

// write stores a lane of at most one block, from the position head on.
func (l *combLine) write(head int, samples []vec.F, lane int) {
	size, to := l.mask+1, l.ring[head:][:len(samples)]
	vec.TakeLane(to, samples, lane)
	if end := head + len(samples); end > size {
		copy(l.ring, l.ring[size:end])
	} else if head < combOverhang {
		copy(l.ring[size+head:], to)
	}
}

// read fills a lane of out with the delayed samples for the positions from head on. The first
// is sample at of the block, whose sample k is delayed by before + (k+1)·step, in 256ths of a sample.
func (l *combLine) read(head, at int, before, step float32, out []vec.F, lane int, work *combWork) {
	first, last := roundToEven(before+step*float32(at+1)), roundToEven(before+step*float32(at+len(out)))
	if first == last {
		delay := int(first)
		oldest := (head - delay>>8 - dsp.SincTaps/2) & l.mask
		dsp.ReadSteady(work.delayed[:], l.ring[oldest:], len(out), &l.sinc[^uint8(delay)])
	} else {
		mask, lastRow, n := vec.SplatInt(int32(l.mask)), vec.SplatInt(dsp.SincPhases-1), 0
		for ; n < len(out); n += vec.Lanes {
			count := vec.Add(vec.Iota(), vec.Splat(float32(at+n+1)))
			delay := vec.ToInt(vec.Round(vec.MulAdd(count, vec.Splat(step), vec.Splat(before))))
			now := vec.AddInt(vec.ToInt(count), vec.SplatInt(int32(head-at-1-dsp.SincTaps/2)))
			vec.StoreInt(work.starts[n:], vec.AndInt(vec.SubInt(now, vec.ShiftRight(delay, 8)), mask))
			vec.StoreInt(work.rows[n:], vec.XorInt(vec.AndInt(delay, lastRow), lastRow))
		}
		l.sinc.ReadMoving(work.delayed[:n], l.ring, work.starts[:], work.rows[:], dsp.SincTaps)
	}
	vec.PutLane(out, lane, work.delayed[:len(out)])
}

// combWork is the space in which lines are read, one after another.
type combWork struct {
	delayed      dsp.Block2x
	starts, rows [dsp.BlockSize2x]int32
}

func roundToEven(x float32) float64 { return math.RoundToEven(float64(x)) }
