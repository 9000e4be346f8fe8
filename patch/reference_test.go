package patch

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/testkit/corpus"
)

// recordedControl is what Surge says of a control. Its texts are at five even steps of a
// continuous control, or at every value of one that counts.
type recordedControl struct {
	Key, Name, Type, OSC       string
	Min, Max, Default, Initial float32
	InitialDeform              int32 `json:"initial_deform"`
	Can, Initially             []string
	Shows, Extended, Synced    []string
}

type recordedUnit struct {
	ID       int
	Name     string
	Params   []recordedControl
	Subtypes []string
}

type recording struct {
	Patch                                     []recordedControl
	Oscillators, Effects, Airwindows, Filters []recordedUnit
}

func loadRecording(t *testing.T) (r recording) {
	data, err := os.ReadFile(corpus.Path(t, "reference/parameters.json"))
	if err == nil {
		err = json.Unmarshal(data, &r)
	}
	if err != nil || len(r.Patch) == 0 {
		t.Fatalf("%d parameters: %v", len(r.Patch), err)
	}
	return r
}

func TestCorpusTableMatchesSurge(t *testing.T) {
	p := New()
	for _, want := range loadRecording(t).Patch {
		compareControl(t, "table", p, want)
		if _, isA := strings.CutPrefix(want.Key, "a_"); isA {
			want.Key, want.OSC = "b"+want.Key[1:], strings.Replace(want.OSC, "/a/", "/b/", 1)
			compareControl(t, "table", p, want)
		}
	}
}

func TestCorpusUnitsMatchSurge(t *testing.T) {
	r, p := loadRecording(t), New()
	compareUnit := func(name string, want recordedUnit, controls []param.Spec) {
		for _, control := range want.Params {
			compareControl(t, name, p, control)
		}
		if used := slices.DeleteFunc(slices.Clone(controls), func(s param.Spec) bool { return s.Kind == param.Unused }); len(used) != len(want.Params) {
			t.Errorf("%s has %d controls, want %d", name, len(used), len(want.Params))
		}
	}
	for _, want := range r.Oscillators {
		if u := osc.Lookup(osc.Type(want.ID)); u.New != nil {
			p.SetOscillator(0, 0, u.Type)
			controls := u.ControlsFor(p.OscControls(0, 0))
			if u.Type == osc.AudioInput { // the recording is of scene A, where Surge hides three controls
				controls = controls[3:]
			}
			compareUnit(u.Name+" oscillator", want, controls)
		}
	}
	for _, want := range r.Effects {
		if u := fx.Lookup(fx.Type(want.ID)); u.New != nil {
			p.SetEffect(0, u.Type)
			compareUnit(u.Name, want, u.ControlsFor(p.SlotControls(0)))
		}
	}
	if u := fx.Lookup(fx.Airwindows); u.New != nil {
		for _, want := range r.Airwindows {
			p.SetEffect(0, u.Type)
			p.SlotControls(0)[0].V = float32(want.ID)
			copy(p.SlotControls(0)[1:], param.Initials(u.ControlsFor(p.SlotControls(0)), fx.ControlCount)[1:])
			for _, control := range want.Params {
				compareControl(t, "Airwindows "+want.Name, p, control)
			}
		}
	}
	for _, want := range r.Filters {
		if u := filter.Lookup(filter.Type(want.ID)); u.New != nil && len(u.Subtypes) != len(want.Subtypes) {
			t.Errorf("%s has subtypes %q, want %q", u.Name, u.Subtypes, want.Subtypes)
		}
	}
}

// firstAddedType is where the numbers of surgego's own oscillators and effects begin.
const firstAddedType = float32(min(int(osc.Sample), int(fx.Compressor)))

// lastSurgeType returns the highest of a menu's types that Surge has too.
func lastSurgeType(menu *param.Spec) (last float32) {
	for _, choice := range menu.Choices {
		if number := float32(choice.Value); number < firstAddedType {
			last = max(last, number)
		}
	}
	return last
}

