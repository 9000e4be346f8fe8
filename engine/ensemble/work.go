package ensemble

import (
	"sync/atomic"
	"time"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/ring"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
)

// Who has a part's Synth.
const (
	withEnsemble int32 = iota
	onOffer
	withHelper
)

const (
	// maxWaitingEvents is how many events can wait for a part that is lent.
	maxWaitingEvents = 1024
	// maxMissedBlocks is how long a helper may try to catch up with a part: 43 ms at 48 kHz.
	maxMissedBlocks = 64
	// slots is enough for those, for a round that began just short of them, and for the next.
	slots = maxMissedBlocks + 2*maxRoundBlocks
)

// work is the blocks that a part has to render, and the events between them. Blocks go by the
// ensemble's count. The ensemble writes a slot until it is planned, and reads it once it is done.
type work struct {
	holder        atomic.Int32
	planned, done atomic.Int64
	recalled      atomic.Bool // its helper is to let go of it, done or not
	slots         [slots]slot
	events        *ring.Ring[timedEvent]

	// These are the holder's.
	letGo   bool // it has left, and no key or pedal holds it
	failure any

	// These are the ensemble's.
	lent         bool // it is on offer or with a helper
	overflowed   bool // an event did not fit
	missedBlocks int  // since it was lent
}

// slot is one block of a part.
type slot struct {
	in, out           dsp.Stereo
	hasInput, leaving bool
	letGo, atRest     bool // of a part that is leaving, after the block
	took              time.Duration
}

type timedEvent struct {
	synth.Event
	before int64 // the first block that hears it
}

func (w *work) slot(block int64) *slot { return &w.slots[block%slots] }

func (w *work) hasWork() bool { return w.done.Load() < w.planned.Load() && !w.recalled.Load() }

// apply gives the part an event, behind the blocks that have been planned.
func (p *Part) apply(e synth.Event) {
	switch {
	case !p.lent:
		p.Synth.Apply(e)
	case !p.events.Push(timedEvent{e, p.planned.Load()}):
		p.overflowed = true
	}
}

// plan adds a block to the part's work. The audio input may be nil.
func (p *Part) plan(block int64, in *dsp.Stereo) {
	s := p.slot(block)
	s.hasInput, s.leaving = in != nil, p.leaving
	if s.hasInput {
		s.in = *in
	}
	if !p.lent {
		p.done.Store(block)
	}
	p.planned.Store(block + 1)
}

func (p *Part) lend() {
	if !p.lent {
		p.lent = true
		p.holder.Store(onOffer)
	}
}

// takeBack ends the loan, unless a helper has the part. It renders what is left from a block on;
// it is too late for earlier ones.
func (p *Part) takeBack(from int64) bool {
	if p.holder.Load() != onOffer || !p.holder.CompareAndSwap(onOffer, withEnsemble) {
		return false
	}
	if p.failure != nil {
		panic(p.failure)
	}
	p.done.Store(max(p.done.Load(), from))
	for p.hasWork() {
		p.render()
	}
	p.applyEvents(p.planned.Load())
	if p.overflowed { // a release may be lost, and no note must hang
		p.Synth.Apply(synth.Panic())
	}
	p.lent, p.overflowed, p.missedBlocks = false, false, 0
	p.recalled.Store(false)
	return true
}

// renderAsHelper renders until the part has no more work, and offers it again. It keeps a panic for
// the ensemble's goroutine, whose owner knows how to survive one.
func (p *Part) renderAsHelper() {
	defer func() {
		if p.failure = recover(); p.failure != nil {
			p.recalled.Store(true)
		}
		p.holder.Store(onOffer)
	}()
	for p.hasWork() {
		p.render()
	}
}

func (p *Part) applyEvents(before int64) {
	for p.events.Len() > 0 {
		e, _ := p.events.Peek()
		if e.before > before {
			return
		}
		p.events.Pop()
		p.Synth.Apply(e.Event)
	}
}

// render renders the next block.
func (p *Part) render() {
	block := p.done.Load()
	s := p.slot(block)
	began := now()
	p.applyEvents(block)
	if s.hasInput && !p.letGo {
		p.Synth.Process(&s.in, &s.out)
	} else {
		p.Synth.Process(nil, &s.out)
	}
	if s.leaving && !p.letGo && !p.Synth.Held() {
		p.letGo = true
		for channel := range byte(16) { // this ends a latched arpeggio
			p.Synth.Apply(synth.MIDI(midi.ControlChange|channel, midi.AllNotesOff, 0))
		}
	}
	s.letGo, s.atRest = p.letGo, s.leaving && p.Synth.AtRest()
	s.took = now() - began
	p.done.Store(block + 1)
}
