package atspi

import (
	"path"
	"slices"
	"strconv"

	"github.com/godbus/dbus/v5"

	"github.com/surgego/surgego/gui/access"
	"github.com/surgego/surgego/gui/widget"
)

const (
	objectsPath = "/org/a11y/atspi/accessible"
	rootPath    = objectsPath + "/root"
	nullPath    = "/org/a11y/atspi/null"
)

// reference names an object on the bus.
type reference struct {
	Bus  string
	Path dbus.ObjectPath
}

// methods are those of one interface. Each takes the call first, and returns an error last.
type methods = map[string]any

// The root, and what stands for an object that has gone, which readers still ask about.
var (
	application = &access.Object{Role: roleApplication, Name: "surgego", Index: -1}
	gone        = &access.Object{Role: roleGone, Index: -1}
)

func pathOf(o *access.Object) dbus.ObjectPath {
	switch o {
	case nil:
		return nullPath
	case application:
		return rootPath
	}
	return dbus.ObjectPath(objectsPath + "/" + strconv.Itoa(o.Number))
}

func (l *link) refer(o *access.Object) reference { return reference{l.name, pathOf(o)} }

// locate returns the object that a call is for, and the snapshot that it is from.
func (l *link) locate(call dbus.Message) (*access.Snapshot, *access.Object) {
	called, _ := call.Headers[dbus.FieldPath].Value().(dbus.ObjectPath)
	if called == rootPath { // anyone may list the applications, and that wakes nothing
		return l.latest.Load().Snapshot, application
	}
	s := l.snapshot()
	number, _ := strconv.Atoi(path.Base(string(called)))
	if o := s.Object(number); o != nil {
		return s, o
	}
	return s, gone
}

func (l *link) object(call dbus.Message) *access.Object {
	_, o := l.locate(call)
	return o
}

// ask makes a method with no arguments.
func ask[T any](l *link, answer func(*access.Object) T) any {
	return func(call dbus.Message) (T, *dbus.Error) { return answer(l.object(call)), nil }
}

// askWith makes a method with one argument.
func askWith[A, T any](l *link, answer func(*access.Object, A) T) any {
	return func(call dbus.Message, argument A) (T, *dbus.Error) { return answer(l.object(call), argument), nil }
}

// fixed makes a method with no arguments that has one answer for all objects.
func fixed[T any](answer T) any { return func() (T, *dbus.Error) { return answer, nil } }

// item returns an element, or the zero value for an index outside the list.
func item[T any](list []T, index int32) (element T) {
	if index >= 0 && int(index) < len(list) {
		element = list[index]
	}
	return element
}

func (l *link) export() error {
	for name, table := range map[string]methods{
		properties:             l.properties(),
		prefix + "Accessible":  l.accessible(),
		prefix + "Application": {"GetApplicationBusAddress": fixed("")}, // there is no private line
		prefix + "Action":      l.action(),
		prefix + "Component":   l.component(),
		prefix + "Selection":   l.selection(),
		prefix + "Text":        l.text(),
	} {
		if err := l.conn.ExportSubtreeMethodTable(table, objectsPath, name); err != nil {
			return err
		}
	}
	// With an empty cache, readers ask for each thing as they need it.
	type cached struct {
		Object, Application, Parent reference
		Index, Children             int32
		Interfaces                  []string
		Name                        string
		Role                        uint32
		Description                 string
		States                      []uint32
	}
	return l.conn.ExportMethodTable(methods{"GetItems": fixed([]cached{})}, "/org/a11y/atspi/cache", prefix+"Cache")
}

func (l *link) children(o *access.Object) []*access.Object {
	if o == application {
		return l.snapshot().Frames
	}
	return o.Children
}

func (l *link) parent(o *access.Object) reference {
	switch o.Role {
	case roleApplication:
		return *l.desktop.Load()
	case access.RoleFrame:
		return l.refer(application)
	}
	return l.refer(o.Parent)
}

func (l *link) accessible() methods {
	type relation struct {
		Kind    uint32
		Targets []reference
	}
	roleName := ask(l, func(o *access.Object) string { return roleOf(o).name })
	return methods{
		"GetRole":              ask(l, func(o *access.Object) uint32 { return roleOf(o).number }),
		"GetRoleName":          roleName,
		"GetLocalizedRoleName": roleName,
		"GetAttributes":        ask(l, attributes),
		"GetInterfaces":        ask(l, interfaces),
		"GetRelationSet":       fixed([]relation{}),
		"GetApplication":       fixed(l.refer(application)),
		"GetIndexInParent":     ask(l, func(o *access.Object) int32 { return int32(o.Index) }),
		"GetChildAtIndex":      askWith(l, func(o *access.Object, i int32) reference { return l.refer(item(l.children(o), i)) }),
		"GetChildren": ask(l, func(o *access.Object) (all []reference) {
			for _, child := range l.children(o) {
				all = append(all, l.refer(child))
			}
			return all
		}),
		"GetState": func(call dbus.Message) ([]uint32, *dbus.Error) { return stateSet(l.locate(call)), nil },
	}
}

func attributes(o *access.Object) map[string]string {
	all := map[string]string{"toolkit": "surgego"}
	if o.Range != nil {
		all["valuetext"] = o.Value // Orca 43 takes the unit from here alone
	}
	if o.Role == widget.RoleListItem && o.Rows != nil {
		all["posinset"], all["setsize"] = strconv.Itoa(o.Rows.Current+1), strconv.Itoa(o.Rows.Count)
	}
	return all
}

func interfaces(o *access.Object) (names []string) {
	for name, has := range map[string]bool{
		"Accessible": true, "Application": o == application, "Component": o != application,
		"Action": len(o.Actions) > 0, "Value": o.Range != nil, "Text": o.Role == widget.RoleEntry, "Selection": o.Role == widget.RoleList,
	} {
		if has {
			names = append(names, prefix+name)
		}
	}
	slices.Sort(names)
	return names
}

func (l *link) action() methods {
	type action struct{ Name, Description, Keys string }
	// The keys are "mnemonic;path through the menus;shortcut".
	keys := func(o *access.Object, i int32) string {
		if i != 0 || o.Shortcut.Name == "" {
			return ""
		}
		return ";;" + o.Shortcut.String()
	}
	name := askWith(l, func(o *access.Object, i int32) string { return string(item(o.Actions, i)) })
	return methods{
		"GetName": name, "GetLocalizedName": name, "GetDescription": name,
		"GetKeyBinding": askWith(l, keys),
		"GetActions": ask(l, func(o *access.Object) (all []action) {
			for i, verb := range o.Actions {
				all = append(all, action{string(verb), string(verb), keys(o, int32(i))})
			}
			return all
		}),
		"DoAction": askWith(l, func(o *access.Object, i int32) bool {
			verb := item(o.Actions, i)
			if verb != "" {
				l.later(o.Window, func(tree *widget.Tree) { tree.Do(o.ID, verb) })
			}
			return verb != ""
		}),
	}
}

func (l *link) selection() methods {
	return methods{
		"GetSelectedChild": askWith(l, func(o *access.Object, i int32) reference { return l.refer(item([]*access.Object{o.Selected()}, i)) }),
		"IsChildSelected": askWith(l, func(o *access.Object, i int32) bool {
			return o.Selected() != nil && o.Selected().Index == int(i)
		}),
	}
}
