package fxp

import (
	"reflect"

	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/modelxml"
	"github.com/surgego/surgego/resources/loosexml"
)

// place reads which scene, and which of its count parts, an element is for. If there is no such
// place there is a warning, and the element is kept for a newer version or else dropped.
func (r *reader) place(n *loosexml.Node, key string, count int) (scene, i int, ok bool) {
	scene, i = n.Int("scene", 0), n.Int(key, 0)
	ok = scene >= 0 && scene < patch.Scenes && i >= 0 && i < count
	if !ok {
		r.warn("a <%s> element was left out: there is no place %d in scene %d", n.Tag(), i, scene)
		n.Ignore()
		if r.newer {
			n.Forget()
		}
	}
	return scene, i, ok
}

func (r *reader) readModulators(root *loosexml.Node) {
	each := func(list, tag, key string, read func(n *loosexml.Node, lfo *patch.LFOData)) {
		for n := range root.Child(list).Children(tag) {
			if scene, i, ok := r.place(n, key, patch.LFOs); ok {
				read(n, &r.Scenes[scene].LFOs[i])
			}
		}
	}
	each("stepsequences", "sequence", "i", func(n *loosexml.Node, lfo *patch.LFOData) { lfo.Steps = modelxml.ReadSteps(n) })
	each("msegs", "mseg", "i", func(n *loosexml.Node, lfo *patch.LFOData) {
		lfo.MSEG = modelxml.ReadMSEG(n, lfo.MSEG.Segments)
		if n.Int("activeSegments", 0) > patch.MaxSegments {
			r.warn("an MSEG's segments beyond the limit of %d were left out", patch.MaxSegments)
		}
	})
	each("formulae", "formula", "i", func(n *loosexml.Node, lfo *patch.LFOData) { lfo.Formula = modelxml.ReadFormula(n) })
	each("extralfo", "lfo", "i", func(n *loosexml.Node, lfo *patch.LFOData) { lfo.ScaleExtraOutputs = n.Bool("extraAmplitude", false) })
	each("lfobanklabels", "label", "lfo", func(n *loosexml.Node, lfo *patch.LFOData) {
		if _, output, ok := r.place(n, "idx", patch.MaxOutputs); ok {
			lfo.Labels[output] = n.Text("v")
		}
	})
	for n := range root.Child("customcontroller").Children("entry") {
		if scene, i, ok := r.place(n, "i", patch.Macros); !ok || scene != 0 { // each scene once had macros
			n.Ignore()
		} else {
			macro := &r.Macros[i]
			macro.Value, macro.Bipolar = n.Float("v", 0), n.Bool("bipolar", false)
			if label, ok := n.Lookup("label"); ok {
				macro.Label = label
			}
		}
	}
}

// writeModulators also writes what an LFO keeps for a shape that it does not have now, if it was edited.
func writeModulators(root loosexml.Element, p *patch.Patch) {
	sequences, msegs, formulas := root.Add("stepsequences"), root.Add("msegs"), root.Add("formulae")
	extras, labels := root.Add("extralfo"), root.Add("lfobanklabels")
	for scene := range p.Scenes {
		for i, lfo := range p.Scenes[scene].LFOs {
			add := func(list loosexml.Element, tag string) loosexml.Element {
				return list.Add(tag).Int("scene", scene).Int("i", i)
			}
			shape, fresh := p.Values[patch.LFOShape.Of(i).In(scene)].Int(), patch.NewLFOData(i)
			if shape == patch.ShapeSteps || lfo.Steps != fresh.Steps {
				modelxml.WriteSteps(add(sequences, "sequence"), lfo.Steps)
			}
			if shape == patch.ShapeMSEG || !reflect.DeepEqual(lfo.MSEG, fresh.MSEG) {
				modelxml.WriteMSEG(add(msegs, "mseg"), lfo.MSEG)
			}
			if shape == patch.ShapeFormula || lfo.Formula != fresh.Formula {
				modelxml.WriteFormula(add(formulas, "formula"), lfo.Formula)
			}
			add(extras, "lfo").Bool("extraAmplitude", lfo.ScaleExtraOutputs)
			for output, label := range lfo.Labels {
				if label != "" {
					labels.Add("label").Int("scene", scene).Int("lfo", i).Int("idx", output).Text("v", label)
				}
			}
		}
	}
	macros := root.Add("customcontroller")
	for i, macro := range p.Macros {
		macros.Add("entry").Int("i", i).Bool("bipolar", macro.Bipolar).Float("v", macro.Value).Text("label", macro.Label)
	}
}
