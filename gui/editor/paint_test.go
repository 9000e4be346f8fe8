package editor

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/shaper"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/editor/mseg/edit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
)

const justScale = "! Five-limit just\nFive-limit just intonation\n12\n16/15\n9/8\n6/5\n5/4\n4/3\n45/32\n3/2\n8/5\n5/3\n9/5\n15/8\n2/1\n"

func (r *rig) openMSEG() {
	r.set(patch.LFOShape.Of(0), patch.ShapeMSEG)
	r.keys(widget.Alt, "E")
}

func (r *rig) openFormula() {
	r.set(patch.LFOShape.Of(0), patch.ShapeFormula)
	r.keys(widget.Alt, "E")
}

func tuningTab(tab int) func(*rig) {
	return func(r *rig) {
		scale, _ := tuning.ParseScale(justScale)
		r.s.TryRetune(scale, nil)
		r.player.State.Keys = synth.KeySet{1 << 60, 1<<0 | 1<<3 | 1<<6}
		r.keys(widget.Alt, "T")
		r.cell("tuning.tabs", tab, 6)
	}
}

func scopeTab(tab int, keys ...int) func(*rig) {
	return func(r *rig) {
		r.set(patch.FilterType.Of(0), float32(filter.Lowpass24))
		r.set(patch.Cutoff.Of(0), 24)
		r.set(patch.Resonance.Of(0), 0.7)
		r.keys(widget.Alt, "O")
		r.cell("scope.tabs", tab, 2)
		r.player.output = r.render(0.3, keys...)
	}
}

// views puts something worth seeing into each view of each editor.
var views = map[string]func(*rig){
	"mseg": func(r *rig) {
		r.openMSEG()
		r.s.Edit("", func(p *patch.Patch) {
			m := &p.Scenes[0].LFOs[0].MSEG
			edit.Insert(m, 1.6, -0.6)
			edit.SetCurve(m, 1, patch.CurveBezier)
			edit.SetControl(m, 1, 1.2, -0.1)
			edit.SetCurve(m, 2, patch.CurveStairs)
			edit.SetCurve(m, 3, patch.CurveSine)
			edit.SetValue(m, 4, -0.2)
			m.Segments[3].ControlValue, m.Segments[3].RetriggerFilter = -0.3, true
		})
		r.keys(0, widget.KeyRight)
		r.Tree.Move(widget.Pointer{Point: r.msegPoint(1.6, -0.6)})
	},
	"formula": func(r *rig) {
		r.openFormula()
		r.click("formula.examples")
		r.choose("Random Walk")
		r.click("formula.stride")
	},
	"formula-error": func(r *rig) {
		r.openFormula()
		r.paste("formula.code", strings.Replace(patch.DefaultFormula, "2 * state.phase", "2 * state.faze", 1))
		r.click("formula.apply")
	},
	"modlist": func(r *rig) {
		random := rand.New(rand.NewPCG(1, 2))
		for len(r.s.Patch().Routings) < 19 {
			r.s.SetDepth(patch.Link{Source: patch.Source(random.IntN(int(patch.Sources))), Target: patch.SceneParam(random.IntN(130)).In(0)}, random.Float32()-0.4)
		}
		r.keys(widget.Alt, "M")
		r.keys(0, widget.KeyDown, widget.KeyDown, widget.KeySpace, widget.KeyDown, widget.KeyDown)
	},
	"drawing": func(r *rig) {
		r.keys(widget.Alt, "D")
		r.drag(0, r.frameCell(12, 0.3))
		r.drag(0, r.wavePoint(0.1, 0.6), r.wavePoint(0.2, -0.5), r.wavePoint(0.3, 0.9), r.wavePoint(0.45, 0.2))
		r.drag(0, r.harmonicPoint(7, -14))
	},
	"shape": func(r *rig) {
		r.builtIn("Pad/Tide Table")
		r.s.ShowShape(patch.Link{Source: patch.LFO1 + 1, Target: patch.Cutoff.Of(0).In(0)})
		r.drag(0, r.area("modlist.plot").Center(), plus(r.area("modlist.plot").Center(), 0, 20))
	},
	"lanes": func(r *rig) { r.builtIn("Sequence/Slide Rule"); r.click(studio.ArpButton) },
	"voice": func(r *rig) { r.builtIn("Bass/Locked Step"); r.click("dock.Pan, Unison and Chord") },
	"chord": func(r *rig) {
		r.builtIn("Keys/Warehouse Stab")
		r.set(patch.UnisonVoices, 3)
		r.click("dock.Pan, Unison and Chord")
	},
	"follower": func(r *rig) { r.builtIn("Effects/Mimic"); r.click("dock.Envelope Follower") },
	"compressor": func(r *rig) {
		r.builtIn("Bass/Full Frontal")
		r.s.SelectSlot(patch.GlobalSlots[0])
		r.s.ShowEditor(r.s.EditorFor(studio.CompressorEntry))
		r.hold(48)
	},
	"modlist-empty": func(r *rig) { r.keys(widget.Alt, "M") },
	"polar":         tuningTab(0), "scala": tuningTab(1), "interval": tuningTab(2), "to-equal": tuningTab(3), "rotation": tuningTab(4), "true-keys": tuningTab(5),
	"filter": func(r *rig) {
		r.set(patch.FilterType.Of(0), float32(filter.Lowpass24))
		r.set(patch.Cutoff.Of(0), 20)
		r.set(patch.Resonance.Of(0), 0.6)
		r.set(patch.FilterType.Of(1), float32(filter.Highpass12))
		r.set(patch.Cutoff.Of(1), -20)
		r.click("filter.filter_preview")
		r.measured(2)
	},
	"shaper": func(r *rig) {
		r.set(patch.ShaperType, float32(shaper.SingleFold))
		r.set(patch.ShaperDrive, 5)
		r.click("filter.waveshaper_preview")
	},
	"waveform": scopeTab(0, 48), "spectrum": scopeTab(1, 48),
}

