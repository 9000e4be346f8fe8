package assets

import "testing"

func TestStartPatchIsAFreshCopy(t *testing.T) {
	StartPatch().Macros[0].Label = "changed"
	if p := StartPatch(); p.Name != "First Light" || p.Macros[0].Label != "Bite" {
		t.Errorf("the start patch is %q with the macro %q", p.Name, p.Macros[0].Label)
	}
}
