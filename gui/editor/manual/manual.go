// Package manual shows the pages of docs in the dock, so that they can be read beside the controls.
package manual

import (
	"strings"

	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/textedit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// editor is the manual of one window.
type editor struct {
	*kit.Kit
	place
	history []place
	query   textedit.Buffer

	room     paint.Rect // for the text
	set      []setBlock
	setPage  *page // and setWidth are what set was made for
	setWidth float32
}

// place is where the reader is.
type place struct {
	page   *page
	cursor int     // a block
	top    float32 // how much of the page lies above the view
}

// Editor returns the manual.
func Editor() *studio.Editor {
	return &studio.Editor{Name: "Manual", Button: studio.ManualEntry, Widgets: new(editor).widgets}
}

func (e *editor) widgets(s *studio.Studio, tree *widget.Tree, r paint.Rect) []*widget.Widget {
	const rowHeight, backWidth = 22, 44
	e.Kit = kit.New(s, tree, "manual", s.Skin.Theme.Sound)
	area := kit.Within(r)
	strip := area.CutTop(rowHeight)
	e.addText(area.Rect)
	e.addSearch(strip.CutRight(float32(int(0.36 * strip.W))))
	e.Button("back", strip.CutLeft(backWidth), kit.Button{Label: "Back", Tip: "Back\nBackspace", Do: e.goBack, Enabled: func() bool { return len(e.history) > 0 }})
	e.ComboBox("contents", strip.Rect, "Contents", func() string { return e.page.title }, e.contents)

	if e.page == nil {
		e.page = pages()[0]
	}
	if s.WantedTopic != "" {
		e.goTo(s.WantedTopic)
		s.WantedTopic = ""
	}
	return e.Widgets
}

// contents lists the pages, each with its headings.
func (e *editor) contents() (items []widget.Item) {
	for _, p := range pages() {
		var headings []widget.Item
		for _, section := range p.sections() {
			headings = append(headings, widget.Action(section[0].text(), func() { e.follow(p.file + "#" + section[0].anchor()) }))
		}
		items = append(items, widget.Item{Label: p.title, Sub: headings, Checked: p == e.page})
	}
	return items
}

func (e *editor) searching() bool { return e.page.file == "" }

func (e *editor) addSearch(r paint.Rect) {
	w := e.Keep(textedit.Field{Buffer: &e.query, ID: e.ID("search"), Name: "Search the manual", Rect: r, Hint: "Search"}.Widget(e.Tree, e.Skin))
	w.OnFocus = e.query.SelectAll
	textedit.AfterEdits(w, &e.query, e.followQuery)
	edit := w.Key
	w.Key = func(k widget.Key) bool {
		switch k {
		case widget.Key{Name: widget.KeyUp}, widget.Key{Name: widget.KeyDown}:
			e.choose(e.cursor - k.Direction())
		case widget.Key{Name: widget.KeyEnter}:
			if e.searching() {
				e.followLinks()
			}
		default:
			return edit(k)
		}
		return true
	}
}

func (e *editor) followQuery() {
	switch blank := strings.TrimSpace(e.query.Text()) == ""; {
	case blank && e.searching():
		e.goBack()
	case !blank && e.searching():
		e.place = place{page: search(e.query.Text())}
	case !blank:
		e.history, e.place = append(e.history, e.place), place{page: search(e.query.Text())}
	}
}

// goTo shows a topic at the top of the view.
func (e *editor) goTo(topic string) {
	p, index, _ := locate(topic)
	if p == nil {
		return
	}
	if p != e.page || index != e.cursor {
		e.history = append(e.history, e.place)
	}
	e.page, e.cursor = p, index
	e.scrollTo(e.blocks()[index].rect.Y)
}

// follow is goTo, after which the keys are in the text.
func (e *editor) follow(topic string) {
	e.goTo(topic)
	e.Tree.Focus(e.Tree.Find(e.ID("text")))
}

// followLinks follows the link of the cursor's block, or offers them if it has several.
func (e *editor) followLinks() {
	if len(e.page.blocks) == 0 {
		return
	}
	var items []widget.Item
	for _, link := range e.page.blocks[e.cursor].links() {
		items = append(items, widget.Action(link.text, func() { e.follow(link.link) }))
	}
	if len(items) == 1 {
		items[0].Do()
	} else if items != nil {
		e.Tree.ShowMenu(items, e.onScreen(e.blocks()[e.cursor].rect).At(0, 1))
	}
}

func (e *editor) goBack() {
	if last := len(e.history) - 1; last >= 0 {
		e.place, e.history = e.history[last], e.history[:last]
	}
}
