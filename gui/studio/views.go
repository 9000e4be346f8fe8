package studio

import (
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// View takes the place of the page and the dock, above the bar. It gets a tab in the bar, an entry
// in the main menu and its shortcut. The page with its dock is the view Edit, for which nil stands.
type View struct {
	Name     string
	Shortcut widget.Key // unless the user has chosen another
	// Recording, unless it is nil, takes a sound file that is dropped while the view shows.
	Recording func(path string)
	// OwnMacros says that it shows the macros itself. Otherwise it gets a strip of them at its foot.
	OwnMacros bool
	// OwnMessage says that it shows the latest message itself, so that the bar keeps only warnings.
	OwnMessage bool
	// Widgets makes its content, within area. It is called again when the window's size or the
	// selection changes, and after Rearrange. The first that takes keys gets the focus when it opens.
	Widgets func(s *Studio, tree *widget.Tree, area paint.Rect) []*widget.Widget
}

// The names of the views.
const (
	EditView   = "Edit"
	BrowseView = "Browse"
	StageView  = "Stage"
)

// View returns the view that is showing, or nil for Edit.
func (s *Studio) View() *View { return s.view }

// ViewNamed returns one of the Views, or nil.
func (s *Studio) ViewNamed(name string) *View {
	for _, v := range s.Views {
		if v.Name == name {
			return v
		}
	}
	return nil
}

// ShowView goes to a view, or with nil to Edit.
func (s *Studio) ShowView(v *View) {
	if v != nil {
		s.Armed = false // there would be nothing to see of it
	}
	s.view = v
}

// OnPanic has f called before each Panic, to let go of what the window holds.
func (s *Studio) OnPanic(f func()) { s.beforePanic = append(s.beforePanic, f) }

// Panic ends all sound.
func (s *Studio) Panic() {
	for _, f := range s.beforePanic {
		f()
	}
	s.Player.Send(synth.Panic())
}
