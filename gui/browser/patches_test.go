package browser

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/testkit/corpus"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/preset"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/wt"
)

func savePatch(path, author string, effect fx.Type) error {
	p := patch.New()
	p.Author = author
	p.SetEffect(0, effect)
	return fxp.Save(path, p)
}

// stocked returns built-in content and an installed Surge XT, with something of every kind.
func stocked(t *testing.T) library.Sources {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	own, surge, p := t.TempDir(), t.TempDir(), patch.New()
	p.SetEffect(0, fx.Delay)
	p.Values[patch.LFOShape.Of(0).In(0)].V = patch.ShapeSaw
	table := &wt.Wavetable{Table: wavetable.Default()}
	for _, err := range []error{
		savePatch(own+"/Patches/Basses/Rubber.fxp", "Ann", fx.Off), savePatch(own+"/Patches/Basses/Warm Sub.fxp", "Ann", fx.Off),
		savePatch(own+"/Patches/Pads/Warm Air.fxp", "Bo", fx.Delay), savePatch(surge+"/patches_3rdparty/Cy/Keys/Tines.fxp", "Cy", fx.Off),
		table.Save(own + "/Wavetables/Basic/Sweep.wt"), table.Save(surge + "/wavetables/Basic/Theirs.wav"),
		preset.CaptureEffect(p, 0).Save(own + "/FX Presets/Delay/Slap.srgfx"), preset.CaptureEffect(p, 0).Save(surge + "/fx_presets/Delay/Long.srgfx"),
		preset.CaptureModulator(p, 0, 0).Save(own + "/Modulator Presets/LFO/Ramp.modpreset"),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	return library.Sources{BuiltIn: os.DirFS(own), Surge: settings.Surge{Factory: surge}}
}

func (r *rig) plays(name string) {
	if r.Helper(); r.player.Heard.Name != name {
		r.Fatalf("%q plays, want %q", r.player.Heard.Name, name)
	}
}

func TestPatchesAreFoundAndPlayedFromTheKeyboard(t *testing.T) {
	r := open(t, stocked(t))
	r.press(widget.Ctrl, "F")
	r.focusIs("patches.search")
	r.write("warm")
	r.plays("Init")
	r.press(0, widget.KeyDown)
	r.plays("Warm Sub")
	r.press(0, widget.KeyDown, widget.KeyDown, widget.KeyEnter)
	r.plays("Warm Air")
	if r.focusIs("patches.files"); r.Tree.Typing() {
		t.Error("letters do not play notes in the list")
	}
	r.press(widget.Alt, "R")
	r.plays("Warm Sub") // the only other match
	r.press(widget.Ctrl, "F")
	r.write("AUTHOR=cy")
	r.press(0, widget.KeyEnter)
	r.plays("Tines")

	r.press(widget.Ctrl, "F")
	r.press(0, widget.KeyDelete, widget.KeyTab)
	r.focusIs("patches.tree")
	r.press(0, widget.KeyDown, widget.KeyDown, widget.KeyDown, widget.KeyRight, widget.KeyEnd) // Favourites, Built-in, Basses
	r.plays("Warm Sub")
	r.press(0, widget.KeyLeft, widget.KeyLeft, widget.KeyLeft, widget.KeyDown, widget.KeyEnter, widget.KeyHome) // fold Built-in, and go past it
	r.plays("Tines")
	if r.press(0, widget.KeyEnter); r.Studio.View() != nil {
		t.Error("Enter in the list does not close the browser")
	}
}

func TestPatchesAreChosenWithThePointer(t *testing.T) {
	r := open(t, stocked(t))
	r.click("patch.search")
	r.tap(r.row("patches.files", 1, 100), 1)
	r.plays("Warm Sub")
	r.tap(r.row("patches.tree", 3, 100), 1) // Basses
	r.click("patches.next")
	r.plays("Rubber")
	r.click("patches.previous")
	r.plays("Warm Sub")
	r.tap(r.row("patches.tree", 0, 100), 1)
	r.pick("patches.features", "Effect", "Delay")
	r.click("patches.random")
	r.plays("Warm Air")
	r.pick("patches.features", "Effect", "Delay")
	r.tap(r.row("patches.files", 3, 100), 2)
	if r.plays("Tines"); r.Studio.View() != nil {
		t.Error("a double click does not close the browser")
	}
}

func TestArrowsCrossSourcesAndTheLastPatchComesBack(t *testing.T) {
	sources := stocked(t)
	r := open(t, sources)
	r.Studio.Settings.StepAcrossCategories = true
	r.press(widget.Ctrl, widget.KeyLeft)
	r.plays("Tines")
	r.press(widget.Ctrl, widget.KeyRight)
	r.plays("Rubber")
	r.press(widget.Shift, widget.KeyRight)
	r.plays("Warm Air")
	r.check(r.Studio.Autosave())
	r = open(t, sources)
	r.plays("Warm Air")
	r.pick("controls.patch_browser", library.SurgeThirdParty, "Cy", "Keys", "Tines")
	r.plays("Tines")
	r.pick("controls.patch_browser", "Basses", "Rubber")
	r.plays("Rubber")
}

func TestArrowsGoRoundTheCategory(t *testing.T) {
	r := open(t, stocked(t))
	r.pick("controls.patch_browser", "Basses", "Rubber")
	for _, key := range []string{widget.KeyLeft, widget.KeyRight} {
		for _, name := range []string{"Warm Sub", "Rubber"} {
			r.press(widget.Ctrl, key)
			r.plays(name)
		}
	}
}

func TestHeartsOutlastARestart(t *testing.T) {
	sources := stocked(t)
	r := open(t, sources)
	r.Studio.StepPatch(-1)
	r.click("patch.favorite") // Tines
	r.press(widget.Ctrl, "F")
	r.tap(r.row("patches.files", 1, 10), 1) // Warm Sub
	r.plays("Tines")
	r.press(0, widget.KeyHome, widget.KeySpace)
	r.press(widget.Alt, "F") // Rubber, on and off again
	r.check(os.Remove(library.IndexPath()))

	r = open(t, sources)
	r.press(widget.Ctrl, "F")
	r.tap(r.row("patches.tree", 1, 100), 1)
	for _, name := range []string{"Warm Sub", "Tines", "Warm Sub"} {
		r.click("patches.next")
		r.plays(name)
	}
}

func TestFoldersAreAddedRememberedAndLeftAlone(t *testing.T) {
	sources, folder := stocked(t), t.TempDir()
	r := open(t, sources)
	r.check(savePatch(folder+"/Pack/Bell.fxp", "Di", fx.Off))
	r.press(widget.Ctrl, "F")
	r.write("bell")
	r.pick("patches.folders", "Add a Folder…")
	r.chosen(folder)
	r.settle()
	r.click("patches.next")
	r.plays("Bell")

	r.press(widget.Ctrl, "S") // which must not write into the folder
	r.form.Submit(func() {})
	if want := filepath.Join(settings.Patches.Path(), "Unsorted/Bell.fxp"); r.Studio.Origin() != want {
		t.Errorf("it was saved as %s", r.Studio.Origin())
	}
	r.check(r.Studio.Autosave())
	bells := func() int { r.settle(); return len(r.Studio.Catalog(studio.Patches).Search("bell")) }
	if bells() != 2 {
		t.Error("the saved patch is not listed")
	}
	r = open(t, sources)
	r.press(widget.Ctrl, "F")
	if r.pick("patches.folders", "Stop Listing", folder); bells() != 1 {
		t.Error("the folder is still listed")
	}
}

func TestPresetsOfEverySourceAreInTheMenus(t *testing.T) {
	r := open(t, stocked(t))
	r.pick("fx.slot.A1", "Presets", "All Effects", "Delay", "Slap")
	r.Studio.StepEffectPreset(0, 1)
	if got := r.Studio.EffectPresetName(0); got != "Long" {
		t.Errorf("the next preset is %q", got)
	}
	for name, labels := range map[string][]string{"Slap": {"Presets", "Slap"}, "Long": {"Presets", library.SurgeFactory, "Long"}} {
		if r.pick("fx.slot.A1", labels...); r.Studio.EffectPresetName(0) != name || r.player.Heard.Effect(0).Type != fx.Delay {
			t.Errorf("the slot has %q, want %q", r.Studio.EffectPresetName(0), name)
		}
	}
	if r.pick("lfo.presets", "LFO", "Ramp"); r.Studio.LFOShape(0) != patch.ShapeSaw {
		t.Error("the modulator preset was not loaded")
	}
}

func TestEveryBuiltInFileIsWithinReach(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	r := open(t, library.Sources{BuiltIn: assets.Factory()})
	for _, k := range []studio.Kind{studio.Patches, studio.Wavetables, studio.Effects, studio.Modulators} {
		files, err := fs.Glob(assets.Factory(), string(k.Folder)+"/*/*")
		files = slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, ".wav") }) // they belong to presets
		if r.check(err); len(files) == 0 || r.Studio.Catalog(k).Len() != len(files) {
			t.Errorf("%s: %d of %d are listed", k.Folder, r.Studio.Catalog(k).Len(), len(files))
		}
	}
	for c, i := r.Studio.Catalog(studio.Effects), 0; i < c.Len(); i++ {
		if r.Studio.LoadEffect(0, c.At(i).Path); r.answers != nil || !studio.HoldsPresetsOf(c.At(i).Category, r.player.Heard.Effect(0)) {
			t.Errorf("%s does not open, or is not in its effect's menu", c.At(i).Path)
		}
	}
	r.press(widget.Ctrl, "F")
	r.press(0, widget.KeyDown)
	r.shoot("built-in")
}

func TestCorpusIsBrowsedWhileItIsIndexed(t *testing.T) {
	r := open(t, stocked(t))
	r.press(widget.Ctrl, "F")
	r.Studio.SetFolders([]string{corpus.Path(t, "corpus/patches")})
	r.press(0, widget.KeyDown)
	r.plays("Rubber") // with no wait for the scan
	r.write("pad")
	r.settle()
	r.press(0, "Next", widget.KeyEnter, widget.KeySpace, widget.KeyDown, widget.KeyDown)
	if r.shoot("patches"); r.player.Heard.Name == "Rubber" || len(r.Studio.ScanStatus().Unreadable) > 0 {
		t.Errorf("%s plays, and the status is %+v", r.player.Heard.Name, r.Studio.ScanStatus())
	}
}
