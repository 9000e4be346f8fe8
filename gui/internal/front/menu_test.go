package front

import (
	"slices"
	"testing"

	"github.com/surgego/surgego/engine/patch"
	"github.com/surgego/surgego/gui/internal/widget"
)

func TestV2RoutingsAreChosenTickedAndUndone(t *testing.T) {
	r := newRig(t)
	r.set(patch.ActiveScene, 1)
	before := r.player.Heard.Values
	for routing, name := range patch.V2RoutingNames {
		want := r.s.Patch().Clone()
		want.SetV2Routing(1, patch.V2Routing(routing))
		if r.choose("filter.config", "Connect as V2", name); r.player.Heard.Values != want.Values {
			t.Errorf("the engine did not hear %s in scene B", name)
		}
		r.choose("filter.config", "Connect as V2", name) // again, to see the ticks
		at := slices.IndexFunc(r.menu, func(i widget.Item) bool { return i.Label == "Connect as V2" })
		for _, item := range r.menu[at].Sub {
			if item.Checked != (item.Label == name) {
				t.Errorf("in %s, the tick of %s is %v", name, item.Label, item.Checked)
			}
		}
		if r.s.Undo(); r.player.Heard.Values != before {
			t.Errorf("one undo did not take %s back", name)
		}
	}
}
