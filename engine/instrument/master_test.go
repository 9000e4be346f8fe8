package instrument_test

import (
	"testing"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/internal/testkit/showtest"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/resources/settings"
)

func TestMasterControlsAreUndoneOneByOneAndLeaveNothingToSave(t *testing.T) {
	for _, list := range []*show.SetList{nil, showtest.SetList()} {
		r := onStage(t, list)
		undo, redo := r.Undo, r.Redo
		if list != nil {
			undo, redo = r.UndoShow, r.RedoShow
		}
		tempo := r.Output.TempoBPM()
		r.ChangeKeyboard("keys", func(k *settings.Keyboard) { k.InvertPedal = true })
		r.AdjustTempo(77)
		r.SetFineTune(5)
		r.BeginGesture()
		r.SetTranspose(1)
		r.SetTranspose(2)
		r.EndGesture()
		r.ChangeMaster(func(m *ensemble.Master) { m.VolumeDB = -3 }) // as a learned knob does
		undo()
		if m := r.Master(); m != (ensemble.Master{VolumeDB: -3, Cents: 5}) {
			t.Errorf("after undoing a drag of the transposition the controls are %+v", m)
		}
		redo()
		r.press(64)
		r.hear("after redo", 66)
		for range 4 {
			undo()
		}
		if r.Master().Cents != 0 || r.Output.TempoBPM() != tempo || len(r.Settings.Keyboards) != 0 || r.Dirty() || r.ShowUnsaved() {
			t.Errorf("in the end: %+v, %g BPM, %v; edited: %v, %v", r.Master(), r.Output.TempoBPM(), r.Settings.Keyboards, r.Dirty(), r.ShowUnsaved())
		}
	}
}

func TestUndoingASettingStaysInTheSongAndUndoingASongsTempoIsHeard(t *testing.T) {
	r := onStage(t, showtest.SetList())
	r.SetSongTempo(90)
	r.SetVolume(-6)
	r.StepSong(1)
	r.UndoShow()
	if r.Place().Song != 1 || r.Master().VolumeDB != 0 {
		t.Errorf("at %v and %g dB", r.Place(), r.Master().VolumeDB)
	}
	r.UndoShow()
	if r.Place().Song != 0 || r.Output.TempoBPM() != 100 {
		t.Errorf("at %v and %g BPM", r.Place(), r.Output.TempoBPM())
	}
}

func TestLearnedButtonsAndKnobsDoWhatTheyAreNamedFor(t *testing.T) {
	r := onStage(t, showtest.SetList())
	r.Settings.SendClock = true
	strip := func(part int) show.Strip { return r.Performance().Parts[part].Strip }
	for _, c := range []struct {
		button midimap.Target
		value  byte
		done   func() bool
	}{
		{midimap.MasterTranspose, 127, func() bool { return r.Master().Transpose == 24 }},
		{midimap.TransposeUpButton, 127, func() bool { return r.Settings.Transpose == 24 }},
		{midimap.TransposeDownButton, 127, func() bool { return r.Master().Transpose == 23 }},
		{midimap.MasterFineTune, 0, func() bool { return r.Master().Cents == -100 }},
		{midimap.MasterFineTune, 64, func() bool { return r.Master().Cents == 0 }},
		{midimap.MasterTempo, 127, func() bool { return r.Output.TempoBPM() == 240 }},
		{midimap.ClockButton, 127, r.ClockRuns},
		{midimap.ClockButton, 127, func() bool { return !r.ClockRuns() }},
		{midimap.SelectButton + 2, 127, func() bool { return r.SelectedPart() == 2 }},
		{midimap.PedalButton + 1, 127, func() bool { return strip(1).NoPedal && !strip(0).NoPedal }},
		{midimap.WheelsButton, 127, func() bool { return strip(0).NoWheels }},
		{midimap.WheelsButton + 7, 127, func() bool { return !r.ShowUnsaved() }},
		{midimap.SecondVersionButton, 127, func() bool { return r.Patch().Version == 1 }},
		{midimap.FirstVersionButton, 127, func() bool { return r.Patch().Version == 0 }},
		{midimap.SwitchVersionButton, 127, func() bool { return r.Patch().Version == 1 }},
	} {
		r.ReplaceMap(midimap.Map{{Target: c.button, Controller: 80, Channel: midimap.AnyChannel}})
		r.control(80, c.value)
		if !c.done() {
			t.Errorf("%s did not follow the value %d", r.TargetName(c.button), c.value)
		}
	}
}
