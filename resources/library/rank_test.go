package library

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/settings"
)

func scanOnce(t *testing.T, sources Sources) *Library {
	l := New(sources)
	t.Cleanup(l.Close)
	filetest.Check(t, l.Scan(t.Context()))
	return l
}

func TestTheBestMatchesComeFirstAndASlipIsForgiven(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	for name, comment := range map[string]string{"Keys/Aside": "A warm sort of pad", "Pads/Swarm": "", "Pads/Warm Air": "", "Pads/Warm Pad": "", "Pads/Warmer": "", "Pads/Zither": ""} {
		p := patch.New()
		p.Comment = comment
		filetest.Check(t, fxp.Save(filepath.Join(settings.Patches.Path(), name+".fxp"), p))
	}
	c := scanOnce(t, Sources{}).Catalog(settings.Patches)
	all := []string{"Warm Pad", "Warm Air", "Warmer", "Swarm", "Aside"}
	for query, want := range map[string][]string{"warm pad": all, "wram pad": all, "Zihter": {"Zither"}, "zitter": {"Zither"}, "xylophone": nil} {
		found := c.SearchWith(query, nil, nil)
		var names []string
		for _, i := range found.Ranked(found.Files) {
			names = append(names, c.At(i).Name)
		}
		if !slices.Equal(names, want) {
			t.Errorf("%q finds %q, as %q", query, names, found.Corrected)
		}
	}
}

func TestASearchCanKeepToTheFavourites(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	path := func(name string) string { return filepath.Join(settings.Patches.Path(), name+".fxp") }
	for _, name := range []string{"Bell", "Warm Air", "Warm Pad"} {
		filetest.Check(t, fxp.Save(path(name), patch.New()))
	}
	favorites, err := new(Favorites).With(true, path("Bell"), path("Warm Pad"))
	filetest.Check(t, err)
	c := scanOnce(t, Sources{}).Catalog(settings.Patches)
	for query, want := range map[string][]int{"FAV=": {0, 2}, "favorites=1 warm": {2}} {
		if got := c.SearchWith(query, nil, favorites).Files; !slices.Equal(got, want) {
			t.Errorf("%q finds %v, want %v", query, got, want)
		}
	}
}

func TestAnIndexWithoutCommentsGainsThem(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	p := patch.New()
	p.Comment = "velvet"
	filetest.Check(t, fxp.Save(filepath.Join(settings.Patches.Path(), "One.fxp"), p))
	scanOnce(t, Sources{})
	x, err := openIndex(IndexPath())
	filetest.Check(t, err)
	var features string
	filetest.Check(t, x.db.QueryRow("SELECT features FROM patches").Scan(&features))
	_, err = x.db.Exec("UPDATE patches SET tags = '', checksum = ?", checksum([]byte(features))) // as the first release wrote it
	filetest.Check(t, err)
	x.close()
	if l := scanOnce(t, Sources{}); len(l.Catalog(settings.Patches).Search("velvet")) != 1 || l.Status().DamagedIndex != "" {
		t.Errorf("the comment is not found: %+v", l.Status())
	}
}

func TestAnAddedFolderOfSurgesIsKnownAsOne(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	checkout := t.TempDir()
	data := filepath.Join(checkout, "resources", "data")
	for _, name := range []string{"patches_factory/Pads/One.fxp", "patches_3rdparty/Ann/Two.fxp"} {
		filetest.Check(t, fxp.Save(filepath.Join(data, name), patch.New()))
	}
	l := scanOnce(t, Sources{Folders: []string{checkout}})
	c := l.Catalog(settings.Patches)
	if c.Len() != 2 || c.At(0).Source != SurgeFactory || c.At(1).Source != SurgeThirdParty || l.Sources().Surge.Factory != data {
		t.Errorf("the folders are %+v", c.Folders())
	}
}

func TestMarksOfEveryReleaseOpenAndDamagedOnesAreKept(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	filetest.Check(t, os.WriteFile(MarksPath(), filetest.Read(t, "testdata/marks-1.json"), 0o666))
	marks, err := LoadMarks()
	filetest.Check(t, err)
	if mark := marks.Of(filepath.Join(settings.Patches.Path(), "Pads", "Mine.fxp")); mark.Rating != 4 || !slices.Equal(marks.Tags(), []string{"gig", "soft"}) {
		t.Errorf("the mark is %+v, and the tags are %q", mark, marks.Tags())
	}
	filetest.Check(t, os.WriteFile(MarksPath(), []byte("damaged"), 0o666))
	if _, err := marks.With(nil, nil); err == nil || string(filetest.Read(t, MarksPath()+".damaged")) != "damaged" {
		t.Errorf("a damaged file gives %v", err)
	}
}
