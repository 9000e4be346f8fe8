package mod

import (
	"cmp"
	"errors"
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// Preview is an LFO to look at without an engine. It plays middle C from its start phase,
// whatever its trigger mode, and its random numbers are the same every time.
type Preview struct {
	Data         *patch.LFOData
	Controls     []param.Value // indexed by patch.LFOParam; nil for the initial ones
	Voice        bool          // it is a voice LFO
	TempoBPM     float64       // 0 for 120
	Macros       [patch.Macros]float32
	Values       *patch.Values // for formulas that read the patch's settings; it may be nil
	Scene, Index int           // Index is the LFO's in its scene
	// Hurried is for a caller that others wait on: a formula that needs more than some
	// milliseconds gives ErrUnfinished.
	Hurried bool
}

// PreviewOf returns the preview of LFO n (0…11) of a scene. It refers to the patch.
func PreviewOf(p *patch.Patch, scene, n int) Preview {
	v := Preview{Data: &p.Scenes[scene].LFOs[n], Voice: n < patch.VoiceLFOs, Values: &p.Values, Scene: scene, Index: n}
	v.Controls = p.Values[patch.LFOShape.Of(n).In(scene):][:patch.LFOParams]
	for i, m := range p.Macros {
		v.Macros[i] = m.Value
	}
	return v
}

const previewRateHz = 48000

func (p Preview) input(shape *Shape) *Input {
	stored := make([]param.Value, patch.LFOParams)
	for i := copy(stored, p.Controls); i < len(stored); i++ {
		stored[i] = patch.LFOParam(i).Of(0).In(0).Info().Spec.Initial
	}
	stored[patch.LFOTrigger].V = patch.KeyTrigger
	in := &Input{Context: dsp.NewContext(previewRateHz, 1), Controls: param.Unmodulated(stored), Shape: shape, Index: p.Index}
	in.TempoRatio = float32(cmp.Or(p.TempoBPM, 120) / 120)
	in.Scene = &SceneState{Sources: new([patch.Sources][patch.MaxOutputs]float32), Values: p.Values, Index: p.Scene, Voices: 1}
	for i, x := range p.Macros {
		in.Scene.Sources[patch.Macro1+patch.Source(i)][0] = x
	}
	if p.Voice {
		in.Voice = &VoiceState{Key: 60, TunedKey: 60, Velocity: 100}
	}
	return in
}

// previewStep plays a block, and moves the song position as the engine would.
func (l *LFO) previewStep(in *Input) {
	l.Step(in)
	in.Scene.Beats += float64(2 * in.TempoRatio * dsp.BlockSize / in.RateHz)
}

// Point is one column of a plot.
type Point struct {
	Out       [patch.MaxOutputs]float32 // LFO.Out at the column's end
	Low, High float32                   // the range of Out[0] within the column
	Envelope  float32                   // the envelope times the amplitude
	Playhead  Playhead
	Unscaled  bool // a formula has switched the amplitude off
}

// Span returns how long to hold a note to show all of the envelope, an envelope MSEG included,
// and how long it then takes to end, in seconds.
func (p Preview) Span() (held, tail float64) {
	in := p.input(nil)
	seconds := func(stage patch.LFOParam) float64 {
		return float64(dsp.Exp2(in.V[stage]) / in.Sync(in.Synced(int(stage))))
	}
	held = 0.5 // at the sustain level
	if in.Active(int(patch.LFODelay)) {
		held += seconds(patch.LFODelay) + seconds(patch.LFOAttack) + seconds(patch.LFOHold) + seconds(patch.LFODecay)
		if in.V[patch.LFORelease] < longestStage {
			tail = seconds(patch.LFORelease)
		}
	}
	m, hz := newMSEG(&p.Data.MSEG), float64(in.cyclesPerBlock())*previewRateHz/dsp.BlockSize
	if in.shape() == patch.ShapeMSEG && len(m.segments) > 0 && hz > 0 {
		sustained := float64(m.length)
		if m.loop == patch.LoopGated && m.release > 0 && !m.cyclic {
			sustained = m.segments[m.last].to
		}
		held, tail = max(held, sustained/hz), max(tail, (float64(m.length)-sustained)/hz)
	}
	return held, tail
}

// The most that a plot computes. A longer one is played with longer blocks.
const (
	plotBlocks        = 1 << 15
	plotFormulaBlocks = 1 << 12
)

// Plot fills points with the first seconds of a note that is let go after heldSeconds. The
// error is a formula's. A formula that is slow is plotted as far as it gets in plotSteps.
func (p Preview) Plot(points []Point, seconds, heldSeconds float64) error {
	clear(points)
	if len(points) == 0 || !(seconds > 0) {
		return nil
	}
	in := p.input(nil)
	in.Shape = NewShape(p.Data, in.shape(), p.scripts())
	most := plotBlocks
	if in.Shape.formula != nil {
		most = plotFormulaBlocks
	}
	each := int(max(1, math.Round(min(seconds*previewRateHz/dsp.BlockSize, float64(most))/float64(len(points)))))
	blockSeconds, tempo := seconds/float64(each*len(points)), in.TempoRatio
	in.Context = dsp.NewContext(float32(dsp.BlockSize/blockSeconds), 1)
	in.TempoRatio = tempo

	var l LFO
	l.Start(in)
	held := true
	for i := range points {
		point := &points[i]
		point.Low, point.High = math.MaxFloat32, -math.MaxFloat32
		for n := range each {
			if held && float64(i*each+n)*blockSeconds >= heldSeconds {
				held = false
				l.Release(in)
			}
			l.previewStep(in)
			point.Low, point.High = min(point.Low, l.Out[0]), max(point.High, l.Out[0])
		}
		point.Playhead, point.Unscaled = l.Playhead(in), l.formula.ignoresAmplitude
		point.Out, point.Envelope = l.Out, l.level(in)*in.V[patch.LFOAmplitude]
	}
	if errors.Is(in.Shape.Err(), ErrUnfinished) && !p.Hurried {
		return nil
	}
	return in.Shape.Err()
}

// MSEGCurve returns the function that gives an MSEG's value at a time in cycles, played once
// through with no loop. A Brownian segment has the same path each time that it is followed from
// its start. One goroutine at a time may call the function.
func MSEGCurve(data *patch.MSEG, deform float32) func(cycles float64) float32 {
	m := newMSEG(data)
	m.loop, m.cyclic = patch.LoopOff, false
	var cursor msegCursor
	var rand dsp.Rand
	return func(cycles float64) float32 {
		cycles = max(cycles, 0)
		if len(m.segments) > 0 {
			if i, into := m.locate(cycles, int(cursor.entered)-1); i+1 != int(cursor.entered) || into < cursor.into {
				rand = dsp.NewRand(uint64(i))
			}
		}
		y, _ := cursor.play(&m, cycles, deform, false, &rand)
		return y
	}
}
