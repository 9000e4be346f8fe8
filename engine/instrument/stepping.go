package instrument

import (
	"math/rand/v2"
	"path/filepath"
	"slices"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/audio"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/settings"
)

// LibraryDepth is how many levels of subfolders are listed where the library has no catalog.
const LibraryDepth = 4

// The extensions of the files that can be stepped through.
var (
	PatchExtensions = []string{".fxp"}
	TableExtensions = append([]string{".wt", ".wtscript"}, audio.Extensions...)
)

// Step is a move among files: by some places, by some folders, or to any other.
type Step struct {
	Files, Folders int
	Random         bool
	// InLibrary keeps to the catalog. Without it, a step from a file elsewhere goes on in its folder.
	InLibrary bool
	// InFolder has a step by Files go round the folder of the present file.
	InFolder bool
}

// within returns the file that the step leads to in a catalog, from one in it or from none.
func (s Step) within(c *library.Catalog, from string) (path string, ok bool) {
	at := c.Find(from)
	elsewhere := at < 0 && from != ""
	if c.Len() == 0 || elsewhere && !s.InLibrary && !s.Random {
		return "", false
	}
	var to int
	switch {
	case s.Random:
		to = c.Step(at, 1+rand.IntN(max(c.Len()-1, 1)))
	case s.Folders != 0:
		to = c.StepFolder(at, s.Folders)
	case s.InFolder && at >= 0:
		folder := c.Folders()[c.FolderOf(at)]
		count := folder.OwnEnd - folder.First
		to = folder.First + ((at-folder.First+s.Files)%count+count)%count
	default:
		to = c.Step(at, s.Files)
	}
	return c.At(to).Path, to != at || s.InLibrary
}

// PatchPlace returns the file that stepping goes on from: the patch's, or one that did not open.
func (in *Instrument) PatchPlace() string {
	if in.refusedIn == in.Document() {
		return in.refused
	}
	return in.Origin()
}

// SkipPatch has stepping go on from a file that a front will not open.
func (in *Instrument) SkipPatch(path string) { in.refused, in.refusedIn = path, in.Document() }

// NextPatch returns the file that a step leads to. It reports false if there is no other.
func (in *Instrument) NextPatch(step Step) (path string, ok bool) {
	path, ok = step.within(in.CatalogOf(settings.Patches), in.PatchPlace())
	switch {
	case ok || step.InLibrary || step.Random:
		return path, ok
	case step.Folders != 0:
		return in.firstInNextFolder(step.Folders)
	}
	path, ok = file.Neighbour(in.Neighbours(), in.PatchPlace(), step.Files)
	return path, ok && path != in.PatchPlace()
}

// Neighbours returns the patches in the folder of the current one, or else all of the user's.
func (in *Instrument) Neighbours() (paths []string) {
	c := in.CatalogOf(settings.Patches)
	at := c.Find(in.Origin())
	switch {
	case in.Origin() == "":
		return file.ListBelow(settings.Patches.Path(), PatchExtensions, LibraryDepth)
	case at < 0:
		return patchesIn(filepath.Dir(in.Origin()))
	}
	folder := c.Folders()[c.FolderOf(at)]
	for i := folder.First; i < folder.OwnEnd; i++ {
		paths = append(paths, c.At(i).Path)
	}
	return paths
}

func patchesIn(folder string) []string { return file.ListBelow(folder, PatchExtensions, 0) }

// firstInNextFolder returns the first patch of the folder that is n places from the current one's on disk.
func (in *Instrument) firstInNextFolder(n int) (path string, ok bool) {
	current, parent := filepath.Dir(in.Origin()), settings.Patches.Path()
	if in.Origin() != "" && current != parent {
		parent = filepath.Dir(current)
	}
	_, folders := file.List(parent, nil)
	folders = slices.DeleteFunc(folders, func(folder string) bool { return patchesIn(folder) == nil })
	folder, ok := file.Neighbour(folders, current, n)
	if !ok || folder == current {
		return "", false
	}
	return file.Neighbour(patchesIn(folder), "", 1)
}

// NextTable returns the file that a step leads to from an oscillator's wavetable. It reports false if there is none.
func (in *Instrument) NextTable(scene, n int, step Step) (path string, ok bool) {
	from := in.TablePlace(scene, n)
	path, ok = step.within(in.CatalogOf(settings.Wavetables), from)
	switch {
	case ok || step.InLibrary:
		return path, ok
	case from == "":
		return file.Neighbour(file.ListBelow(settings.Wavetables.Path(), TableExtensions, LibraryDepth), "", step.Files)
	}
	return file.Neighbour(file.ListBelow(filepath.Dir(from), TableExtensions, 0), from, step.Files)
}
