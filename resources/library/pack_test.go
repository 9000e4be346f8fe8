package library

import (
	"archive/zip"
	"bytes"
	"errors"
	"path/filepath"
	"testing"

	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/resources/settings"
)

// zipOf writes a zip whose files each hold their own name.
func zipOf(t *testing.T, names ...string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range names {
		w, err := archive.Create(name)
		filetest.Check(t, err)
		_, err = w.Write([]byte(name))
		filetest.Check(t, err)
	}
	filetest.Check(t, archive.Close())
	return filetest.Write(t, "Tour.zip", data.Bytes())
}

func TestAPackInstallsItsSkinsWholeBesideItsOtherFiles(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	places := map[string]string{
		"Pads/Air.fxp":                       "Patches/Tour/Pads/Air.fxp",
		"Looks/Moss.surge-skin/skin.xml":     "Skins/Tour/Moss.surge-skin/skin.xml",
		"Looks/Moss.surge-skin/SVG/knob.svg": "Skins/Tour/Moss.surge-skin/SVG/knob.svg",
		"Looks/Moss.surge-skin/../../up.svg": "Skins/Tour/Moss.surge-skin/up.svg",
	}
	names := []string{"readme.txt"}
	for name := range places {
		names = append(names, name)
	}
	pack, err := ListPack(zipOf(t, names...))
	filetest.Check(t, err)
	if installed, _, err := pack.Install(); err != nil || installed != len(places) || pack.Others != 1 {
		t.Fatalf("installed %d and left out %d: %v", installed, pack.Others, err)
	}
	for name, place := range places {
		if got := filetest.Read(t, filepath.Join(settings.DataFolder(), place)); string(got) != name {
			t.Errorf("%s holds %q", place, got)
		}
	}
}

func TestAZipOfOneSkinIsNoPack(t *testing.T) {
	for _, names := range [][]string{{"skin.xml", "click.wav"}, {"Moss/skin.xml", "Moss/click.wav", "readme.txt", "__MACOSX/Moss/skin.xml"}} {
		if _, err := ListPack(zipOf(t, names...)); !errors.Is(err, ErrNoPack) {
			t.Errorf("%q: %v", names, err)
		}
	}
}