// checkPicture compares the image with one that is painted from nothing.
func (r *rig) checkPicture() {
	r.tb.Helper()
	r.frame()
	patched := r.Tree.Image()
	width, height := r.Extent()
	r.Tree.Resize(width, height, r.scale, r.s.Skin)
	r.Tree.Paint()
	for i, fresh := range r.Tree.Image().Pix {
		if off := int(fresh) - int(patched.Pix[i]); off*off > 9 {
			r.tb.Fatalf("the pixel %d, %d is off by %d", i%patched.Stride/4, i/patched.Stride, off)
		}
	}
}

func TestEveryControlOfEveryViewHasARoleAndAName(t *testing.T) {
	check := func(t *testing.T, r *rig) {
		r.frame()
		if ids := r.Tree.Nameless(); ids != nil {
			t.Errorf("these have no role or no name: %q", ids)
		}
		if outline := r.Tree.Outline(); !slices.ContainsFunc(outline, func(n widget.Node) bool { return n.ID == r.s.OpenEditors()[0].Name }) {
			t.Error("the outline lacks the editor")
		}
	}
	for name, open := range views {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			open(r)
			check(t, r)
		})
	}
	for _, e := range []*studio.Editor{mutator(), sceneLoader()} {
		t.Run(e.Name, func(t *testing.T) {
			r := newRig(t)
			r.s.Offer.Source = patch.New()
			r.s.ShowEditor(e)
			check(t, r)
		})
	}
}

// With SURGEGO_SHOTS naming a folder, this leaves a picture of each view in each skin there.
func TestViewsPaintWhatChangesAndThenRest(t *testing.T) {
	folder := os.Getenv("SURGEGO_SHOTS")
	for name, open := range views {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			open(r)
			r.checkPicture()
			if pixels := r.frame() + r.frame(); pixels > 0 {
				t.Errorf("%d pixels are painted while nothing happens", pixels)
			}
			for _, skin := range []string{studio.DarkSkin, studio.LightSkin} {
				if folder != "" {
					r.scale = 1.5
					r.s.LoadSkin(skin)
					r.frame()
					savePicture(t, filepath.Join(folder, fmt.Sprint(name, "-", skin, ".png")), r.Tree.Image())
				}
			}
		})
	}
}

func savePicture(t *testing.T, path string, picture image.Image) {
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, file.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}

