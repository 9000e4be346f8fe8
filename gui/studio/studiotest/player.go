// Package studiotest has a player for tests of the window, which touches no device.
package studiotest

import (
	"testing"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/player/tap"
	"github.com/surgego/surgego/engine/record"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/settings"
)

// Player implements studio.Player by recording what it is told.
type Player struct {
	Heard  *patch.Patch // the patch as an engine would have it
	Events []synth.Event
	Config device.Config
	// TestTones counts the calls of PlayTestTone.
	MTSESPResets int
	TestTones    int

	Clip   []float32 // the left side of the last one
	TrimDB float32

	// What it reports.
	State  player.Status
	Levels [2]float32
	Sound  []device.Device
	Inputs []device.MIDIInput
	// What it gives out once.
	Taps    []*tap.Tap
	Presses []midimap.Target

	tuning   *tuning.Tuning
	options  synth.Options
	bindings midimap.Map
	target   midimap.Target
	learning bool
}

func (p *Player) LoadPatch(next *patch.Patch)          { p.Heard = next.Clone() }
func (p *Player) SetDepth(l patch.Link, depth float32) { p.Heard.SetDepth(l, depth) }
func (p *Player) UpdatePatch(_, next *patch.Patch)     { p.Heard = next.Clone() }
func (p *Player) SetParam(id patch.ID, v param.Value)  { p.Heard.Values[id] = v }
func (p *Player) SetMacro(n int, value float32)        { p.Heard.Macros[n].Value = value }
func (p *Player) Send(e synth.Event)                   { p.Events = append(p.Events, e) }
func (p *Player) Report(*session.Session)              {}
func (p *Player) Status() player.Status                { return p.State }
func (p *Player) TakePeaks() [2]float32                { return p.Levels }
func (p *Player) TakeSamples([][2]float32) int         { return 0 }
func (p *Player) TakeProgram() (player.Program, bool)  { return player.Program{}, false }
func (p *Player) TakeTaps() []*tap.Tap                 { return take(&p.Taps) }
func (p *Player) TakePresses() []midimap.Target        { return take(&p.Presses) }
func (p *Player) FormulaError(int, int) error          { return nil }
func (p *Player) FormulaErrors() []string              { return nil }
func (p *Player) Tuning() *tuning.Tuning               { return p.tuning }
func (p *Player) SetTuning(t *tuning.Tuning)           { p.tuning = t }
func (p *Player) Options() synth.Options               { return p.options }
func (p *Player) SetOptions(o synth.Options)           { p.options = o }
func (p *Player) SetTempo(bpm float64)                 { p.State.TempoBPM = min(max(bpm, 1), 1000) }
func (p *Player) Map() midimap.Map                     { return p.bindings }
func (p *Player) SetMap(m midimap.Map)                 { p.bindings, p.learning = m, false }
func (p *Player) Learn(t midimap.Target)               { p.target, p.learning = t, true }
func (p *Player) CancelLearn()                         { p.learning = false }
func (p *Player) Learning() (midimap.Target, bool)     { return p.target, p.learning }
func (p *Player) Configure(c device.Config)            { p.Config = c }
func (p *Player) Rescan()                              {}
func (p *Player) PlayTestTone()                        { p.TestTones++ }
func (p *Player) ResetMTSESP()                         { p.MTSESPResets++ }
func (p *Player) Devices() []device.Device             { return p.Sound }
func (p *Player) MIDIInputs() []device.MIDIInput       { return p.Inputs }

func (p *Player) TempoBPM() float64     { return p.State.TempoBPM }
func (p *Player) Wake() <-chan struct{} { return nil }

func (p *Player) PlayClip(left, _ []float32) { p.Clip = left }
func (p *Player) SetTrim(db float32)         { p.TrimDB = db }

// Instrument starts an instrument on the player as the command does for the window, but with no tick
// of its own. The library may be nil.
func (p *Player) Instrument(tb testing.TB, saved settings.Settings, sounds *library.Library) *instrument.Instrument {
	in := instrument.New(instrument.Config{Output: p, Settings: saved, Library: sounds, Recorder: record.New(p.TakeTaps), Resume: true})
	tb.Cleanup(func() { // nothing may write to the test's folders once they are gone
		in.PauseListening(true)
		in.StopMatching()
		in.StopComputing()
		in.AwaitJobs()
		in.Release()
	})
	return in
}

func take[T any](list *[]T) (taken []T) {
	taken, *list = *list, nil
	return taken
}