func compareControl(t *testing.T, owner string, p *Patch, want recordedControl) {
	t.Helper()
	id, ok := ByKey(want.Key)
	if !ok {
		t.Errorf("%s is missing", want.Key)
		return
	}
	spec, v := p.Spec(id), p.Values[id]
	var faults []string
	check := func(what string, got, want any) {
		x, isNumber := got.(float32)
		if got != want && (!isNumber || !(math.Abs(float64(x-want.(float32))) <= 1e-4*max(1, math.Abs(float64(x))))) {
			faults = append(faults, fmt.Sprintf("%s %v, want %v", what, got, want))
		}
	}
	check("kind", []string{"unused", "float", "int", "bool"}[spec.Kind], want.Type)
	check("address", id.Info().Address, want.OSC)
	check("default", min(spec.Default, want.Max), min(want.Default, want.Max))
	if want.Type != "bool" || want.Initial <= 1 { // beyond, it is memory that Surge never set
		check("initial", v.V, want.Initial)
	}
	addedVariants := owner == "Floaty Delay" && want.Name == "Time"
	if !addedVariants {
		check("initial variant", v.Deform, want.InitialDeform)
	}
	// A subtype's range follows its type, and added filters lie beyond Surge's.
	if !strings.Contains(want.Key, "_filter") || spec.Kind == param.Float {
		lo, hi := spec.Range(v)
		if hi >= firstAddedType && strings.HasSuffix(want.Key, "_type") {
			hi = lastSurgeType(spec)
		}
		check("minimum", lo, want.Min)
		check("maximum", hi, want.Max)
	}
	check("modulated", spec.Modulated, slices.Contains(want.Can, "modulate"))
	// Surge stores a variant for Feedback but never reads it, and keeps Portamento's curve elsewhere.
	if key := want.Key[2:]; key != "feedback" && key != "portamento" && !addedVariants {
		check("variants", len(spec.Deforms) > 0, slices.Contains(want.Can, "deform"))
	}
	for name, f := range map[string]param.Flags{"temposync": param.TempoSync, "extend": param.Extend, "absolute": param.Absolute, "deactivate": param.Deactivated} {
		if f == param.Deactivated && owner == "Waveshaper" && want.Name == "Shape" {
			continue // Surge offers it, but its effect never reads it
		}
		if f == param.Deactivated && owner == "Airwindows" && want.Name == "FX" {
			continue // Surge uses it only to note that the effect is at rest
		}
		if f == param.Deactivated && p.IsModernWave(id) {
			continue // Surge has gained the switch since the recording
		}
		check("can "+name, spec.Can&f != 0, slices.Contains(want.Can, name))
		check("initially "+name, v.Has(f), slices.ContainsFunc(want.Initially, func(s string) bool { return strings.HasPrefix(s, name) }))
	}
	// Surge shows these two as their stored number, before a unit that it is not in.
	mislabelled := owner == "Airwindows Fracture" && want.Name == "Mix" || owner == "Airwindows Loud" && want.Name == "Output"
	if spec.Kind != param.Unused && !mislabelled {
		faults = append(faults, compareTexts(spec, v.With(param.Extend, false), want, want.Shows)...)
	}
	// Where the recording has the same texts twice, it does not show what extending does.
	if spec.Kind != param.Unused && !slices.Equal(want.Shows, want.Extended) {
		faults = append(faults, compareTexts(spec, v.With(param.Extend, true), want, want.Extended)...)
	}
	if len(faults) > 0 {
		t.Errorf("%s, %s (%s): %s", owner, want.Key, want.Name, strings.Join(faults, "; "))
	}
}

// compareTexts returns the first text that shows another quantity than Surge's. Names are our own.
func compareTexts(spec *param.Spec, v param.Value, control recordedControl, want []string) []string {
	if len(spec.Choices) > 0 {
		return nil
	}
	for i, text := range want {
		v.V = control.Min + (control.Max-control.Min)*float32(i)/float32(max(len(want)-1, 1))
		if text == "0.0 ms" { // Surge shows some shortest times as none
			continue
		}
		x, step, unit := quantity(text)
		y, ourStep, ourUnit := quantity(spec.Text(v))
		if step > 0 && ourStep > 0 && (!(math.Abs(x-y) <= max(step, ourStep)+1e-4*math.Abs(x)) || unit != "" && unit != ourUnit) {
			return []string{fmt.Sprintf("%g shows as %q, want %q", v.V, spec.Text(v), text)}
		}
	}
	return nil
}

var numberAndUnit = regexp.MustCompile(`(-?\d+(?:\.(\d+))?) ?(%|dB|kHz|Hz|ms|semitones|cents|s\b)?`)

// quantity returns the first number in a text, in seconds or Hz if it is a time or frequency,
// and the step of its last digit. The step is 0 if there is no number.
func quantity(text string) (x, step float64, unit string) {
	m := numberAndUnit.FindStringSubmatch(text)
	if m == nil {
		return 0, 0, ""
	}
	x, _ = strconv.ParseFloat(m[1], 64)
	step = math.Pow10(-len(m[2]))
	switch m[3] {
	case "ms":
		return x / 1000, step / 1000, "s"
	case "kHz":
		return x * 1000, step * 1000, "Hz"
	}
	return x, step, m[3]
}
