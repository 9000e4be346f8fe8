package manual

import (
	"math"
	"strings"

	"github.com/surgego/surgego/skins/paint"
)

// The measures of a page, in skin units.
const (
	textSize   = 10
	listIndent = 14
	cellGap    = 8
	widestText = 680 // longer lines are hard to follow
)

// word is a piece of a span at its place on the page.
type word struct {
	span
	font paint.Font
	rect paint.Rect
}

// setBlock is a block at its place on the page.
type setBlock struct {
	rect  paint.Rect
	words []word
}

// typeset places a page's blocks one below another, from the point (0, 0).
func typeset(p *page, width float32) (set []setBlock) {
	var y float32
	for i, b := range p.blocks {
		if i > 0 {
			y += gapBetween(p.blocks[i-1], b)
		}
		placed := b.typeset(y, min(width, widestText))
		set, y = append(set, placed), placed.rect.Bottom()
	}
	return set
}

func gapBetween(above, below block) float32 {
	switch {
	case below.kind == heading:
		return 16
	case below.kind == codeLine && above.kind == codeLine:
		return 0
	case below.marker != "" && above.marker != "":
		return 4
	}
	return 7
}

func (b block) font(s span) paint.Font {
	size := float32(textSize)
	if b.kind == heading {
		size = [...]float32{16, 13, 11}[min(b.depth, 3)-1]
	}
	switch {
	case s.code:
		return paint.Mono(0.92 * size)
	case s.bold:
		return paint.Bold(size)
	}
	return paint.Regular(size)
}

func (b block) typeset(top, width float32) setBlock {
	const leading = 1.45
	line := paint.R(0, top, width, float32(int(leading*b.font(span{}).Size)))
	set := setBlock{rect: line}
	if b.kind != heading {
		line.X = float32(b.depth) * listIndent
	}
	if b.marker != "" {
		set.words = []word{{span{text: b.marker}, b.font(span{}), paint.R(line.X-listIndent, top, listIndent, line.H)}}
	}
	for i, columnWidth := range b.columnWidths(width - line.X) {
		line.W = columnWidth
		set.words = append(set.words, b.flow(b.cells[i], line)...)
		set.rect.H = max(set.rect.H, bottomOf(set.words)-top)
		line.X += columnWidth + cellGap
	}
	return set
}

func bottomOf(words []word) float32 {
	if len(words) == 0 {
		return 0
	}
	return words[len(words)-1].rect.Bottom()
}

// columnWidths shares a width by the square roots of the columns' lengths, which spares the short ones from being broken.
func (b block) columnWidths(width float32) []float32 {
	if b.table == nil {
		return []float32{width}
	}
	widths, sum := make([]float32, len(b.cells)), float32(0)
	for i := range widths {
		widths[i] = float32(math.Sqrt(float64(b.table.lengths[i] + 1)))
		sum += widths[i]
	}
	for i := range widths {
		widths[i] *= (width - cellGap*float32(len(widths)-1)) / sum
	}
	return widths
}

// flow sets spans from a first line on. It breaks lines at spaces, and within a word that is longer than one.
func (b block) flow(spans []span, line paint.Rect) (words []word) {
	x := line.X
	for _, s := range spans {
		font := b.font(s)
		for piece := range strings.SplitAfterSeq(s.text, " ") {
			bare := strings.TrimSuffix(piece, " ")
			for _, part := range font.Wrap(bare, line.W) {
				width := font.Width(part)
				if x > line.X && x+width > line.Right() && !closes(part) {
					x, line.Y = line.X, line.Bottom()
				}
				s.text = part
				words = append(words, word{s, font, paint.R(x, line.Y, width+1, line.H)})
				x += width
			}
			x += font.Width(piece[len(bare):])
		}
	}
	return words
}

// closes reports whether a text is only punctuation that must not begin a line, as after a link.
func closes(text string) bool { return strings.Trim(text, ".,;:)") == "" }
