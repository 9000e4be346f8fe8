package device

import (
	"sync/atomic"
	"time"
)

const (
	// slipWatch is long enough for the device's queue to be full at least once.
	slipWatch = 400 * time.Millisecond
	// leastSlip is half a pass of Windows' mixer, and more than the scatter of the measurement.
	// Shorter gaps add up to it.
	leastSlip = 5 * time.Millisecond
	// mostDrift is how far a card's clock may fall behind the computer's in one watch.
	mostDrift = slipWatch / 2000
)

// slipCounter finds underruns by the clock, since WASAPI tells of none. The lag is the time that has
// passed, less the length of the sound that was handed over. It is lowest whenever the device's queue
// is full, whatever the size of that. A late call raises it for a moment; a gap, for good.
type slipCounter struct {
	rateHz int
	slips  atomic.Uint64

	// The rest belongs to the audio thread.
	played   time.Duration
	watchEnd time.Duration
	lowest   time.Duration // of the lags in this watch
	usual    time.Duration // the lowest lag since the last slip
	settling int           // watches that are not judged, since the device is finding its pace
}

func newSlipCounter(rateHz int) *slipCounter {
	return &slipCounter{rateHz: rateHz, settling: 3} // the first watch is empty
}

// count takes a call for so many frames, and its time.
func (c *slipCounter) count(frames int, at time.Duration) {
	lag := at - c.played
	c.played += duration(frames, c.rateHz)
	if at >= c.watchEnd {
		c.judge()
		c.watchEnd, c.lowest = at+slipWatch, lag
	}
	c.lowest = min(c.lowest, lag)
}

func (c *slipCounter) judge() {
	switch {
	case c.settling > 0:
		c.settling--
		c.usual = c.lowest
	case c.lowest-c.usual >= leastSlip:
		c.slips.Add(1)
		c.settling = 1 // this watch may have seen only a part of the step
	default:
		c.usual = min(c.usual+mostDrift, c.lowest)
	}
}
