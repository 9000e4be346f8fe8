package settings

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/surgego/surgego/internal/testkit/filetest"
)

// firstVersion is a file of the first released version.
const firstVersion = `{"version": 1, "lastPatch": "a.fxp", "defaultAuthor": "Zoë", "zoomPercent": 150,
"rateHz": 44100, "bufferFrames": 128, "disabledMidiInputs": ["Pads"], "mpe": true}`

func homeWith(t *testing.T, content []byte) {
	t.Setenv("SURGEGO_HOME", filepath.Dir(filetest.Write(t, "settings.json", content)))
}

func TestSettingsComeBack(t *testing.T) {
	t.Setenv("SURGEGO_HOME", filepath.Join(t.TempDir(), "new"))
	s, message := Load()
	if !reflect.DeepEqual(s, Default()) || message != "" {
		t.Errorf("a first start has %+v, %q", s, message)
	}
	s.LastPatch, s.DisabledMIDIInputs = "音.fxp", []string{"Pads"}
	filetest.Check(t, s.Save())
	if back, message := Load(); !reflect.DeepEqual(back, s) || message != "" {
		t.Errorf("%+v, %q", back, message)
	}
}

func TestReleasedFileOpensInAnySpelling(t *testing.T) {
	want := Default()
	want.LastPatch, want.DefaultAuthor, want.ZoomPercent, want.RateHz, want.BufferFrames = "a.fxp", "Zoë", 150, 44100, 128
	want.DisabledMIDIInputs, want.MPE = []string{"Pads"}, true
	for name, data := range filetest.Spellings(firstVersion) {
		homeWith(t, data)
		if got, message := Load(); !reflect.DeepEqual(got, want) || message != "" {
			t.Errorf("%s: %+v, %q", name, got, message)
		}
	}
}

func TestUnknownFieldsSurvive(t *testing.T) {
	homeWith(t, []byte(`{"version": 7, "later": {"a": 1}, "mpe": true}`))
	filetest.Check(t, Default().Save())
	saved := strings.Join(strings.Fields(string(filetest.Read(t, Path()))), "")
	for _, want := range []string{`"version":7`, `"later":{"a":1}`, `"mpe":false`} {
		if !strings.Contains(saved, want) {
			t.Errorf("%s is missing from %s", want, saved)
		}
	}
}

func TestEachDamagedFileIsKeptAside(t *testing.T) {
	homeWith(t, nil)
	for _, damaged := range []string{"", firstVersion[:50], `{"mpe": true, "rateHz": "fast"}`} {
		filetest.Check(t, os.WriteFile(Path(), []byte(damaged), 0o600))
		s, message := Load()
		_, aside, _ := strings.Cut(strings.TrimSuffix(message, "."), "kept as ")
		if !reflect.DeepEqual(s, Default()) || string(filetest.Read(t, aside)) != damaged {
			t.Errorf("%q: %+v, %q", damaged, s, message)
		}
	}
	if entries, _ := os.ReadDir(DataFolder()); len(entries) != 3 {
		t.Errorf("kept %v", entries)
	}
}

func TestNamesStayInsideTheirFolder(t *testing.T) {
	t.Setenv("SURGEGO_HOME", "home")
	for _, c := range [][3]string{
		{`Pads\Soft`, "音 1.5", "Pads/Soft/音 1.5"}, {"", "", "Unsorted/Untitled"}, {"../..", "..", "Unsorted/Untitled"},
		{"/etc/../x", "../a:b", "etc/x/_a_b"}, {"C:", "nul.x", "C_/_nul.x"},
	} {
		if got := filepath.ToSlash(Patches.File(c[0], c[1], ".fxp")); got != "home/Patches/"+c[2]+".fxp" {
			t.Errorf("%q is at %s", c[:2], got)
		}
	}
}

func TestALargeScaleDoesNotCostTheSettings(t *testing.T) {
	homeWith(t, []byte(firstVersion))
	s, _ := Load()
	s.Scale = strings.Repeat("701.955\n", 150_000)
	filetest.Check(t, s.Save())
	if back, message := Load(); back.Scale != s.Scale || message != "" {
		t.Errorf("%d bytes came back: %s", len(back.Scale), message)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(firstVersion), "Pads/Soft", "a.b")
	f.Add([]byte(`{"lastpatch": "a", "folders": {"a": "b"}, "tempoBpm": 1e2, "later": [{}]}`), `..\..`, "../nul")
	f.Add([]byte("null"), "", "")
	f.Fuzz(func(t *testing.T, data []byte, category, name string) {
		s, all, _ := decode(data)
		s.LastPatch = Patches.File(category, name, ".fxp")
		if rest, err := filepath.Rel(Patches.Path(), s.LastPatch); err != nil || !filepath.IsLocal(rest) || filepath.Dir(rest) == "." {
			t.Errorf("%q and %q lead to %s", category, name, s.LastPatch)
		}
		saved, err := s.encode(all)
		filetest.Check(t, err)
		if back, _, err := decode(saved); !reflect.DeepEqual(back, s) {
			t.Errorf("%+v became %+v, %v", s, back, err)
		}
	})
}

func TestASettingThatGoesBackToNothingStaysSo(t *testing.T) {
	homeWith(t, []byte(`{"sendClock": true, "transpose": 3, "Shortcuts": {"patch.save": ""}}`))
	before, _ := Load()
	filetest.Check(t, Default().SaveChanges(before))
	if back, _ := Load(); !before.SendClock || !reflect.DeepEqual(back, Default()) {
		t.Errorf("came back as %+v", back)
	}
}
