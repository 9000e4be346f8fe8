package instrument

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/setlist"
	"github.com/surgego/surgego/resources/settings"
)

// BuiltInShows returns the paths of the built-in set lists and performances.
func BuiltInShows() (setLists, performances []string) {
	for _, name := range assets.PerformanceNames() {
		performances = append(performances, library.BuiltInPrefix+name+setlist.PerformanceExtension)
	}
	return []string{library.BuiltInPrefix + assets.SetListName + setlist.Extension}, performances
}

// ReadShow reads a performance or a set list, from a file or by the name of a built-in one. The
// warnings include what cannot be played.
func ReadShow(path string) (setlist.File, error) {
	if _, missing := os.Stat(path); missing != nil {
		name := path
		if library.IsBuiltIn(path) {
			name = file.Stem(strings.TrimPrefix(path, library.BuiltInPrefix))
		}
		if list := assets.Show(name); list != nil {
			return setlist.File{SetList: list}, nil
		}
	}
	f, err := setlist.Load(path)
	if err != nil {
		return f, err
	}
	for _, place := range f.Places() {
		for _, part := range f.At(place).Parts {
			f.Warnings = append(f.Warnings, synth.Warnings(part.Patch)...)
		}
	}
	return f, nil
}

// LoadShow opens the performance or set list in a file. One that was exported brings its tuning, MIDI map and preferences.
func (in *Instrument) LoadShow(path string) error {
	f, err := ReadShow(path)
	if err != nil {
		return err
	}
	return in.AdoptShow(f, path)
}

// AdoptShow is LoadShow for a file that has been read.
func (in *Instrument) AdoptShow(f setlist.File, path string) error {
	if f.Rig != nil {
		path = "" // saving over it would drop what it has brought
	}
	if err := in.OpenShow(f.SetList, path); err != nil {
		return err
	}
	if r := f.Rig; r != nil {
		in.Settings.Playing, in.Settings.Keyboards = r.Playing, r.Keyboards
		in.applyPlaying()
		in.useTuning(r.Tuning)
		in.ReplaceMap(r.Bindings)
		in.takeSongTempo()
		in.Say(f.Name + " has brought its tuning, MIDI map and preferences.")
	}
	in.WarnAll(f.Name, f.Warnings)
	return nil
}

// showAsItSounds returns a copy of the set list that shares nothing that changes.
func (in *Instrument) showAsItSounds() *show.SetList {
	list := in.stage.list.Copy()
	*list.At(in.stage.place) = in.CopyOfPerformance()
	return list
}

// SaveShow writes the whole set list to a file, with the controls where they stand. Under the
// extension of a performance it writes only the one that is playing.
func (in *Instrument) SaveShow(path string) error {
	s := &in.stage
	if s.list == nil {
		return errors.New("no performance is open")
	}
	list := in.showAsItSounds()
	if file.Extension(path) == setlist.PerformanceExtension {
		song := list.Songs[s.place.Song]
		song.Performances = []show.Performance{*list.At(s.place)}
		list = &show.SetList{Name: song.Performances[0].Name, Songs: []show.Song{song}}
	}
	if err := writeShow(path, setlist.File{SetList: list}); err != nil {
		return err
	}
	if len(list.Places()) == len(s.list.Places()) {
		in.keepEdits(true)
		s.origin, s.unsaved = path, false
		in.notify()
	}
	return nil
}

// ExportShow writes the set list with all that it needs on another computer: also large recordings, the tuning, the
// MIDI map, the preferences for playing and those of the keyboards.
func (in *Instrument) ExportShow(path string) error {
	state := in.State()
	if state.Show == nil {
		return errors.New("no set list is open")
	}
	rig := &setlist.Rig{Tuning: state.Tuning, Bindings: state.Bindings, Playing: state.Playing, Keyboards: in.Settings.Keyboards}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return file.Named(path, err)
	}
	lost, err := setlist.Export(path, setlist.File{SetList: state.Show, Rig: rig})
	if len(lost) > 0 {
		return fmt.Errorf("%s is written, but lacks %d of its samples, such as %q, which are missing or still being read", shortPath(path), len(lost), lost[0])
	}
	return err
}

func writeShow(path string, f setlist.File) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return file.Named(path, err)
	}
	return setlist.Save(path, f)
}

// unsavedPath returns a place for a show that the user has not saved.
func unsavedPath(name string) string {
	return settings.SetLists.File("Unsaved", name+time.Now().Format(" 2006-01-02 15.04.05.000"), setlist.Extension)
}

// leaveShow keeps a show with unsaved edits among the user's files, since nobody is asked on stage.
func (in *Instrument) leaveShow() error {
	if in.stage.list == nil || !in.ShowUnsaved() || !in.KeepsUndo() {
		return nil
	}
	list := in.showAsItSounds()
	path := unsavedPath(list.Name)
	if err := writeShow(path, setlist.File{SetList: list}); err != nil {
		return fmt.Errorf("%s stays open, since its unsaved edits cannot be kept: %w", list.Name, err)
	}
	in.Say("The unsaved edits of " + list.Name + " are kept as " + shortPath(path) + ".")
	return nil
}
