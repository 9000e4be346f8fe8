package ensemble

import (
	"slices"
	"time"

	"github.com/surgego/surgego/dsp"
)

// A round is blocks that are planned, then rendered, and then mixed. On one core it is one block.
// With helpers it is a whole buffer, so that a helper which the system stops holds up one part
// only, and has the time of all the others to come back in.

const maxRoundBlocks = 16

// usable returns the share of some time that is for rendering. The rest is for mixing, and for the device.
func usable(t time.Duration) time.Duration { return t * 9 / 10 }

// rounds counts blocks from the ensemble's first.
type rounds struct {
	planned, mixed int64
	collected      bool // the planned blocks have been rendered

	shared        bool          // helpers work on this buffer
	due, deadline time.Duration // of the planned blocks, and of the whole buffer
	missed        bool          // a block of a part, in this buffer
}

// BeginBuffer starts a buffer that has some time left. Call it before the buffer's events are applied.
func (e *Ensemble) BeginBuffer(left time.Duration) {
	c := e.crew
	if c == nil {
		return
	}
	e.due, e.missed, e.shared = now(), false, c.wanted > 0 && len(e.parts) > 1
	e.deadline = e.due + usable(left)
	e.takeBackLate()
}

// EndBuffer reports whether some of a part is missing from the buffer, because its helper was late.
func (e *Ensemble) EndBuffer() (missed bool) {
	e.shared = false
	return e.missed
}

// Ahead returns how many blocks have been planned, and wait for Process.
func (e *Ensemble) Ahead() int { return int(e.planned - e.mixed) }

// Shared reports whether helpers work on this buffer. If so, Plan as many of its blocks as fit in a
// round before the next Process.
func (e *Ensemble) Shared() bool { return e.shared }

// RoundIsFull reports whether the planned blocks must be processed before any more events come.
func (e *Ensemble) RoundIsFull() bool {
	flooded := func(p *Part) bool { return p.events.Len() > maxWaitingEvents/2 }
	return e.Ahead() == maxRoundBlocks || slices.ContainsFunc(e.parts, flooded)
}

// Plan has the parts begin on a block, with the events so far. Later ones are for the block after
// it. The audio input may be nil.
func (e *Ensemble) Plan(in *dsp.Stereo) {
	if e.Ahead() == 0 {
		e.takeBackLate()
	}
	for i, p := range e.parts {
		if p.over || p.recalled.Load() {
			continue
		}
		p.plan(e.planned, in)
		if p != e.lead && e.shared {
			p.lend()
			e.crew.offers[i].Store(p)
		}
	}
	if e.shared {
		e.crew.call()
	}
	for _, p := range e.parts {
		if !p.over && !p.lent {
			p.render()
		}
	}
	e.planned++
	e.due = min(e.due+usable(e.blockTime()), e.deadline)
}

// takeBackLate takes back the parts that helpers have let go of since the last round. It gives up
// on catching up with those that have been missing for too long.
func (e *Ensemble) takeBackLate() {
	for _, p := range e.parts {
		if p.lent && !p.takeBack(e.mixed) && p.missedBlocks >= maxMissedBlocks {
			p.recalled.Store(true)
		}
	}
	e.chooseLead()
}

// collect renders the parts that no helper has taken, and watches for the others.
//
// The system may stop a helper in the middle of a block, which nobody else can then finish. The
// round goes on without that part when one core would have been done with all of them, or, if that
// is later, when the buffer's time runs out.
func (e *Ensemble) collect() {
	var spared time.Duration // what one core would have had to do besides
	for _, p := range e.parts {
		if !p.lent || p.recalled.Load() {
			continue
		}
		blocks := min(max(p.done.Load(), e.mixed), e.planned) - e.mixed
		if !p.takeBack(e.mixed) {
			blocks = e.planned - e.mixed
		}
		spared += time.Duration(blocks) * p.cost
	}
	limit := max(e.due, now()+spared)
	for _, p := range e.parts {
		for p.lent && !p.recalled.Load() && !p.takeBack(e.mixed) {
			if !e.crew.Always && now() > limit {
				break
			}
		}
	}
}

// endRound drops the parts that have rung out.
func (e *Ensemble) endRound() {
	if e.shared {
		for i := range e.parts {
			e.crew.offers[i].Store(nil)
		}
	}
	e.collected = false
	e.parts = slices.DeleteFunc(e.parts, func(p *Part) bool {
		gone := p.over && !p.lent && p != e.lead
		if gone {
			p.gone.Store(true)
		}
		return gone
	})
}
