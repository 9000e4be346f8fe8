package studio

import (
	"errors"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/surgego/surgego/gui/widget"
)

// AssignedKey returns a command's key, whether or not shortcuts are on. It may have no name.
// A default gives way to the user's choice of that key for another command, as when a later version adds one.
func (s *Studio) AssignedKey(c Command) widget.Key {
	if text, changed := s.Settings.Shortcuts[string(c.ID)]; changed {
		return widget.ParseKey(text)
	}
	for _, text := range s.Settings.Shortcuts {
		if widget.ParseKey(text) == c.Default {
			return widget.Key{}
		}
	}
	return c.Default
}

// Shortcut returns the key that performs a command now. It has no name if there is none.
func (s *Studio) Shortcut(id CommandID) widget.Key {
	i := slices.IndexFunc(s.Commands(), func(c Command) bool { return c.ID == id })
	if i < 0 || s.Settings.ShortcutsOff {
		return widget.Key{}
	}
	return s.AssignedKey(s.Commands()[i])
}

// WithShortcut returns a tip with a last line that names a command's key, if it has one.
func (s *Studio) WithShortcut(tip string, id CommandID) string {
	if k := s.Shortcut(id); k.Name != "" {
		return tip + "\n" + k.String()
	}
	return tip
}

// holder returns the command that has a key, whether or not shortcuts are on.
func (s *Studio) holder(k widget.Key) (c Command, found bool) {
	i := slices.IndexFunc(s.Commands(), func(c Command) bool { return s.AssignedKey(c) == k })
	if i < 0 || k.Name == "" {
		return Command{}, false
	}
	return s.Commands()[i], true
}

// Perform does what a key is the shortcut for, if anything.
func (s *Studio) Perform(k widget.Key) {
	if c, found := s.holder(k); found && !s.Settings.ShortcutsOff {
		c.Do()
	}
}

// CheckShortcut says why a key cannot be a shortcut, or returns nil.
func CheckShortcut(k widget.Key) error {
	bare := !k.Has(widget.Ctrl | widget.Alt)
	movesFocus := slices.Contains([]widget.Key{alt("."), alt(","), plain("F10"), shifted(plain("F10"))}, k) ||
		slices.Contains([]string{widget.KeyTab, widget.KeyMenu, widget.KeyEscape}, k.Name)
	operates := k.Activates() || slices.Contains([]string{widget.KeyHome, widget.KeyEnd, widget.KeyDelete, widget.KeyBackspace}, k.Name)
	switch {
	case movesFocus:
		return errors.New(k.String() + " moves the focus or opens a menu")
	case bare && operates, k.Mods == 0 && k.Direction() != 0:
		return errors.New(k.String() + " works the control that has the focus")
	case bare && utf8.RuneCountInString(k.Name) == 1:
		return errors.New(k.String() + " is for playing and typing; add Ctrl or Alt")
	}
	return nil
}

// SetShortcut gives a command a key, or with the zero Key none. It returns the name of the command
// that loses the key, if there is one.
func (s *Studio) SetShortcut(c Command, k widget.Key) (loser string) {
	changes := map[string]string{}
	maps.Copy(changes, s.Settings.Shortcuts)
	if other, taken := s.holder(k); taken && other.ID != c.ID {
		changes[string(other.ID)] = ""
		loser = other.Name
	}
	changes[string(c.ID)] = k.Stored()
	if k == c.Default {
		delete(changes, string(c.ID))
	}
	s.Settings.Shortcuts = changes
	s.Restyle() // tips and menus name the keys
	return loser
}

// ResetShortcuts gives every command its own key again.
func (s *Studio) ResetShortcuts() {
	s.Settings.Shortcuts = nil
	s.Restyle()
}

// EnableShortcuts switches all shortcuts on or off. Each keeps its key.
func (s *Studio) EnableShortcuts(on bool) {
	s.Settings.ShortcutsOff = !on
	s.Restyle()
}
