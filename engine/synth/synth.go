// Package synth is the synthesizer's core: events in, samples out. It needs no cgo and no device.
//
// A Synth belongs to one goroutine, on which it never allocates, locks or waits. Whatever is
// costly is done by its Preparer, on any goroutine, and reaches the Synth as an Event.
package synth

import (
	"fmt"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/engine/synth/scene"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/tuning"
)

// The sample rates that a Synth accepts.
const (
	MinRateHz = 22050
	MaxRateHz = 192000
)

// Config is what cannot change in a Synth.
type Config struct {
	RateHz int
	// Seed starts the random numbers: the same seed and events give the same samples.
	Seed uint64
	// Live runs formula modulators on another goroutine, because Lua allocates and may be slow.
	// Without it they run in step, which is exact and repeatable.
	Live bool
}

// Synth is an instrument. It starts with patch.New, at 120 BPM, in standard tuning.
type Synth struct {
	current  *loadedPatch   // the patch that new notes play
	loaded   []*loadedPatch // current, and then those that are ringing out, the latest first
	preparer Preparer
	started  bool // a block has been rendered
	stop     stop
	isPart   bool // of a performance

	performance scene.Performance
	options     Options
	tuning      *tuning.Tuning
	mapped      mapped
	selections  [16]midimap.Selection
	movedBy     [patch.SustainPedal + 1]scene.ChannelSet // the channel that last moved each controller's source
	keys        [16]KeySet
	identified  []scene.Note // the notes with IDs that are down, oldest first
	chords      []heldChord  // oldest first
	arpeggio    arpeggio

	upsampler dsp.HalfBand
	hasInput  bool
	tail      dsp.Stereo // a block of a patch that is ringing out
	block     dsp.Stereo
	unread    int // samples at the end of block that Render has not given out
}

// New returns a Synth. Close it when done.
func New(c Config) (*Synth, error) {
	if c.RateHz < MinRateHz || c.RateHz > MaxRateHz {
		return nil, fmt.Errorf("the sample rate %d Hz is not between %d and %d", c.RateHz, MinRateHz, MaxRateHz)
	}
	s := &Synth{loaded: make([]*loadedPatch, 0, maxLoadedPatches), identified: make([]scene.Note, 0, maxIdentified)}
	s.preparer = Preparer{rateHz: float32(c.RateHz), performance: &s.performance, scripts: mod.NewScripts(c.Live)}
	s.performance.Offsets = make([]scene.Offset, 0, maxOffsets)
	s.stop.waiting = make([]Event, 0, 1024)
	s.current = s.preparer.newLoadedPatch(patch.New())
	s.loaded, s.current.shared.Rand = append(s.loaded, s.current), dsp.NewRand(c.Seed)
	s.chords = make([]heldChord, 0, maxFingers)
	s.arpeggio.init(s, c.Seed)
	s.applyTuning()
	s.setOptions(Options{})
	s.Apply(SetMap(midimap.Default()))
	return s, nil
}

// Close ends the goroutine that runs formulas, if there is one.
func (s *Synth) Close() { s.preparer.scripts.Close() }

// Preparer returns the Synth's Preparer. It may be called from any goroutine.
func (s *Synth) Preparer() *Preparer { return &s.preparer }

// Load prepares a patch and applies it, for a program that has no deadline to meet. It allocates.
// The patch before fades out at once, whatever the options say.
func (s *Synth) Load(p *patch.Patch) { s.load(s.preparer.newLoadedPatch(p), true) }

// Render fills left and right, of any equal length, with no audio input. Events take effect at
// the next multiple of dsp.BlockSize samples.
func (s *Synth) Render(left, right []float32) {
	defer vec.FlushSubnormals().Restore()
	for len(left) > 0 {
		if s.unread == 0 {
			s.process(nil, &s.block)
			s.unread = dsp.BlockSize
		}
		n := copy(left, s.block[0][dsp.BlockSize-s.unread:])
		copy(right, s.block[1][dsp.BlockSize-s.unread:])
		left, right, s.unread = left[n:], right[n:], s.unread-n
	}
}

// Process renders one block. The audio input may be nil. Use either this or Render.
func (s *Synth) Process(in, out *dsp.Stereo) {
	defer vec.FlushSubnormals().Restore()
	s.process(in, out)
}

func (s *Synth) process(in, out *dsp.Stereo) {
	vec.WithAlignedStack(func() { s.renderBlock(in, out) })
}

func (s *Synth) renderBlock(in, out *dsp.Stereo) {
	if s.started { // as in Surge, a note finds the song position of the block before it
		s.performance.Beats += s.blockBeats()
	}
	s.started = true
	s.takeInput(in)
	s.stepMapped()
	if s.current.morph.pair != nil {
		s.stepMorph()
	}
	s.arpeggio.advance()
	s.current.render(out)
	if len(s.loaded) > 1 {
		s.addTails(out)
	}
	s.current.prepared.clip.Apply(out[0][:], out[1][:])
	if s.stop.active() {
		s.fadeToStop(out)
	}
}

func (s *Synth) takeInput(in *dsp.Stereo) {
	ctx := s.current.shared.Context
	if in == nil || !finite(dsp.StereoEnergy(in)) {
		if s.hasInput {
			s.hasInput, s.upsampler, ctx.Input, ctx.Input2x = false, dsp.HalfBand{}, dsp.Stereo{}, dsp.Stereo2x{}
		}
		return
	}
	s.hasInput, ctx.Input = true, *in
	patch.ClipAt18dB.Apply(ctx.Input[0][:], ctx.Input[1][:])
	s.upsampler.Up(dsp.Steep6, ctx.Input2x[0][:], ctx.Input2x[1][:], ctx.Input[0][:], ctx.Input[1][:])
}

// KeySet has a bit for each MIDI key.
type KeySet [2]uint64

// Has reports whether a key is in the set.
func (k KeySet) Has(key int) bool { return key >= 0 && key < 128 && k[key/64]&(1<<(key%64)) != 0 }

// State is what a Synth is doing.
type State struct {
	Voices   int
	Keys     KeySet // those that are down, on any channel
	TempoBPM float64
	ArpStep  int     // the arpeggiator's step, counted 1 to 4 and again; 0 while it is not playing
	ArpLane  int     // its step in the lanes, counted from 1; 0 while it is not playing
	Options  Options // MIDI can switch MPE, and set its zones and bend ranges
}

// Voices returns how many voices sound, with those of the patches that are ringing out.
func (s *Synth) Voices() (voices int) {
	for _, l := range s.loaded {
		voices += l.voices()
	}
	return voices
}

// State returns what the Synth is doing.
func (s *Synth) State() State {
	state := State{TempoBPM: 120 * float64(s.current.shared.TempoRatio), ArpStep: s.arpeggio.stepNumber(), ArpLane: s.arpeggio.laneNumber(), Options: s.options}
	state.Voices = s.Voices()
	for _, keys := range &s.keys {
		state.Keys = KeySet{state.Keys[0] | keys[0], state.Keys[1] | keys[1]}
	}
	return state
}
