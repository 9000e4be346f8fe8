package mod

import "github.com/surgego/surgego/dsp"

// Smoothing says how a controller's value follows the steps that MIDI delivers.
type Smoothing int

// The smoothing modes. The first three move by the square of the distance, so a large jump is
// quick and a small one slow; LegacySmoothing never quite arrives.
const (
	LegacySmoothing Smoothing = iota
	SlowExponential
	FastExponential
	FastLinear // 50 blocks at 44.1 kHz, 36 ms
	NoSmoothing
)

// Smoother follows a target once a block. The zero value rests at 0.
type Smoother struct {
	Value        float32
	target, from float32
}

// Set gives the smoother a new target.
func (s *Smoother) Set(target float32) { s.target, s.from = target, s.Value }

// Snap jumps to x.
func (s *Smoother) Snap(x float32) { *s = Smoother{x, x, x} }

// Target returns where the value is going.
func (s *Smoother) Target() float32 { return s.target }

// Step advances by one block.
func (s *Smoother) Step(mode Smoothing, rateHz float32) {
	if s.Value != s.target {
		s.move(mode, rateHz)
	}
}

func (s *Smoother) move(mode Smoothing, rateHz float32) {
	gap, pace := s.target-s.Value, 44100/rateHz
	distance := dsp.Abs(gap)
	var step, near float32
	switch mode {
	case LegacySmoothing:
		step = gap * dsp.Clamp(0.9*pace*distance, 0, 1)
	case SlowExponential:
		step, near = gap*dsp.Clamp(0.9*pace*distance, 0, 1), 0.0025
	case FastExponential:
		step, near = gap*dsp.Clamp(0.99*pace*distance, 0, 1), 0.005
	case FastLinear:
		step = (s.target - s.from) * pace / 50
		near = dsp.Abs(step)
	default:
		s.Value = s.target
		return
	}
	if distance >= near {
		s.Value += step
	} else {
		s.Value = s.target
	}
}

// SmoothingNames returns the name of each kind, in order.
func SmoothingNames() []string {
	return []string{"Legacy", "Slow Exponential", "Fast Exponential", "Fast Linear", "None"}
}
