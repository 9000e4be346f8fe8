package fxp

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/upgrade"
	"github.com/surgego/surgego/resources/loosexml"
)

// The values of a parameter's type attribute.
const wholeType, floatType = 0, 2

var flagKeys = []struct {
	flag param.Flags
	key  string
}{
	{param.TempoSync, "temposync"}, {param.Extend, "extend_range"}, {param.Absolute, "absolute"}, {param.Deactivated, "deactivated"},
	{param.ConstantRate, "porta_const_rate"}, {param.Glissando, "porta_gliss"}, {param.Retrigger, "porta_retrigger"},
}

func isSceneParam(id patch.ID, which ...patch.SceneParam) bool {
	_, p, ok := id.Scene()
	return ok && slices.Contains(which, p)
}

// ofUnit reports whether a parameter is a control of an oscillator or effect.
func ofUnit(id patch.ID) bool { return id.Info().Spec.Kind == param.Unused }

func inEmptySlot(p *patch.Patch, id patch.ID) bool {
	slot, control, ok := id.Slot()
	return ok && control >= 0 && p.Values[patch.SlotType(slot)].Int() == int(fx.Off)
}

func deformKey(id patch.ID) string {
	if isSceneParam(id, patch.Portamento) {
		return "porta_curve"
	}
	return "deform_type"
}

// surgeParameter finds the parameter of an element in Surge's list.
func surgeParameter(tag string) (patch.ID, bool) {
	id, ok := patch.ByKey(tag)
	return id, ok && !id.Added()
}

// readParameters goes in the table's order, in which a unit's type comes before its controls.
func (r *reader) readParameters(list *loosexml.Node) {
	nodes := &r.nodes
	for n := range list.All() {
		switch id, ok := surgeParameter(n.Tag()); {
		case ok && nodes[id] == nil:
			n.Know()
			nodes[id] = n
		case ok:
			n.Ignore()
		}
	}
	for id := range patch.SurgeCount {
		switch n := nodes[id]; {
		case id == patch.FXBypass, id == patch.Volume && r.revision < 17, inEmptySlot(r.Patch, id):
			n.Ignore() // the first two belonged to the player, not to the patch
		case n != nil:
			r.readParameter(id, n)
		case ofUnit(id):
			r.Values[id] = r.Spec(id).Initial
		}
	}
}

func (r *reader) readParameter(id patch.ID, n *loosexml.Node) {
	spec, stored := r.Spec(id), floatType
	if spec.Kind == param.Int || spec.Kind == param.Bool {
		stored = wholeType
	}
	whole := n.Int("type", stored) != floatType
	var v param.Value
	switch x, ok := n.Number("value"); {
	case !ok:
		v.V = spec.Default
	case whole && id == patch.DisabledSlots: // old versions left stray bits above the slots'
		v.V = float32(n.Int("value", 0) & (1<<patch.Slots - 1))
	case whole:
		v = fromCell(uint32(n.Int("value", 0)), spec.Kind)
	case spec.Kind == param.Float, spec.Kind == param.Unused:
		v.V = float32(x)
	case isSceneParam(id, patch.BendUp, patch.BendDown): // old revisions stored the bend ranges as floats
		v.V = float32(math.Trunc(min(max(x, 0), 2400)))
	default:
		v = fromCell(math.Float32bits(float32(x)), spec.Kind)
	}
	for _, f := range flagKeys {
		v = v.With(f.flag, n.Bool(f.key, r.onIfAbsent(id, f.flag)))
	}
	v.Deform = int32(n.Int(deformKey(id), 0))
	r.Values[id] = v
	for routing := range n.Children("modrouting") {
		if whole || stored == wholeType {
			routing.Ignore() // whole numbers cannot be modulated
		} else {
			r.readRouting(id, routing)
		}
	}
}

// fromCell reads 32 bits as a kind of number. Surge converts nothing: a float stored where an
// integer belongs, or the reverse, is taken bit for bit, and old patches rely on the result.
func fromCell(cell uint32, kind param.Kind) param.Value {
	switch kind {
	case param.Unused:
		return param.Value{V: float32(int32(cell)), Flags: param.StoredWhole}
	case param.Bool:
		return param.Value{V: float32(min(uint8(cell), 1))}
	case param.Int:
		return param.Value{V: float32(int32(cell))}
	}
	if exponent := uint8(cell >> 23); exponent == 0 || exponent == math.MaxUint8 {
		return param.Value{} // subnormal or not finite
	}
	return param.Value{V: math.Float32frombits(cell)}
}

func (r *reader) onIfAbsent(id patch.ID, f param.Flags) bool {
	switch f {
	case param.Extend:
		return r.revision >= 16 && isSceneParam(id, patch.Drift)
	case param.Deactivated:
		_, _, ofEffect := id.Slot()
		return ofUnit(id) && !r.IsModernWave(id) && (!ofEffect || r.revision != 16)
	}
	return false
}

