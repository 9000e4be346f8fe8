// Package preset loads and saves parts of a patch: an effect, a chain of effects, or a modulator.
// Each is loaded and applied to a patch, or captured from one and saved. Saving is atomic, and an
// error is one line with the file's name and the cause.
package preset

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/impulse"
	"github.com/surgego/surgego/resources/internal/modelxml"
	"github.com/surgego/surgego/resources/internal/upgrade"
	"github.com/surgego/surgego/resources/loosexml"
	"github.com/surgego/surgego/resources/wav"
)

// The extensions of the kinds of file.
const (
	EffectExtension     = ".srgfx"
	ChainExtension      = ".sgchain"
	SurgeChainExtension = ".srgfxchain"
	ModulatorExtension  = ".modpreset"
)

// Effect is the setting of one effect slot, without the routings onto it.
type Effect struct {
	Name     string
	Type     fx.Type
	Controls [fx.ControlCount]param.Value
	Impulse  *fx.Impulse
}

// LoadImpulse reads a response for Convolution from a sound file.
func LoadImpulse(path string) (*fx.Impulse, error) {
	return impulse.Load(file.Absolute(path)) // presets refer to it
}

// CaptureEffect returns what a slot holds.
func CaptureEffect(p *patch.Patch, slot int) *Effect {
	return &Effect{Type: fx.Type(p.Values[patch.SlotType(slot)].Int()), Controls: [fx.ControlCount]param.Value(p.SlotControls(slot)), Impulse: p.Impulses[slot]}
}

// Apply puts the effect into a slot, and removes the routings onto that slot.
func (e *Effect) Apply(p *patch.Patch, slot int) {
	p.SetEffect(slot, e.Type)
	copy(p.SlotControls(slot), e.Controls[:])
	p.Impulses[slot] = e.Impulse
}

// LoadEffect reads one of Surge's effect presets. The warnings name a newer revision or a
// missing impulse response.
func LoadEffect(path string) (*Effect, []string, error) {
	r := effectReader{folder: filepath.Dir(path)}
	e, err := file.Load(path, loosexml.MaxBytes, r.decodeEffect)
	if err != nil {
		return nil, nil, err
	}
	e.Name = cmp.Or(e.Name, file.Stem(path))
	return e, r.warnings, nil
}

// Save writes a preset that Surge opens too. An empty Name becomes that of the file. An impulse
// response that would not be found again is written beside it.
func (e *Effect) Save(path string) error {
	root := loosexml.New("single-fx").Int("streaming_version", upgrade.Revision)
	if err := e.write(root.Add("snapshot"), path); err != nil {
		return err
	}
	return modelxml.Save(path, root)
}

// effectReader reads the effects of one file.
type effectReader struct {
	files    fs.FS // nil for the disk
	folder   string
	impulses impulse.Finder
	revision int
	warnings []string
}

func (r *effectReader) decodeEffect(data []byte) (*Effect, error) {
	root, err := loosexml.ParseAs(data, "single-fx", "an effect preset")
	if err != nil {
		return nil, err
	}
	r.readRevision(root)
	return r.read(root.Child("snapshot"))
}

func (r *effectReader) readRevision(root *loosexml.Node) {
	r.revision = root.Int("streaming_version", upgrade.Revision)
	if r.revision > upgrade.Known {
		r.warnings = append(r.warnings, fmt.Sprintf("the preset is of a newer revision (%d), so it may sound different", r.revision))
	}
}

// effectFlags are the endings of a control's attributes. Surge ignores the last.
var effectFlags = []flagKey{{param.TempoSync, "_temposync"}, {param.Extend, "_extend_range"}, {param.Deactivated, "_deactivated"}, {param.Absolute, "_absolute"}}

type flagKey struct {
	flag param.Flags
	key  string
}

func controlSpec(u *fx.Unit, controls []param.Value, i int) param.Spec {
	if u != nil {
		if specs := u.ControlsFor(controls); i < len(specs) {
			return specs[i]
		}
	}
	return param.Spec{}
}

