package browser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/resources/library"
)

// pick adds a row to the patches that a menu acts on, or takes it out. With Shift it adds all rows
// from the chosen one.
func (sh *shelf) pick(row int, m widget.Mods) {
	if len(sh.picked) == 0 && sh.row >= 0 {
		sh.picked[sh.sounding] = true
	}
	path := sh.entry(row).Path
	switch {
	case m.Has(widget.Shift) && sh.row >= 0:
		for between := min(row, sh.row); between <= max(row, sh.row); between++ {
			sh.picked[sh.entry(between).Path] = true
		}
	case sh.picked[path]:
		delete(sh.picked, path)
	default:
		sh.picked[path] = true
	}
	sh.version++
}

func (sh *shelf) pickAll() {
	for row := range sh.files {
		sh.picked[sh.entry(row).Path] = true
	}
	sh.version++
}

// subjects returns the listed patches that have been picked, if the one in a row is among them, or else that alone.
func (sh *shelf) subjects(row int) (paths []string) {
	if path := sh.entry(row).Path; !sh.picked[path] {
		return []string{path}
	}
	for row := range sh.files {
		if path := sh.entry(row).Path; sh.picked[path] {
			paths = append(paths, path)
		}
	}
	return paths
}

func stars(n int) string { return strings.Repeat("★", n) }

// housekeeping is the menu of what can be done to some patches at once.
func (sh *shelf) housekeeping(paths []string) []widget.Item {
	const unmarked = "The tags and ratings were not changed"
	all := func(test func(path string) bool) bool {
		return !slices.ContainsFunc(paths, func(path string) bool { return !test(path) })
	}
	var ratings, tags []widget.Item
	for n := range library.MaxRating + 1 {
		label := map[int]string{0: "None", 1: "1 Star"}[n]
		if label == "" {
			label = fmt.Sprint(n, " Stars")
		}
		rated := all(func(path string) bool { return sh.Marks.Of(path).Rating == n })
		ratings = append(ratings, widget.Check(label, rated, func() { sh.Fail(unmarked, sh.Rate(n, paths...)) }))
	}
	for _, tag := range sh.Marks.Tags() {
		tagged := all(func(path string) bool { return slices.Contains(sh.Marks.Of(path).Tags, tag) })
		tags = append(tags, widget.Check(tag, tagged, func() { sh.Fail(unmarked, sh.Tag(tag, !tagged, paths...)) }))
	}
	tags = append(tags, widget.Separator, widget.Action("New Tag…", func() { sh.AskToTag(paths...) }))
	favorite, own := all(sh.Favorites.Has), all(sh.Owns)
	return []widget.Item{
		widget.Check("Favourite", favorite, func() { sh.Fail("The favourites were not changed", sh.MarkFavorites(!favorite, paths...)) }),
		{Label: "Rating", Sub: ratings},
		{Label: "Tags", Sub: tags},
		widget.Separator,
		widget.Action("Rename…", func() { sh.AskToRename(paths[0]) }).If(own && len(paths) == 1),
		widget.Action("Move…", func() { sh.AskToMove(paths...) }).If(own),
		widget.Action("Move to the Trash…", func() { sh.AskToTrash(paths...) }).If(own),
	}
}
