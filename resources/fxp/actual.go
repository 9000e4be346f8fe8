package fxp

import (
	"cmp"
	"slices"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/loosexml"
)

// Where Surge's list of parameters holds a stand-in, an element called actual holds the parameter
// as it really is, with all its routings. An added parameter has one only for its routings.

func routingsByTarget(p *patch.Patch) map[patch.ID][]patch.Routing {
	routings := map[patch.ID][]patch.Routing{}
	for _, r := range p.Routings {
		if r.Sound() {
			routings[r.Target] = append(routings[r.Target], r)
		}
	}
	return routings
}

// writeActual writes the parameters in which p differs from its stand-in.
func writeActual(additions loosexml.Element, p, standIn *patch.Patch) {
	routings, standInRoutings := routingsByTarget(p), routingsByTarget(standIn)
	var inFilterElements []patch.ID
	eachAddedFilter(p, func(scene, i int, _ *filter.Unit, _ int) {
		inFilterElements = append(inFilterElements, patch.FilterType.Of(i).In(scene), patch.FilterSubtype.Of(i).In(scene))
	})
	for id := range patch.Count {
		same := p.Values[id] == standIn.Values[id] && p.Spec(id) == standIn.Spec(id)
		if same && slices.Equal(routings[id], standInRoutings[id]) || slices.Contains(inFilterElements, id) {
			continue
		}
		e := additions.Add("actual").Text("key", id.Info().Key)
		writeParameter(e, id, p.Spec(id), p.Values[id])
		writeRoutings(e, routings[id])
	}
}

func writeRoutings(parameter loosexml.Element, routings []patch.Routing) {
	for _, r := range routings {
		e := parameter.Add("modrouting").Int("source", int(r.Source)).Float("depth", r.Depth).Bool("muted", r.Muted).Int("source_index", r.Output)
		if _, _, inScene := r.Target.Scene(); !inScene {
			e.Int("source_scene", r.Scene)
		}
		if r.Shape != 0 {
			e.Int("shape", r.Shape)
		}
		if r.Scaler.Source != patch.NoSource {
			e.Int("scaler", int(r.Scaler.Source)).Int("scaler_index", r.Scaler.Output)
		}
	}
}

// readActual replaces the stand-ins. That of an effect which this version does not know stays.
func (r *reader) readActual(additions *loosexml.Node) {
	var unknown [patch.Slots]bool
	r.inAdditions = true
	replaced := false
	for n := range additions.Children("actual") {
		id, ok := patch.ByKey(n.Text("key"))
		slot, control, inSlot := id.Slot()
		if ok && inSlot && control < 0 && fx.Lookup(fx.Type(n.Int("value", 0))) == nil {
			r.warn("this version does not know the effect in %s: the nearest of Surge's plays instead", patch.SlotName(slot))
			unknown[slot] = true
		}
		if !ok || inSlot && unknown[slot] {
			n.Forget()
			continue
		}
		r.Unroute(id, 1)
		r.nodes[id], replaced = n, true
		r.readParameter(id, n)
	}
	if replaced { // back into the order of the table, as all others are read
		slices.SortStableFunc(r.Routings, func(a, b patch.Routing) int { return cmp.Compare(a.Target, b.Target) })
	}
}

// readShaping reads what a routing in the surgego element may have besides Surge's attributes.
func (r *reader) readShaping(routing *patch.Routing, n *loosexml.Node) {
	routing.Shape = loosexml.Option(n, "shape", 0, 0, patch.Shapes)
	routing.Scaler.Source = loosexml.Option(n, "scaler", patch.NoSource, patch.NoSource, patch.Sources-1)
	output := loosexml.Option(n, "scaler_index", 0, 0, patch.MaxOutputs-1)
	if routing.Scaler.Source != patch.NoSource {
		routing.Scaler.Output = output
	}
	if routing.Shape != 0 && r.UsesShape(routing.Shape) {
		r.warn("two modulations had the same shape: that of %s is straight", r.FullName(routing.Target))
		routing.Shape = 0
	}
}
