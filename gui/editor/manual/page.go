package manual

import (
	"io/fs"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/surgego/surgego/docs"
)

// page is a file of the manual, or the results of a search.
type page struct {
	file, title string
	blocks      []block
}

// block is what the cursor is on, and a screen reader says at once: a heading, a paragraph, an item of
// a list, a row of a table or a line of code.
type block struct {
	kind  blockKind
	cells [][]span // only a row has more than one
	// table is the same for all rows of a table, and nil for other blocks.
	table  *table
	marker string // an item's bullet or number
	depth  int    // of lists, or a heading's level
}

type blockKind uint8

const (
	paragraph blockKind = iota
	heading
	headerRow
	row
	codeLine
)

// table is what the rows of a table share.
type table struct {
	headers []string
	lengths []int // of each column's longest text
}

// span is text in one style. Its link is a topic, such as "window.md#zoom", or empty.
type span struct {
	text, link string
	bold, code bool
}

func textOf(spans []span) (text string) {
	for _, s := range spans {
		text += s.text
	}
	return strings.TrimSpace(text)
}

// text returns a block's words. Each cell of a row has its column's header before it.
func (b block) text() string {
	var parts []string
	for i, cell := range b.cells {
		text := textOf(cell)
		if text == "" {
			continue
		}
		if b.kind == row && b.table.headers[i] != "" {
			text = b.table.headers[i] + ": " + text
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

// links returns a span for each of a block's links, with all of the link's text.
func (b block) links() (links []span) {
	last := ""
	for _, s := range slices.Concat(b.cells...) {
		switch s.link {
		case "":
		case last:
			links[len(links)-1].text += s.text
		default:
			links = append(links, s)
		}
		last = s.link
	}
	return links
}

// anchor returns the name by which a link goes to a heading, as GitHub makes it.
func (b block) anchor() string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case unicode.IsLetter(r), unicode.IsDigit(r), r == '-', r == '_':
			return unicode.ToLower(r)
		}
		return -1
	}, b.text())
}

// readingOrder has the pages that come first. Any others follow by name.
var readingOrder = strings.Fields(`guide surge window editors library sounds listening midi tuning stage performing
	oscillators filters modulators effects shaping samples plugin accessibility skins rendering play osc formats reliability install`)

// pages reads the manual when it is first needed.
var pages = sync.OnceValue(func() (all []*page) {
	files, _ := fs.Glob(docs.Pages, "*.md") // the pattern is valid
	rank := func(file string) int {
		if i := slices.Index(readingOrder, strings.TrimSuffix(file, ".md")); i >= 0 {
			return i
		}
		return len(readingOrder)
	}
	slices.SortStableFunc(files, func(a, b string) int { return rank(a) - rank(b) })
	for _, file := range files {
		source, _ := docs.Pages.ReadFile(file) // it is in the program
		all = append(all, parse(file, source))
	}
	return all
})

// locate returns the page of a topic, and the index of its heading. The page is nil if there is none.
// If only the heading is missing, found is false and the index is 0.
func locate(topic string) (p *page, index int, found bool) {
	file, anchor, _ := strings.Cut(topic, "#")
	at := slices.IndexFunc(pages(), func(p *page) bool { return p.file == file })
	if at < 0 {
		return nil, 0, false
	}
	p = pages()[at]
	index = slices.IndexFunc(p.blocks, func(b block) bool { return anchor == "" || b.kind == heading && b.anchor() == anchor })
	return p, max(index, 0), index >= 0
}
