package synth

import (
	"cmp"
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/synth/grid"
	"github.com/surgego/surgego/patch/midimap"
)

const (
	// maxHeldPatches is how many earlier patches may keep held notes. Each costs as much as playing it.
	maxHeldPatches = 2
	// maxLoadedPatches leaves room for the present patch, one that is yielding and one that is being cut.
	maxLoadedPatches = maxHeldPatches + 3

	cutSeconds = 0.013
	// yieldSeconds is the fade of a patch that has to make way for later ones.
	yieldSeconds = 0.4
	// A patch that would never end, such as a delay at full feedback, is faded after its last
	// key and pedal are up.
	longestTailSeconds = 20
	tailFadeSeconds    = 4
	// inputFadeSeconds is how soon the audio input leaves a patch once none of its notes is held.
	inputFadeSeconds = 0.03
)

// ending is the state of a patch that is ringing out.
type ending struct {
	releasedSeconds float32 // since a note was last held
	fadeSeconds     float32 // 0 while it may ring
	depth           float32 // of the fade: 0 at full level, 1 at silence
}

// progress orders endings: any fade is further on than none.
func (e *ending) progress() float32 {
	if e.fadeSeconds == 0 {
		return -1
	}
	return e.depth
}

// load makes next the current patch. The ones before ring out, or with cut are faded at once.
func (s *Synth) load(next *loadedPatch, cut bool) {
	for t := range midimap.Targets { // a move of the old patch must not be taken for one of the new
		s.mapped.edited(t)
	}
	old := s.current
	old.refresh()
	*next.shared.Context = *old.shared.Context
	next.shared.LegacyComb, next.shared.TwistInTune = next.prepared.legacyComb, next.prepared.twistInTune
	old.shared.Rand = dsp.NewRand(old.shared.Rand.Uint64()) // or both would play the same noise
	for n, scene := range next.scenes {
		scene.TakeOver(old.scenes[n])
	}

	s.dropPatches(func(l *loadedPatch) bool { return !s.started || l.over() })
	if len(s.loaded) == maxLoadedPatches { // patches have come faster than they fade
		faintest := slices.MaxFunc(s.loaded, func(a, b *loadedPatch) int { return cmp.Compare(a.ending.progress(), b.ending.progress()) })
		s.dropPatches(func(l *loadedPatch) bool { return l == faintest })
	}
	if cut {
		s.forgetKeys()
	}
	s.makeWay(cut)
	s.current, s.loaded = next, slices.Insert(s.loaded, 0, next)
	s.applyTuning()
}

// makeWay decides which patches ring on beside a new one: the latest whose notes are held, or if
// there is none, the latest. Those that are fading already are hurried.
func (s *Synth) makeWay(cut bool) {
	kept, anyHeld := 0, slices.ContainsFunc(s.loaded, func(l *loadedPatch) bool { return l.ending.fadeSeconds == 0 && l.held() })
	for _, l := range s.loaded {
		e := &l.ending
		switch {
		case cut || e.fadeSeconds > 0:
			e.fadeSeconds = cutSeconds
		case l.held() && kept < maxHeldPatches, !anyHeld && kept == 0:
			kept++
		default:
			e.fadeSeconds = yieldSeconds
		}
	}
}

// DropOldestTail cuts the oldest of the patches that are ringing out. It is for a callback that is
// running out of time.
func (s *Synth) DropOldestTail() {
	if oldest := s.loaded[len(s.loaded)-1]; oldest != s.current {
		oldest.ending.fadeSeconds = cutSeconds
	}
}

func (s *Synth) dropPatches(unwanted func(*loadedPatch) bool) {
	s.loaded = slices.DeleteFunc(s.loaded, func(l *loadedPatch) bool {
		drop := unwanted(l)
		if drop {
			l.scenes[0].Stop()
			l.scenes[1].Stop()
		}
		return drop
	})
}

func (l *loadedPatch) held() bool { return l.scenes[0].Held() || l.scenes[1].Held() }

func (l *loadedPatch) over() bool {
	return l.ending.depth >= 1 || l.voices() == 0 && l.silentSeconds >= grid.LongestEchoSeconds
}

// addTails adds a block of each patch that is ringing out.
func (s *Synth) addTails(out *dsp.Stereo) {
	for _, l := range s.loaded[1:] {
		input, output := l.age()
		l.takeInput(s.current.shared.Context, input)
		l.render(&s.tail)
		l.prepared.clip.Apply(s.tail[0][:], s.tail[1][:])
		output.AddStereo(out, &s.tail)
	}
	s.dropPatches(func(l *loadedPatch) bool { return l != s.current && l.over() })
}

// age advances the ending by a block, and returns the gains of the audio input and of the output.
// The latter is (1 − depth)².
func (l *loadedPatch) age() (input, output dsp.Ramp) {
	e, seconds := &l.ending, dsp.BlockSize/l.shared.RateHz
	gains := func() (input, output float32) {
		return dsp.Clamp(1-e.releasedSeconds/inputFadeSeconds, 0, 1), (1 - e.depth) * (1 - e.depth)
	}
	input.From, output.From = gains()
	if !l.held() {
		e.releasedSeconds += seconds
	}
	if e.fadeSeconds > 0 {
		e.depth = min(e.depth+seconds/e.fadeSeconds, 1)
	} else if e.releasedSeconds > longestTailSeconds-tailFadeSeconds {
		e.depth = min(e.depth+seconds/tailFadeSeconds, 1)
	}
	input.To, output.To = gains()
	return input, output
}

// takeInput gives the patch the audio input that another has, with a gain.
func (l *loadedPatch) takeInput(from *dsp.Context, gain dsp.Ramp) {
	ctx := l.shared.Context
	ctx.Input, ctx.Input2x = from.Input, from.Input2x
	for side := range ctx.Input {
		gain.Scale(ctx.Input[side][:])
		gain.Scale(ctx.Input2x[side][:])
	}
}
