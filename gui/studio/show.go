package studio

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/setlist"
	"github.com/surgego/surgego/resources/settings"
)

// Nothing in this file asks a question, since it is all used on stage. What goes wrong is told in the bar.

// The kinds of a show's files.
var (
	SetLists     = Kind{"Set List", []string{setlist.Extension}, settings.SetLists}
	Performances = Kind{"Performance", []string{setlist.PerformanceExtension}, settings.Performances}
)

// showView is what the window has made of the show.
type showView struct {
	// PartPeaks are the parts' levels, falling slowly.
	PartPeaks [show.MaxParts]float32
	revision  int
	parts     int // 0 with no show
}

// followShow lays the window out anew for another number of parts, and opens the outputs that the show uses.
func (s *Studio) followShow() {
	if s.ShowRevision() == s.revision {
		return
	}
	s.revision = s.ShowRevision()
	parts, pairs := 0, 0
	if list := s.SetList(); list != nil {
		parts = len(s.Parts)
		if list.Pairs() > 1 || s.Settings.OutputPairs > 1 { // fewer would not be worth a gap in the sound
			pairs = max(list.Pairs(), s.Settings.OutputPairs)
		}
	}
	if parts != s.parts {
		s.parts = parts
		s.Rearrange()
	}
	if pairs != s.Settings.OutputPairs {
		s.Settings.OutputPairs = pairs
		s.ApplyDevices()
	}
}

func (s *Studio) pollParts(fall float32) {
	for n := range s.PartPeaks {
		peak := fall * s.PartPeaks[n]
		if n < len(s.Parts) {
			peak = max(peak, s.Parts[n].TakePeak())
		}
		if !(peak > meterFloor) {
			peak = 0
		}
		s.PartPeaks[n] = peak
	}
}

// OnStage reports whether the Stage view is showing.
func (s *Studio) OnStage() bool { return s.view != nil && s.view.Name == StageView }

// editsShow reports whether Undo and Save mean the show, and not the selected part's patch.
func (s *Studio) editsShow() bool { return s.OnStage() && s.SetList() != nil }

// Undo takes back the last edit of what the view shows.
func (s *Studio) Undo() {
	if s.editsShow() {
		s.UndoShow()
	} else {
		s.Instrument.Undo()
	}
}

// Redo repeats what Undo took back.
func (s *Studio) Redo() {
	if s.editsShow() {
		s.RedoShow()
	} else {
		s.Instrument.Redo()
	}
}

// UndoName names what Undo would take back; it is empty if there is nothing.
func (s *Studio) UndoName() string {
	if undo, _ := s.ShowSteps(); s.editsShow() {
		return undo
	}
	return s.Instrument.UndoName()
}

// RedoName names what Redo would repeat.
func (s *Studio) RedoName() string {
	if _, redo := s.ShowSteps(); s.editsShow() {
		return redo
	}
	return s.Instrument.RedoName()
}

// Tell shows an error in the bar, and reports whether there was one.
func (s *Studio) Tell(err error) bool {
	if err != nil {
		s.Warn(err.Error())
	}
	return err != nil
}

// OpenShowFile opens a performance or a set list, and goes to the Stage view.
func (s *Studio) OpenShowFile(path string) {
	if !s.Tell(s.LoadShow(path)) {
		s.ShowView(s.ViewNamed(StageView))
	}
}

// EditPart shows a part's patch on the page.
func (s *Studio) EditPart(n int) {
	s.SelectPart(n)
	s.ShowView(nil)
	s.Say(fmt.Sprintf("This is part %d, %s. Its edits belong to the performance.", s.SelectedPart()+1, s.Patch().Name))
}

// AddPartFrom adds a part with the patch in a file.
func (s *Studio) AddPartFrom(path string) {
	if p, warnings, err := s.ReadPatch(path); !s.Tell(err) && !s.Tell(s.AddPart(p)) {
		s.WarnAll(p.Name, warnings)
	}
}

// readSongs reads a set list, or a performance or a patch as one song.
func (s *Studio) readSongs(path string) (setlist.File, error) {
	if setlist.Has(path) {
		return instrument.ReadShow(path)
	}
	p, warnings, err := s.ReadPatch(path)
	if err != nil {
		return setlist.File{}, err
	}
	return setlist.File{SetList: show.OfPatch(p), Warnings: warnings}, nil
}

// AddSongsFrom adds the songs of a set list, or a performance or a patch as a song.
func (s *Studio) AddSongsFrom(path string) {
	if f, err := s.readSongs(path); !s.Tell(err) && !s.Tell(s.AddSongs(f.Songs...)) {
		s.WarnAll(f.Name, f.Warnings)
	}
}

// AddPerformanceFrom adds the performance or the patch in a file to the present song.
func (s *Studio) AddPerformanceFrom(path string) {
	if f, err := s.readSongs(path); !s.Tell(err) {
		s.AddPerformance(*f.At(show.Place{}))
		s.WarnAll(f.Name, f.Warnings)
	}
}

// freePath returns a place for a new file of a kind, in a subfolder of the user's if that is not empty.
func freePath(k Kind, subfolder, name string) string {
	stem := filepath.Join(k.Folder.Path(), subfolder, filepath.Base(k.Folder.Own(name)))
	for n, path := 2, stem+k.Extensions[0]; ; n, path = n+1, fmt.Sprint(stem, " ", n, k.Extensions[0]) {
		if _, free := os.Lstat(path); free != nil {
			return path
		}
	}
}

// SaveOpenShow writes the show over its file. One that has none, has been renamed or has outgrown a
// performance's file gets a new one among the user's.
func (s *Studio) SaveOpenShow() {
	kind, name := SetLists, s.SetList().Name
	if len(s.SetList().Places()) == 1 && !SetLists.Has(s.ShowOrigin()) {
		kind = Performances
	}
	path := s.ShowOrigin()
	sameName := strings.TrimRight(file.Stem(path), " 0123456789") == strings.TrimRight(filepath.Base(kind.Folder.Own(name)), " 0123456789")
	if !kind.Has(path) || library.IsBuiltIn(path) || !sameName {
		path = freePath(kind, "", name)
	}
	s.saveShowTo(path, s.SaveShow)
}

// SavePerformance writes the performance that is playing to a new file among the user's.
func (s *Studio) SavePerformance() {
	s.saveShowTo(freePath(Performances, "", s.Performance().Name), s.SaveShow)
}

// ExportOpenShow writes the set list with all that it needs to a new file.
func (s *Studio) ExportOpenShow() {
	s.saveShowTo(freePath(SetLists, "Exports", s.SetList().Name), s.ExportShow)
}

func (s *Studio) saveShowTo(path string, save func(path string) error) {
	if !s.Tell(save(path)) {
		s.Say("Saved " + path)
	}
}
