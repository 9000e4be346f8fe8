package samples

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/surgego/surgego/dsp/sample"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/audio"
	"github.com/surgego/surgego/resources/sfz"
)

// includeExtensions are those of the files that an instrument may include.
var includeExtensions = []string{sfz.Extension, ".sfzh", ".txt", ".inc", ".h"}

func openSFZ(ctx context.Context, path, allowed string, progress *Progress) (*sample.Keymap, []string, error) {
	folder := filepath.Dir(file.Absolute(path))
	names := &resolver{folder: folder, roots: append(libraryFolders(), folder, allowed), listings: map[string]map[string]string{}}
	instrument, err := file.Load(path, sfz.MaxBytes, func(data []byte) (*sfz.Instrument, error) { return sfz.Parse(data, names.include) })
	if err != nil {
		return nil, nil, err
	}
	places, files, failures := names.sounds(instrument.Regions)
	l := newLoader(ctx, progress, sizeOf(files))
	whole := map[string]take{}
	for _, place := range files {
		r, s, err := l.load(place)
		if err == nil {
			whole[place] = take{Zone: wholeZone(r, s), sound: s}
		} else {
			failures = append(failures, err)
		}
		if err := l.stopped(); err != nil {
			return nil, nil, file.Named(path, err)
		}
	}
	k := &sample.Keymap{Name: file.Stem(path)}
	for _, region := range instrument.Regions {
		if t, ok := whole[places[region.Path]]; ok {
			k.Zones = append(k.Zones, complete(region, t))
		}
	}
	if len(k.Zones) == 0 {
		return nil, nil, fmt.Errorf("%s: none of its sound files opened (the first: %w)", path, failures[0])
	}
	warnings := leftOut(failures)
	if len(instrument.PassedOver) > 0 {
		warnings = append(warnings, "these opcodes are passed over: "+strings.Join(instrument.PassedOver, ", "))
	}
	return l.finish(k), warnings, nil
}

// complete fills in what a region leaves to its file.
func complete(region sfz.Region, whole take) sample.Zone {
	z := region.Zone
	z.Recording = whole.Recording
	if z.End == sfz.FromFile || z.End > whole.End {
		z.End = whole.End
	}
	if z.RootKey == sfz.FromFile {
		z.RootKey = single(whole.Zone, whole.sound).Zones[0].RootKey
	}
	if z.Loop == sfz.FromFile {
		z.Loop = whole.Loop
		if z.LoopEnd != sfz.FromFile {
			z.Loop = sample.Forward
		}
	}
	if z.Loop != sample.NoLoop && (region.Alternates || whole.Loop == sample.Alternating) {
		z.Loop = sample.Alternating
	}
	if z.LoopStart == sfz.FromFile {
		z.LoopStart = whole.LoopStart
	}
	if z.LoopEnd == sfz.FromFile {
		z.LoopEnd = z.End
		if whole.Loop != sample.NoLoop {
			z.LoopEnd = whole.LoopEnd
		}
	}
	return z
}

// ErrOutside is the cause for a file that an instrument names, but may not read. Many instruments keep
// their samples in a folder beside their own, and the user can then allow the folder above.
var ErrOutside = errors.New("it is outside the instrument's own folder and the library")

// resolver finds the files that an instrument names, inside the folders that it may read.
type resolver struct {
	folder   string
	roots    []string
	listings map[string]map[string]string // of each folder, the names by their folded form
}

func (r *resolver) include(name string) ([]byte, error) {
	if !slices.Contains(includeExtensions, file.Extension(name)) {
		return nil, fmt.Errorf("it includes %q, which is not an SFZ text", name)
	}
	path, err := r.resolve(name)
	if err != nil {
		return nil, fmt.Errorf("a file that it includes did not open (%w)", err)
	}
	data, err := file.Read(path, sfz.MaxBytes)
	if errors.Is(err, file.ErrEmpty) {
		return nil, nil
	}
	return data, err
}

// sounds returns the place of each region's file by its name, and those places once each.
func (r *resolver) sounds(regions []sfz.Region) (places map[string]string, files []string, failures []error) {
	places = map[string]string{}
	firstSpelling := map[string]string{} // by its folded form
	for _, region := range regions {
		if _, seen := places[region.Path]; seen {
			continue
		}
		place, err := "", fmt.Errorf("%s: only WAV, AIFF and FLAC files are read", region.Path)
		if audio.HasExtension(region.Path) {
			place, err = r.resolve(region.Path)
		}
		if err != nil {
			places[region.Path], failures = "", append(failures, err)
			continue
		}
		// Where the disk ignores case, two spellings both exist, and are one file.
		if first, seen := firstSpelling[file.Fold(place)]; !seen {
			firstSpelling[file.Fold(place)] = place
		} else if isSameFile(first, place) {
			place = first
		}
		places[region.Path], files = place, append(files, place)
	}
	slices.Sort(files)
	return places, slices.Compact(files), failures
}

func isSameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// resolve finds a plain file whatever the case of its name, as Windows and macOS would.
func (r *resolver) resolve(name string) (string, error) {
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(r.folder, path)
	}
	place, err := file.ConfinePlain(path, r.roots)
	switch {
	case errors.Is(err, file.ErrOutside):
		return "", fmt.Errorf("%s: %w", name, ErrOutside)
	case errors.Is(err, os.ErrNotExist):
		return file.ConfinePlain(r.inAnyCase(place), r.roots)
	}
	return place, err
}

// inAnyCase respells the parts of a path that do not exist as they are written.
func (r *resolver) inAnyCase(path string) string {
	if _, err := os.Lstat(path); err == nil || path == filepath.Dir(path) {
		return path
	}
	folder, name := r.inAnyCase(filepath.Dir(path)), filepath.Base(path)
	if r.listings[folder] == nil {
		r.listings[folder] = map[string]string{}
		entries, _ := os.ReadDir(folder) // a folder that cannot be read has no names
		for _, entry := range entries {
			r.listings[folder][file.Fold(entry.Name())] = entry.Name()
		}
	}
	if spelled, ok := r.listings[folder][file.Fold(name)]; ok {
		name = spelled
	}
	return filepath.Join(folder, name)
}
