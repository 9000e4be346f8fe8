// Package tuning gives each key its pitch, from Scala scales and keyboard mappings or from
// MIDI Tuning Standard messages.
package tuning

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/surgego/surgego/dsp"
)

// The keys that have a pitch. Transposing and bending reach far past MIDI's 0…127.
const (
	lowestKey  = -256
	highestKey = 255
	keys       = highestKey - lowestKey + 1
)

// Tuning is a scale laid over the keys. It never changes. A nil *Tuning is standard tuning:
// twelve equal steps with key 60 at 261.63 Hz.
type Tuning struct {
	scale    *Scale
	mapping  *Mapping
	retuned  bool
	octaves  [keys]float64 // above dsp.Note0Hz
	unmapped [keys]bool
	table    dsp.PitchTable
}

var standard = sync.OnceValue(func() *Tuning {
	scale, _ := EqualScale(12, 1200)
	mapping, _ := linearMapping("Middle C at 261.63 Hz", 60, 32*dsp.Note0Hz)
	t := &Tuning{scale: scale, mapping: mapping}
	for i := range t.octaves {
		t.octaves[i] = float64(i+lowestKey) / 12
	}
	t.tabulate()
	return t
})

func (t *Tuning) orStandard() *Tuning {
	if t == nil {
		return standard()
	}
	return t
}

// New lays a scale over the keys. Either may be nil for the standard one, so a scale alone
// keeps key 60 in place, not A 440.
func New(scale *Scale, mapping *Mapping) (*Tuning, error) {
	t := &Tuning{scale: scale, mapping: mapping}
	if scale == nil {
		t.scale = standard().scale
	}
	if mapping == nil {
		t.mapping = standard().mapping
	}
	l, err := newLayout(t.scale, t.mapping)
	if err != nil {
		return nil, err
	}
	reference := math.Log2(l.ReferenceHz / dsp.Note0Hz)
	offset := reference - l.pitch(l.ReferenceKey)
	for i := range t.octaves {
		switch key := i + lowestKey; {
		case !l.retunes(key):
			t.octaves[i] = float64(key) / 12
		case key == l.ReferenceKey:
			t.octaves[i] = reference
		case l.entry(key) == Unmapped:
			t.unmapped[i] = true
		default:
			t.octaves[i] = offset + l.pitch(key)
		}
	}
	t.bridgeUnmapped()
	t.tabulate()
	return t, nil
}

// divide is division that rounds down.
func divide(a, b int) (quotient, rest int) {
	rest = (a%b + b) % b
	return (a - rest) / b, rest
}

// layout is a mapping fitted to a scale. Its pitches are in octaves above the root.
type layout struct {
	Mapping
	cents []float64
}

func newLayout(scale *Scale, mapping *Mapping) (*layout, error) {
	n, size := len(scale.Cents), len(mapping.Degrees)
	switch {
	case n == 0:
		return nil, errors.New("the scale has no tones")
	case !(mapping.ReferenceHz > 0) || mapping.ReferenceKey < lowestKey || mapping.ReferenceKey > highestKey:
		return nil, fmt.Errorf("the mapping cannot put key %d at %g Hz", mapping.ReferenceKey, mapping.ReferenceHz)
	case mapping.entry(mapping.ReferenceKey) == Unmapped:
		return nil, fmt.Errorf("the reference key %d is unmapped", mapping.ReferenceKey)
	}
	l := &layout{*mapping, scale.Cents}
	if size == 0 {
		return l, nil
	}
	if periods := (slices.Max(l.Degrees) + n - 1) / n; periods > 1 && l.OctaveDegree == 0 {
		l.OctaveDegree = periods * n
	}
	patterns, _ := divide(l.ReferenceKey-l.RootKey, size)
	l.RootKey += patterns * size // so that the first pattern holds the reference key
	return l, nil
}

func (l *layout) degree(d int) float64 {
	periods, i := divide(d-1, len(l.cents))
	return (l.cents[i] + float64(periods)*l.cents[len(l.cents)-1]) / 1200
}

