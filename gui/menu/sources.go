package menu

import (
	"cmp"
	"slices"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	lib "github.com/surgego/surgego/resources/library"
)

// shelf makes menus of a catalog's files.
type shelf struct {
	*lib.Catalog
	current string
	open    func(path string)
}

// contents lists what is in the folder at a place in the catalog's tree.
func (sh shelf) contents(at int) (items []Item) {
	folders := sh.Folders()
	folder := folders[at]
	for i := at + 1; i < len(folders) && folders[i].Depth > folder.Depth; i++ {
		if folders[i].Depth == folder.Depth+1 {
			items = append(items, ticked(folders[i].Name, sh.contents(i)))
		}
	}
	var paths []string
	for i := folder.First; i < folder.OwnEnd; i++ {
		paths = append(paths, sh.At(i).Path)
	}
	return append(items, fileList(paths, sh.current, sh.open)...)
}

// ticked returns a submenu that has a tick if any of its items has.
func ticked(label string, items []Item) Item {
	return Item{Label: label, Sub: items, Checked: slices.ContainsFunc(items, func(i Item) bool { return i.Checked })}
}

// sources lists the outermost folders that pass a test: the contents of the built-in ones, and a
// submenu for each other source. The user's own files are left to tree, which is never out of date.
func sources(s *studio.Studio, k studio.Kind, current string, open func(path string), wanted func(lib.Folder) bool) []Item {
	sh, taken := shelf{s.Catalog(k), current, open}, 0
	var builtIn, others []Item
	for i, folder := range sh.Folders() {
		if folder.First < taken || folder.Source == lib.User || !wanted(folder) {
			continue
		}
		taken = folder.End
		if lib.IsBuiltIn(folder.Path) {
			builtIn = append(builtIn, sh.contents(i)...)
		} else {
			others = append(others, ticked(folder.Source, sh.contents(i)))
		}
	}
	if builtIn != nil {
		builtIn = slices.Insert(builtIn, 0, heading(lib.BuiltIn))
	}
	return slices.Concat(builtIn, []Item{separator}, others, []Item{separator})
}

// withSources puts the files of all other sources before the user's own, if there are any.
func withSources(s *studio.Studio, k studio.Kind, current string, open func(path string), wanted func(lib.Folder) bool, own []Item) []Item {
	if items := sources(s, k, current, open, wanted); len(widget.Tidy(items)) > 0 {
		if len(own) > 0 {
			items = append(items, heading("Your Own"))
		}
		return append(items, own...)
	}
	return own
}

func everyFolder(lib.Folder) bool { return true }

func presetsOf(unit *fx.Unit) func(lib.Folder) bool {
	return func(folder lib.Folder) bool { return studio.HoldsPresetsOf(folder.Category, unit) }
}

// Favorites lists the favourite patches, with their import and export.
func Favorites(s *studio.Studio) []Item {
	var paths []string
	for c, i := s.Catalog(studio.Patches), 0; i < c.Len(); i++ {
		if path := c.At(i).Path; s.Favorites.Has(path) {
			paths = append(paths, path)
		}
	}
	return join(fileList(paths, s.Origin(), s.OpenPatch), []Item{
		check("This Patch Is a Favourite", s.Favorite(), func() { s.ToggleFavorite(s.Origin()) }).KeyedAs(s.Shortcut(studio.FavoriteCommand)),
		action("Import Favourites…", func() { s.Browse(studio.FavoriteLists, s.ImportFavorites) }),
		action("Export Favourites…", s.ExportFavorites).If(paths != nil),
	})
}

func patchFinding(s *studio.Studio) []Item {
	browse := s.ViewNamed(studio.BrowseView)
	find := action("Find a Patch", func() { s.ShowView(browse) }).KeyedAs(s.Shortcut(studio.FindCommand))
	return []Item{
		submenu("Favourites", Favorites(s)...), find.If(browse != nil), action("Random Patch", s.RandomPatch).KeyedAs(s.Shortcut(studio.RandomCommand)),
		opener(s, studio.SceneEntry),
	}
}

// Folders is the menu of the folders that the library lists.
func Folders(s *studio.Studio, k studio.Kind) []Item {
	folders := s.Settings.LibraryFolders
	var remove []Item
	for i, folder := range folders {
		remove = append(remove, action(folder, func() { s.SetFolders(slices.Delete(slices.Clone(folders), i, i+1)) }))
	}
	surge := heading("No Surge XT is installed")
	if found := cmp.Or(s.Sources.Surge.Factory, s.Sources.Surge.User); found != "" {
		surge = action("Show Surge XT’s Folder, "+found, func() { s.UI.ShowFolder(found) })
	}
	return []Item{
		action("Add a Folder…", s.AddFolder), submenu("Stop Listing", remove...).If(remove != nil), action("Look for New Files", s.Rescan),
		showFolder(s, k.Folder), separator, surge,
	}
}
