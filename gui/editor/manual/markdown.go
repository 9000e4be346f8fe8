package manual

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// reader turns a Markdown file into a page. Pictures are left out.
type reader struct {
	*page
	source []byte
	marker string // for the next paragraph, which begins an item
}

func parse(file string, source []byte) *page {
	r := reader{page: &page{file: file, title: file}, source: source}
	r.addChildren(goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source)), 0)
	if len(r.blocks) > 0 {
		r.title = r.blocks[0].text()
	}
	return r.page
}

func (r *reader) addChildren(parent ast.Node, depth int) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		switch n := node.(type) {
		case *ast.Heading:
			r.add(block{kind: heading, cells: [][]span{r.spans(n, span{bold: true})}, depth: n.Level})
		case *ast.Paragraph, *ast.TextBlock:
			r.add(block{cells: [][]span{r.spans(n, span{})}, marker: r.marker, depth: depth})
		case *ast.List:
			r.addList(n, depth+1)
		case *ast.FencedCodeBlock, *ast.CodeBlock:
			for i := range n.Lines().Len() {
				line := n.Lines().At(i)
				code := strings.ReplaceAll(strings.TrimRight(string(line.Value(r.source)), "\r\n"), "\t", "    ")
				r.add(block{kind: codeLine, cells: [][]span{{{text: code, code: true}}}, depth: depth})
			}
		case *tables.Table:
			r.addTable(n)
		default:
			r.addChildren(n, depth)
		}
	}
}

func (r *reader) add(b block) {
	if b.text() != "" {
		r.blocks, r.marker = append(r.blocks, b), ""
	}
}

func (r *reader) addList(list *ast.List, depth int) {
	for item, number := list.FirstChild(), list.Start; item != nil; item, number = item.NextSibling(), number+1 {
		r.marker = "•"
		if list.IsOrdered() {
			r.marker = fmt.Sprint(number, ".")
		}
		r.addChildren(item, depth)
	}
}

func (r *reader) addTable(node *tables.Table) {
	t := &table{lengths: make([]int, len(node.Alignments))}
	for line := node.FirstChild(); line != nil; line = line.NextSibling() {
		b, isHeader := block{kind: row, table: t}, line == node.FirstChild()
		for cell := line.FirstChild(); cell != nil; cell = cell.NextSibling() {
			column, spans := len(b.cells), r.spans(cell, span{bold: isHeader})
			b.cells = append(b.cells, spans)
			t.lengths[column] = max(t.lengths[column], utf8.RuneCountInString(textOf(spans)))
			if isHeader {
				b.kind, t.headers = headerRow, append(t.headers, textOf(spans))
			}
		}
		r.add(b)
	}
}

// spans returns the text below a node, starting from a style.
func (r *reader) spans(parent ast.Node, style span) (spans []span) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		inner := style
		switch n := node.(type) {
		case *ast.Text:
			inner.text = r.words(n, style.code)
			spans = append(spans, inner)
		case *ast.AutoLink:
			inner.text = string(n.URL(r.source))
			spans = append(spans, inner)
		case *ast.Image:
			continue
		case *ast.Emphasis:
			inner.bold = true
		case *ast.CodeSpan:
			inner.code = true
		case *ast.Link:
			inner.link = r.topic(string(n.Destination))
		}
		spans = append(spans, r.spans(node, inner)...)
	}
	return spans
}

func (r *reader) words(n *ast.Text, isCode bool) string {
	words := n.Segment.Value(r.source)
	if !isCode {
		words = util.ResolveEntityNames(util.UnescapePunctuations(words))
	}
	if n.SoftLineBreak() || n.HardLineBreak() {
		return string(words) + " "
	}
	return strings.ReplaceAll(string(words), "\n", " ")
}

// topic returns where a link goes in the manual, or "" if it leads out of it.
func (r *reader) topic(destination string) string {
	switch file, _, _ := strings.Cut(destination, "#"); {
	case file == "":
		return r.file + destination
	case strings.HasSuffix(file, ".md") && !strings.Contains(file, "/"):
		return destination
	}
	return ""
}
