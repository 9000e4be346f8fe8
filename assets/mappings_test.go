package assets

import (
	"math"
	"testing"

	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/patch/tuning"
)

func TestMappingsPutTheirScalesWhereTheySay(t *testing.T) {
	cases := map[string]struct {
		firstHz float64
		keys    []int // of an octave of equal steps
	}{
		"A at 432 Hz":                   {432, []int{69, 70, 71, 72}},
		"Seven Tones on the White Keys": {measure.KeyHz(60), []int{60, 62, 64, 65, 67, 69, 71, 72}},
		"Five Tones on the Black Keys":  {measure.KeyHz(61), []int{61, 63, 66, 68, 70, 73}},
	}
	for _, builtIn := range Mappings() {
		mapping, err := builtIn.Mapping()
		filetest.Check(t, err)
		c, checked := cases[builtIn.Name]
		if delete(cases, mapping.Name); !checked {
			continue
		}
		steps := len(c.keys) - 1
		scale, _ := tuning.EqualScale(steps, 1200)
		tuned, err := tuning.New(scale, mapping)
		filetest.Check(t, err)
		for i, key := range c.keys {
			if want := c.firstHz * math.Exp2(float64(i)/float64(steps)); !tuned.Mapped(key) || math.Abs(tuned.Hz(key)-want) > 1e-3 {
				t.Errorf("%s: key %d is at %g Hz, want %g", builtIn.Name, key, tuned.Hz(key), want)
			}
		}
	}
	if len(cases) > 0 {
		t.Errorf("these are missing: %v", cases)
	}
}
