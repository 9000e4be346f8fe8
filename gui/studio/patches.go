package studio

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/settings"
)

// OpenPatch loads a patch file, after asking about unsaved edits.
func (s *Studio) OpenPatch(path string) {
	s.leavePatch(func() { s.Fail("The patch did not open", s.LoadPatch(path)) })
}

// NewPatch starts from the default patch.
func (s *Studio) NewPatch() { s.leavePatch(s.StartNewPatch) }

// Quit closes the window, once unsaved edits are saved or given up.
func (s *Studio) Quit() { s.settle(s.Editors, s.quit) }

func (s *Studio) quit() {
	if s.SetList() != nil { // the show and the patch that waits behind it come back with their edits
		s.UI.Close()
		return
	}
	s.leavePatch(func() {
		if err := s.DropEdits(); err != nil {
			s.Warn(err.Error()) // the edits will be offered again
		}
		s.UI.Close()
	})
}

// showNewPatch forgets what was shown of the patch before, its warnings too.
func (s *Studio) showNewPatch() {
	if !slices.Contains(s.problems, s.showing.Text) {
		s.showing = Message{}
	}
	s.Armed, s.presets = false, [patch.Slots]loadedPreset{}
	s.selectWhatIsUsed()
}

// selectWhatIsUsed shows an LFO and an effect slot that the patch uses, unless the shown ones are.
func (s *Studio) selectWhatIsUsed() {
	if s.EffectsOnly() && s.LFO < patch.VoiceLFOs {
		s.SelectTap(Tap{Source: patch.LFO1 + patch.VoiceLFOs})
	}
	for n := range patch.LFOs {
		source := patch.LFO1 + patch.Source((s.LFO+n)%patch.LFOs)
		if slices.ContainsFunc(s.Patch().Routings, func(r patch.Routing) bool { return s.ComesFrom(r, source) }) {
			s.SelectTap(Tap{Source: source})
			break
		}
	}
	slots := slices.Concat([]int{s.Slot}, patch.InsertSlots[0][:], patch.InsertSlots[1][:], patch.SendSlots[:], patch.GlobalSlots[:])
	for _, slot := range slots {
		if fx.Type(s.Patch().Values[patch.SlotType(slot)].Int()) != fx.Off {
			s.SelectSlot(slot)
			return
		}
	}
}

// StepPatch loads the patch n places on in its category or, by a preference, in the library. On stage it is StepSound.
func (s *Studio) StepPatch(n int) {
	if s.OnStage() {
		s.StepSound(n)
		return
	}
	s.step(instrument.Step{Files: n, InFolder: !s.Settings.StepAcrossCategories}, "There is no other patch in this folder. The patch menu opens one from anywhere.")
}

// StepCategory loads the first patch of the folder n places from the current one's. On stage it is StepSong.
func (s *Studio) StepCategory(n int) {
	if s.OnStage() {
		s.StepSong(n)
		return
	}
	s.step(instrument.Step{Folders: n}, "There is no other folder of patches beside this one.")
}

// RandomPatch loads any other patch of the library.
func (s *Studio) RandomPatch() {
	s.step(instrument.Step{Random: true}, "The library has no other patch.")
}

func (s *Studio) step(step instrument.Step, nowhere string) {
	if path, ok := s.NextPatch(step); ok {
		s.TryPatch(path)
	} else {
		s.Say(nowhere)
	}
}

// TryPatch is OpenPatch for one patch among many: if it does not open, only the bar says so.
func (s *Studio) TryPatch(path string) {
	s.leavePatch(func() {
		if err := s.LoadPatch(path); err != nil {
			s.Warn(err.Error())
		}
	})
}

// ownFile reports whether the patch came from the user's folder, and so may be saved in place.
func (s *Studio) ownFile() bool {
	rest, err := filepath.Rel(settings.Patches.Path(), s.Origin())
	return s.Origin() != "" && err == nil && filepath.IsLocal(rest)
}

// Save writes the patch over its file if that is the user's own, and otherwise is SaveAs.
func (s *Studio) Save() {
	if s.editsShow() {
		s.SaveOpenShow()
		return
	}
	if !s.ownFile() {
		s.SaveAs(nil)
		return
	}
	s.write(s.Origin(), func(path string) error { return s.savePatch(path, s.Patch().Meta, s.Patch().Tuning) }, func() {})
}

// SaveAs asks for the patch's name and description, and saves it among the user's patches.
// Then, which may be nil, is called if it has been saved.
func (s *Studio) SaveAs(then func()) {
	meta, stored := s.Patch().Meta, s.Patch().Tuning
	if s.Origin() == "" || meta.Author == "" {
		meta.Author = s.Settings.DefaultAuthor
	}
	if s.Origin() == "" && meta.Comment == "" {
		meta.Comment = s.Settings.DefaultComment
	}
	fields := []Field{
		{Label: "Name", Text: &meta.Name}, {Label: "Category", Text: &meta.Category, Suggestions: Categories()},
		{Label: "Author", Text: &meta.Author}, {Label: "Licence", Text: &meta.License}, {Label: "Comment", Text: &meta.Comment, Long: true},
	}
	withTuning := stored != patch.StoredTuning{}
	if s.Tuned() {
		stored = s.TuningForPatch()
	}
	if stored != (patch.StoredTuning{}) {
		fields = append(fields, Field{Label: "Store the tuning in the patch", Switch: &withTuning})
	}
	s.UI.Fill(Form{Title: "Save Patch", Fields: fields, Submit: func(done func()) {
		path, tuning := settings.Patches.File(meta.Category, meta.Name, ".fxp"), patch.StoredTuning{}
		if withTuning {
			tuning = stored
		}
		named := meta
		named.Category = cmp.Or(strings.TrimSpace(meta.Category), "Unsorted")
		named.Comment = s.credited(named)
		s.write(path, func(path string) error { return s.savePatch(path, named, tuning) }, func() {
			if done(); then != nil {
				then()
			}
		})
	}})
}

// credited returns the comment to save. By a preference, it names the author whose place another takes.
func (s *Studio) credited(meta patch.Meta) string {
	const credit = "Original patch by "
	first := s.Patch().Author
	if !s.Settings.CreditOriginal || s.Origin() == "" || first == "" || first == meta.Author || strings.Contains(meta.Comment, credit) {
		return meta.Comment
	}
	return strings.TrimSpace(meta.Comment + "\n" + credit + first + ".")
}

func (s *Studio) savePatch(path string, meta patch.Meta, tuning patch.StoredTuning) error {
	author := s.Patch().Author
	err := s.SavePatch(path, meta, tuning)
	if err == nil && meta.Author != author {
		s.Settings.DefaultAuthor = meta.Author
	}
	return err
}

// Categories returns the user's folders of patches, and the usual ones.
func Categories() []string {
	names := []string{"Basses", "Drums", "FX", "Keys", "Leads", "Pads", "Plucks", "Sequences"}
	for _, path := range Patches.Below(settings.Patches.Path(), LibraryDepth) {
		if name, err := filepath.Rel(settings.Patches.Path(), filepath.Dir(path)); err == nil && name != "." {
			names = append(names, filepath.ToSlash(name))
		}
	}
	slices.SortFunc(names, file.Compare)
	return slices.Compact(names)
}
