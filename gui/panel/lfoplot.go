package panel

import (
	"math"
	"reflect"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/patch"
)

const (
	// LFOPoints is the length of an LFO's plot.
	lfoPoints = 576
	// maxCycles is as many as a plot shows clearly, and maxTail the longest release, in seconds.
	maxCycles, maxTail = 24, 4
	// randomCycles is the least that a random shape is plotted for. It takes one new value in a
	// cycle, and noise rises from 0 only in its third.
	randomCycles = 8
)

// lfoTrace is an LFO's output over a note.
type lfoTrace struct {
	Output    [lfoPoints]float32
	Ghost     [lfoPoints]float32 // the output at full amplitude
	Envelope  [lfoPoints]float32 // times the amplitude
	Playheads [lfoPoints]mod.Playhead
	Seconds   float32
	// Err says why a formula is silent, with the line.
	Err error
}

// lfoPlot plots LFOs, and keeps the latest trace.
type lfoPlot struct {
	inputs lfoInputs
	data   patch.LFOData
	latest *lfoTrace
	slow   slowPlot
	points [lfoPoints]mod.Point
}

type lfoInputs struct {
	values [patch.LFOParams]param.Value
	macros [patch.Macros]float32
	bpm    float64
	voice  bool
}

// trace returns the plot of LFO n of a scene. It is the same pointer for as long as the plot is
// the same. For a step sequence it is one pass through all steps, without the envelope.
func (l *lfoPlot) trace(p *patch.Patch, scene, n int, bpm float64) *lfoTrace {
	preview := mod.PreviewOf(p, scene, n)
	in := lfoInputs{values: [patch.LFOParams]param.Value(preview.Controls), bpm: math.Round(bpm), voice: preview.Voice}
	if in.values[patch.LFOShape].Int() == patch.ShapeFormula {
		in.macros = preview.Macros
	}
	// A session replaces the segments rather than change them, so keeping them is safe.
	if l.latest == nil || in != l.inputs || !reflect.DeepEqual(preview.Data, &l.data) {
		l.inputs, l.data = in, *preview.Data
		preview.TempoBPM = in.bpm
		l.renew(preview)
	}
	return l.latest
}

// run plots a preview, whose controls and data it may change.
func (l *lfoPlot) run(p mod.Preview) *lfoTrace {
	values := p.Controls
	amplitude := values[patch.LFOAmplitude].V
	values[patch.LFOAmplitude].V = 1
	held, seconds := plottedTime(p)
	if values[patch.LFOShape].Int() == patch.ShapeSteps {
		values[patch.LFORate], values[patch.LFOPhase] = param.Value{V: 4}, param.Value{} // 16 steps a second
		values[patch.LFODelay].Flags |= param.Deactivated
		p.Data.Steps.LoopStart, p.Data.Steps.LoopEnd = 0, patch.StepCount-1
		held, seconds, amplitude = 1, 1, 1
	}
	trace := &lfoTrace{Seconds: float32(seconds), Err: p.Plot(l.points[:], seconds, held)}
	for i, point := range l.points {
		amplitude := amplitude
		if point.Unscaled {
			amplitude = 1
		}
		trace.Ghost[i], trace.Output[i], trace.Envelope[i] = point.Out[0], amplitude*point.Out[0], amplitude*point.Envelope
		trace.Playheads[i] = point.Playhead
	}
	return trace
}

// plottedTime returns how long the plotted note is held, and how long the plot is: through the
// envelope's stages, and for at least one cycle but not too many.
func plottedTime(p mod.Preview) (held, seconds float64) {
	held, tail := p.Span()
	tail = min(tail, max(held, maxTail))
	rate := p.Controls[patch.LFORate]
	if p.Controls[patch.LFOShape].Int() == patch.ShapeEnvelope || rate.Has(param.Deactivated) {
		return held, held + tail
	}
	cycle := math.Exp2(-float64(rate.V))
	if rate.Has(param.TempoSync) {
		cycle *= 120 / p.TempoBPM
	}
	held = max(held, cycle, 4-tail)
	if shape := p.Controls[patch.LFOShape].Int(); shape == patch.ShapeNoise || shape == patch.ShapeSampleHold {
		held = max(held, randomCycles*cycle)
	}
	return held, min(held+tail, maxCycles*cycle)
}
