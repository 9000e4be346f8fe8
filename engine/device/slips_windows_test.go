package device

import (
	"math/rand/v2"
	"testing"
	"time"
)

// slipsOf plays for a minute on a mixer that takes 480 frames in each pass, from a queue of three
// buffers. The callback sleeps through some passes of every 500th. It returns how many of those stalls
// were heard, and how many were counted.
func slipsOf(bufferFrames, stalledPasses int, pass time.Duration) (heard, counted uint64) {
	const passFrames, passes, stallEvery = 480, 5900, 500
	random := rand.New(rand.NewPCG(1, 2))
	c := newSlipCounter(48000)
	queued, wasDry := 0, true
	for n := range passes {
		isDry := queued < passFrames
		if isDry && !wasDry {
			heard++
		}
		queued, wasDry = max(queued-passFrames, 0), isDry
		if n >= stallEvery && n%stallEvery < stalledPasses {
			continue
		}
		at := time.Duration(n)*pass + time.Duration(random.Int64N(int64(3*time.Millisecond)))
		for ; queued <= 2*bufferFrames; queued += bufferFrames {
			c.count(bufferFrames, at)
		}
	}
	return heard, c.slips.Load()
}

func TestUnderrunsAreFoundByTheClockAndLateCallsAreNot(t *testing.T) {
	const pass, drift = 10 * time.Millisecond, 2 * time.Microsecond
	for _, bufferFrames := range []int{480, 512, 1024, 2048} {
		for _, stalledPasses := range []int{0, 1, 15, 100} {
			for _, pass := range []time.Duration{pass - drift, pass, pass + drift} {
				heard, counted := slipsOf(bufferFrames, stalledPasses, pass)
				if counted != heard || (heard > 0) != (stalledPasses > 1) {
					t.Errorf("%d frames, stalls of %d passes of %v: %d gaps, and %d counted", bufferFrames, stalledPasses, pass, heard, counted)
				}
			}
		}
	}
}
