package scene

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// noGlide is the portamento time that switches it off.
const noGlide = -8

// glide is a voice's portamento.
type glide struct {
	from, phase float32
	pitch       float32 // where it is now
	step        int     // the scale step last passed
}

// wheelOffset returns how far the pitch wheel moves the voice. Extended ranges are in cents.
func (v *voice) wheelOffset() float32 {
	s := v.scene
	wheel, announced := s.Sources[patch.PitchBend][0], s.shared.Channels[s.shared.WheelChannel].BendRange
	if s.shared.SplitWheels {
		wheel, announced = v.wheel.Value, v.manager().BendRange
	}
	if announced.Set {
		return wheel * announced.Semitones
	}
	reach := &s.stored[patch.BendDown]
	if wheel > 0 {
		reach = &s.stored[patch.BendUp]
	}
	if reach.Has(param.Extend) {
		wheel *= 0.01
	}
	return wheel * reach.V
}

// keyPitch returns the pitch that the voice is heading for: its key and MPE bend, retuned.
func (v *voice) keyPitch() float32 {
	key := float32(v.Key) + v.bend.Value*v.state.BendRange
	shared := v.scene.shared
	shift := float32(v.periods) * shared.Period
	if shared.Master != nil {
		return v.followMaster(key) + shift
	}
	return shared.retune(key) + shift
}

func (v *voice) setPitch(sceneOffset float32) {
	v.sceneOffset, v.pitch = sceneOffset, v.glide.pitch+v.expression[Pitch]+sceneOffset
	v.sources[patch.Keytrack][0] = v.scene.octavesFromRoot(v.pitch)
}

func (v *voice) glideFrom(from spot) {
	s := v.scene
	v.glide.from, v.glide.phase = s.shared.pitchOf(from, v.Channel), 0
	if s.playMode() == patch.MonoSTFP || s.base[patch.Portamento] == noGlide {
		v.glide.from = v.keyPitch()
	}
	v.glide.step = s.nearestStep(v.glide.from)
}

// legato moves to another key from wherever the glide is, and leaves the modulators running.
func (v *voice) legato(n Note) {
	v.glide.from, v.glide.phase = v.glidePitch(), 0
	v.moveTo(n)
	v.scene.lastKey = v.spot()
}

// glidePitch bends the straight path by L(φ) = ln(1 + 10φ·511/512)/ln 11 (logarithmic), or by
// 1 − L(1 − φ) (exponential).
func (v *voice) glidePitch() float32 {
	phase := v.glide.phase
	if phase >= 1 {
		return v.keyPitch()
	}
	logarithmic := func(x float32) float32 { return float32(math.Log1p(float64(x)*(10*511.0/512)) / math.Log(11)) }
	switch v.scene.stored[patch.Portamento].Deform {
	case -1:
		phase = logarithmic(phase)
	case 1:
		phase = 1 - logarithmic(1-phase)
	}
	return dsp.Lerp(v.glide.from, v.keyPitch(), phase)
}

func (v *voice) stepGlide() {
	s, g := v.scene, &v.glide
	g.pitch = v.keyPitch()
	if g.phase >= 1 {
		return
	}
	options, time := s.stored[patch.Portamento], v.values[patch.Portamento]
	step := s.shared.BlockStep(dsp.Clamp(time, -16, 4)) * s.shared.Sync(options.Has(param.TempoSync))
	if options.Has(param.ConstantRate) {
		step /= dsp.Abs(g.pitch-g.from)/s.shared.ScaleSize + 0.00001
	}
	g.phase += step
	if g.phase >= 1 || time <= noGlide {
		return
	}
	g.pitch = v.glidePitch()
	if options.Has(param.Glissando) {
		g.pitch = dsp.Floor(g.pitch + 0.5)
	}
	if !options.Has(param.Retrigger) {
		return
	}
	if at := s.nearestStep(g.pitch); at != g.step {
		g.step = at
		v.retrigger(patch.AmpEnvelope, false)
		v.retrigger(patch.FilterEnvelope, false)
	}
}

// nearestStep returns the key whose pitch is nearest.
func (s *Scene) nearestStep(pitch float32) int {
	if tuning := s.shared.KeyTuning; tuning != nil {
		pitch = noteWhere(tuning.Pitch, pitch)
	}
	return int(dsp.Floor(pitch + 0.5))
}

// noteWhere inverts a rising function of notes, taken as linear between whole ones.
func noteWhere(f func(note float32) float32, y float32) float32 {
	note := float32(-256)
	for stride := float32(256); stride >= 1; stride /= 2 {
		if note+stride < 255 && f(note+stride) <= y {
			note += stride
		}
	}
	below := f(note)
	return note + dsp.Clamp((y-below)/(f(note+1)-below), 0, 1)
}

// oscInput fills in what oscillator n reads of this voice, given the voice's pitch and the
// oscillator whose pitch control applies.
func (v *voice) oscInput(n int, pitch float32, detunedBy int) *osc.Input {
	s := v.scene
	if !s.stored[patch.OscKeytrack.Of(n)].Bool() {
		pitch = 60 + v.sceneOffset
	}
	pitch += s.shared.octave() * v.values[patch.OscOctave.Of(n)]
	control := patch.OscPitch.Of(detunedBy)
	if offset := v.scaled(control, 12); offset != 0 && s.stored[control].Has(param.Absolute) {
		pitch = shiftByHz(s.shared.Context, pitch, 10*offset)
	} else {
		pitch += offset
	}
	in := &s.oscInputs[n]
	in.V = v.values[patch.OscControl.Of(n):][:osc.ControlCount]
	in.Pitch, in.Gate, in.Drift = pitch, v.gated, v.values[patch.Drift]
	in.Key, in.Velocity = v.Key, v.state.Velocity
	return in
}

func shiftByHz(ctx *dsp.Context, pitch, hz float32) float32 {
	whole := dsp.Floor(pitch)
	ratio := dsp.Lerp(ctx.NoteRatio(whole), ctx.NoteRatio(whole+1), pitch-whole) + hz/dsp.Note0Hz
	if ratio < 0 {
		ratio = 0.01
	}
	// Going down, Surge looks no higher than the step below the whole note, and extends its line.
	if at := ctx.NoteRatio(whole); hz < 0 && ratio > at {
		return whole + (ratio-at)/(at-ctx.NoteRatio(whole-1))
	}
	return noteWhere(ctx.NoteRatio, ratio)
}
