package studio

import (
	"slices"

	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/srgmid"
)

// DeviceConfig returns the devices that the settings ask for.
func DeviceConfig(s settings.Settings) device.Config {
	return device.Config{
		Output: s.OutputDevice, Input: s.InputDevice, RateHz: s.RateHz, BufferFrames: s.BufferFrames,
		Channels:  device.Channels{Out: pairOf(s.OutputChannels), In: pairOf(s.InputChannels)},
		SendClock: s.SendClock, FollowTransport: s.FollowTransport,
		DisabledMIDI: s.DisabledMIDIInputs, FollowClock: s.FollowClock, IgnoreMaster: s.IgnoreMTSESP, MasterAtNoteOn: s.MTSESPAtNoteOn,
		BeMaster: s.BeMTSESPMaster, SceneOutputs: s.SceneOutputs,
	}.WithPairs(s.OutputPairs)
}

// pairOf converts channels that are counted from 1.
func pairOf(channels [2]int) device.Pair {
	if channels == [2]int{} {
		return device.Pair{}
	}
	return device.Pair{Chosen: true, Left: channels[0] - 1, Right: channels[1] - 1}
}

// ApplyDevices gives the player the devices that the settings name.
func (s *Studio) ApplyDevices() {
	s.Player.Configure(DeviceConfig(s.Settings))
	if s.OnStage() { // which has a button for the clock only while that is sent
		s.Rearrange()
	}
}

// EnableMIDIInput listens to a MIDI input, or stops.
func (s *Studio) EnableMIDIInput(name string, on bool) {
	disabled := slices.DeleteFunc(slices.Clone(s.Settings.DisabledMIDIInputs), func(other string) bool { return other == name })
	if !on {
		disabled = append(disabled, name)
	}
	s.Settings.DisabledMIDIInputs = disabled
	s.ApplyDevices()
}

// LoadMap replaces the bindings with those of a file.
func (s *Studio) LoadMap(path string) {
	if bindings, err := srgmid.Load(path); !s.Fail("The MIDI map did not open", err) {
		s.ReplaceMap(bindings)
		s.Say("MIDI map: " + file.Stem(path))
	}
}

// SaveMap saves the bindings under a name.
func (s *Studio) SaveMap() {
	s.saveNamed(MIDIMaps, "", "My Controller", srgmid.Extension, func(path string) error { return srgmid.Save(path, s.Player.Map()) })
}
