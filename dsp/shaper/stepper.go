package shaper

import "github.com/surgego/surgego/dsp/vec"

// Stepper shapes one sample at a time, inside a feedback loop, and keeps it in a register.
type Stepper interface {
	// Step is Process for one sample.
	Step(x, drive vec.F, restart bool) vec.F
}

// StepperOf returns the shaper's own Step, or one that goes through its Process. It may allocate.
func StepperOf(s Shaper) Stepper {
	if own, ok := s.(Stepper); ok {
		return own
	}
	return &blockOfOne{shaper: s, memory: new([2]vec.F)}
}

type blockOfOne struct {
	shaper Shaper
	memory *[2]vec.F
}

func (b *blockOfOne) Step(x, drive vec.F, restart bool) vec.F {
	b.memory[0], b.memory[1] = x, drive
	b.shaper.Process(b.memory[:1], b.memory[1:], restart)
	return b.memory[0]
}
