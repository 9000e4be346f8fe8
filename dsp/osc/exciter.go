package osc

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

// The kinds of signal that excite a string. The Exciter control lists each as a burst, then each
// as a constant signal, then the audio input.
const (
	noiseExciter = iota
	pinkExciter
	sineExciter
	triangleExciter
	rampExciter
	squareExciter
	sweepExciter
	exciterKinds

	audioExciter = 2 * exciterKinds
)

func exciterChoices() []param.Choice {
	var names []string
	for _, manner := range []string{"Burst ", "Constant "} {
		for _, kind := range []string{"Noise", "Pink Noise", "Sine", "Triangle", "Ramp", "Square", "Sweep"} {
			names = append(names, manner+kind)
		}
	}
	return param.Numbered(append(names, "Audio In")...)
}

// exciter makes a signal for each of the two strings.
type exciter struct {
	phases, steps [2]uint32
	pink          dsp.Biquad
}

func (e *exciter) start(in *Input, kind int) {
	*e = exciter{phases: [2]uint32{startPhase(in), startPhase(in)}}
	e.pink.Snap(dsp.OpenLowpass(dsp.Omega(12, in.RateHz), 0.9))
	if kind == pinkExciter {
		var warmUp dsp.Stereo2x
		for range 3 {
			e.next(in, kind, &warmUp[0], &warmUp[1])
		}
	}
}

// skip moves the phases on by a number of samples, which may be negative.
func (e *exciter) skip(samples int) {
	for s, step := range e.steps {
		e.phases[s] += uint32(samples) * step
	}
}

// next writes a block for each string.
func (e *exciter) next(in *Input, kind int, first, second *dsp.Block2x) {
	if kind > pinkExciter {
		exciterWave(first, kind, e.phases[0], e.steps[0])
		exciterWave(second, kind, e.phases[1], e.steps[1])
		e.skip(blockSize)
		return
	}
	var bits [2][blockSize]int32
	in.Rand.Halves(bits[0][:], bits[1][:])
	a, b, unit := vectors(first), vectors(second), vec.Splat(0x1p-31)
	for i := range a {
		a[i] = vec.Mul(vec.ToFloat(vec.LoadInt(bits[0][i*vec.Lanes:][:vec.Lanes])), unit)
		b[i] = vec.Mul(vec.ToFloat(vec.LoadInt(bits[1][i*vec.Lanes:][:vec.Lanes])), unit)
	}
	vec.Done()
	if kind == pinkExciter {
		e.pink.ProcessStereo(first[:], second[:])
		scale(first, first, 1.7)
		scale(second, second, 1.7)
	}
}

// nextAt is next at a level.
func (e *exciter) nextAt(in *Input, kind int, level float32, first, second *dsp.Block2x) {
	e.next(in, kind, first, second)
	if level != 1 {
		scale(first, first, level)
		scale(second, second, level)
	}
}

// exciterWave writes a wave of ±0.707. The sweep is sin(2π/phase), for a phase in 0…1.
func exciterWave(b *dsp.Block2x, kind int, phase, step uint32) {
	fillPhases(b, phase+phasePerTurn/2, step) // from −½ at the start of a cycle
	var zero vec.F
	y, one, gain := vectors(b), vec.Splat(1), float32(0.707)
	switch kind {
	case sineExciter:
		sines(b, b, 0)
		gain = -gain
	case triangleExciter:
		slope := vec.Splat(-4)
		for i := range y {
			y[i] = vec.MulAdd(vec.Abs(y[i]), slope, one)
		}
	case rampExciter:
		gain *= 2
	case squareExciter:
		low := vec.Splat(-1)
		for i := range y {
			y[i] = vec.Select(vec.Less(zero, y[i]), one, low)
		}
	case sweepExciter:
		half, quarter := vec.Splat(0.5), vec.Splat(0.25)
		for i := range y {
			x := vec.Add(y[i], half)
			y[i] = vec.Select(vec.Less(zero, x), vec.Div(one, x), quarter)
		}
		sines(b, b, 0)
	}
	scale(b, b, gain)
}
