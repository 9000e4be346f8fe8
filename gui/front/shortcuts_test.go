package front

import (
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/parts"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
)

// atCommand opens the editor of the shortcuts, and goes down to a command.
func (r *rig) atCommand(id studio.CommandID) {
	r.ShowShortcuts()
	for range slices.IndexFunc(r.s.Commands(), func(c studio.Command) bool { return c.ID == id }) {
		r.keys(widget.KeyDown)
	}
}

// undoes reports whether a key takes an edit back.
func (r *rig) undoes(key string) bool {
	r.set(resonance, 0.5)
	r.Key(widget.ParseKey(key))
	defer r.set(resonance, 0)
	return r.heard(resonance) == 0
}

func TestCommandsHaveIDsAndKeysOfTheirOwn(t *testing.T) {
	r, taken := newRig(t, parts.Editors()...), map[string]bool{}
	r.s.Views = parts.Views()
	for _, c := range r.s.Commands() {
		key := c.Default.Stored()
		if taken[string(c.ID)] || key != "" && taken[key] || widget.ParseKey(key) != c.Default {
			t.Errorf("%s has the ID %s and the key %s", c.Name, c.ID, key)
		}
		taken[string(c.ID)], taken[key] = true, true
	}
}

func TestALearnedKeyWorksIsShownAndComesBack(t *testing.T) {
	r := newRig(t)
	r.atCommand(studio.UndoCommand)
	r.keys(widget.KeyEnter, "LeftAlt", "A")
	if !strings.Contains(r.question(), "add Ctrl or Alt") {
		t.Errorf("a key that plays is answered with %q", r.question())
	}
	r.Key(widget.ParseKey("Alt+K"))
	if !strings.Contains(r.question(), "keyboard” has lost it") {
		t.Errorf("a key that was taken is answered with %q", r.question())
	}
	must(t, r.s.Autosave())

	r = restart(t)
	if !r.undoes("Alt+K") || r.undoes("Ctrl+Z") || r.s.Settings.HideKeyboard {
		t.Errorf("the shortcuts are %v", r.s.Settings.Shortcuts)
	}
	if !slices.ContainsFunc(menu.Main(r.s), func(i widget.Item) bool { return strings.HasPrefix(i.Label, "Undo") && i.Shortcut.Stored() == "Alt+K" }) {
		t.Error("the menu does not show the new key")
	}
	r.atCommand(studio.UndoCommand)
	if r.keys(widget.KeyBackspace, widget.KeyEscape); !r.undoes("Ctrl+Z") || r.undoes("Alt+K") {
		t.Errorf("after a reset the shortcuts are %v", r.s.Settings.Shortcuts)
	}
}

func TestShortcutsAreSwitchedOffOneByOneOrAll(t *testing.T) {
	r := newRig(t)
	r.atCommand(studio.UndoCommand)
	if r.keys(widget.KeyDelete, widget.KeyEscape); r.undoes("Ctrl+Z") {
		t.Error("a key that is off works")
	}
	r.ShowShortcuts()
	r.answer("Reset All")
	r.answer("Reset All")
	if r.keys(widget.KeyEscape); !r.undoes("Ctrl+Z") {
		t.Error("Reset All did not bring it back")
	}
	r.ShowShortcuts()
	r.click(r.inPopup(widget.RoleCheckBox, "Use shortcuts"))
	r.keys(widget.KeyEscape)
	if r.write("+"); r.undoes("Ctrl+Z") || r.s.Zoom() != 100 {
		t.Error("keys work while all are off")
	}
	if r.keys("F10"); !r.Tree.Covered() {
		t.Error("the main menu is out of reach")
	}
}