func (r *reader) readRouting(target patch.ID, n *loosexml.Node) {
	link := patch.Link{Source: patch.Source(n.Int("source", -1)), Output: n.Int("source_index", 0), Scene: n.Int("source_scene", 0), Target: target}
	link.Source = r.currentSource(link.Source)
	if scene, _, ok := target.Scene(); ok {
		link.Scene = scene
	}
	if link.Source >= patch.SurgeSources && !r.inAdditions {
		link.Source = patch.NoSource // a later Surge may use the numbers of surgego's own
	}
	depth, ok := n.Number("depth")
	switch {
	case ok && !link.Valid() && r.newer:
		r.warn("a modulation of %s does not play: this version does not know its source", r.FullName(target))
		n.Forget()
	case !ok || !link.Valid():
		r.warn("a modulation of %s was left out: its source or depth is not valid", r.FullName(target))
		n.Ignore()
	case len(r.Routings) == maxRoutings:
		r.warn("modulations beyond the limit of %d were left out", maxRoutings)
		n.Ignore()
	default:
		routing := patch.Routing{Link: link, Depth: float32(depth), Muted: n.Bool("muted", false)}
		if r.inAdditions {
			r.readShaping(&routing, n)
		}
		r.Routings = append(r.Routings, routing)
	}
}

func (r *reader) currentSource(stored patch.Source) patch.Source {
	if r.revision < 9 && !r.inAdditions && stored >= patch.Macro1+7 {
		return stored + 1 // there were seven macros
	}
	return stored
}

// maxRoutings is thirty times what the busiest of Surge's patches has.
const maxRoutings = 4096

// settleParameters runs on the upgraded patch. It leaves every menu on one of its entries, so that
// the engine may index by them. The number of an entry that a later version may know is kept: a
// unit's in the patch, and any other for the writer.
func (r *reader) settleParameters() {
	for id := range patch.Count {
		spec, v := r.Spec(id), &r.Values[id]
		if spec.Kind != param.Unused && spec.Can&param.Deactivated == 0 {
			*v = v.With(param.Deactivated, false)
			r.keepUnknownSwitch(id)
		}
		r.warnOfUnknownVariant(id)
		if v.V != float32(math.Trunc(float64(v.V))) {
			*v = v.With(param.StoredWhole, false) // an upgrade gave it a fraction
		}
		if spec.Kind != param.Int || spec.Clamp(*v) == *v && !choosesUnit(id) {
			continue
		}
		switch {
		case choosesUnit(id):
			if !slices.ContainsFunc(spec.Choices, func(c param.Choice) bool { return c.Value == v.Int() }) {
				r.warn("%s is number %d, which this version does not know", r.FullName(id), v.Int())
			}
		case isSceneParam(id, patch.FilterSubtype.Of(0), patch.FilterSubtype.Of(1)):
		case ofUnit(id):
			if r.revision <= upgrade.Revision {
				*v = spec.Clamp(*v)
			} else {
				r.warn("%s is number %d, which this version does not know: %s plays instead", r.FullName(id), v.Int(), spec.Text(spec.Clamp(*v)))
			}
		case len(spec.Choices) > 0:
			r.warn("%s is number %d, which this version does not know: %s plays instead", r.FullName(id), v.Int(), spec.Text(spec.Initial))
			r.standIn(id, spec.Initial.V, true)
		case isSceneParam(id, patch.BendUp, patch.BendDown):
			r.standIn(id, min(max(v.V, 0), 2400), r.newer) // Surge plays ranges beyond its own menu
		default:
			r.standIn(id, spec.Clamp(*v).V, r.newer)
		}
	}
}

// standIn gives a whole parameter a number that can be played. With keep, the file's own number
// is saved again unless the parameter is changed.
func (r *reader) standIn(id patch.ID, x float32, keep bool) {
	v, n := &r.Values[id], r.nodes[id]
	if keep && n != nil && v.V != x && n.Int("value", 0) == v.Int() {
		n.StandIn("value", int(x))
	}
	v.V = x
}

func choosesUnit(id patch.ID) bool {
	_, control, inSlot := id.Slot()
	return inSlot && control < 0 || isSceneParam(id, patch.OscType.Of(0), patch.OscType.Of(1), patch.OscType.Of(2),
		patch.FilterType.Of(0), patch.FilterType.Of(1), patch.ShaperType)
}

func writeParameters(list loosexml.Element, p *patch.Patch) {
	routings := routingsByTarget(p)
	for id := range patch.SurgeCount {
		if inEmptySlot(p, id) {
			continue
		}
		e := list.Add(id.Info().Key)
		writeParameter(e, id, p.Spec(id), p.Values[id])
		writeRoutings(e, routings[id])
	}
}

func writeParameter(e loosexml.Element, id patch.ID, spec *param.Spec, v param.Value) {
	if spec.Kind == param.Int || spec.Kind == param.Bool || spec.Kind == param.Unused && v.Has(param.StoredWhole) {
		e.Int("type", wholeType).Int("value", int(min(max(float64(v.V), math.MinInt32), math.MaxInt32)))
	} else {
		e.Int("type", floatType).Float("value", v.V)
	}
	// An option that is left out may mean on, or what the previous patch had.
	stated := v.Flags | spec.Can&^(param.TempoSync|param.Absolute)
	if spec.Kind == param.Unused {
		stated |= param.Deactivated
	}
	for _, f := range flagKeys {
		if stated&f.flag != 0 {
			e.Bool(f.key, v.Has(f.flag))
		}
	}
	if v.Deform != 0 || len(spec.Deforms) > 0 {
		e.Int(deformKey(id), int(v.Deform))
	}
}
