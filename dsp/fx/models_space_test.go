package fx

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/testkit/measure"
)

func TestEnsembleDelayIsStagesOverTwiceTheClock(t *testing.T) {
	for kind, stages := range []float64{512, 128, 256, 512, 1024, 2048, 4096} {
		for _, feedback := range []float32{0, 0.5} {
			r := newRig(Ensemble).set(ensembleType, float32(kind)).set(ensembleClock, 64).set(ensembleFeedback, feedback)
			r.set(ensembleDepth1, 0).set(ensembleDepth2, 0).option(param.Deactivated, true, ensembleReconstruction)
			y, want := r.settle().mono(click(0.1, 0.1)), stages/128000*testRate
			measure.Expect(t, fmt.Sprint("delay of type ", kind), float64(loudest(y)), want+1, 2)
			if echo := measure.RMS(y[int(2*want)-4:][:16]) / measure.RMS(y[int(want)-4:][:16]); (echo > 0.05) != (feedback > 0) {
				t.Errorf("type %d with feedback %g: the second echo is %g of the first", kind, feedback, echo)
			}
		}
	}
}

func TestEnsembleSpreadsAMonoSineAndFallsSilent(t *testing.T) {
	r, x := newRig(Ensemble).set(ensembleSaturation, 1), sineWave(1000, 0.3, 0.5)
	left, right := r.run(x, x)
	for n := range right {
		right[n] -= left[n]
	}
	if measure.RMS(right) < 0.3*measure.RMS(left) {
		t.Errorf("the channels differ by %g of %g", measure.RMS(right), measure.RMS(left))
	}
	measure.Expect(t, "tail", measure.RMS(last(r.mono(silence(0.3)), 0.05)), 0, 1e-9)
}

func TestSpringReverbDecaysInItsTime(t *testing.T) {
	for _, decay := range []float64{0.2, 0.6} {
		r := newRig(SpringReverb).set(springSize, 1).set(springDecay, float32(decay)).set(springReflections, 0).set(springMix, 1)
		y := r.mono(append(sineWave(500, 0.1, 0.02), silence(1.3)...))
		// The dispersions lengthen the loop by their group delay, on average 4·16 stage delays.
		loop := 1000.0/testRate + 0.099
		want := -60 * 0.6 / (0.5 * math.Pow(9, 0.95*decay)) * loop / (loop + 64*0.00335)
		measure.Expect(t, "fall in 0.6 s", measure.Decibels(measure.RMS(y[testRate*7/10:][:testRate*6/10])/measure.RMS(y[testRate/10:][:testRate*6/10])), want, -0.35*want)
	}
}

func TestSpringReverbKnocksOnceForEachPress(t *testing.T) {
	r := newRig(SpringReverb).set(springDecay, 0).set(springSize, 0.2)
	measure.Expect(t, "level at rest", measure.RMS(r.mono(silence(0.1))), 0, 0)
	first := measure.RMS(r.set(springKnock, 1).mono(silence(0.2)))
	held := measure.RMS(last(r.mono(silence(1)), 0.2))
	r.set(springKnock, 0).settle()
	if second := measure.RMS(r.set(springKnock, 1).mono(silence(0.2))); first < 0.01 || held > first/100 || second < first/2 {
		t.Errorf("levels: first knock %g, held %g, second knock %g", first, held, second)
	}
}

