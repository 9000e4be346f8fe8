package front

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/wav"
	"github.com/surgego/surgego/resources/wt"
)

const fiveTones = "! five\nFive equal steps\n5\n240.\n480.\n720.\n960.\n2/1\n"

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func savedResonance(tb testing.TB, category, name string) float32 {
	tb.Helper()
	p, _, err := fxp.Load(settings.Patches.File(category, name, ".fxp"))
	must(tb, err)
	return p.Values[resonance].V
}

func TestSavingAsksBeforeItOverwrites(t *testing.T) {
	r := newRig(t)
	r.set(resonance, 0.25)
	r.click("controls.patch.save")
	r.submit("Warm", "Pads/Slow", "A. Player")
	if r.s.Dirty() || r.question() != "" || r.s.Patch().Author != "A. Player" || savedResonance(t, "Pads/Slow", "Warm") != 0.25 {
		t.Fatalf("after saving: dirty %v, %q", r.s.Dirty(), r.question())
	}
	r.set(resonance, 0.5)
	for _, c := range []struct {
		answer string
		want   float32
	}{{"Cancel", 0.25}, {"Replace", 0.5}} {
		r.Key(widget.Key{Name: "S", Mods: widget.Ctrl})
		if r.answer(c.answer); savedResonance(t, "Pads/Slow", "Warm") != c.want || r.s.Dirty() != (c.want != 0.5) {
			t.Errorf("after %s the file does not hold %g", c.answer, c.want)
		}
	}
}

func TestUnsavedEditsAreNeverLostUnasked(t *testing.T) {
	r := newRig(t)
	r.set(resonance, 0.25)
	r.s.Quit()
	r.answer("Cancel")
	r.s.NewPatch()
	r.answer("Cancel")
	if r.closed || r.heard(resonance) != 0.25 {
		t.Fatal("cancelling did not keep the edit")
	}
	must(t, r.s.Autosave())
	r.s.Release()
	if r = restart(t); r.heard(resonance) != 0.25 || !r.s.Dirty() {
		t.Fatal("the edit did not outlast an end without questions")
	}
	r.s.Quit()
	r.answer("Save")
	if r.submit("Kept", "Keys"); !r.closed || savedResonance(t, "Keys", "Kept") != 0.25 {
		t.Fatal("saving did not go on to quit")
	}
	r.set(resonance, 0.75)
	must(t, r.s.Autosave())
	r.s.Quit()
	r.answer("Don’t Save")
	must(t, r.s.Autosave())
	if r = restart(t); r.heard(resonance) != 0.25 || r.s.Dirty() || r.s.Patch().Name != "Kept" {
		t.Errorf("%s came back with resonance %g", r.s.Patch().Name, r.heard(resonance))
	}
}

func TestArrowsStepThroughFoldersAndPastBrokenPatches(t *testing.T) {
	r, root := newRig(t), t.TempDir()
	for _, name := range []string{"Bass/B 2", "Bass/B 10", "Lead/L"} {
		must(t, fxp.Save(filepath.Join(root, name+".fxp"), patch.New()))
	}
	must(t, os.WriteFile(filepath.Join(root, "Bass/B 3.fxp"), []byte("broken"), 0o666))
	r.s.Open(filepath.Join(root, "Bass/B 2.fxp"))
	for _, c := range []struct {
		mods widget.Mods
		want string
	}{{widget.Ctrl, "B 2"}, {widget.Ctrl, "B 10"}, {widget.Ctrl, "B 2"}, {widget.Shift, "L"}} {
		if r.Key(widget.Key{Name: widget.KeyRight, Mods: c.mods}); r.player.Heard.Name != c.want {
			t.Fatalf("%s plays, want %s", r.player.Heard.Name, c.want)
		}
	}
}

func TestBadFilesAreNamedAndChangeNothing(t *testing.T) {
	r := newRig(t)
	r.s.Open(writeFile(t, "five.scl", fiveTones))
	skin := r.s.Skin
	paths := []string{t.TempDir(), filepath.Join(t.TempDir(), "missing.fxp")}
	for _, extension := range strings.Fields(".fxp .WT .wav .wtscript .scl .kbm .zip .srgfx .sgchain .modpreset .srgmid .txt") {
		paths = append(paths, writeFile(t, "bad"+extension, "x\ny\n"))
	}
	for _, path := range paths {
		r.Tree.DismissAll()
		r.s.Open(path)
		r.s.AwaitJobs() // a sound is read in the background
		r.s.Poll(r.now)
		if !strings.Contains(r.question(), filepath.Base(path)) {
			t.Errorf("%s: the user was told %q", filepath.Base(path), r.question())
		}
	}
	if r.s.Dirty() || r.s.Skin != skin || r.player.Tuning().ScaleSize() != 5 || len(r.player.Map()) != patch.Macros {
		t.Error("a bad file changed something")
	}
}

