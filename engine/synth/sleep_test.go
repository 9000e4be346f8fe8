package synth_test

import (
	"testing"

	"github.com/surgego/surgego/dsp/fx"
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

func TestAnOscillatorAtNoLevelIsHeardOnceItIsRaised(t *testing.T) {
	p := sinePatch()
	set(p, patch.Level.Of(0), 0)
	r := newRig(t, p)
	if peak := measure.Peak(r.settle(key(0, 60))); peak != 0 {
		t.Errorf("it peaks at %g", peak)
	}
	r.hears([]int{60}, turn(patch.Level.Of(0).In(0), 1))
}

func TestAReverbOnAClosedSendRingsOutAndWakesWhenThatOpens(t *testing.T) {
	p, send := sinePatch(), patch.Send1.In(0)
	p.SetEffect(patch.SendSlots[0], fx.Reverb1)
	p.Values[patch.Return1].V = 1
	r := newRig(t, p)
	tail := func(events ...synth.Event) float64 {
		r.play(0.3, append(events, key(0, 60))...)
		r.play(0.05, turn(send, 0))
		return measure.RMS(r.settle(synth.NoteOff(0, 60)))
	}
	if level := tail(turn(send, 0)); level > 1e-6 {
		t.Errorf("with the send closed, the tail is at %g", level)
	}
	if level := tail(turn(send, 1)); level < 1e-3 {
		t.Errorf("after the send was open, the tail is at %g", level)
	}
}
