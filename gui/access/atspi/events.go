package atspi

import (
	"cmp"

	"github.com/godbus/dbus/v5"

	"github.com/surgego/surgego/gui/access"
	"github.com/surgego/surgego/gui/widget"
)

func flag(on bool) int {
	if on {
		return 1
	}
	return 0
}

// emit sends one signal. All have a detail, two numbers and a value.
func (l *link) emit(from *access.Object, signal, detail string, first, second int, value any) {
	// If the bus has gone, serve is about to hear of it.
	_ = l.conn.Emit(pathOf(from), prefix+"Event."+signal, detail, int32(first), int32(second), dbus.MakeVariant(value), map[string]dbus.Variant{})
}

func (l *link) emitState(o *access.Object, name string, holds bool) {
	l.emit(o, "Object.StateChanged", name, flag(holds), 0, int32(0))
}

func (l *link) emitDescription(o *access.Object, text string) {
	l.emit(o, "Object.PropertyChange", "accessible-description", 0, 0, text)
}

// sayValue sends a value as the description, which Orca reads out whenever that changes. The true
// one is sent again when the focus moves on.
func (l *link) sayValue(o *access.Object) {
	l.emitDescription(o, o.Value)
	l.misdescribed = o
}

func (l *link) send(e access.Event) {
	switch o := e.Object; e.Change {
	case access.Added:
		l.emit(cmp.Or(o.Parent, application), "Object.ChildrenChanged", "add", o.Index, 0, l.refer(o))
	case access.Removed:
		l.emit(cmp.Or(o.Parent, application), "Object.ChildrenChanged", "remove", o.Index, 0, l.refer(o))
	case access.Renamed:
		l.emit(o, "Object.PropertyChange", "accessible-name", 0, 0, o.Name)
		// Orca passes over a combo box's new name.
		if (o.State & e.Before.State).Has(widget.Focused) && roleOf(o) == roles[widget.RoleComboBox] {
			l.sayValue(o)
		}
	case access.Described:
		l.emitDescription(o, o.Description)
	case access.ValueChanged:
		l.emit(o, "Object.PropertyChange", "accessible-value", 0, 0, float64(o.Range.Now))
		if r := e.Before.Range; r != nil && r.Now == o.Range.Now && o.Name == e.Before.Name { // Orca passes over this too
			l.sayValue(o)
		}
	case access.StateChanged:
		for _, state := range states {
			if state.holds(o) != state.holds(e.Before) {
				l.emitState(o, state.name, state.holds(o))
			}
		}
	case access.TextDeleted:
		l.emit(o, "Object.TextChanged", "delete", e.Offset, len(e.Stretch), string(e.Stretch))
	case access.TextInserted:
		l.emit(o, "Object.TextChanged", "insert", e.Offset, len(e.Stretch), string(e.Stretch))
	case access.CaretMoved:
		l.emit(o, "Object.TextCaretMoved", "", o.Caret.At, 0, int32(0))
	case access.TextSelected:
		l.emit(o, "Object.TextSelectionChanged", "", 0, 0, int32(0))
	case access.Activated: // Orca ignores a frame that has not sent both
		l.emitState(o, "active", true)
		l.emit(o, "Window.Activate", "", 0, 0, o.Name)
	case access.Deactivated:
		l.emitState(o, "active", false)
		l.emit(o, "Window.Deactivate", "", 0, 0, o.Name)
	case access.Blurred:
		l.emitState(o, "focused", false)
	case access.Focused:
		l.emitState(o, "focused", true)
		if left := l.misdescribed; left != nil {
			l.emitDescription(left, left.Description)
			l.misdescribed = nil
		}
	case access.Announced: // Orca 43 says nothing for the Announcement signal
		l.emitState(o, "showing", true)
	}
}
