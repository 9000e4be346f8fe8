package studio

import (
	"errors"
	"fmt"
	"strings"

	"github.com/surgego/surgego/internal/file"
)

// NameOfPatches names one patch by its file, and several by their number.
func NameOfPatches(paths []string) string {
	if len(paths) == 1 {
		return "“" + file.Stem(paths[0]) + "”"
	}
	return fmt.Sprint(len(paths), " patches")
}

// askFor opens a form with one text, which stays open until that is accepted.
func (s *Studio) askFor(title string, field Field, text string, accept func(string) error) {
	field.Text = &text
	s.UI.Fill(Form{Title: title, Fields: []Field{field}, Submit: func(done func()) {
		err := errors.New("the " + strings.ToLower(field.Label) + " is empty")
		if typed := strings.TrimSpace(text); typed != "" {
			err = accept(typed)
		}
		if !s.Fail("That was not done", err) {
			done()
		}
	}})
}

// AskToTag asks for a new tag for some patches.
func (s *Studio) AskToTag(paths ...string) {
	s.askFor("Tag "+NameOfPatches(paths), Field{Label: "Tag"}, "", func(tag string) error { return s.Tag(tag, true, paths...) })
}

// AskToRename asks for another name for one of the user's patches.
func (s *Studio) AskToRename(path string) {
	s.askFor("Rename "+NameOfPatches([]string{path}), Field{Label: "Name"}, file.Stem(path), func(name string) error { return s.RenamePatch(path, name) })
}

// AskToMove asks for another category for some of the user's patches.
func (s *Studio) AskToMove(paths ...string) {
	s.askFor("Move "+NameOfPatches(paths), Field{Label: "Category", Suggestions: Categories()}, "", func(category string) error {
		return s.MovePatches(category, paths...)
	})
}

// AskToTrash asks before it moves some of the user's patches to the trash.
func (s *Studio) AskToTrash(paths ...string) {
	s.UI.Ask("Move to the trash?", "This takes "+NameOfPatches(paths)+" out of the library.",
		Answer{"Move to the Trash", func() { s.Fail("Not all went to the trash", s.TrashPatches(paths...)) }},
		Answer{Label: "Cancel"})
}
