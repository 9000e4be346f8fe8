package studio

import "github.com/surgego/surgego/skins/paint"

// UI is the dialogs, and the window itself. Its methods return at once.
type UI interface {
	Prompt(Prompt)
	// Ask shows a text with a button for each answer. The first is the default, and Escape gives the last.
	Ask(title, text string, answers ...Answer)
	Fill(Form)
	// Choose asks for a file with one of the extensions, or with none for a folder.
	Choose(title, folder string, extensions []string, then func(path string))
	ShowDevices()
	ShowPreferences()
	ShowShortcuts()
	ShowAbout()
	ShowFolder(path string)
	// Fit gives the window its size for the zoom, the skin and the keyboard as they are set now.
	Fit()
	// SetFullScreen fills the screen, or gives the window its place back. Studio.FullScreen follows.
	SetFullScreen(on bool)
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
