package engine_test

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/surgego/surgego/engine"
)

func TestNilGivesAnErrorOrDoesNothing(t *testing.T) {
	s, err := engine.New(engine.Config{})
	if err != nil {
		t.Fatal(err)
	}
	var none *engine.Patch
	s.Load(none.WithInfo(engine.Info{Name: "Kept"}))
	s.Load(none)
	if name := s.Patch().Info().Name; name != "Kept" || none.Warnings() != nil || none.Tempo() != 0 {
		t.Errorf("after loading nil the patch is %q", name)
	}
	failure := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"ReadPatch": failure(engine.ReadPatch(nil)), "ReadWavetable": failure(engine.ReadWavetable(nil, 0)),
		"WriteTo of nil": failure(none.WriteTo(io.Discard)), "WriteTo nil": failure(engine.InitPatch().WriteTo(nil)),
		"Save": none.Save(filepath.Join(t.TempDir(), "a.fxp")), "SetWavetable": s.SetWavetable(0, 0, nil),
	} {
		if err == nil {
			t.Errorf("%s gives no error", name)
		}
	}
}

func TestAllNotesOffReachesEveryChannel(t *testing.T) {
	s, err := engine.New(engine.Config{})
	if err != nil {
		t.Fatal(err)
	}
	for channel := range 16 {
		s.NoteOn(channel, 60, 100)
	}
	s.AllNotesOff()
	s.Render(make([]float32, 24000), make([]float32, 24000))
	if s.Voices() != 0 {
		t.Errorf("%d voices go on", s.Voices())
	}
}

func TestASynthThatWasNotMadeGivesErrors(t *testing.T) {
	m := engine.Modulation{Source: engine.ModWheel, Target: "a_pitch", Depth: 1}
	for _, s := range []*engine.Synth{nil, {}} {
		_, paramErr := s.Param("volume")
		_, shapeErr := s.Shape(m)
		for i, err := range []error{
			paramErr, shapeErr, s.Set("volume", 0), s.SetText("volume", "0"), s.SetOption("a_lfo0_rate", engine.TempoSync, true),
			s.Modulate(m), s.SetShape(m, engine.Shape{}), s.SetTempo(120), s.SetTuning(nil, nil), s.SetWavetable(0, 0, nil),
		} {
			if err == nil || !strings.Contains(err.Error(), "not made by New") {
				t.Errorf("call %d gives %v", i, err)
			}
		}
	}
}
