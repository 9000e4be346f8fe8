package mod

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/lua/formula"
	"github.com/surgego/surgego/patch"
)

// formulaShape is a formula, and where it runs.
type formulaShape struct {
	program *formula.Program
	scripts *Scripts
	opening *opening // nil unless live
}

// formulaCursor is an LFO's claim on a slot of a Scripts. The zero value has none.
type formulaCursor struct {
	scripts          *Scripts
	slot, note       uint32
	ignoresAmplitude bool // in the latest block
}

// held returns the slot, unless it has gone to another note.
func (c *formulaCursor) held() *slot {
	if c.scripts == nil || c.scripts.slots[c.slot].note != c.note {
		return nil
	}
	return &c.scripts.slots[c.slot]
}

// Stop frees what a formula holds. Call it when the LFO's voice ends.
func (l *LFO) Stop() {
	if l.formula.held() != nil {
		l.formula.scripts.free(l.formula.slot)
	}
	l.formula = formulaCursor{}
}

// startFormula begins the formula's state. If the sound goes on through this, the last result
// holds until the first new one.
func (l *LFO) startFormula(in *Input, seamless bool) *slot {
	var last formula.Result
	old, f := l.formula.held(), in.Shape.formula
	if seamless = seamless && old != nil; seamless {
		last = old.latest
	}
	l.Stop()
	l.formula = f.scripts.claim()
	s := l.formula.held()
	s.program, s.latest, s.answered = f.program, last, seamless
	if in.Voice != nil {
		s.key = uint8(in.Voice.Key & 127)
	}
	if f.scripts.live {
		l.ask(in, s)
	} else {
		var inputs formula.Inputs
		l.describe(in, &inputs)
		s.instance = f.scripts.host.Start(f.program, &inputs)
	}
	return s
}

// ask tells the worker where the LFO is. If the ring is full, the next block tells it again.
func (l *LFO) ask(in *Input, s *slot) {
	r := request{
		slot: l.formula.slot, note: s.note, block: s.block, program: s.program,
		cyclesPerBlock: in.cyclesPerBlock(), beatsPerBlock: 2 * in.TempoRatio * dsp.BlockSize / in.RateHz,
	}
	l.describe(in, &r.inputs)
	l.formula.scripts.requests.Push(r)
}

func (l *LFO) formulaResult(in *Input) formula.Result {
	f, s := in.Shape.formula, l.formula.held()
	if f == nil || !l.started {
		return formula.Result{}
	}
	if s == nil || s.program != f.program {
		s = l.startFormula(in, true)
	}
	f.scripts.ticks++
	s.used = f.scripts.ticks
	s.block++
	if f.scripts.live {
		l.ask(in, s)
		return s.collect(f)
	}
	var inputs formula.Inputs
	l.describe(in, &inputs)
	return s.instance.Step(&inputs)
}

func (l *LFO) stepFormula(in *Input, level, amplitude float32) {
	r := l.formulaResult(in)
	if r.NoEnvelope {
		level = 1
	}
	if l.formula.ignoresAmplitude = r.NoAmplitude; r.NoAmplitude {
		amplitude = 1
	}
	l.RetriggerAmp, l.RetriggerFilter = r.RetriggerAmp, r.RetriggerFilter
	for i, y := range r.Out[:r.Highest+1] {
		if in.unipolar() {
			y = 0.5 + 0.5*y
		}
		l.Out[i] = finiteOr(level*amplitude*y, 0)
	}
}

var sourceFields = [...]struct {
	field  formula.Field
	source patch.Source
}{
	{formula.PitchBend, patch.PitchBend}, {formula.Aftertouch, patch.ChannelAftertouch}, {formula.ModWheel, patch.ModWheel},
	{formula.Breath, patch.Breath}, {formula.Expression, patch.Expression}, {formula.Pedal, patch.SustainPedal},
	{formula.LowestKey, patch.LowestKey}, {formula.HighestKey, patch.HighestKey}, {formula.LatestKey, patch.LatestKey},
}

// describe fills in what a formula is told.
func (l *LFO) describe(in *Input, to *formula.Inputs) {
	along := func(time patch.LFOParam) float32 {
		return (in.V[time] - shortestStage) / (longestStage - shortestStage)
	}
	v := &to.Values
	v[formula.Delay], v[formula.Attack], v[formula.Hold] = along(patch.LFODelay), along(patch.LFOAttack), along(patch.LFOHold)
	v[formula.Decay], v[formula.Sustain], v[formula.Release] = along(patch.LFODecay), in.V[patch.LFOSustain], along(patch.LFORelease)
	v[formula.Rate], v[formula.StartPhase] = in.V[patch.LFORate], in.V[patch.LFOPhase]
	v[formula.Amplitude], v[formula.Deform] = in.V[patch.LFOAmplitude], in.V[patch.LFODeform]
	v[formula.Phase], to.Cycle, v[formula.Tempo], to.RateHz = l.phase, l.cycle, 120*in.TempoRatio, in.RateHz
	v[formula.LFOID] = float32(in.Scene.Index*patch.LFOs + in.Index + 1)
	to.Switch(formula.Released, l.envelope.released())
	to.Switch(formula.ForDisplay, in.Shape.formula.scripts.display)
	in.Scene.describe(to)
	if in.Voice != nil {
		in.Voice.describe(to, in.Scene.MPE)
	}
}

func (s *SceneState) describe(to *formula.Inputs) {
	v := &to.Values
	v[formula.SongPosition], v[formula.VoiceCount] = float32(s.Beats), float32(s.Voices)
	to.Switch(formula.MPE, s.MPE)
	to.Switch(formula.Playing, s.Rolling)
	if s.Sources != nil {
		for _, f := range &sourceFields {
			v[f.field] = s.Sources[f.source][0]
		}
		for i := range to.Macros {
			to.Macros[i] = s.Sources[patch.Macro1+patch.Source(i)][0]
		}
	}
	if p := s.Values; p != nil {
		v[formula.BendUp], v[formula.BendDown] = semitones(p[patch.BendUp.In(s.Index)]), semitones(p[patch.BendDown.In(s.Index)])
		v[formula.PolyLimit], v[formula.SceneMode], v[formula.PlayMode] = p[patch.PolyLimit].V, p[patch.SceneMode].V, p[patch.PlayMode.In(s.Index)].V
		if v[formula.SplitPoint] = p[patch.SplitKey].V; p[patch.SceneMode].Int() == patch.ChannelSplit {
			v[formula.SplitPoint] = float32(p[patch.SplitKey].Int()/8 + 1)
		}
	}
}

func semitones(bendRange param.Value) float32 {
	if bendRange.Has(param.Extend) {
		return 0.01 * bendRange.V
	}
	return bendRange.V
}

func (s *VoiceState) describe(to *formula.Inputs, mpe bool) {
	v := &to.Values
	to.Switch(formula.IsVoice, true)
	v[formula.Key], v[formula.Channel], v[formula.VoiceID] = float32(s.Key), float32(s.Channel), float32(s.ID)
	v[formula.Velocity], v[formula.ReleaseVelocity] = float32(s.Velocity), float32(s.ReleaseVelocity)
	v[formula.TunedKey], v[formula.PolyAftertouch] = s.TunedKey, s.PolyAftertouch
	if mpe {
		v[formula.NoteBend], v[formula.NoteBendRange] = s.Bend, s.BendRange
		v[formula.NoteTimbre], v[formula.NotePressure] = s.Timbre, s.Pressure
	}
}
