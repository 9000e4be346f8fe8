package player

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/player/tap"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
)

func (b *bench) seat(performance *show.Performance) (parts []*Part) {
	for _, part := range performance.Parts {
		parts = append(parts, b.NewPart())
		parts[len(parts)-1].LoadPatch(part.Patch)
	}
	b.Seat(parts, 0, performance)
	return parts
}

// heardWith plays some songs and an audio input in buffers of a size, and returns the left side and the recorder's events.
func heardWith(t *testing.T, helpers, frames int) (left []float32, events []tap.Event) {
	b, list := newBench(t, frames), assets.Show(assets.SetListName)
	_, err := b.Open(StreamConfig{RateHz: rateHz, Seed: 1, InStep: true, Helpers: helpers})
	filetest.Check(t, err)
	taps, random := b.TakeTaps(), rand.New(rand.NewPCG(1, 2))
	through := patch.New()
	through.SetOscillator(0, 0, osc.AudioInput)
	for _, place := range list.Places()[:3] {
		performance := list.At(place).Clone()
		performance.Parts = append(performance.Parts, show.NewPart(through))
		b.seat(&performance)
		for range 4000 / frames {
			for i := range frames {
				b.in[0][i], b.in[1][i] = random.Float32()-0.5, random.Float32()-0.5
			}
			b.midi(midi.NoteOn, byte(40+4*random.IntN(10)), byte(100*random.IntN(2)))
			b.run(1)
			left = append(left, b.out[0]...)
		}
	}
	events = make([]tap.Event, 1000)
	return left, events[:taps[len(taps)-1].Events.Read(events)]
}

func TestHelpersChangeNoSampleInBuffersOfAnySize(t *testing.T) {
	for _, frames := range []int{20, 100, 1000} {
		want, wantEvents := heardWith(t, 0, frames)
		got, events := heardWith(t, 2, frames)
		if !slices.Equal(got, want) || !slices.Equal(events, wantEvents) || measure.Peak(want) < 0.05 || len(events) == 0 {
			t.Errorf("in buffers of %d frames the samples are the same: %v; of %d events, %d were recorded", frames, slices.Equal(got, want), len(wantEvents), len(events))
		}
	}
}

func TestCallbackDoesNotAllocateThroughASetList(t *testing.T) {
	for helpers := range 2 {
		b := newBench(t, 100)
		b.stream.parts.Hire(ensemble.Helpers{Count: helpers, Always: true})
		playWithoutAllocating(t, b, assets.Show(assets.SetListName))
	}
}

func playWithoutAllocating(t *testing.T, b *bench, list *show.SetList) {
	defer func(rate int) { runtime.MemProfileRate = rate }(runtime.MemProfileRate)
	runtime.MemProfileRate = 1
	before := allocations()
	for n, place := range list.Places() {
		performance := list.At(place)
		parts := b.seat(performance)
		b.SetMasterControls(ensemble.Master{VolumeDB: float32(n), Transpose: n, Cents: 5})
		for _, key := range []byte{40, 60, 80} {
			b.midi(midi.NoteOn, key+byte(n), 110)
			b.midi(midi.NoteOff, key+byte(n)-1, 0)
		}
		b.midi(midi.ControlChange, midi.Pedal, byte(n%2*127))
		b.midi(midi.ControlChange, 48, byte(10*n))
		parts[0].Move(midimap.Macro(0), 0.5)
		b.run(10)
		b.Seat(parts, len(parts)-1, performance)
		b.run(2)
	}
	voices := b.Status().Voices
	b.Send(synth.Panic())
	b.run(10)
	forbidAllocationsSince(t, before)
	if voices == 0 || !silent(b.Status()) {
		t.Errorf("%d voices before Panic, and %d after", voices, b.Status().Voices)
	}
}

func TestTheStatusTellsOfAKeyThatIsUpAgain(t *testing.T) {
	b := newBench(t, 32)
	before := b.Status().Struck
	b.midi(midi.NoteOn, 70, 100)
	b.run(1)
	b.midi(midi.NoteOff, 70, 0)
	b.run(1)
	if status := b.Status(); status.Struck != (Strike{70, before.Count + 1}) || status.Keys.Has(70) {
		t.Errorf("struck is %+v, and the keys %x", status.Struck, status.Keys)
	}
}
