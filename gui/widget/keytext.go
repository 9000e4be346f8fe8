package widget

import (
	"cmp"
	"runtime"
	"strings"
)

var modNames = []struct {
	Mods
	prefix string
}{{Ctrl, "Ctrl+"}, {Alt, "Alt+"}, {Shift, "Shift+"}}

// Stored returns the key as the settings have it on every system, such as "Ctrl+Shift+S".
func (k Key) Stored() (text string) {
	for _, mod := range modNames {
		if k.Has(mod.Mods) {
			text += mod.prefix
		}
	}
	return text + k.Name
}

// ParseKey is the inverse of Stored.
func ParseKey(text string) (k Key) {
	for _, mod := range modNames {
		if rest, held := strings.CutPrefix(text, mod.prefix); held {
			text, k.Mods = rest, k.Mods|mod.Mods
		}
	}
	k.Name = text
	return k
}

var keyCaps = map[string]string{KeyPageUp: "Page Up", KeyPageDown: "Page Down", KeyBackspace: "Backspace"}

// String returns the key as a menu shows it.
func (k Key) String() string {
	k.Name = cmp.Or(keyCaps[k.Name], k.Name)
	if runtime.GOOS == "darwin" {
		return strings.Replace(k.Stored(), "Ctrl+", "Cmd+", 1)
	}
	return k.Stored()
}

// IsModifier reports whether the key is one that is only held with others, or has no name.
func (k Key) IsModifier() bool {
	for _, modifier := range []string{"Shift", "Control", "Alt", "Super", "CapsLock"} {
		if strings.HasSuffix(k.Name, modifier) { // as in "LeftShift"
			return true
		}
	}
	return k.Name == ""
}
