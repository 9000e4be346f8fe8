package midimap

import "fmt"

// The buttons are targets that a switch presses. They follow the Targets, and the engine never sees them.
const (
	NextButton = Targets + iota // the next sound of a set list, or else of the library
	PreviousButton
	NextSongButton
	PreviousSongButton
	PanicButton
	RecordButton
	KeepButton
	MPEButton

	TapButton
	ClockButton // starts and stops those who follow our MIDI clock
	TransposeUpButton
	TransposeDownButton
	// These four are knobs. They are among the buttons because they are the instrument's, and no patch's.
	MasterVolume
	MasterTranspose
	MasterFineTune
	MasterTempo

	RandomPatchButton
	FavoriteButton
	MutateButton
	MutateAgainButton
	FirstVersionButton
	SecondVersionButton
	SwitchVersionButton
	SwapScenesButton
	NextTableButton
	PreviousTableButton

	UndoButton
	RedoButton
	SaveButton
	EditViewButton
	BrowseViewButton
	StageViewButton
	FullScreenButton

	// These are the first part's. Those of the others follow each.
	MuteButton
	SoloButton   = MuteButton + parts
	SelectButton = SoloButton + parts
	PedalButton  = SelectButton + parts
	WheelsButton = PedalButton + parts
	endOfButtons = WheelsButton + parts
)

const parts = 8

// Buttons is the number of buttons.
const Buttons = int(endOfButtons - Targets)

// ButtonInfo describes a button.
type ButtonInfo struct {
	Key   string // in files; it never changes
	Name  string
	Group string // in a menu; it may be empty
}

var buttonInfos = func() (all [Buttons]ButtonInfo) {
	for t, info := range map[Target]ButtonInfo{
		NextButton:         {"next", "Next", ""},
		PreviousButton:     {"previous", "Previous", ""},
		NextSongButton:     {"next_song", "Next Song", ""},
		PreviousSongButton: {"previous_song", "Previous Song", ""},
		PanicButton:        {"panic", "Panic", ""},
		RecordButton:       {"record", "Record", ""},
		KeepButton:         {"keep_last_minute", "Keep Last Minute", ""},
		MPEButton:          {"mpe", "MPE", ""},

		TapButton:           {"tap_tempo", "Tap Tempo", "Master"},
		ClockButton:         {"start_stop", "Start and Stop", "Master"},
		TransposeUpButton:   {"transpose_up", "Transpose Up", "Master"},
		TransposeDownButton: {"transpose_down", "Transpose Down", "Master"},
		MasterVolume:        {"master_volume", "Master Volume", "Master"},
		MasterTranspose:     {"master_transpose", "Master Transpose", "Master"},
		MasterFineTune:      {"master_fine_tune", "Master Fine Tune", "Master"},
		MasterTempo:         {"master_tempo", "Tempo", "Master"},

		RandomPatchButton:   {"random_patch", "Random Patch", "Patch"},
		FavoriteButton:      {"favorite", "Favourite", "Patch"},
		MutateButton:        {"mutate", "Mutate", "Patch"},
		MutateAgainButton:   {"mutate_again", "Mutate Again", "Patch"},
		FirstVersionButton:  {"version_1", "Version 1", "Patch"},
		SecondVersionButton: {"version_2", "Version 2", "Patch"},
		SwitchVersionButton: {"switch_version", "Switch the Version", "Patch"},
		SwapScenesButton:    {"swap_scenes", "Swap Scenes", "Patch"},
		NextTableButton:     {"next_wavetable", "Next Wavetable", "Patch"},
		PreviousTableButton: {"previous_wavetable", "Previous Wavetable", "Patch"},

		UndoButton:       {"undo", "Undo", "Window"},
		RedoButton:       {"redo", "Redo", "Window"},
		SaveButton:       {"save", "Save", "Window"},
		EditViewButton:   {"edit_view", "Edit View", "Window"},
		BrowseViewButton: {"browse_view", "Browse View", "Window"},
		StageViewButton:  {"stage_view", "Stage View", "Window"},
		FullScreenButton: {"full_screen", "Full Screen", "Window"},
	} {
		all[t-Targets] = info
	}
	for first, info := range map[Target]ButtonInfo{
		MuteButton:   {Key: "mute_", Name: "Mute"},
		SoloButton:   {Key: "solo_", Name: "Solo"},
		SelectButton: {Key: "select_", Name: "Select"},
		PedalButton:  {Key: "pedal_", Name: "Pedal of"},
		WheelsButton: {Key: "wheels_", Name: "Wheels of"},
	} {
		for n := range parts {
			part := fmt.Sprint("Part ", n+1)
			all[int(first-Targets)+n] = ButtonInfo{fmt.Sprint(info.Key, n+1), info.Name + " " + part, part}
		}
	}
	return all
}()

// Button returns the button that the target is, counted from 0.
func (t Target) Button() (n int, ok bool) { return int(t - Targets), t >= Targets && t < endOfButtons }

// ButtonInfo describes a target that is a button.
func (t Target) ButtonInfo() ButtonInfo { return buttonInfos[t-Targets] }

// IsKnob reports whether the target is one of the buttons that are turned.
func (t Target) IsKnob() bool { return t >= MasterVolume && t <= MasterTempo }

// PartButton returns the part that a button is for, and the same button of the first part.
func (t Target) PartButton() (part int, first Target, ok bool) {
	part = int(t-MuteButton) % parts
	return part, t - Target(part), t >= MuteButton && t < endOfButtons
}
