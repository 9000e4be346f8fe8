package front

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/wt"
	"github.com/surgego/surgego/skins/paint"
)

// prefer clicks the check box of the preferences whose label begins so.
func (r *rig) prefer(label string) {
	r.Helper()
	r.ShowPreferences()
	r.click(r.inPopup(widget.RoleCheckBox, label))
	r.answer("Close")
}

func TestMiddleCIsRenamedWhereNotesAreShownAndTyped(t *testing.T) {
	r, root := newRig(t), patch.KeytrackRoot.In(0)
	t.Cleanup(func() { r.s.SetMiddleC(4) })
	r.Frame(0.5)
	r.ShowPreferences()
	r.click(r.inPopup(widget.RoleComboBox, "Middle C"))
	r.click(r.inPopup(widget.RoleMenuItem, "C3"))
	r.answer("Close")
	if painted := r.Frame(0.5); len(painted) != 1 || painted[0] != r.Tree.Image().Rect {
		t.Errorf("only %v is painted again, though the piano has new names", painted)
	}
	must(t, r.s.Autosave())
	r.s.SetMiddleC(5)
	r = restart(t)
	r.s.TypeValue(cutoff, paint.Point{})
	r.typeIn("A3")
	if text := r.s.ValueText(root); text != "C3" || !near(r.heard(cutoff), 0) || !strings.HasSuffix(r.s.ValueText(cutoff), "(A3)") {
		t.Errorf("key 60 is %s, and A3 is %s", text, r.s.ValueText(cutoff))
	}
}

func keptEdits() []string {
	return studio.Patches.Below(filepath.Join(settings.Patches.Path(), studio.UnsavedCategory), 0)
}

func TestEditsAreKeptWhenNoQuestionIsAsked(t *testing.T) {
	r := newRig(t)
	r.set(resonance, 0.5)
	r.s.NewPatch()
	r.answer("Don’t Ask Me Again")
	r.set(resonance, 0.75)
	r.s.Quit()
	var kept []float32
	for _, path := range keptEdits() {
		p, _, err := fxp.Load(path)
		must(t, err)
		kept = append(kept, p.Values[resonance].V)
	}
	if slices.Sort(kept); !r.closed || !slices.Equal(kept, []float32{0.5, 0.75}) {
		t.Errorf("closed: %v; the copies have resonances of %v", r.closed, kept)
	}
}

func TestTheQuestionComesAfterAllIfNoCopyCanBeKept(t *testing.T) {
	r := newRig(t)
	r.prefer("Ask about unsaved")
	must(t, os.WriteFile(settings.Patches.Path(), nil, 0o600)) // where the folder should be
	r.set(resonance, 0.5)
	if r.s.NewPatch(); r.heard(resonance) != 0.5 || !strings.Contains(r.question(), "No copy could be kept") {
		t.Errorf("the resonance is %g, and the question %q", r.heard(resonance), r.question())
	}
}

func TestASavedPatchGetsTheDefaultCommentAndCreditsItsFirstAuthor(t *testing.T) {
	r := newRig(t)
	r.prefer("A changed patch")
	r.ShowPreferences()
	r.click(r.inPopup(widget.RoleEntry, "Default comment"))
	r.write("For the tour.")
	r.answer("Close")
	r.s.SaveAs(nil)
	r.submit("First", "Pads", "Ann")
	r.s.SaveAs(nil)
	r.submit("Second", "Pads", "Bo")
	if comment := r.s.Patch().Comment; comment != "For the tour.\nOriginal patch by Ann." {
		t.Errorf("the comment is %q", comment)
	}
}

func TestTheComputersKeysPlayTwoOctaves(t *testing.T) {
	r := newRig(t)
	r.prefer("The computer’s keys")
	r.player.Events = nil
	for _, name := range []string{"Z", "X", "Q", "0"} {
		r.KeyDown(name, 0)
	}
	want := []synth.Event{synth.NoteOn(0, 60, 100), synth.NoteOn(0, 62, 100), synth.NoteOn(0, 72, 100), synth.NoteOn(0, 87, 100)}
	if !slices.Equal(r.player.Events, want) {
		t.Errorf("played %v", r.player.Events)
	}
}

