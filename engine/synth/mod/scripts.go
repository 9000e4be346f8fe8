package mod

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/surgego/surgego/engine/lua/formula"
	"github.com/surgego/surgego/engine/ring"
	"github.com/surgego/surgego/patch"
)

// formulaSlots is enough for every LFO of 64 voices in each scene, and the scenes' own.
const formulaSlots = patch.Scenes * (64 + 1) * patch.VoiceLFOs

// Scripts runs the formulas of one synth. It costs nothing until a shape has one.
type Scripts struct {
	live, display bool
	prepare, stop sync.Once

	// The audio thread's.
	slots []slot
	notes uint32
	ticks uint64
	host  formula.Host // unless live

	// Between the audio thread and the worker.
	requests     *ring.Ring[request]
	shapes       atomic.Int32 // that have a formula and may still be played
	wake, closed chan struct{}
}

// slot is one running formula as the audio thread knows it.
type slot struct {
	note    uint32 // which use of the slot this is; 0 while it is free
	block   uint32 // the blocks since the start
	used    uint64 // the Scripts' ticks at the latest of them
	program *formula.Program

	instance formula.Instance // unless live

	answers  *ring.Ring[answer]
	latest   formula.Result
	answered bool
	key      uint8
}

// NewScripts returns a runner. Unless live, formulas run within LFO.Step, which then allocates
// and takes as long as they do. If live, they run on another goroutine, ahead of the audio:
// in time with the phase, but hearing of changed controls about one device buffer late.
func NewScripts(live bool) *Scripts {
	return &Scripts{live: live, wake: make(chan struct{}, 1), closed: make(chan struct{})}
}

// Close ends the goroutine, if there is one. Its formulas then keep their last values.
func (s *Scripts) Close() { s.stop.Do(func() { close(s.closed) }) }

func (s *Scripts) newFormula(text string) *formulaShape {
	s.prepare.Do(func() {
		if s.slots = make([]slot, formulaSlots); s.live {
			go newWorker(s).run()
		}
	})
	f := &formulaShape{program: formula.Compile(text), scripts: s}
	if s.live {
		f.opening = rehearse(f.program)
		s.shapes.Add(1)
		runtime.AddCleanup(f, func(s *Scripts) { s.shapes.Add(-1) }, s)
		select {
		case s.wake <- struct{}{}:
		default:
		}
	}
	return f
}

// claim takes a free slot, or else the one longest unused: an LFO may be dropped without a Stop.
func (s *Scripts) claim() formulaCursor {
	var index uint32
	for i := range s.slots {
		if s.slots[i].used < s.slots[index].used {
			index = uint32(i)
		}
		if s.slots[index].note == 0 {
			break
		}
	}
	taken := &s.slots[index]
	if taken.note != 0 {
		s.free(index)
	}
	s.notes, s.ticks = max(s.notes+1, 1), s.ticks+1
	taken.note, taken.used = s.notes, s.ticks
	for s.live { // make room for the new note's answers
		if _, stale := taken.answers.Pop(); !stale {
			break
		}
	}
	return formulaCursor{scripts: s, slot: index, note: s.notes}
}

func (s *Scripts) free(index uint32) {
	freed := &s.slots[index]
	if s.live {
		s.requests.Push(request{slot: index}) // if it is lost, the slot's next note does the same
	} else {
		freed.instance.Stop()
	}
	*freed = slot{answers: freed.answers}
}

// collect returns the worker's result for the present block. One that is late is replaced by the
// newest there is, and its retriggers are passed on when it comes.
func (s *slot) collect(f *formulaShape) formula.Result {
	var amp, filter bool
	for {
		a, ok := s.answers.Peek()
		if !ok || a.note == s.note && int32(a.block-s.block) > 0 {
			break
		}
		if s.answers.Pop(); a.note == s.note {
			amp, filter = amp || a.RetriggerAmp, filter || a.RetriggerFilter
			s.latest, s.answered = a.Result, true
			f.opening.learn(s.key, a.block, a.Result)
		}
	}
	r := s.latest
	if !s.answered && f.program.Err() == nil {
		r = f.opening.guess(s.key, s.block)
	}
	r.RetriggerAmp, r.RetriggerFilter = amp, filter
	return r
}
