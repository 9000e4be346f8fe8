package fxp

import (
	"slices"
	"strings"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/loosexml"
)

// additionsVersion is the version of the surgego element, which holds what Surge does not have.
const additionsVersion = 1

func (r *reader) readAdditions(additions *loosexml.Node) {
	r.readKeyFrames(additions)
	for n := range additions.Children("param") {
		r.readAddedParameter(n)
	}
	r.readActual(additions)
	for n := range additions.Children("filter") {
		scene, i, ok := r.place(n, "i", patch.Filters)
		if !ok {
			continue
		}
		key := n.Text("type")
		known := slices.IndexFunc(filter.Units, func(u *filter.Unit) bool { return u.Type >= filter.FirstAdded && u.Key == key })
		if known < 0 {
			r.warn("this version does not know the filter %q: the nearest of Surge's plays instead", key)
			n.Forget()
			continue
		}
		u, values := filter.Units[known], r.Scene(scene)
		values[patch.FilterType.Of(i)].V = float32(u.Type)
		values[patch.FilterSubtype.Of(i)].V = float32(loosexml.Option(n, "subtype", 0, 0, max(len(u.Subtypes)-1, 0)))
	}
}

func (r *reader) readAddedParameter(n *loosexml.Node) {
	id, ok := patch.ByKey(n.Text("key"))
	if !ok || !id.Added() {
		n.Forget() // a later version's
		return
	}
	spec, v := r.Spec(id), &r.Values[id]
	v.V, r.nodes[id] = n.Float("value", v.V), n
	if len(spec.Choices) == 0 || spec.Kind == param.Bool { // settleParameters warns of an unknown choice
		*v = spec.Clamp(*v)
	}
}

// eachAddedFilter calls f for the filters of a patch that Surge does not have.
func eachAddedFilter(p *patch.Patch, f func(scene, i int, u *filter.Unit, subtype int)) {
	for scene := range patch.Scenes {
		for i := range patch.Filters {
			values := p.Scene(scene)
			if u := filter.Lookup(filter.Type(values[patch.FilterType.Of(i)].Int())); u != nil && u.Type >= filter.FirstAdded {
				f(scene, i, u, values[patch.FilterSubtype.Of(i)].Int())
			}
		}
	}
}

func writeAdditions(additions loosexml.Element, p *patch.Patch) {
	additions.Int("version", additionsVersion)
	writeKeyFrames(additions, p)
	for id := patch.SurgeCount; id < patch.Count; id++ {
		// A value at its default is left out, unless the default stands in for a later version's choice.
		// That choice waits in p.Foreign, and needs this element to be written back into.
		if info, x := id.Info(), p.Values[id].V; x != info.Spec.Initial.V || info.Spec.Kind == param.Int && strings.Contains(p.Foreign, info.Key) {
			additions.Add("param").Text("key", info.Key).Float("value", x)
		}
	}
	eachAddedFilter(p, func(scene, i int, u *filter.Unit, subtype int) {
		additions.Add("filter").Int("scene", scene).Int("i", i).Text("type", u.Key).Int("subtype", subtype)
	})
}
