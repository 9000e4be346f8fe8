package studio

import "cmp"

// masterName describes the tuning of the MTS-ESP master, or is empty if none is followed.
func (s *Studio) masterName() string {
	if !s.Status.Master.Following {
		return ""
	}
	return "MTS-ESP: " + cmp.Or(s.Status.Master.Name, "a scale with no name")
}

// HeardTuning names the master's tuning, or else the instrument's own.
func (s *Studio) HeardTuning() string { return cmp.Or(s.masterName(), s.TuningName()) }

// tellOfMaster says when a master comes, goes or changes its scale, and reports whether it has.
func (s *Studio) tellOfMaster() (changed bool) {
	now := s.Status.Master
	switch {
	case now == s.master:
		return false
	case now.Taken && now.CanReset:
		s.Warn(now.Problem + " After a crash, choose Tune ▸ MTS-ESP ▸ Reset the Library.")
	case now.Problem != "":
		s.Warn(now.Problem)
	case now.Following:
		s.Say("Tuning by " + s.masterName())
	case now.Leading && !s.master.Leading:
		s.Say("surgego is the MTS-ESP master. Tuning: " + s.TuningName())
	case s.master.Following:
		s.Say("MTS-ESP no longer tunes. Tuning: " + s.TuningName())
	}
	s.master = now
	return true
}

// OfferMTSESPReset resets the MTS-ESP library, after asking.
func (s *Studio) OfferMTSESPReset() {
	s.UI.Ask("Reset MTS-ESP?", "This is for when a master has crashed and left its tuning behind. A master that is still running loses its place.",
		Answer{"Reset", s.Player.ResetMTSESP}, Answer{Label: "Cancel"})
}
