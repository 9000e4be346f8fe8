package osc

import (
	"github.com/surgego/surgego/internal/dsp"
	"github.com/surgego/surgego/internal/dsp/param"
	"github.com/surgego/surgego/internal/dsp/vec"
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
			e.next(in, kind, &warmUp)
		}
	}
}

// skip moves the phases on, or back, by so many samples.
func (e *exciter) skip(samples int) {
	for s, step := range e.steps {
		e.phases[s] += uint32(samples) * step
	}
}

// next writes a block.
func (e *exciter) next(in *Input, kind int, out *dsp.Stereo2x) {
	if kind > pinkExciter {
		for s := range out {
			exciterWave(&out[s], kind, e.phases[s], e.steps[s])
		}
		e.skip(blockSize)
		return
	}
	vec.Done()
	for n := range blockSize {
		bits := in.Rand.Uint64()
		out[0][n], out[1][n] = float32(int32(bits))*0x1p-31, float32(int32(bits>>32))*0x1p-31
	}
	if kind == pinkExciter {
		e.pink.ProcessStereo(out[0][:], out[1][:])
		scale(&out[0], &out[0], 1.7)
		scale(&out[1], &out[1], 1.7)
	}
}

// exciterWave writes a wave of ±0.707. The sweep is sin(2π/phase), for a phase in 0…1.
func exciterWave(b *dsp.Block2x, kind int, phase, step uint32) {
	fillPhases(b, phase+phasePerTurn/2, step) // from −½ at the start of a cycle
	var zero vec.F
	y, one, half := lanes(b), vec.Splat(1), vec.Splat(0.5)
	for i, x := range y {
		switch kind {
		case sineExciter:
			y[i] = vec.Neg(x)
		case triangleExciter:
			y[i] = vec.MulAdd(vec.Abs(x), vec.Splat(-4), one)
		case rampExciter:
			y[i] = vec.Add(x, x)
		case squareExciter:
			y[i] = vec.Select(vec.Less(zero, x), one, vec.Neg(one))
		case sweepExciter:
			x = vec.Add(x, half)
			y[i] = vec.Select(vec.Less(zero, x), vec.Div(one, x), vec.Splat(0.25))
		}
	}
	if kind == sineExciter || kind == sweepExciter {
		sines(b, b, 0)
	}
	scale(b, b, 0.707)
}
