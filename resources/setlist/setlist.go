// Package setlist reads and writes performances and set lists. docs/formats.md describes the files.
package setlist

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/srgmid"
)

// Version is that of the format that Encode writes.
const Version = 1

// The two kinds of file have one format. A performance's holds one song of one performance.
const (
	PerformanceExtension = ".surgeperf"
	Extension            = ".surgeset"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 1024 * file.MiB

// Has reports whether a path is that of a performance or a set list.
func Has(path string) bool {
	return file.Extension(path) == Extension || file.Extension(path) == PerformanceExtension
}

// File is what a file holds.
type File struct {
	*show.SetList
	// Rig is nil unless the file was exported for another computer.
	Rig *Rig
	// Warnings are those of reading the patches.
	Warnings []string
}

// Rig is what a set list needs besides its sounds.
type Rig struct {
	Tuning    *tuning.Tuning
	Bindings  midimap.Map
	Playing   settings.Playing
	Keyboards map[string]settings.Keyboard
}

// The names of these types' fields are stored with users: add fields, but change none.
type (
	storedList struct {
		Version int          `json:"surgegoSetList"`
		Name    string       `json:"name"`
		Songs   []storedSong `json:"songs"`
		Rig     *storedRig   `json:"rig,omitempty"`
		Patches [][]byte     `json:"patches"` // the contents of .fxp files
	}
	storedSong struct {
		Name         string              `json:"name"`
		Notes        string              `json:"notes,omitempty"`
		TempoBPM     float64             `json:"tempoBpm,omitempty"`
		Performances []storedPerformance `json:"performances"`
	}
	storedPerformance struct {
		Name     string                `json:"name"`
		Controls [show.Controls]string `json:"controls,omitzero"`
		Parts    []storedPart          `json:"parts"`
	}
	storedPart struct {
		Patch int `json:"patch"` // its place among the patches
		show.Strip
		Links  []storedLink `json:"links,omitempty"`
		Bypass int          `json:"fxBypass,omitempty"` // which a patch's file does not bring back
	}
	storedLink struct {
		Control int     `json:"control"`
		Key     string  `json:"key"`
		From    float32 `json:"from"`
		To      float32 `json:"to"`
	}
	storedRig struct {
		Tuning    tuning.Stored                `json:"tuning"`
		Bindings  string                       `json:"midiMap"`
		Playing   settings.Playing             `json:"playing"`
		Keyboards map[string]settings.Keyboard `json:"keyboards,omitempty"`
	}
)

// Save writes a file atomically.
func Save(path string, f File) error {
	data, err := Encode(f)
	if err != nil {
		return file.Named(path, err)
	}
	return file.Write(path, data)
}

// Encode returns the content of a file. A patch that several parts share is stored once.
func Encode(f File) ([]byte, error) {
	stored := storedList{Version: Version, Name: f.Name}
	numbers := map[*patch.Patch]int{}
	for _, song := range f.Songs {
		stored.Songs = append(stored.Songs, storedSong{Name: song.Name, Notes: song.Notes, TempoBPM: song.TempoBPM})
	}
	for _, place := range f.Places() {
		p := f.At(place)
		performance := storedPerformance{Name: p.Name, Controls: p.ControlNames}
		for _, part := range p.Parts {
			if _, known := numbers[part.Patch]; !known {
				data, err := fxp.Encode(part.Patch)
				if err != nil {
					return nil, fmt.Errorf("the patch %s: %w", part.Patch.Name, err)
				}
				numbers[part.Patch] = len(stored.Patches)
				stored.Patches = append(stored.Patches, data)
			}
			bypass := part.Patch.Values[patch.FXBypass].Int()
			performance.Parts = append(performance.Parts, storedPart{numbers[part.Patch], part.Strip, storeLinks(part.Links), bypass})
		}
		song := &stored.Songs[place.Song]
		song.Performances = append(song.Performances, performance)
	}
	if r := f.Rig; r != nil {
		stored.Rig = &storedRig{r.Tuning.Stored(), string(srgmid.Encode(f.Name, r.Bindings)), r.Playing, r.Keyboards}
	}
	data, err := json.MarshalIndent(stored, "", " ")
	if err != nil {
		return nil, err
	}
	return data, file.CheckSize(data, MaxBytes)
}

func storeLinks(links []show.Link) (stored []storedLink) {
	for _, l := range links {
		from, to := l.Range.Ends()
		stored = append(stored, storedLink{l.Control, l.Target.Key(), from, to})
	}
	return stored
}

// Decode is the inverse of Encode.
func Decode(data []byte) (File, error) {
	var stored storedList
	err := json.Unmarshal(file.Text(data), &stored)
	switch {
	case stored.Version > Version:
		return File{}, fmt.Errorf("it has version %d, and needs a later surgego", stored.Version)
	case stored.Version < 1 && err == nil:
		return File{}, errors.New("this is no performance or set list")
	case err != nil:
		return File{}, fmt.Errorf("it is damaged, or no performance or set list: %w", err)
	case len(stored.Songs) == 0:
		return File{}, errors.New("it has no songs")
	}
	d := decoder{File: File{SetList: &show.SetList{Name: stored.Name}}, stored: stored.Patches, patches: map[int]*patch.Patch{}}
	for n, s := range stored.Songs {
		song, err := d.song(s)
		if err != nil {
			return File{}, fmt.Errorf("song %d: %w", n+1, err)
		}
		d.Songs = append(d.Songs, song)
	}
	if stored.Rig != nil {
		if d.Rig, err = stored.Rig.decode(); err != nil {
			return File{}, err
		}
	}
	return d.File, nil
}

func (s *storedRig) decode() (r *Rig, err error) {
	r = &Rig{Playing: s.Playing, Keyboards: s.Keyboards}
	if r.Tuning, err = s.Tuning.Tuning(); err != nil {
		return nil, fmt.Errorf("its tuning: %w", err)
	}
	if r.Bindings, err = srgmid.Decode([]byte(s.Bindings)); err != nil {
		return nil, fmt.Errorf("its MIDI map: %w", err)
	}
	return r, nil
}

type decoder struct {
	File
	stored  [][]byte
	patches map[int]*patch.Patch
}

func (d *decoder) song(stored storedSong) (show.Song, error) {
	song := show.Song{Name: stored.Name, Notes: stored.Notes, TempoBPM: min(max(stored.TempoBPM, 0), 1000)}
	if len(stored.Performances) == 0 {
		return song, errors.New("it has no performance")
	}
	for _, p := range stored.Performances {
		if len(p.Parts) == 0 || len(p.Parts) > show.MaxParts {
			return song, fmt.Errorf("a performance has 1 to %d parts, not %d", show.MaxParts, len(p.Parts))
		}
		performance := show.Performance{Name: p.Name, ControlNames: p.Controls}
		for n, stored := range p.Parts {
			part, err := d.part(stored)
			if err != nil {
				return song, fmt.Errorf("part %d: %w", n+1, err)
			}
			performance.Parts = append(performance.Parts, part)
		}
		song.Performances = append(song.Performances, performance)
	}
	return song, nil
}

func (d *decoder) part(stored storedPart) (show.Part, error) {
	if stored.Patch < 0 || stored.Patch >= len(d.stored) {
		return show.Part{}, errors.New("its patch is missing")
	}
	if d.patches[stored.Patch] == nil {
		p, warnings, err := fxp.Decode(d.stored[stored.Patch])
		if err != nil {
			return show.Part{}, err
		}
		p.SetBypass(stored.Bypass) // parts that share a patch share this too
		d.patches[stored.Patch], d.Warnings = p, append(d.Warnings, warnings...)
	}
	part := show.NewPart(d.patches[stored.Patch])
	part.Strip = stored.Held()
	for _, l := range stored.Links {
		target, known := midimap.ByKey(l.Key)
		if !known || target >= midimap.Targets || l.Control < 0 || l.Control >= show.Controls {
			d.Warnings = append(d.Warnings, fmt.Sprintf("the link of control %d to %q is left out", l.Control+1, l.Key))
			continue
		}
		part.Links = append(part.Links, show.Link{Control: l.Control, Target: target, Range: midimap.Between(l.From, l.To)})
	}
	return part, nil
}
