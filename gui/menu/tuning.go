package menu

import (
	"fmt"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
)

// Tuning is the menu of the Tune button.
func Tuning(s *studio.Studio) []Item {
	t, at := s.Tuning(), s.Skin.Control("controls.status.tune").Rect.At(0, 1)
	stored := s.Patch().Tuning != patch.StoredTuning{}
	equal := func(steps float32) {
		if scale, err := tuning.EqualScale(int(steps), 1200); !s.Fail("No such scale", err) {
			s.TryRetune(scale, t.Mapping())
		}
	}
	stretch := func(periodCents float32) {
		if scale, err := t.StretchedScale(float64(periodCents)); !s.Fail("No such scale", err) {
			s.TryRetune(scale, t.Mapping())
		}
	}
	reference := func(hz float32) {
		if mapping, err := tuning.A4At(float64(hz)); !s.Fail("No such mapping", err) {
			s.TryRetune(t.Scale(), mapping)
		}
	}
	scales, mappings := library(s, studio.Scales, "", s.LoadScale), library(s, studio.Mappings, "", s.LoadMapping)
	return join(
		[]Item{
			heading(s.HeardTuning()), opener(s, studio.TuningEntry),
			submenu("Scale", join(builtInScales(s), scales, []Item{
				browse(s, studio.Scales, s.LoadScale),
				action("Equal Steps to the Octave…", func() {
					s.TypeNumber("Steps to the Octave", param.Whole("", 1, 256, 12, ""), float32(t.ScaleSize()), at, equal)
				}),
				action("Stretch to a Period…", func() {
					s.TypeNumber("Period of the Scale", param.Number("", 1, 9600, 1200, param.Linear{Unit: "cents", Decimals: 2}), float32(t.PeriodCents()), at, stretch)
				}),
				action("Standard Scale", func() { s.TryRetune(nil, t.Mapping()) }).If(t.Scale() != nil),
			})...),
			submenu("Keyboard Mapping", join(builtInMappings(s), mappings, []Item{
				browse(s, studio.Mappings, s.LoadMapping),
				action("Frequency of "+param.KeyName(69)+"…", func() {
					s.TypeNumber("Frequency of "+param.KeyName(69), param.Number("", 20, 4000, 440, param.Linear{Unit: "Hz", Decimals: 2}), float32(t.Hz(69)), at, reference)
				}),
				action("Standard Mapping", func() { s.TryRetune(t.Scale(), nil) }).If(t.Mapping() != nil),
			})...),
			action("Standard Tuning", func() { s.TryRetune(nil, nil) }).If(s.Tuned()),
		},
		master(s),
		field(s, "Tuning Mode", func(p *patch.Patch) *bool { return &p.TuneAfterModulation }, []bool{false, true},
			"Tune the Keys Only", "Tune Bends and Modulation Too"),
		[]Item{
			option(s, "MIDI Channel Shifts the Octave", true, func(o *synth.Options) *bool { return &o.ChannelOctaves }).If(!s.MPE()),
			option(s, "Octave Switches Move by the Scale’s Period", true, func(o *synth.Options) *bool { return &o.OctavesByPeriod }),
		},
		[]Item{
			action("Use This Patch’s Tuning", s.UsePatchTuning).If(stored),
			action("Store the Tuning in This Patch", s.StoreTuning).If(t.Scale() != nil || t.Mapping() != nil),
			action("Remove This Patch’s Tuning", func() {
				s.Edit("Remove Tuning", func(p *patch.Patch) { p.Tuning = patch.StoredTuning{} })
			}).If(stored),
		})
}

// master is the part of the tuning menu for MTS-ESP.
func master(s *studio.Studio) []Item {
	status, set := s.Status.Master, &s.Settings
	toggle := func(label string, on bool, setting *bool) Item {
		return check(label, on, func() {
			*setting = !*setting
			s.ApplyDevices()
		})
	}
	label := "MTS-ESP: Connected"
	switch {
	case !status.Installed:
		return []Item{heading("MTS-ESP Is Not Installed")}
	case status.Leading:
		label = fmt.Sprint("MTS-ESP: Master, Clients: ", status.Clients)
	case status.Taken:
		label = "MTS-ESP: There Is Another Master"
	case set.IgnoreMTSESP && !set.BeMTSESPMaster:
		label = "MTS-ESP: Disconnected"
	case status.Problem != "":
		label = "MTS-ESP: Its Library Did Not Load"
	case !status.Following:
		label = "MTS-ESP: No Master"
	}
	return []Item{submenu(label,
		toggle("Follow a Master", !set.IgnoreMTSESP, &set.IgnoreMTSESP).If(!set.BeMTSESPMaster),
		toggle("Retune at Note-On Only", set.MTSESPAtNoteOn, &set.MTSESPAtNoteOn).If(!set.BeMTSESPMaster),
		separator,
		toggle("Be the Master", set.BeMTSESPMaster, &set.BeMTSESPMaster),
		action("Reset the Library…", s.OfferMTSESPReset).If(status.CanReset && !status.Leading))}
}
