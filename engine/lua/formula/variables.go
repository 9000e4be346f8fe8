package formula

import (
	"cmp"
	"fmt"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/surgego/surgego/engine/lua/sandbox"
)

// The most of a state that Walk shows.
const (
	deepest   = 3
	mostShown = 1000
)

// settings are the entries of a state, besides the fields, that the synth knows.
var settings = append([]string{"output", "samplerate", "block_size", "subscriptions"}, switches...)

func builtIn(key lua.LValue) bool {
	name := sandbox.Show(key)
	return slices.Contains(fieldNames[:], name) || slices.Contains(settings, name)
}

// Walk visits the state's entries, the script's own first, each table followed by its members.
func (i *Instance) Walk(visit func(depth int, name, value string, builtIn bool)) {
	left := mostShown
	var walk func(t *lua.LTable, depth int, inBuiltIn bool)
	walk = func(t *lua.LTable, depth int, inBuiltIn bool) {
		keys := sortedKeys(t)
		for _, known := range []bool{false, true} {
			for _, key := range keys {
				if left == 0 {
					return
				}
				if known != (inBuiltIn || depth == 0 && builtIn(key)) {
					continue
				}
				left--
				value := t.RawGet(key)
				visit(depth, fmt.Sprintf("%.100s", sandbox.Show(key)), fmt.Sprintf("%.100s", sandbox.Show(value)), known)
				if inner, ok := value.(*lua.LTable); ok && depth < deepest {
					walk(inner, depth+1, known)
				}
			}
		}
	}
	if i.state != nil {
		walk(i.state, 0, false)
	}
}

// sortedKeys returns a table's numbers in order, and then its other keys.
func sortedKeys(t *lua.LTable) (keys []lua.LValue) {
	for key, _ := t.Next(lua.LNil); key != lua.LNil && len(keys) < mostShown; key, _ = t.Next(key) {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(a, b lua.LValue) int {
		x, _ := a.(lua.LNumber)
		y, _ := b.(lua.LNumber)
		return cmp.Or(cmp.Compare(a.Type(), b.Type()), cmp.Compare(x, y), cmp.Compare(sandbox.Show(a), sandbox.Show(b)))
	})
	return keys
}
