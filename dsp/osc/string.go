package osc

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	stringExciter = iota
	stringLevel
	stringDecay1
	stringDecay2
	stringDetune
	stringBalance
	stringStiffness
)

// The oversampling bits of Exciter Level's variant.
const (
	stringAt1x = 2
	stringAt2x = 4
)

// oneOfBits declares alternatives that have a bit each, from the first one up.
func oneOfBits(name string, first int, options ...string) param.DeformGroup {
	group := param.DeformGroup{Name: name}
	for i, option := range options {
		group.Mask |= int32(first << i)
		group.Options = append(group.Options, param.Choice{Value: first << i, Name: option})
	}
	return group
}

var stringUnit = Unit{
	Type: String, Name: "String",
	Controls: []param.Spec{
		stringExciter: param.Menu("Exciter", 0, exciterChoices()),
		stringLevel: param.Percent("Exciter Level", 1).Deforming(stringAt1x|sincRead,
			oneOfBits("Oversampling", stringAt1x, "1x", "2x"),
			oneOfBits("Interpolation", holdRead, "Zero Order Hold", "Linear", "Sinc")),
		stringDecay1:  param.Percent("String 1 Decay", 0.95).Extending(2, -1),
		stringDecay2:  param.Percent("String 2 Decay", 0.95).Extending(2, -1),
		stringDetune:  detuneControl("String 2 Detune", -1, 0).Centered().Starting(0.1),
		stringBalance: param.Balance("String Balance", "String 1", "Strings 1+2", "String 2"),
		stringStiffness: param.SignedPercent("Stiffness", 0).Deforming(staticStiffness,
			oneOfBits("Stiffness Filter", staticStiffness, "Static", "Keytracked", "Keytracked and Pitch Compensated")),
	},
	New: func(float32) Oscillator {
		return &stringPair{sinc: dsp.NarrowSinc(), lines: new([2]stringLine)}
	},
}

// stringPair is two delay lines, each fed back through a clipper and a filter:
//
//	x = delayed·level (a burst) or delayed + level·exciter,   line ← gain·filter(clamp(x + audio, ±1))
//
// A loop is computed in runs as long as its delay allows.
type stringPair struct {
	sinc  *dsp.SincTable
	lines *[2]stringLine
	now   int // the position of the next block in the lines
	stale int // if not 0, the positions from now up to this one still hold an earlier note
	early earlyCycles

	delay, gain           [2]sampleLag
	level, balance, depth sampleLag
	drift                 drift
	exciter               exciter
	filter                stiffness
	halfBand              dsp.HalfBand
	character             characterFilter
	sums                  [2]float32 // of each exciter since the block began, for sumExciter

	// One block of the loops. The sound is read·keep + excited.
	keep                                      paddedBlock
	delays, gains, excited, audio, heard, fed [2]paddedBlock
}

// stringOversampling returns the factor at which the loops run.
func stringOversampling(in *Input) int {
	if in.Deform(stringLevel)&stringAt1x != 0 {
		return 1
	}
	return 2
}

// nominalOversampling returns the factor for which the pluck and the filter are made. It is the
// loops' own, except in the patches that have neither bit, or both.
func nominalOversampling(in *Input) int {
	if in.Deform(stringLevel)&stringAt2x != 0 {
		return 2
	}
	return 1
}

// stringPeriods returns the samples in a cycle of each string, with the first one drifting.
func stringPeriods(in *Input, pitch, drift float32) (periods [2]float32) {
	playable := func(note float32) float32 { return dsp.Clamp(note, -256, topPitch) }
	hz, detune := [2]float32{in.CycleHz(playable(pitch + drift))}, in.Scaled(stringDetune, 12)
	if in.Absolute(stringDetune) {
		hz[1] = dsp.Clamp(in.NoteHz(playable(pitch))+hzPerDetune*detune, 10, 1e6)
	} else {
		hz[1] = in.CycleHz(playable(pitch + detune))
	}
	for s := range periods {
		periods[s] = in.sampleRate() / hz[s]
	}
	return periods
}

// longestDelay leaves the kernel room in the line.
const longestDelay = lineLength - 100

func (o *stringPair) Warm() { dsp.Warm(o.lines) }

