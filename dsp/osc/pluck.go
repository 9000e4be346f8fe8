package osc

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// A note starts with ten cycles of the exciter, filtered, at the end of each line. Every note of a chord
// does that within one audio buffer, and most only ever read the last cycle. So the earlier cycles
// are left out until the pitch falls far enough to reach them.

// earlyCycles is the part of a pluck that has been left out.
type earlyCycles struct {
	from, to int // their positions; to is 0 if there are none
	exciter  exciter
	filter   dsp.Biquad
	kind     int
	level    float32
}

// pluck fills the lines with the exciter's last count samples, of which a cycle is a tenth.
func (o *stringPair) pluck(in *Input, kind int, level float32, count, oversampling int) {
	// If the ten cycles are longer than the lines, their start is skipped.
	o.stale = max(lineLength-count, 0)
	o.exciter.skip(count - (lineLength - o.stale) - o.stale%blockSize)

	good := (lineLength - count/8 - blockSize) &^ (blockSize - 1) // a cycle and a quarter
	start := good - o.filter.settlingSamples(kind > pinkExciter, in.sampleRate()/float32(oversampling))
	if start -= start % blockSize; start > o.stale+blockSize {
		o.early = earlyCycles{o.stale, good, o.exciter, o.filter.ofPluck().Biquad, kind, level}
		o.exciter.skip(start - o.stale&^(blockSize-1))
		o.stale = start
	}
	for at := o.stale; at < lineLength; at += blockSize - at%blockSize {
		first, second := o.lines[0].blockAround(at), o.lines[1].blockAround(at)
		o.exciter.nextAt(in, kind, level, first, second)
		o.filter.processPluck(first, second, at%blockSize)
	}
	vec.Done()
	o.lines[0].mirror()
	o.lines[1].mirror()
}

// pluckEarlyCycles fills in what pluck left out, as far as the loops have not overwritten its place.
func (o *stringPair) pluckEarlyCycles(in *Input) {
	e := &o.early
	for at := e.from; at < e.to; at += blockSize - at%blockSize {
		var cycle dsp.Stereo2x
		e.exciter.nextAt(in, e.kind, e.level, &cycle[0], &cycle[1])
		first, second := cycle[0][at%blockSize:], cycle[1][at%blockSize:]
		vec.Done()
		e.filter.ProcessStereo(first, second)
		if at >= o.now {
			o.lines[0].write(at, first)
			o.lines[1].write(at, second)
		}
	}
	o.stale, e.to = e.from, 0
	if o.stale <= o.now {
		o.stale = 0
	}
}

// clearStale silences what the note before has left in the lines, as far as the next block could
// read it. To clear it all in Start would cost as much as the pluck.
func (o *stringPair) clearStale(in *Input, longest float32) {
	const reach = 32 // of a kernel and its padding, to either side of a delay
	reaches := func(position int) bool { return longest+reach > float32(o.now+lineLength-position) }
	if o.early.to > 0 && reaches(o.early.to) {
		if o.pluckEarlyCycles(in); o.stale == 0 {
			return
		}
	}
	end := o.now + blockSize + reach
	if end >= o.stale || reaches(o.stale) {
		end, o.stale = o.stale, 0
	}
	vec.Done()
	for s := range o.lines {
		clear(o.lines[s][o.now:end])
		if o.now < lineMirror {
			o.lines[s].mirror()
		}
	}
}

// ofPluck returns the filter that a pluck is heard through.
func (f *stiffness) ofPluck() *tunedFilter {
	if f.amount.value() < 0 {
		return &f.lowpass
	}
	return &f.highpass
}

// settlingSamples returns when the filter of a pluck has forgotten its start, to −60 dB. Noise through
// the high-pass is like any other noise from its first sample on.
func (f *stiffness) settlingSamples(periodic bool, rateHz float32) int {
	if !periodic && f.amount.value() >= 0 {
		return blockSize
	}
	const timeConstants = 7
	omega := min(dsp.Omega(f.ofPluck().cutoff, rateHz), 1)
	return int(min(timeConstants*math.Sqrt2/omega, lineLength)) + blockSize
}
