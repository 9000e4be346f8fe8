package studio

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/wt"
)

const tableFailure = "The wavetable did not open"

// TableImport is a WAV file that states no frame size. Its Path is empty if there is none.
type TableImport struct {
	Path  string
	Guess int
}

func (s *Studio) shownOscillator() instrument.TableTarget {
	return instrument.TableTarget{Scene: s.Scene(), Osc: s.Osc}
}

// TableFile returns the file last chosen for the shown oscillator, or that its wavetable came from, or "".
func (s *Studio) TableFile() string { return s.TablePlace(s.Scene(), s.Osc) }

// LoadWavetable gives a .wt, .wav or .wtscript file to the shown oscillator, which becomes a
// Wavetable oscillator if it has no use for one. It asks what a WAV file is, if that does not say.
func (s *Studio) LoadWavetable(path string) {
	s.ChooseTable(s.Scene(), s.Osc, path)
	s.Import = TableImport{}
	if TableScripts.Has(path) {
		s.Say("Computing " + file.Stem(path) + "…")
		s.ImportWavetable(path, 0)
		return
	}
	// Surge's own recordings state no size, and are meant as one-shots.
	size, stated, err := wt.GuessFrameSize(path)
	if stated || err != nil || s.isSurges(path) {
		s.ImportWavetable(path, 0)
		return
	}
	s.Import = TableImport{path, size}
	s.ShowEditor(s.EditorFor(ImportButton))
}

// isSurges reports whether a file came with an installed Surge.
func (s *Studio) isSurges(path string) bool {
	return s.Sources.Surge.Factory != "" && strings.HasPrefix(path, s.Sources.Surge.Factory+string(filepath.Separator))
}

// ImportWavetable is LoadWavetable with no question. A WAV file that states
// no frame size gets the one given, or with 0 is a one-shot.
func (s *Studio) ImportWavetable(path string, frameSize int) {
	computed := s.inFrame(func(err error) { s.Fail(tableFailure, err) })
	if !s.Fail(tableFailure, s.LoadTable(s.shownOscillator(), path, frameSize, computed)) {
		s.Import = TableImport{}
	}
}

// StepWavetable loads the table n places on in the library, or else in the folder of the last one.
func (s *Studio) StepWavetable(n int) {
	path, ok := s.NextTable(s.Scene(), s.Osc, instrument.Step{Files: n})
	if !ok {
		path, ok = file.Neighbour(Wavetables.Below(s.RecentFolder(Wavetables), 0), "", n)
	}
	if ok {
		s.LoadWavetable(path)
	} else {
		s.Say("There are no wavetables in " + Wavetables.Folder.Path() + ". Drop one on the window, or click the table's name.")
	}
}

// ExportWavetable saves the shown oscillator's table among the user's, as .wt or .wav. A frameSize of 0 keeps its own.
func (s *Studio) ExportWavetable(extension string, frameSize int) {
	table := wt.Capture(s.Patch(), s.Scene(), s.Osc)
	table, err := table.Resized(cmp.Or(frameSize, table.Table.FrameSize()))
	if !s.Fail("The wavetable was not exported", err) {
		s.saveNamed(Wavetables, "Exported", cmp.Or(table.Name, s.Patch().Name), extension, table.Save)
	}
}
