package front

import (
	"image"
	"slices"

	"github.com/surgego/surgego/gui/dialog"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/panel"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// tornStripHeight is that of the row of buttons above a torn editor.
const tornStripHeight = 22

// Torn is the content of the window of an editor that has been torn out. It plays on the front's
// keyboard, and has its shortcuts.
type Torn struct {
	Editor  *studio.Editor
	Tree    *widget.Tree
	Dialogs *dialog.Dialogs
	// BeforeShortcut, unless it is nil, is called before a key is taken for a shortcut.
	BeforeShortcut func()

	front *Front
	room  paint.Point

	// What the tree was made for.
	sized    size
	arranged tornArrangement
	changes  int
}

type tornArrangement struct {
	panel.Structure
	version int
	applies bool
}

// Tear returns the content for an editor's own window.
func (f *Front) Tear(e *studio.Editor) *Torn {
	tree := newTree(f.Studio)
	tree.Clipboard, tree.Now = f.Tree.Clipboard, f.Tree.Now
	t := &Torn{Editor: e, Tree: tree, Dialogs: dialog.New(f.Studio, tree), front: f}
	t.fit(1)
	return t
}

// Size returns the least size, in skin units: that of a dock which is both narrow and low, and a little more.
func (t *Torn) Size() (width, height float32) { return dockWidth + 2*cardMargin, dockHeight + 60 }

// SetRoom tells the window's whole size, in skin units. The editor takes it all.
func (t *Torn) SetRoom(width, height float32) { t.room = paint.Pt(width, height) }

// Extent returns the size of the image, in skin units.
func (t *Torn) Extent() (width, height float32) {
	width, height = t.Size()
	return max(width, t.room.X), max(height, t.room.Y)
}

// Frame is Front.Frame for this window. Call it after that one, which polls the studio.
func (t *Torn) Frame(scale float32) []image.Rectangle {
	if t.changes != t.front.changes {
		t.changes = t.front.changes
		t.Tree.Invalidate()
	}
	t.Tree.Habits = habitsOf(t.front.Studio)
	t.fit(scale)
	t.arrange()
	return t.Tree.Paint()
}

func (t *Torn) fit(scale float32) {
	s := t.front.Studio
	width, height := t.Extent()
	if now := (size{s.Skin, s.Style(), width, height, scale}); now != t.sized {
		t.sized, t.arranged = now, tornArrangement{}
		t.Tree.Resize(width, height, scale, s.Skin)
	}
}

func (t *Torn) arrange() {
	f, s := t.front, t.front.Studio
	now := tornArrangement{f.Panel.Structure(), s.Layout(), s.Applies(t.Editor)}
	if now == t.arranged || !s.Torn(t.Editor) { // one that is back in the dock belongs to the front's tree
		return
	}
	t.arranged = now
	whole := paint.R(0, 0, t.sized.width, t.sized.height)
	area := kit.Area{Rect: whole.Inset(cardMargin, cardMargin)}
	strip := t.strip(area.CutTop(tornStripHeight - cardMargin))
	var editor []*widget.Widget
	if now.applies {
		editor = f.editorWidgets(t.Tree, t.Editor, area.Rect)
	} else {
		editor = f.card(t.Editor.Name, area.Rect, t.notice(area.Rect))
	}
	t.Tree.Set(slices.Concat([]*widget.Widget{f.ground("torn.ground", whole)}, editor, strip))
	if t.Tree.Focused() == nil {
		focusGroup(t.Tree, t.Editor.Name)
	}
}

func (t *Torn) strip(row *kit.Area) []*widget.Widget {
	s, e := t.front.Studio, t.Editor
	k := kit.New(s, t.Tree, "torn", s.Skin.Theme.Accent)
	k.Button("back", row.CutLeft(104), kit.Button{
		Label: "Back to the Dock", Tip: s.WithShortcut("Back to the Dock", studio.TearCommand), Do: func() { s.PutBack(e) },
	})
	k.Button("top", row.CutLeft(80), kit.Button{Label: "Keep on Top", Lit: func() bool { return s.EditorWindow(e).OnTop }, Do: func() {
		w := s.EditorWindow(e)
		w.OnTop = !w.OnTop
		s.SetEditorWindow(e, w)
	}})
	for _, w := range k.Widgets {
		w.Group = "Window"
	}
	return k.Widgets
}

// notice stands for an editor that does not apply, such as the MSEG's while another LFO is shown.
func (t *Torn) notice(r paint.Rect) []*widget.Widget {
	const title, hint = "Nothing to edit now", "This follows the oscillator, LFO or effect that the page shows."
	s := t.front.Studio
	k := kit.New(s, t.Tree, "torn", s.Skin.Theme.Accent)
	k.Add("notice", r).As(widget.RoleLabel, title+". "+hint).View = widget.Still(func(surface *paint.Surface) { k.Notice(surface, r, title, hint) })
	return k.Widgets
}

// Press takes a button of the mouse.
func (t *Torn) Press(e widget.Pointer) {
	t.arrange()
	t.Tree.Press(e)
}

// Key takes a key stroke. Escape closes the editor, as in the dock.
func (t *Torn) Key(k widget.Key) {
	t.arrange()
	switch s := t.front.Studio; {
	case t.Tree.Key(k) || t.Tree.Dragging() || k.IsModifier():
	case k == widget.Key{Name: widget.KeyEscape}:
		s.CloseEditor(t.Editor)
	case t.front.Tree.Covered(): // a question there is waiting
	default:
		if t.BeforeShortcut != nil {
			t.BeforeShortcut()
		}
		t.front.shortcut(k, t.Editor.Name)
	}
}

// Type takes a character.
func (t *Torn) Type(r rune) { typeInto(t.front.Studio, t.Tree, r) }

// KeyDown plays the note of one of the computer's keys, unless they are wanted for something else.
func (t *Torn) KeyDown(name string, held widget.Mods) { t.front.play(t.Tree, name, held) }

// KeyUp ends that note.
func (t *Torn) KeyUp(name string) { t.front.KeyUp(name) }

// Suspend ends all that waits for a key or button to be released, when input goes elsewhere.
func (t *Torn) Suspend() {
	t.Tree.Leave()
	t.front.Bar.ReleaseKeys()
}

// Widgets returns the tree.
func (t *Torn) Widgets() *widget.Tree { return t.Tree }
