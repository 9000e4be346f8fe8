package library

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/settings"
)

// programsFolder returns the folder whose patches MIDI program changes choose: the user's own, or
// if there is none, that in Surge XT's user folder.
func (s Sources) programsFolder() string {
	programs := filepath.Join(string(settings.Patches), "MIDI Programs")
	own := filepath.Join(settings.DataFolder(), programs)
	if _, err := os.Stat(own); err == nil || s.Surge.User == "" {
		return own
	}
	return filepath.Join(s.Surge.User, programs)
}

// Program returns the patch for a program change. Bank 0 is programsFolder itself and the other
// banks are its subfolders; both they and the patches count in the order of their names.
func (s Sources) Program(bank, number int) (path string, ok bool) {
	folder := s.programsFolder()
	if bank > 0 {
		folder, ok = nth(folder, bank-1, os.DirEntry.IsDir)
		if !ok {
			return "", false
		}
	}
	return nth(folder, number, func(e os.DirEntry) bool { return !e.IsDir() && file.Extension(e.Name()) == ".fxp" })
}

func nth(folder string, n int, counts func(os.DirEntry) bool) (string, bool) {
	entries, _ := os.ReadDir(folder) // a missing folder has no programs
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return !counts(e) || file.Special(filepath.Join(folder, e.Name()), e) })
	slices.SortFunc(entries, func(a, b os.DirEntry) int { return file.Compare(a.Name(), b.Name()) })
	if n < 0 || n >= len(entries) {
		return "", false
	}
	return filepath.Join(folder, entries[n].Name()), true
}
