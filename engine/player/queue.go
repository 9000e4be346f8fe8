package player

import (
	"slices"
	"sync"
	"time"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/ring"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/monotonic"
)

// now returns the time on the clock that events are stamped with.
func now() time.Duration { return monotonic.Now() }

// stamped is an event with the time at which it arrived. An edit has that of the playing that it
// must not overtake, or 0.
type stamped struct {
	synth.Event
	at time.Duration
	// control is not 0 for a move that makes earlier moves of the same control needless.
	control int
	serial  uint64 // of an edit; see ledger

	to   *ensemble.Part // the part that an edit is for
	from ensemble.Input // of what is played
	// A lineup takes the place of the event. With hasPatch, its selected part is ready to play.
	lineup   *ensemble.Lineup
	hasPatch bool
}

const (
	ringEvents = 2048
	// maxBacklog is the point past which MIDI is dropped, unless it ends something or is a move.
	maxBacklog = 1 << 16
)

// queue takes events to the audio callback. Writers take turns, so that the ring sees one; the
// callback never touches the lock. What does not fit waits in a backlog, where moves merge.
type queue struct {
	ring *ring.Ring[stamped]

	mu      sync.Mutex
	backlog []stamped
}

func newQueue() *queue { return &queue{ring: ring.New[stamped](ringEvents)} }

// send reports whether the event will arrive.
func (q *queue) send(e stamped, droppable bool) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.drain()
	if len(q.backlog) == 0 && q.ring.Push(e) {
		return true
	}
	if droppable && len(q.backlog) >= maxBacklog {
		return false
	}
	// A move may only replace one that no other kind of event has followed.
	for i := len(q.backlog) - 1; e.control != 0 && i >= 0 && q.backlog[i].control != 0; i-- {
		if old := &q.backlog[i]; old.control == e.control && old.to == e.to && old.from == e.from {
			q.backlog = slices.Delete(q.backlog, i, i+1) // the new one goes last, so that serial numbers stay in order
			break
		}
	}
	q.backlog = append(q.backlog, e)
	return true
}

// flush moves as much of the backlog into the ring as now fits.
func (q *queue) flush() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.drain()
}

func (q *queue) drain() {
	if len(q.backlog) > 0 && q.ring.Free() > 0 {
		q.backlog = slices.Delete(q.backlog, 0, q.ring.Write(q.backlog))
	}
}

func (q *queue) waiting() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	return ringEvents - q.ring.Free() + len(q.backlog)
}