func TestALongPressOpensAMenuButASlowDragDoesNot(t *testing.T) {
	r := newRig(t)
	r.prefer("A long press")
	for _, moved := range []float32{20, 0} {
		at := widget.Pointer{Point: r.centre(resonanceSlider)}
		r.Press(at)
		at.X += moved
		r.Tree.Move(at)
		r.now = r.now.Add(time.Second)
		r.Frame(0.5)
		if r.Tree.Release(at); r.Tree.Covered() != (moved == 0) {
			t.Errorf("after a move by %g, a menu is open: %v", moved, r.Tree.Covered())
		}
	}
}

func TestARightClickHoldsAKeyOfThePiano(t *testing.T) {
	r := newRig(t)
	at := r.centre("bar.piano")
	for clicks := 1; clicks <= 2; clicks++ {
		if r.dragTo(widget.Pointer{Point: at, Button: widget.Right}, at); len(r.player.Events) != clicks {
			t.Fatalf("%d clicks sent %v", clicks, r.player.Events)
		}
	}
	if r.player.Events[0] == r.player.Events[1] {
		t.Error("the second click did not end the note")
	}
}

func TestAboutIsCopiedForABugReport(t *testing.T) {
	r := newRig(t)
	r.s.Version = "1.2.3"
	r.keys("F12")
	r.answer("Copy")
	if text := r.Tree.Clipboard.Content(); !strings.HasPrefix(text, "Version: 1.2.3\n") || !strings.Contains(text, settings.Path()) {
		t.Errorf("the clipboard has %q", text)
	}
}

func TestABookmarkLeadsBackToItsFolder(t *testing.T) {
	r, folder := newRig(t), t.TempDir()
	r.Choose("Add", folder, nil, nil)
	r.click(r.inPopup(widget.RoleToggleButton, "Bookmark"))
	r.answer("Cancel")
	must(t, r.s.Autosave())
	r = restart(t)
	var chosen string
	r.Choose("Add", t.TempDir(), nil, func(path string) { chosen = path })
	r.answer("★ " + filepath.Base(folder))
	if r.answer("Choose"); chosen != folder {
		t.Errorf("chose %q, want %q", chosen, folder)
	}
}

func TestThePatchMenuRenamesAndExportsThePatch(t *testing.T) {
	r := newRig(t)
	r.set(resonance, 0.5)
	r.s.SaveAs(nil)
	r.submit("Old", "Pads")
	r.choose("bar.menu", "Patch", "This Patch", "Rename")
	r.submit("New")
	r.choose("bar.menu", "Patch", "This Patch", "Export Its Changes")
	r.submit("Notes")
	text, err := os.ReadFile(settings.Patches.File("Exported", "Notes", ".txt"))
	must(t, err)
	if r.s.Origin() != settings.Patches.File("Pads", "New", ".fxp") || !strings.Contains(string(text), "Resonance: 50.00 %") || strings.Contains(string(text), "Drift") {
		t.Errorf("%s is exported as:\n%s", r.s.Origin(), text)
	}
}

func TestAClickedSubmenuTakesTheKeys(t *testing.T) {
	r, chosen := newRig(t), -1
	r.Tree.ShowMenu([]widget.Item{widget.Submenu("More", numbered(3, &chosen)...), widget.Action("Other", func() {})}, paint.Pt(50, 50))
	r.click(r.inPopup(widget.RoleMenuItem, "More"))
	if r.keys(widget.KeyDown, widget.KeyDown, widget.KeyEnter); chosen != 1 {
		t.Errorf("chose item %d", chosen)
	}
}

func TestASoundDroppedOnConvolutionIsItsResponse(t *testing.T) {
	r := newRig(t)
	r.s.Edit("", func(p *patch.Patch) { p.SetEffect(r.s.Slot, fx.Convolution) })
	sound := &wt.Wavetable{Table: wavetable.Default()} // any WAV file will do
	path := filepath.Join(t.TempDir(), "Hall.wav")
	must(t, sound.Save(path))
	if r.Drop([]string{path}, r.centre("fx.slot."+patch.SlotName(r.s.Slot))); r.s.Patch().Impulses[r.s.Slot] == nil || r.Tree.Covered() {
		t.Errorf("it is not the response, and the question is %q", r.question())
	}
}
