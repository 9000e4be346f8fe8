package library

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/resources/settings"
)

func TestProgramsCountInTheOrderOfTheirNames(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	for _, name := range []string{"Set 10.fxp", "set 2.FXP", "notes.txt", "B/x.fxp", "a/y.fxp"} {
		path := filepath.Join(Sources{}.programsFolder(), name)
		if err := file.Write(path, []byte(name)); err != nil {
			t.Fatal(err)
		}
	}
	for program, want := range map[[2]int]string{{0, 0}: "set 2.FXP", {0, 1}: "Set 10.fxp", {0, 2}: "", {1, 0}: "a/y.fxp", {2, 0}: "B/x.fxp", {3, 0}: ""} {
		path, ok := Sources{}.Program(program[0], program[1])
		if got, _ := os.ReadFile(path); string(got) != want || ok != (want != "") {
			t.Errorf("bank and program %v give %q, want %q", program, got, want)
		}
	}
}

func TestSurgesProgramsServeUntilTheUserHasSome(t *testing.T) {
	t.Setenv("SURGEGO_HOME", t.TempDir())
	s := Sources{Surge: settings.Surge{User: t.TempDir()}}
	for _, folder := range []string{s.Surge.User, settings.DataFolder()} {
		want := filepath.Join(folder, "Patches", "MIDI Programs", "a.fxp")
		filetest.Check(t, file.Write(want, []byte("patch")))
		if got, _ := s.Program(0, 0); got != want {
			t.Errorf("the program is %q, want %q", got, want)
		}
	}
}
