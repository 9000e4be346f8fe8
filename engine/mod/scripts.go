package mod

// Scripts runs the formulas of one synth.
type Scripts struct{ live bool }

// NewScripts returns a runner.
func NewScripts(live bool) *Scripts { return &Scripts{live} }

// Close stops the runner.
func (s *Scripts) Close() {}
