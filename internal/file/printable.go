package file

import (
	"strings"
	"unicode"
)

// Printable keeps a stranger's text from breaking a line or steering a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}
