package osc

import (
	"math"
	"strings"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/osc/twist"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	twistEngine = iota
	twistHarmonics
	twistTimbre
	twistMorph
	twistMix
	twistResponse
	twistDecay
)

// twistPanel names an engine, its three controls and its second output.
type twistPanel struct {
	name     string
	controls [3]twistKnob
	aux      string
}

type twistKnob struct {
	name    string
	bipolar bool
}

var twistPanels = [twist.EngineCount]twistPanel{
	twist.Waveforms:  {"Waveforms", [3]twistKnob{{"Detune", true}, {"Square Shape", true}, {"Saw Shape", true}}, "Sync"},
	twist.Waveshaper: {"Waveshaper", [3]twistKnob{{"Waveshaper", true}, {"Fold", false}, {"Asymmetry", false}}, "Variation"},
	twist.FM:         {"2-Operator FM", [3]twistKnob{{"Ratio", false}, {"Amount", false}, {"Feedback", true}}, "Sub"},
	twist.Formant:    {"Formant/PD", [3]twistKnob{{"Ratio/Type", false}, {"Formant", false}, {"Shape", false}}, "PD"},
	twist.Harmonic:   {"Harmonic", [3]twistKnob{{"Bump", false}, {"Peak", false}, {"Shape", false}}, "Organ"},
	twist.Wavetable:  {"Wavetable", [3]twistKnob{{"Bank", true}, {"Morph X", false}, {"Morph Y", false}}, "Lo-Fi"},
	twist.Chords:     {"Chords", [3]twistKnob{{"Type", false}, {"Inversion", true}, {"Shape", true}}, "Root"},
	twist.Speech:     {"Vowels/Speech", [3]twistKnob{{"Speak", false}, {"Species", true}, {"Segment", false}}, "Raw"},
	twist.Cloud:      {"Granular Cloud", [3]twistKnob{{"Pitch Random", false}, {"Grain Density", false}, {"Grain Duration", false}}, "Sine"},
	twist.Noise:      {"Filtered Noise", [3]twistKnob{{"Type", false}, {"Clock Frequency", false}, {"Resonance", false}}, "Dual Peak"},
	twist.Particles:  {"Particle Noise", [3]twistKnob{{"Freq Random", false}, {"Density", false}, {"Filter Type", true}}, "Raw"},
	twist.String:     {"Inharmonic String", [3]twistKnob{{"Inharmonicity", false}, {"Brightness", false}, {"Decay Time", false}}, "Exciter"},
	twist.Modal:      {"Modal Resonator", [3]twistKnob{{"Material", false}, {"Brightness", false}, {"Decay Time", false}}, "Exciter"},
	twist.Kick:       {"Analog Kick", [3]twistKnob{{"Sharpness", false}, {"Brightness", false}, {"Decay Time", false}}, "Variation"},
	twist.Snare:      {"Analog Snare", [3]twistKnob{{"Tone<>Noise", true}, {"Model", false}, {"Decay Time", false}}, "Variation"},
	twist.HiHat:      {"Analog Hi-Hat", [3]twistKnob{{"Tone<>Noise", true}, {"Low Cut", false}, {"Decay Time", false}}, "Variation"},
}

// asUnipolar shows −1…1 as 0…100 %.
var asUnipolar = param.Linear{Scale: 50, Offset: 50, Unit: "%", Decimals: 2}

// chordDisplay adds the name of the chord to the percentage.
type chordDisplay struct{ param.Linear }

func (d chordDisplay) Format(v param.Value) string {
	return d.Linear.Format(v) + " (" + twist.ChordName(unipolar(v.V)) + ")"
}

func (d chordDisplay) Parse(text string, v param.Value) (float32, error) {
	percentage, _, _ := strings.Cut(text, "% (") // the chord's name follows from it
	return d.Linear.Parse(percentage, v)
}

func (k twistKnob) spec() param.Spec {
	if k.bipolar {
		return param.SignedPercent(k.name, 0)
	}
	return param.Number(k.name, -1, 1, 0, asUnipolar)
}

