package engine

import (
	"errors"
	"fmt"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
)

// ErrUnknownName is wrapped by the error for a name that no parameter has.
var ErrUnknownName = session.ErrUnknownName

// Param describes a parameter as it was when it was asked for. The controls of an oscillator or
// effect keep their keys, such as "a_osc1_param0", but take all else from its type.
type Param struct {
	Key     string // its name in patch files: "a_filter1_cutoff", "macro_1"
	Address string // its OSC address, if it has one: "/param/a/filter/1/cutoff"
	Label   string // for people to read, and free to change: "A Filter 1 Cutoff"
	Kind    Kind

	// These are in the unit that patch files use. Frequencies are semitones from 440 Hz, times
	// are log₂ seconds, rates are log₂ Hz, and 100 % is 1.
	Value, Min, Max, Default float64

	Text    string   // the value as the window shows it: "523.25 Hz"
	Choices []Choice // the named values, if it has any, in the order of its menu

	Offers  Option // the options that it has
	Options Option // those that are on
}

// Kind is the type of a parameter's value.
type Kind int

// The kinds.
const (
	Unused Kind = iota // a control that the chosen oscillator or effect does not have
	Float
	Int
	Bool // 0 or 1
)

var kinds = [...]Kind{param.Unused: Unused, param.Float: Float, param.Int: Int, param.Bool: Bool}

// Choice is a value with a name.
type Choice struct {
	Value int
	Name  string
}

// Option is a set of the switches that a parameter has beside its value.
type Option uint

// The options.
const (
	TempoSync    Option = 1 << iota // a time or rate is a note length
	Extended                        // the range is wider
	Absolute                        // a pitch offset is in Hz
	Deactivated                     // the control, or the filter or waveshaper that it chooses, is off
	ConstantRate                    // portamento takes its time for each octave
	Glissando                       // portamento steps through the scale
	Retrigger                       // portamento restarts the envelopes at each step
)

// optionFlags has the flag for each bit of an Option.
var optionFlags = [...]param.Flags{param.TempoSync, param.Extend, param.Absolute, param.Deactivated, param.ConstantRate, param.Glissando, param.Retrigger}

func optionsOf(flags param.Flags) (options Option) {
	for bit, flag := range optionFlags {
		if flags&flag != 0 {
			options |= 1 << bit
		}
	}
	return options
}

// Params lists every parameter: Surge XT's in its order, and then the rest, which include the
// eight macros.
func (s *Synth) Params() []Param {
	p, params := s.current(), make([]Param, midimap.Targets)
	for t := range midimap.Targets {
		params[t] = describe(p, t)
	}
	return params
}

// Param returns the parameter with a name. Here and everywhere, that is its key or its address,
// in any case, and the address may lack its "/param/".
func (s *Synth) Param(name string) (Param, error) {
	if s.unmade() {
		return Param{}, errUnmade
	}
	t, err := session.Find(name)
	if err != nil {
		return Param{}, err
	}
	return describe(s.current(), t), nil
}

func describe(p *patch.Patch, t midimap.Target) Param {
	spec, v := session.Setting(p, t)
	lo, hi := spec.Range(v)
	d := Param{
		Kind: kinds[spec.Kind], Value: float64(v.V), Min: float64(lo), Max: float64(hi), Default: float64(spec.Default),
		Text: spec.Text(v), Offers: optionsOf(spec.Can), Options: optionsOf(v.Flags & spec.Can),
	}
	d.Key, d.Address = session.Names(t)
	if n, isMacro := t.Macro(); !isMacro {
		d.Label = p.FullName(patch.ID(t))
	} else if d.Label = p.Macros[n].Label; d.Label == "" || d.Label == "-" {
		d.Label = (Macro1 + Source(n)).String()
	}
	for _, c := range spec.Choices {
		d.Choices = append(d.Choices, Choice{c.Value, c.Name})
	}
	return d
}

// Set gives a parameter a number from its Min to its Max; see [Param] for the units. Choosing
// another type of oscillator or effect resets its controls and removes their modulations, so set
// the type first. After an error nothing has changed.
//
// In a patch with two versions, every edit goes to the one that the parameter "morph" is nearer to.
func (s *Synth) Set(name string, value float64) error {
	return s.set(name, func(p *patch.Patch, t midimap.Target) (param.Value, error) { return session.FromNumber(p, t, value) })
}

// SetText is [Synth.Set] for what one would type in the window: "440 Hz", "A4", "20 ms", "50 %",
// "-6 dB", the name of a choice, or "1/8 dotted" under [TempoSync]. A bare number is in Hz,
// seconds, percent or whatever else the parameter shows.
func (s *Synth) SetText(name, text string) error {
	return s.set(name, func(p *patch.Patch, t midimap.Target) (param.Value, error) { return session.FromText(p, t, text) })
}

// SetOption switches some of the options that a parameter offers.
func (s *Synth) SetOption(name string, options Option, on bool) error {
	return s.set(name, func(p *patch.Patch, t midimap.Target) (param.Value, error) {
		spec, v := session.Setting(p, t)
		if options&^optionsOf(spec.Can) != 0 {
			return v, errNoSuchOption
		}
		for bit, flag := range optionFlags {
			if options>>bit&1 != 0 {
				v = session.Switched(patch.ID(t), spec, v, flag, on)
			}
		}
		return spec.Clamp(v), nil
	})
}

var errNoSuchOption = errors.New("it does not offer this option")

func (s *Synth) set(name string, value func(*patch.Patch, midimap.Target) (param.Value, error)) error {
	if s.unmade() {
		return errUnmade
	}
	t, err := session.Find(name)
	if err != nil {
		return err
	}
	v, err := value(s.current(), t)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	_, old := session.Setting(s.current(), t)
	switch n, isMacro := t.Macro(); {
	case v == old: // which may lie outside the range, and must then stay there
	case isMacro:
		s.instrument.SetMacro(n, v.V)
	default:
		s.instrument.Set(patch.ID(t), v)
	}
	return nil
}
