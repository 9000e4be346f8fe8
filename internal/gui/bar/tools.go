package bar

import "github.com/surgego/surgego/internal/skins/paint"

// toolPlaces is where each tool goes in the row of those that Surge does not have.
type toolPlaces struct{ arpeggiator, morph, mutate, recorder paint.Rect }

// placeTools shares out a row, in proportion under a skin of another width.
func placeTools(row paint.Rect) toolPlaces {
	const gap = 2 * margin // besides the margin that any two neighbours have
	unit := (row.W - 3*(gap+margin)) / 869
	next := func(width float32) paint.Rect {
		part := cutLeft(&row, width*unit+gap)
		part.W -= gap
		return part
	}
	return toolPlaces{next(400), next(215), next(84), next(170)}
}

func (b *Bar) tools(at toolPlaces) {
	b.arpeggiator(at.arpeggiator)
	b.morph(at.morph)
	b.mutate(at.mutate)
	b.recorder(at.recorder)
}
