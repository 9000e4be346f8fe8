package front

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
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
		r.choose("filter.config", "Connect as V2") // again, to see the ticks
		for _, item := range r.popup().Children {
			if ticked := item.State.Has(widget.Checked); ticked != (item.Name == name) {
				t.Errorf("in %s, the tick of %s is %v", name, item.Name, ticked)
			}
		}
		r.Tree.DismissAll()
		if r.s.Undo(); r.player.Heard.Values != before {
			t.Errorf("one undo did not take %s back", name)
		}
	}
}

func TestAConvolutionSlotsMenuClearsItsImpulse(t *testing.T) {
	r := newRig(t)
	r.s.Edit("Convolve", func(p *patch.Patch) {
		p.SetEffect(0, fx.Convolution)
		p.Impulses[0] = &fx.Impulse{Name: "Room"}
	})
	if r.choose("fx.slot."+patch.SlotName(0), "Impulse Response", "Clear"); r.player.Heard.Impulses[0] != nil {
		t.Error("the impulse stays")
	}
}

func skinZip(t *testing.T, name string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	manifest, err := archive.Create("skin.xml")
	if err == nil {
		_, err = fmt.Fprintf(manifest, `<surge-skin name=%q version="2"><globals/><component-classes/><controls/></surge-skin>`, name)
	}
	if err = errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestAZippedSkinIsInstalledAndUpdated(t *testing.T) {
	r := newRig(t)
	if r.s.Open(writeFile(t, "skin.zip", skinZip(t, "Old")[:40])); !strings.Contains(r.question(), "cut short") {
		t.Errorf("half a zip gives %q", r.question())
	}
	r.answer("OK")
	if r.s.Open(writeFile(t, "skin.zip", skinZip(t, "Old"))); r.s.Message().Warning {
		t.Errorf("the bar still says %q", r.s.Message().Text)
	}
	r.choose("bar.menu", "Skin", "Install")
	r.s.Open(writeFile(t, "skin.zip", skinZip(t, "New")))
	r.choose("bar.menu", "Skin", "Install")
	if r.answer("Replace"); !strings.Contains(r.s.Message().Text, "New is installed") {
		t.Errorf("the bar says %q", r.s.Message().Text)
	}
	r.choose("bar.menu", "Skin", "Dark")
	if r.choose("bar.menu", "Skin", "New"); r.s.Skin.Name != "New" {
		t.Errorf("the skin is %s", r.s.Skin.Name)
	}
}

func TestTheLoadShowsALightPatchAndHoldsStillOnAHeavyOne(t *testing.T) {
	r := newRig(t)
	for _, step := range []struct {
		load    float32
		percent int
	}{{0.012, 1}, {0.001, 0}, {0.5, 50}, {0.52, 50}, {0.6, 60}} {
		r.player.State.Load, r.now = step.load, r.now.Add(time.Second)
		if r.s.Poll(r.now); r.s.LoadPercent() != step.percent {
			t.Errorf("a load of %g shows as %d %%, want %d", step.load, r.s.LoadPercent(), step.percent)
		}
	}
}

func TestZoomStepsAreRound(t *testing.T) {
	r := newRig(t)
	for _, step := range []struct {
		from int
		key  rune
		to   int
	}{{75, '+', 80}, {100, '+', 110}, {107, '-', 100}, {100, '-', 90}, {55, '-', 50}, {50, '-', 50}, {400, '+', 400}} {
		r.s.SetZoom(step.from)
		if r.Type(step.key); r.s.Zoom() != step.to {
			t.Errorf("%c from %d %% gives %d %%, want %d", step.key, step.from, r.s.Zoom(), step.to)
		}
	}
}
