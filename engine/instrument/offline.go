package instrument

import (
	"slices"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/tuning"
)

// Offline is an Output with no deadline. Events act at once, on the goroutine that also renders, and
// the same seed and events give the same samples.
type Offline struct {
	core *synth.Synth
	// waiting is the session's patch until the core has it. It is handed over as late as possible,
	// so that edits before the first note cost little, and sound as if the file had held them.
	waiting  *patch.Patch
	tuning   *tuning.Tuning
	bindings midimap.Map
	tempoBPM float64
}

var _ Output = (*Offline)(nil)

// NewOffline returns an output that holds nothing that needs closing.
func NewOffline(rateHz int, seed uint64) (*Offline, error) {
	core, err := synth.New(synth.Config{RateHz: rateHz, Seed: seed})
	if err != nil {
		return nil, err
	}
	return &Offline{core: core, bindings: midimap.Default(), tempoBPM: 120}, nil
}

// Synth returns the core, ready to play and render the patch.
func (o *Offline) Synth() *synth.Synth {
	if o.waiting != nil {
		o.core.Load(o.waiting)
		o.waiting = nil
	}
	return o.core
}

// Voices returns how many voices are sounding.
func (o *Offline) Voices() int { return o.core.Voices() }

// LoadPatch implements session.Engine. It may keep p, because the session shows it every later change.
func (o *Offline) LoadPatch(p *patch.Patch) { o.waiting = p }

// UpdatePatch implements session.Engine.
func (o *Offline) UpdatePatch(_, p *patch.Patch) {
	if o.waiting != nil {
		o.waiting = p
	} else {
		o.core.Apply(o.core.Preparer().Update(p))
	}
}

// edit applies a change that the waiting patch, if there is one, already has.
func (o *Offline) edit(e synth.Event) {
	if o.waiting == nil {
		o.core.Apply(e)
	}
}

// SetParam implements session.Engine.
func (o *Offline) SetParam(id patch.ID, v param.Value) { o.edit(synth.SetParam(id, v)) }

// SetMacro implements session.Engine.
func (o *Offline) SetMacro(n int, value float32) { o.edit(synth.SetMacro(n, value)) }

// SetDepth implements session.Engine.
func (o *Offline) SetDepth(l patch.Link, depth float32) { o.edit(synth.SetDepth(l, depth)) }

// Report implements Output.
func (o *Offline) Report(s *session.Session) {
	for o.waiting == nil {
		change, ok := o.core.NextChange()
		if !ok {
			return
		}
		switch n, isMacro := change.Target.Macro(); {
		case isMacro:
			s.MacroMoved(n, change.Value.V)
		case change.Applied:
			s.ParamMoved(patch.ID(change.Target), change.Value)
		default:
			s.Set(patch.ID(change.Target), change.Value)
		}
	}
}

// Send implements Output.
func (o *Offline) Send(e synth.Event) { o.Synth().Apply(e) }

// FormulaErrors implements Output.
func (o *Offline) FormulaErrors() []string { return o.Synth().Preparer().FormulaErrors() }

// Tuning implements Output.
func (o *Offline) Tuning() *tuning.Tuning { return o.tuning }

// SetTuning implements Output.
func (o *Offline) SetTuning(t *tuning.Tuning) {
	o.tuning = t
	o.core.Apply(synth.SetTuning(t))
}

// Options implements Output.
func (o *Offline) Options() synth.Options { return o.core.State().Options }

// SetOptions implements Output.
func (o *Offline) SetOptions(options synth.Options) { o.core.Apply(synth.SetOptions(options)) }

// Map implements Output.
func (o *Offline) Map() midimap.Map { return o.bindings }

// SetMap implements Output.
func (o *Offline) SetMap(m midimap.Map) {
	o.bindings = slices.Clone(m)
	o.core.Apply(synth.SetMap(m))
}

// TempoBPM implements Output.
func (o *Offline) TempoBPM() float64 { return o.tempoBPM }

// SetTempo implements Output. The tempo is held to 1…1000 BPM.
func (o *Offline) SetTempo(bpm float64) {
	o.tempoBPM = min(max(bpm, 1), 1000)
	o.core.Apply(synth.SetTempo(bpm))
}
