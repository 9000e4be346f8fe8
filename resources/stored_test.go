package resources_test

import (
	"errors"
	"hash/crc32"
	"math"
	"path/filepath"
	"reflect"
	"slices"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/preset"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/srgmid"
	"github.com/surgego/surgego/resources/wt"
)

// content is something for every stored file to hold. Each number gives other values.
type content struct {
	*patch.Patch
	number int
}

// writers saves each kind of file, by its place in the user's folder.
var writers = map[string]func(c content, path string) error{
	"Patches/Everything.fxp": func(c content, path string) error { return fxp.Save(path, c.Patch) },
	"Wavetables/Steps.wt":    func(c content, path string) error { return wt.Capture(c.Patch, 0, 0).Save(path) },
	"Wavetables/Steps.wav":   func(c content, path string) error { return wt.Capture(c.Patch, 0, 0).Save(path) },
	"Wavetables/Steps.wtscript": func(c content, path string) error {
		return wt.SaveScript(path, c.Scenes[0].Oscillators[0].Script)
	},
	"FX Presets/Echo.srgfx":               func(c content, path string) error { return preset.CaptureEffect(c.Patch, 0).Save(path) },
	"FX Presets/Master.sgchain":           func(c content, path string) error { return preset.CaptureChain(c.Patch, patch.GlobalSlots).Save(path) },
	"Modulator Presets/Steps.modpreset":   func(c content, path string) error { return preset.CaptureModulator(c.Patch, 0, 0).Save(path) },
	"Modulator Presets/MSEG.modpreset":    func(c content, path string) error { return preset.CaptureModulator(c.Patch, 0, 1).Save(path) },
	"Modulator Presets/Formula.modpreset": func(c content, path string) error { return preset.CaptureModulator(c.Patch, 0, 2).Save(path) },
	"current.srgmid":                      func(c content, path string) error { return srgmid.Save(path, c.bindings()) },
	"settings.json":                       func(c content, _ string) error { return c.settings().Save() },
	"favorites.json": func(c content, _ string) error {
		favorites, err := library.LoadFavorites()
		if err == nil {
			_, err = favorites.With(c.number%2 == 1, favoritePaths()...)
		}
		return err
	},
	"unsaved-edits.fxp": func(c content, path string) error {
		return errors.Join(fxp.Save(path, c.edited()), file.Write(inHome("unsaved-edits.origin"), []byte("Patches/Everything.fxp")))
	},
}

func inHome(name string) string { return filepath.Join(settings.DataFolder(), name) }

func favoritePaths() []string {
	return []string{"builtin:Patches/Keys/First Light.fxp", inHome("Patches/Everything.fxp"), "/sounds/Flöte 音.fxp"}
}

// draw returns a whole number below a limit that depends only on a name and the content's number.
func (c content) draw(name string, limit int) int {
	return (int(crc32.ChecksumIEEE([]byte(name))>>8) + c.number) % limit
}

