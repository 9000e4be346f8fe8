package access

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
)

// typingPause is how long after the last letter the number of matches is told.
const typingPause = 400 * time.Millisecond

// news finds what a sighted user would notice away from the focus.
type news struct {
	told    situation
	typedAt time.Time // zero unless the matches are still to be told
}

// situation is what is announced when it changes.
type situation struct {
	view              *studio.View
	origin, patch     string
	scene, oscillator int
	slot              int
	source            studio.Tap
	armed, learning   string // the names of the source and the target
	message           instrument.Message
}

func situationOf(s *studio.Studio) situation {
	now := situation{view: s.View(), origin: s.Origin(), patch: s.Patch().Name, scene: s.Scene(), oscillator: s.Osc, slot: s.Slot, source: s.Tap}
	now.message = s.Message().Message
	if s.Armed {
		now.armed = s.TapName(s.Tap, s.Scene())
	}
	if target, learning := s.Player.Learning(); learning {
		now.learning = s.TargetName(target)
	}
	return now
}

func newNews(s *studio.Studio) *news {
	n := &news{told: situationOf(s)}
	n.told.message = instrument.Message{} // one that still shows is told, such as that there is no sound device
	return n
}

// gather returns the sentences to announce.
func (n *news) gather(s *studio.Studio, before, after *Snapshot, at time.Time) (sentences []string) {
	was, now := n.told, situationOf(s)
	n.told = now
	sentences = n.besideEntry(before, after, at)
	say := func(happened bool, sentence string) {
		if happened {
			sentences = append(sentences, sentence)
		}
	}
	loaded := now.origin != was.origin || now.patch != was.patch
	saidAsRow := slices.Contains(sentences, now.patch) || after.Focus != nil && after.Focus.Name == now.patch
	say(now.view != was.view && now.view == nil, "Edit view") // the others take the focus, and so are named
	say(loaded && !saidAsRow, "Patch "+now.patch)
	say(!loaded && now.scene != was.scene, fmt.Sprintf("Scene %c", 'A'+now.scene))
	say(!loaded && now.oscillator != was.oscillator, fmt.Sprint("Oscillator ", now.oscillator+1))
	say(!loaded && now.slot != was.slot, "Showing FX "+patch.SlotName(now.slot))
	say(!loaded && now.source != was.source && now.armed == "", "Source "+s.TapName(now.source, now.scene))
	say(now.armed != was.armed && now.armed != "", "Sliders now set how far "+now.armed+" moves them")
	say(now.armed != was.armed && now.armed == "", "Sliders set their values again")
	say(now.learning != was.learning && now.learning != "", "Move a MIDI controller for "+now.learning)

	var shown string // a dialog is read out as it opens
	if after.Focus != nil && after.Focus.Parent.Role == widget.RoleDialog {
		dialog := after.Focus.Parent
		shown = dialog.Description
		if old := before.Object(dialog.Number); old != nil {
			known := old.labels()
			fresh := slices.DeleteFunc(dialog.labels(), func(label string) bool { return slices.Contains(known, label) })
			say(len(fresh) > 0, strings.Join(fresh, " "))
		}
	}
	say(now.message != was.message && !strings.Contains(shown, now.message.Text), now.message.Text)
	return sentences
}

// besideEntry tells of the list that the focused entry searches: how many rows are left once the
// typing pauses, and the row that the arrow keys have gone to.
func (n *news) besideEntry(before, after *Snapshot, at time.Time) []string {
	entry := after.Focus
	list := searchedBy(entry)
	if list == nil || before.Object(entry.Number) == nil || before.Object(list.Number) == nil {
		n.typedAt = time.Time{}
		return nil
	}
	switch {
	case entry.Value != before.Object(entry.Number).Value:
		n.typedAt = at
	case !n.typedAt.IsZero() && at.Sub(n.typedAt) >= typingPause:
		n.typedAt = time.Time{}
		name, _, _ := strings.Cut(list.Name, ": ")
		return []string{fmt.Sprint(name, ": ", list.Rows.Count)}
	case list.Value != before.Object(list.Number).Value && list.Value != "":
		return []string{list.Value}
	}
	return nil
}

// searchedBy returns the last list in an entry's group, or nil.
func searchedBy(entry *Object) *Object {
	if entry == nil || entry.Role != widget.RoleEntry || entry.State.Has(widget.Multiline) {
		return nil
	}
	for _, o := range slices.Backward(entry.Parent.Children) {
		if o.Rows != nil {
			return o
		}
	}
	return nil
}

// announce adds a notification to a snapshot. The last one stays, since a reader asks for its text later.
func (m *Mirror) announce(s *Snapshot, sentences []string) {
	notice := &Object{Role: RoleNotification}
	switch {
	case len(sentences) > 0:
		notice.ID, notice.Name = fmt.Sprint("notice.", m.numbers), plain(strings.Join(sentences, ". "))
	case m.last.notice != nil && m.last.notice.Window == s.Frame.Window:
		notice.ID, notice.Name = m.last.notice.ID, m.last.notice.Name
	default:
		return
	}
	s.notice = m.add(s, s.Frame, notice)
}
