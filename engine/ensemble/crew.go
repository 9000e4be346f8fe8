package ensemble

import (
	"runtime"
	"sync/atomic"
	"time"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/internal/monotonic"
)

func now() time.Duration { return monotonic.Now() }

// Helpers are called once the parts would take one core more than callAbove of the time, and sent
// home below dismissBelow. One more comes for each loadPerHelper.
const callAbove, dismissBelow, loadPerHelper = 0.75, 0.55, 0.5

// Helpers describes the goroutines that render parts beside the ensemble's own.
type Helpers struct {
	Count int
	// Always has them share every buffer, and be waited for however long they take. That suits a
	// caller with no deadline.
	Always bool
	// Favour may be nil. Each helper calls it on a thread of its own, and what it returns whenever it wakes.
	Favour func() (atWake func())
}

// crew is the helpers. The parts of a round are on offer to all: the ensemble takes them from the
// front and helpers from the back, so a part mostly stays on one core, and a helper that does not
// come costs nothing. A helper sleeps whenever nothing is on offer.
type crew struct {
	Helpers
	offers [maxParts]atomic.Pointer[Part]
	awake  atomic.Int32
	closed atomic.Bool
	bell   bell

	wanted int     // how many should work
	load   float32 // what one core would need of the time, smoothed
}

// Hire starts some helpers, before the ensemble plays. Close ends them.
func (e *Ensemble) Hire(h Helpers) {
	if h.Count < 1 {
		return
	}
	e.crew = newCrew(h)
	for range h.Count {
		go e.crew.help()
	}
}

func newCrew(h Helpers) *crew {
	c := &crew{Helpers: h}
	c.bell.init(h.Count)
	if h.Always {
		c.wanted = h.Count
	}
	return c
}

// Close ends the helpers. Any goroutine may call it.
func (e *Ensemble) Close() {
	if c := e.crew; c != nil {
		c.closed.Store(true)
		c.bell.ring(c.Count)
	}
}

func (c *crew) help() {
	atWake := func() {}
	if c.Favour != nil {
		runtime.LockOSThread() // the thread ends with the helper, and its priority with it
		atWake = c.Favour()
	}
	for {
		rung := c.bell.count()
		if c.closed.Load() {
			return
		}
		if c.next() == nil {
			c.bell.wait(rung)
			continue
		}
		atWake()
		c.awake.Add(1)
		for p := c.next(); p != nil; p = c.next() {
			if p.holder.CompareAndSwap(onOffer, withHelper) {
				p.renderAsHelper()
			}
		}
		c.awake.Add(-1)
	}
}

// next returns the last part on offer that has blocks to be rendered, or nil.
func (c *crew) next() *Part {
	for i := len(c.offers) - 1; i >= 0; i-- {
		if p := c.offers[i].Load(); p != nil && p.holder.Load() == onOffer && p.hasWork() {
			return p
		}
	}
	return nil
}

// call wakes as many helpers as are lacking.
func (c *crew) call() {
	if lacking := c.wanted - int(c.awake.Load()); lacking > 0 {
		c.bell.ring(lacking)
	}
}

func (e *Ensemble) blockTime() time.Duration {
	return time.Duration(dsp.BlockSize * float32(time.Second) / e.rateHz)
}

// weigh decides after each block how many helpers the next buffer needs.
func (e *Ensemble) weigh(c *crew) {
	const smoothingBlocks = 64
	var alone time.Duration
	for _, p := range e.parts {
		alone += p.cost
	}
	c.load += (float32(alone)/float32(e.blockTime()) - c.load) / smoothingBlocks
	switch {
	case c.Always:
	case c.load > callAbove, c.wanted > 0 && c.load > dismissBelow:
		c.wanted = min(int(c.load/loadPerHelper), c.Count)
	default:
		c.wanted = 0
	}
}