func (l *layout) pitch(key int) float64 {
	size := len(l.Degrees)
	if size == 0 {
		return l.degree(key - l.RootKey)
	}
	patterns, _ := divide(key-l.RootKey, size)
	if l.OctaveDegree == 0 { // Scala does not describe this, so it is as in Surge
		return l.degree(patterns*size + l.entry(key))
	}
	return l.degree(l.entry(key)) + float64(patterns)*l.degree(l.OctaveDegree)
}

// bridgeUnmapped gives unmapped keys pitches between their neighbours, for bends and glides.
func (t *Tuning) bridgeUnmapped() {
	below := -1
	for i := range t.octaves {
		if t.unmapped[i] {
			t.octaves[i] = t.octaves[max(below, 0)]
			continue
		}
		for j := below + 1; j < i; j++ {
			t.octaves[j] = t.octaves[i]
			if below >= 0 {
				t.octaves[j] += (t.octaves[below] - t.octaves[i]) * float64(i-j) / float64(i-below)
			}
		}
		below = i
	}
}

func (t *Tuning) tabulate() {
	const farthest = 40 // octaves; it keeps ratios, and their ratios, within float32
	for i, octaves := range t.octaves {
		octaves = dsp.Clamp(octaves, -farthest, farthest)
		t.octaves[i], t.table.Ratios[i], t.table.Pitches[i] = octaves, float32(math.Exp2(octaves)), float32(12*octaves)
	}
	t.table.RootNote = float32(t.mapping.ReferenceKey)
}

func index(key int) int { return min(max(key, lowestKey), highestKey) - lowestKey }

// Table returns the pitches in the form that the DSP reads.
func (t *Tuning) Table() *dsp.PitchTable { return &t.orStandard().table }

// Hz returns the frequency of a key.
func (t *Tuning) Hz(key int) float64 {
	return dsp.Note0Hz * math.Exp2(t.orStandard().octaves[index(key)])
}

// Mapped reports whether a key plays a note.
func (t *Tuning) Mapped(key int) bool { return t == nil || !t.unmapped[index(key)] }

// ScaleSize returns the number of tones in a period of the scale.
func (t *Tuning) ScaleSize() int {
	if t == nil {
		return 12
	}
	return len(t.scale.Cents)
}

// PeriodKeys returns after how many keys the keyboard repeats.
func (t *Tuning) PeriodKeys() int {
	if m := t.Mapping(); m != nil && len(m.Degrees) > 0 {
		return len(m.Degrees)
	}
	return t.ScaleSize()
}

// PeriodCents returns the interval at which the scale repeats.
func (t *Tuning) PeriodCents() float64 {
	if t == nil {
		return 1200
	}
	return t.scale.Cents[len(t.scale.Cents)-1]
}

// Scale returns the scale, or nil for the standard one.
func (t *Tuning) Scale() *Scale {
	if t == nil || t.scale == standard().scale {
		return nil
	}
	return t.scale
}

// Mapping returns the keyboard mapping, or nil for the standard one.
func (t *Tuning) Mapping() *Mapping {
	if t == nil || t.mapping == standard().mapping {
		return nil
	}
	return t.mapping
}

// FromMIDI reports whether tuning messages have moved keys from where Scale and Mapping put them.
func (t *Tuning) FromMIDI() bool { return t != nil && t.retuned }

// Name describes the tuning.
func (t *Tuning) Name() string {
	name := "Twelve equal steps"
	if scale := t.Scale(); scale != nil {
		name = fmt.Sprintf("%s (%d tones)", cmp.Or(scale.Name, scale.Description), t.ScaleSize())
	}
	if mapping := t.Mapping(); mapping != nil {
		name += ", " + cmp.Or(mapping.Name, "remapped")
	}
	if t.FromMIDI() {
		name += ", retuned by MIDI"
	}
	return name
}
