package instrument

import (
	"time"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
)

// OnPress lets a front have the first word on each button. It reports whether it has dealt with one.
// Some, such as those of the views, mean nothing without a front.
func (in *Instrument) OnPress(front func(button midimap.Target) (done bool)) { in.frontButtons = front }

// Press does what a button is for.
func (in *Instrument) Press(button midimap.Target) {
	if in.frontButtons != nil && in.frontButtons(button) {
		return
	}
	switch button {
	case midimap.RecordButton:
		in.ToggleRecording()
	case midimap.KeepButton:
		in.KeepLastMinute()
	case midimap.MutateButton:
		in.Mutate()
	case midimap.MutateAgainButton:
		in.MutateAgain()
	case midimap.NextButton:
		in.StepSound(1)
	case midimap.PreviousButton:
		in.StepSound(-1)
	case midimap.NextSongButton:
		in.StepSong(1)
	case midimap.PreviousSongButton:
		in.StepSong(-1)
	case midimap.TapButton:
		in.TapTempo(time.Now())
	case midimap.ClockButton:
		if err := in.RunClock(!in.ClockRuns()); err != nil {
			in.Say("Nothing is started: " + err.Error() + ".")
		}
	case midimap.TransposeUpButton:
		in.ChangeMaster(func(m *ensemble.Master) { m.Transpose++ })
	case midimap.TransposeDownButton:
		in.ChangeMaster(func(m *ensemble.Master) { m.Transpose-- })
	case midimap.PanicButton:
		in.Panic()
	case midimap.RandomPatchButton:
		in.stepFor("A controller", Step{Random: true})
	case midimap.UndoButton:
		in.Undo()
	case midimap.RedoButton:
		in.Redo()
	case midimap.MPEButton:
		in.ToggleMPE()
	case midimap.FirstVersionButton:
		in.ChooseVersion(0)
	case midimap.SecondVersionButton:
		in.ChooseVersion(1)
	case midimap.SwitchVersionButton:
		in.ChooseVersion(1 - in.Patch().Version)
	case midimap.SwapScenesButton:
		in.SwapScenes()
	}
	if part, first, ok := button.PartButton(); ok {
		in.pressInPart(part, first)
	}
}

func (in *Instrument) pressInPart(part int, button midimap.Target) {
	switch button {
	case midimap.MuteButton:
		in.playStrip(part, func(s *show.Strip) { s.Mute = !s.Mute })
	case midimap.SoloButton:
		in.playStrip(part, func(s *show.Strip) { s.Solo = !s.Solo })
	case midimap.PedalButton:
		in.playStrip(part, func(s *show.Strip) { s.NoPedal = !s.NoPedal })
	case midimap.WheelsButton:
		in.playStrip(part, func(s *show.Strip) { s.NoWheels = !s.NoWheels })
	case midimap.SelectButton:
		in.SelectPart(part)
	}
}

// SwapScenes exchanges the two scenes of the patch, as one undo step.
func (in *Instrument) SwapScenes() {
	in.StopComputing()
	in.Session.SwapScenes()
	in.tables[0], in.tables[1] = in.tables[1], in.tables[0]
}
