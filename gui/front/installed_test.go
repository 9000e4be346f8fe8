package front

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/skins/paint"
)

// pickFrom shows a menu, and clicks the items whose labels begin so.
func (r *rig) pickFrom(items []widget.Item, labels ...string) {
	r.Helper()
	r.Tree.ShowMenu(items, paint.Pt(10, 10))
	for _, label := range labels {
		r.click(r.inPopup(widget.RoleMenuItem, label))
	}
}

func TestAChainOfSurgesUserIsInTheMenu(t *testing.T) {
	r := newRig(t)
	r.s.Sources.Surge.User = t.TempDir()
	chain := `<chain-fx><snapshot name="Echo"><fx slot="1" type="1"/></snapshot></chain-fx>`
	filetest.Check(t, file.Write(filepath.Join(r.s.Sources.Surge.User, "FX Chains", "Echo.srgfxchain"), []byte(chain)))
	r.pickFrom(menu.Effect(r.s, patch.GlobalSlots[0]), "Chain", "Surge XT User", "Echo")
	if got := fx.Type(r.heard(patch.SlotType(patch.GlobalSlots[1]))); got != fx.Delay {
		t.Errorf("the second slot has effect %d", got)
	}
}

func TestACombsMenuHasPreciseTuning(t *testing.T) {
	r, id := newRig(t), patch.FilterType.Of(0).In(0)
	r.set(id, float32(filter.CombNegative))
	if r.pickFrom(menu.Param(r.s, id, paint.Point{}), "Precise Tuning"); !r.s.Patch().LegacyComb {
		t.Error("it is still on")
	}
	if r.s.Undo(); r.s.Patch().LegacyComb {
		t.Error("undo leaves it off")
	}
}

func TestAScaleIsStretchedInProportion(t *testing.T) {
	r := newRig(t)
	scale, _ := tuning.ParseScale("Uneven\n2\n300.0\n1500.0\n")
	r.s.TryRetune(scale, nil)
	r.choose("controls.status.tune", "Scale", "Stretch")
	r.typeIn("1200")
	if cents := r.s.Tuning().Scale().Cents; math.Abs(cents[0]-240) > 1e-6 || cents[1] != 1200 {
		t.Errorf("the tones are %v", cents)
	}
}

func TestAPatchCanBringItsScaleAndLeaveTheMapping(t *testing.T) {
	r := newRig(t)
	mapping, _ := tuning.A4At(432)
	scale, _ := tuning.EqualScale(19, 1200)
	r.s.TryRetune(nil, mapping)
	r.prefer("A patch brings its scale")
	p := patch.New()
	p.Tuning.Scale = scale.Text
	if r.s.Adopt(p, ""); r.s.Tuning().ScaleSize() != 19 || math.Abs(r.s.Tuning().Hz(69)-432) > 1e-6 {
		t.Errorf("the tuning is %s", r.s.TuningName())
	}
}

func TestAnAssignedControllerGetsTheChosenChannel(t *testing.T) {
	r := newRig(t)
	r.s.Settings.AssignChannel = 5
	r.pickFrom(menu.Param(r.s, patch.Volume, paint.Point{}), "Assign to MIDI CC", "16", "CC 20")
	if b, _ := r.player.Map().Find(midimap.Param(patch.Volume)); b.Controller != 20 || b.Channel != 4 {
		t.Errorf("the binding is %+v", b)
	}
}

func TestANotesBendHasItsOwnSmoothing(t *testing.T) {
	r := newRig(t)
	r.choose("controls.status.mpe", "Smooth a Note", "Fast Linear")
	if set := r.s.Settings; !set.SmoothMPEBend || !set.OwnBendSmoothing || set.BendSmoothing != int(mod.FastLinear) || set.Smoothing != 0 {
		t.Errorf("the settings are %+v", set.Playing)
	}
}
