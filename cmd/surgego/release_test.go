package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestTheVersionNamesTheReleaseAndTheCommit(t *testing.T) {
	for module, want := range map[string]string{
		"": release, "(devel)": release, "v0.3.1": "0.3.1", "v0.3.1+dirty": "0.3.1+dirty",
		"v0.0.0-20261221100551-0123456789ab":         release + "+git20261221100551.0123456",
		"v0.1.1-0.20270101000000-0123456789ab+dirty": release + "+git20270101000000.0123456.dirty",
	} {
		if got := versionOf(module); got != want {
			t.Errorf("the module version %q gives %q, want %q", module, got, want)
		}
	}
}

func TestTheManualPageHasEveryCommandAndFlagOfTheHelp(t *testing.T) {
	folder := t.TempDir()
	page, _, code := surgego(t, folder, "manual")
	overview, _, _ := surgego(t, folder, "--help")
	render, _, _ := surgego(t, folder, "render", "--help")
	names := regexp.MustCompile(`(?m)^  ([a-z]+)  |^ +(?:-\w, )?(--[a-z-]+)`).FindAllStringSubmatch(overview+render, -1)
	if code != 0 || len(names) < 15 {
		t.Fatalf("the exit status is %d, and the help has %d names", code, len(names))
	}
	for _, name := range names {
		want := ".SS surgego " + name[1]
		if name[1] == "" {
			want = roff(name[2]) + `\fR`
		}
		if !strings.Contains(page, want) && !strings.Contains(name[0], "help") {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestHelpTextCannotBecomeARoffRequest(t *testing.T) {
	page := manualPage(&cobra.Command{Use: "x", Short: "X", Long: ".wt files\n.wav files\n'quoted' C:\\new"})
	if want := ".PP\n\\&.wt files\n\\&.wav files\n\\(aqquoted\\(aq C:\\enew\n"; !strings.Contains(page, want) {
		t.Errorf("the page is\n%s", page)
	}
}
