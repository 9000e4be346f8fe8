// Package instrument is one running instrument, with no window, no device and no cgo. It owns all
// that is played: the parts with their patches and undo, the tuning, options, bindings and tempo,
// program changes, stepping through the library, background jobs and autosave.
//
// The window, the command play, OSC and package engine are fronts on it: they only translate. A
// process may have any number of instruments. Like every package but engine, this one is no API.
package instrument

import (
	"cmp"
	"errors"
	"sync"

	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/record"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/settings"
)

// Output makes an instrument's sound: a player.Player against a deadline, or an Offline on demand.
// It holds what MIDI can change without the instrument's lock: tuning, options, bindings and tempo.
type Output interface {
	session.Engine
	// Report tells a session what MIDI controllers have moved.
	Report(*session.Session)
	// Send passes on a note or another event that need not outlast the stream.
	Send(synth.Event)
	FormulaErrors() []string

	Tuning() *tuning.Tuning
	SetTuning(*tuning.Tuning)
	Options() synth.Options
	SetOptions(synth.Options)
	Map() midimap.Map
	SetMap(midimap.Map)
	TempoBPM() float64
	SetTempo(bpm float64)
}

// liveOutput is an Output that hears MIDI by itself, and so has requests for the instrument.
type liveOutput interface {
	Status() player.Status
	TakeProgram() (player.Program, bool)
	TakePresses() []midimap.Target
	// Wake is signalled when a request should not wait for the next tick.
	Wake() <-chan struct{}
}

var _ interface {
	Output
	liveOutput
} = (*player.Player)(nil)

// Instrument is one running instrument. Once Start has been called, or anything else is shared
// between goroutines, whoever uses it or its fields holds its lock. Listeners and the functions
// given to Later are called with the lock held.
type Instrument struct {
	sync.Mutex
	// Part is the one that is being edited.
	*Part
	Parts    []*Part
	Output   Output
	Settings settings.Settings
	// Library is nil in an instrument that has only the user's folders.
	Library *library.Library
	// Sources is where the Library looks.
	Sources library.Sources
	// Favorites and Marks are nil until LoadUserData.
	Favorites *library.Favorites
	Marks     *library.Marks
	Listening Listening
	Matching  Matching
	// Recorder is nil in an instrument that does not record.
	Recorder *record.Recorder
	// Recording is the Recorder's status at the last tick.
	Recording record.Status

	live          liveOutput // nil for an Output that is not live
	log           messageLog
	jobs          jobs
	crashes       crashes
	ticker        ticker
	autosave      *autosave // nil unless Config.Resume
	libraryState  libraryState
	previews      previews
	announcedMap  midimap.Map
	loadListeners []func()
	frontButtons  func(midimap.Target) bool // may be nil

	alone           *Part // the patch that is played while no show is open
	stage           stage
	changeListeners []func()
	reporting       bool // the parts' changes are MIDI's moves, and no edits
}

// Part is one patch with its undo history, and what the instrument remembers about it.
type Part struct {
	*session.Session
	seat
	// refused is a patch that did not open, from which stepping goes on while refusedIn is loaded.
	refused    string
	refusedIn  any
	tables     [patch.Scenes][patch.Oscillators]tableChoice
	mutations  mutations
	sampleJobs sampleJobs
}

// Config is what an instrument starts with. Only Output is needed.
type Config struct {
	Output   Output
	Settings settings.Settings
	// Library gets the settings' folders, and starts to scan. Close it after the instrument.
	Library *library.Library
	// Recorder is closed with the instrument.
	Recorder *record.Recorder
	// Patch is played first; nil is the initial patch. Origin is its path, if it has one.
	Patch  *patch.Patch
	Origin string
	// Resume goes on where the user left off, with the last patch, unsaved edits and the MIDI map,
	// and keeps those and the settings for the next start. Without it the instrument writes nothing
	// by itself.
	Resume bool
	// Warning, unless it is empty, is the first message: what went wrong in loading the settings.
	Warning string
	// NoUndo keeps no history, for a front that cannot undo.
	NoUndo bool
}

// New applies the settings to the output, and loads the first patch. What goes wrong is among the Messages.
func New(c Config) *Instrument {
	in := &Instrument{Output: c.Output, Settings: c.Settings, Library: c.Library, Recorder: c.Recorder, jobs: newJobs()}
	in.live, _ = c.Output.(liveOutput)
	in.stage.output, _ = c.Output.(stageOutput)
	in.stage.prepared = map[*show.Sound]*Part{}
	if c.Warning != "" {
		in.Warn(c.Warning)
	}
	if in.Library != nil {
		in.SetFolders(in.Settings.LibraryFolders)
	}
	in.applyPlaying()
	in.restoreTuning()
	first := c.Patch
	if first == nil {
		first = patch.New()
	}
	if c.Resume {
		in.resume(first)
	} else {
		in.addPart(first, c.Origin)
	}
	if c.NoUndo {
		in.DisableUndo()
	}
	in.announcedMap = in.Output.Map()
	return in
}

func (in *Instrument) addPart(p *patch.Patch, origin string) {
	in.Part = &Part{Session: session.New(in.Output, p, origin)}
	if in.stage.output != nil {
		in.engine = in.stage.output.SelectedPart()
	}
	in.Parts, in.alone = []*Part{in.Part}, in.Part
	in.follow(in.Part)
}

// Do calls f with the lock held.
func (in *Instrument) Do(f func()) {
	in.Lock()
	defer in.Unlock()
	f()
}

// Close ends the tick and the background jobs, completes the recorder's files, and writes what the
// next start needs. The caller must not hold the lock. The output and the library stay open.
func (in *Instrument) Close() error {
	in.ticker.stop()
	in.Lock()
	defer in.Unlock()
	in.jobs.cancel()
	defer in.Release()
	return errors.Join(in.Autosave(), in.closeRecorder())
}

// rateHz returns the rate at which the instrument is heard.
func (in *Instrument) rateHz() int {
	const usual = 48000
	if in.live == nil {
		return usual
	}
	return cmp.Or(in.live.Status().RateHz, usual)
}
