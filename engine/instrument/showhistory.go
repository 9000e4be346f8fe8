package instrument

import (
	"time"

	"github.com/surgego/surgego/patch/show"
)

// showHistory is the undo of the show: its songs, strips and links. Each part's patch has its own.
type showHistory struct {
	undo, redo []showStep
	joinable   string // the name of the last step, while more of the same joins it
	editedAt   time.Time
}

type showStep struct {
	name  string
	list  *show.SetList
	place show.Place
	swap  func() // if not nil, the step changed only a setting, which this exchanges with what it was
}

// EditShow changes a copy of the set list, and perhaps the place in it, as one undo step. Every song
// must be left with a performance, and each of those with 1 to show.MaxParts parts.
func (in *Instrument) EditShow(name string, edit func(*show.SetList, *show.Place)) {
	in.stage.history.joinable = ""
	in.AdjustShow(name, edit)
	in.stage.history.joinable = ""
}

// AdjustShow is EditShow for one of a run of small changes. Those of one name are one step, within a
// gesture or while they follow each other quickly.
func (in *Instrument) AdjustShow(name string, edit func(*show.SetList, *show.Place)) {
	s := &in.stage
	if s.list == nil {
		return
	}
	if !in.joinsRun(name) {
		s.history.push(showStep{name: name, list: s.list, place: s.place})
	}
	in.keepEdits(false)
	s.markChanged()
	in.alterShow(edit)
}

// recordSetting makes an undo step of a change to something that outlasts a patch. It is the show's
// while one is open, and else the patch's. A run of changes is one step, as in AdjustShow.
func (in *Instrument) recordSetting(name string, swap func()) {
	joins := in.joinsRun(name)
	switch {
	case in.stage.list != nil && !joins:
		in.stage.history.push(showStep{name: name, swap: swap})
	case in.stage.list == nil && (!joins || in.UndoName() != name):
		in.Record(name, swap)
	}
}

// joinsRun reports whether a change belongs to the step before, and notes it.
func (in *Instrument) joinsRun(name string) bool {
	h := &in.stage.history
	in.endRun(time.Now())
	joins := h.joinable == name
	h.joinable, h.editedAt = name, time.Now()
	return joins
}

func (h *showHistory) push(step showStep) {
	const maxSteps = 500
	h.undo, h.redo = append(h.undo[max(len(h.undo)+1-maxSteps, 0):], step), nil
}

// endRun ends a run of small changes that has paused.
func (in *Instrument) endRun(now time.Time) {
	const pause = 400 * time.Millisecond
	if h := &in.stage.history; !in.InGesture() && now.Sub(h.editedAt) > pause {
		h.joinable = ""
	}
}

func (in *Instrument) alterShow(edit func(*show.SetList, *show.Place)) {
	s := &in.stage
	list, place := s.list.Clone(), s.place
	edit(list, &place)
	s.list, s.place = list, list.Nearest(place)
	in.seatParts()
}

// UndoShow takes back the last edit of the show, and goes to where that was made.
func (in *Instrument) UndoShow() { in.travel(&in.stage.history.undo, &in.stage.history.redo) }

// RedoShow repeats the edit that was last undone.
func (in *Instrument) RedoShow() { in.travel(&in.stage.history.redo, &in.stage.history.undo) }

// ShowSteps names what UndoShow and RedoShow would do. A name is empty if there is nothing.
func (in *Instrument) ShowSteps() (undo, redo string) {
	last := func(steps []showStep) string {
		if len(steps) == 0 {
			return ""
		}
		return steps[len(steps)-1].name
	}
	return last(in.stage.history.undo), last(in.stage.history.redo)
}

func (in *Instrument) travel(from, to *[]showStep) {
	s, last := &in.stage, len(*from)-1
	if last < 0 {
		return
	}
	step := (*from)[last]
	*from, *to = (*from)[:last], append(*to, showStep{step.name, s.list, s.place, step.swap})
	s.history.joinable = ""
	if step.swap != nil {
		step.swap()
		in.notify()
		return
	}
	in.keepEdits(false)
	tempoBefore := s.list.Songs[s.place.Song].TempoBPM
	s.list, s.place = step.list, step.place
	s.markChanged()
	if s.list.Songs[s.place.Song].TempoBPM != tempoBefore {
		in.takeSongTempo()
	}
	in.seatParts()
}
