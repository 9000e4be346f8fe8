package preset

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/testkit/corpus"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/impulse"
	"github.com/surgego/surgego/resources/settings"
)

const (
	oldDelay = "<single-fx streaming_version=\"15\">\n<snapshot name=\"Écho\" type=\"1\"\np0=\"-1,5\" p0_temposync=\"1\" p2=\"0.5\" p2_extend_range=\"1\" p4_deactivated=\"1\"/>\n</single-fx>"
	// firstChain is a file of the first released version.
	firstChain = `<surgego-chain version="1" streaming_version="28"><snapshot bypassed="0" name="A" type="0"/><snapshot bypassed="1" name="A" type="1" p0="-3"/></surgego-chain>`
	sparseLFO  = `<lfo shape="7"><params><rate v="3" temposync="1"/><phase deactivated="1"/></params><sequence s1="0.5" trigmask="2"/></lfo>`
)

func TestOldEffectPresetIsUpgradedInAnySpelling(t *testing.T) {
	for name, data := range filetest.Spellings(oldDelay) {
		e, warnings, err := LoadEffect(filetest.Write(t, "a.SRGFX", data))
		filetest.Check(t, err)
		p := patch.New()
		p.SetDepth(patch.Link{Source: patch.ModWheel, Target: patch.SlotControl(5, 0)}, 1)
		e.Apply(p, 5)
		v := p.SlotControls(5)
		if e.Name != "Écho" || len(warnings)+len(p.Routings) > 0 || p.Effect(5).Type != fx.Delay ||
			v[0] != (param.Value{V: -1.5, Flags: param.TempoSync}) || v[2] != (param.Value{V: 0.5, Deform: 1}) || v[4] != (param.Value{}) {
			t.Errorf("%s: %+v, %q", name, e, warnings)
		}
	}
}

func checkEffectReadsBack(t *testing.T, e *Effect) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a"+EffectExtension)
	filetest.Check(t, e.Save(path))
	if back, warnings, err := LoadEffect(path); !reflect.DeepEqual(back, e) || len(warnings) > 0 {
		t.Errorf("%+v became %+v, %q, %v", e, back, warnings, err)
	}
}

func TestEveryEffectReadsBack(t *testing.T) {
	p := patch.New()
	for _, u := range fx.Units {
		p.SetEffect(0, u.Type)
		e := CaptureEffect(p, 0)
		e.Name = u.Name
		checkEffectReadsBack(t, e)
	}
}

func TestChainMovesWithItsImpulseAndBypass(t *testing.T) {
	p, dir := patch.New(), t.TempDir()
	p.SetEffect(patch.GlobalSlots[0], fx.Delay)
	p.SetEffect(patch.GlobalSlots[3], fx.Convolution)
	room := &fx.Impulse{RateHz: 48000, Left: []float32{1, 0.5}, Right: []float32{0, -1}}
	p.Impulses[patch.GlobalSlots[3]] = room
	p.Values[patch.DisabledSlots].V = float32(int(1)<<patch.GlobalSlots[0] | 1<<patch.SendSlots[1])
	filetest.Check(t, CaptureChain(p, patch.GlobalSlots).Save(filepath.Join(dir, "here", "a"+ChainExtension)))
	filetest.Check(t, os.Rename(filepath.Join(dir, "here"), filepath.Join(dir, "there")))
	c, warnings, err := LoadChain(filepath.Join(dir, "there", "a"+ChainExtension))
	filetest.Check(t, err)
	c.Apply(p, patch.SendSlots)
	got, want := CaptureChain(p, patch.SendSlots), CaptureChain(p, patch.GlobalSlots)
	if ir := got.Effects[3].Impulse; len(warnings) > 0 || ir.RateHz != room.RateHz || !slices.Equal(ir.Right, room.Right) {
		t.Errorf("impulse %+v, %q", ir, warnings)
	}
	got.Effects[3].Impulse = room
	if *got != *want || !got.Bypassed[0] {
		t.Errorf("%+v, want %+v", got, want)
	}
}

func TestAPresetKeepsAnImpulseFromOutsideTheLibrary(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	for folder, files := range map[string]int{t.TempDir(): 2, settings.Impulses.Path(): 1} {
		room := &fx.Impulse{Path: filepath.Join(folder, "Room.wav"), RateHz: 48000, Left: []float32{1, 0.5}}
		filetest.Check(t, impulse.Save(room.Path, room))
		path := filepath.Join(t.TempDir(), "a"+EffectExtension)
		filetest.Check(t, (&Effect{Type: fx.Convolution, Impulse: room}).Save(path))
		e, warnings, err := LoadEffect(path)
		filetest.Check(t, err)
		if saved, _ := os.ReadDir(filepath.Dir(path)); len(warnings) > 0 || !slices.Equal(e.Impulse.Left, room.Left) || len(saved) != files {
			t.Errorf("from %s: %+v, %q, saved as %v", folder, e.Impulse, warnings, saved)
		}
	}
}

func TestReleasedChainOpens(t *testing.T) {
	c, _, err := LoadChain(filetest.Write(t, "a", firstChain))
	filetest.Check(t, err)
	if c.Bypassed != [4]bool{1: true} || c.Effects[1].Type != fx.Delay || c.Effects[1].Controls[0].V != -3 {
		t.Errorf("%+v", c)
	}
}

