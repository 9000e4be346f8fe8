package patch

import (
	"slices"

	"github.com/surgego/surgego/dsp/filter"
)

// replaceFilters puts in the stand-ins of a scene's filters, where they need one.
func (p *Patch) replaceFilters(scene int) {
	values := p.Scene(scene)
	var standIns [Filters]filter.StandIn
	for i := range standIns {
		kind, subtype := &values[FilterType.Of(i)], &values[FilterSubtype.Of(i)]
		standIns[i].ResonanceScale = 1
		if u := filter.Lookup(filter.Type(kind.Int())); u != nil && u.Type >= filter.FirstAdded {
			standIns[i] = u.Nearest(subtype.Int())
			kind.V, subtype.V = float32(standIns[i].Type), float32(standIns[i].Subtype)
		}
	}
	first, second := &standIns[0], &standIns[1]
	if first.ResonanceBase != second.ResonanceBase || first.ResonanceScale != second.ResonanceScale {
		p.unlinkResonance(scene)
	}
	shifted := p.shiftCutoff(Cutoff.Of(0).In(scene), first.CutoffShift)
	if values[Filter2Offset].Bool() {
		second.CutoffShift -= shifted
	}
	p.shiftCutoff(Cutoff.Of(1).In(scene), second.CutoffShift)
	for i, s := range standIns {
		resonance := Resonance.Of(i).In(scene)
		p.Values[resonance].V = s.ResonanceBase + s.ResonanceScale*p.Values[resonance].V
		if s.ResonanceScale > 1 {
			p.Values[resonance].V = min(p.Values[resonance].V, 1)
		}
		for n := range p.Routings {
			if r := &p.Routings[n]; r.Target == resonance {
				r.Depth *= s.ResonanceScale
			}
		}
	}
}

// shiftCutoff moves a cutoff within its range, and returns how far it got.
func (p *Patch) shiftCutoff(id ID, semitones float32) float32 {
	if semitones == 0 {
		return 0
	}
	before := p.Values[id]
	p.Values[id] = p.Spec(id).Clamp(before.At(before.V + semitones))
	return p.Values[id].V - before.V
}

// unlinkResonance gives a linked filter 2 its own copy of filter 1's resonance, with the routings.
func (p *Patch) unlinkResonance(scene int) {
	link, first, second := LinkResonance.In(scene), Resonance.Of(0).In(scene), Resonance.Of(1).In(scene)
	if !p.Values[link].Bool() {
		return
	}
	p.Values[link].V, p.Values[second] = 0, p.Values[first]
	p.Unroute(second, 1)
	for _, r := range slices.Clone(p.Routings) {
		if r.Target == first {
			r.Target = second
			p.Routings = append(p.Routings, r)
		}
	}
}
