package library

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/surgego/surgego/internal/file"
)

// Search returns the numbers of the files that match a query, in order. Any text is a query:
//
//	query = all {"OR" all}
//	all   = {["AND"] (term | "(" query ")")}
//	term  = [("AUTHOR" | "AUTH" | "CATEGORY" | "CAT" | "FEATURE" | "FEAT" | "TAG" | "STARS" | "FAVORITES" | "FAV") "="] (word | phrase in quotes)
//
// A term is found anywhere in its field, in any case; _ stands for any character and % for any
// run. With no field it looks at the name, folders, tags, author and comment. Quotes and parentheses that
// are still open end with the query, which may be half typed.
func (c *Catalog) Search(query string) []int {
	numbers, _ := c.search(query, nil, nil)
	return numbers
}

// search also returns the terms that have no field.
func (c *Catalog) search(query string, marks *Marks, favorites *Favorites) (numbers []int, words []string) {
	p := parser{Catalog: c, rest: query, marks: marks, favorites: favorites}
	matches := p.either(0)
	numbers = make([]int, 0, len(c.records))
	for i := range c.records {
		if matches(&c.records[i]) {
			numbers = append(numbers, i)
		}
	}
	return numbers, p.words
}

type test func(*record) bool

type parser struct {
	*Catalog
	rest      string
	marks     *Marks
	favorites *Favorites
	words     []string
}

// maxNesting is the depth beyond which parentheses count as spaces.
const maxNesting = 64

func endsWord(r rune) bool { return unicode.IsSpace(r) || r == '(' || r == ')' }

// take consumes a parenthesis or keyword, if that is what comes next.
func (p *parser) take(token string) bool {
	p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
	rest, found := strings.CutPrefix(p.rest, token)
	next, _ := utf8.DecodeRuneInString(rest)
	found = found && (len(token) == 1 || rest == "" || endsWord(next))
	if found {
		p.rest = rest
	}
	return found
}

// either reads up to the end, or the parenthesis that closes a depth above 0.
func (p *parser) either(depth int) test {
	var choices [][]test
	var all []test
	for done := false; !done; {
		switch {
		case p.take("AND"):
		case p.take("OR"):
			if all != nil {
				choices, all = append(choices, all), nil
			}
		case p.take("("):
			if depth < maxNesting {
				all = append(all, p.either(depth+1))
			}
		case p.take(")"):
			done = depth > 0
		case p.rest == "":
			done = true
		default:
			all = append(all, p.term())
		}
	}
	if all != nil || choices == nil {
		choices = append(choices, all)
	}
	return func(r *record) bool {
		for _, all := range choices {
			if passesAll(all, r) {
				return true
			}
		}
		return false
	}
}

func passesAll(tests []test, r *record) bool {
	for _, passes := range tests {
		if !passes(r) {
			return false
		}
	}
	return true
}

func (p *parser) term() test {
	c := p.Catalog
	field, rest, _ := strings.Cut(p.rest, "=")
	if field == p.rest {
		field = ""
	}
	switch strings.ToUpper(field) {
	case "AUTHOR", "AUTH":
		want := p.pattern(rest)
		return func(r *record) bool { return want.in(c.string(r.authorWords)) }
	case "CATEGORY", "CAT":
		want, matches := p.pattern(rest), make([]bool, len(c.folders))
		for i, folder := range c.folders {
			matches[i] = want.in(file.Fold(folder.Category))
		}
		return func(r *record) bool { return matches[r.folder] }
	case "FEATURE", "FEAT":
		want, matches := p.pattern(rest), featureSet{}
		for bit, name := range c.features {
			if want.in(strings.ToLower(name)) {
				matches.add(bit)
			}
		}
		return func(r *record) bool { return len(want) == 0 || r.features.overlaps(matches) }
	case "TAG":
		return p.tagged(p.pattern(rest))
	case "FAVORITES", "FAV":
		p.pattern(rest) // as in Surge, any value will do
		return func(r *record) bool { return p.favorites.Has(c.string(r.path)) }
	case "STARS":
		least, _ := strconv.Atoi(strings.Join(p.pattern(rest), "")) // 0 while it is being typed
		return func(r *record) bool { return p.marks.Of(c.string(r.path)).Rating >= least }
	}
	want := p.pattern(p.rest)
	p.words = append(p.words, want...)
	tagged := p.tagged(want)
	return func(r *record) bool { return want.in(c.string(r.words)) || tagged(r) }
}

// tagged looks at the user's own tags.
func (p *parser) tagged(want pattern) test {
	wanted := slices.DeleteFunc(p.marks.Tags(), func(tag string) bool { return !want.in(file.Fold(tag)) })
	return func(r *record) bool {
		return len(wanted) > 0 && slices.ContainsFunc(p.marks.Of(p.string(r.path)).Tags, func(tag string) bool { return slices.Contains(wanted, tag) })
	}
}

// pattern is the parts of a term between its % signs, in lower case.
type pattern []string

// pattern reads the word or phrase that text begins with, and goes on after it.
func (p *parser) pattern(text string) pattern {
	if phrase, quoted := strings.CutPrefix(text, `"`); quoted {
		text, p.rest, _ = strings.Cut(phrase, `"`)
	} else if end := strings.IndexFunc(text, endsWord); end >= 0 {
		text, p.rest = text[:end], text[end:]
	} else {
		p.rest = ""
	}
	return strings.FieldsFunc(file.Fold(text), func(r rune) bool { return r == '%' })
}

func (p pattern) in(text string) (found bool) {
	for _, part := range p {
		text, found = after(text, part)
		if !found {
			return false
		}
	}
	return true
}

// after returns what follows the first match of a part.
func after(text, part string) (rest string, found bool) {
	// Leading wildcards only ask for room, so the search can leap to the first letters after them.
	letters := strings.TrimLeft(part, "_")
	text, found = afterPrefix(text, part[:len(part)-len(letters)])
	if !found {
		return "", false
	}
	head, _, _ := strings.Cut(letters, "_")
	for {
		at := strings.Index(text, head)
		if at < 0 {
			return "", false
		}
		rest, found = afterPrefix(text[at+len(head):], letters[len(head):])
		if found {
			return rest, true
		}
		_, size := utf8.DecodeRuneInString(text[at:])
		text = text[at+size:]
	}
}

func afterPrefix(text, part string) (rest string, found bool) {
	for _, want := range part {
		r, size := utf8.DecodeRuneInString(text)
		if size == 0 || r != want && want != '_' {
			return "", false
		}
		text = text[size:]
	}
	return text, true
}