// Start fills the lines with ten cycles of the exciter.
func (o *stringPair) Start(in *Input) {
	*o = stringPair{sinc: o.sinc, lines: o.lines, drift: startDrift(in, in.RandomDrift), character: newCharacterFilter(in)}
	mode, oversampling := in.Int(stringExciter), nominalOversampling(in)
	kind, level := mode%exciterKinds, float32(1)
	if mode >= exciterKinds {
		level = constantLevel(in)
	}
	o.exciter.start(in, kind)
	o.filter.tune(in, oversampling)
	count := 0
	for s, period := range stringPeriods(in, in.Pitch, 0) {
		period = dsp.Clamp(period, 1, longestDelay)
		o.delay[s].setTarget(period)
		o.exciter.steps[s] = toPhase(1 / (float64(period) * float64(oversampling)))
		if mode != audioExciter {
			count = max(count, int(10*float64(period)*float64(oversampling)))
		}
	}
	o.pluck(in, kind, level, count, oversampling)
}

// Reuse plucks the strings again.
func (o *stringPair) Reuse(in *Input) { o.Start(in) }

func constantLevel(in *Input) float32 {
	level := dsp.Clamp(in.V[stringLevel], 0, 1)
	return level * signedCube(level)
}

// loopGain returns what a string keeps in a cycle. An extended decay below its middle inverts.
func loopGain(in *Input, control int) float32 {
	x, sign := dsp.Clamp(in.V[control], 0, 1), float32(1)
	if in.Extended(control) {
		x = 2*x - 1
		if x < 0 {
			x, sign = -x, -1
		}
	}
	if x < 0.2 {
		return sign * (0.85 + 0.5*x)
	}
	return sign * (0.9375 + 0.0625*x)
}

func (o *stringPair) Process(in *Input, out *dsp.Stereo2x) {
	o.sums = [2]float32{}
	oversampling := stringOversampling(in)
	o.readControls(in, oversampling)
	if oversampling == 1 {
		o.runPart(in, &out[0], 0, 1)
	} else {
		var fast [2 * blockSize]float32
		o.runPart(in, (*dsp.Block2x)(fast[:]), 0, 2)
		o.runPart(in, (*dsp.Block2x)(fast[blockSize:]), 1, 2)
		vec.Done()
		o.halfBand.Down(dsp.Steep6, out[0][:], out[1][:], fast[:], fast[:])
	}
	o.character.process(out[:1])
	finishMono(in, out)
}

func (o *stringPair) readControls(in *Input, oversampling int) {
	for s, period := range stringPeriods(in, in.Pitch+filterDelaySemitones(in), o.drift.step(in)) {
		period = dsp.Clamp(period, 1, 1e9)
		o.exciter.steps[s] = toPhase(1 / (float64(period) * float64(oversampling)))
		o.delay[s].setTarget(dsp.Clamp(period, [2]float32{7, 1}[s], longestDelay))
		o.gain[s].setTarget(loopGain(in, stringDecay1+s))
	}
	switch level := dsp.Clamp(in.V[stringLevel], 0, 1); {
	case in.Int(stringExciter) >= exciterKinds:
		o.level.setTarget(constantLevel(in))
	case level < 0.1:
		o.level.setTarget(5.6234 * level)
	default:
		o.level.setTarget(dsp.Sqrt(dsp.Sqrt(level)))
	}
	o.balance.setTarget(0.5 + 0.5*dsp.Clamp(in.V[stringBalance], -1, 1))
	o.filter.tune(in, nominalOversampling(in))
}

// runPart runs the loops for 64 samples, which are one part of an oversampled block.
func (o *stringPair) runPart(in *Input, out *dsp.Block2x, part, oversampling int) {
	o.excite(in, part, oversampling)
	steady, shortest, longest := o.setDelays(in, oversampling)
	if o.stale > 0 {
		o.clearStale(in, longest)
	}
	o.gain[0].next(o.gains[0].block(), &usualLag)
	o.gain[1].next(o.gains[1].block(), &usualLag)
	o.filter.amount.skip(&usualLag)
	length := min(max(int(shortest)-sincLead, 1), blockSize)
	if length > 16 {
		length -= length % 16 // whole vectors
	}
	for n := 0; n < blockSize; n += length {
		o.runLoops(in, n, min(n+length, blockSize), steady)
	}
	o.now = (o.now + blockSize) % lineLength

	o.balance.next(out, &usualLag)
	y, first, second := vectors(out), vectors(o.heard[0].block()), vectors(o.heard[1].block())
	for i := range y {
		x := vec.Lerp(first[i], second[i], y[i])
		y[i] = vec.Mul(x, vec.MulAdd(vec.Mul(x, x), vec.Splat(-0.5), vec.Splat(1.5)))
	}
}

