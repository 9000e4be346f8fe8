package access

import (
	"cmp"
	"slices"

	"github.com/surgego/surgego/gui/widget"
)

// Change is a kind of event.
type Change uint8

// The changes.
const (
	Added   Change = iota // with all its children
	Removed               // likewise; the object is that of the earlier snapshot
	Renamed
	Described
	StateChanged // other than the focus
	ValueChanged
	TextDeleted
	TextInserted
	CaretMoved
	TextSelected
	Activated // the frame has got the desktop's keys
	Deactivated
	Blurred
	Focused
	Announced
)

// Event is one difference between two snapshots.
type Event struct {
	Change
	*Object
	Before *Object // the same as it was last told, if it has changed
	// Offset and Stretch are the text that was deleted or inserted.
	Offset  int
	Stretch []rune
}

// With more than 50 events waiting, Orca drops announcements; and loading a patch or arming a source
// changes more objects than that. So what happens away from the focus is told a little at a time.
const (
	mostComingAndGoing = 16 // the rest are left out: after any one, a reader asks for the children anew
	mostChangedAtOnce  = 1  // objects in each idleTime; the rest wait
)

// changes returns the events between two snapshots, with those of up to quota objects away from the
// focus. The focus comes after what it may move to, and an announcement last, so that nothing cuts it short.
func changes(before, after *Snapshot, quota *int) (events []Event) {
	tell := func(change Change, o *Object) { events = append(events, Event{Change: change, Object: o}) }
	for _, o := range slices.Backward(before.objects) {
		if after.Object(o.Number) == nil && after.holds(o.Parent) {
			tell(Removed, o)
		}
	}
	for _, o := range after.objects {
		if before.Object(o.Number) == nil && before.holds(o.Parent) {
			tell(Added, o)
		}
	}
	events = events[max(len(events)-mostComingAndGoing, 0):]
	for _, o := range after.objects {
		old := before.Object(o.Number)
		if old == nil {
			continue
		}
		old = cmp.Or(old.lastTold, old)
		switch found := differences(old, o); {
		case len(found) == 0:
		case o == after.Focus:
			events = append(events, found...)
		case *quota > 0:
			events = append(events, found...)
			*quota--
		default:
			o.lastTold = old
		}
	}
	if from, to := before.activeFrame(), after.activeFrame(); from != to {
		if from != 0 {
			tell(Deactivated, before.Frame)
		}
		if to != 0 {
			tell(Activated, after.Frame)
		}
	}
	if from, to := before.activeFocus(), after.activeFocus(); from != to {
		if o := after.Object(from); o != nil {
			tell(Blurred, o)
		}
		if to != 0 {
			tell(Focused, after.Focus)
		}
	}
	if after.notice != nil && before.Object(after.notice.Number) == nil {
		tell(Announced, after.notice)
	}
	return events
}

// holds reports whether a snapshot has a parent. Nil stands for the application, whose children are the frames.
func (s *Snapshot) holds(parent *Object) bool {
	if parent == nil {
		return s.Frame != nil
	}
	return s.Object(parent.Number) != nil
}

// activeFrame returns the number of the frame that has the desktop's keys, or 0.
func (s *Snapshot) activeFrame() int {
	if !s.Active {
		return 0
	}
	return s.Frame.Number
}

// activeFocus returns the number of the object that the desktop's keys reach, or 0.
func (s *Snapshot) activeFocus() int {
	if !s.Active || s.Focus == nil {
		return 0
	}
	return s.Focus.Number
}

func differences(old, o *Object) (events []Event) {
	tell := func(change Change, happened bool) {
		if happened {
			events = append(events, Event{Change: change, Object: o, Before: old})
		}
	}
	tell(Renamed, o.Name != old.Name)
	tell(Described, o.Description != old.Description)
	tell(StateChanged, (o.State^old.State)&^widget.Focused != 0)
	tell(ValueChanged, o.Range != nil && o.Value != old.Value && o.State.Has(widget.Focused)) // no reader keeps a value
	if o.Role != widget.RoleEntry {
		return events
	}
	offset, deleted, inserted := edit(old.Text, o.Text, o.Caret.At)
	if len(deleted) > 0 {
		events = append(events, Event{Change: TextDeleted, Object: o, Offset: offset, Stretch: deleted})
	}
	if len(inserted) > 0 {
		events = append(events, Event{Change: TextInserted, Object: o, Offset: offset, Stretch: inserted})
	}
	tell(CaretMoved, o.Caret.At != old.Caret.At)
	tell(TextSelected, o.Caret != old.Caret && (o.Caret.Anchor != o.Caret.At || old.Caret.Anchor != old.Caret.At))
	return events
}

// edit returns one replacement that turns a text into another. Where letters repeat and several
// would, it is the one that ends at the caret.
func edit(from, to []rune, caret int) (offset int, deleted, inserted []rune) {
	for len(from) > 0 && len(to) > caret && from[len(from)-1] == to[len(to)-1] {
		from, to = from[:len(from)-1], to[:len(to)-1]
	}
	for offset < min(len(from), len(to)) && from[offset] == to[offset] {
		offset++
	}
	return offset, from[offset:], to[offset:]
}
