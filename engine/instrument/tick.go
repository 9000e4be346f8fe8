package instrument

import (
	"slices"
	"time"
)

// tickTime is the longest that a move of a MIDI controller takes to reach the session.
const tickTime = 25 * time.Millisecond

// ticker is the goroutine that calls Tick, and those who follow it.
type ticker struct {
	quit, done chan struct{} // nil unless it runs
	listeners  []*func()
	started    bool
}

// Start gives the instrument its own tick, until Close. From now on its users hold the lock.
func (in *Instrument) Start() {
	quit, done := make(chan struct{}), make(chan struct{})
	in.ticker.quit, in.ticker.done, in.ticker.started = quit, done, true
	var requests <-chan struct{}
	if in.live != nil {
		requests = in.live.Wake()
	}
	go func() {
		defer close(done)
		ticks := time.NewTicker(tickTime)
		defer ticks.Stop()
		for {
			select {
			case <-quit:
				return
			case <-ticks.C:
			case <-requests:
			case <-in.jobs.wake:
			}
			in.Do(func() { in.Tick(time.Now()) })
		}
	}()
}

func (t *ticker) stop() {
	if t.quit != nil {
		close(t.quit)
		<-t.done
		t.quit = nil
	}
}

// OnTick adds a function that is called in every tick, until remove is.
func (in *Instrument) OnTick(f func()) (remove func()) {
	in.ticker.listeners = append(in.ticker.listeners, &f)
	return func() {
		// A new slice, since a listener may remove itself while the old one is being walked.
		in.ticker.listeners = slices.DeleteFunc(slices.Clone(in.ticker.listeners), func(other *func()) bool { return other == &f })
	}
}

// Tick takes in what MIDI and the background jobs have done, and saves what is due. Start calls it,
// and so may a front that wants the latest, such as the window before a frame.
func (in *Instrument) Tick(now time.Time) {
	in.shield(in.takeIn)
	in.shield(func() { in.autosaveIfDue(now) })
	in.shield(func() { in.tendShow(now) })
}

func (in *Instrument) takeIn() {
	in.report()
	in.jobs.runWaiting()
	if in.live != nil {
		in.reportEngineFailure()
		in.takeRequests()
	}
	for _, f := range in.ticker.listeners {
		in.shield(*f)
	}
	in.findNewSamples()
	in.announceLearned()
	in.pollRecorder()
	in.tellDamagedIndex()
}

func (in *Instrument) tendShow(now time.Time) {
	in.endRun(now)
	in.prepareAhead() // a new stream has none of what was prepared
	in.findShowSamples()
	in.keepShowIfDue(now)
}

// takeRequests does what MIDI has asked for.
func (in *Instrument) takeRequests() {
	if in.stage.output != nil {
		in.takeTurns()
	}
	for _, button := range in.live.TakePresses() {
		in.Press(button)
	}
	if program, ok := in.live.TakeProgram(); ok {
		in.ChangeProgram(program.Bank, program.Number)
	}
}
