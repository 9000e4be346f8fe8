package twist

import "github.com/surgego/surgego/dsp"

// talkingChip speaks like the toys of the 1970s: a chirp in every cycle, or noise, through an all-pole
// filter at 8 kHz·2^(3(T − ½)), with each sample held until the next.
type talkingChip struct {
	tract   tract
	setting frame
	left    []frame // what a strike has still to say
	wait    int     // the samples until the next of those

	clock, phase float32
	age          float32    // the chip's samples since the cycle began
	held, last   [2]float32 // main and aux
}

// tract is four resonators in series: three formants and a fixed one.
type tract struct {
	pull, drag [4]float32
	y1, y2     [4]float32
}

// tune gives the formants bandwidths of 50 Hz + 5 %.
func (t *tract) tune(formants [3]float32) {
	for i, hz := range [...]float32{formants[0], formants[1], formants[2], 3400} {
		radius := 1 - 3.14*(50+0.05*hz)/chipRate
		t.pull[i], t.drag[i] = 2*radius*sine(0.25+hz/chipRate), radius*radius
	}
}

func (t *tract) next(x float32) float32 {
	for i := range t.y1 {
		x += t.pull[i]*t.y1[i] - t.drag[i]*t.y2[i]
		t.y1[i], t.y2[i] = x, t.y1[i]
	}
	return x
}

// chirp is the glottal pulse: a sine that falls from 1.3 kHz and dies within 20 samples, with a click at its start.
func chirp(age float32) float32 {
	if age >= 20 {
		return 0
	}
	return square(1-age/20)*sine(age*(0.16-0.004*age))/2 + fastMax(1-dsp.Abs(age-1), 0)
}

// pick moves the chip's setting on by a span. Bank 0 is the vowels.
func (c *talkingChip) pick(s *span, bank int) {
	frames := vowelFrames
	if bank > 0 {
		frames = scripts[bank-1].held
	}
	if s.struck {
		c.left, c.wait = consonantFrames[consonantFor(s, len(consonantFrames)):][:1], 0
		if bank > 0 {
			starts := scripts[bank-1].starts
			word := min(int(s.morph*float32(len(starts)-1)), len(starts)-2)
			c.left = scripts[bank-1].frames[starts[word]:starts[word+1]]
		}
	}
	setting := c.setting
	c.wait = max(c.wait-s.n, 0)
	switch {
	case c.wait > 0:
	case len(c.left) > 0: // giants speak slowly, and mice fast
		stretch := interval(-45 * (s.timbre - dsp.Clamp(s.timbre, 0.4, 0.6)))
		setting, c.left, c.wait = c.left[0], c.left[1:], int(stretch*engineRate/framesPerSecond)
	case s.enveloped:
		setting.voice, setting.noise = 0, 0
	default:
		x := s.morph * (float32(len(frames)) - 1.001)
		setting = frames[int(x)].towards(frames[int(x)+1], wrap(x))
	}
	if setting != c.setting {
		c.setting = setting
		c.tract.tune(setting.hz)
	}
}

func (c *talkingChip) render(s *span, bank int) {
	c.pick(s, bank)
	rate := interval(36*(s.timbre-0.5)) * chipRate / engineRate
	step := fastMin(s.f/rate, 0.5)
	clock, main, aux := c.clock, c.last[0], c.last[1]
	for i := range s.n {
		s.main[i], s.aux[i], main, aux = main, aux, c.held[0], c.held[1]
		clock += rate
		if clock < 1 {
			continue
		}
		clock--
		voice, source := c.next(s, step)
		before, after := splitStep(1, clock/rate)
		s.main[i] += before * (voice - main)
		s.aux[i] += before * (source - aux)
		main, aux, c.held = voice+after*(voice-main), source+after*(source-aux), [2]float32{voice, source}
	}
	c.clock, c.last = clock, [2]float32{main, aux}
}

// next returns one of the chip's own samples, and its source.
func (c *talkingChip) next(s *span, step float32) (voice, source float32) {
	c.phase, c.age = c.phase+step, c.age+1
	if c.phase >= 1 {
		c.phase--
		c.age = c.phase / step
	}
	noise := c.setting.noise
	if s.noise.next() < 0.5 {
		noise = -noise
	}
	source = c.setting.voice*chirp(c.age) + noise
	return dsp.Clamp(c.tract.next(source), -2, 2), source
}
