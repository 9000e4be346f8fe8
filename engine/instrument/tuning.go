package instrument

import (
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
)

// Tuning returns the tuning in use; nil is the standard one.
func (in *Instrument) Tuning() *tuning.Tuning { return in.Output.Tuning() }

// Tuned reports whether the tuning is not the standard one.
func (in *Instrument) Tuned() bool { return in.Tuning() != nil }

// TuningName describes the tuning in use.
func (in *Instrument) TuningName() string { return in.Tuning().Name() }

// Retune changes the scale and the mapping, as an undo step; nil is the standard one. If they do
// not fit, the tuning stays.
func (in *Instrument) Retune(scale *tuning.Scale, mapping *tuning.Mapping) error {
	t, err := tuning.Of(scale, mapping)
	if err == nil {
		in.SetTuning(t)
	}
	return err
}

// SetTuning changes the tuning, as an undo step.
func (in *Instrument) SetTuning(t *tuning.Tuning) {
	other := t
	swap := func() {
		now := in.Tuning()
		in.useTuning(other)
		other = now
	}
	swap()
	in.tellTuning()
	if other != t {
		in.Record("Tuning", swap)
	}
}

func (in *Instrument) useTuning(t *tuning.Tuning) {
	in.Output.SetTuning(t)
	stored, set := t.Stored(), &in.Settings
	set.Scale, set.ScaleName = stored.Scale, stored.ScaleName
	set.Mapping, set.MappingName = stored.Mapping, stored.MappingName
}

func (in *Instrument) tellTuning() {
	text := "Tuning: " + in.TuningName()
	if in.live != nil && in.live.Status().Master.Following {
		text += ". It is not heard while an MTS-ESP master tunes."
	}
	// A drag in the tuning editor retunes many times under one name.
	if recent := in.Messages(); len(recent) == 0 || recent[len(recent)-1].Text != text {
		in.Say(text)
	}
}

// ApplyPatchTuning retunes to what the patch holds.
func (in *Instrument) ApplyPatchTuning() error { return in.applyPatchTuning(false, false) }

func (in *Instrument) applyPatchTuning(keepScale, keepMapping bool) error {
	held, own := in.Patch().Tuning, in.Tuning().Stored()
	next := tuning.Stored{Scale: held.Scale, Mapping: held.Mapping, MappingName: held.MappingName}
	if keepScale {
		next.Scale, next.ScaleName = own.Scale, own.ScaleName
	}
	if keepMapping {
		next.Mapping, next.MappingName = own.Mapping, own.MappingName
	}
	t, err := next.Tuning()
	if err != nil {
		return file.Named(in.Patch().Name, err)
	}
	in.SetTuning(t)
	return nil
}

// TuningForPatch returns the tuning in use, as a patch holds one.
func (in *Instrument) TuningForPatch() patch.StoredTuning {
	stored := in.Tuning().Stored()
	return patch.StoredTuning{Scale: stored.Scale, Mapping: stored.Mapping, MappingName: stored.MappingName}
}

// StoreTuning puts the tuning in use into the patch. The standard one removes the patch's.
func (in *Instrument) StoreTuning() {
	in.Edit("Store Tuning", func(p *patch.Patch) { p.Tuning = in.TuningForPatch() })
}

// restoreTuning applies the tuning of the settings.
func (in *Instrument) restoreTuning() {
	set := &in.Settings
	t, err := tuning.Stored{Scale: set.Scale, ScaleName: set.ScaleName, Mapping: set.Mapping, MappingName: set.MappingName}.Tuning()
	switch {
	case err != nil:
		in.Warn("The last tuning cannot be used: " + err.Error())
	case t != nil:
		in.useTuning(t)
		in.tellTuning()
	}
}
