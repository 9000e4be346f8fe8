package scene

import (
	"reflect"
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/shaper"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/engine/synth/chain"
	"github.com/surgego/surgego/engine/synth/live"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/patch"
)

// Prepared is what a scene needs of a patch besides its values, made away from the audio thread.
// Its fields never change; the units that they point to belong to the audio thread.
type Prepared struct {
	data patch.Scene

	limit       int      // the highest voiceLimit so far, since a sounding voice keeps its slot when it falls
	pool        []*voice // one for each slot that limit allows
	oscTypes    [patch.Oscillators]int
	oscillators [patch.Oscillators][]osc.Oscillator // one for each slot that limit allows; nil if not built
	reusers     [patch.Oscillators][]osc.Reuser     // the same oscillators, or nil if they are not Reusers
	readers     [patch.Oscillators][]live.Reader    // the same again, or nil if they are not Readers
	players     [patch.Oscillators][]osc.Player     // and again, or nil if they play no recordings
	filterTypes [patch.Filters][2]int               // type and subtype
	filters     [patch.Filters]*chain.Filters
	shaperType  int
	shapers     *chain.Shapers
	lfoShapes   [patch.LFOs]int
	shapes      [patch.LFOs]*mod.Shape

	sceneRoutes, voiceRoutes             mod.Routes
	shapedSceneRoutes, shapedVoiceRoutes mod.Routes
	// Copies of some routes: those from channel aftertouch, which each MPE voice applies again
	// with its own pressure, and those from keytrack, which count before the first block.
	pressureRoutes, keytrackRoutes mod.Routes
	// running marks the sources that must advance. The others cost nothing.
	running [patch.Sources]bool
	// reopens says that an amp envelope which has closed may open again, by a routing or an LFO's trigger.
	reopens    bool
	levelMoves [patch.Oscillators]bool // an oscillator's level has a routing
}

// likelyVoices is how many voices have their memory touched in advance. Voices take the lowest
// slots, so these are the ones in common use. All would cost too much memory.
const likelyVoices = 16

// Prepare readies a scene of p, which must not change afterwards. Units that are
// the same as in previous are carried over with their state; previous may be nil.
func Prepare(p *patch.Patch, index int, rateHz float32, scripts *mod.Scripts, previous *Prepared) *Prepared {
	next := &Prepared{data: p.Scenes[index]}
	fresh, values := previous == nil, p.Scene(index)
	if fresh {
		previous = new(Prepared)
	}
	limit := voiceLimit(p.Values[patch.PolyLimit].Int(), p.Values[patch.UnisonVoices.In(index)].Int())
	likely := min(slotsFor(limit), likelyVoices)
	if p.Values[patch.SceneMode].Int() == patch.Single && p.Values[patch.ActiveScene].Int() != index {
		likely = 0
	}
	next.limit = max(previous.limit, limit)
	next.pool = withVoices(previous.pool, slotsFor(next.limit))
	for n := range next.oscillators {
		unit := p.Oscillator(index, n)
		if unit == nil {
			unit = osc.Lookup(osc.Sine) // as Surge does
		}
		var kept []osc.Oscillator
		next.oscTypes[n] = values[patch.OscType.Of(n)].Int()
		if next.oscTypes[n] == previous.oscTypes[n] {
			kept = previous.oscillators[n]
		}
		next.oscillators[n] = withOscillators(kept, unit, slotsFor(next.limit), rateHz)
		next.reusers[n] = reusersOf(next.oscillators[n])
		next.players[n] = playersOf(next.oscillators[n])
		next.readers[n] = readersOf(next.oscillators[n])
		if all := next.oscillators[n]; all != nil && len(kept) < likely {
			warm(all[len(kept):likely])
		}
		data := &next.data.Oscillators[n]
		data.Keymap = p.Keymap(index, n)
		if unit.UsesTable() {
			if data.Table == nil {
				data.Table = wavetable.Default()
			}
			unit.PrepareTable(data.Table)
		}
	}
	for n := range next.filters {
		kind := [2]int{values[patch.FilterType.Of(n)].Int(), values[patch.FilterSubtype.Of(n)].Int()}
		next.filterTypes[n], next.filters[n] = kind, previous.filters[n]
		if kind != previous.filterTypes[n] {
			next.filters[n] = chain.NewFilters(filter.Lookup(filter.Type(kind[0])), kind[1])
			if all := next.filters[n]; all != nil {
				warm(all.Groups[:(2*likely+vec.Lanes-1)/vec.Lanes]) // two lanes each, in Wide
			}
		}
	}
	next.shaperType, next.shapers = values[patch.ShaperType].Int(), previous.shapers
	if next.shaperType != previous.shaperType {
		next.shapers = chain.NewShapers(shaper.Lookup(shaper.Type(next.shaperType)))
	}
	for n := range next.shapes {
		next.lfoShapes[n], next.shapes[n] = values[patch.LFOShape.Of(n)].Int(), previous.shapes[n]
		if fresh || next.lfoShapes[n] != previous.lfoShapes[n] || !reflect.DeepEqual(&next.data.LFOs[n], &previous.data.LFOs[n]) {
			next.shapes[n] = mod.NewShape(&next.data.LFOs[n], next.lfoShapes[n], scripts)
		}
	}
	next.route(p, index)
	return next
}

