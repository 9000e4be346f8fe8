package fxp

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/surgego/surgego/engine/patch"
)

func resaved(t testing.TB, p *patch.Patch) *patch.Patch {
	t.Helper()
	data, err := Encode(p)
	if err != nil {
		t.Fatal(err)
	}
	back, _, err := Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	return back
}

// difference describes the first thing in which two patches differ, or returns "".
func difference(a, b *patch.Patch) string {
	for id := range patch.Count {
		if a.Values[id] != b.Values[id] {
			return fmt.Sprintf("%s: %+v became %+v", id.Info().Key, a.Values[id], b.Values[id])
		}
	}
	a, b = a.Clone(), b.Clone()
	for n := range tableCount {
		x, y := &a.Scenes[n/3].Oscillators[n%3], &b.Scenes[n/3].Oscillators[n%3]
		if s, t := x.Table, y.Table; s != nil && t != nil && s.FrameSize() == t.FrameSize() && s.Flags() == t.Flags() && slices.Equal(s.Samples(), t.Samples()) {
			x.Table, y.Table = nil, nil
		}
	}
	for field, x := range reflect.ValueOf(*a).Fields() {
		if y := reflect.ValueOf(*b).FieldByIndex(field.Index); field.Name != "Values" && !reflect.DeepEqual(x.Interface(), y.Interface()) {
			return fmt.Sprintf("%s: %.300s became %.300s", field.Name, fmt.Sprint(x), fmt.Sprint(y))
		}
	}
	return ""
}
