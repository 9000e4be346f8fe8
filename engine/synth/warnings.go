package synth

import (
	"fmt"
	"slices"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/shaper"
	"github.com/surgego/surgego/engine/synth/grid"
	"github.com/surgego/surgego/patch"
)

// Warnings names each unit of p that this version cannot play, and what is heard in its place.
func Warnings(p *patch.Patch) (warnings []string) {
	for id := range patch.Count {
		if !choosesUnit(id) {
			continue
		}
		if kind, instead := missingUnit(p, id); kind != "" {
			warnings = append(warnings, fmt.Sprintf("%s: %s %s is not available in this version; %s",
				id.Info().Section, kind, p.Spec(id).Text(p.Values[id]), instead))
		}
	}
	for scene := range patch.Scenes {
		for n := range patch.LFOs {
			warnings = append(warnings, LFOWarnings(p, scene, n)...)
		}
	}
	const usualRateHz = 48000
	limits := grid.ResponseLimits(p, usualRateHz)
	if limit := slices.Max(limits[:]); limit > 0 {
		warnings = append(warnings, fmt.Sprintf(
			"the impulse responses would take more than the limit of 256 MiB, so the longest are cut, to %d s at 48 kHz", limit/usualRateHz))
	}
	if p.Other != nil {
		for _, warning := range Warnings(p.Other) {
			warnings = append(warnings, fmt.Sprintf("Version %d, %s", 2-p.Version, warning))
		}
	}
	return warnings
}

// LFOWarnings is the part of Warnings for LFO n (0…11) of a scene.
func LFOWarnings(p *patch.Patch, scene, n int) []string {
	shape, segments := patch.LFOShape.Of(n).In(scene), p.Scenes[scene].LFOs[n].MSEG.Segments
	i := slices.IndexFunc(segments, func(s patch.Segment) bool { return !s.Curve.Known() })
	if i < 0 || p.Values[shape].Int() != patch.ShapeMSEG {
		return nil
	}
	return []string{fmt.Sprintf("%s: the MSEG's curve number %d is not available in this version; it plays as a hold", shape.Info().Section, segments[i].Curve)}
}

// missingUnit returns what kind of unit a parameter chooses, if that unit is not built.
func missingUnit(p *patch.Patch, id patch.ID) (kind, instead string) {
	const bypassed = "it is bypassed"
	number := p.Values[id].Int()
	scene, which, inScene := id.Scene()
	n, _, inOsc := which.Osc()
	switch {
	case !inScene:
		if u := fx.Lookup(fx.Type(number)); u == nil || u.New == nil && u.Type != fx.Off {
			return "the effect", bypassed
		}
	case inOsc:
		if u := p.Oscillator(scene, n); u == nil {
			return "the oscillator", "Sine plays in its place"
		} else if u.New == nil {
			return "the oscillator", "it is silent"
		}
	case which == patch.ShaperType:
		if u := shaper.Lookup(shaper.Type(number)); u == nil || u.New == nil && u.Type != shaper.Off {
			return "the waveshaper", bypassed
		}
	default:
		if u := filter.Lookup(filter.Type(number)); u == nil || u.New == nil && u.Type != filter.Off {
			return "the filter", bypassed
		}
	}
	return "", ""
}
