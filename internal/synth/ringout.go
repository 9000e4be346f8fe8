package synth

import (
	"slices"

	"github.com/surgego/surgego/internal/dsp"
	"github.com/surgego/surgego/internal/synth/midimap"
	"github.com/surgego/surgego/internal/synth/scene"
)

const (
	// maxRinging is how many earlier patches may ring out. Each costs as much as playing it.
	maxRinging = 2
	// maxLayers leaves room for the present patch, and for one that is being cut.
	maxLayers = maxRinging + 2

	cutSeconds = 0.013
	// A patch that would never end, such as a delay at full feedback, is faded after its last
	// key and pedal are up.
	longestTailSeconds = 20
	tailFadeSeconds    = 4
	// longestEchoSeconds is longer than any delay line could hide a sound.
	longestEchoSeconds = 11
	// inputFadeSeconds is how soon the audio input leaves a patch once none of its notes is held.
	inputFadeSeconds = 0.03
)

// ending is the state of a layer that another has followed.
type ending struct {
	releasedSeconds float32 // since a note was last held
	cut             bool
	depth           float32 // of the fade: 0 at full level, 1 at silence
}

// load makes next the present layer. The ones before ring out, or with cut are faded at once.
func (s *Synth) load(next *layer, cut bool) {
	for t := range midimap.Targets { // a move of the old patch must not be taken for one of the new
		s.mapped.edited(t)
	}
	old := s.layer
	old.refresh()
	comb := next.shared.LegacyComb
	*next.shared.Context = *old.shared.Context
	next.shared.LegacyComb = comb
	old.shared.Rand = dsp.NewRand(old.shared.Rand.Uint64()) // or both would play the same noise
	for n, scene := range next.scenes {
		scene.TakeOver(old.scenes[n])
	}

	s.dropLayers(func(l *layer) bool { return !s.started || l.over() })
	if len(s.layers) == maxLayers { // patches have come faster than they fade
		fading := s.layers[slices.IndexFunc(s.layers, func(l *layer) bool { return l.ending.cut })]
		s.dropLayers(func(l *layer) bool { return l == fading })
	}
	if cut {
		s.forgetKeys()
		s.cutTo(0)
	} else {
		s.cutTo(maxRinging)
	}
	s.layer, s.layers = next, slices.Insert(s.layers, 0, next)
	s.applyTuning()
}

// cutTo leaves so many layers ringing: those whose notes are held, and then the latest.
func (s *Synth) cutTo(count int) {
	for _, held := range [...]bool{true, false} {
		for _, l := range s.layers {
			if !l.ending.cut && l.held() == held {
				l.ending.cut = count <= 0
				count--
			}
		}
	}
}

func (s *Synth) dropLayers(unwanted func(*layer) bool) {
	s.layers = slices.DeleteFunc(s.layers, func(l *layer) bool {
		drop := unwanted(l)
		if drop {
			l.scenes[0].Stop()
			l.scenes[1].Stop()
		}
		return drop
	})
}

func (l *layer) held() bool { return l.scenes[0].Held() || l.scenes[1].Held() }

func (l *layer) over() bool {
	return l.ending.depth >= 1 || l.voices() == 0 && l.silentSeconds >= longestEchoSeconds
}

// addTails adds a block of each patch that is ringing out.
func (s *Synth) addTails(out *dsp.Stereo) {
	for _, l := range s.layers[1:] {
		input, output := l.age()
		l.hear(s.shared.Context, input)
		l.render(&s.tail)
		scene.Clip(l.program.clip, s.tail[0][:], s.tail[1][:])
		output.AddStereo(out, &s.tail)
	}
	s.dropLayers(func(l *layer) bool { return l != s.layer && l.over() })
}

// age advances the ending by a block, and returns the gains of the audio input and of the output.
// The latter is (1 − depth)².
func (l *layer) age() (input, output dsp.Ramp) {
	e, seconds := &l.ending, dsp.BlockSize/l.shared.RateHz
	gains := func() (input, output float32) {
		return dsp.Clamp(1-e.releasedSeconds/inputFadeSeconds, 0, 1), (1 - e.depth) * (1 - e.depth)
	}
	input.From, output.From = gains()
	if !l.held() {
		e.releasedSeconds += seconds
	}
	if e.cut {
		e.depth = min(e.depth+seconds/cutSeconds, 1)
	} else if e.releasedSeconds > longestTailSeconds-tailFadeSeconds {
		e.depth = min(e.depth+seconds/tailFadeSeconds, 1)
	}
	input.To, output.To = gains()
	return input, output
}

// hear gives the layer the audio input that another has, with a gain.
func (l *layer) hear(from *dsp.Context, gain dsp.Ramp) {
	ctx := l.shared.Context
	ctx.Input, ctx.Input2x = from.Input, from.Input2x
	for side := range ctx.Input {
		gain.Scale(ctx.Input[side][:])
		gain.Scale(ctx.Input2x[side][:])
	}
}
