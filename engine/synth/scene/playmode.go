package scene

import (
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/patch"
)

// playMode gives Mono for Latch in a scene that is ringing out, whose drone must end.
func (s *Scene) playMode() int {
	mode := s.stored[patch.PlayMode].Int()
	if s.retired && mode == patch.Latch {
		return patch.Mono
	}
	return mode
}

func (s *Scene) singleTrigger() bool {
	return s.playMode() == patch.MonoST || s.playMode() == patch.MonoSTFP
}

// reuses reports whether new notes take over voices, and envelopes restart from their level.
func (s *Scene) reuses() bool {
	if s.playMode() == patch.Poly {
		return s.prepared.data.PolyReuse
	}
	return s.prepared.data.MonoReuse
}

func (s *Scene) gatedVoice() *voice {
	if i := slices.IndexFunc(s.voices, func(v *voice) bool { return v.gated }); i >= 0 {
		return s.voices[i]
	}
	return nil
}

// strike sounds a note in the scene's play mode. With tied, it follows a note that has only
// just given up its voice, and counts as played legato.
func (s *Scene) strike(n Note, velocity int, tied bool) {
	s.publish()
	if !tied && s.gatedVoice() == nil {
		for i := range s.lfos {
			s.lfos[i].Start(s.sceneLFOInput(i))
		}
	}
	s.drawNoteSources()
	s.makeRoom()
	switch {
	case s.playMode() == patch.Poly:
		s.strikePoly(n, velocity)
	case s.outranked(n): // the key is remembered, and may be returned to
	case s.singleTrigger():
		s.strikeLegato(n, velocity)
	default:
		s.strikeMono(n, velocity, tied)
	}
}

// drawNoteSources gives Random and Alternate their values for the next note.
func (s *Scene) drawNoteSources() {
	s.drawRandom()
	s.alternate = -s.alternate
	s.Sources[patch.AlternateBipolar][0], s.Sources[patch.AlternateUnipolar][0] = s.alternate, (s.alternate+1)/2
}

func (s *Scene) drawRandom() {
	random := &s.shared.Rand
	bell := func() float32 { return dsp.Clamp(0.33*random.Normal(), -1, 1) }
	s.Sources[patch.RandomBipolar][0], s.Sources[patch.RandomBipolar][1] = random.Bipolar(), bell()
	s.Sources[patch.RandomUnipolar][0], s.Sources[patch.RandomUnipolar][1] = random.Unipolar(), dsp.Abs(bell())
}

func (s *Scene) outranked(n Note) bool {
	priority := s.prepared.data.Priority
	if priority != patch.HighKey && priority != patch.LowKey {
		return false
	}
	best, found := s.keys.preferred(priority, n.Channel, s.shared)
	return found && s.shared.spotOf(best) != s.shared.spotOf(n)
}

func (s *Scene) strikePoly(n Note, velocity int) {
	reused := false
	for _, v := range s.voices {
		if v.spot() == s.shared.spotOf(n) && s.reuses() {
			v.reuse(n, velocity)
			reused = true
		}
	}
	if !reused {
		s.addStack(n, velocity)
	}
}

func (s *Scene) strikeMono(n Note, velocity int, tied bool) {
	heir := s.gatedVoice()
	glides := tied || heir != nil || s.playMode() != patch.MonoFP
	if heir == nil && len(s.voices) > 0 {
		heir = s.voices[0]
	}
	for _, v := range s.voices {
		v.fadeOut()
	}
	if heir != nil && s.reuses() {
		for v := range heir.stackMates {
			v.reuse(n, velocity)
			if !glides {
				v.glideFrom(v.spot())
			}
		}
		return
	}
	if !glides {
		s.lastKey = s.shared.spotOf(n)
	}
	s.addStack(n, velocity)
}

func (s *Scene) strikeLegato(n Note, velocity int) {
	if held := s.gatedVoice(); held != nil {
		for v := range held.stackMates {
			v.legato(n)
		}
		return
	}
	var heir *voice
	for _, v := range s.voices {
		switch {
		case v.fading:
		case s.reuses():
			heir = v
		default:
			v.fadeOut()
		}
	}
	if heir == nil {
		s.addStack(n, velocity)
		return
	}
	for v := range heir.stackMates {
		v.reuse(n, velocity)
	}
}

// latch starts the note that a latched scene plays by itself.
func (s *Scene) latch() {
	const key, velocity = 60, 100
	channel := 1 + s.index
	if s.shared.ChannelOctaves {
		channel = 0
	}
	s.setKeySources(key, key, key)
	s.strike(Note{Channel: channel, Key: key}, velocity, false)
}

// letGo ends a note that neither finger nor pedal holds. A mono scene returns to a held key.
func (s *Scene) letGo(n Note) {
	s.keys.remove(n)
	next, returns := s.keys.preferred(s.prepared.data.Priority, n.Channel, s.shared)
	var left *voice
	for _, v := range s.voices {
		switch {
		case v.Note != n || !v.sustains():
		case s.playMode() == patch.Latch && !returns:
		case s.playMode() == patch.Poly || !returns:
			v.release()
		case s.singleTrigger():
			v.legato(next)
		default:
			v.fadeOut()
			left = v
		}
	}
	if left != nil && !slices.ContainsFunc(s.voices, func(v *voice) bool { return !v.fading }) {
		origin := left.origin
		s.strike(next, min(int(128*left.velocity.Value), 127), s.playMode() == patch.MonoFP)
		if s.reuses() {
			// As in Surge, a voice reused this way sustains but no longer counts as gated.
			for v := range left.stackMates {
				v.gated, v.origin = false, origin
			}
		}
	}
	s.releaseIdleLFOs()
}

// releaseIdleLFOs releases the scene's LFOs, if no voice is held.
func (s *Scene) releaseIdleLFOs() {
	if s.gatedVoice() == nil {
		for i := range s.lfos {
			s.lfos[i].Release(s.sceneLFOInput(i))
		}
	}
}

// releaseRepeats releases all but the newest note of a key that was repeated under the pedal.
func (s *Scene) releaseRepeats(n Note) {
	if s.playMode() != patch.Poly || s.shared.MPE {
		return
	}
	var older *voice
	for _, v := range s.voices {
		if v.Note == n && v.gated {
			if older != nil && older.stack.serial != v.stack.serial {
				for mate := range older.stackMates {
					mate.release()
				}
			}
			older = v
		}
	}
}

// releaseOrphans releases the voices that no key holds, which a scene has when it leaves Latch.
func (s *Scene) releaseOrphans() {
	if s.playMode() == patch.Latch && s.Playing() {
		return
	}
	for _, v := range s.voices {
		if v.sustains() && s.keys.find(v.Note) < 0 {
			v.release()
		}
	}
}

// Playing reports whether new notes can reach the scene.
func (s *Scene) Playing() bool {
	global := &s.shared.Values
	return global[patch.SceneMode].Int() != patch.Single || global[patch.ActiveScene].Int() == s.index
}
