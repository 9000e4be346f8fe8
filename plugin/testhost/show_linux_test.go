package testhost

import (
	"os"
	"slices"
	"syscall"
	"testing"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/internal/testkit/showtest"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/settings"
)

// stateWithSetList has three songs, and stands at the first with its second part selected.
// testdata/state-1-set-list.json holds it, and must never be edited.
func stateWithSetList(t *testing.T) []byte {
	list, sine := showtest.SetList(), showtest.Sine()
	for _, place := range list.Places() {
		for _, part := range list.At(place).Parts {
			part.Patch = sine // which is then stored once
		}
	}
	state := instrument.State{
		Parts: []instrument.PartState{{Patch: sinePatch()}}, Show: list, Bookmark: instrument.Bookmark{Part: 1},
		Bindings: midimap.Default(), Playing: settings.Default().Playing,
	}
	data, err := state.Encode()
	must(t, err)
	return data
}

// pitchesOf plays some keys from the first frame of a buffer, and returns what that holds.
func pitchesOf(in *Instance, keys ...int) []int {
	in.NoteOff(0, Any, Any)
	for _, key := range keys {
		in.NoteOn(0, Any, key)
	}
	var sound []float32
	for range 4 {
		sound = append(sound, hear(in, rateHz/12)...)
	}
	return showtest.Keys(sound[rateHz/12:])
}

func expectPitches(t *testing.T, in *Instance, when string, want ...int) {
	t.Helper()
	if got := pitchesOf(in, 59, 64, 76); !slices.Equal(got, want) {
		t.Errorf("%s the pitches are %v, want %v", when, got, want)
	}
}

func TestEveryPartOfAProjectsPerformanceIsInTheFirstBufferOfABounce(t *testing.T) {
	stored, err := os.ReadFile("testdata/state-1-set-list.json")
	must(t, err)
	for _, state := range [][]byte{stateWithSetList(t), stored} {
		in := bouncingState(t, state)
		expectPitches(t, in, "in the split", 47, 64, 88)
		in.Close()
	}
}

// reopened saves a project, closes it and opens it again.
func reopened(t *testing.T, in *Instance) *Instance {
	saved, err := in.Save()
	must(t, err)
	in.Close()
	return bouncingState(t, saved)
}

func TestAProjectKeepsItsSongAndTheValuesOfItsParts(t *testing.T) {
	in := bouncingState(t, stateWithSetList(t))
	in.Set(0, idOf(patch.Octave.In(0)), 4) // one up
	in.Set(0, idOf(patch.FXBypass), patch.NoEffects)
	expectPitches(t, in, "with the selected part an octave up", 47, 76, 88)
	in = reopened(t, in)
	expectPitches(t, in, "in the reopened project", 47, 76, 88)
	if bypass := in.Value(idOf(patch.FXBypass)); bypass != patch.NoEffects {
		t.Errorf("the part's effect bypass came back as %g", bypass)
	}
	in.MIDI(0, []byte{midi.ProgramChange, 2, 0})
	expectPitches(t, in, "in the third song", 61, 66, 78)
	in = reopened(t, in)
	expectPitches(t, in, "reopened in the third song", 61, 66, 78)
	in.MIDI(0, []byte{midi.ProgramChange, 0, 0})
	expectPitches(t, in, "back in the first song", 47, 76, 88)
}

func TestAKilledChildReturnsWithItsPerformance(t *testing.T) {
	in := bouncingState(t, stateWithSetList(t))
	in.Process(64)
	must(t, syscall.Kill(onlyChild(t), syscall.SIGKILL))
	expectPitches(t, in, "after the crash", 47, 64, 88)
}
