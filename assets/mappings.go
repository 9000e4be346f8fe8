package assets

import (
	"fmt"
	"math"
	"strings"

	"github.com/surgego/surgego/patch/tuning"
)

// Mapping is a built-in keyboard mapping.
type Mapping struct {
	Name                  string
	rootKey, referenceKey int
	referenceHz           float64
	degrees               string // one for each key of the pattern, or x; empty for successive degrees
}

// Mappings returns the built-in keyboard mappings: the usual concert pitches, and short scales on keys of one colour.
func Mappings() (mappings []Mapping) {
	for _, hz := range []float64{415, 432, 440, 442} {
		mappings = append(mappings, Mapping{fmt.Sprintf("A at %g Hz", hz), 60, 69, hz, ""})
	}
	usualHz := func(key float64) float64 { return 440 * math.Exp2((key-69)/12) }
	return append(mappings,
		Mapping{"Seven Tones on the White Keys", 60, 60, usualHz(60), "0 x 1 x 2 3 x 4 x 5 x 6"},
		Mapping{"Five Tones on the Black Keys", 61, 61, usualHz(61), "0 x 1 x x 2 x 3 x 4 x x"})
}

// Mapping returns it as a Scala file would give it.
func (m Mapping) Mapping() (*tuning.Mapping, error) {
	degrees := strings.Fields(m.degrees)
	tones := len(degrees) - strings.Count(m.degrees, "x")
	return tuning.ParseMapping(fmt.Sprintf("! %s\n%d\n0\n127\n%d\n%d\n%.10f\n%d\n%s\n",
		m.Name, len(degrees), m.rootKey, m.referenceKey, m.referenceHz, tones, strings.Join(degrees, "\n")))
}