func TestFloatyDelayEchoes(t *testing.T) {
	open := func() *rig { return newRig(FloatyDelay).set(floatyCutoff, 60).set(floatyMix, 1).set(floatyTime, -3) }
	measure.Expect(t, "delay", float64(loudest(open().settle().mono(click(0.1, 0.2)))), testRate/8, 17)
	synced := open().option(param.TempoSync, true, floatyTime)
	synced.TempoRatio = 2
	measure.Expect(t, "delay at 240 BPM", float64(loudest(synced.settle().mono(click(0.1, 0.2)))), testRate/16, 17)
	asInSurge := open().option(param.TempoSync, true, floatyTime)
	asInSurge.TempoRatio, asInSurge.Stored[floatyTime].Deform = 2, 0
	measure.Expect(t, "delay at 240 BPM, with no variant", float64(loudest(asInSurge.settle().mono(click(0.1, 0.2)))), testRate/8, 17)
	y := open().settle().mono(append(sineWave(1000, 0.1, 0.05), silence(0.3)...))
	measure.Expect(t, "second echo over first", measure.RMS(y[testRate/4:][:testRate/10])/measure.RMS(y[testRate/8:][:testRate/10]), 0.5, 0.02)

	for _, rate := range []float32{2, 0.5, -1} {
		y := last(open().set(floatyTime, -1).set(floatyFeedback, 0).set(floatyPlayrate, rate).mono(sineWave(1000, 0.1, 1.4)), 0.1)
		hz := 1000 * float64(dsp.Abs(rate))
		if rate > 0 { // the age falls by rate − 1 a sample
			measure.Expect(t, fmt.Sprint("level at the input's pitch, at rate ", rate), amplitudeAt(y, 1000), 0, 0.005)
		}
		measure.Expect(t, fmt.Sprint("level at rate ", rate), amplitudeAt(y, hz), 0.1, 0.03)
	}
}

func TestFloatyDelayIsTheSameInShortStrides(t *testing.T) {
	// In reverse each sweep starts at the write head, so both ways of reading take turns.
	r := newRig(FloatyDelay).set(floatyCutoff, 60).set(floatyMix, 1).set(floatyTime, -4).set(floatyPlayrate, -1).set(floatyFeedback, 0)
	y := last(r.mono(sineWave(200, 0.5, 0.5)), 0.3)
	for n := 1; n < len(y); n++ {
		if step := dsp.Abs(y[n] - y[n-1]); step > 0.02 {
			t.Fatalf("a step of %g at sample %d", step, n)
		}
	}
}

func TestAudioInputMatrix(t *testing.T) {
	constant := func(left, right float32) dsp.Stereo {
		return dsp.Stereo{dsp.Block(slices.Repeat([]float32{left}, 32)), dsp.Block(slices.Repeat([]float32{right}, 32))}
	}
	other := constant(100, 200)
	for _, c := range []struct {
		name        string
		controls    map[int]float32
		left, right float64
	}{
		{"as chosen", nil, 1, 2},
		{"device added", map[int]float32{audioInputDevice + 2: 0}, 11, 22},
		{"other scene at −20 dB", map[int]float32{audioInputScene + 2: -20}, 11, 22},
		{"left channel", map[int]float32{audioInputSlot: -1}, 1, 0},
		{"panned half right", map[int]float32{audioInputSlot + 1: 0.5}, 0.5, 2.5},
		{"right channel, panned left", map[int]float32{audioInputSlot: 1, audioInputSlot + 1: -1}, 2, 0},
		{"mono", map[int]float32{audioInputWidth: 0}, 1.5, 1.5},
		{"half mixed", map[int]float32{audioInputDevice + 2: 0, audioInputMix: 0.5}, 6, 12},
	} {
		r, own := newRig(AudioInput), constant(1, 2)
		r.Context.Input, r.OtherScene = constant(10, 20), &other
		for place, x := range c.controls {
			r.set(place, x)
		}
		left, right := r.run(own[0][:], own[1][:])
		measure.Expect(t, c.name+": left", float64(left[0]), c.left, 0.005) // sources at −96 dB are not quite off
		measure.Expect(t, c.name+": right", float64(right[31]), c.right, 0.005)
	}
}

func TestModelsResetToTheirStart(t *testing.T) {
	x := whiteNoise(1, 0.5, 0.25)
	for _, kind := range []Type{Exciter, Chow, Neuron, Tape, Bonsai, Treemonster, Ensemble, SpringReverb, FloatyDelay, AudioInput, Convolution, Nimbus} {
		r := newRig(kind)
		r.impulse = &Impulse{RateHz: testRate, Left: whiteNoise(2, 0.1, 0.2)}
		for place, spec := range r.unit.Controls {
			if spec.Kind == param.Float {
				r.set(place, spec.AtPosition(r.Stored[place], 0.1+0.03*float32(place)).V)
			}
		}
		first := r.mono(x)
		r.effect.Reset()
		r.Context = dsp.NewContext(testRate, 1)
		if !slices.Equal(first, r.mono(x)) {
			t.Errorf("%s sounds different after Reset", r.unit.Name)
		}
	}
}
