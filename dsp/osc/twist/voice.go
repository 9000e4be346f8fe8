// Package twist is the Twist oscillator: sixteen synthesis engines and a low-pass gate, after the
// algorithms of Émilie Gillet's Plaits (Mutable Instruments; docs/credits.md has the licence).
//
// The engines always run at 48 kHz, and frequencies are in cycles per sample at that rate. In the
// equations H, T and M are the controls Harmonics, Timbre and Morph (0…1), f is the note's
// frequency, ν(x) the frequency of note x, and U a uniform random number in 0…1.
package twist

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// The engines, as patches number them.
const (
	Waveforms = iota
	Waveshaper
	FM
	Formant
	Harmonic
	Wavetable
	Chords
	Speech
	Cloud
	Noise
	Particles
	String
	Modal
	Kick
	Snare
	HiHat
	EngineCount
)

// engine is a way of making sound.
type engine interface {
	// start forgets the note before.
	start()
	// render writes the span's main output, and its aux output if that is wanted.
	render(s *span)
}

// levels holds the output stages of each engine's main and aux signal.
var levels = [EngineCount][2]level{
	Waveforms:  {{gain: 0.8}, {gain: 0.8}},
	Waveshaper: {{gain: 0.7}, {gain: 0.6}},
	FM:         {{gain: 0.6}, {gain: 0.6}},
	Formant:    {{gain: 0.7}, {gain: 0.6}},
	Harmonic:   {{gain: 0.8}, {gain: 0.8}},
	Wavetable:  {{gain: 0.6}, {gain: 0.6}},
	Chords:     {{gain: 0.8}, {gain: 0.8}},
	Speech:     {{gain: 0.7, limited: true}, {gain: 0.8}},
	Cloud:      {{gain: 3, limited: true}, {gain: 1}},
	Noise:      {{gain: 1, limited: true}, {gain: 1, limited: true}},
	Particles:  {{gain: 2, limited: true}, {gain: 1}},
	String:     {{gain: 1, limited: true}, {gain: 0.8}},
	Modal:      {{gain: 1, limited: true}, {gain: 0.8}},
	Kick:       {{gain: 0.8}, {gain: 0.8}},
	Snare:      {{gain: 0.8}, {gain: 0.8}},
	HiHat:      {{gain: 0.8}, {gain: 0.8}},
}

// Controls is what a Voice reads in a block.
type Controls struct {
	Engine int
	Note   float32 // a fractional MIDI note in standard tuning
	// These are all within 0…1.
	Harmonics, Timbre, Morph float32
	Mix                      float32 // the share of aux in the first channel
	Response, Decay          float32 // of the low-pass gate

	Spread  bool // write a second channel, with the opposite mix
	Gated   bool // the key strikes the engine and the low-pass gate; otherwise the engine drones
	KeyDown bool

	FM      *dsp.Block2x // the modulator, or nil
	FMDepth float32      // a gain
	Noise   *uint32      // the state of the generator that all voices share
}

// Voice plays one note. Only New allocates.
type Voice struct {
	engines [EngineCount]engine
	current int
	span    span
	fresh   bool // the engine has not rendered yet
	keyDown bool
	note    float32 // of the last span

	harmonics, timbre, morph, response, decay, mix lag

	peaks     [2]float32 // the limiters'
	gate      lowPassGate
	output    [2]resampler
	modulator resampler
}

// New returns a voice that renders at the given rate.
func New(rateHz float32) *Voice {
	tablesOnce.Do(fillTables)
	step := engineRate / float64(rateHz)
	room := int(step*dsp.BlockSize2x) + maxSpan
	return &Voice{
		engines: [EngineCount]engine{
			new(waveforms), new(waveshaper), new(twoOperators), new(formant), new(harmonic), new(wavetable),
			new(chords), new(speech), new(cloud), new(filteredNoise), new(particles), new(pluckedString),
			new(modal), new(kick), new(snare), new(hiHat),
		},
		output:    [2]resampler{newResampler(step, room), newResampler(step, room)},
		modulator: newResampler(1/step, 3*dsp.BlockSize2x+int(4/step)),
	}
}

// Warm implements dsp.Warmer. It takes in every engine, since any may be chosen while a note sounds.
func (v *Voice) Warm() {
	for _, e := range v.engines {
		dsp.Warm(e)
	}
	for _, r := range []resampler{v.output[0], v.output[1], v.modulator} {
		dsp.Touch(r.x)
	}
}

// Start begins a note and discards its first so many samples.
func (v *Voice) Start(c *Controls, skip int) {
	v.choose(c.Engine)
	v.keyDown, v.gate = false, lowPassGate{}
	v.harmonics, v.timbre, v.morph = lag(c.Harmonics), lag(c.Timbre), lag(c.Morph)
	v.response, v.decay, v.mix = lag(c.Response), lag(c.Decay), lag(c.Mix)
	v.output[0].reset(0)
	v.output[1].reset(0)
	v.restModulator()
	for ; skip > 0; skip -= dsp.BlockSize2x {
		count := min(skip, dsp.BlockSize2x)
		v.supply(c, count)
		v.output[0].advance(count)
		v.output[1].advance(count)
	}
}

