package dsp

// Note0Hz is the frequency of MIDI note 0 in standard tuning.
const Note0Hz = 8.17579891564371

// PitchTable is a tuning as the DSP sees it, for the notes −256…255. It is never changed once in use.
type PitchTable struct {
	Ratios   [512]float32 // the frequency of note i−256 over Note0Hz
	Pitches  [512]float32 // 12·log₂ of Ratios: the same frequency as a standard note
	RootNote float32      // the note from which intervals are measured
}

// Ratio returns a note's frequency over Note0Hz, linear in frequency between whole notes.
func (t *PitchTable) Ratio(note float32) float32 {
	return interpolate512(&t.Ratios, Clamp(note+256, 0, 511))
}

// CycleRatio is Ratio, but linear in period between whole notes. Halfway through a step of a
// whole tone it is 5.8 cents lower.
func (t *PitchTable) CycleRatio(note float32) float32 {
	whole := Floor(note)
	below, above := t.Ratio(whole), t.Ratio(whole+1)
	return 1 / Lerp(1/below, 1/above, note-whole)
}

// Pitch returns the standard note that sounds like a tuned one, linear in pitch between whole notes.
func (t *PitchTable) Pitch(note float32) float32 {
	return interpolate512(&t.Pitches, Clamp(note+256, 0, 511))
}

// Semitones returns the frequency ratio 2^(x/12).
func Semitones(x float32) float32 { return float32(exp2(float64(x) * (1.0 / 12))) }

// CutoffHz returns the frequency x semitones from 440 Hz, the unit of every cutoff control.
func CutoffHz(x float32) float32 { return 440 * Semitones(x) }
