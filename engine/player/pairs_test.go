package player

import (
	"testing"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/patch"
)

func TestEachSceneCanHaveItsOwnPair(t *testing.T) {
	const frames = 9600
	b := newBench(t, frames)
	for len(b.out) < 2*ScenePairs {
		b.out = append(b.out, make([]float32, frames))
	}
	p := patch.New()
	p.SetOscillator(0, 0, osc.Sine)
	p.SetOscillator(1, 0, osc.Sine)
	p.Values[patch.SceneMode].V, p.Values[patch.Octave.In(1)].V = patch.Dual, 1
	b.LoadPatch(p)
	b.run(2)
	b.midi(midi.NoteOn, 69, 100)
	hears := func(what string, want [ScenePairs][2]bool) {
		t.Helper()
		b.run(3)
		for channel, sound := range b.out {
			for scene, hz := range []float64{440, 880} {
				if level := measure.Amplitude(sound, hz, rateHz); level > 0.02 != want[channel/2][scene] {
					t.Errorf("%s: channel %d has scene %d at %g", what, channel, scene, level)
				}
			}
		}
	}
	apart := [ScenePairs][2]bool{{true, true}, {true, false}, {false, true}}
	hears("at first", [ScenePairs][2]bool{{true, true}})
	b.SetSceneOutputs(true)
	hears("switched on", apart)
	b.SetMasterControls(ensemble.Master{VolumeDB: -6})
	hears("turned down", apart)
}
