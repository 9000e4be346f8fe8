package access

import (
	"slices"
	"testing"

	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
)

func TestATornEditorIsAFrameOfItsOwn(t *testing.T) {
	r := newRig(t)
	r.focus("filter.cutoff_1")
	e := r.s.EditorFor(studio.ManualEntry)
	r.s.TearOut(e)
	torn := r.front.Tear(e)
	changes := func(windows ...Window) (seen []string) {
		r.events = nil
		torn.Frame(scale)
		r.mirror.Follow(r.s, windows...)
		names := map[Change]string{Added: "added", Removed: "removed", Activated: "activated", Deactivated: "deactivated", Focused: "focused"}
		for _, event := range r.events {
			if names[event.Change] != "" && (event.Role == RoleFrame || event.Change == Focused) {
				seen = append(seen, names[event.Change]+" "+event.Name)
			}
		}
		return seen
	}
	main, own := Window{Tree: r.front.Tree, Place: atOrigin}, Window{Editor: e.Name, Tree: torn.Tree, Active: true, Place: atOrigin}
	got := changes(main, own)
	if want := []string{"added Manual", "deactivated surgego", "activated Manual", "focused Guide, heading"}; !slices.Equal(got, want) {
		t.Errorf("tearing out is told as %q", got)
	}
	torn.Key(widget.Key{Name: widget.KeyRight})
	if got = changes(main, own); len(got) != 1 || r.latest.Focus.Window != e.Name {
		t.Errorf("the next heading is told as %q", got)
	}
	main.Active = true
	if got = changes(main); len(got) != 4 || got[0] != "removed Manual" || r.latest.Focus.ID != "filter.cutoff_1" {
		t.Errorf("closing is told as %q", got)
	}
}

func TestAKeySaysWhatIsBeingEdited(t *testing.T) {
	r := newRig(t)
	r.s.Osc = 1
	r.frame()
	r.hears("scene A; oscillator 2, Classic; source LFO 1", r.key("0", widget.Alt))
}
