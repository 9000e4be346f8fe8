package front

import (
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
)

// Key takes a key stroke: the focused widget has the first word, and then the shortcuts.
func (f *Front) Key(k widget.Key) {
	f.arrange()
	if f.Tree.Key(k) || f.Tree.Dragging() {
		return
	}
	f.Tree.Invalidate()
	if k == (widget.Key{Name: widget.KeyEscape}) {
		f.escape()
	} else {
		f.shortcut(k, subjectOf(f.Tree))
	}
}

// shortcut does what a key is for, from a group of widgets in any window.
func (f *Front) shortcut(k widget.Key, subject string) {
	switch {
	case k == widget.Key{Name: "F10"}, k == widget.Key{Name: widget.KeyMenu}: // these never change, so the menu stays in reach
		f.Tree.ShowMenu(menu.Main(f.Studio), f.Tree.Find("bar.menu").Rect.At(0, 0))
	case !isZoomKey(k):
		f.Studio.Subject = subject
		f.Studio.Perform(k)
	}
}

// subjectOf returns the group that the user is at: where the keys are, if they were used last, or else the pointer.
func subjectOf(tree *widget.Tree) string {
	if w := tree.Attended(); w != nil {
		return w.Group
	}
	return ""
}

// isZoomKey is true of plus and minus. They are on other keys in every layout, so they count when they are typed.
func isZoomKey(k widget.Key) bool { return k.Mods == 0 && (k.Name == "+" || k.Name == "-") }

// Type takes a character.
func (f *Front) Type(r rune) { typeInto(f.Studio, f.Tree, r) }

func typeInto(s *studio.Studio, tree *widget.Tree, r rune) {
	if k := (widget.Key{Name: string(r)}); tree.Typing() || tree.Covered() {
		tree.Type(r)
	} else if isZoomKey(k) {
		s.Perform(k)
	}
}

// KeyDown plays the note of one of the computer's keys, named as in QWERTY, unless the keys are
// wanted for text, a shortcut, a menu or a dialog.
func (f *Front) KeyDown(name string, held widget.Mods) { f.play(f.Tree, name, held) }

func (f *Front) play(from *widget.Tree, name string, held widget.Mods) {
	if !held.Has(widget.Ctrl|widget.Alt) && !from.Typing() && !from.Covered() {
		f.Bar.KeyDown(name)
	}
}

// KeyUp ends the note of one of the computer's keys.
func (f *Front) KeyUp(name string) { f.Bar.KeyUp(name) }

// escape ends one thing, the most fleeting first.
func (f *Front) escape() {
	s := f.Studio
	_, learning := s.Player.Learning()
	switch {
	case learning:
		s.Player.CancelLearn()
	case s.Armed:
		s.Armed = false
	case s.View() != nil:
		s.ShowView(nil)
	case len(f.editors) > 0:
		s.CloseEditor(s.Docked())
	default:
		f.Tree.Blur()
	}
}