// meddle does one random thing to the topmost editor, and follows any menu that opens.
func (r *rig) meddle(random *rand.Rand, group string) {
	own := slices.DeleteFunc(slices.Clone(r.Tree.Widgets()), func(w *widget.Widget) bool {
		return w.Group != group || w.Press == nil || strings.HasPrefix(w.ID, group)
	})
	w := own[random.IntN(len(own))]
	if large := slices.MaxFunc(own, func(a, b *widget.Widget) int { return int(a.Rect.W*a.Rect.H - b.Rect.W*b.Rect.H) }); random.IntN(2) == 0 {
		w = large
	}
	at, mods := w.Rect.At(random.Float32(), random.Float32()), widget.Mods(random.IntN(8)*random.IntN(2))
	names := []string{"Up", "Down", "Left", "Right", "Home", "End", "Delete", "Insert", "Space", "Enter", "Prior", "Next"}
	switch r.menu = nil; random.IntN(7) {
	case 0:
		r.drag(mods, at, plus(at, 400*random.Float32()-200, 400*random.Float32()-200))
	case 1:
		r.doubleClick(at)
	case 2:
		r.rightClick(at)
	case 3:
		r.Tree.Wheel(widget.Pointer{Point: at, Mods: mods}, 6*random.Float32()-3)
	case 4:
		r.s.Undo()
	default:
		if w.Key != nil {
			w.Key(widget.Key{Name: names[random.IntN(len(names))], Mods: mods})
		}
	}
	for items := r.menu; len(items) > 0; {
		item := items[random.IntN(len(items))]
		if items = item.Sub; item.Do != nil {
			item.Do()
		}
	}
	r.Tree.Invalidate()
	r.frame()
}

func TestRandomGesturesLeaveTheEngineAndThePictureRight(t *testing.T) {
	for _, name := range []string{"mseg", "sample", "sample-zones", "drawing", "formula", "modlist", "lanes", "polar", "shaper", "waveform"} {
		t.Run(name, func(t *testing.T) {
			r, random := newRig(t), rand.New(rand.NewPCG(3, 4))
			views[name](r)
			editor := r.s.OpenEditors()[0]
			for step := range 100 {
				if !r.s.Applies(editor) {
					r.s.Redo()
				}
				if !r.s.EditorShown(editor) { // it has closed, or the manual lies over it
					r.s.ToggleEditor(editor)
				}
				r.frame()
				if r.meddle(random, editor.Name); step%20 == 19 {
					r.checkPicture()
				}
			}
			for _, frame := range r.render(0.02, 60) {
				if frame[0]*0 != 0 {
					t.Fatal("the patch no longer sounds finite")
				}
			}
		})
	}
}

func BenchmarkFrame(b *testing.B) {
	for _, name := range []string{"waveform", "spectrum"} {
		b.Run(name, func(b *testing.B) {
			r := newRig(b)
			r.scale = 1.5
			views[name](r)
			sound := r.render(1, 48, 55, 64)
			for i := 0; b.Loop(); i++ {
				r.player.output = sound[i%30*rateHz/30:][:rateHz/30]
				r.frame()
			}
		})
	}
	b.Run("mseg", func(b *testing.B) {
		r := newRig(b)
		r.scale = 1.5
		views["mseg"](r)
		at := r.msegPoint(1, 1)
		r.Press(widget.Pointer{Point: at})
		for i := 0; b.Loop(); i++ {
			r.Tree.Move(widget.Pointer{Point: plus(at, 0, float32(i%50))})
			r.frame()
		}
	})
}

func TestEveryControlLiesWithinTheDockInBothPlaces(t *testing.T) {
	for name, open := range views {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			open(r)
			for _, place := range []string{studio.DockBeside, studio.DockUnder} {
				r.s.Settings.DockPlace = place
				card := r.area(r.s.Docked().Name).Inset(-1, -1)
				for _, w := range r.Tree.Widgets() {
					at := w.Area()
					inside := at.W > 8 && at.H > 8 && card.Contains(at.At(0, 0)) && card.Contains(at.At(1, 1))
					if w.Group == r.s.Docked().Name && w.Press != nil && !inside {
						t.Errorf("%s the page, %s is at %v in %v", place, w.ID, at, card)
					}
				}
				if folder := os.Getenv("SURGEGO_SHOTS"); folder != "" && place == studio.DockUnder {
					savePicture(t, filepath.Join(folder, name+"-under.png"), r.Tree.Image())
				}
			}
		})
	}
}
