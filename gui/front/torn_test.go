package front

import (
	"testing"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/gui/parts"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
)

func TestEveryEditorLeavesTheDockFitsItsWindowAndGoesBack(t *testing.T) {
	r := newRig(t, parts.Editors()...)
	r.s.Edit("", func(p *patch.Patch) { p.SetOscillator(0, 0, osc.Wavetable) })
	r.set(patch.LFOShape.Of(0).In(0), patch.ShapeMSEG)
	for _, e := range r.s.Editors {
		if !r.s.Applies(e) {
			continue
		}
		r.s.ShowEditor(e)
		r.click("dock.tear")
		torn := r.Tear(e)
		r.arrange()
		torn.Frame(0.25)
		if r.Tree.Find(e.Name) != nil || torn.Tree.Find(e.Name) == nil || torn.Tree.Nameless() != nil {
			t.Errorf("%s is not in its window alone, or has the nameless %q", e.Name, torn.Tree.Nameless())
		}
		width, height := torn.Size()
		for _, w := range torn.Tree.Widgets() {
			if at := w.Area(); w.Press != nil && (at.X < 0 || at.Y < 0 || at.Right() > width || at.Bottom() > height) {
				t.Errorf("%s lies at %v", w.ID, at)
			}
		}
		if torn.Key(widget.Key{Name: "F6"}); r.s.Torn(e) || r.s.Docked() != e {
			t.Errorf("%s did not go back", e.Name)
		}
		r.s.CloseEditor(e)
	}
}

func TestATornEditorFollowsThePageAndWaitsWhileItDoesNotApply(t *testing.T) {
	r := newRig(t, parts.Editors()...)
	r.set(patch.LFOShape.Of(0).In(0), patch.ShapeMSEG)
	e := r.s.EditorFor(studio.LFOButton)
	r.s.TearOut(e)
	torn := r.Tear(e)
	shows := func(id string) bool {
		r.Frame(0.25)
		torn.Frame(0.25)
		return torn.Tree.Find(id) != nil
	}
	if r.s.LFO = 1; !shows("torn.notice") {
		t.Error("it edits an LFO that is no MSEG")
	}
	if r.s.LFO = 0; !shows("mseg.mode") {
		t.Error("it has not come back with its LFO")
	}
	r.s.Edit("", func(p *patch.Patch) { p.Scenes[0].LFOs[0].MSEG.Segments[0].Duration *= 2 })
	if r.Frame(0.25); len(torn.Frame(0.25)) == 0 {
		t.Error("an edit elsewhere paints nothing in it")
	}
	if torn.Key(widget.Key{Name: widget.KeyEscape}); r.s.Torn(e) || r.s.EditorOpen(e) {
		t.Error("Escape has not closed it")
	}
}

func TestTheCompressorHasATabBesideAnyEditor(t *testing.T) {
	r := newRig(t, parts.Editors()...)
	r.s.Edit("", func(p *patch.Patch) { p.SetEffect(r.s.Slot, fx.Compressor) })
	for _, e := range r.s.Editors {
		if r.s.Applies(e) {
			r.s.ShowEditor(e)
			if r.arrange(); r.Tree.Find("dock.Compressor Meters") == nil {
				t.Errorf("%s hides it", e.Name)
			}
		}
	}
}
