package library

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/surgego/surgego/internal/file"
)

// Found is the result of a search.
type Found struct {
	// Files are the numbers of the files that match, in the catalog's order.
	Files []int
	// Corrected is the query that was searched in place of one that found nothing, or "".
	Corrected string

	catalog *Catalog
	words   []string // the query's plain ones, in lower case
	marks   *Marks
}

// SearchWith is Search that also looks at the user's tags, ratings and favourites, which may be nil. If nothing
// matches, it tries again with the nearest word of the library for each that is not in it.
func (c *Catalog) SearchWith(query string, marks *Marks, favorites *Favorites) Found {
	f := Found{catalog: c, marks: marks}
	f.Files, f.words = c.search(query, marks, favorites)
	if len(f.Files) > 0 {
		return f
	}
	corrected := query
	for _, word := range f.words {
		if alone, _ := c.search(`"`+word+`"`, marks, favorites); len(alone) == 0 {
			corrected = replaceWord(corrected, word, c.nearestWord(word))
		}
	}
	if files, words := c.search(corrected, marks, favorites); len(files) > 0 {
		f.Files, f.words, f.Corrected = files, words, corrected
	}
	return f
}

func replaceWord(query, old, with string) string {
	parts := strings.Split(query, " ")
	for i, part := range parts {
		if file.Fold(part) == old {
			parts[i] = with
		}
	}
	return strings.Join(parts, " ")
}

func notInWord(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// nearestWord returns the commonest word of the library that is one slip from a typed one, or else that.
func (c *Catalog) nearestWord(typed string) string {
	const shortest, longest = 4, 40 // of a shorter word, nearly any other is a slip
	if n := utf8.RuneCountInString(typed); n < shortest || n > longest {
		return typed
	}
	counts := map[string]int{}
	for i := range c.records {
		for word := range strings.FieldsFuncSeq(c.string(c.records[i].words), notInWord) {
			if difference := len(word) - len(typed); difference >= -2 && difference <= 2 {
				counts[word]++
			}
		}
	}
	nearest, most := typed, 0
	for word, count := range counts {
		if (count > most || count == most && word < nearest) && oneSlipApart(typed, word) {
			nearest, most = word, count
		}
	}
	return nearest
}

// oneSlipApart reports whether a letter is wrong, missing or extra, or two neighbours are swapped.
func oneSlipApart(a, b string) bool {
	if levenshtein.ComputeDistance(a, b) == 1 {
		return true
	}
	letters := []rune(a)
	for i := 1; i < len(letters); i++ {
		letters[i-1], letters[i] = letters[i], letters[i-1]
		if string(letters) == b {
			return true
		}
		letters[i-1], letters[i] = letters[i], letters[i-1]
	}
	return false
}

// Ranked returns some of the files with the best matches first: the name itself, then names with
// the words, then the rest, with higher ratings first among equals. With no plain word, the order stays.
func (f Found) Ranked(files []int) []int {
	if len(f.words) == 0 {
		return files
	}
	type scored struct{ file, score int }
	all, phrase := make([]scored, len(files)), strings.Join(f.words, " ")
	for n, i := range files {
		r := &f.catalog.records[i]
		all[n] = scored{i, (MaxRating+1)*f.score(r, phrase) + f.marks.Of(f.catalog.string(r.path)).Rating}
	}
	slices.SortStableFunc(all, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	ranked := make([]int, len(all))
	for n, s := range all {
		ranked[n] = s.file
	}
	return ranked
}

func (f Found) score(r *record, phrase string) (score int) {
	const isTheName, wordOfTheName, beginsAWord, inTheName, besideTheName = 100, 8, 6, 3, 2
	name := f.catalog.string(r.lowerName)
	if name == phrase {
		return isTheName
	}
	described := f.catalog.string(span{r.words.from, r.authorWords.to}) // all but the comment
	for _, word := range f.words {
		before, after, inName := strings.Cut(name, word)
		last, _ := utf8.DecodeLastRuneInString(before)
		next, _ := utf8.DecodeRuneInString(after)
		switch {
		case inName && notInWord(last) && notInWord(next):
			score += wordOfTheName
		case inName && notInWord(last):
			score += beginsAWord
		case inName:
			score += inTheName
		case strings.Contains(described, word):
			score += besideTheName
		}
	}
	return score
}
