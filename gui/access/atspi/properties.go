package atspi

import (
	"math"
	"strings"

	"github.com/godbus/dbus/v5"

	"github.com/surgego/surgego/gui/access"
	"github.com/surgego/surgego/gui/widget"
)

var errNoProperty = dbus.NewError("org.freedesktop.DBus.Error.UnknownProperty", []any{"there is no such property, or it cannot be set so"})

// valuesOf returns an object's properties in one interface.
func (l *link) valuesOf(o *access.Object, face string) map[string]any {
	switch strings.TrimPrefix(face, prefix) {
	case "Accessible":
		children := len(o.Children)
		if o == application {
			children = max(len(l.latest.Load().Frames), 1) // the main one is there before the first snapshot
		}
		return map[string]any{
			"Name": o.Name, "Description": o.Description, "AccessibleId": o.ID, "Locale": "en", "HelpText": "",
			"Parent": l.parent(o), "ChildCount": int32(children),
		}
	case "Application":
		return map[string]any{"ToolkitName": "surgego", "Version": "1", "AtspiVersion": "2.1", "Id": l.id.Load()}
	case "Action":
		return map[string]any{"NActions": int32(len(o.Actions))}
	case "Selection":
		return map[string]any{"NSelectedChildren": int32(flag(o.Selected() != nil))}
	case "Text":
		return map[string]any{"CharacterCount": int32(len(o.Text)), "CaretOffset": int32(o.Caret.At)}
	case "Value":
		if r := o.Range; r != nil {
			return map[string]any{
				"MinimumValue": float64(r.Min), "MaximumValue": float64(r.Max), "CurrentValue": float64(r.Now),
				"MinimumIncrement": 0.0, "Text": o.Value,
			}
		}
	}
	return nil
}

func (l *link) properties() methods {
	return methods{
		"Get": func(call dbus.Message, face, name string) (dbus.Variant, *dbus.Error) {
			value, known := l.valuesOf(l.object(call), face)[name]
			if !known {
				return dbus.Variant{}, errNoProperty
			}
			return dbus.MakeVariant(value), nil
		},
		"GetAll": askWith(l, l.valuesOf),
		"Set": func(call dbus.Message, _, name string, value dbus.Variant) *dbus.Error {
			o := l.object(call)
			if id, fits := value.Value().(int32); fits && name == "Id" {
				l.id.Store(id)
				return nil
			}
			if x, fits := value.Value().(float64); fits && name == "CurrentValue" && o.Range != nil && !math.IsNaN(x) {
				l.later(o.Window, func(tree *widget.Tree) { tree.SetValue(o.ID, float32(x)) })
				return nil
			}
			return errNoProperty
		},
	}
}
