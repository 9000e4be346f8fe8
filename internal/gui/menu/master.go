package menu

import "github.com/surgego/surgego/internal/gui/studio"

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
	case set.IgnoreMTSESP:
		label = "MTS-ESP: Disconnected"
	case status.Problem != "":
		label = "MTS-ESP: Its Library Did Not Load"
	case !status.Following:
		label = "MTS-ESP: No Master"
	}
	return []Item{submenu(label,
		toggle("Follow a Master", !set.IgnoreMTSESP, &set.IgnoreMTSESP),
		toggle("Retune at Note-On Only", set.MTSESPAtNoteOn, &set.MTSESPAtNoteOn))}
}