func TestModulatorLeavesWhatItsFileOmits(t *testing.T) {
	m, err := LoadModulator(filetest.Write(t, "a", sparseLFO))
	filetest.Check(t, err)
	p := patch.New()
	v := lfoValues(p, 1, 7)
	v[patch.LFORate].Flags, v[patch.LFOPhase] = param.Deactivated, param.Value{V: 0.3, Flags: param.Extend}
	v[patch.LFODecay] = param.Value{V: 2, Flags: param.TempoSync}
	want := *v
	want[patch.LFOShape].V, want[patch.LFOPhase].Flags = patch.ShapeSteps, 0
	want[patch.LFORate] = param.Value{V: 3, Flags: param.Deactivated | param.TempoSync}
	m.Apply(p, 1, 7)
	if steps := p.Scenes[1].LFOs[7].Steps; *v != want || steps.Values[1] != 0.5 || steps.Triggers != 2 || m.Folder() != "Step Seq" {
		t.Errorf("%+v, %+v", v, steps)
	}
}

func checkModulatorReadsBack(t *testing.T, p *patch.Patch) {
	t.Helper()
	path, other := filepath.Join(t.TempDir(), "a"+ModulatorExtension), patch.New()
	filetest.Check(t, CaptureModulator(p, 0, 0).Save(path))
	m, err := LoadModulator(path)
	filetest.Check(t, err)
	m.Apply(other, 0, 0)
	if !reflect.DeepEqual(other, p) {
		t.Errorf("%+v became %+v", CaptureModulator(p, 0, 0), m)
	}
}

func TestEveryKindOfModulatorReadsBack(t *testing.T) {
	for shape, edit := range map[float32]func(*patch.LFOData){
		patch.ShapeSaw:     func(*patch.LFOData) {},
		patch.ShapeSteps:   func(d *patch.LFOData) { d.Steps.Values[15], d.Steps.Triggers = -1, 1<<40 },
		patch.ShapeMSEG:    func(d *patch.LFOData) { d.MSEG = patch.NewLFOData(11).MSEG },
		patch.ShapeFormula: func(d *patch.LFOData) { d.Formula, d.Labels[3] = "x = '<'", "Gate" },
	} {
		p := patch.New()
		v := lfoValues(p, 0, 0)
		v[patch.LFOShape].V, v[patch.LFOUnipolar].V, v[patch.LFODeform] = shape, 1, param.Value{V: -0.1, Deform: 2}
		edit(&p.Scenes[0].LFOs[0])
		checkModulatorReadsBack(t, p)
	}
}

func TestRefusalsNameTheFileAndCause(t *testing.T) {
	filetest.Refusals(t, map[string]string{
		"not an effect preset": sparseLFO, "cut off": oldDelay[:60], "which effect": "<single-fx/>", "number 900": `<single-fx><snapshot type="900"/></single-fx>`,
	}, func(path string) error { _, _, err := LoadEffect(path); return err })
	filetest.Refusals(t, map[string]string{"not an effect chain": oldDelay}, func(path string) error { _, _, err := LoadChain(path); return err })
	filetest.Refusals(t, map[string]string{"not a modulator preset": "words", "no shape": `<lfo shape="10"/>`}, func(path string) error { _, err := LoadModulator(path); return err })
	filetest.Refusals(t, map[string]string{"not a WAV, AIFF or FLAC file": "words"}, func(path string) error { _, err := LoadImpulse(path); return err })
}

func TestCorpusPresetsLoadAndReadBack(t *testing.T) {
	for _, path := range corpus.Files(t, "corpus/fx-presets", EffectExtension) {
		e, warnings, err := LoadEffect(path)
		filetest.Check(t, err)
		if len(warnings) > 0 || e.Type == fx.Off {
			t.Errorf("%s: type %d, %q", path, e.Type, warnings)
		}
		checkEffectReadsBack(t, e)
	}
	for _, path := range corpus.Files(t, "corpus/modulator-presets", ModulatorExtension) {
		m, err := LoadModulator(path)
		filetest.Check(t, err)
		p := patch.New()
		m.Apply(p, 0, 0)
		checkModulatorReadsBack(t, p)
	}
}

func TestSurgesChainOpens(t *testing.T) {
	c, warnings, err := LoadChain(filetest.Write(t, "a"+SurgeChainExtension, `<chain-fx streaming_version="29"><snapshot name="Wide">
		<fx slot="2" type="1" preset_name="Slap" p0="-2" p0_temposync="1"/><fx slot="0" type="0" preset_name=""/><fx slot="4" type="2"/>
		</snapshot></chain-fx>`))
	filetest.Check(t, err)
	p := patch.New()
	p.SetEffect(patch.SendSlots[1], fx.Delay)
	c.Apply(p, patch.SendSlots)
	got := CaptureChain(p, patch.SendSlots).Effects
	if time := got[2].Controls[0]; got[2].Type != fx.Delay || time.V != -2 || !time.Has(param.TempoSync) || got[0].Type != fx.Off || got[1].Type != fx.Off {
		t.Errorf("%+v", got)
	}
	if len(warnings) != 1 {
		t.Errorf("warnings %q, want one for the fifth slot", warnings)
	}
}

func TestAModulatorKeepsItsNameUnlessThePresetHasOne(t *testing.T) {
	p, path := patch.New(), filepath.Join(t.TempDir(), "a"+ModulatorExtension)
	p.Scenes[0].LFOs[1].Labels[0], p.Scenes[0].LFOs[2].Labels[0] = "Wobble", "Mine"
	for from, want := range []string{"Mine", "Wobble"} {
		filetest.Check(t, CaptureModulator(p, 0, from).Save(path))
		m, err := LoadModulator(path)
		filetest.Check(t, err)
		if m.Apply(p, 0, 2); p.Scenes[0].LFOs[2].Labels[0] != want {
			t.Errorf("the name is %q, want %q", p.Scenes[0].LFOs[2].Labels[0], want)
		}
	}
}
