// Package front is all that is drawn in the window, and the keys that work anywhere in it: the
// page, the editors over it and the bar below. It needs no Fyne and no display.
package front

import (
	"image"
	"slices"

	"github.com/surgego/surgego/gui/internal/bar"
	"github.com/surgego/surgego/gui/internal/panel"
	"github.com/surgego/surgego/gui/internal/studio"
	"github.com/surgego/surgego/gui/internal/widget"
	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// Front is the window's content.
type Front struct {
	Studio *studio.Studio
	Tree   *widget.Tree
	Panel  *panel.Panel
	Bar    *bar.Bar

	// What the tree was made for.
	sized     size
	structure panel.Structure
	editors   []*studio.Editor
	edited    bool
}

type size struct {
	skin          *skins.Skin
	height, scale float32
}

// New returns the front of a studio. It opens its menus with showMenu.
func New(s *studio.Studio, showMenu func([]widget.Item, paint.Point)) *Front {
	tree := widget.NewTree(showMenu)
	f := &Front{Studio: s, Tree: tree, Panel: panel.New(s, tree), Bar: bar.New(s, tree)}
	s.OnChange(func() { f.edited = true })
	return f
}

// Size returns the size of the content in skin units.
func (f *Front) Size() (width, height float32) {
	return f.Studio.Skin.Width, f.Studio.Skin.Height + f.Bar.Height()
}

// Frame brings the image up to date, with scale pixels to the unit, and returns the parts of it
// that have changed.
func (f *Front) Frame(scale float32) []image.Rectangle {
	if f.Studio.Poll(f.Tree.Now()) || f.edited {
		f.edited = false
		f.Tree.Invalidate()
	}
	width, height := f.Size()
	if now := (size{f.Studio.Skin, height, scale}); now != f.sized {
		f.sized, f.structure = now, panel.Structure{}
		f.Tree.Resize(width, height, scale, f.Studio.Skin)
	}
	f.arrange()
	return f.Tree.Paint()
}

// arrange makes the widgets anew if the page needs others.
func (f *Front) arrange() {
	structure, editors := f.Panel.Structure(), f.Studio.OpenEditors()
	if structure == f.structure && slices.Equal(editors, f.editors) {
		return
	}
	f.structure, f.editors = structure, slices.Clone(editors)
	widgets := f.Panel.Widgets()
	for _, e := range editors {
		widgets = append(widgets, f.framed(e)...)
	}
	f.Tree.Set(append(widgets, f.Bar.Widgets()...))
}

// Press takes a button of the mouse. The middle one arms the source, wherever it is pressed.
func (f *Front) Press(e widget.Pointer) {
	f.arrange()
	if e.Button == widget.Middle {
		f.Studio.Armed = !f.Studio.Armed
	}
	f.Tree.Press(e)
}

// Suspend ends all that waits for a key or button to be released, when input goes elsewhere.
func (f *Front) Suspend() {
	f.Tree.Leave()
	f.Bar.ReleaseKeys()
}

// framed returns an editor's widgets in a window with a title and a button that closes it.
func (f *Front) framed(e *studio.Editor) []*widget.Widget {
	const header, titleHeight = 57, 18
	skin := f.Studio.Skin
	r := paint.R(0, header, skin.Width, skin.Height-header)
	if c := skin.Control(e.Window); c != nil {
		r = c.Rect
	}
	title, theme := paint.R(r.X, r.Y, r.W, titleHeight), &skin.Theme
	frame := (&widget.Widget{ID: e.Name, Rect: r}).Telling("") // it keeps the pointer from the page
	frame.View = widget.Still(func(s *paint.Surface) {
		s.FillRound(r, 5, theme.Card)
		s.StrokeRound(r, 5, 1, theme.Track)
		s.Text(e.Name, title.Inset(8, 0), paint.Bold(10), paint.Left, theme.Text)
	})
	closer := &widget.Widget{ID: e.Name + ".close", Rect: paint.R(r.Right()-titleHeight-2, r.Y+2, titleHeight, titleHeight-3)}
	closer.Clicking(func(widget.Mods) { f.Studio.ToggleEditor(e) })
	closer.View = widget.Show(func() bool { return closer.Hover }, func(s *paint.Surface, hover bool) {
		if hover {
			s.FillRound(closer.Rect, 3, theme.Raised)
		}
		s.Text("×", closer.Rect.Move(0, -1), paint.Regular(13), paint.Center, theme.Text)
	})
	content := e.Widgets(f.Studio, f.Tree, paint.R(r.X+2, title.Bottom(), r.W-4, r.H-titleHeight-2))
	widgets := slices.Concat([]*widget.Widget{frame}, content, []*widget.Widget{closer})
	for _, w := range widgets {
		w.Group = e.Name
	}
	return widgets
}
