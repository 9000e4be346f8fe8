package main

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/showtest"
	"github.com/surgego/surgego/resources/setlist"
	"github.com/surgego/surgego/resources/wav"
)

// withSong returns a folder with two patches, a set list, and a song that has key 60 on channel 1 and 67 on channel 2.
func withSong(t *testing.T) (folder string) {
	folder = t.TempDir()
	write(t, folder, "Low.fxp", patchFile(t, osc.Sine, nil))
	write(t, folder, "High.fxp", patchFile(t, osc.Sine, nil))
	write(t, folder, "song.mid", midiFile(0, 0x90, 60, 100, 0, 0x91, 67, 100, 100, 0x80, 60, 0, 0, 0x81, 67, 0))
	filetest.Check(t, setlist.Save(filepath.Join(folder, "Sines.surgeset"), setlist.File{SetList: showtest.SetList()}))
	return folder
}

func renderSong(t *testing.T, folder string, args ...string) {
	t.Helper()
	if _, stderr, code := surgego(t, folder, append([]string{"render", "--midi", "song.mid"}, args...)...); code != 0 {
		t.Fatalf("exit %d: %s", code, stderr)
	}
}

func expectKeys(t *testing.T, folder, name string, want ...int) {
	t.Helper()
	sound, err := wav.Load(filepath.Join(folder, name))
	filetest.Check(t, err)
	if got := showtest.Keys(sound.Channels[0]); !slices.Equal(got, want) {
		t.Errorf("%s has the pitches %v, want %v", name, got, want)
	}
}

func TestRenderWritesAStemForEachPartAndTheSameMixOnAnyJobs(t *testing.T) {
	folder := withSong(t)
	parts := []string{"--part", "Low.fxp,channel=1,transpose=-12", "--part", "High.fxp,channel=2"}
	renderSong(t, folder, append(parts, "--out", "mix.wav", "--stems", "--jobs", "2")...)
	renderSong(t, folder, append(parts, "--out", "alone.wav", "--jobs", "1")...)
	expectKeys(t, folder, "mix.wav", 48, 67)
	expectKeys(t, folder, "mix 1 Low.wav", 48)
	expectKeys(t, folder, "mix 2 High.wav", 67)
	if !bytes.Equal(filetest.Read(t, filepath.Join(folder, "mix.wav")), filetest.Read(t, filepath.Join(folder, "alone.wav"))) {
		t.Error("one job and two give different files")
	}
}

func TestRenderPlaysASongOfASetList(t *testing.T) {
	folder := withSong(t)
	renderSong(t, folder, "--set-list", "Sines.surgeset", "--song", "3", "--out", "third.wav")
	expectKeys(t, folder, "third.wav", 62, 69)
}

func TestWrongPartsAndSongsAreRefusedWithTheirCause(t *testing.T) {
	folder := withSong(t)
	for want, args := range map[string][]string{
		"from 1 to 16":                {"--part", "Low.fxp,channel=0"},
		"Gone.fxp":                    {"--part", "Gone.fxp"},
		"up to 8 times, not 9":        slices.Repeat([]string{"--part", "Low.fxp"}, 9),
		"--song goes with --set-list": {"--song", "2"},
		"has no song 4":               {"--set-list", "Sines.surgeset", "--song", "4"},
		"song.mid":                    {"--performance", "song.mid"},
		"[part patch]":                {"--part", "Low.fxp", "--patch", "High.fxp"},
	} {
		for _, command := range []string{"render", "play"} {
			if _, stderr, code := surgego(t, folder, append([]string{command, "--midi", "song.mid"}, args...)...); code == 0 || !strings.Contains(stderr, want) {
				t.Errorf("%s %q exits with %d, and says: %s", command, args, code, stderr)
			}
		}
	}
}
