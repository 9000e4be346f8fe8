// Package dsp holds what oscillators, filters and effects share: block sizes, the context of
// a block, and building blocks such as ramps, biquads and half-band filters.
// Nothing in it or below it knows of patches or notes.
//
// It is no API: it and the packages below it may change in any release. Only package engine is stable.
package dsp

// BlockSize is the number of output samples computed at a time. Controls change between blocks.
const BlockSize = 32

// BlockSize2x is the length of a block at twice the output rate, where voices run.
const BlockSize2x = 2 * BlockSize

type (
	// Block is one channel at the output rate.
	Block = [BlockSize]float32
	// Block2x is one channel at twice the output rate.
	Block2x = [BlockSize2x]float32
	// Stereo is a left and a right Block.
	Stereo = [2]Block
	// Stereo2x is a left and a right Block2x.
	Stereo2x = [2]Block2x
)

// Context is what a unit may know of its surroundings while it processes a block.
// It belongs to the thread that renders.
type Context struct {
	RateHz float32 // the output rate
	// TempoRatio is BPM/120. Synced rates are multiplied by it, and synced times divided.
	TempoRatio float32
	// Tuning is set while a tuning applies after modulation, and nil otherwise.
	Tuning *PitchTable
	// LegacyComb makes comb filters six samples short, as old patches expect.
	LegacyComb bool
	// TwistInTune takes away the 4.6 cents by which Twist is sharp in older patches.
	TwistInTune bool
	Rand        Rand
	// SharedNoise is the state of the generator that Twist and Nimbus draw from. As in Surge, it
	// starts the same whatever the seed.
	SharedNoise uint32

	Input    Stereo   // the audio input
	Input2x  Stereo2x // the audio input upsampled, at half its level
	SceneA2x Stereo2x // scene A's voices in this block, for scene B to hear

	blockSeconds float32
}

// NewContext returns a context at 120 BPM in standard tuning.
func NewContext(rateHz float32, seed uint64) *Context {
	return &Context{RateHz: rateHz, TempoRatio: 1, Rand: NewRand(seed), SharedNoise: 0x21, blockSeconds: BlockSize / rateHz}
}

// Sync returns the tempo ratio for a synced control, and 1 for a free one.
func (c *Context) Sync(synced bool) float32 {
	if synced {
		return c.TempoRatio
	}
	return 1
}

// halvings[i] is 2^(−(i−256)/16).
var halvings = tabulate512(func(i float64) float64 { return exp2(-(i - 256) / 16) })

// BlockStep returns the share of a stage of 2^log2Seconds seconds that one block covers.
// BlockStep(−x) is thus the cycles per block of 2^x Hz. Like Surge's, it is interpolated
// between 16 points an octave, which free-running modulators make audible as phase.
func (c *Context) BlockStep(log2Seconds float32) float32 {
	return c.blockSeconds * interpolate512(halvings, 16*log2Seconds+256)
}

// NoteHz returns the frequency of a fractional MIDI note in the context's tuning.
func (c *Context) NoteHz(note float32) float32 { return Note0Hz * c.NoteRatio(note) }

// NoteRatio returns the frequency of a note over Note0Hz: 2^(note/12) in standard tuning.
func (c *Context) NoteRatio(note float32) float32 {
	if c.Tuning != nil {
		return c.Tuning.Ratio(note)
	}
	return Semitones(Clamp(note, -256, 256))
}

// Interval returns the frequency ratio of a note that lies steps above the tuning's root:
// 2^(steps/12) in standard tuning.
func (c *Context) Interval(steps float32) float32 {
	if t := c.Tuning; t != nil {
		return t.Ratio(t.RootNote+steps) / t.Ratio(t.RootNote)
	}
	return Semitones(Clamp(steps, -256, 256))
}

// CycleHz is NoteHz for a unit that times a cycle or a delay. As in Surge, it is the period
// that is then interpolated between the notes of a tuning.
func (c *Context) CycleHz(note float32) float32 {
	if c.Tuning != nil {
		return Note0Hz * c.Tuning.CycleRatio(note)
	}
	return c.NoteHz(note)
}

// CycleInterval is to Interval as CycleHz is to NoteHz.
func (c *Context) CycleInterval(steps float32) float32 {
	if t := c.Tuning; t != nil {
		return t.CycleRatio(t.RootNote+steps) / t.Ratio(t.RootNote)
	}
	return c.Interval(steps)
}
