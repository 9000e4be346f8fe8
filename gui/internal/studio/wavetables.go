package studio

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"time"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/engine/patch"
	"github.com/surgego/surgego/engine/tablescript"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/wt"
)

const (
	tableFailure = "The wavetable did not open"
	scriptTime   = time.Minute
)

// TableFile returns the file that the shown oscillator's wavetable came from, or "".
func (s *Studio) TableFile() string { return s.tables[s.Scene()][s.Osc] }

// LoadWavetable gives a .wt, .wav or .wtscript file to the shown oscillator, which becomes a
// Wavetable oscillator if it has no use for one. It asks what a WAV file is, if that does not say.
func (s *Studio) LoadWavetable(path string) {
	scene, n := s.Scene(), s.Osc
	s.tables[scene][n] = path
	if file.Extension(path) == ".wtscript" {
		s.runScript(scene, n, path)
		return
	}
	load := func(frameSize int) func() {
		return func() {
			if table, err := wt.Load(path, frameSize); !s.Fail(tableFailure, err) {
				s.applyTable(scene, n, table)
			}
		}
	}
	size, stated, err := wt.GuessFrameSize(path)
	if stated || err != nil {
		load(0)()
		return
	}
	answers := []Answer{{fmt.Sprintf("Frames of %d", size), load(size)}, {"One Sample", load(0)}}
	if unit := s.Patch().Effect(s.Slot); unit != nil && unit.UsesImpulse {
		answers = append(answers, Answer{"Impulse Response", func() { s.LoadImpulse(s.Slot, path) }})
	}
	s.UI.Ask("What is “"+file.Stem(path)+"”?", "The file does not say whether it is a wavetable or a recording.", append(answers, Answer{Label: "Cancel"})...)
}

func (s *Studio) applyTable(scene, n int, table *wt.Wavetable) {
	s.Edit("Load Wavetable", func(p *patch.Patch) {
		if unit := p.Oscillator(scene, n); unit == nil || !unit.UsesTable {
			p.SetOscillator(scene, n, osc.Wavetable)
		}
		table.Apply(p, scene, n)
	})
}

// runScript computes a table away from the window's goroutine, since that can take seconds.
func (s *Studio) runScript(scene, n int, path string) {
	script, err := wt.LoadScript(path)
	if s.Fail(tableFailure, err) {
		return
	}
	s.Say("Computing " + file.Stem(path) + "…")
	go func() {
		ctx, cancel := context.WithTimeout(context.Background(), scriptTime)
		defer cancel()
		table, name, err := tablescript.Generate(ctx, script)
		s.UI.Later(func() {
			stillWanted := s.tables[scene][n] == path
			if stillWanted && !s.Fail(tableFailure, file.Named(path, err)) {
				s.applyTable(scene, n, &wt.Wavetable{Name: name, Table: table, Script: script})
				s.Say("Computed " + name + ".")
			}
		})
	}()
}

// StepWavetable loads the table n places on in the folder of the last one, or among the user's.
func (s *Studio) StepWavetable(n int) {
	tables := Wavetables.Below(Wavetables.Folder.Path(), LibraryDepth)
	if s.TableFile() != "" {
		tables = Wavetables.Below(filepath.Dir(s.TableFile()), 0)
	} else if tables == nil {
		tables = Wavetables.Below(s.RecentFolder(Wavetables), 0)
	}
	if path, ok := neighbour(tables, s.TableFile(), n); ok {
		s.LoadWavetable(path)
	} else {
		s.Say("There are no wavetables in " + Wavetables.Folder.Path() + ". Drop one on the window, or click the table's name.")
	}
}

// ExportWavetable saves the shown oscillator's table among the user's, as .wt or .wav.
func (s *Studio) ExportWavetable(extension string) {
	table := wt.Capture(s.Patch(), s.Scene(), s.Osc)
	s.saveNamed(Wavetables, "Exported", cmp.Or(table.Name, s.Patch().Name), extension, table.Save)
}
