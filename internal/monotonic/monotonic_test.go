package monotonic

import (
	"testing"
	"time"
)

func TestItsStepsAreFarShorterThanABufferAndAllocateNothing(t *testing.T) {
	shortest := time.Hour
	allocations := testing.AllocsPerRun(100, func() {
		before, after := Now(), Now()
		for after == before {
			after = Now()
		}
		shortest = min(shortest, after-before)
	})
	if shortest < 0 || shortest > 100*time.Microsecond || allocations > 0 {
		t.Errorf("the shortest step is %v, with %g allocations", shortest, allocations)
	}
}

func TestItKeepsPaceWithGosClock(t *testing.T) {
	const sleep, coarseStep = 200 * time.Millisecond, 40 * time.Millisecond
	outer, inner := time.Now(), Now()
	time.Sleep(sleep)
	took := Now() - inner
	if most := time.Since(outer); took < sleep-coarseStep || took > most+coarseStep {
		t.Errorf("a sleep of %v to %v took %v", sleep, most, took)
	}
}
