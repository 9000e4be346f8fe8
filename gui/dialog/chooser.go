package dialog

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/textedit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/resources/settings"
)

// chooser is the file dialog.
type chooser struct {
	sheet
	kind studio.Kind
	then func(path string)

	shortcuts []place
	folder    string // that has been gone into
	typed     textedit.Buffer

	listedFolder string // folder, or the one in a path that is being typed
	listed       []place
	unreadable   error
	filter       string  // the typed text that shown was made for
	shown        []place // those that match it
	scroll       kit.Scroll
	list         kit.List
}

// place is a file or a folder.
type place struct {
	name, path string
	enter      bool // it is a folder to go into
}

// Choose asks for a file with one of the extensions, or with none for a folder. A folder that
// has one of them counts as a file. It starts in the home folder if the one given is missing.
func (d *Dialogs) Choose(title, folder string, extensions []string, then func(path string)) {
	const tallest = 330
	c := &chooser{kind: studio.Kind{Extensions: extensions}, then: then}
	c.sheet = sheet{Dialogs: d, title: title, width: 620, body: c.addBody, otherKey: c.navigate}
	c.measure = func(_, most float32) float32 { return min(most, tallest) }
	c.buttons = []kit.Button{{Label: "Open", Do: c.accept}, c.cancelButton()}
	if extensions == nil {
		c.buttons[0] = kit.Button{Label: "Choose This Folder", Do: c.acceptFolder}
	}
	if !isFolder(folder) {
		folder, _ = os.UserHomeDir() // without one, the working folder serves
	}
	if whole, err := filepath.Abs(folder); err == nil {
		folder = whole
	}
	c.shortcuts = shortcuts(folder)
	c.tools = []kit.Button{{Label: "Bookmark", Tip: "Keep this folder in the list on the left", Do: c.toggleBookmark, Lit: c.bookmarked}}
	c.open()
	c.visit(folder)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// shortcuts lists the folder that the chooser starts in, and those of the usual ones that exist.
func shortcuts(start string) (places []place) {
	if home, err := os.UserHomeDir(); err == nil {
		places = append(places, place{"Home", home, true})
		for _, name := range []string{"Desktop", "Documents", "Downloads", "Music"} {
			if path := filepath.Join(home, name); isFolder(path) {
				places = append(places, place{name, path, true})
			}
		}
	}
	if isFolder(settings.DataFolder()) {
		places = append(places, place{"surgego", settings.DataFolder(), true})
	}
	places = append(places, ancestors(start)[0])
	if !slices.ContainsFunc(places, func(p place) bool { return p.path == start }) {
		places = slices.Insert(places, 0, place{filepath.Base(start), start, true})
	}
	return places
}

func (c *chooser) bookmarked() bool {
	return slices.Contains(c.studio.Settings.Bookmarks, c.listedFolder)
}

// toggleBookmark adds the listed folder to the bookmarks, or takes it from them.
func (c *chooser) toggleBookmark() {
	others := slices.DeleteFunc(slices.Clone(c.studio.Settings.Bookmarks), func(path string) bool { return path == c.listedFolder })
	if !c.bookmarked() {
		others = append(others, c.listedFolder)
	}
	c.studio.Settings.Bookmarks = others
	c.rebuild()
}

// ancestors returns the folders from the root down to one.
func ancestors(folder string) []place {
	parent := filepath.Dir(folder)
	if parent == folder {
		return []place{{"Computer", folder, true}}
	}
	return append(ancestors(parent), place{filepath.Base(folder), folder, true})
}

// visit goes into a folder. After a step up, the cursor is on the folder that was left.
func (c *chooser) visit(folder string) {
	left := c.folder
	c.folder, c.listedFolder = folder, ""
	c.typed.Reset("")
	c.refresh()
	c.list.Choose(slices.IndexFunc(c.shown, func(p place) bool { return p.path == left }))
	c.focus("name")
}

// typedPath returns the typed text if it is a whole path, with ~ for the home folder.
func (c *chooser) typedPath() (path string, isPath bool) {
	path = strings.TrimSpace(c.typed.Text())
	if path == "~" || strings.HasPrefix(filepath.ToSlash(path), "~/") {
		home, _ := os.UserHomeDir() // without one, ~ stands for the root
		path = home + path[1:]
	}
	return path, filepath.IsAbs(path)
}

// refresh lists what matches the typed text. While a path is typed, that is in the path's folder.
func (c *chooser) refresh() {
	folder := c.folder
	part, isPath := c.typedPath()
	if isPath {
		folder, part = filepath.Split(part)
		folder = filepath.Clean(folder)
	}
	if folder != c.listedFolder {
		c.read(folder)
	}
	part = strings.ToLower(part)
	c.shown = slices.DeleteFunc(slices.Clone(c.listed), func(p place) bool { return !strings.Contains(strings.ToLower(p.name), part) })
	c.filter, c.scroll = c.typed.Text(), kit.Scroll{}
	c.rebuild()
}

func (c *chooser) read(folder string) {
	c.listedFolder, c.listed, c.unreadable = folder, nil, nil
	files, folders := c.kind.In(folder)
	for i, path := range slices.Concat(folders, files) {
		c.listed = append(c.listed, place{filepath.Base(path), path, i < len(folders) && !c.kind.Has(path)})
	}
	if len(c.listed) == 0 {
		_, c.unreadable = os.ReadDir(folder)
	}
}

// followTyping refreshes the list if the text has changed.
func (c *chooser) followTyping() {
	if c.typed.Text() != c.filter {
		c.refresh()
	}
}

// whyEmpty explains a list with no rows.
func (c *chooser) whyEmpty() (title, hint string) {
	var cause *fs.PathError
	switch {
	case errors.As(c.unreadable, &cause):
		return "This folder cannot be read", sentence(cause.Err.Error())
	case len(c.listed) > 0:
		return "No name matches", "Type less, or a whole path."
	case c.kind.Extensions == nil:
		return "No folders in here", ""
	}
	return "Nothing to open here", "The list shows folders and " + strings.Join(c.kind.Extensions, ", ") + " files."
}

// navigate takes the keys that move in the list, wherever the focus is.
func (c *chooser) navigate(k widget.Key) {
	if k.Name == widget.KeyBackspace {
		c.visit(filepath.Dir(c.folder))
		return
	}
	c.list.Choose(c.scroll.Cursor + k.Rows(c.list.Rows(), len(c.shown)))
}

// accept opens the typed path if there is such a thing, and otherwise the current row.
func (c *chooser) accept() {
	path, isPath := c.typedPath()
	path = filepath.Clean(path)
	info, err := os.Stat(path)
	exists := isPath && err == nil && (info.IsDir() || c.kind.Extensions != nil)
	switch {
	case exists && c.scroll.Cursor == 0:
		c.take(place{path: path, enter: info.IsDir() && !c.kind.Has(path)})
	case len(c.shown) > 0:
		c.take(c.shown[c.scroll.Cursor])
	}
}

// acceptFolder chooses the typed folder, or with no typed path the one that is shown.
func (c *chooser) acceptFolder() {
	path, isPath := c.typedPath()
	if !isPath {
		path = c.folder
	}
	if isFolder(path) {
		c.take(place{path: filepath.Clean(path)})
	}
}

func (c *chooser) take(p place) {
	if p.enter {
		c.visit(p.path)
		return
	}
	c.close()
	c.then(p.path)
}
