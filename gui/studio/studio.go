// Package studio is the view state that the window's parts share: the skin, the selection, the open
// editors and the message on show. It also turns what the user asks for into calls of the
// instrument, with the questions that go before. It draws nothing, and reaches dialogs through an interface.
package studio

import (
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/engine/synth/live"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/skins"
)

// Player is the instrument's output and its devices, as far as the window uses them.
type Player interface {
	instrument.Output
	Status() player.Status
	TakePeaks() [2]float32
	TakeSnapshot(*live.Snapshot) bool
	TakeSamples(frames [][2]float32) int
	FormulaError(scene, lfo int) error

	Learn(midimap.Target)
	CancelLearn()
	Learning() (midimap.Target, bool)

	Configure(device.Config)
	Rescan()
	PlayTestTone()
	ResetMTSESP()
	Devices() []device.Device
	MIDIInputs() []device.MIDIInput
}

// Studio is an instrument's window, without the pixels. Whoever uses it holds the instrument's lock.
type Studio struct {
	*instrument.Instrument
	Selection
	Player Player
	UI     UI
	Skin   *skins.Skin
	// FullScreen says whether the window fills the screen. The window keeps it up to date.
	FullScreen bool

	// As of the last Poll.
	Status     player.Status
	Peaks      [2]float32 // falling slowly
	MIDIActive bool
	Watching
	sampleView sampleView
	output     output

	Editors []*Editor
	open    []*Editor
	layout  int
	tearing
	Help

	// Version is the program's.
	Version  string
	style    int
	commands []Command

	Views       []*View // besides Edit
	view        *View
	beforePanic []func()

	showing Message
	lastPoll
	showView
	// nextFrame is what the instrument's tick has left for the window's goroutine.
	nextFrame []func()
	// Offer is the scene of another patch that is about to be loaded. Its Source may be nil.
	Offer session.SceneLoad
	// WantedRouting, unless it is zero, is where the modulation list puts its cursor when it is next made.
	WantedRouting patch.Link
	// Import is the WAV file that is waiting for its frame size.
	Import  TableImport
	osc     oscState
	presets [patch.Slots]loadedPreset
}

// Start is what a studio begins with.
type Start struct {
	Instrument *instrument.Instrument
	// Player is the Instrument's output.
	Player  Player
	UI      UI
	Editors []*Editor
	Views   []*View
	Version string
}

// New loads the last skin, and shows what the instrument has had to say so far.
func New(start Start) *Studio {
	s := &Studio{
		Instrument: start.Instrument, Player: start.Player, UI: start.UI, Editors: start.Editors, Views: start.Views,
		Selection: Selection{Tap: Tap{Source: patch.LFO1}}, Status: start.Player.Status(), Version: start.Version,
	}
	param.SetMiddleC(s.MiddleC())
	s.OnMessage(s.show)
	s.OnLoad(s.showNewPatch)
	s.OnChange(s.followShow)
	s.OnPress(s.pressInWindow)
	s.followShow()
	first := s.showing
	s.tellProblems()
	s.LoadUserData()
	s.restoreSkin()
	s.selectWhatIsUsed()
	if s.SetList() != nil {
		s.ShowView(s.ViewNamed(StageView))
	}
	if first.Warning { // which is about the user's work, and so matters most
		s.showing = first
	}
	return s
}

// DragSpeed returns how far a handle moves for a move of the pointer.
func (s *Studio) DragSpeed() float32 { return float32(min(max(s.Settings.DragPercent, 10), 100)) / 100 }
