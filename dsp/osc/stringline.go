package osc

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	lineLength = 1 << 14
	lineMirror = blockSize + 32 // the start is repeated after the end, so that no read has to wrap
	// sincLead is how much newer than its delay the newest sample under the kernel is.
	sincLead = dsp.SincTaps/2 - 1
)

// How a string reads between samples, with the bits that patches use.
const (
	holdRead   = 8
	linearRead = 16
	sincRead   = 32
)

// paddedBlock is a block with room for a vector that starts at its last sample.
type paddedBlock [blockSize + 16]float32

func (r *paddedBlock) block() *dsp.Block2x { return (*dsp.Block2x)(r[:]) }

// stringLine is one string's delay line. Positions in it count samples, and wrap.
type stringLine [lineLength + lineMirror]float32

// write stores samples that do not cross the end.
func (l *stringLine) write(at int, samples []float32) {
	copy(l[at:], samples)
	if at < lineMirror {
		copy(l[lineLength+at:], samples)
	}
}

// blockAround returns the block that a position lies in. Call mirror after writing to it.
func (l *stringLine) blockAround(at int) *dsp.Block2x { return (*dsp.Block2x)(l[at-at%blockSize:]) }

func (l *stringLine) mirror() { copy(l[lineLength:], l[:]) }

// readSteady writes count samples from now on, all with one delay: a FIR filter across time.
// It may write on to the end of a vector.
func (l *stringLine) readSteady(dst []float32, count, now int, delay float32, sinc *dsp.SincTable) {
	whole := int(delay)
	first, taps := (now-whole-sincLead-1)&(lineLength-1), &sinc[int(dsp.SincPhases*(1-(delay-float32(whole))))]
	dsp.ReadSteady(dst, l[first:], count, taps)
}

// readMoving is readSteady with a delay for each sample.
func (l *stringLine) readMoving(dst []float32, count, now int, delays []float32, sinc *dsp.SincTable) {
	var starts, rows [blockSize]int32
	n := 0
	for ; n < count; n += vec.Lanes {
		delay := vec.Load(delays[n:])
		whole := vec.Floor(delay)
		firsts := vec.ToInt(vec.Sub(vec.Add(vec.Iota(), vec.Splat(float32(now+n-sincLead-1))), whole))
		vec.StoreInt(starts[n:], vec.AndInt(firsts, vec.SplatInt(lineLength-1)))
		vec.StoreInt(rows[n:], vec.ToInt(vec.Mul(vec.Sub(vec.Splat(1), vec.Sub(delay, whole)), vec.Splat(dsp.SincPhases))))
	}
	sinc.ReadMoving(dst[:n], l[:], starts[:], rows[:], dsp.SincTaps)
}

// readCoarse reads with a straight line between samples, or takes the older one.
func (l *stringLine) readCoarse(dst, delays []float32, now int, linear bool) {
	vec.Done()
	for n, delay := range delays {
		whole := int(delay)
		older := (now + n - whole - 1) & (lineLength - 1)
		dst[n] = l[older]
		if linear {
			dst[n] = dsp.Lerp(l[older+1], l[older], delay-float32(whole))
		}
	}
}
