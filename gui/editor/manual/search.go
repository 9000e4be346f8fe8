package manual

import (
	"slices"
	"strings"
)

// search returns a page with a paragraph for each section that has all the words of a query. It links to
// the section, and quotes a block of it. The best matches come first: in a heading, then within one block.
func search(query string) *page {
	const mostResults = 60
	words := strings.Fields(strings.ToLower(query))
	var results [3][]block
	for _, p := range pages() {
		for _, section := range p.sections() {
			if rank, quoted, found := match(section, words); found {
				results[rank] = append(results[rank], p.result(section[0], quoted))
			}
		}
	}
	blocks := slices.Concat(results[:]...)
	return &page{title: "Sections found", blocks: blocks[:min(len(blocks), mostResults)]}
}

// sections cuts a page before each heading.
func (p *page) sections() (sections [][]block) {
	for i, b := range p.blocks {
		if b.kind == heading || i == 0 {
			sections = append(sections, nil)
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], b)
	}
	return sections
}

// match reports whether a section has all of some words, how well from 0 to 2, and in which block it has the most.
func match(section []block, words []string) (rank int, quoted block, found bool) {
	count := func(text string) (n int) {
		text = strings.ToLower(text)
		for _, word := range words {
			if strings.Contains(text, word) {
				n++
			}
		}
		return n
	}
	whole, most := section[0].text(), -1
	for _, b := range section[1:] {
		text := b.text()
		whole += "\n" + text
		if n := count(text); n > most {
			quoted, most = b, n
		}
	}
	switch len(words) {
	case count(section[0].text()):
		return 0, quoted, true
	case most:
		return 1, quoted, true
	}
	return 2, quoted, count(whole) == len(words)
}

func (p *page) result(title, quoted block) block {
	const mostRunes = 220
	name, excerpt := p.title, []rune(quoted.text())
	if title.text() != p.title {
		name += " ▸ " + title.text()
	}
	if len(excerpt) > mostRunes {
		excerpt = append(excerpt[:mostRunes], '…')
	}
	return block{cells: [][]span{{{text: name, link: p.file + "#" + title.anchor(), bold: true}, {text: ". " + string(excerpt)}}}}
}
