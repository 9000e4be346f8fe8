package instrument

import (
	"errors"
	"fmt"
	"slices"

	"github.com/surgego/surgego/patch/show"
)

// stage is the set list or performance that is open: the show.
type stage struct {
	output stageOutput // nil for an Output that plays one patch only
	showState
	history showHistory
	keeper  *showKeeper // nil unless Config.Resume

	prepared                 map[*show.Sound]*Part
	preparing, cannotPrepare bool

	revision int // counts changes of what is seated
	contents int // counts changes of what a file would hold
	taps     taps
	samples  showSamples
}

// showState is what undo brings back.
type showState struct {
	list    *show.SetList // nil while a patch is played alone; replaced, never changed
	place   show.Place
	origin  string
	unsaved bool
}

func (s *stage) markChanged() {
	s.unsaved = true
	s.contents++
}

var errOnePatch = errors.New("this instrument plays one patch at a time")

// SetList returns the show that is open, or nil while a patch is played alone. The caller must not change it.
func (in *Instrument) SetList() *show.SetList { return in.stage.list }

// Place returns where in the SetList the instrument is.
func (in *Instrument) Place() show.Place { return in.stage.place }

// Performance returns what is being played, or nil for a patch alone. The caller must not change it.
func (in *Instrument) Performance() *show.Performance {
	if in.stage.list == nil {
		return nil
	}
	return in.stage.list.At(in.stage.place)
}

// Title names what is being played: the show, or else the patch.
func (in *Instrument) Title() string {
	if list := in.stage.list; list != nil {
		return list.Name
	}
	return in.Patch().Name
}

// ShowOrigin returns the file that the show came from or was last saved to, if any.
func (in *Instrument) ShowOrigin() string { return in.stage.origin }

// ShowUnsaved reports whether the show, or a patch in it, has been edited since it was opened or saved.
func (in *Instrument) ShowUnsaved() bool {
	return in.stage.unsaved || slices.ContainsFunc(in.Parts, func(p *Part) bool { return p.edited })
}

// ShowRevision returns a number that changes with the show, the place in it and the selected part.
func (in *Instrument) ShowRevision() int { return in.stage.revision }

// OpenShow starts on a show, which the instrument keeps. The patch that was played alone waits, with
// its edits, for CloseShow. A show with unsaved edits that makes way is kept among the user's files.
func (in *Instrument) OpenShow(list *show.SetList, origin string) error {
	if in.stage.output == nil {
		return errOnePatch
	}
	if err := in.leaveShow(); err != nil {
		return err
	}
	in.enter(showState{list: list, origin: origin})
	in.takeSongTempo()
	return nil
}

// NewShow starts a performance whose one part is a copy of the patch.
func (in *Instrument) NewShow() error {
	in.report()
	return in.OpenShow(show.OfPatch(in.Patch().Clone()), "")
}

// CloseShow goes back to the patch that was played alone.
func (in *Instrument) CloseShow() error {
	if in.stage.list == nil {
		return nil
	}
	if err := in.leaveShow(); err != nil {
		return err
	}
	in.enter(showState{})
	return nil
}

// enter changes to another show, or to none, with a history of its own.
func (in *Instrument) enter(state showState) {
	s := &in.stage
	s.showState, s.history, s.cannotPrepare = state, showHistory{}, false
	s.contents++
	in.seatParts()
}

// GoTo changes to a performance of the set list. What was sounding rings out.
func (in *Instrument) GoTo(place show.Place) {
	s := &in.stage
	if s.list == nil || s.list.Nearest(place) == s.place {
		return
	}
	in.keepEdits(false)
	before := s.place
	s.place = s.list.Nearest(place)
	if s.place.Song != before.Song {
		in.takeSongTempo()
	}
	in.seatParts()
}

func (in *Instrument) takeSongTempo() {
	if bpm := in.stage.list.Songs[in.stage.place.Song].TempoBPM; bpm > 0 && !in.Settings.FollowClock {
		in.Output.SetTempo(bpm)
	}
}

// StepSound goes n performances on in the set list, or with none n patches on in the library. It asks nothing.
func (in *Instrument) StepSound(n int) {
	s := &in.stage
	if s.list == nil {
		in.stepFor("The step", Step{Files: n})
		return
	}
	place, ok := s.list.Step(s.place, n)
	if !ok {
		in.tellOfEnd(n)
	}
	in.GoTo(place)
}

// StepSong goes to the start of the song n places on, or with no set list n folders on in the library.
func (in *Instrument) StepSong(n int) {
	s := &in.stage
	switch song := s.place.Song + n; {
	case s.list == nil:
		in.stepFor("The step", Step{Folders: n})
	case song < 0 || song >= len(s.list.Songs):
		in.tellOfEnd(n)
	default:
		in.GoTo(show.Place{Song: song})
	}
}

func (in *Instrument) tellOfEnd(direction int) {
	if direction < 0 {
		in.Say("This is the start of the set list.")
	} else {
		in.Say("This is the end of the set list.")
	}
}

func (in *Instrument) stepFor(controller string, step Step) {
	path, ok := in.NextPatch(step)
	if !ok {
		in.Say("There is no other patch to step to.")
		return
	}
	if err := in.LoadPatchFor(controller, path); err != nil {
		in.Warn(err.Error())
	}
}

// ChooseSong goes to the start of a song, counted from 0. The error says that there is no such song.
func (in *Instrument) ChooseSong(n int) error {
	switch list := in.stage.list; {
	case list == nil:
		return errors.New("no set list is open")
	case n < 0 || n >= len(list.Songs):
		return fmt.Errorf("%s has no song %d", list.Name, n+1)
	}
	in.GoTo(show.Place{Song: n})
	return nil
}