func warm[U any](units []U) {
	for _, u := range units {
		dsp.Warm(u)
	}
}

// withVoices returns a list of so many voices that begins with those of kept.
func withVoices(kept []*voice, slots int) []*voice {
	all, more := slices.Clip(kept), make([]voice, slots-len(kept))
	dsp.Touch(more) // all: the collector reads them, and a page that was read first is slower to write
	for i := range more {
		all = append(all, &more[i])
	}
	return all
}

// withOscillators returns a list that has one of a unit for each of so many slots, and begins with
// those of kept, which the audio thread may be playing.
func withOscillators(kept []osc.Oscillator, unit *osc.Unit, slots int, rateHz float32) []osc.Oscillator {
	all := slices.Clip(kept)
	for unit.New != nil && len(all) < slots {
		all = append(all, unit.New(rateHz))
	}
	return all
}

func reusersOf(all []osc.Oscillator) (reusers []osc.Reuser) {
	for _, o := range all {
		if r, ok := o.(osc.Reuser); ok {
			reusers = append(reusers, r)
		}
	}
	return reusers
}

func (p *Prepared) route(from *patch.Patch, index int) {
	for i, r := range from.Routings {
		scene, target, inScene := r.Target.Scene()
		switch {
		case !inScene && r.Scene == index: // the synth applies it
		case !inScene || scene != index:
			continue
		case r.Shaped():
			p.routeShaped(from, i, target)
		case r.Source.PerVoice():
			p.voiceRoutes.Add(r, i, int(target))
		default:
			p.sceneRoutes.Add(r, i, int(target))
		}
		p.running[r.Source], p.running[r.Scaler.Source] = true, true // muted or not
		p.reopens = p.reopens || inScene && target == patch.Sustain.Of(patch.AmpEnvelope)
		for n := range p.levelMoves {
			p.levelMoves[n] = p.levelMoves[n] || inScene && target == patch.Level.Of(n)
		}
	}
	p.pressureRoutes = p.sceneRoutes.Only(patch.ChannelAftertouch)
	p.keytrackRoutes = p.voiceRoutes.Only(patch.Keytrack)

	p.running[patch.PitchBend] = true
	for n, shape := range p.lfoShapes {
		// These may retrigger the envelopes without being routed anywhere.
		if n < patch.VoiceLFOs && p.shapes[n].Triggers() || n == 0 && shape >= patch.ShapeMSEG {
			p.running[patch.LFO1+patch.Source(n)] = true
		}
		p.reopens = p.reopens || n < patch.VoiceLFOs && p.running[patch.LFO1+patch.Source(n)] && (p.shapes[n].Triggers() || shape >= patch.ShapeMSEG)
		if shape == patch.ShapeFormula {
			for _, source := range controllerSources {
				p.running[source] = true
			}
		}
	}
}

// SetDepth changes the depth of the patch's routing of an index. It is for the audio thread.
func (p *Prepared) SetDepth(routing int, depth float32) {
	for _, routes := range [...]mod.Routes{p.sceneRoutes, p.voiceRoutes, p.pressureRoutes, p.keytrackRoutes, p.shapedSceneRoutes, p.shapedVoiceRoutes} {
		routes.SetDepth(routing, depth)
	}
}

// FormulaError returns what went wrong in the script of an LFO, or nil.
func (p *Prepared) FormulaError(lfo int) error { return p.shapes[lfo].Err() }
