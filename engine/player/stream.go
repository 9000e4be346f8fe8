package player

import (
	"math"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/player/tap"
	"github.com/surgego/surgego/engine/ring"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch/show"
)

// StreamConfig is what cannot change in a Stream.
type StreamConfig struct {
	RateHz int
	// Seed starts the random numbers.
	Seed uint64
	// InStep runs formula modulators inside Fill, so that the same seed and events give the same
	// samples. They allocate and may be slow, so it is not for a sound device.
	InStep bool
	// Helpers is how many further cores Fill may use for a performance's parts, when one is not
	// enough. With InStep it always uses them.
	Helpers int
	// Favour is as in ensemble.Helpers.
	Favour func() (atWake func())
}

// SpareCores returns how many Helpers the computer has room for.
func SpareCores() int { return min(runtime.GOMAXPROCS(0), runtime.NumCPU(), show.MaxParts) - 1 }

// Stream is the parts' Synths in an audio callback. Each has Synths of its own, so one whose device hangs
// and wakes up after the next has opened can disturb nothing.
type Stream struct {
	parts  *ensemble.Ensemble
	cores  []*core // those that are not closed, under the Player's lock
	seed   uint64
	made   atomic.Uint64 // how many Synths it has had
	rateHz int
	inStep bool

	edits, midi *queue             // in
	reports     *ring.Ring[report] // out
	states      *ring.Ring[synth.State]
	samples     *ring.Ring[[2]float32]
	tap         atomic.Pointer[tap.Tap] // nil unless there is a recorder
	failure     atomic.Pointer[Failure]
	meters      meters
	audition    audition

	in, out    dsp.Stereo
	unread     int    // samples at the end of out that the device has not had
	hasPatch   bool   // until then nothing is rendered, and MIDI waits
	serial     uint64 // of the last edit that was applied
	strained   int    // buffers in a row that took nearly all their time
	reported   synth.State
	transport  *Transport
	wasRolling bool
	frames     [dsp.BlockSize][2]float32
}

// Failure is a panic in the engine, which is a bug.
type Failure struct {
	Cause any
	Stack string
}

func newStream(config StreamConfig) (*Stream, error) {
	first, err := synth.New(synth.Config{RateHz: config.RateHz, Seed: config.Seed, Live: !config.InStep})
	if err != nil {
		return nil, err
	}
	s := &Stream{
		seed: config.Seed, rateHz: config.RateHz, inStep: config.InStep, edits: newQueue(), midi: newQueue(),
		reports: ring.NewWarm[report](2048), states: ring.NewWarm[synth.State](256), samples: ring.NewWarm[[2]float32](1 << 15),
	}
	s.cores = []*core{{Part: ensemble.NewPart(first), stream: s}}
	s.parts = ensemble.New(s.cores[0].Part, config.RateHz)
	s.parts.Hire(ensemble.Helpers{Count: config.Helpers, Always: config.InStep, Favour: config.Favour})
	return s, nil
}

// newCore makes a Synth for a further part, with random numbers of its own.
func (s *Stream) newCore() *core {
	made, _ := synth.New(synth.Config{RateHz: s.rateHz, Seed: s.seed + s.made.Add(1), Live: !s.inStep}) // the first has shown that the rate is good
	return &core{Part: ensemble.NewPart(made), stream: s}
}

// Buffers returns how many times Fill has been called. Any goroutine may ask.
func (s *Stream) Buffers() uint64 { return s.meters.calls.Load() }

// Failure returns nil unless the engine has panicked. After that the stream is silent, and the
// Player needs a new one. Any goroutine may ask.
func (s *Stream) Failure() *Failure { return s.failure.Load() }

// Fill is the audio callback: it does not allocate, lock or wait. in has no, one or two channels,
// and out one, two or up to eight pairs, all of one length. waited is how long the device's thread took to get into
// Go, or 0 where that is not known. One goroutine at a time may call it.
func (s *Stream) Fill(in, out [][]float32, waited time.Duration) {
	defer s.survive(out)
	if s.Failure() != nil {
		return
	}
	start, frames := now()-waited, len(out[0])
	s.parts.BeginBuffer(s.duration(frames) - waited)
	s.applyEdits()
	s.followTransport()
	s.parts.SetPairs(len(out) / 2)
	for at := 0; at < frames; {
		if s.unread == 0 {
			s.prepare(in, at, frames, start)
			s.render(len(in) > 0)
		}
		from, n := dsp.BlockSize-s.unread, min(s.unread, frames-at)
		s.takeInput(in, from, at, n)
		for side := range min(len(s.out), len(out)) {
			copy(out[side][at:at+n], s.out[side][from:])
		}
		for channel := 2; channel < len(out)&^1 && channel < 2*show.OutputPairs; channel++ {
			copy(out[channel][at:at+n], s.parts.Further[channel/2-1][channel%2][from:])
		}
		at, s.unread = at+n, s.unread-n
	}
	if s.parts.EndBuffer() {
		s.meters.late.Add(1)
	}
	s.report()
	load := float32(now()-start) / float32(s.duration(frames))
	s.meters.count(frames, load, float32(frames)/float32(s.rateHz))
	if !s.inStep { // whose samples must not depend on the speed of the machine
		s.relieve(load)
	}
}

