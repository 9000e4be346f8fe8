package menu

import (
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/settings"
)

// tools has the chief commands of the bar's tools, with their keys.
func tools(s *studio.Studio) []Item {
	arpOn := s.Patch().Values[patch.ArpOn]
	arpeggiator := check("Arpeggiator", arpOn.Bool(), func() { s.Set(patch.ArpOn, param.Value{V: 1 - arpOn.V}) })
	items := join([]Item{arpeggiator, switchVersion(s), action("Swap Scenes", s.SwapScenes)}, mutations(s))
	if s.Standalone() {
		items = join(items, recorder(s))
	}
	return items
}

func switchVersion(s *studio.Studio) Item {
	other := s.OtherVersion()
	return action("Switch to "+studio.VersionName(other), func() { s.SwitchVersion(other) }).KeyedAs(s.Shortcut(studio.VersionCommand))
}

// Versions is the menu of a patch's two versions.
func Versions(s *studio.Studio) []Item {
	shown, other := studio.VersionName(s.ShownVersion()), studio.VersionName(s.OtherVersion())
	two, position := s.Patch().Other != nil, s.Patch().Values[patch.Morph].V
	return join(
		[]Item{
			switchVersion(s),
			action("Copy "+shown+" to "+other, s.CopyVersion),
			action("Swap the Versions", s.SwapVersions).If(two),
			submenu("Load as "+other, AnyPatch(s, s.OpenVersion)...),
		},
		[]Item{
			action("Keep Only "+shown, s.DropVersion).If(two),
			action("Keep Only This Blend", s.KeepBlend).If(two && position > 0 && position < 1),
		},
		LearnButtons(s, midimap.FirstVersionButton, midimap.SecondVersionButton), learn(s, midimap.Param(patch.Morph)))
}

func mutations(s *studio.Studio) []Item {
	items := []Item{action("Mutate", s.Mutate).KeyedAs(s.Shortcut(studio.MutateCommand)), action("Mutate Again", s.MutateAgain)}
	if e := s.EditorFor(studio.MutateButton); e != nil {
		items = append(items, action("Amount and Locks…", func() { s.ShowEditor(e) }))
	}
	return items
}

// MutateButton is the menu of one of Mutate's buttons.
func MutateButton(s *studio.Studio, button midimap.Target) []Item {
	return join(mutations(s), learn(s, button))
}

func recorder(s *studio.Studio) []Item {
	label := "Record"
	if s.Recording.Recording {
		label = "Stop Recording"
	}
	return []Item{
		action(label, s.ToggleRecording).KeyedAs(s.Shortcut(studio.RecordCommand)),
		action("Keep Last Minute", s.KeepLastMinute).KeyedAs(s.Shortcut(studio.KeepCommand)),
		showFolder(s, settings.Recordings),
	}
}

// Recorder is the menu beside the button that records.
func Recorder(s *studio.Studio) []Item {
	return join(recorder(s), LearnButtons(s, midimap.KeepButton))
}

// RecorderButton is the menu of one of the recorder's buttons.
func RecorderButton(s *studio.Studio, button midimap.Target) []Item {
	return join(recorder(s), learn(s, button))
}
