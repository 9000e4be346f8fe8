package scene

import (
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// A drum or a pluck decays to nothing while its key is still down. Such a voice sleeps: it leaves the
// chain, and only its modulators go on. Its oscillators then lose their place, so a voice sleeps
// only if nothing but an edit could make it heard again.

// sleepIfSpent runs after a block, and puts the voice to sleep if its envelope has closed for good.
func (v *voice) sleepIfSpent() {
	envelope := &v.envelopes[patch.AmpEnvelope]
	if envelope.Level() == 0 && !v.asleep && envelope.PastAttack() && v.maySleep() {
		v.leaveLanes()
		v.asleep = true
	}
}

func (v *voice) maySleep() bool {
	s := v.scene
	gliding := v.glide.phase < 1 && s.stored[patch.Portamento].Has(param.Retrigger)
	drawsNoise := s.prepared.drawsSharedNoise(0) || s.prepared.drawsSharedNoise(1) || s.prepared.drawsSharedNoise(2)
	return !s.prepared.reopens && !s.reuses() && !gliding && !drawsNoise
}

// wakeIfHeard runs before a block.
func (v *voice) wakeIfHeard() {
	if v.asleep && v.envelopes[patch.AmpEnvelope].Level() != 0 {
		v.asleep = false
		v.enterLanesSilently()
	}
}

// drawsSharedNoise reports whether an oscillator draws on the generator that is the same in every take.
// It must run even unheard, or the other voices would get other numbers.
func (p *Prepared) drawsSharedNoise(n int) bool { return p.oscTypes[n] == int(osc.Twist) }
