package osc

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	modernSaw = iota
	modernPulse
	modernThird
	modernWidth
	modernSync
)

// ModernWaves is how many of Modern's first controls are the levels of its waves.
const ModernWaves = modernWidth

// The bits of the third wave's variant.
const (
	thirdWaveBits = 0xf
	thirdIsSub    = 1 << 10
	subSkipsSync  = 1 << 11
)

var thirdWaveNames = [...]string{triangleWave: "Triangle", squareWave: "Square", parabolicWave: "Sine"}

func modernControls(third string) []param.Spec {
	onOff := func(name string, bit int, off, on string) param.DeformGroup {
		return param.DeformGroup{Name: name, Mask: int32(bit), Options: []param.Choice{{Name: off}, {Value: bit, Name: on}}}
	}
	return []param.Spec{
		modernSaw:   param.SignedPercent("Sawtooth", 0).Starting(0.5).Offering(param.Deactivated),
		modernPulse: param.SignedPercent("Pulse", 0).Offering(param.Deactivated),
		modernThird: param.SignedPercent(third, 0).Offering(param.Deactivated).Deforming(0,
			param.DeformGroup{Name: "Waveform", Mask: thirdWaveBits, Options: param.Numbered(thirdWaveNames[:]...)},
			onOff("Sub-Oscillator", thirdIsSub, "Disabled", "Enabled"),
			onOff("Sub-Oscillator Sync", subSkipsSync, "Follows Hardsync", "Disable Hardsync")),
		modernWidth:  param.Percent("Width", 0.5),
		modernSync:   syncControl,
		unisonDetune: unisonDetuneControl.Starting(0.2),
		unisonVoices: unisonVoicesControl,
	}
}

// modernVariants holds the controls for each name of the third wave: plain, and as a sub-oscillator.
var modernVariants = func() (variants [len(thirdWaveNames)][2][]param.Spec) {
	for wave, name := range thirdWaveNames {
		variants[wave] = [2][]param.Spec{modernControls(name), modernControls(name + " Sub")}
	}
	return variants
}()

var modernUnit = Unit{
	Type: Modern, Name: "Modern",
	Controls: modernVariants[triangleWave][0],
	Adapt: func(stored []param.Value) []param.Spec {
		variant := int(stored[modernThird].Deform)
		return modernVariants[min(variant&thirdWaveBits, parabolicWave)][variant&thirdIsSub/thirdIsSub]
	},
	New: func(float32) Oscillator { return new(modern) },
}

// modern mixes a saw, a pulse and a third wave, all with rounded corners.
type modern struct {
	unison
	voices                          [maxUnison]modernVoice
	sub                             syncedPhase
	saw, pulse, third, width, depth sampleLag
	sync                            dsp.Lag
	character                       characterFilter
}

type modernVoice struct {
	syncedPhase
	last     float32 // the last output
	resumed  float32 // where the wave was heading
	restarts bool    // at the start of the next block
}

func (o *modern) Start(in *Input) {
	*o = modern{character: newCharacterFilter(in)}
	o.start(in, in.Int(unisonVoices))
	for v := range o.count {
		phase := float64(dsp.Clamp(in.NoteHz(in.Pitch)/in.sampleRate(), 0, 0.5)) + float64(in.StartPhase)
		phase -= math.Floor(phase)
		if !in.Retrigger {
			phase = float64(in.Rand.Unipolar())
		}
		o.voices[v].master, o.voices[v].phase = phase, phase
	}
}

// modernBlock holds a block's controls, sample by sample, and one voice's phases.
type modernBlock struct {
	corners
	saw, pulse, third, width, offsets dsp.Block2x
}

func (o *modern) Process(in *Input, out *dsp.Stereo2x) {
	if o.isDualMono(in) {
		processDualMono(o, in, out)
		return
	}
	o.stepDrifts(in)
	o.sync.Set(dsp.Clamp(in.V[modernSync], 0, 512))
	sync := o.sync.Value
	o.sync.Step(0.064)
	var masterRates, rates [maxUnison]float32
	o.rates(in, &masterRates, in.Pitch, spreadInHz(in), 1, in.RateHz)
	rates = masterRates
	if sync != 0 {
		o.rates(in, &rates, in.Pitch+sync, spreadInHz(in), 1, in.RateHz)
	}

	var b modernBlock
	hasSaw, hasPulse, hasThird := o.readGains(in, &b)
	o.depth.scaleFM(in, in.phaseDepth(), &b.offsets)
	variant := in.Deform(modernThird)
	wave, isSub := variant&thirdWaveBits, variant&thirdIsSub != 0

	silence(in, out)
	var y dsp.Block2x
	for v := range o.count {
		voice := &o.voices[v]
		restarts := voice.advance(&b.corners, masterRates[v], rates[v], false)
		b.centre(&b.offsets)
		fill(&y, 0)
		if hasSaw {
			b.addSaw(&y, &b.saw, &noShift)
		}
		if hasPulse {
			b.addSaw(&y, &b.pulse, &b.width)
		}
		if hasThird && !isSub {
			b.addSymmetric(&y, &b.third, wave)
		}
		if o.sync.Value <= 1e-4 {
			restarts = 0
		}
		voice.smoothRestarts(&y, &b.rates, restarts)
		o.mix(in, out, v, &y)
	}
	if isSub {
		o.addSub(in, out, &b, sync)
	}
	o.character.process(out[:in.channels()])
	vec.Done()
}

