package scene

import (
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth/chain"
	"github.com/surgego/surgego/patch"
)

// plan is what the scene's switches mean for each voice's work, decided once after an edit.
type plan struct {
	chain chain.Setup
	sides int  // 2 in Wide, else 1: channels of the oscillators, and lanes of a voice
	pans  bool // the buses are left and right

	runs [patch.Oscillators]bool
	// optional marks the oscillators that may rest while their level is 0: nothing else hears them, and no routing raises it.
	optional [patch.Oscillators]bool
	fm       int
	muteFM   bool
	heard    [patch.Channels]bool
	toBus    [patch.Channels][2]bool
}

func (s *Scene) makePlan() plan {
	stored := s.stored
	p := plan{sides: 1, fm: stored[patch.FMRouting].Int(), pans: s.shared.Values.PansOscillators(s.index)}
	p.chain.Routing = stored[patch.FilterRouting].Int()
	if p.chain.Routing == patch.Wide {
		p.sides = 2
	}
	for n, filters := range s.prepared.filters {
		if !stored[patch.FilterType.Of(n)].Has(param.Deactivated) {
			p.chain.Filters[n] = filters
		}
	}
	if !stored[patch.ShaperType].Has(param.Deactivated) {
		p.chain.Shapers = s.prepared.shapers
	}

	solo := false
	for c := range p.heard {
		solo = solo || stored[patch.Solo.Of(c)].Bool()
	}
	for c := range p.heard {
		p.heard[c] = stored[patch.Solo.Of(c)].Bool() || !solo && !stored[patch.Mute.Of(c)].Bool()
		route := stored[patch.Route.Of(c)].Int()
		if route == patch.ToBothFilters && p.chain.Routing <= patch.Serial3 {
			route = patch.ToFilter1 // it reaches filter 2 through filter 1
		}
		p.toBus[c] = [2]bool{route != patch.ToFilter2, route != patch.ToFilter1}
		p.chain.SecondBus = p.chain.SecondBus || p.heard[c] && p.toBus[c][1] && p.sides == 1
	}
	// Under solo Surge keeps only the link from 2 into a soloed 1, and never refreshes the sum of 2 and 3.
	if solo && p.fm != patch.NoFM {
		p.muteFM, p.fm = p.fm == patch.FM2And3To1, patch.NoFM
		if p.heard[0] {
			p.fm = patch.FM2To1
		}
	}
	p.runs[0] = p.heard[0] || p.heard[patch.Ring12]
	p.runs[1] = p.heard[1] || p.heard[patch.Ring12] || p.heard[patch.Ring23] || p.runs[0] && p.fm != patch.NoFM
	p.runs[2] = p.heard[2] || p.heard[patch.Ring23] || p.runs[1] && p.fm == patch.FM3To2To1 || p.runs[0] && p.fm == patch.FM2And3To1
	for n := range p.optional {
		inRing := n < 2 && p.heard[patch.Ring12] || n > 0 && p.heard[patch.Ring23]
		modulates := n > 0 && p.fm != patch.NoFM
		p.optional[n] = !inRing && !modulates && !s.prepared.levelMoves[n] && !s.prepared.drawsSharedNoise(n)
	}
	return p
}
