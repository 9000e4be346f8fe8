package access

import (
	"cmp"
	"image"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// The roles that no widget has.
const (
	RoleFrame        widget.Role = "frame"
	RoleNotification widget.Role = "notification" // the latest announcement
)

// Object is the window, a group, a widget or a row of a list.
type Object struct {
	// Number stays the same for as long as the object is there, and is never given to another.
	Number int
	ID     string // for the tree's Do, SetValue and Reach
	// Window is the Editor of the window that it is in, and Origin where that is on the screen.
	Window string
	Origin image.Point
	Role   widget.Role
	// Name ends with the value, unless a reader gets that from a Range, a Text or a list's rows.
	Name, Description string
	Value             string        // with its unit
	Range             *widget.Range // of a slider, a spin button or a meter
	Text              []rune        // of an entry
	Caret             widget.Caret
	Rows              *widget.Rows
	Shortcut          widget.Key
	State             widget.State
	Actions           []widget.Verb
	Bounds            image.Rectangle // in pixels, within the window

	Parent   *Object // nil for a frame
	Index    int     // among the parent's children
	Children []*Object

	lastTold *Object // nil unless events about it are waiting
}

// Snapshot is the windows at one moment. It never changes once published, so any goroutine may read it.
type Snapshot struct {
	Frames []*Object
	Frame  *Object // the one that has the desktop's keys, or else the main one
	Focus  *Object // nil if nothing has the keys
	Active bool

	objects  []*Object // each before its children
	byNumber map[int]*Object
	byKey    map[key]*Object
	notice   *Object
}

// key is what makes an object the same as one in an earlier snapshot. Readers take it that a role
// and a parent never change.
type key struct {
	parent int
	id     string
	role   widget.Role
}

// Object returns the object with a number, or nil if it has gone.
func (s *Snapshot) Object(number int) *Object { return s.byNumber[number] }

func (m *Mirror) take(windows []Window, now time.Time) *Snapshot {
	s := &Snapshot{byNumber: map[int]*Object{}, byKey: map[key]*Object{}}
	scales := make([]float32, len(windows))
	for i, w := range windows {
		frame := &Object{ID: w.Editor, Window: w.Editor, Role: RoleFrame, Name: cmp.Or(w.Editor, "surgego"), Bounds: w.Tree.Image().Rect, Index: i}
		frame.Origin, scales[i] = w.Place()
		s.Frames = append(s.Frames, m.add(s, nil, frame))
		if i == 0 || w.Active {
			s.Frame, s.Active = frame, w.Active
		}
	}
	for i, w := range windows {
		for _, group := range w.Tree.Outline() {
			m.addNode(s, s.Frames[i], group, scales[i])
		}
	}
	if s.Focus != nil && m.last.Focus != nil && s.Focus.Number == m.last.Focus.Number {
		s.Focus.Description = m.last.Focus.Description // a tip that follows the value would be read out with each step
	}
	m.holdMeters(s, now)
	return s
}

// holdMeters renews a meter's text only now and then, since each change gives the reader work.
func (m *Mirror) holdMeters(s *Snapshot, now time.Time) {
	const meterTime = 10 * time.Second
	if now.Sub(m.meteredAt) >= meterTime {
		m.meteredAt = now
		return
	}
	for _, o := range s.objects {
		if old := m.last.Object(o.Number); old != nil && o.Role == widget.RoleMeter {
			o.Name, o.Value, o.Description = old.Name, old.Value, old.Description
		}
	}
}

func (m *Mirror) add(s *Snapshot, parent, o *Object) *Object {
	k := key{id: o.ID, role: o.Role}
	if parent != nil {
		k.parent, o.Window, o.Origin = parent.Number, parent.Window, parent.Origin
		o.Parent, o.Index = parent, len(parent.Children)
		parent.Children = append(parent.Children, o)
	}
	if same := m.last.byKey[k]; same != nil && s.byKey[k] == nil {
		o.Number = same.Number
	} else {
		m.numbers++
		o.Number = m.numbers
	}
	s.objects = append(s.objects, o)
	s.byNumber[o.Number], s.byKey[k] = o, o
	return o
}

func (m *Mirror) addNode(s *Snapshot, parent *Object, n widget.Node, scale float32) {
	o := m.add(s, parent, objectOf(n, scale))
	if o.State.Has(widget.Focused) && o.Window == s.Frame.Window {
		s.Focus = o
	}
	for _, child := range n.Children {
		m.addNode(s, o, child, scale)
	}
	if n.Rect.W == 0 { // a group has no place of its own
		for _, child := range o.Children {
			o.Bounds = o.Bounds.Union(child.Bounds)
		}
	}
	if row := o.Selected(); row != nil && o == s.Focus { // a reader expects the row to have the keys
		o.State &^= widget.Focused
		row.State |= widget.Focused
		s.Focus = row
	}
	if o.Role == widget.RoleDialog {
		o.Description = strings.Join(o.labels(), " ")
	}
}

// Selected returns the current row of a list, or nil.
func (o *Object) Selected() *Object {
	i := slices.IndexFunc(o.Children, func(row *Object) bool { return row.State.Has(widget.Selected) })
	if i < 0 || o.Role != widget.RoleList {
		return nil
	}
	return o.Children[i]
}

func (o *Object) labels() (texts []string) {
	for _, child := range o.Children {
		if child.Role == widget.RoleLabel && child.Name != "" {
			texts = append(texts, child.Name)
		}
	}
	return texts
}

func objectOf(n widget.Node, scale float32) *Object {
	o := &Object{
		ID: n.ID, Role: n.Role, Name: plain(n.Name), Value: plain(n.Value), Description: plain(hint(n)),
		Caret: n.Caret, Rows: n.Rows, Shortcut: n.Shortcut, State: n.State, Actions: n.Actions, Bounds: pixels(n.Rect, scale),
	}
	numeric := n.Role == widget.RoleSlider || n.Role == widget.RoleSpinButton || n.Role == widget.RoleMeter
	switch {
	case n.Role == widget.RoleEntry:
		o.Text = []rune(o.Value)
	case numeric && n.Range != nil:
		o.Range = n.Range
	case n.Range != nil && (n.Role == widget.RoleToggleButton || n.Role == widget.RoleCheckBox):
		// A parameter's On or Off is told by the state.
	case o.Value != "" && o.Value != o.Name && len(n.Children) == 0:
		o.Name += ": " + o.Value
	}
	return o
}

// hint returns the lines of a tip that tell more than the name and the value.
func hint(n widget.Node) string {
	if n.Role == widget.RoleSlider {
		return "" // its tip is a readout
	}
	lines := slices.DeleteFunc(strings.Split(n.Description, "\n"), func(line string) bool {
		return line == "" || strings.EqualFold(line, n.Name) || line == n.Value
	})
	return strings.Join(lines, ". ")
}

// plain makes a text from a file fit for any protocol: valid UTF-8, with no NUL.
func plain(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD")
}

func pixels(r paint.Rect, scale float32) image.Rectangle {
	at := func(units float32) int { return int(math.Round(float64(units * scale))) }
	return image.Rect(at(r.X), at(r.Y), at(r.Right()), at(r.Bottom()))
}