func (r *effectReader) read(n *loosexml.Node) (*Effect, error) {
	name := n.Text("name")
	if actual := n.Child("surgego"); actual != nil && fx.Lookup(fx.Type(actual.Int("type", -1))) != nil {
		n = actual // the snapshot itself is the stand-in
	}
	e := &Effect{Name: name, Type: fx.Type(n.Int("type", -1))}
	u := fx.Lookup(e.Type)
	switch {
	case e.Type < 0:
		return nil, errors.New("it does not say which effect it is for")
	case u == nil:
		return nil, fmt.Errorf("it is for effect number %d, which this version does not know", e.Type)
	}
	for i := range e.Controls {
		spec, key := controlSpec(u, e.Controls[:], i), "p"+strconv.Itoa(i)
		v := param.Value{V: n.Float(key, 0), Deform: int32(n.Int(key+"_deform_type", int(spec.Initial.Deform)))}
		if spec.Kind == param.Int || spec.Kind == param.Bool {
			v.V = float32(math.Trunc(float64(v.V)))
		}
		for _, f := range effectFlags {
			v = v.With(f.flag, n.Bool(key+f.key, false))
		}
		e.Controls[i] = v
	}
	upgrade.Effect(e.Type, e.Controls[:], r.revision)
	for i, v := range e.Controls {
		if controlSpec(u, e.Controls[:], i).Can&param.Deactivated == 0 {
			e.Controls[i] = v.With(param.Deactivated, false)
		}
	}
	if path := n.Text("filename"); path != "" && e.Type == fx.Convolution {
		var err error
		if r.files != nil {
			e.Impulse, err = impulse.LoadFS(r.files, r.folder+"/"+path)
		} else {
			e.Impulse, err = r.impulses.Find(&fx.Impulse{Name: file.Stem(path), Path: path}, r.folder)
		}
		if err != nil {
			r.warnings = append(r.warnings, err.Error())
		}
	}
	return e, nil
}

func (e *Effect) writeControls(snapshot loosexml.Element) {
	snapshot.Int("type", int(e.Type))
	for i, v := range e.Controls {
		spec, key := controlSpec(fx.Lookup(e.Type), e.Controls[:], i), "p"+strconv.Itoa(i)
		snapshot.Float(key, v.V)
		for _, f := range effectFlags {
			if v.Has(f.flag) {
				snapshot.Bool(key+f.key, true)
			}
		}
		if v.Deform != 0 || spec.Initial.Deform != 0 {
			snapshot.Int(key+"_deform_type", int(v.Deform))
		}
	}
}

// write fills a snapshot element, for the file at path.
func (e *Effect) write(snapshot loosexml.Element, path string) error {
	snapshot.Text("name", cmp.Or(e.Name, file.Stem(path)))
	if standIn := fx.StandInFor(e.Type, e.Controls[:]); standIn != nil {
		forSurge := Effect{Type: standIn.Type, Controls: [fx.ControlCount]param.Value(standIn.Controls)}
		forSurge.writeControls(snapshot)
		snapshot = snapshot.Add("surgego")
	}
	e.writeControls(snapshot)
	if e.Impulse == nil {
		return nil
	}
	source := e.Impulse.Path
	if len(e.Impulse.Left) > 0 && !impulse.CanFind(e.Impulse, filepath.Dir(path)) {
		// Its name comes from its samples, so a save that fails later has replaced nothing of the old preset.
		sum := crc32.ChecksumIEEE(wav.FloatBytes(slices.Concat([]float32{e.Impulse.RateHz}, e.Impulse.Left, e.Impulse.Right, e.Impulse.LeftToRight, e.Impulse.RightToLeft)))
		source = fmt.Sprintf("%s.impulse-%08x.wav", strings.TrimSuffix(path, filepath.Ext(path)), sum)
		if err := impulse.Save(source, e.Impulse); err != nil {
			return err
		}
		source = file.Absolute(source)
	}
	snapshot.Text("filename", source)
	return nil
}
