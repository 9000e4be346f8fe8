package studio

import (
	"cmp"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/audio"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/preset"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/srgmid"
)

// Kind is a kind of file that the user opens.
type Kind struct {
	Name       string
	Extensions []string
	Folder     settings.Folder // the user's own
}

// The kinds.
var (
	Patches    = Kind{"Patch", instrument.PatchExtensions, settings.Patches}
	Wavetables = Kind{"Wavetable", instrument.TableExtensions, settings.Wavetables}
	Effects    = Kind{"Effect Preset", []string{preset.EffectExtension}, settings.FXPresets}
	Chains     = Kind{"Effect Chain", []string{preset.ChainExtension, preset.SurgeChainExtension}, settings.FXPresets}
	Modulators = Kind{"Modulator Preset", []string{preset.ModulatorExtension}, settings.ModulatorPresets}
	Impulses   = Kind{"Impulse Response", audio.Extensions, "Impulses"}
	Scales     = Kind{"Scale", []string{".scl"}, "Tunings"}
	Mappings   = Kind{"Keyboard Mapping", []string{".kbm"}, "Tunings"}
	MIDIMaps   = Kind{"MIDI Map", []string{srgmid.Extension}, settings.MIDIMappings}
	Skins      = Kind{"Skin", []string{".surge-skin", ".zip"}, settings.Skins}
)

// Has reports whether a file is of the kind, by its extension.
func (k Kind) Has(path string) bool { return slices.Contains(k.Extensions, file.Extension(path)) }

// In lists the files of the kind in a folder, and its subfolders, in the order of their names.
// A folder that cannot be read is empty.
func (k Kind) In(folder string) (files, folders []string) { return file.List(folder, k.Extensions) }

// Below lists the files of the kind in a folder and, to a depth, in its subfolders.
func (k Kind) Below(folder string, depth int) []string {
	return file.ListBelow(folder, k.Extensions, depth)
}

// LibraryDepth is how many levels of subfolders the menus list.
const LibraryDepth = instrument.LibraryDepth

// RecentFolder returns where a file of the kind was last opened, or "".
func (s *Studio) RecentFolder(k Kind) string { return s.Settings.Folders[k.Name] }

func (s *Studio) remember(k Kind, path string) {
	folders := map[string]string{} // a copy, so that autosave sees the change
	maps.Copy(folders, s.Settings.Folders)
	folders[k.Name], s.Settings.Folders = filepath.Dir(path), folders
}

// Browse asks for a file of a kind, starting where the last one was.
func (s *Studio) Browse(k Kind, open func(path string)) {
	s.UI.Choose("Open "+k.Name, cmp.Or(s.RecentFolder(k), k.Folder.Path()), k.Extensions, func(path string) {
		s.remember(k, path)
		open(path)
	})
}

// ShowFolder opens one of the user's folders in the system's file manager.
func (s *Studio) ShowFolder(folder settings.Folder) {
	if path, err := folder.Make(); !s.Fail("The folder cannot be made", err) {
		s.UI.ShowFolder(path)
	}
}

// Open opens any file that surgego knows, as when it is dropped on the window.
func (s *Studio) Open(path string) {
	if whole, err := filepath.Abs(path); err == nil && !library.IsBuiltIn(path) {
		path = whole
	}
	if s.offerToEar(path) || s.offerPack(path) {
		return
	}
	for _, opener := range []struct {
		Kind
		open func(string)
	}{
		{Patches, s.OpenPatch}, {Sounds, s.OpenSound}, {Instruments, s.OpenInstrument},
		{Wavetables, s.LoadWavetable}, {Scales, s.LoadScale}, {Mappings, s.LoadMapping},
		{SetLists, s.OpenShowFile}, {Performances, s.OpenShowFile},
		{MIDIMaps, s.LoadMap}, {Skins, s.LoadSkin}, {FavoriteLists, s.ImportFavorites},
		{Effects, func(path string) { s.LoadEffect(s.Slot, path) }},
		{Chains, func(path string) { s.LoadChain(s.Slot, path) }},
		{Modulators, func(path string) { s.LoadModulator(s.LFO, path) }},
	} {
		if opener.Has(path) {
			s.remember(opener.Kind, path)
			opener.open(path)
			return
		}
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		s.Fail("The file did not open", file.Named(path, err))
	case info.IsDir() && s.Library != nil && settings.SurgeDataIn(path) != "":
		s.addFolder(path)
		s.Say("Surge XT's data in " + path + " is now in the library.")
	case info.IsDir():
		s.LoadSkin(path)
	case strings.EqualFold(filepath.Base(path), "skin.xml"):
		s.LoadSkin(filepath.Dir(path))
	default:
		s.Fail("The file did not open", file.Named(path, errors.New("this is no patch, sound, wavetable, preset, tuning, MIDI map or skin")))
	}
}

// write saves a file, after asking if there is one already, and then calls done.
func (s *Studio) write(path string, save func(path string) error, done func()) {
	replace := func() { s.overwrite(path, save, done) }
	if _, err := os.Lstat(path); err != nil {
		replace()
		return
	}
	s.UI.Ask("Replace “"+file.Stem(path)+"”?", path+" exists already.", Answer{"Replace", replace}, Answer{Label: "Cancel"})
}

func (s *Studio) overwrite(path string, save func(path string) error, done func()) {
	if !s.Fail("The file was not saved", save(path)) {
		s.Say("Saved " + path)
		s.Rescan()
		done()
	}
}

// saveNamed asks for a name, and saves a file under it in a subfolder of the kind's.
func (s *Studio) saveNamed(k Kind, subfolder, name, extension string, save func(path string) error) {
	s.UI.Fill(Form{Title: "Save " + k.Name, Fields: []Field{{Label: "Name", Text: &name}}, Submit: func(done func()) {
		path := k.Folder.File(subfolder, name, extension)
		if subfolder == "" {
			path = filepath.Join(k.Folder.Path(), filepath.Base(path))
		}
		s.write(path, save, done)
	}})
}
