package remote

import (
	"testing"
	"time"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/internal/testkit/showtest"
)

// withSetList returns a rig that plays three songs, and a function that lets a fifth of a second pass.
func withSetList(t *testing.T) (r *rig, pass func()) {
	r, output := newRig(t), player.New()
	t.Cleanup(output.Close)
	stream, err := output.Open(player.StreamConfig{RateHz: showtest.RateHz, InStep: true})
	filetest.Check(t, err)
	in := instrument.New(instrument.Config{Output: output})
	t.Cleanup(func() { filetest.Check(t, in.Close()) })
	filetest.Check(t, in.OpenShow(showtest.SetList(), ""))
	r.Instrument = in
	r.remember()
	return r, func() {
		stream.Fill(nil, [][]float32{make([]float32, showtest.RateHz/5)}, 0)
		in.Tick(time.Now())
	}
}

func TestStageAddressesStepThroughASetList(t *testing.T) {
	r, _ := withSetList(t)
	for _, c := range []struct {
		address string
		args    []any
		want    string
	}{
		{"/stage/next", nil, `2 "Song 2" "Fifth"`},
		{"/stage/next", []any{0}, `2 "Song 2" "Fifth"`},
		{"/stage/next_song", []any{1.0}, `3 "Song 3" "Tone"`},
		{"/stage/next", nil, `3 "Song 3" "Tone"`},
		{"/stage/previous", nil, `2 "Song 2" "Fifth"`},
		{"/stage/previous_song", nil, `1 "Song 1" "Split"`},
		{"/stage/song", []any{3}, `3 "Song 3" "Tone"`},
	} {
		r.send(c.address, c.args...)
		r.replies()
		r.send("/q/stage")
		r.expect("/stage " + c.want)
	}
	r.send("/stage/song", 4)
	r.expectError("Sines has no song 4")
	r.send("/stage/song", 0)
	r.expectError("song")
}

func TestStageAddressesMoveTheControls(t *testing.T) {
	r, pass := withSetList(t)
	r.send("/stage/control", 2, 0.75)
	r.send("/stage/volume", -6.5)
	r.send("/stage/transpose", -3)
	r.send("/stage/fine_tune", 12.0)
	r.expect()
	pass()
	r.expect(`/param/macro/2 0.75 "75.00 %"`)
	in := r.Instrument
	for _, part := range in.Parts {
		measure.Expect(t, "a part's second macro", float64(part.Patch().Macros[1].Value), 0.75, 0.01)
	}
	if m := in.Master(); m != (ensemble.Master{VolumeDB: -6.5, Transpose: -3, Cents: 12}) || in.ShowUnsaved() {
		t.Errorf("the master controls are %+v; unsaved: %v", m, in.ShowUnsaved())
	}
	r.send("/stage/control", 9, 0.5)
	r.expectError("control")
	r.send("/stage/volume", 13)
	r.expectError("volume")
}

func TestStageAddressesTapAndRunTheClock(t *testing.T) {
	r, _ := withSetList(t)
	in := r.Instrument
	r.send("/stage/start")
	r.expectError("no MIDI clock is sent")
	in.Settings.SendClock = true
	for _, c := range []struct {
		address string
		value   int
		runs    bool
	}{{"/stage/start", 1, true}, {"/stage/stop", 0, true}, {"/stage/stop", 1, false}} {
		r.send(c.address, c.value)
		r.expect()
		if in.ClockRuns() != c.runs {
			t.Errorf("after %s %d the clock runs: %v", c.address, c.value, in.ClockRuns())
		}
	}

	first := time.Now().Add(-250 * time.Millisecond)
	in.TapTempo(first)
	r.send("/stage/tap")
	longest := time.Since(first)
	r.expect()
	if bpm := in.Output.TempoBPM(); longest < 2*time.Second && (bpm > 240 || bpm < 1/longest.Minutes()-0.1) {
		t.Errorf("taps up to %v apart give %g BPM", longest, bpm)
	}
}

func TestStageAddressesWithNoSetList(t *testing.T) {
	r := newRig(t)
	r.send("/q/stage")
	r.expect(`/stage 0 "" "` + r.Instrument.Patch().Name + `"`)
	r.send("/stage/control", 1, 0.5)
	r.expectError("no performance or set list is open")
	r.send("/stage/song", 1)
	r.expectError("no set list is open")
}
