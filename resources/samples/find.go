package samples

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/surgego/surgego/dsp/sample"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/audio"
	"github.com/surgego/surgego/resources/settings"
)

// libraryFolders returns the folders in which any patch or instrument may name a sound file.
func libraryFolders() []string {
	return append([]string{settings.Samples.Path(), settings.Patches.Path()}, settings.LibraryFolders()...)
}

func exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// isDefault reports whether a recording is the one that is built in, and so has no file.
func isDefault(r *sample.Recording) bool { return r.Checksum == "" }

// Named returns the recordings of some keymaps that a patch names and does not store.
func Named(keymaps ...*sample.Keymap) (named []*sample.Recording) {
	for _, k := range keymaps {
		named = append(named, slices.DeleteFunc(k.Recordings(), func(r *sample.Recording) bool { return r.File != nil || isDefault(r) })...)
	}
	return named
}

// Missing returns the recordings whose sound is not at hand.
func Missing(keymaps ...*sample.Keymap) []*sample.Recording {
	return slices.DeleteFunc(Named(keymaps...), func(r *sample.Recording) bool { return r.Audio() != nil })
}

// CheckFound returns an error that names what is missing, or nil.
func CheckFound(keymaps ...*sample.Keymap) error {
	switch missing := Missing(keymaps...); len(missing) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("the sample %q was not found", missing[0].Name)
	default:
		return fmt.Errorf("%d samples were not found, such as %q", len(missing), missing[0].Name)
	}
}

// FindAll is Find for a front that can wait. It returns the patch's warnings about its samples.
func FindAll(ctx context.Context, p *patch.Patch, pointedTo string) (warnings []string) {
	for _, err := range []error{Find(ctx, p.Keymaps(), pointedTo, nil), CheckFound(p.Keymaps()...)} {
		if err != nil {
			warnings = append(warnings, err.Error())
		}
	}
	return warnings
}

// Find gives missing recordings their sound. A stranger may have written their paths, so it reads
// only sound files in the patch's folder, in the library, and in a folder that the user has
// pointed to, which may be empty. It also reads the very files that the user has opened before.
// A file counts only if its checksum is right, and may have any name. Progress may be nil.
func Find(ctx context.Context, keymaps []*sample.Keymap, pointedTo string, progress *Progress) error {
	missing := Missing(keymaps...)
	if len(missing) == 0 {
		return nil
	}
	roots := []string{pointedTo}
	for _, k := range keymaps {
		roots = append(roots, k.Folder)
	}
	roots = slices.Compact(append(roots, libraryFolders()...))
	f := finder{wanted: map[string][]*sample.Recording{}, sizes: map[int64]int{}, tried: map[string]bool{}}
	var bytes int64
	for _, r := range missing {
		if f.wanted[r.Checksum] == nil {
			f.sizes[r.Size]++
			bytes += r.Size
		}
		f.wanted[r.Checksum] = append(f.wanted[r.Checksum], r)
	}
	f.loader = newLoader(ctx, progress, bytes)
	opened := readOpened()
	for _, r := range missing {
		if path, err := file.ConfinePlain(r.Path, roots); err == nil {
			f.try(path)
		}
		if path, ok := opened[r.Checksum]; ok {
			f.try(path)
		}
	}
	for _, root := range roots {
		f.search(root)
	}
	return f.stopped()
}

type finder struct {
	*loader
	wanted map[string][]*sample.Recording // by checksum
	sizes  map[int64]int                  // how many of those have each size
	tried  map[string]bool
}

// try reads a file if it has the size of one that is wanted.
func (f *finder) try(path string) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || f.sizes[info.Size()] <= 0 || !audio.HasExtension(path) || f.tried[path] || f.stopped() != nil {
		return
	}
	f.tried[path] = true
	data, err := file.Read(path, audio.MaxFileBytes)
	if err != nil {
		return
	}
	checksum := checksumOf(data)
	if f.wanted[checksum] == nil {
		return
	}
	s, err := f.decode(data, checksum, path)
	if err != nil {
		return
	}
	for _, r := range f.wanted[checksum] {
		r.Fill(s.Audio, path)
	}
	f.sizes[info.Size()]--
	delete(f.wanted, checksum)
}

// search tries the files below a folder, the nearest first. It follows no links, which could lead outside.
func (f *finder) search(root string) {
	const mostEntries = 200_000
	if root == "" {
		return
	}
	folders := []string{file.Absolute(root)}
	for seen := 0; len(folders) > 0 && len(f.wanted) > 0 && seen < mostEntries && f.stopped() == nil; folders = folders[1:] {
		entries, _ := os.ReadDir(folders[0]) // a folder that cannot be read holds nothing
		seen += len(entries)
		for _, entry := range entries {
			switch path := filepath.Join(folders[0], entry.Name()); {
			case entry.Type() == fs.ModeDir:
				folders = append(folders, path)
			case entry.Type().IsRegular() && audio.HasExtension(path):
				f.try(path)
			}
		}
	}
}

// CollectFolder returns where Collect puts the files of the patch at a path.
func CollectFolder(patchPath string) string {
	return filepath.Join(filepath.Dir(patchPath), file.Stem(patchPath)+" Samples")
}

// Collect copies the files that some keymaps name into a folder, and returns how many it now holds
// of them. It replaces no file. Those that are missing, or have changed on the disk, are an error
// once the rest is done. Progress may be nil.
func Collect(ctx context.Context, keymaps []*sample.Keymap, folder string, progress *Progress) (count int, err error) {
	named := Named(keymaps...)
	var bytes int64
	for _, r := range named {
		bytes += r.Size
	}
	l := newLoader(ctx, progress, bytes)
	var lost []string
	for _, r := range named {
		if err := l.stopped(); err != nil {
			return count, err
		}
		data := readFound(r)
		if data == nil {
			lost = append(lost, r.Name)
			continue
		}
		path, err := copyInto(folder, filepath.Base(r.Place()), data, r.Checksum)
		if err != nil {
			return count, err
		}
		r.Fill(r.Audio(), path)
		l.progress.done.Add(r.Size)
		count++
	}
	if lost != nil {
		return count, fmt.Errorf("%d of the samples are missing or have changed, such as %q", len(lost), lost[0])
	}
	return count, nil
}

// copyInto writes a file under its own name, or if another has that, with its checksum added.
func copyInto(folder, name string, data []byte, checksum string) (string, error) {
	for _, name := range []string{name, file.Stem(name) + " " + checksum[:12] + filepath.Ext(name)} {
		path := filepath.Join(folder, name)
		if _, err := os.Lstat(path); err != nil {
			return path, file.Write(path, data)
		}
		if !exists(path) {
			continue
		}
		if there, err := file.Read(path, audio.MaxFileBytes); err == nil && checksumOf(there) == checksum {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s: other files have the names that it could take", filepath.Join(folder, name))
}
