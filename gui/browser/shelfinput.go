package browser

import (
	"slices"

	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/textedit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/skins/paint"
)

const (
	rowHeight     = 17
	toolbarHeight = 22
	treeWidth     = 190
)

// lay adds the shelf's widgets, with any further ones of the toolbar, and returns the room of a
// width that it leaves on the right, or in a narrow area below. Finish leaves the shelf.
func (sh *shelf) lay(k *kit.Kit, finish func(), r paint.Rect, hint string, sideWidth float32, tools func(*kit.Area)) *kit.Area {
	sh.Kit = k
	if k.Tree.Find(k.ID("search")) == nil { // it has just been opened
		sh.RescanIfStale()
		sh.query.SelectAll()
	}
	area := kit.Within(r)
	const steppingWidth, sideHeight, narrowTreeWidth = 196, 200, 132
	strip, status := area.CutTop(toolbarHeight), area.CutBottom(12)
	second, searchWidth, foldersWidth := strip, strip.W-sideWidth-kit.Gap-steppingWidth, float32(treeWidth)
	if area.Upright() {
		second, searchWidth, foldersWidth = area.CutTop(toolbarHeight), strip.W-steppingWidth, narrowTreeWidth
	}
	var earStrip *kit.Area
	if sh.ear != nil {
		earStrip = area.CutTop(toolbarHeight)
	}
	side := area.CutPane(sideWidth, sideHeight)
	sh.tree.Rect = area.CutLeft(foldersWidth).Inset(0, 3)
	sh.result.Rect = area.Inset(0, 3)
	sh.tree.Count, sh.result.Count = func() int { return len(sh.branches) }, func() int { return len(sh.files) }
	sh.follow()

	sh.searchField(strip.CutLeft(searchWidth), hint)
	sh.folderTree()
	layFiles := sh.fileList
	if sh.ear != nil && sh.ear.showsMap {
		layFiles = sh.soundMap
	}
	list := layFiles(finish)
	some := func() bool { return len(sh.files) > 0 }
	sh.Button("previous", strip.CutLeft(58), kit.Button{Label: "Previous", Enabled: some, Do: func() { sh.step(-1) }}).Live = true
	sh.Button("next", strip.CutLeft(58), kit.Button{Label: "Next", Enabled: some, Do: func() { sh.step(1) }}).Live = true
	sh.Button("random", strip.CutLeft(62), kit.Button{Label: "Random", Tip: sh.WithShortcut("One of those listed", studio.RandomCommand), Enabled: some, Do: sh.random}).Live = true
	folders := second.CutRight(70)
	tools(second)
	sh.Menu("folders", folders, "Folders", func() []widget.Item { return menu.Folders(sh.Studio, sh.kind) })
	if earStrip != nil {
		sh.earTools(earStrip)
	}
	sh.statusLine(status.Rect)
	if focused := k.Tree.Focused(); focused != nil && focused.Group == importName {
		k.Tree.Focus(list) // the question that a step raised has been answered
	}
	return side
}

func (sh *shelf) focus(name string) { sh.Tree.Focus(sh.Tree.Find(sh.ID(name))) }

// browseKey takes the keys that go through the files, wherever in the shelf the focus is.
func (sh *shelf) browseKey(k widget.Key) bool {
	sh.follow()
	switch k {
	case widget.Key{}: // which a command with no key would match
		return false
	case widget.Key{Name: widget.KeyDown}, widget.Key{Name: widget.KeyUp}:
		sh.play(sh.row - k.Direction())
	case widget.Key{Name: widget.KeyPageDown}:
		sh.play(sh.row + sh.result.Rows())
	case widget.Key{Name: widget.KeyPageUp}:
		sh.play(sh.row - sh.result.Rows())
	case sh.Shortcut(studio.RandomCommand):
		sh.random()
	case sh.Shortcut(studio.FindCommand):
		sh.query.SelectAll()
		sh.focus("search")
	default:
		return false
	}
	return true
}

func (sh *shelf) searchField(r paint.Rect, hint string) {
	w := sh.Keep(textedit.Field{Buffer: &sh.query, ID: sh.ID("search"), Rect: r, Name: "Search", Hint: hint}.Widget(sh.Tree, sh.Skin))
	edit := w.Key
	w.Key = func(k widget.Key) bool {
		if k.Name != widget.KeyEnter {
			return sh.browseKey(k) || edit(k)
		}
		// In the list, letters play notes again.
		sh.follow()
		sh.play(sh.row)
		sh.focus("files")
		return true
	}
}

