// Package player carries edits and MIDI to a Synth in an audio callback, and its reports back. It
// needs no cgo and knows no device: a sound card, a plug-in's host or a test opens a Stream and
// calls Fill. It changes nothing outside itself, so a process may have several Players.
package player

import (
	"math"
	"sync"
	"time"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/resources/settings"
)

// Player is the way to running Synths, one for each Part. It implements session.Engine, and keeps no patch: each
// new stream gets the session's, from Report. Its methods may be called from any goroutine, and
// none waits for the audio thread.
type Player struct {
	// mu guards everything below. The audio callback never takes it.
	mu     sync.Mutex
	stream *Stream // nil until Open

	parts       []*Part // replaced, never changed
	selected    *Part
	performance *show.Performance // nil for one patch alone
	inputs      []string          // the names of MIDI inputs, in the order of their numbers
	serial      uint64            // of the latest edit

	// The settings, which each new stream is sent.
	tuning         *tuning.Tuning
	master         *tuning.Master
	options        synth.Options
	bindings       midimap.Map
	tempoBPM       float64
	followClock    bool
	clockRuns      bool
	sceneOutputs   bool
	wantsSamples   bool
	masterControls ensemble.Master
	keyboards      map[string]settings.Keyboard

	state    synth.State
	struck   Strike
	devices  deviceStatus
	failure  *Failure // that of an earlier stream
	learning learning
	buttons  buttons
	taps     tapping
	beat     beat
	playedAt time.Duration // of the last event that edits must not overtake
	messages uint64        // of MIDI
	monitor  *Sender       // the one that gets a copy of the others' messages

	program        Program
	programWaiting bool

	transport Transport

	wake  chan struct{}
	quit  chan struct{}
	tasks sync.WaitGroup
}

var _ session.Engine = (*Player)(nil)

// New returns a Player with no stream. Close it when done.
func New() *Player {
	p := &Player{bindings: midimap.Default(), tempoBPM: 120, wake: make(chan struct{}, 1), quit: make(chan struct{})}
	p.selected = p.NewPart()
	p.parts = []*Part{p.selected}
	p.tasks.Go(p.flushLoop)
	return p
}

// Close ends the Player's goroutines. Whatever calls Fill should be stopped first.
func (p *Player) Close() {
	close(p.quit)
	p.tasks.Wait()
	p.retire(read(p, &p.stream))
}

// Wake is signalled when something should not wait for the owner's next tick: a program change,
// a button press, or a new stream, which needs Report.
func (p *Player) Wake() <-chan struct{} { return p.wake }

// Open returns a stream, which takes the place of the one before. It has the Player's settings at
// once. Until Report or LoadPatch gives it a patch, it is silent and holds back what is played.
func (p *Player) Open(config StreamConfig) (*Stream, error) {
	next, err := newStream(config)
	if err != nil {
		return nil, err
	}
	next.transport = &p.transport
	var old *Stream
	p.locked(func() {
		p.takeReports()
		old, p.failure = p.stream, p.latestFailure()
		p.stream, p.selected.core, p.state = next, next.cores[0], synth.State{Options: p.options}
		next.meters.wantsSamples.Store(p.wantsSamples)
		p.tapStream()
		p.edit(synth.SetOptions(p.options), 0)
		p.edit(synth.SetMaster(p.master), 0)
		p.edit(synth.SetTuning(p.tuning), 0)
		p.sendLineup()
		p.edit(synth.SetTempo(p.tempoBPM), 0)
	})
	p.retire(old)
	nudge(p.wake)
	return next, nil
}

// retire ends the goroutines of a stream, if there is one.
func (p *Player) retire(s *Stream) {
	if s == nil {
		return
	}
	s.parts.Close()
	var cores []*core
	p.locked(func() { cores, s.cores = s.cores, nil })
	for _, c := range cores {
		c.close()
	}
}

// edit sends an event for the start of the next buffer. The lock must be held.
func (p *Player) edit(e synth.Event, control int) {
	if p.stream != nil {
		p.stream.edits.send(stamped{Event: e, at: p.playedAt, control: control, from: ensemble.Window, serial: p.serial}, false)
	}
}

// play sends an event for the time that it is stamped with, and reports whether it will arrive.
// The lock must be held.
func (p *Player) play(e stamped, droppable bool) bool {
	return p.stream != nil && p.stream.midi.send(e, droppable)
}

// playNow is play for an event that is never dropped, and that no later edit overtakes.
func (p *Player) playNow(e synth.Event) {
	p.playedAt = now()
	p.play(stamped{Event: e, at: p.playedAt}, false)
}

func (p *Player) locked(f func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	f()
}

func read[T any](p *Player, field *T) T {
	p.mu.Lock()
	defer p.mu.Unlock()
	return *field
}

// Send passes on a note or other MIDI event, synth.Panic or synth.SetPosition, for the start of
// the next buffer. Settings that should outlast a stream have methods of their own.
func (p *Player) Send(e synth.Event) {
	p.locked(func() {
		if p.selected.hasPatch() {
			p.edit(e, 0)
		} else {
			p.playNow(e) // to be held back with the MIDI
		}
	})
}

// Tuning returns the tuning in use, which MIDI tuning messages may have changed. Nil is standard.
func (p *Player) Tuning() *tuning.Tuning { return read(p, &p.tuning) }

// SetTuning retunes the instrument.
func (p *Player) SetTuning(t *tuning.Tuning) {
	p.locked(func() {
		p.tuning = t
		p.edit(synth.SetTuning(t), 0)
	})
}

// Options returns the preferences in use, whose MPE settings a controller may have changed.
func (p *Player) Options() synth.Options { return read(p, &p.options) }

// SetOptions replaces the preferences.
func (p *Player) SetOptions(o synth.Options) {
	p.locked(func() {
		p.takeReports()
		p.options = o
		p.edit(synth.SetOptions(o), 0)
	})
}

// SetMaster puts an MTS-ESP master's tuning in the place of the Player's own. Nil brings that back.
func (p *Player) SetMaster(master *tuning.Master, status MasterStatus) {
	const control = 1 + int(midimap.Targets) // a later tuning replaces one that is still waiting
	p.locked(func() {
		if master != p.master {
			p.edit(synth.SetMaster(master), control)
		}
		p.master, p.devices.master = master, status
	})
}

// FollowsClock reports whether MIDI clock sets the tempo.
func (p *Player) FollowsClock() bool { return read(p, &p.followClock) }

// SetFollowClock lets MIDI clock set the tempo and the arpeggiator's beat, or ends that.
func (p *Player) SetFollowClock(follow bool) { p.locked(func() { p.followClock = follow }) }

// ClockRuns reports whether those who follow the MIDI clock that is sent should be playing.
func (p *Player) ClockRuns() bool { return read(p, &p.clockRuns) }

// RunClock has whoever sends MIDI clock send Start, or Stop.
func (p *Player) RunClock(run bool) { p.locked(func() { p.clockRuns = run }) }

// TempoBPM returns the tempo, which MIDI clock may have changed.
func (p *Player) TempoBPM() float64 { return read(p, &p.tempoBPM) }

// SetTempo sets the tempo, held to 1…1000 BPM.
func (p *Player) SetTempo(bpm float64) { p.locked(func() { p.setTempo(bpm) }) }

func (p *Player) setTempo(bpm float64) {
	if !math.IsNaN(bpm) {
		p.tempoBPM = min(max(bpm, 1), 1000)
		p.edit(synth.SetTempo(bpm), 0)
	}
}

func nudge(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