// prepare applies the MIDI for the block that begins at a frame. While helpers work on the buffer,
// it plans the blocks after that one too.
func (s *Stream) prepare(in [][]float32, at, frames int, start time.Duration) {
	if s.parts.Ahead() > 0 {
		return
	}
	for {
		// MIDI is heard one buffer after it arrived, which keeps its spacing.
		s.applyMIDI(start - s.duration(frames-at-dsp.BlockSize))
		if !s.hasPatch || !s.parts.Shared() {
			return
		}
		s.parts.Plan(s.input(len(in) > 0))
		if at+dsp.BlockSize >= frames || s.parts.RoundIsFull() {
			return
		}
		s.takeInput(in, 0, at, dsp.BlockSize)
		at += dsp.BlockSize
	}
}

// relieve gives up the patches that are ringing out before they cost a dropout. A slow buffer or
// two is the system's doing, and fewer patches would not help.
func (s *Stream) relieve(load float32) {
	const tooHigh, patienceBuffers = 0.7, 4
	s.strained++
	if load < tooHigh {
		s.strained = 0
	} else if s.strained >= patienceBuffers {
		s.parts.DropOldestTail()
		s.strained = 0
	}
}

// survive keeps a bug in the engine from ending the program, and with it unsaved work.
func (s *Stream) survive(out [][]float32) {
	if cause := recover(); cause != nil {
		s.failure.Store(&Failure{cause, string(debug.Stack())})
		s.parts.EndBuffer()
	}
	if s.Failure() != nil {
		for _, channel := range out {
			clear(channel)
		}
	}
}

func (s *Stream) duration(frames int) time.Duration {
	return time.Duration(frames) * time.Second / time.Duration(s.rateHz)
}

// applyEdits takes the edits that wait, but none that arrive meanwhile: a flood cannot keep it.
func (s *Stream) applyEdits() {
	for range s.edits.ring.Len() {
		e, _ := s.edits.ring.Pop()
		if e.at != 0 {
			s.applyMIDI(e.at)
		}
		s.apply(e)
	}
}

// applyMIDI does the same for what was played by a time.
func (s *Stream) applyMIDI(until time.Duration) {
	if !s.hasPatch {
		return
	}
	for range s.midi.ring.Len() {
		e, _ := s.midi.ring.Peek()
		if e.at > until {
			return
		}
		s.midi.ring.Pop()
		s.apply(e)
	}
}

func (s *Stream) apply(e stamped) {
	switch {
	case e.lineup != nil:
		s.parts.Seat(e.lineup)
	case e.to != nil:
		s.parts.Edit(e.to, e.Event)
	default:
		s.parts.Apply(e.Event, e.from)
	}
	s.serial = max(s.serial, e.serial)
	s.hasPatch = s.hasPatch || e.hasPatch || e.Played().Gesture == synth.LoadsAPatch
	s.tap.Load().PushEvent(e.Event, s.parts.Lead(), s.parts.Ahead())
}

// takeInput keeps n frames for the next block. So the input is one block late, whatever the buffer's size.
func (s *Stream) takeInput(in [][]float32, from, at, n int) {
	if len(in) == 0 {
		return
	}
	for side := range s.in {
		copy(s.in[side][from:], in[side%len(in)][at:at+n])
	}
}

func (s *Stream) input(hasInput bool) *dsp.Stereo {
	if !hasInput {
		return nil
	}
	return &s.in
}

func (s *Stream) render(hasInput bool) {
	if s.hasPatch {
		s.parts.Process(s.input(hasInput), &s.out)
	}
	s.tap.Load().PushBlock(&s.out)
	s.audition.mix(&s.out)
	s.unread = dsp.BlockSize
	for side := range s.out {
		var peak uint32
		for i, x := range &s.out[side] {
			peak, s.frames[i][side] = max(peak, math.Float32bits(dsp.Abs(x))), x
		}
		s.meters.notePeak(side, peak)
	}
	if s.meters.wantsSamples.Load() {
		s.samples.Write(s.frames[:])
	}
}

func (s *Stream) report() {
	s.meters.mailbox.answer(s.parts.Lead())
	state := s.parts.State()
	if state != s.reported && s.states.Push(state) {
		s.reported = state
	}
	for s.reports.Free() > 0 {
		part, moved, ok := s.parts.NextChange()
		if !ok {
			return
		}
		s.reports.Push(report{moved, part, s.serial})
	}
}
