package tuner

import (
	"math"
	"testing"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch/tuning"
)

func TestAToneChangesOnlyItsOwnLine(t *testing.T) {
	for before, want := range map[string]string{
		"! a\r\nThree\r\n 3\r\n! low\r\n9/8\r\n700. fifth\r\n2\r\n": "! a\nThree\n 3\n! low\n9/8\n3/2\n2\n",
		"!\n\n3\n9/8\n700.\n2/1\n5/1":                               "!\n\n3\n9/8\n3/2\n2/1\n5/1",
	} {
		scale, err := tuning.ParseScale(before)
		if err == nil {
			scale, err = withTone(scale, 2, " 3/2 ")
		}
		if err != nil || scale.Text != want {
			t.Errorf("%q became %+v, with the error %v", before, scale, err)
		}
	}
}

func TestDegreesFollowTheMapping(t *testing.T) {
	scale, _ := tuning.EqualScale(3, 1200)
	mapping, _ := tuning.ParseMapping("4\n0\n127\n62\n62\n300\n3\n0\nx\n1\n2\n")
	tuned, err := tuning.New(scale, mapping)
	if err != nil {
		t.Fatal(err)
	}
	for key, want := range map[int]int{61: 2, 62: 0, 63: tuning.Unmapped, 64: 1, 66: 0} {
		if got := degreeOf(tuned, key); got != want {
			t.Errorf("key %d plays degree %d, want %d", key, got, want)
		}
	}
	if got := cents(scale, -1) + cents(scale, 7); math.Abs(got-2400) > 1e-6 {
		t.Errorf("degrees -1 and 7 add up to %g cents", got)
	}
}

func TestHeldKeysAreComparedWithSimpleRatios(t *testing.T) {
	g := heldKeys(sounding{keys: synth.KeySet{1 << 60, 1<<0 | 1<<3}})
	if third, fifth := g.cell(0, 1), g.cell(0, 2); third.remark != "5/4 +13.7" || fifth.text != "700.0" || fifth.remark != "3/2 −2.0" {
		t.Errorf("an equal triad has the third %+v and the fifth %+v", third, fifth)
	}
}

func TestStretchingKeepsTheProportions(t *testing.T) {
	scale, err := stretched(scaleOf(nil), 1212)
	if err != nil || len(scale.Cents) != 12 || scale.Cents[0] != 101 || scale.Cents[6] != 707 || scale.Cents[11] != 1212 {
		t.Errorf("got %+v, %v", scale, err)
	}
}
