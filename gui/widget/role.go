package widget

import (
	"slices"
	"strconv"
	"strings"

	"github.com/surgego/surgego/skins/paint"
)

// Role is what kind of control a widget is. One with none is decoration, and takes no input.
type Role string

// The roles, named as screen readers name them.
const (
	RolePanel        Role = "panel"
	RoleDialog       Role = "dialog"
	RoleMenu         Role = "menu"
	RoleMenuItem     Role = "menu item"
	RoleLabel        Role = "label"
	RoleButton       Role = "push button"
	RoleMenuButton   Role = "menu button"
	RoleToggleButton Role = "toggle button"
	RoleCheckBox     Role = "check box"
	RoleRadioGroup   Role = "radio group"
	RoleComboBox     Role = "combo box"
	RoleSlider       Role = "slider"
	RoleSpinButton   Role = "spin button"
	RoleEntry        Role = "entry"
	RoleList         Role = "list"
	RoleListItem     Role = "list item" // a row of a list, which is no widget of its own
	RoleMeter        Role = "level bar"
	RoleCanvas       Role = "canvas" // a plot or a drawing
)

// contains reports whether a widget of the role stands for its whole group.
func (r Role) contains() bool { return r == RolePanel || r == RoleDialog || r == RoleMenu }

// State is a set of facts about a widget.
type State uint16

// The states. The tree works out Focusable and Focused itself.
const (
	Checked State = 1 << iota
	Selected
	Expanded
	Disabled
	ReadOnly
	Multiline
	HasSubmenu
	Focusable
	Focused
)

// Has reports whether any of the states holds.
func (s State) Has(states State) bool { return s&states != 0 }

// If returns the state if it holds, and otherwise none.
func (s State) If(holds bool) State {
	if holds {
		return s
	}
	return 0
}

// Range is a widget's value as a number, in the unit in which it is stored.
type Range struct{ Min, Max, Now float32 }

// Caret is the selection in an entry's Value, in characters. It is empty if the two are equal.
type Caret struct{ Anchor, At int }

// Rows says how many rows a list has, and which of them its Value is.
type Rows struct{ Count, Current int }

// As gives the widget its role and a name that never changes.
func (w *Widget) As(role Role, name string) *Widget {
	w.Role = role
	return w.Named(name)
}

// Named gives the widget a name that never changes.
func (w *Widget) Named(name string) *Widget {
	w.Name = func() string { return name }
	return w
}

// Titled gives the widget a tip that never changes, and that tip's first line as its name.
func (w *Widget) Titled(tip string) *Widget {
	title, _, _ := strings.Cut(tip, "\n")
	return w.Telling(tip).Named(title)
}

// Reading gives the widget its value as text.
func (w *Widget) Reading(value func() string) *Widget {
	w.Value = value
	return w
}

// CheckedIf makes the widget a toggle button.
func (w *Widget) CheckedIf(on func() bool) *Widget {
	w.Role, w.State = RoleToggleButton, func() State { return Checked.If(on()) }
	return w
}

// Verb is something that a widget can be asked to do without a pointer or a key.
type Verb string

// The verbs.
const (
	Activate Verb = "activate"
	Increase Verb = "increase"
	Decrease Verb = "decrease"
	OpenMenu Verb = "open menu"
)

// Node is what a widget, or a group of widgets, says about itself at one moment. It is plain
// data, which another goroutine may read.
type Node struct {
	ID          string
	Role        Role
	Name, Value string
	Description string // the tip
	Range       *Range // nil if the value is not a number
	Caret       Caret
	Rows        *Rows // of a list; an item has its list's count, and its own place
	Shortcut    Key
	State       State
	Actions     []Verb
	Rect        paint.Rect
	Children    []Node
}

func textOf(text func() string) string {
	if text == nil {
		return ""
	}
	return text()
}

func (w *Widget) state() State {
	if w.State == nil {
		return 0
	}
	return w.State()
}

func (w *Widget) verbs() (verbs []Verb) {
	if w.state().Has(Disabled) {
		return nil
	}
	if w.Key != nil {
		switch w.Role {
		case RoleButton, RoleMenuButton, RoleToggleButton, RoleCheckBox, RoleMenuItem, RoleComboBox, RoleList:
			verbs = append(verbs, Activate)
		}
		if w.Range != nil || w.Role == RoleSpinButton {
			verbs = append(verbs, Increase, Decrease)
		}
	}
	if w.Menu != nil {
		verbs = append(verbs, OpenMenu)
	}
	return verbs
}

