package atspi

import (
	"image"
	"slices"

	"github.com/godbus/dbus/v5"

	"github.com/surgego/surgego/gui/access"
	"github.com/surgego/surgego/gui/widget"
)

// What a place is measured from, if not the window.
const (
	fromScreen = 0
	fromParent = 2
)

type extents struct{ X, Y, Width, Height int32 }

// shift returns what turns a place in the window into one that is measured from elsewhere.
func shift(o *access.Object, from uint32) image.Point {
	switch {
	case from == fromScreen:
		return o.Origin
	case from == fromParent && o.Parent != nil:
		return o.Parent.Bounds.Min.Mul(-1)
	}
	return image.Point{}
}

func (l *link) extents(call dbus.Message, from uint32) extents {
	o := l.object(call)
	r := o.Bounds.Add(shift(o, from))
	return extents{int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy())}
}

// under returns the topmost control within an object at a point in the window, or nil.
func under(o *access.Object, p image.Point) *access.Object {
	for _, child := range slices.Backward(o.Children) {
		switch {
		case !p.In(child.Bounds):
		case len(child.Children) == 0 || child.Role == widget.RoleList: // whose rows tell no places
			return child
		default:
			if found := under(child, p); found != nil {
				return found
			}
		}
	}
	return nil
}

func (l *link) component() methods {
	const widgetLayer = 3
	pointed := func(call dbus.Message, x, y int32, from uint32) (*access.Object, image.Point) {
		o := l.object(call)
		return o, image.Pt(int(x), int(y)).Sub(shift(o, from))
	}
	return methods{
		"GetExtents": func(call dbus.Message, from uint32) (extents, *dbus.Error) { return l.extents(call, from), nil },
		"GetPosition": func(call dbus.Message, from uint32) (x, y int32, _ *dbus.Error) {
			e := l.extents(call, from)
			return e.X, e.Y, nil
		},
		"GetSize": func(call dbus.Message) (width, height int32, _ *dbus.Error) {
			e := l.extents(call, fromScreen)
			return e.Width, e.Height, nil
		},
		"Contains": func(call dbus.Message, x, y int32, from uint32) (bool, *dbus.Error) {
			o, p := pointed(call, x, y, from)
			return p.In(o.Bounds), nil
		},
		"GetAccessibleAtPoint": func(call dbus.Message, x, y int32, from uint32) (reference, *dbus.Error) {
			return l.refer(under(pointed(call, x, y, from))), nil
		},
		"GetLayer": fixed(uint32(widgetLayer)),
		"GetAlpha": fixed(1.0),
		"GrabFocus": ask(l, func(o *access.Object) bool {
			if o.Role == widget.RoleListItem {
				o = o.Parent
			}
			l.later(o.Window, func(tree *widget.Tree) { tree.Reach(o.ID) })
			return o.State.Has(widget.Focusable)
		}),
	}
}
