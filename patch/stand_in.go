package patch

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch/arp"
)

// WithoutShaping returns a copy of p in which the nearest things that Surge has stand in for
// shaped routings, the follower, voice unison, chord memory, Modern's switches and the added filters and effects.
func (p *Patch) WithoutShaping() *Patch {
	plain := *p
	plain.Routings = nil
	for _, r := range p.Routings {
		if r.Sound() && r.Source < SurgeSources && !r.Target.Added() {
			plain.Routings = append(plain.Routings, r)
		}
	}
	plain.scaleByAmplitude()
	for i := range plain.Routings {
		plain.flatten(&plain.Routings[i])
	}
	for scene := range Scenes {
		plain.stackOscillators(scene)
		plain.makeUpForChord(scene)
		plain.turnDownWaves(scene)
		plain.replaceFilters(scene)
	}
	for slot := range Slots {
		plain.replaceEffect(slot)
	}
	return &plain
}

// scaleByAmplitude moves a scaler to the amplitude of an LFO, if it scales all that the LFO does.
// That is how a vibrato goes on the mod wheel in Surge.
func (p *Patch) scaleByAmplitude() {
	for _, r := range slices.Clone(p.Routings) {
		n, isLFO := r.Source.LFO()
		if !isLFO || r.Scaler.Source == NoSource || r.Scaler.Source >= SurgeSources {
			continue
		}
		amplitude := Routing{Link: r.ScalerLink()}
		amplitude.Target = LFOAmplitude.Of(n).In(r.Scene)
		fromLFO := func(other Routing) bool { return other.Source == r.Source && other.Scene == r.Scene }
		differs := func(other Routing) bool { return fromLFO(other) && (other.Scaler != r.Scaler || other.Output != 0) }
		if p.Modulated(amplitude.Target) || !p.CanRoute(amplitude.Link) || slices.ContainsFunc(p.Routings, differs) {
			continue
		}
		for i, other := range p.Routings {
			if fromLFO(other) {
				p.Routings[i].Scaler = Tap{}
			}
		}
		amplitude.Depth, p.Values[amplitude.Target].V = p.Values[amplitude.Target].V, 0
		p.Routings = append(p.Routings, amplitude)
	}
}

// flatten makes a routing the straight line that has the same value where its source rests, and the
// same slope as it would have without its curve. Its scaler stays where that rests.
func (p *Patch) flatten(r *Routing) {
	if !r.Shaped() {
		return
	}
	if r.Scaler.Source != NoSource {
		r.Depth *= p.restingValue(r.Scaler.Source)
	}
	both, sides, depth := p.SwingsBothWays(r.Link), int(p.ShapeValue(*r, ShapeSides)), r.Depth
	rest := p.restingValue(r.Source)
	if r.Source.OfScene() && r.Source != Velocity { // it moves, so take its middle
		rest = 0
	}
	r.Depth *= Reside(1, both, sides) - Reside(0, both, sides)
	if !r.Muted {
		p.Values[r.Target].V += depth*Bend(Reside(rest, both, sides), p.ShapeValue(*r, ShapeCurve)) - r.Depth*rest
	}
	r.Shape, r.Scaler = 0, Tap{}
}

// restingValue returns the size of a source while a note is held and no controller is touched.
func (p *Patch) restingValue(source Source) float32 {
	n, isMacro := source.Macro()
	_, isLFO := source.LFO()
	switch {
	case isMacro:
		return p.Macros[n].Value
	case source == Velocity:
		return 100.0 / 127
	case isLFO, source == AmpEG, source == FilterEG, source >= RandomBipolar && source <= AlternateUnipolar:
		return 0.5
	}
	return 0
}