func TestDroppedWavetablesGoToTheShownOscillator(t *testing.T) {
	r, folder := newRig(t), t.TempDir()
	table, script := filepath.Join(folder, "Glass.wt"), filepath.Join(folder, "Ramp.wtscript")
	must(t, (&wt.Wavetable{Table: wavetable.Default()}).Save(table))
	must(t, wt.SaveScript(script, patch.TableScript{Frames: 3, FrameSize: 64, Lua: `
function generate(wt)
    local frame = {}
    for i = 1, 64 do frame[i] = i / 64 end
    return frame
end`}))
	r.Key(widget.Key{Name: "2", Mods: widget.Alt})
	r.s.Open(table)
	if p := r.player.Heard; p.Oscillator(0, 1).Type != osc.Wavetable || p.Scenes[0].Oscillators[1].TableName != "Glass" {
		t.Fatalf("oscillator 2 is %s with %q", p.Oscillator(0, 1).Name, p.Scenes[0].Oscillators[1].TableName)
	}
	r.click("osc.table.next")
	r.s.AwaitJobs()
	if r.player.Heard.Scenes[0].Oscillators[1].Table.Frames() != 3 {
		t.Errorf("the script's table did not arrive: %s", r.question())
	}
}

func TestPresetsAndChainsGoThroughTheMenus(t *testing.T) {
	r := newRig(t)
	r.set(patch.SlotType(0), float32(fx.Delay))
	r.key("fx.param_2", widget.KeyHome, 0)
	r.choose("fx.slot.A1", "Presets", "Save")
	r.submit("Long")
	r.choose("fx.slot.A1", "Chain", "Save")
	r.submit("Echoes")
	r.choose("fx.slot.Send 1", "Presets", "All Effects", "Delay", "Long")
	r.choose("fx.slot.Global 3", "Chain", "Echoes")
	for _, slot := range []int{patch.SendSlots[0], patch.GlobalSlots[0]} {
		for i, v := range r.player.Heard.SlotControls(slot) {
			if want := r.player.Heard.SlotControls(0)[i].V; !near(v.V, want) {
				t.Errorf("%s has %g in place %d, want %g", patch.SlotName(slot), v.V, i, want)
			}
		}
	}
	r.set(patch.LFORate.Of(0).In(0), 3)
	r.choose("lfo.presets", "Save")
	r.submit("Quick")
	if r.choose("source.S-LFO 2", "LFO", "Quick"); r.heard(patch.LFORate.Of(7).In(0)) != 3 {
		t.Error("the modulator preset did not load")
	}
}

func TestConvolutionTakesAnImpulse(t *testing.T) {
	r, path := newRig(t), filepath.Join(t.TempDir(), "Hall.wav")
	file, err := wav.Create(path, 48000)
	must(t, err)
	must(t, file.Write([]float32{1, 0.5}, []float32{1, -0.5}))
	must(t, file.Close())
	r.set(patch.SlotType(0), float32(fx.Convolution))
	r.choose("fx.impulse", "Open")
	if r.typeIn(path); r.player.Heard.Impulses[0] == nil || r.player.Heard.Impulses[0].Name != "Hall" {
		t.Errorf("the slot has %+v; %s", r.player.Heard.Impulses[0], r.question())
	}
}

func TestATuningTravelsInAPatch(t *testing.T) {
	r := newRig(t)
	r.s.Open(writeFile(t, "five.scl", fiveTones))
	r.click("controls.patch.save")
	r.click(r.inPopup(widget.RoleCheckBox, "Store the tuning"))
	r.submit("Gamelan", "Keys")
	r.choose("controls.status.tune", "Standard Tuning")
	if r.s.Open(r.s.Origin()); r.player.Tuning() != nil || !strings.Contains(r.s.Message().Text, "holds a tuning") {
		t.Errorf("opening retuned, or said %q", r.s.Message().Text)
	}
	if r.choose("controls.status.tune", "Use This Patch"); r.player.Tuning().ScaleSize() != 5 {
		t.Error("the patch's tuning was not applied")
	}
	if r.click("controls.action.undo"); r.player.Tuning() != nil {
		t.Error("undo did not take the tuning back")
	}
}

func TestPreferencesComeBack(t *testing.T) {
	r := newRig(t)
	r.click("controls.status.mpe")
	r.choose("bar.menu", "Skin", "Light")
	r.prefer("Soft takeover")
	r.choose(cutoffSlider, "Assign to MIDI CC", "16", "CC 21")
	r.key("bar.tempo", widget.KeyEnter, 0)
	r.typeIn("93")
	r.s.Open(writeFile(t, "five.scl", fiveTones))
	must(t, r.s.Autosave())

	r = restart(t)
	binding, _ := r.player.Map().Find(midimap.Param(cutoff))
	if o := r.player.Options(); !o.MPE || !o.SoftTakeover || binding.Controller != 21 || r.player.State.TempoBPM != 93 ||
		r.s.Skin.Name != "Light" || r.player.Tuning().ScaleSize() != 5 {
		t.Errorf("came back as %+v with %v", r.s.Settings, binding)
	}
	r.choose("bar.menu", "MIDI", "Save")
	r.submit("Desk")
	r.choose("bar.menu", "MIDI", "Reset")
	if r.choose("bar.menu", "MIDI", "Desk"); len(r.player.Map()) != patch.Macros+1 {
		t.Errorf("the saved map has %d bindings", len(r.player.Map()))
	}
}
