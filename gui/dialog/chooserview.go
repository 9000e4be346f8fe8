package dialog

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/textedit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

const placeHeight = 20

func (c *chooser) addBody(k *kit.Kit, r paint.Rect) {
	area := kit.Area{Rect: r}
	side := area.CutLeft(112)
	path, field := area.CutTop(placeHeight), area.CutTop(controlHeight)
	c.addField(k, field.Rect)
	c.addList(k, area.Rect)
	c.addPath(k, path)
	c.addPlaces(k, paint.R(side.X, side.Y, side.W-kit.Gap, side.H))
}

// addPlaces adds a link to each usual folder and each bookmark. Those that do not fit go in a menu.
func (c *chooser) addPlaces(k *kit.Kit, r paint.Rect) {
	const pitch = placeHeight + 2
	places := slices.Clone(c.shortcuts)
	for _, path := range c.studio.Settings.Bookmarks {
		places = slices.DeleteFunc(places, func(p place) bool { return p.path == path })
		places = append(places, place{"★ " + filepath.Base(path), path, true})
	}
	row := func(i int) paint.Rect { return paint.R(r.X, r.Y+float32(i)*pitch, r.W, placeHeight) }
	shown := len(places)
	if fitting := max(int(r.H/pitch), 1); shown > fitting {
		shown = fitting - 1
	}
	for i, p := range places[:shown] {
		c.addLink(k, fmt.Sprint("shortcut.", i), row(i), p, true)
	}
	if shown < len(places) {
		k.Menu("shortcut.more", row(shown), "More", c.menuOf(places[shown:]))
	}
}

func (c *chooser) menuOf(folders []place) func() []widget.Item {
	return func() (items []widget.Item) {
		for _, p := range folders {
			items = append(items, widget.Action(p.name, func() { c.visit(p.path) }))
		}
		return items
	}
}

func (c *chooser) addField(k *kit.Kit, r paint.Rect) {
	field := textedit.Field{Buffer: &c.typed, ID: k.ID("name"), Name: "Name or path", Rect: r, Hint: "Type part of a name, or a whole path"}
	w := k.Keep(field.Widget(c.tree, k.Skin))
	edit, insert := w.Key, w.Type
	w.Type = func(r rune) {
		insert(r)
		c.followTyping()
	}
	w.Key = func(key widget.Key) bool {
		switch {
		case key == widget.Key{Name: widget.KeyEnter}:
			c.accept()
			return true
		case key.Name == widget.KeyBackspace && c.typed.Text() == "":
			return false // it goes up a folder
		}
		defer c.followTyping()
		return edit(key)
	}
}

func (c *chooser) addList(k *kit.Kit, r paint.Rect) {
	c.list = kit.List{Scroll: &c.scroll, Rect: r.Inset(2, 4), Height: placeHeight, Count: func() int { return len(c.shown) }}
	w := k.Add("files", r).As(widget.RoleList, "Files and folders")
	w.Value = func() string {
		if len(c.shown) == 0 {
			title, _ := c.whyEmpty()
			return title
		}
		return c.shown[c.scroll.Cursor].name
	}
	c.list.Drive(w, func(row int, p widget.Pointer) widget.Drag {
		c.focus("name")
		if p.Double {
			c.take(c.shown[row])
		}
		return widget.Drag{}
	}, func(row int, key widget.Key) bool {
		if key.Activates() {
			c.take(c.shown[row])
		}
		return key.Activates()
	})
	type look struct {
		folder, filter string
		bar            widget.Scrollbar
		count          int
		cursor, hover  int
	}
	w.View = widget.Show(func() look {
		return look{c.listedFolder, c.filter, c.list.Scrollbar(), len(c.listed), c.scroll.Cursor, c.list.Hovered(w)}
	}, func(s *paint.Surface, l look) {
		k.Well(s, r)
		if len(c.shown) == 0 {
			title, hint := c.whyEmpty()
			k.Notice(s, r, title, hint)
		}
		c.list.Each(func(row int, r paint.Rect) {
			k.Stripe(s, r, row, row == l.cursor, row == l.hover)
			paintPlace(s, k, r.Inset(2, 0), c.shown[row], k.Theme.Text)
		})
		l.bar.Paint(s, k.Theme)
	})
}

// addPath adds a link to each folder down to the listed one. Those that do not fit go in a menu.
func (c *chooser) addPath(k *kit.Kit, strip *kit.Area) {
	const widest, menuWidth = 180, 18
	folders := ancestors(filepath.Clean(c.listedFolder))
	width := func(p place) float32 { return min(float32(int(textFont().Width(p.name)))+13, widest) }
	first, room := len(folders), strip.W-menuWidth-kit.Gap
	for first > 0 && width(folders[first-1]) <= room {
		first--
		room -= width(folders[first]) + kit.Gap
	}
	if first > 0 {
		k.Menu("path.more", strip.CutLeft(menuWidth), "Folders above", c.menuOf(folders[:first]))
	}
	for i := first; i < len(folders); i++ {
		r := strip.CutLeft(width(folders[i]))
		c.addLink(k, fmt.Sprint("path.", i), r, folders[i], false)
		if i == len(folders)-1 {
			break
		}
		gap := paint.R(r.Right(), r.Y, kit.Gap, r.H)
		k.Add(fmt.Sprint("path.gap.", i), gap).View = widget.Still(func(s *paint.Surface) {
			s.Text("›", gap, textFont(), paint.Center, k.Theme.Dim)
		})
	}
}

// addLink adds a flat button that goes to a folder.
func (c *chooser) addLink(k *kit.Kit, name string, r paint.Rect, to place, withIcon bool) {
	w := k.Add(name, r).Clicking(func(widget.Mods) { c.visit(to.path) }).Named(to.name)
	type look struct {
		place
		here, hover bool
	}
	w.View = widget.Show(func() look { return look{to, to.path == c.listedFolder, w.Hover} }, func(s *paint.Surface, l look) {
		ink := k.Theme.Dim
		if l.here || l.hover {
			ink = k.Theme.Text
			s.FillRound(r, kit.Radius, k.Theme.Raised)
		}
		if withIcon {
			paintPlace(s, k, r, to, ink)
		} else {
			s.Text(to.name, r.Inset(5, 0), textFont(), paint.Center, ink)
		}
	})
}

// paintPlace draws a name after the icon of a folder or of a file.
func paintPlace(s *paint.Surface, k *kit.Kit, r paint.Rect, p place, ink paint.Color) {
	centre := paint.Pt(r.X+12, r.Center().Y)
	if p.enter {
		body := paint.Around(centre, 11, 7.5).Move(0, 0.75)
		s.FillRound(paint.R(body.X, body.Y-1.5, 5, 3), 1, k.Theme.Dim)
		s.FillRound(body, 1, k.Theme.Dim)
	} else {
		s.StrokeRound(paint.Around(centre, 8, 10), 1.5, 1, k.Accent)
	}
	s.Text(p.name, paint.R(r.X+24, r.Y, r.W-28, r.H), textFont(), paint.Left, ink)
}
