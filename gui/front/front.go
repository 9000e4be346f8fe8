// Package front is all that is drawn in the window, and the keys that work anywhere in it: the
// page with its dock or another view, the bar below, and menus and dialogs. It needs no Fyne and no display.
package front

import (
	"image"
	"slices"

	"github.com/surgego/surgego/gui/bar"
	"github.com/surgego/surgego/gui/dialog"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/panel"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// Front is the window's content.
type Front struct {
	Studio *studio.Studio
	Tree   *widget.Tree
	Panel  *panel.Panel
	Bar    *bar.Bar
	// Dialogs is for the studio's UI to pass its questions to.
	Dialogs *dialog.Dialogs

	room, screen paint.Point // the window's whole size, and the most that it could have
	// What the tree was made for.
	sized    size
	arranged arrangement
	editors  []*studio.Editor
	edited   bool
	dock     dockState
	// changes counts the frames in which anything may have changed, for the windows of torn editors to follow.
	changes int
}

// arrangement is all but the open editors that decides which widgets there are.
type arrangement struct {
	panel.Structure
	places  layout
	view    *studio.View
	docked  *studio.Editor
	version int
}

type size struct {
	skin                 *skins.Skin
	style                int
	width, height, scale float32
}

// New returns the front of a studio.
func New(s *studio.Studio) *Front {
	tree := newTree(s)
	f := &Front{Studio: s, Tree: tree, Panel: panel.New(s, tree), Bar: bar.New(s, tree), Dialogs: dialog.New(s, tree)}
	s.OnChange(func() { f.edited = true })
	f.dock = f.dockState()
	f.fit(1) // a dialog may open before the first frame
	return f
}

func newTree(s *studio.Studio) *widget.Tree {
	tree := widget.NewTree()
	tree.MenuFooter = func(w *widget.Widget) []widget.Item { return menu.Manual(s, w.Group) }
	return tree
}

func habitsOf(s *studio.Studio) widget.Habits {
	return widget.Habits{HideTips: s.Settings.HideTips, LongPressMenus: s.Settings.LongPressMenus}
}

// Widgets returns the tree.
func (f *Front) Widgets() *widget.Tree { return f.Tree }

// Touch tells of input in any of the windows, after which all must look for changes.
func (f *Front) Touch() { f.edited = true }

// SetHidden says whether the window is out of sight. It then paints nothing, and asks the engine for nothing to show.
func (f *Front) SetHidden(hidden bool) { f.Studio.Hidden = hidden }

// Frame brings the image up to date, with scale pixels to the unit, and returns the parts of it
// that have changed.
func (f *Front) Frame(scale float32) []image.Rectangle {
	if f.Studio.Poll(f.Tree.Now()) || f.edited {
		f.edited = false
		f.changes++
		f.Tree.Invalidate()
	}
	if f.Studio.Hidden {
		return nil
	}
	f.Tree.Habits = habitsOf(f.Studio)
	f.followDock()
	f.fit(scale)
	f.arrange()
	return f.Tree.Paint()
}

// followDock has the window make room for the dock when that comes, goes or is put elsewhere.
func (f *Front) followDock() {
	if now := f.dockState(); now != f.dock {
		f.dock = now
		f.Studio.UI.Fit()
	}
}

type dockState struct {
	shown bool
	place string
}

func (f *Front) dockState() dockState {
	return dockState{f.Studio.Docked() != nil, f.Studio.Settings.DockPlace}
}

// fit gives the tree a new image if the skin, the style, the size or the scale has changed.
func (f *Front) fit(scale float32) {
	width, height := f.Extent()
	if now := (size{f.Studio.Skin, f.Studio.Style(), width, height, scale}); now != f.sized {
		f.sized, f.arranged.Structure = now, panel.Structure{}
		f.Tree.Resize(width, height, scale, f.Studio.Skin)
	}
}

// arrange makes the widgets anew if the window needs others.
func (f *Front) arrange() {
	s := f.Studio
	before, now := f.arranged, arrangement{f.Panel.Structure(), f.layOut(), s.View(), s.Docked(), s.Layout()}
	if now == before && slices.Equal(s.OpenEditors(), f.editors) {
		return
	}
	turned := s.WantedTopic != "" && now.docked == s.EditorFor(studio.ManualEntry)
	opened := s.EditorOpen(now.docked) && (now.docked != before.docked || !slices.Contains(f.editors, now.docked) || turned)
	f.arranged, f.editors = now, slices.Clone(s.OpenEditors())
	f.Tree.Set(append(f.aboveBar(now), f.Bar.Widgets(now.places.bar)...))
	switch {
	case now.view != nil && now.view != before.view:
		focusGroup(f.Tree, now.view.Name)
	case now.view == nil && opened:
		focusGroup(f.Tree, now.docked.Name)
	}
}

func (f *Front) aboveBar(a arrangement) []*widget.Widget {
	if a.view != nil {
		return f.viewWidgets(a.view, a.places.view)
	}
	widgets := append([]*widget.Widget{f.ground("page.ground", a.places.view)}, f.Panel.Widgets()...)
	if a.docked != nil {
		widgets = append(widgets, f.dockWidgets(a.places.dock)...)
	}
	return widgets
}

// Drop opens files that were dropped at a point. A sound on the effects is a response, if the shown effect takes one.
func (f *Front) Drop(paths []string, at paint.Point) {
	s := f.Studio
	f.arrange()
	target, unit := f.Tree.At(at), s.Patch().Effect(s.Slot)
	if target != nil && target.Group == panel.EffectsGroup && unit != nil && unit.UsesImpulse && len(paths) == 1 && studio.Impulses.Has(paths[0]) {
		s.LoadImpulse(s.Slot, paths[0])
	} else {
		s.OpenAll(paths)
	}
	f.Tree.Invalidate()
}

// Press takes a button of the mouse. The middle one arms the source, wherever it is pressed.
func (f *Front) Press(e widget.Pointer) {
	f.arrange()
	if e.Button == widget.Middle && !f.Tree.Covered() && f.Studio.View() == nil {
		f.Studio.Armed = !f.Studio.Armed
	}
	f.Tree.Press(e)
}

// Suspend ends all that waits for a key or button to be released, when input goes elsewhere.
func (f *Front) Suspend() {
	f.Tree.Leave()
	f.Bar.ReleaseKeys()
}
