package studio

// The places of the dock in the settings. With none, it goes where it leaves the page larger.
const (
	DockBeside = "beside"
	DockUnder  = "under"
)

// Docked returns the editor that the dock shows: the latest that was opened, or else the home
// editor. It is nil if the dock is away.
func (s *Studio) Docked() *Editor {
	if open := s.OpenEditors(); len(open) > 0 {
		return open[len(open)-1]
	}
	if s.Settings.HideDock {
		return nil
	}
	return s.HomeEditor()
}

// HomeEditor returns the editor that the dock shows while no other is open, or nil if there is
// none or it is torn out.
func (s *Studio) HomeEditor() *Editor {
	for _, e := range s.Editors {
		if e.Home && !s.Torn(e) {
			return e
		}
	}
	return nil
}

// ToggleDock shows the dock, or closes its editors and puts it away.
func (s *Studio) ToggleDock() {
	if s.Docked() == nil {
		s.Settings.HideDock, s.view = false, nil
		return
	}
	s.settle(s.OpenEditors(), func() { s.open, s.Settings.HideDock = nil, true })
}
