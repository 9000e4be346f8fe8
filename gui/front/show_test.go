package front

import (
	"image"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/gui/stage"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/showtest"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/fxp"
)

// onStage returns a rig in the Stage view, with three songs, which sends MIDI clock.
func onStage(t *testing.T) *rig {
	r, output := newRig(t), player.New()
	t.Cleanup(output.Close)
	r.s.Instrument = instrument.New(instrument.Config{Output: output, Settings: r.s.Settings})
	r.s.Settings.SendClock, r.s.Views = true, []*studio.View{stage.View()}
	filetest.Check(t, r.s.OpenShow(showtest.SetList(), ""))
	r.keys("F4")
	return r
}

func TestASetListIsPlayedAndEditedInTheStageViewWithNoDialog(t *testing.T) {
	r := onStage(t)
	onPage := func(page float32) {
		r.Frame(1)
		r.widget("stage.tabs").SetValue(page)
		r.Frame(1)
		if ids := r.Tree.Nameless(); ids != nil || r.Tree.Covered() {
			t.Errorf("on page %g these have no role or no name: %q; a dialog is open: %v", page, ids, r.Tree.Covered())
		}
	}

	onPage(1)
	r.drag("stage.part1.zone", 100, 0, 0)
	r.click("stage.part2.Mute")
	if parts := r.s.Performance().Parts; parts[0].HighKey <= 70 || !parts[1].Mute {
		t.Errorf("the strips are %+v and %+v", parts[0].Strip, parts[1].Strip)
	}
	r.Key(widget.Key{Name: "Z", Mods: widget.Ctrl})
	if parts := r.s.Performance().Parts; parts[0].HighKey <= 70 || parts[1].Mute {
		t.Error("Undo did not take back just the mute")
	}

	onPage(2)
	r.widget("stage.songs").Key(widget.Key{Name: widget.KeyDown, Mods: widget.Alt})
	r.widget("stage.text.Song").Type('!')
	onPage(0)
	r.Key(widget.Key{Name: widget.KeyPageUp})
	r.Frame(1)
	if song := r.widget("stage.song").Value(); song != "Song 2" || r.Tree.Covered() {
		t.Errorf("the first song is now %q", song)
	}
	r.Key(widget.Key{Name: "S", Mods: widget.Ctrl})
	saved, err := instrument.ReadShow(r.s.ShowOrigin())
	filetest.Check(t, err)
	if name := saved.Songs[1].Name; len(name) != len("Song 1!") || r.s.ShowUnsaved() || r.Tree.Covered() {
		t.Errorf("the second song is saved as %q", name)
	}
}

func TestEveryButtonOfThePlayPageAndTheTransportCanBeLearnedWhereItIs(t *testing.T) {
	r := onStage(t)
	for id, want := range map[string]midimap.Target{
		"stage.next": midimap.NextButton, "stage.previous": midimap.PreviousButton, "stage.save": midimap.SaveButton,
		"stage.fullscreen": midimap.FullScreenButton, "stage.tap": midimap.TapButton, "stage.run": midimap.ClockButton,
		"stage.transpose": midimap.MasterTranspose, "stage.finetune": midimap.MasterFineTune, "stage.volume": midimap.MasterVolume,
		"stage.panic": midimap.PanicButton, "stage.part2.tile": midimap.MuteButton + 1,
		"bar.panic": midimap.PanicButton, "bar.view.Edit": midimap.EditViewButton, "bar.view.Stage": midimap.StageViewButton,
	} {
		r.s.Player.CancelLearn()
		r.choose(id, "MIDI Learn")
		if got, learning := r.s.Player.Learning(); !learning || got != want {
			t.Errorf("%s learns %s", id, r.s.TargetName(got))
		}
	}
}

func TestTheStageViewShowsAMessageOnce(t *testing.T) {
	r := newRig(t)
	r.s.Views = []*studio.View{stage.View()}
	r.keys("F4")
	r.Frame(1)
	r.s.Say("Saved")
	painted := r.Frame(1)
	repainted := func(id string) bool {
		at := r.centre(id)
		return slices.ContainsFunc(painted, image.Pt(int(at.X), int(at.Y)).In)
	}
	if !repainted("stage.news") || repainted("bar.message") {
		t.Errorf("the message is at the top: %v; in the bar: %v", repainted("stage.news"), repainted("bar.message"))
	}
}

func TestAControllerChangesTheView(t *testing.T) {
	r := newRig(t)
	r.s.Views = []*studio.View{stage.View()}
	r.s.Poll(time.Now().Add(time.Hour)) // so that the frames count as running on however slow a machine
	r.s.Press(midimap.StageViewButton)
	if changed := r.s.Poll(time.Now().Add(time.Hour)); !changed || !r.s.OnStage() {
		t.Errorf("on stage: %v; to be painted: %v", r.s.OnStage(), changed)
	}
}

func TestADragOfAMasterControlIsUndoneAndLeavesTheSongKeysWorking(t *testing.T) {
	r := onStage(t)
	r.drag("stage.volume", 0, 20, 0)
	r.key("stage.volume", widget.KeyRight, widget.Shift)
	if db := r.s.Master().VolumeDB; db != -5 || r.s.Place().Song != 1 {
		t.Errorf("at %g dB and %v", db, r.s.Place())
	}
	r.Key(widget.Key{Name: "Z", Mods: widget.Ctrl})
	if db := r.s.Master().VolumeDB; db != 0 || r.s.Place().Song != 1 {
		t.Errorf("after undo at %g dB and %v", db, r.s.Place())
	}
}

func TestAPatchBecomesASongAndTheBarChoosesAPart(t *testing.T) {
	r := onStage(t)
	r.click("bar.part")
	r.click(r.inPopup(widget.RoleMenuItem, "Edit Part 3"))
	if r.s.SelectedPart() != 2 {
		t.Errorf("part %d is selected", r.s.SelectedPart()+1)
	}
	path := filepath.Join(t.TempDir(), "Encore.fxp")
	filetest.Check(t, fxp.Save(path, showtest.Sine()))
	r.s.AddSongsFrom(path)
	if songs := r.s.SetList().Songs; len(songs) != 4 || songs[1].Name != "Encore" || len(r.s.Parts) != 1 {
		t.Errorf("of %d songs the second is %s, with %d parts", len(songs), songs[1].Name, len(r.s.Parts))
	}
}
