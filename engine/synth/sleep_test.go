package synth_test

import (
	"testing"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/patch"
)

func TestAVoiceThatHasDecayedToNothingKeepsItsKeyAndCanBeHeardAgain(t *testing.T) {
	sustain := patch.Sustain.Of(patch.AmpEnvelope)
	p := sinePatch()
	set(p, sustain, 0)
	set(p, patch.Decay.Of(patch.AmpEnvelope), -5)
	r := newRig(t, p)
	r.play(1, key(0, 60), key(0, 67))
	if peak := measure.Peak(r.play(0.1)); peak > 1e-6 || r.Voices() != 2 {
		t.Fatalf("after the decay, %d voices peak at %g", r.Voices(), peak)
	}
	r.play(0.1, turn(patch.FilterRouting.In(0), patch.Wide)) // the voices move to other lanes
	r.hears([]int{60, 67}, turn(sustain.In(0), 1))
	r.play(0.5, turn(sustain.In(0), 0))
	r.play(0.5, synth.NoteOff(0, 60), synth.NoteOff(0, 67))
	if r.Voices() != 0 {
		t.Errorf("%d voices are left", r.Voices())
	}
	r.hears([]int{64}, turn(sustain.In(0), 1), key(0, 64))
}