// Describe returns what a widget says about itself now.
func (t *Tree) Describe(w *Widget) Node {
	n := Node{
		ID: w.ID, Role: w.Role, Name: textOf(w.Name), Value: textOf(w.Value), Description: textOf(w.Tip),
		State:   w.state() | Focusable.If(w.Key != nil) | Focused.If(w == t.focused),
		Actions: w.verbs(), Rect: w.Area(), Shortcut: w.Shortcut,
	}
	if w.Range != nil {
		r := w.Range()
		n.Range = &r
	}
	if w.Caret != nil {
		n.Caret = w.Caret()
	}
	if w.Role == RoleList {
		w.describeRows(&n)
	}
	return n
}

// describeRows gives a list's node the current row as a child, and those near it if the list can
// tell them. A library has too many rows to tell all.
func (w *Widget) describeRows(list *Node) {
	const near = 20
	rows := Rows{Count: 1}
	if w.Rows != nil {
		rows = w.Rows()
		list.Rows = &rows
	}
	for row := max(rows.Current-near, 0); row < min(rows.Current+near+1, rows.Count); row++ {
		item := Node{ID: w.ID + "#" + strconv.Itoa(row), Role: RoleListItem, State: Focusable, Rect: list.Rect}
		if w.Rows != nil {
			item.Rows = &Rows{Count: rows.Count, Current: row}
		}
		if row == rows.Current {
			item.Name = list.Value
			item.State |= Selected
		} else if w.RowText != nil {
			item.Name = w.RowText(row)
		}
		if item.Name != "" {
			list.Children = append(list.Children, item)
		}
	}
}

// Nameless returns the IDs of the widgets that take the pointer or the keys, and lack a role or a name.
func (t *Tree) Nameless() (ids []string) {
	for _, w := range t.widgets {
		if (w.takesPointer() || w.Key != nil) && (w.Role == "" || textOf(w.Name) == "") {
			ids = append(ids, w.ID)
		}
	}
	return ids
}

// Outline returns a node for each group, the topmost last, with the group's widgets as its
// children. Decoration is left out.
func (t *Tree) Outline() []Node {
	var groups []Node
	places := map[string]int{}
	for _, w := range t.widgets {
		if w.Role == "" {
			continue
		}
		if _, known := places[w.Group]; !known {
			places[w.Group] = len(groups)
			groups = append(groups, Node{ID: "group." + w.Group, Role: RolePanel, Name: w.Group})
		}
		group, node := &groups[places[w.Group]], t.Describe(w)
		if w.Role.contains() {
			node.Children = group.Children
			*group = node
		} else {
			group.Children = append(group.Children, node)
		}
	}
	return groups
}

// reachable returns the widget with an ID, unless a popup or a drag keeps input from it.
func (t *Tree) reachable(id string) *Widget {
	w := t.Find(id)
	if w == nil || w.popup != t.topPopup() || t.Dragging() {
		return nil
	}
	return w
}

// Reach focuses a widget as the keys would, and reports whether it takes them.
func (t *Tree) Reach(id string) bool {
	w := t.reachable(id)
	if w == nil || w.Key == nil {
		return false
	}
	t.enter(w)
	t.showFocus, t.stale = true, true
	return true
}

// Do focuses a widget and performs one of its actions. It reports whether the widget offers it.
func (t *Tree) Do(id string, verb Verb) bool {
	w := t.reachable(id)
	if w == nil || !slices.Contains(w.verbs(), verb) {
		return false
	}
	if w.Key != nil {
		t.enter(w)
	}
	switch verb {
	case Activate:
		if !w.Key(Key{Name: KeyEnter}) {
			w.Key(Key{Name: KeySpace})
		}
	case Increase:
		w.Key(Key{Name: KeyRight})
	case Decrease:
		w.Key(Key{Name: KeyLeft})
	case OpenMenu:
		t.showMenuOf(w, w.Area().At(0, 1))
	}
	t.stale = true
	return true
}

// SetValue moves a widget's number, within its range. It reports whether the widget has one to set.
func (t *Tree) SetValue(id string, x float32) bool {
	w := t.reachable(id)
	if w == nil || w.SetValue == nil || w.state().Has(Disabled) {
		return false
	}
	r := w.Range()
	w.SetValue(min(max(x, r.Min), r.Max))
	t.stale = true
	return true
}
