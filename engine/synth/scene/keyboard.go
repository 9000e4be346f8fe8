package scene

import (
	"slices"

	"github.com/surgego/surgego/patch"
)

// Note is a key on a MIDI channel counted from 0. Notes that differ in any field start and end apart.
type Note struct {
	Channel, Key int
	ID           NoteID
	Detune       float32 // semitones: where its Pitch expression starts
	// Step marks a note of the arpeggiator, which the pedal does not hold. Such a note, or one of
	// the chord memory, lies Shift keys above the key whose pressure it has.
	Step  bool
	Shift int
}

type heldKey struct {
	Note
	// liftedAt numbers the note-offs that the pedal is holding back; 0 while the key is down.
	liftedAt int
	// restruck says that the key was played again while the pedal held it.
	restruck bool
	// leaving says that its pedal has just come up, so no mono voice returns to it.
	leaving bool
}

// keyboard is the keys that have reached a scene and are held, by a finger or by the pedal.
type keyboard struct {
	held  []heldKey // oldest first
	lifts int
}

// maxHeld is eight times the voices that could play them.
const maxHeld = 8 * maxVoices

func newKeyboard() keyboard { return keyboard{held: make([]heldKey, 0, maxHeld)} }

func (k *keyboard) find(n Note) int {
	return slices.IndexFunc(k.held, func(h heldKey) bool { return h.Note == n })
}

func (k *keyboard) remove(n Note) {
	if i := k.find(n); i >= 0 {
		k.held = slices.Delete(k.held, i, i+1)
	}
}

func (k *keyboard) press(n Note) {
	i := k.find(n)
	restruck := i >= 0 && k.held[i].liftedAt > 0
	k.remove(n)
	k.held = append(k.held, heldKey{Note: n, restruck: restruck})
}

// preferred returns the held key that a priority picks. Keys compete within their channel, or
// across all if those are one keyboard.
func (k *keyboard) preferred(priority patch.Priority, channel int, shared *Shared) (best Note, found bool) {
	for _, h := range k.held {
		better := shared.height(h.Note) >= shared.height(best)
		if priority == patch.LowKey {
			better = shared.height(h.Note) <= shared.height(best)
		}
		if !h.leaving && (shared.ChannelsAreOneKeyboard() || h.Channel == channel) && (!found || better || priority == patch.LastKey) {
			best, found = h.Note, true
		}
	}
	return best, found
}

// NoteOn plays a note with a velocity of 1…127.
func (s *Scene) NoteOn(n Note, velocity int) {
	if len(s.keys.held) == cap(s.keys.held) {
		s.letGo(s.keys.held[0].Note)
	}
	s.keys.press(n)
	s.trackKeys()
	s.strike(n, velocity, false)
}

// NoteOff lets go of a key, which the pedal may go on holding.
func (s *Scene) NoteOff(n Note, velocity int) {
	for _, v := range s.voices {
		if v.Note == n {
			v.state.ReleaseVelocity = velocity
			v.lift()
		}
	}
	if i := s.keys.find(n); i >= 0 && s.pedalHolds(n) {
		s.keys.lifts++
		s.keys.held[i].liftedAt = s.keys.lifts
	} else {
		s.letGo(n)
	}
	s.trackKeys()
}

// Withdraw ends a note within milliseconds, without its release.
func (s *Scene) Withdraw(n Note) {
	s.NoteOff(n, 0)
	for _, v := range s.voices {
		if v.Note == n {
			v.fadeOut()
		}
	}
}

// AllNotesOff is a NoteOff for every key that is down on some channels.
func (s *Scene) AllNotesOff(channels ChannelSet) {
	for {
		i := slices.IndexFunc(s.keys.held, func(h heldKey) bool { return h.liftedAt == 0 && channels.Has(h.Channel) })
		if i < 0 {
			return
		}
		s.NoteOff(s.keys.held[i].Note, 0)
	}
}

// AllSoundOff ends the notes of some channels within milliseconds, whatever holds them.
func (s *Scene) AllSoundOff(channels ChannelSet) {
	s.keys.held = slices.DeleteFunc(s.keys.held, func(h heldKey) bool { return channels.Has(h.Channel) })
	wasGated := s.gatedVoice() != nil
	for _, v := range s.voices {
		if channels.Has(v.Channel) && !v.fading {
			v.fadeOut()
		}
	}
	if wasGated {
		s.releaseIdleLFOs()
	}
	s.trackKeys()
}

func (s *Scene) pedalHolds(n Note) bool {
	shared := s.shared
	mode := s.playMode()
	if shared.PedalYields && !shared.MPE && mode != patch.Poly && mode != patch.Latch {
		if slices.ContainsFunc(s.keys.held, func(h heldKey) bool { return h.Channel == n.Channel && h.Key != n.Key }) {
			return false
		}
	}
	return shared.Sustained(n)
}

// PedalMoved carries out, in order, the note-offs that no pedal holds back any more.
func (s *Scene) PedalMoved() {
	for i := range s.keys.held {
		h := &s.keys.held[i]
		// Surge's scenes share their keys, and scene A has let go of these before scene B's turn.
		h.leaving = s.index == 1 && s.freed(h)
		if h.restruck {
			h.restruck = false
			s.releaseRepeats(h.Note)
		}
	}
	for {
		var first *heldKey
		for i := range s.keys.held {
			if h := &s.keys.held[i]; s.freed(h) && (first == nil || h.liftedAt < first.liftedAt) {
				first = h
			}
		}
		if first == nil {
			return
		}
		s.letGo(first.Note)
	}
}

// freed reports whether a key is up, and no pedal holds it any more.
func (s *Scene) freed(h *heldKey) bool { return h.liftedAt > 0 && !s.shared.Sustained(h.Note) }

// trackKeys updates the sources that follow the keys under the fingers. They keep their values
// after the last key is up.
func (s *Scene) trackKeys() {
	lowest, highest, latest := 128, -1, -1
	for _, h := range s.keys.held {
		if h.liftedAt == 0 {
			lowest, highest, latest = min(lowest, h.Key), max(highest, h.Key), h.Key
		}
	}
	if latest >= 0 {
		s.setKeySources(lowest, highest, latest)
	}
}

func (s *Scene) setKeySources(lowest, highest, latest int) {
	for i, key := range [3]int{lowest, highest, latest} {
		s.Sources[patch.LowestKey+patch.Source(i)][0] = s.octavesFromRoot(float32(key))
	}
}

func (s *Scene) octavesFromRoot(pitch float32) float32 {
	return (pitch - s.base[patch.KeytrackRoot]) * (1.0 / 12)
}