func newContent(number int) content {
	c := content{patch.New(), number}
	c.Meta = patch.Meta{Name: "Everything", Category: "Pads/音", Author: "Zoë & <Co>", Comment: "one\n\ttwo", License: "CC0", Tags: []string{"warm", "slow"}}
	c.Clip, c.TempoBPM, c.LegacyComb, c.TuneAfterModulation = patch.ClipAt0dB, 93.5, true, true
	c.Tuning = patch.StoredTuning{Scale: "! a\nb\n2\n700.0\n2/1\n", Mapping: "0\n0\n127\n60\n69\n432\n0\n", MappingName: "Verdi"}
	c.Macros[7] = patch.Macro{Label: "Grit", Value: -0.25, Bipolar: true}
	c.setValues()
	c.Routings = []patch.Routing{
		{Link: patch.Link{Source: patch.LFO1 + 7, Output: 2, Scene: 1, Target: patch.Volume}, Depth: -3, Muted: true},
		{Link: patch.Link{Source: patch.Velocity, Scene: 1, Target: patch.Cutoff.Of(1).In(1)}, Depth: 12.5},
	}
	a := &c.Scenes[0]
	a.Priority, a.MonoReuse, a.PolyReuse, a.Clip = patch.LowKey, true, true, patch.NoClip
	a.LFOs[0].Steps = patch.Steps{Values: [16]float32{3: -0.5}, LoopStart: 2, LoopEnd: 9, Triggers: 1 | 2<<16 | 0x8000<<32}
	a.LFOs[1].MSEG = patch.MSEG{
		Segments: []patch.Segment{
			{Curve: patch.CurveBump, Duration: 0.25, Start: -1, ControlTime: 0.5, ControlValue: 0.75, InvertDeform: true, RetriggerAmp: true},
			{Curve: patch.CurveSine, Duration: 0.75, Start: 0.5, End: -1, UseDeform: true, RetriggerFilter: true},
		},
		LockedEnds: true, Cyclic: true, Loop: patch.LoopGated, LoopStart: 1, LoopEnd: 1, View: patch.MSEGView{HSnap: 0.125, AxisWidth: 1},
	}
	a.LFOs[2].Formula, a.LFOs[2].Labels[7], a.LFOs[3].ScaleExtraOutputs = "-- ü\nfunction process(s) return s end", "Last", true
	drawn := &a.Oscillators[0]
	drawn.Table, _ = wavetable.New(4, []float32{0, 1, 0, -1, 0.25, 0.5, -0.25, -0.5, 0.5, 0, -0.5, 1 / float32(number)}, 0)
	drawn.TableName, drawn.KeyFrames = "Steps", patch.KeyFrames{Set: 0b101, Spectral: true}
	drawn.Script = patch.TableScript{Lua: "-- ü\nreturn {}", Frames: 2 + number, FrameSize: 64}
	a.Oscillators[1].Table, _ = wavetable.New(2, []float32{-1, 0.5}, wavetable.Int16|wavetable.FullScale|wavetable.OneShot)
	a.Oscillators[2].Harmonics = osc.Harmonics{1, 0, -0.5}
	c.Impulses[patch.GlobalSlots[3]] = &fx.Impulse{Name: "Room", RateHz: 44100, Left: []float32{1, 0.5}, Right: []float32{0, -1 / float32(number)}}

	if number >= shapingSet {
		c.addShaping()
	}

	other := c.Clone()
	other.Values[patch.Volume].V, other.Routings = -20, other.Routings[1:]
	other.Scenes[0].Oscillators[1].Table, _ = wavetable.New(2, []float32{0.75, -0.75}, 0)
	c.SetOther(other)
	c.Values[patch.Morph].V = 0.25
	return c
}

// shapingSet is the first set with shaped routings, the follower and the added effects.
const shapingSet = 2

func (c content) addShaping() {
	filterSlot, compressorSlot := patch.InsertSlots[1][0], patch.GlobalSlots[1]
	c.SetEffect(filterSlot, fx.Filter)
	c.SetEffect(compressorSlot, fx.Compressor)
	for i, x := range []float32{float32(filter.V2), 2, -7.5, 0.625, 12, -3, 30, 9, -6, -2.5, -1.5, 0.75} {
		c.SlotControls(filterSlot)[i].V = x
	}
	for i, x := range []float32{1, -27, 2.5, -41, 1.5, -8, -2, -20, 33, -2.5, 6, 0.875} {
		c.SlotControls(compressorSlot)[i].V = x
	}
	c.Values[patch.UnisonVoices.In(1)].V = 5
	c.Routings = slices.Insert(c.Routings, 1, patch.Routing{
		Link: patch.Link{Source: patch.Follower, Scene: 1, Target: patch.SlotControl(filterSlot, 2)}, Depth: 18, Shape: patch.Shapes,
	})
	c.Routings = append(c.Routings,
		patch.Routing{Link: patch.Link{Source: patch.LFO1, Scene: 1, Target: patch.Resonance.Of(1).In(1)}, Depth: 0.25, Shape: 1, Scaler: patch.Tap{Source: patch.LFO1 + 1, Output: 2}},
		patch.Routing{Link: patch.Link{Source: patch.ModWheel, Target: patch.OscPan(2).In(0)}, Depth: -0.5, Scaler: patch.Tap{Source: patch.Macro1 + 7}})
}