var noShift dsp.Block2x

// readGains smooths the controls and reports which waves sound. The pulse is a shifted saw less
// the plain one.
func (o *modern) readGains(in *Input, b *modernBlock) (saw, pulse, third bool) {
	level := func(g *sampleLag, control int, dst *dsp.Block2x) bool {
		var gain float32
		if in.Active(control) {
			gain = 0.5 * dsp.Clamp(in.V[control], -2, 2)
		}
		g.setTarget(gain)
		sounds := !g.isZero()
		g.next(dst, &usualLag)
		return sounds
	}
	saw, pulse, third = level(&o.saw, modernSaw, &b.saw), level(&o.pulse, modernPulse, &b.pulse), level(&o.third, modernThird, &b.third)
	addScaled(&b.saw, &b.pulse, -1)
	o.width.setTarget(dsp.Clamp(1-in.V[modernWidth], 0.01, 0.99))
	o.width.next(&b.width, &slowLag)
	return saw || pulse, pulse, third
}

// addSub plays the third wave once, an octave down and in the centre.
func (o *modern) addSub(in *Input, out *dsp.Stereo2x, b *modernBlock, sync float32) {
	variant := in.Deform(modernThird)
	if variant&subSkipsSync != 0 {
		sync = 0
	}
	rate := func(shift float32) float32 {
		return dsp.Clamp(in.NoteHz(in.Pitch+o.drifts[0]+shift)/2, 0.5, in.RateHz) / in.sampleRate()
	}
	o.sub.advance(&b.corners, rate(0), rate(sync), true)
	b.centre(&b.offsets)
	for c := range in.channels() {
		b.addSymmetric(&out[c], &b.third, variant&thirdWaveBits)
	}
}

// smoothRestarts replaces the sample after each restart with its mean with where the wave was heading.
// Bit n of restarts is set for a restart after sample n.
func (voice *modernVoice) smoothRestarts(y, rates *dsp.Block2x, restarts uint64) {
	if restarts == 0 && !voice.restarts {
		voice.last = y[blockSize-1]
		return
	}
	for n := range y {
		if voice.restarts {
			y[n] = (y[n] + voice.resumed) / 2
		}
		voice.restarts = restarts>>n&1 != 0
		if voice.restarts {
			voice.resumed = dsp.Lerp(y[n], voice.last, rates[n])
		}
		voice.last = y[n]
	}
}

// syncedPhase is an audible phase and the master that restarts it, in turns.
type syncedPhase struct {
	master, phase    float64
	masterRate, rate sampleLag
	armed            bool // the master's next wrap restarts the phase
}

// blockTurns returns the sum of a rate over the next block.
func blockTurns(rate *sampleLag) float64 {
	return blockSize*float64(rate.target) + float64(rate.gap*usualLag.total[blockSize])
}

// advance writes a block's phases and rates. Every second wrap of the master restarts the phase, or
// each with everyWrap. Bit n of the result is set for a restart after sample n.
func (p *syncedPhase) advance(c *corners, masterRate, rate float32, everyWrap bool) (restarts uint64) {
	p.masterRate.setTarget(masterRate)
	p.rate.setTarget(rate)
	p.armed = p.armed || everyWrap
	end := p.master + blockTurns(&p.masterRate)
	wraps := int(end)
	if inStep := p.masterRate == p.rate && p.master == p.phase; !inStep && (wraps > 1 || wraps == 1 && p.armed) {
		return p.advanceBySample(c, everyWrap)
	}
	phases, total := vectors(&c.phases), (*blockVectors)(vec.Vectors(usualLag.total[:]))
	n, start := vec.Iota(), vec.Splat(float32(p.phase))
	target, gap, stride := vec.Splat(p.rate.target), vec.Splat(p.rate.gap), vec.Splat(vec.Lanes)
	for i := range phases {
		phases[i], n = vec.MulAdd(n, target, vec.MulAdd(total[i], gap, start)), vec.Add(n, stride)
	}
	p.phase += blockTurns(&p.rate)
	p.master, p.phase = end-float64(wraps), p.phase-float64(int(p.phase))
	p.armed = p.armed != (wraps%2 == 1)
	p.masterRate.skip(&usualLag)
	p.rate.next(&c.rates, &usualLag)
	return 0
}

// advanceBySample is advance for a block with a restart in it.
func (p *syncedPhase) advanceBySample(c *corners, everyWrap bool) (restarts uint64) {
	var masterRates dsp.Block2x
	p.masterRate.next(&masterRates, &usualLag)
	p.rate.next(&c.rates, &usualLag)
	vec.Done()
	master, phase := p.master, p.phase
	for n := range c.phases {
		c.phases[n] = float32(phase)
		master, phase = master+float64(masterRates[n]), phase+float64(c.rates[n])
		if master < 1 {
			continue
		}
		master--
		if p.armed {
			phase = master * (float64(c.rates[n]) / float64(masterRates[n]))
			restarts |= 1 << n
		}
		p.armed = everyWrap || !p.armed
	}
	p.master, p.phase = master, phase-math.Floor(phase)
	return restarts
}