// twistVariants holds each engine's controls, with the aux mix plain and extended.
var twistVariants = func() (all [twist.EngineCount][2][]param.Spec) {
	var names []string
	for _, p := range twistPanels {
		names = append(names, p.name)
	}
	menu := param.List("Engine", 0, names...)
	for i, p := range twistPanels {
		for extended, mix := range [2]twistKnob{{p.aux + " Mix", false}, {"Main<>" + p.aux + " Pan", false}} {
			specs := []param.Spec{
				twistEngine:    menu,
				twistHarmonics: p.controls[0].spec(),
				twistTimbre:    p.controls[1].spec(),
				twistMorph:     p.controls[2].spec(),
				twistMix:       mix.spec().Starting(-1).Offering(param.Extend),
				twistResponse:  param.Percent("LPG Response", 0).Having(param.Deactivated),
				twistDecay:     param.Percent("LPG Decay", 0),
			}
			if i == twist.Chords {
				specs[twistHarmonics].Display = chordDisplay{asUnipolar}
			}
			all[i][extended] = specs
		}
	}
	return all
}()

var twistUnit = Unit{
	Type: Twist, Name: "Twist",
	Controls: twistVariants[twist.Waveforms][0],
	Adapt: func(stored []param.Value) []param.Spec {
		variants := &twistVariants[twistEngineOf(stored)]
		if stored[twistMix].Has(param.Extend) {
			return variants[1]
		}
		return variants[0]
	},
	New: func(rateHz float32) Oscillator { return &twistOscillator{voice: twist.New(2 * rateHz)} },
}

func twistEngineOf(stored []param.Value) int {
	return min(max(stored[twistEngine].Int(), 0), twist.EngineCount-1)
}

// unipolar turns −1…1 into 0…1.
func unipolar(x float32) float32 { return dsp.Clamp((x+1)/2, 0, 1) }

// twistOscillator gives a twist.Voice its controls, tuning, drift and character.
type twistOscillator struct {
	voice     *twist.Voice
	drift     drift
	character characterFilter
	keyDown   bool // in the last block
}

func (o *twistOscillator) Warm() { dsp.Warm(o.voice) }

func (o *twistOscillator) Start(in *Input) {
	o.keyDown = true
	o.restart(in)
}

// restart skips the first period, or up to two without Retrigger, which serves as a random phase.
// After a release the strike waits until that is over, so its attack is whole.
func (o *twistOscillator) restart(in *Input) {
	o.drift, o.character = startDrift(in, in.RandomDrift), newCharacterFilter(in)
	c := twistControls(in)
	c.KeyDown = o.keyDown
	skip := dsp.Clamp(float64(in.sampleRate())/float64(in.NoteHz(c.Note)), 1, float64(in.sampleRate())/2)
	for skip < 10 {
		skip *= 2
	}
	if !in.Retrigger {
		skip *= 1 + float64(in.Rand.Unipolar())
	}
	o.voice.Start(&c, int(math.Ceil(skip)))
}

// Reuse strikes the low-pass gate again. A drone runs on.
func (o *twistOscillator) Reuse(in *Input) {
	if in.Active(twistResponse) {
		o.restart(in)
	}
}

func (o *twistOscillator) Process(in *Input, out *dsp.Stereo2x) {
	c := twistControls(in)
	c.Note += o.drift.step(in)
	c.FM, c.FMDepth, o.keyDown = in.FM, in.FMDepth, in.Gate
	o.voice.Process(&c, out)
	if c.Spread {
		o.character.process(out[:])
		vec.Done()
		return
	}
	o.character.process(out[:1])
	finishMono(in, out)
}

func twistControls(in *Input) twist.Controls {
	c := twist.Controls{
		Engine:    twistEngineOf(in.Stored),
		Note:      in.Pitch,
		Harmonics: unipolar(in.V[twistHarmonics]),
		Timbre:    unipolar(in.V[twistTimbre]),
		Morph:     unipolar(in.V[twistMorph]),
		Mix:       unipolar(in.V[twistMix]),
		Response:  dsp.Clamp(in.V[twistResponse], 0, 1),
		Decay:     dsp.Clamp(in.V[twistDecay], 0, 1),
		Gated:     in.Active(twistResponse),
		KeyDown:   in.Gate,
		Noise:     &in.SharedNoise,
	}
	if in.Tuning != nil {
		c.Note = in.Tuning.Pitch(c.Note)
	}
	if in.TwistInTune {
		c.Note -= twist.SharpSemitones
	}
	c.Note = dsp.Clamp(c.Note, -24, 256)
	if in.Extended(twistMix) {
		c.Mix, c.Spread = 1-c.Mix, in.Stereo
	}
	return c
}
