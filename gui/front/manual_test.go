package front

import (
	"strings"
	"testing"

	"github.com/surgego/surgego/gui/editor/manual"
	"github.com/surgego/surgego/gui/parts"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
)

// reading returns the manual's page and the block that the cursor is on.
func (r *rig) reading() string {
	text := r.widget("manual.text")
	return text.Name() + ": " + text.Value()
}

func TestTheManualOpensAtEachSectionByF1AndByItsMenus(t *testing.T) {
	r := newRig(t, manual.Editor())
	r.arrange()
	r.Tree.Reach("aeg.sustain")
	if r.keys("F1"); r.reading() != "Modulators: Envelopes, heading" || r.Tree.Focused().ID != "manual.text" {
		t.Errorf("F1 on an envelope reads %q, with the focus on %s", r.reading(), r.Tree.Focused().ID)
	}
	if r.choose(cutoffSlider, "Manual"); !strings.HasPrefix(r.reading(), "Filters") || r.Tree.Focused().ID != "manual.text" {
		t.Errorf("the cutoff's menu reads %q, with the focus on %s", r.reading(), r.Tree.Focused().ID)
	}
	if r.keys(widget.KeyBackspace); !strings.HasPrefix(r.reading(), "Modulators") {
		t.Errorf("Back reads %q", r.reading())
	}
	if r.keys("F1"); r.s.Docked() != nil {
		t.Error("F1 in the manual does not close it")
	}
}

func TestTheManualIsSearchedAndFollowedByKeys(t *testing.T) {
	r := newRig(t, manual.Editor())
	r.keys("F1")
	r.arrange()
	r.keys(widget.KeyTab)
	r.write("step LANES")
	if r.keys(widget.KeyEnter); r.reading() != "Performing: Step lanes, heading" {
		t.Errorf("the best match is %q", r.reading())
	}
	if r.keys(widget.KeyLeft); r.reading() != "Performing: Arpeggiator, heading" {
		t.Errorf("the heading before it is %q", r.reading())
	}
	r.keys(widget.KeyTab)
	r.write("quokka")
	r.keys(widget.KeyDown, widget.KeyEnter)
	if r.Frame(0.25); r.reading() != "Sections found: " {
		t.Errorf("a word that is nowhere finds %q", r.reading())
	}
}

func TestEveryEditorAndViewHasAPlaceInTheManual(t *testing.T) {
	for _, e := range parts.Editors() {
		if studio.Topics[e.Name] == "" && e.Button != studio.ManualEntry {
			t.Errorf("%s has none; gui/studio/manual.go lists them", e.Name)
		}
	}
	for _, v := range parts.Views() {
		if studio.Topics[v.Name] == "" {
			t.Errorf("%s has none", v.Name)
		}
	}
}
