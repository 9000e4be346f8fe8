// Package studio is what the window's parts share: the session, the player, the settings, the
// skin and the selection, and all that the user can do with them beyond a plain edit. It draws
// nothing, and reaches dialogs through an interface.
package studio

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/surgego/surgego/internal/record"
	"github.com/surgego/surgego/internal/resources/library"
	"github.com/surgego/surgego/internal/resources/settings"
	"github.com/surgego/surgego/internal/skins"
	"github.com/surgego/surgego/internal/skins/paint"
	"github.com/surgego/surgego/internal/synth"
	"github.com/surgego/surgego/internal/synth/live"
	"github.com/surgego/surgego/internal/synth/midimap"
	"github.com/surgego/surgego/internal/synth/patch"
	"github.com/surgego/surgego/internal/synth/session"
	"github.com/surgego/surgego/internal/synth/tap"
	"github.com/surgego/surgego/internal/synth/tuning"
)

// Player is live.Player, as far as the window uses it.
type Player interface {
	session.Engine
	Send(synth.Event)
	Report(*session.Session)
	Status() live.Status
	TakePeaks() [2]float32
	TakeSamples(frames [][2]float32) int
	TakeProgram() (live.Program, bool)
	TakeTaps() []*tap.Tap
	TakePresses() []midimap.Target
	FormulaError(scene, lfo int) error
	FormulaErrors() []string

	Tuning() *tuning.Tuning
	SetTuning(*tuning.Tuning)
	Options() synth.Options
	SetOptions(synth.Options)
	SetTempo(bpm float64)

	Map() midimap.Map
	SetMap(midimap.Map)
	Learn(midimap.Target)
	CancelLearn()
	Learning() (midimap.Target, bool)

	Configure(live.Config)
	Rescan()
	Devices() []live.Device
	MIDIInputs() []live.MIDIInput
}

// UI is the dialogs, and the window itself. Its methods return at once.
type UI interface {
	Prompt(Prompt)
	// Ask shows a text with a button for each answer. The first is the default, and Escape gives the last.
	Ask(title, text string, answers ...Answer)
	Fill(Form)
	// Choose asks for a file with one of the extensions, or with none for a folder.
	Choose(title, folder string, extensions []string, then func(path string))
	ShowDevices()
	ShowFolder(path string)
	// Fit gives the window its size for the zoom, the skin and the keyboard as they are set now.
	Fit()
	// Later runs f on the window's goroutine. Any goroutine may call it.
	Later(f func())
	Close()
}

// Prompt asks for one line of text.
type Prompt struct {
	Title, Text string
	At          paint.Point
	// Accept takes the text, or says why not, which keeps the prompt open.
	Accept func(text string) error
}

// Answer is a button of a question. Do may be nil.
type Answer struct {
	Label string
	Do    func()
}

// Form asks for some texts and switches, and changes them in place.
type Form struct {
	Title  string
	Fields []Field
	// Submit is called for the Save button. It calls done to close the form.
	Submit func(done func())
}

// Field is a text or a switch in a Form.
type Field struct {
	Label       string
	Text        *string
	Long        bool     // it has several lines
	Suggestions []string // for Text
	Switch      *bool
}

// Studio is one instrument in its window. It belongs to the window's goroutine.
type Studio struct {
	*session.Session
	Selection
	Player   Player
	UI       UI
	Settings settings.Settings
	Skin     *skins.Skin
	Recorder *record.Recorder

	// As of the last Poll.
	Status     live.Status
	Peaks      [2]float32 // falling slowly
	MIDIActive bool
	Recording  record.Status

	Editors []*Editor
	open    []*Editor
	layout  int

	messages []Message
	showing  Message
	watched
	kept
	shelved
	mutations
	// Offer is the scene of another patch that is about to be loaded. Its Source may be nil.
	Offer session.SceneLoad
	// Import is the WAV file that is waiting for its frame size.
	Import TableImport
	job    *tableJob
	osc    remoted

	refused string                                       // a patch that did not open, from which the arrows go on
	tables  [patch.Scenes][patch.Oscillators]tableChoice // the files that the wavetables came from
	presets [patch.Slots]loadedPreset
}

// Start is what a studio begins with.
type Start struct {
	Player   Player
	UI       UI
	Settings settings.Settings
	Editors  []*Editor
	Library  *library.Library // it may be nil
	// Patch plays if there is no last patch to come back to.
	Patch *patch.Patch
	// Warning tells what went wrong before, unless it is empty.
	Warning string
}

// New applies the settings to the player, and loads the last patch and skin.
func New(start Start) *Studio {
	s := &Studio{
		Player: start.Player, UI: start.UI, Settings: start.Settings, Editors: start.Editors,
		Selection: Selection{Tap: Tap{Source: patch.LFO1}}, Recorder: record.New(start.Player.TakeTaps),
	}
	s.Status, s.keptSettings = s.Player.Status(), start.Settings
	s.tellProblems()
	if start.Warning != "" {
		s.Warn(start.Warning)
	}
	s.openLibrary(start.Library)
	s.restoreSkin()
	s.restoreMIDI()
	s.restoreTuning()
	s.restorePatch(start.Patch)
	s.Status = s.Player.Status()
	return s
}

// DragSpeed returns how far a handle moves for a move of the pointer.
func (s *Studio) DragSpeed() float32 { return float32(min(max(s.Settings.DragPercent, 10), 100)) / 100 }

// Message is something that the user has been told.
type Message struct {
	Text    string
	Warning bool
	At      time.Time
	earlier int // warnings that it hides
}

// Say shows a line in the bar for a while.
func (s *Studio) Say(text string) { s.post(Message{Text: text}) }

// Warn shows a line in the bar until another takes its place.
func (s *Studio) Warn(text string) { s.post(Message{Text: text, Warning: true}) }

// Fail tells the user of an error, if there is one, and reports whether there is.
func (s *Studio) Fail(title string, err error) bool {
	if err != nil {
		s.Warn(err.Error())
		s.UI.Ask(title, err.Error(), Answer{Label: "OK"})
	}
	return err != nil
}

func (s *Studio) post(m Message) {
	const kept = 40
	m.At = time.Now()
	s.messages = append(s.messages[max(len(s.messages)-kept+1, 0):], m)
	s.showing = m
}

// Message returns what the bar shows; its text may be empty.
func (s *Studio) Message() Message {
	m := s.showing
	if m.earlier > 0 {
		m.Text = "(Click for " + strconv.Itoa(m.earlier) + " more) " + m.Text
	}
	return m
}

// ShowMessages opens the recent messages, the latest first.
func (s *Studio) ShowMessages() {
	var lines []string
	for _, m := range slices.Backward(s.messages) {
		lines = append(lines, m.At.Format("15:04:05")+"   "+m.Text)
	}
	if s.showing = (Message{}); lines == nil {
		lines = []string{"There have been no messages."}
	}
	s.UI.Ask("Messages", strings.Join(lines, "\n"), Answer{Label: "Close"})
}
