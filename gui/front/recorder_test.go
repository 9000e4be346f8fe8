package front

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/player/tap"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/srgmid"
)

// told draws frames until the bar shows a text.
func (r *rig) told(text string) {
	r.Helper()
	for deadline := time.Now().Add(time.Minute); !strings.Contains(r.s.Message().Text, text); time.Sleep(time.Millisecond) {
		if r.s.Poll(r.now); time.Now().After(deadline) {
			r.Fatalf("the bar says %q, not %q", r.s.Message().Text, text)
		}
	}
}

func TestTheRecorderWorksByPointerKeysAndSwitch(t *testing.T) {
	r, feed := newRig(t), tap.New(32000)
	r.player.Taps = []*tap.Tap{feed}
	r.Key(widget.Key{Name: "L", Mods: widget.Ctrl})
	r.told("Nothing has been played")
	r.click("bar.record")
	for range 1500 {
		feed.PushBlock(&dsp.Stereo{{0.5}})
	}
	r.Key(widget.Key{Name: "R", Mods: widget.Ctrl})
	r.told("Recorded 0:01 as ")
	r.player.Presses = []midimap.Target{midimap.KeepButton}
	r.told("Kept 0:01 as ")
	if files, _ := filepath.Glob(filepath.Join(settings.Recordings.Path(), "*")); len(files) != 3 || !strings.Contains(r.s.Message().Text, "Recordings") {
		t.Errorf("%q; the folder holds %q", r.s.Message().Text, files)
	}

	r.choose("bar.record", "Assign to MIDI CC", "80 ", "CC 80")
	if err := r.s.Autosave(); err != nil {
		t.Fatal(err)
	}
	saved, _ := srgmid.Current()
	if b, _ := saved.Find(midimap.RecordButton); b.Controller != 80 {
		t.Errorf("the switch comes back as %+v", b)
	}
}

func TestAMasterIsNamedAndCanBeDisconnected(t *testing.T) {
	r := newRig(t)
	r.player.State.Master = player.MasterStatus{Installed: true, Following: true, Name: "Bohlen-Pierce"}
	r.told("Bohlen-Pierce")
	if tip := r.widget("controls.status.tune").Tip(); !strings.Contains(tip, "Bohlen-Pierce") {
		t.Errorf("the Tune button says %q", tip)
	}
	if r.choose("controls.status.tune", "MTS-ESP: Connected", "Follow"); !r.player.Config.IgnoreMaster {
		t.Error("the master is still followed")
	}
}

func TestTheMasterThatHasCrashedCanBeReplaced(t *testing.T) {
	r := newRig(t)
	r.player.State.Master = player.MasterStatus{Installed: true, Following: true, CanReset: true}
	r.told("MTS-ESP")
	if r.choose("controls.status.tune", "MTS-ESP: Connected", "Be the Master"); !r.player.Config.BeMaster {
		t.Error("it is not meant to be the master")
	}
	r.player.State.Master = player.MasterStatus{Installed: true, Taken: true, CanReset: true, Problem: "No."}
	r.told("Reset the Library")
	r.choose("controls.status.tune", "MTS-ESP: There Is Another Master", "Reset")
	if r.answer("Reset"); r.player.MTSESPResets != 1 {
		t.Error("the library was not reset")
	}
}