// excite writes keep, excited and audio.
func (o *stringPair) excite(in *Input, part, oversampling int) {
	mode, level := in.Int(stringExciter), o.keep.block()
	o.level.next(level, &usualLag)
	constant := mode >= exciterKinds && mode < audioExciter
	if constant {
		o.exciter.next(in, mode-exciterKinds, o.excited[0].block(), o.excited[1].block())
	}
	for s := range o.excited {
		if constant {
			multiply(o.excited[s].block(), level)
		} else {
			fill(o.excited[s].block(), 0)
		}
		fill(o.audio[s].block(), 0)
		if mode == audioExciter {
			for n, gain := range level {
				o.audio[s][n] = gain * in.Input2x[s][(part*blockSize+n)>>(oversampling-1)]
			}
		}
	}
	if mode >= exciterKinds {
		fill(level, 1)
	}
}

// setDelays writes delays, and reports whether they stand still and how short and long they get.
// Oversampled, both parts take the whole block of the FM input, much as Surge's do.
func (o *stringPair) setDelays(in *Input, oversampling int) (steady bool, shortest, longest float32) {
	var stretch dsp.Block2x
	modulated := o.depth.scaleFM(in, 3*in.FMDepth/16, &stretch)
	steady, shortest = !modulated && o.delay[0].gap == 0 && o.delay[1].gap == 0, lineLength
	if modulated {
		y := vectors(&stretch)
		for i, x := range y {
			y[i] = padeExp(vec.Clamp(x, vec.Splat(-6), vec.Splat(4)))
		}
	}
	for s := range o.delays {
		delays := o.delays[s].block()
		o.delay[s].next(delays, &usualLag)
		scale(delays, delays, float32(oversampling))
		candidates := []float32{delays[0], delays[blockSize-1]} // a lag has its extremes at the ends
		if modulated {
			multiply(delays, &stretch)
			candidates = delays[:]
		}
		for _, delay := range candidates {
			shortest, longest = dsp.Clamp(delay, 0, shortest), dsp.Clamp(delay, longest, lineLength)
		}
	}
	return steady, shortest, longest
}

// padeExp returns N(x)/N(−x) ≈ e^x, with N(x) = 1680 + 840x + 180x² + 20x³ + x⁴.
func padeExp(x vec.F) vec.F {
	w := vec.Mul(x, x)
	even := vec.MulAdd(vec.Add(w, vec.Splat(180)), w, vec.Splat(1680))
	odd := vec.Mul(vec.MulAdd(w, vec.Splat(20), vec.Splat(840)), x)
	return vec.Div(vec.Add(even, odd), vec.Sub(even, odd))
}

// runLoops runs the samples from…to of both loops. None of them depends on another.
// Vectors may spill past to; the next run overwrites that.
func (o *stringPair) runLoops(in *Input, from, to int, steady bool) {
	reading, now := in.Deform(stringLevel)&(holdRead|linearRead|sincRead), o.now+from
	lo, hi := vec.Splat(-1), vec.Splat(1)
	for s := range o.lines {
		line, heard, delays := &o.lines[s], &o.heard[s], o.delays[s][from:to]
		switch {
		case reading == holdRead || reading == linearRead:
			line.readCoarse(heard[from:], delays, now, reading == linearRead)
		case reading != sincRead:
			o.sumExciter(s, from, to)
		case steady:
			line.readSteady(heard[from:], to-from, now, delays[0], o.sinc)
		default:
			line.readMoving(heard[from:], to-from, now, o.delays[s][from:], o.sinc)
		}
		for n := from; n < to; n += vec.Lanes {
			x := vec.MulAdd(vec.Load(heard[n:]), vec.Load(o.keep[n:]), vec.Load(o.excited[s][n:]))
			vec.Store(heard[n:], x)
			vec.Store(o.fed[s][n:], vec.Clamp(vec.Add(x, vec.Load(o.audio[s][n:])), lo, hi))
		}
	}
	o.filter.process(o.fed[0][from:to], o.fed[1][from:to])
	for s := range o.lines {
		fed := &o.fed[s]
		for n := from; n < to; n += vec.Lanes {
			vec.Store(fed[n:], vec.Mul(vec.Load(fed[n:]), vec.Load(o.gains[s][n:])))
		}
	}
	vec.Done() // the built-in copy may use SSE
	for s := range o.lines {
		o.lines[s].write(now, o.fed[s][from:to])
	}
}

// sumExciter takes the place of a read in the patches that name no interpolation, or several.
// Surge then never reads the line, and takes its own last sample again, from 0 in each block. So a
// burst is silent, and a constant exciter is summed: a buzz at the block's rate that real patches use.
func (o *stringPair) sumExciter(s, from, to int) {
	vec.Done()
	for n := from; n < to; n++ {
		o.heard[s][n] = o.sums[s]
		o.sums[s] += o.excited[s][n]
	}
}
