package setlist

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/sample"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/resources/samples"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/wav"
)

// withRecording returns a set list whose patch only names a short file, and that file's path.
// testdata/1-with-samples.surgeset is its export under the name Ramp.wav, and must never be edited.
func withRecording(t *testing.T, name string) (File, string) {
	ramp := make([]float32, 1000)
	for i := range ramp {
		ramp[i] = float32(i%100) / 100
	}
	path := filetest.Write(t, "Ramp.wav", wav.AppendChunk(wav.BeginFile(44100, 1), "data", wav.FloatBytes(ramp)))
	k, _, err := samples.Open(t.Context(), samples.Source{Paths: []string{path}}, nil)
	filetest.Check(t, err)
	r := k.Recordings()[0]
	r.Name, r.File = name, nil // as for a large one
	r.Fill(r.Audio(), path)
	list := show.OfPatch(samples.PlainPatch(k))
	list.Name = "Tour"
	return File{SetList: list, Rig: &Rig{}}, path
}

// exported returns the content of an export, on a computer that has never had its recording.
func exported(t *testing.T, name string) []byte {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	f, recording := withRecording(t, name)
	path := filepath.Join(t.TempDir(), "Tour.surgeset")
	lost, err := Export(path, f)
	if err != nil || lost != nil {
		t.Fatal(lost, err)
	}
	filetest.Check(t, os.Remove(recording))
	t.Setenv("SURGEGO_HOME", t.TempDir())
	return filetest.Read(t, path)
}

func loadAndFind(t *testing.T, data []byte) (File, []*sample.Keymap) {
	f, err := Load(filetest.Write(t, "Tour.surgeset", data))
	filetest.Check(t, err)
	filetest.Check(t, samples.Find(t.Context(), f.Keymaps(), "", nil))
	return f, f.Keymaps()
}

func TestAnExportBringsTheRecordingsThatItsPatchesOnlyName(t *testing.T) {
	for _, data := range [][]byte{exported(t, "Ramp.wav"), filetest.Read(t, "testdata/1-with-samples.surgeset")} {
		f, keymaps := loadAndFind(t, data)
		filetest.Check(t, samples.CheckFound(keymaps...))
		place := filepath.Join(settings.Samples.Path(), "Tour", "Ramp.wav")
		if r := keymaps[0].Recordings()[0]; r.Place() != place || r.Audio().Frames() != 1000 || f.Rig == nil || f.Warnings != nil {
			t.Errorf("the recording is at %s; the warnings are %q", r.Place(), f.Warnings)
		}
		filetest.Check(t, os.Remove(place))
	}
}

func TestARecordingsNameChoosesNoFolder(t *testing.T) {
	_, keymaps := loadAndFind(t, exported(t, "../../Ramp.wav"))
	if place := keymaps[0].Recordings()[0].Place(); filepath.Dir(place) != filepath.Join(settings.Samples.Path(), "Tour") {
		t.Errorf("the recording is at %s", place)
	}
}

func TestADamagedRecordingIsToldOfAndTheSongsOpen(t *testing.T) {
	data := exported(t, "Ramp.wav")
	data[bytes.LastIndex(data, []byte("RIFF"))+200]++
	f, keymaps := loadAndFind(t, data)
	if !strings.Contains(strings.Join(f.Warnings, ""), `"Ramp.wav" is damaged`) || samples.CheckFound(keymaps...) == nil {
		t.Errorf("the warnings are %q", f.Warnings)
	}
}

func TestAnExportNamesTheRecordingsThatItLacks(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	f, recording := withRecording(t, "Ramp.wav")
	filetest.Check(t, os.Remove(recording))
	if lost, err := Export(filepath.Join(t.TempDir(), "Tour.surgeset"), f); err != nil || !slices.Equal(lost, []string{"Ramp.wav"}) {
		t.Errorf("got %q, %v", lost, err)
	}
}
