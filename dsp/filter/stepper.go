package filter

import "github.com/surgego/surgego/dsp/vec"

// Stepper filters one sample at a time, inside a feedback loop. There each sample waits for the one
// before, so a Stepper takes and gives it in a register, and does as little as it can between the two.
type Stepper interface {
	// Step is Process for one sample, to within rounding.
	Step(x vec.F) vec.F
}

// StepperOf returns the filter's own Step, or one that goes through its Process. It may allocate.
func StepperOf(f Filter) Stepper {
	if s, ok := f.(Stepper); ok {
		return s
	}
	return &blockOfOne{filter: f, block: make([]vec.F, 1)}
}

type blockOfOne struct {
	filter Filter
	block  []vec.F
}

func (b *blockOfOne) Step(x vec.F) vec.F {
	b.block[0] = x
	b.filter.Process(b.block)
	return b.block[0]
}
