package fxp

import (
	"bytes"
	"testing"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/patch"
)

func TestAFiltersStandInLeavesTheOtherFilterAsItWas(t *testing.T) {
	const moogLow = 5
	p := patch.New()
	scene := p.Scene(0)
	scene[patch.FilterType.Of(0)].V, scene[patch.FilterSubtype.Of(0)].V = float32(filter.V2), moogLow
	scene[patch.Cutoff.Of(0)].V, scene[patch.Resonance.Of(0)].V = 20, 0.25
	scene[patch.FilterType.Of(1)].V, scene[patch.Cutoff.Of(1)].V = float32(filter.Highpass12), -12
	scene[patch.Filter2Offset].V, scene[patch.LinkResonance].V = 1, 1
	p.Routings = []patch.Routing{{Link: patch.Link{Source: patch.Velocity, Target: patch.Resonance.Of(0).In(0)}, Depth: 0.25}}
	if d := difference(p, resaved(t, p)); d != "" {
		t.Error(d)
	}

	data, _ := Encode(p)
	inSurge, _ := decoded(t, bytes.Replace(data, []byte("surgego"), []byte("unknown"), 2))
	scale := filter.Lookup(filter.V2).Nearest(moogLow).ResonanceScale
	for key, want := range map[string]float32{
		"a_filter1_cutoff": 16, "a_filter2_cutoff": -8,
		"a_filter1_resonance": 0.25 * scale, "a_filter2_resonance": 0.25, "a_f2_link_resonance": 0,
	} {
		if got := valueOf(t, inSurge, key).V; got != want {
			t.Errorf("Surge sees %s = %g, want %g", key, got, want)
		}
	}
	if r := inSurge.Routings; len(r) != 2 || r[0].Depth != 0.25*scale || r[1].Depth != 0.25 {
		t.Errorf("Surge sees the routings %+v", r)
	}
}