func (sh *shelf) folderTree() {
	w := sh.Add("tree", sh.tree.Rect.Inset(0, -3))
	sh.tree.Describe(w, "Folders", func(row int) string { return sh.branches[row].name })
	sh.tree.Drive(w, func(row int, p widget.Pointer) widget.Drag {
		if b := sh.branches[row]; b.parent && (p.Double != (p.X < sh.tree.Rect.X+b.indent())) {
			sh.fold(row)
		} else {
			sh.chooseBranch(row)
		}
		return widget.Drag{}
	}, sh.treeKey)
	move := w.Key
	w.Key = func(k widget.Key) bool {
		sh.follow()
		used := move(k)
		if used {
			sh.chooseBranch(sh.tree.Cursor)
		}
		return used
	}
	sh.showList(w, sh.tree, sh.drawBranches)
}

func (sh *shelf) treeKey(row int, k widget.Key) bool {
	switch b := sh.branches[row]; {
	case k.Mods != 0:
		return sh.browseKey(k)
	case b.parent && (k.Name == widget.KeyRight && !b.unfolded || k.Name == widget.KeyLeft && b.unfolded):
		sh.fold(row)
	case k.Name == widget.KeyLeft:
		for b.depth > 0 && sh.branches[row].depth >= b.depth {
			row--
		}
		sh.tree.Cursor = row
	case k.Name == widget.KeyRight, k.Activates():
		sh.focus("files")
	default:
		return false
	}
	return true
}

func (sh *shelf) fileList(finish func()) *widget.Widget {
	w := sh.Add("files", sh.result.Rect.Inset(0, -3))
	w.As(widget.RoleList, "Matching "+sh.noun).Reading(sh.chosenName)
	sh.result.Drive(w, func(row int, p widget.Pointer) widget.Drag {
		switch {
		case sh.ofPatches() && p.X < sh.result.Rect.X+heartWidth:
			sh.ToggleFavorite(sh.entry(row).Path)
		case sh.ofPatches() && p.Has(widget.Ctrl|widget.Shift):
			sh.pick(row, p.Mods)
		case p.Double && row == sh.row:
			finish()
		default:
			sh.play(row)
		}
		return widget.Drag{}
	}, nil)
	w.Key = func(k widget.Key) bool {
		sh.follow()
		switch {
		case sh.ofPatches() && k == widget.Key{Name: "A", Mods: widget.Ctrl}:
			sh.pickAll()
		case k.Mods != 0:
			return sh.browseKey(k)
		case k.Name == widget.KeyHome, k.Name == widget.KeyEnter && sh.row < 0:
			sh.play(0)
		case k.Name == widget.KeyEnd:
			sh.play(len(sh.files))
		case k.Name == widget.KeyEnter:
			finish()
		case k.Name == widget.KeyLeft:
			sh.focus("tree")
		case k.Name == widget.KeySpace && sh.ofPatches() && sh.row >= 0:
			sh.ToggleFavorite(sh.sounding)
		default:
			return sh.browseKey(k)
		}
		return true
	}
	w.Menu = func() []widget.Item {
		if row := sh.result.Hovered(w); row >= 0 {
			return sh.fileMenu(row)
		} else if sh.row >= 0 {
			return sh.fileMenu(sh.row)
		}
		return menu.Folders(sh.Studio, sh.kind)
	}
	w.Rows = func() widget.Rows { return widget.Rows{Count: len(sh.files), Current: sh.row} }
	w.RowText = func(row int) string { return sh.entry(row).Name }
	sh.showList(w, sh.result, sh.drawFiles)
	return w
}

func (sh *shelf) fileMenu(row int) []widget.Item {
	e, folder := sh.entry(row), sh.shown.Folders()[sh.shown.FolderOf(sh.files[row])]
	items := []widget.Item{{Label: e.Name}}
	if sh.ofPatches() {
		paths := sh.subjects(row)
		if len(paths) > 1 {
			return append([]widget.Item{{Label: studio.NameOfPatches(paths)}}, sh.housekeeping(paths)...)
		}
		items = slices.Concat(items, menu.Borrow(sh.Studio, e.Path), []widget.Item{
			widget.Separator,
			widget.Action("Similar Sounds", func() { sh.findSimilarTo(e.Path) }),
			widget.Action("More by This Author", func() { sh.scope = everything; sh.query.SetText(term("AUTHOR", e.Author)) }).If(e.Author != ""),
			widget.Separator,
		}, sh.housekeeping(paths), []widget.Item{widget.Separator})
	}
	return append(items,
		widget.Action("Copy the Path", func() { sh.Tree.Clipboard.SetContent(e.Path) }),
		widget.Action("Show the Folder", func() { sh.UI.ShowFolder(folder.Path) }).If(!library.IsBuiltIn(e.Path)))
}