// setValues gives every parameter a value of its own, whatever the initial ones are.
func (c content) setValues() {
	chosen := map[patch.ID]int{
		patch.FXBypass: 0, patch.DisabledSlots: 1 << patch.GlobalSlots[0],
		patch.OscType.Of(0).In(0): int(osc.Wavetable), patch.OscType.Of(1).In(0): int(osc.Window), patch.OscType.Of(2).In(0): int(osc.Alias),
		patch.OscType.Of(0).In(1): int(osc.Classic), patch.OscType.Of(1).In(1): int(osc.Sine), patch.OscType.Of(2).In(1): int(osc.Sine),
		patch.LFOShape.Of(0).In(0): patch.ShapeSteps, patch.LFOShape.Of(1).In(0): patch.ShapeMSEG, patch.LFOShape.Of(2).In(0): patch.ShapeFormula,
		patch.FilterType.Of(1).In(1): int(filter.FirstAdded),
	}
	for slot := range patch.Slots {
		chosen[patch.SlotType(slot)] = int(map[int]fx.Type{0: fx.Delay, patch.GlobalSlots[0]: fx.Delay, patch.GlobalSlots[3]: fx.Convolution}[slot])
	}
	for id := range patch.Count {
		spec, key := c.Spec(id), id.Info().Key
		switch x, isChosen := chosen[id]; {
		case isChosen:
			c.Values[id] = param.Value{V: float32(x)}
		case spec.Kind == param.Float:
			c.Values[id] = param.Value{V: float32(math.Round(float64(spec.Min)*16+float64(spec.Max-spec.Min)*float64(1+c.draw(key, 15))) / 16)}
		case spec.Kind == param.Bool:
			c.Values[id] = param.Value{V: float32(c.draw(key, 2))}
		case spec.Kind == param.Int:
			c.Values[id] = spec.Clamp(param.Value{V: float32(1 + c.draw(key, 2))})
		default:
			c.Values[id] = param.Value{}
		}
	}
	c.Values[patch.ArpOn].V, c.Values[patch.ArpLatch].V = 1, 1
	c.Values[patch.Portamento.In(1)] = param.Value{V: -1, Deform: -1, Flags: param.TempoSync | param.Glissando}
	c.Values[patch.BendUp.In(0)] = param.Value{V: 700, Flags: param.Extend}
	c.Values[patch.LowCut.In(0)].Flags = param.Deactivated
	c.SlotControls(0)[0].Flags = param.TempoSync
}

// edited is the patch with an edit that was not saved.
func (c content) edited() *patch.Patch {
	p := c.Alone()
	p.Values[patch.Volume].V = -7.25
	return p
}

func (c content) bindings() midimap.Map {
	return midimap.Map{
		{Target: midimap.Param(patch.Pan.In(1)), Controller: 7, Channel: midimap.AnyChannel, Mode: midimap.Fine},
		{Target: midimap.Macro(7), Controller: midimap.NRPN + 300, Channel: 15},
		{Target: midimap.Param(patch.ArpGate), Controller: 20 + c.number, Mode: midimap.TwosComplement},
	}
}

// settings has a value in every field, which comes from the field's name in the file.
func (c content) settings() (s settings.Settings) {
	c.fill(reflect.ValueOf(&s).Elem())
	return s
}

func (c content) fill(object reflect.Value) {
	for field, value := range object.Fields() {
		switch name := field.Tag.Get("json"); into := value.Addr().Interface().(type) {
		case *bool:
			*into = true
		case *int:
			*into = 1 + c.draw(name, 99)
		case *float64:
			*into = float64(c.draw(name, 99)) + 0.5
		case *float32:
			*into = float32(c.draw(name, 9)) + 0.5
		case *[2]int:
			*into = [2]int{1 + c.draw(name, 9), 10}
		case *string:
			*into = name + " ü音"
		case *[]string:
			*into = []string{name, "two"}
		case *map[string]string:
			*into = map[string]string{name: "one"}
		case *map[string]settings.Keyboard:
			*into = map[string]settings.Keyboard{name: {VelocityCurve: 0.5, InvertPedal: true, IgnoredChannels: 6}}
		case *map[string]settings.EditorWindow:
			*into = map[string]settings.EditorWindow{name: {Window: settings.Window{X: 1, Y: 2, Width: 300, Height: 200}, OnTop: true}}
		default:
			c.fill(value)
		}
	}
}
