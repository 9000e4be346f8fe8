package browser

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/textedit"
	"github.com/surgego/surgego/resources/library"
)

// The scopes that are no folder. Any other scope is a folder's path.
const (
	everything = ""
	favorites  = "favorites"
)

// shelf is what both browsers have: a search, a tree of folders, and the files that both leave.
// The chosen file is always the one that sounds, so it follows undo and the page's arrows.
type shelf struct {
	*kit.Kit
	kind  studio.Kind
	noun  string // in the plural
	place func(*studio.Studio) string
	open  func(s *studio.Studio, path string)

	query        textedit.Buffer
	scope        string
	toggled      map[string]bool // the folders that are not folded or unfolded as at first
	tree, result kit.List
	ear          *ear            // nil for wavetables
	picked       map[string]bool // the patches that a menu acts on together

	shown     selection
	branches  []branch
	files     []int  // numbers in the catalog
	matches   int    // in every scope
	corrected string // the query, if it has been searched with a slip mended
	sounding  string
	number    int // of that file in the catalog, or −1
	row       int // of that file in files, or −1
	version   int // of all of the above, for views
}

// selection is all that the branches and files depend on.
type selection struct {
	*library.Catalog
	query, scope string
	favorites    *library.Favorites
	marks        *library.Marks
	// ear and heard are the versions of the search by sound and of the descriptions.
	ear, heard int
}

// branch is a row of the tree.
type branch struct {
	name, scope      string
	depth, count     int
	parent, unfolded bool
}

func newShelf(kind studio.Kind, noun string, place func(*studio.Studio) string, open func(*studio.Studio, string)) *shelf {
	return &shelf{
		kind: kind, noun: noun, place: place, open: open, toggled: map[string]bool{}, picked: map[string]bool{},
		tree: kit.List{Scroll: new(kit.Scroll), Height: rowHeight}, result: kit.List{Scroll: new(kit.Scroll), Height: rowHeight},
	}
}

func (sh *shelf) ofPatches() bool { return sh.kind.Name == studio.Patches.Name }

// follow catches up with the library, the query and the sounding file. It runs for every frame.
func (sh *shelf) follow() {
	now := selection{Catalog: sh.Catalog(sh.kind), query: sh.query.Text(), scope: sh.scope, favorites: sh.Favorites, marks: sh.Marks}
	if sh.ear != nil {
		now.ear, now.heard = sh.ear.version, sh.heardVersion()
	}
	sounding := cmp.Or(sh.previewing(), sh.place(sh.Studio))
	if now == sh.shown && sounding == sh.sounding {
		return
	}
	narrowed := now.query != sh.shown.query || now.scope != sh.shown.scope || now.ear != sh.shown.ear
	reveal := narrowed || sounding != sh.sounding || now.Catalog != sh.shown.Catalog
	if now != sh.shown {
		sh.shown = now
		sh.sift()
	}
	sh.sounding, sh.number = sounding, now.Find(sounding)
	sh.row, sh.version = slices.Index(sh.files, sh.number), sh.version+1
	if narrowed {
		sh.result.Top = 0
	}
	if reveal && sh.row >= 0 {
		sh.result.Choose(sh.row)
	}
}

// sift searches, and makes the tree with the number of matches in each folder.
func (sh *shelf) sift() {
	c := sh.shown.Catalog
	found := c.SearchWith(sh.shown.query, sh.Marks, sh.Favorites)
	all := found.Files
	sh.corrected = found.Corrected
	sh.matches, sh.files, sh.branches = len(all), all, sh.branches[:0]
	known := false
	add := func(b branch, files []int, visible bool) {
		b.count = len(files)
		if visible {
			sh.branches = append(sh.branches, b)
		}
		if b.scope == sh.scope {
			sh.files, known = files, true
		}
	}
	add(branch{name: "All", scope: everything}, all, true)
	if sh.ofPatches() {
		var marked []int
		for _, i := range all {
			if sh.Favorites.Has(c.At(i).Path) {
				marked = append(marked, i)
			}
		}
		add(branch{name: "Favourites", scope: favorites}, marked, true)
	}
	deepest := 0 // that is not folded away
	for _, f := range c.Folders() {
		from, _ := slices.BinarySearch(all, f.First)
		to, _ := slices.BinarySearch(all, f.End)
		b := branch{name: f.Name, scope: f.Path, depth: f.Depth, parent: f.OwnEnd < f.End, unfolded: (f.Depth == 0) != sh.toggled[f.Path]}
		visible := f.Depth <= deepest
		add(b, all[from:to], visible)
		if visible && b.unfolded {
			deepest = f.Depth + 1
		} else if visible {
			deepest = f.Depth
		}
	}
	if !known { // its folder has gone
		sh.scope, sh.shown.scope = everything, everything
	}
	sh.files = found.Ranked(sh.files)
	if sh.ear != nil {
		sh.files = sh.bySound(sh.files)
	}
	sh.tree.Cursor = max(slices.IndexFunc(sh.branches, func(b branch) bool { return b.scope == sh.scope }), 0)
}

func (sh *shelf) chooseBranch(row int) {
	sh.tree.Choose(row)
	sh.scope = sh.branches[sh.tree.Cursor].scope
	sh.follow()
}

// fold also chooses the folder, so that the scope is never hidden.
func (sh *shelf) fold(row int) {
	scope := sh.branches[row].scope
	sh.toggled[scope], sh.shown.favorites = !sh.toggled[scope], nil
	sh.chooseBranch(row)
}

func (sh *shelf) entry(row int) library.Entry { return sh.shown.At(sh.files[row]) }

func (sh *shelf) chosenName() string {
	if sh.row < 0 {
		return ""
	}
	return sh.entry(sh.row).Name
}

// play loads the file in a row, or the nearest one.
func (sh *shelf) play(row int) {
	row = min(max(row, 0), len(sh.files)-1)
	clear(sh.picked)
	sh.version++
	if row >= 0 && (row != sh.row || sh.previewing() != "") { // a preview may be heard again
		sh.open(sh.Studio, sh.entry(row).Path)
	}
}

// step goes round the files that are listed.
func (sh *shelf) step(n int) {
	sh.follow()
	if len(sh.files) > 0 {
		sh.play((max(sh.row, min(-n, 0)) + n + len(sh.files)) % len(sh.files))
	}
}

func (sh *shelf) random() {
	sh.follow()
	if sh.row < 0 && len(sh.files) > 0 {
		sh.play(rand.IntN(len(sh.files)))
	} else if len(sh.files) > 1 {
		sh.step(1 + rand.IntN(len(sh.files)-1))
	}
}