// Process writes the next block to the first channel, and to the second under Spread.
func (v *Voice) Process(c *Controls, out *dsp.Stereo2x) {
	if c.Engine != v.current {
		v.choose(c.Engine)
	}
	if c.FM != nil {
		v.modulator.write(c.FM[:])
	} else if v.modulator.used {
		v.restModulator()
	}
	v.supply(c, dsp.BlockSize2x)
	v.output[0].read(out[0][:], dsp.BlockSize2x)
	if c.Spread {
		v.output[1].read(out[1][:], dsp.BlockSize2x)
	} else {
		v.output[1].advance(dsp.BlockSize2x)
	}
}

func (v *Voice) choose(engine int) {
	v.current, v.fresh, v.peaks = engine, true, [2]float32{0.5, 0.5}
	v.engines[engine].start()
}

// restModulator puts FM behind about a block of silence, so that it never runs out.
func (v *Voice) restModulator() {
	m := &v.modulator
	m.reset(math.Floor(dsp.BlockSize2x/m.step+1e-9) * m.step)
}

// supply renders what so many output samples need.
func (v *Voice) supply(c *Controls, count int) {
	s := &v.span
	s.noise, s.gated, s.tick = (*generator)(c.Noise), c.Gated, 4
	if c.Gated || c.FM != nil {
		s.tick = 1
	}
	keyDown := c.Gated && c.KeyDown
	for owed := (v.output[0].shortfall(count) + s.tick - 1) / s.tick * s.tick; owed > 0; {
		n := min(owed, maxSpan)
		s.struck, v.keyDown = keyDown && !v.keyDown, keyDown
		leaps := dsp.Abs(c.Note-v.note) > 0.5
		v.note = c.Note
		switch {
		case c.FM != nil:
			v.renderModulated(c, n)
		case v.fresh || s.struck || leaps: // ramps reach their first values within a tick
			n = s.tick
			fallthrough
		default:
			v.render(c, c.Note, n)
		}
		v.finish(c)
		owed -= n
	}
}

// renderModulated renders a span under FM. The modulator m adds 137·m·1.05·a·max(a − 0.05, 0.05)
// semitones, with a = (clamp(18·log₂ depth, −143.5, 71.7) + 143.5)/215.2.
func (v *Voice) renderModulated(c *Controls, n int) {
	a := (dsp.Clamp(18*float32(math.Log2(float64(c.FMDepth))), -143.5, 71.7) + 143.5) / 215.2
	depth := 137 * 1.05 * a * fastMax(a-0.05, 0.05)
	var m buffer
	v.modulator.read(m[:], n)
	s := &v.span
	if v.current == Waveforms && !v.fresh { // only its waves follow the note, and they can bend
		inverse := 1 / frequency(playable(c.Note))
		for i, x := range m[:n] {
			s.bend[i] = frequency(playable(c.Note+depth*x)) * inverse
		}
		s.bent = true
		v.render(c, c.Note, n)
		s.bent = false
		return
	}
	// The other engines have laws that follow the note, so they go sample by sample.
	var main, aux buffer
	for i := range n {
		v.render(c, c.Note+depth*m[i], 1)
		main[i], aux[i], s.struck = s.main[0], s.aux[0], false
	}
	s.main, s.aux = main, aux
	s.resize(n)
	s.setNote(c.Note) // for the gate's attack
}

// render runs the engine for n samples.
func (v *Voice) render(c *Controls, note float32, n int) {
	s := &v.span
	s.resize(n)
	s.setNote(note)
	s.harmonics, s.timbre, s.morph = v.harmonics.follow(c.Harmonics, s.lagShare), v.timbre.follow(c.Timbre, s.lagShare), v.morph.follow(c.Morph, s.lagShare)
	s.wantsAux = c.Spread || c.Mix != 0 || v.mix != 0
	s.enveloped, v.fresh = v.current >= String, false
	if s.struck {
		v.gate.rising = true
	}
	// From Speech on, engines have envelopes of their own or draw from the shared noise.
	if s.gated && v.gate.closed() && v.current < Speech {
		s.main, s.aux = buffer{}, buffer{}
		return
	}
	v.engines[v.current].render(s)
}

// finish takes the span through the output stage to the resamplers.
func (v *Voice) finish(c *Controls) {
	s := &v.span
	mainGain := levels[v.current][0].limit(s.main[:s.n], &v.peaks[0])
	auxGain := float32(0)
	if s.wantsAux {
		auxGain = levels[v.current][1].limit(s.aux[:s.n], &v.peaks[1])
	} else {
		s.aux = buffer{}
	}
	response, decay := v.response.follow(c.Response, s.lagShare), v.decay.follow(c.Decay, s.lagShare)
	if s.gated && !s.enveloped {
		v.gate.process(s, response, decay)
	}
	mix := segment{from: float32(v.mix)}
	if mix.from != c.Mix { // it is smoothed at the output rate
		mix.step = (v.mix.follow(c.Mix, share(lagSpeed, int(float64(s.n)/v.output[0].step)+1)) - mix.from) * s.perSample
	}
	first, second := v.output[0].reserve(s.n), v.output[1].reserve(s.n)
	main, aux := s.main.lanes(), s.aux.lanes()
	for i := range s.vectors {
		a, b, x := toSixteenBits(main[i], mainGain), toSixteenBits(aux[i], auxGain), mix.at(i)
		first[i], second[i] = vec.Lerp(a, b, x), vec.Lerp(b, a, x)
	}
	vec.Done()
}
