package studio

import (
	"path/filepath"
	"time"

	"github.com/surgego/surgego/resources/fxp"
)

// UnsavedCategory is the user's folder of patches in which edits are kept when no question is asked.
const UnsavedCategory = "Unsaved Edits"

// leavePatch calls then, once any unsaved edits are saved, kept or given up.
func (s *Studio) leavePatch(then func()) {
	switch {
	case !s.Dirty():
		then()
	case s.Settings.KeepEditsUnasked:
		s.keepEdits(then)
	default:
		s.askAboutEdits("\nWithout this question, such edits are kept in the category "+UnsavedCategory+".", then, Answer{"Don’t Ask Me Again", func() {
			s.Settings.KeepEditsUnasked = true
			s.keepEdits(then)
		}})
	}
}

func (s *Studio) askAboutEdits(remark string, then func(), more ...Answer) {
	answers := append([]Answer{{"Save…", func() { s.SaveAs(then) }}, {"Don’t Save", then}}, more...)
	s.UI.Ask("Save your edits?", "“"+s.Patch().Name+"” has edits that are not saved."+remark, append(answers, Answer{Label: "Cancel"})...)
}

// keepEdits saves a copy of the patch under its name and the time, and goes on. If that fails, it asks after all.
func (s *Studio) keepEdits(then func()) {
	edited := s.Snapshot()
	path := freePath(Patches, UnsavedCategory, edited.Name+time.Now().Format(" 2006-01-02 15.04.05"))
	if err := fxp.Save(path, edited); err != nil {
		s.askAboutEdits(" No copy could be kept: "+err.Error(), then)
		return
	}
	s.Rescan()
	before := s.showing
	then()
	if s.showing == before || !s.showing.Warning { // what is wrong with the next patch matters more
		s.Say("Your edits are kept as " + filepath.Join(UnsavedCategory, filepath.Base(path)))
	}
}