// stackOscillators gives voice unison to the oscillators that have a unison of their own and do
// not use it. Both kinds keep the power of one voice.
func (p *Patch) stackOscillators(scene int) {
	voices, detune := p.Values[UnisonVoices.In(scene)].V, p.Values[UnisonDetune.In(scene)].V
	for n := 0; voices > 1 && n < Oscillators; n++ {
		unit, controls := p.Oscillator(scene, n), p.OscControls(scene, n)
		if unit == nil || !p.ChannelOpen(scene, n) || p.oscillatorFeedsOthers(scene, n) {
			continue
		}
		count := slices.IndexFunc(unit.ControlsFor(controls), func(s param.Spec) bool { return s.Name == "Unison Voices" })
		if count > 0 && controls[count].Int() == 1 && unit.Type <= osc.Alias {
			controls[count].V, controls[count-1] = voices, param.Value{V: detune} // Detune comes just before
			p.Values[OscRetrigger.Of(n).In(scene)].V = 0
		}
	}
}

// IsModernWave reports whether a parameter is the level of one of a Modern oscillator's waves.
func (v *Values) IsModernWave(id ID) bool {
	scene, which, inScene := id.Scene()
	n, _, inOsc := which.Osc()
	control := int(which - OscControl.Of(n))
	return inScene && inOsc && control >= 0 && control < osc.ModernWaves && v[OscType.Of(n).In(scene)].Int() == int(osc.Modern)
}

// turnDownWaves stands in for the switches of Modern's waves, which only a later Surge has.
func (p *Patch) turnDownWaves(scene int) {
	for n := range Oscillators {
		for wave := range ID(osc.ModernWaves) {
			if id := OscControl.Of(n).In(scene) + wave; p.IsModernWave(id) && p.Values[id].Has(param.Deactivated) {
				p.Values[id] = p.Values[id].At(0).With(param.Deactivated, false)
				p.Unroute(id, 1)
			}
		}
	}
}

// makeUpForChord gives a key the power of the chord that it would play at once.
func (p *Patch) makeUpForChord(scene int) {
	inTurn := p.Values[ArpOn].Bool() && p.Values[ArpMode].Int() != int(arp.Chord)
	if !p.Values[ChordOn].Bool() || inTurn || p.Values[PlayMode.In(scene)].Int() != Poly {
		return
	}
	shifts := map[int]bool{0: true}
	for n := range ChordNotes {
		shifts[p.Values[ChordNote(n)].Int()] = true
	}
	p.Values[VCAGain.In(scene)].V += float32(10 * math.Log10(float64(len(shifts))))
}

// oscillatorFeedsOthers reports whether an oscillator goes into FM or a ring modulator.
func (v *Values) oscillatorFeedsOthers(scene, n int) bool {
	muted := *v
	muted[Mute.Of(n).In(scene)].V, muted[Solo.Of(n).In(scene)].V = 1, 0
	return muted.OscillatorUsed(scene, n)
}

// replaceEffect puts in a slot's stand-in, if it needs one. That takes over the routings for which
// it has a control. The macros that move any other count where they stand.
func (p *Patch) replaceEffect(slot int) {
	kind, first := fx.Type(p.Values[SlotType(slot)].Int()), SlotControl(slot, 0)
	places, added := fx.StandInPlaces(kind)
	if !added {
		return
	}
	resting := slices.Clone(p.SlotControls(slot))
	var moved []Routing
	for _, r := range p.Routings {
		own, control, inSlot := r.Target.Slot()
		switch {
		case !inSlot || own != slot || control < 0:
		case slices.Contains(places, control):
			moved = append(moved, r)
		case !r.Muted && !r.Source.OfScene():
			resting[control].V += r.Depth * p.restingValue(r.Source)
		}
	}
	standIn := fx.StandInFor(kind, resting)
	p.SetEffect(slot, standIn.Type)
	copy(p.SlotControls(slot), standIn.Controls)
	for _, r := range moved {
		if place, taken := standIn.Places[int(r.Target-first)]; taken {
			r.Target = first + ID(place)
			p.Routings = append(p.Routings, r)
		}
	}
}
