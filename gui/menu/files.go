package menu

import (
	"path/filepath"
	"slices"

	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/settings"
)

// fileList returns an item for each file. A long list is split into submenus.
func fileList(paths []string, current string, open func(path string)) (items []Item) {
	for part := range slices.Chunk(paths, longList) {
		group := ""
		if len(paths) > longList {
			group = file.Stem(part[0]) + " … " + file.Stem(part[len(part)-1])
		}
		for _, path := range part {
			items = widget.Grouped(items, group, check(file.Stem(path), path == current, func() { open(path) }))
		}
	}
	return items
}

// tree lists the files of a kind below a folder, with a submenu for each subfolder that has some.
func tree(k studio.Kind, folder string, depth int, current string, open func(path string)) (items []Item) {
	files, folders := k.In(folder)
	if depth == 0 {
		folders = nil
	}
	for _, sub := range folders {
		if inside := tree(k, sub, depth-1, current, open); inside != nil {
			items = append(items, ticked(filepath.Base(sub), inside))
		}
	}
	return append(items, fileList(files, current, open)...)
}

func within(folder, path string) bool {
	rest, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(rest)
}

// surgeFolders are where Surge XT's data has the kinds that no catalog lists.
var surgeFolders = map[string][]string{
	studio.Scales.Name: {"tuning_library"}, studio.Mappings.Name: {"tuning_library"}, studio.Impulses.Name: {"impulses_factory", "impulses_3rdparty"},
}

// surgeUserFolders are the same in Surge XT's user folder.
var surgeUserFolders = map[string]string{
	studio.Impulses.Name: "Impulses", studio.MIDIMaps.Name: "MIDI Mappings", studio.Chains.Name: "FX Chains",
}

// surges lists the files of a kind that an installed Surge XT has, and no catalog.
func surges(s *studio.Studio, k studio.Kind, current string, open func(path string)) (items []Item) {
	var factory, user []Item
	for _, folder := range surgeFolders[k.Name] {
		factory = append(factory, tree(k, file.Below(s.Sources.Surge.Factory, folder), studio.LibraryDepth, current, open)...)
	}
	if folder, ok := surgeUserFolders[k.Name]; ok {
		user = tree(k, file.Below(s.Sources.Surge.User, folder), studio.LibraryDepth, current, open)
	}
	if factory != nil {
		items = append(items, ticked("Surge XT", factory))
	}
	if user != nil {
		items = append(items, ticked("Surge XT User", user))
	}
	return items
}

// library lists every source's files of a kind, and those beside the one last opened from elsewhere.
func library(s *studio.Studio, k studio.Kind, current string, open func(path string)) []Item {
	items := withSources(s, k, current, open, everyFolder, tree(k, k.Folder.Path(), studio.LibraryDepth, current, open))
	if installed := surges(s, k, current, open); installed != nil {
		items = append(append(items, separator), installed...)
	}
	elsewhere := s.RecentFolder(k)
	if current != "" && !within(k.Folder.Path(), current) && s.Catalog(k).Find(current) < 0 {
		elsewhere = filepath.Dir(current)
	}
	if beside := tree(k, elsewhere, 0, current, open); beside != nil && !within(k.Folder.Path(), elsewhere) {
		items = append(items, separator, submenu("In “"+filepath.Base(elsewhere)+"”", beside...))
	}
	return items
}

func browse(s *studio.Studio, k studio.Kind, open func(path string)) Item {
	return action("Open "+k.Name+"…", func() { s.Browse(k, open) })
}

func showFolder(s *studio.Studio, folder settings.Folder) Item {
	return action("Show the "+string(folder)+" Folder", func() { s.ShowFolder(folder) })
}

// Patches is the menu of the patch box.
func Patches(s *studio.Studio) []Item {
	return join(library(s, studio.Patches, s.Origin(), s.OpenPatch), patchFinding(s), patchFiles(s), []Item{showFolder(s, settings.Patches)})
}

// Neighbours lists the patches in the current one's folder.
func Neighbours(s *studio.Studio) []Item {
	if s.Origin() == "" {
		return Patches(s)
	}
	return append([]Item{heading(filepath.Base(filepath.Dir(s.Origin())))}, fileList(s.Neighbours(), s.Origin(), s.OpenPatch)...)
}

func patchFiles(s *studio.Studio) []Item {
	return append([]Item{
		action("New Patch", s.NewPatch).KeyedAs(s.Shortcut(studio.NewCommand)),
		browse(s, studio.Patches, s.OpenPatch).KeyedAs(s.Shortcut(studio.OpenCommand)),
		action("Save", s.Save).KeyedAs(s.Shortcut(studio.SaveCommand)),
		action("Save As…", func() { s.SaveAs(nil) }).KeyedAs(s.Shortcut(studio.SaveAsCommand)),
		browse(s, studio.Instruments, s.OpenInstrument),
		submenu("This Patch", thisPatch(s)...),
		defaultPatch(s),
	}, sampleFiles(s)...)
}

func thisPatch(s *studio.Studio) []Item {
	path := s.Origin()
	own := path != "" && s.Owns(path)
	return []Item{
		action("Rename…", func() { s.AskToRename(path) }).If(own),
		action("Move…", func() { s.AskToMove(path) }).If(own),
		action("Move to the Trash…", func() { s.AskToTrash(path) }).If(own),
		separator,
		action("Export as Text…", func() { s.ExportPatchText(true) }),
		action("Export Its Changes from Init as Text…", func() { s.ExportPatchText(false) }),
	}
}

// AnyPatch lists the library's patches, and offers to open one from elsewhere.
func AnyPatch(s *studio.Studio, open func(path string)) []Item {
	return join(library(s, studio.Patches, "", open), []Item{browse(s, studio.Patches, open)})
}

// Borrow has the items that take something from a patch file into the present patch.
func Borrow(s *studio.Studio, path string) []Item {
	return []Item{
		action("Load One Scene…", func() { s.OfferScene(path) }),
		action("Load as "+studio.VersionName(s.OtherVersion()), func() { s.OpenVersion(path) }),
	}
}
