package preset

import (
	"errors"
	"slices"
	"strings"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/modelxml"
	"github.com/surgego/surgego/resources/loosexml"
)

// Modulator is the setting of one LFO. Of its Data, only its name and what its shape plays count.
type Modulator struct {
	Values [patch.LFOParams]param.Value
	Data   patch.LFOData

	// What the file leaves out stays as it is in the patch.
	keepName   bool
	keepNumber [patch.LFOParams]bool
	keepFlags  [patch.LFOParams]param.Flags
}

var modulatorFlags = []flagKey{{param.TempoSync, "temposync"}, {param.Extend, "extend_range"}, {param.Deactivated, "deactivated"}}

// lfoParameter returns a parameter's element, the attribute with its number, and what it is.
func lfoParameter(which patch.LFOParam) (tag, numberKey string, spec *param.Spec) {
	info := which.Of(0).In(0).Info()
	numberKey = "i"
	if info.Spec.Kind == param.Float {
		numberKey = "v"
	}
	return strings.TrimPrefix(info.Key, "a_lfo0_"), numberKey, &info.Spec
}

func lfoValues(p *patch.Patch, scene, n int) *[patch.LFOParams]param.Value {
	return (*[patch.LFOParams]param.Value)(p.Values[patch.LFOShape.Of(n).In(scene):])
}

// CaptureModulator returns the setting of LFO n (0…11) of a scene.
func CaptureModulator(p *patch.Patch, scene, n int) *Modulator {
	m := &Modulator{Values: *lfoValues(p, scene, n), Data: p.Scenes[scene].LFOs[n]}
	m.Data.MSEG.Segments = slices.Clone(m.Data.MSEG.Segments)
	return m
}

func (m *Modulator) shape() int { return m.Values[patch.LFOShape].Int() }

// Folder returns the subfolder in which Surge keeps presets of this shape.
func (m *Modulator) Folder() string {
	if m.shape() < patch.ShapeEnvelope || m.shape() > patch.ShapeFormula {
		return "LFO"
	}
	return []string{"Envelope", "Step Seq", "MSEG", "Formula"}[m.shape()-patch.ShapeEnvelope]
}

// Apply sets LFO n (0…11) of a scene. Routings from it and onto it stay.
func (m *Modulator) Apply(p *patch.Patch, scene, n int) {
	values, data := lfoValues(p, scene, n), &p.Scenes[scene].LFOs[n]
	for i, v := range m.Values {
		if m.keepNumber[i] {
			v.V = values[i].V
		}
		v.Flags = v.Flags&^m.keepFlags[i] | values[i].Flags&m.keepFlags[i]
		values[i] = v
	}
	if !m.keepName {
		data.Labels[0] = m.Data.Labels[0]
	}
	switch m.shape() {
	case patch.ShapeSteps:
		data.Steps = m.Data.Steps
	case patch.ShapeMSEG:
		data.MSEG = m.Data.MSEG
		data.MSEG.Segments = slices.Clone(data.MSEG.Segments)
	case patch.ShapeFormula:
		data.Formula, data.Labels = m.Data.Formula, m.Data.Labels
	}
}

// LoadModulator reads one of Surge's modulator presets.
func LoadModulator(path string) (*Modulator, error) {
	return file.Load(path, loosexml.MaxBytes, decodeModulator)
}

func decodeModulator(data []byte) (*Modulator, error) {
	root, err := loosexml.ParseAs(data, "lfo", "a modulator preset")
	if err != nil {
		return nil, err
	}
	shape := root.Int("shape", -1)
	if shape < patch.ShapeSine || shape > patch.ShapeFormula {
		return nil, errors.New("it has no shape that this version knows")
	}
	m := &Modulator{Data: patch.NewLFOData(0)}
	m.Values[patch.LFOShape].V = float32(shape)
	for which := patch.LFORate; which < patch.LFOParams; which++ {
		m.readParameter(root.Child("params"), which)
	}
	if n := root.Child("sequence"); n != nil {
		m.Data.Steps = modelxml.ReadSteps(n)
	}
	if n := root.Child("mseg"); n != nil {
		m.Data.MSEG = modelxml.ReadMSEG(n, nil)
	}
	if n := root.Child("formula"); n != nil {
		m.Data.Formula = modelxml.ReadFormula(n)
	}
	name, named := root.Lookup("name")
	m.Data.Labels[0], m.keepName = name, !named
	for n := range root.Child("indexNames").Children("name") {
		if i := n.Int("index", -1); i >= 0 && i < patch.MaxOutputs {
			m.Data.Labels[i] = n.Text("name")
		}
	}
	return m, nil
}

func (m *Modulator) readParameter(list *loosexml.Node, which patch.LFOParam) {
	tag, numberKey, spec := lfoParameter(which)
	n := list.Child(tag)
	x, stated := n.Number(numberKey)
	v := param.Value{V: float32(x)}
	if !stated {
		v.V, m.keepNumber[which] = spec.Initial.V, true
	}
	if len(spec.Deforms) > 0 {
		v.Deform = int32(n.Int("deform_type", 0))
	}
	for _, f := range modulatorFlags {
		// Surge writes every option, with leftovers in those that a parameter does not offer.
		v = v.With(f.flag&spec.Can, n.Bool(f.key, false))
	}
	_, saysIfActive := n.Lookup("deactivated")
	if n == nil {
		m.keepFlags[which] = spec.Can
	} else if !saysIfActive {
		m.keepFlags[which] = param.Deactivated
	}
	if spec.Kind != param.Float {
		v = spec.Clamp(v)
	}
	m.Values[which] = v
}

// Save writes a preset that Surge opens too.
func (m *Modulator) Save(path string) error {
	root := loosexml.New("lfo").Int("shape", m.shape())
	if name := m.Data.Labels[0]; name != "" {
		root.Text("name", name)
	}
	list := root.Add("params")
	for which := patch.LFORate; which < patch.LFOParams; which++ {
		tag, numberKey, _ := lfoParameter(which)
		v := m.Values[which]
		e := list.Add(tag).Float(numberKey, v.V).Int("deform_type", int(v.Deform))
		for _, f := range modulatorFlags {
			e.Bool(f.key, v.Has(f.flag))
		}
	}
	switch m.shape() {
	case patch.ShapeSteps:
		modelxml.WriteSteps(root.Add("sequence"), m.Data.Steps)
	case patch.ShapeMSEG:
		modelxml.WriteMSEG(root.Add("mseg"), m.Data.MSEG)
	case patch.ShapeFormula:
		modelxml.WriteFormula(root.Add("formula"), m.Data.Formula)
		names := root.Add("indexNames")
		for i, label := range m.Data.Labels {
			if label != "" {
				names.Add("name").Int("index", i).Text("name", label)
			}
		}
	}
	return modelxml.Save(path, root)
}
