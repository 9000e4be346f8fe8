package player

import (
	"math"
	"math/bits"
	"time"

	"github.com/surgego/surgego/engine/synth"
)

// Status is what the instrument is doing.
type Status struct {
	StreamInfo
	Voices           int
	Keys             synth.KeySet
	Struck           Strike
	TempoBPM         float64
	ArpStep, ArpLane int // as in synth.State
	// Load is the share of each buffer's time that the engine takes, and LateBuffers counts those
	// that took it longer than they last.
	Load        float32
	Loads       Loads
	LateBuffers uint64
	// Underruns counts the times that a device has run out of sound, whoever was late.
	Underruns uint64
	// MIDIMessages counts what has arrived, clock aside.
	MIDIMessages uint64
	// AudioProblem and MIDIProblem say what is missing and what is used instead; empty if all is well.
	AudioProblem, MIDIProblem string
	Master                    MasterStatus
	// Failure is the latest panic of the engine, in this stream or an earlier one. Nil if there was none.
	Failure *Failure
}

// Strike is the key that last went down. It tells of one that was up again before anybody looked.
type Strike struct {
	Key   int
	Count uint64 // of all so far
}

// StreamInfo describes the sound device in use.
type StreamInfo struct {
	Output, Input string // Output is empty while the engine runs on a timer
	Channels      Channels
	RateHz        int
	BufferFrames  int
	Grown         bool          // the buffer is larger than the chosen one, which had underruns
	Latency       time.Duration // in a Status, from a key to its sound
}

// Channels chooses among the channels of the output and the input.
type Channels struct {
	Out, In Pair
	// Further pairs of the output follow Out in what Fill is given, up to the first that is not
	// Chosen or that the device lacks. They come silent.
	Further [7]Pair
}

// Pair is two channels of a device, counted from 0. Unless they are Chosen and the device has
// them, its first two are used.
type Pair struct {
	Chosen      bool
	Left, Right int
}

// MasterStatus is the state of MTS-ESP.
type MasterStatus struct {
	Installed bool // its library was found
	Following bool
	Name      string // of the scale that is followed; it may be empty
	Leading   bool   // the Player is the master
	Clients   int    // that follow it then
	Taken     bool   // it is meant to be the master, and another is
	CanReset  bool   // the library can be made to forget a master that has crashed
	Problem   string
}

// deviceStatus is what the Player has been told about its devices, to pass on in Status.
type deviceStatus struct {
	audio                     StreamInfo
	audioProblem, midiProblem string
	master                    MasterStatus
	underruns                 uint64
}

// AddUnderruns adds to Status.Underruns.
func (p *Player) AddUnderruns(count uint64) { p.locked(func() { p.devices.underruns += count }) }

// SetAudioStatus describes what drives the stream. Its latency is from Fill to the speakers.
func (p *Player) SetAudioStatus(info StreamInfo, problem string) {
	p.locked(func() { p.devices.audio, p.devices.audioProblem = info, problem })
}

// SetMIDIProblem sets Status.MIDIProblem.
func (p *Player) SetMIDIProblem(problem string) { p.locked(func() { p.devices.midiProblem = problem }) }

// Status returns what the instrument is doing. It does not allocate.
func (p *Player) Status() Status {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.takeReports()
	s := Status{
		StreamInfo: p.devices.audio, Voices: p.state.Voices, Keys: p.state.Keys, ArpStep: p.state.ArpStep, ArpLane: p.state.ArpLane, TempoBPM: p.tempoBPM,
		MIDIMessages: p.messages, AudioProblem: p.devices.audioProblem, MIDIProblem: p.devices.midiProblem, Master: p.devices.master,
		Underruns: p.devices.underruns, Failure: p.latestFailure(), Struck: p.struck,
	}
	if p.stream == nil {
		return s
	}
	m := &p.stream.meters
	s.RateHz, s.Load, s.Loads, s.LateBuffers = p.stream.rateHz, math.Float32frombits(m.load.Load()), m.loads(), m.late.Load()
	if frames := int(m.frames.Load()); frames > 0 { // the device has the last word
		s.BufferFrames = frames
	}
	s.Latency += p.stream.duration(s.BufferFrames)
	return s
}

// latestFailure returns that of this stream, or else of an earlier one. The lock must be held.
func (p *Player) latestFailure() *Failure {
	if p.stream != nil && p.stream.Failure() != nil {
		return p.stream.Failure()
	}
	return p.failure
}

// TakePeaks returns the highest level of each side since it was last called.
func (p *Player) TakePeaks() (peaks [2]float32) {
	if stream := read(p, &p.stream); stream != nil {
		for side := range peaks {
			peaks[side] = math.Float32frombits(stream.meters.peaks[side].Swap(0))
		}
	}
	return peaks
}

// TakeSamples moves the output that has not been taken yet into frames, and returns how many.
// The first call starts the collecting; about half a second is kept.
func (p *Player) TakeSamples(frames [][2]float32) int {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.wantsSamples = true
	if p.stream == nil {
		return 0
	}
	p.stream.meters.wantsSamples.Store(true)
	return p.stream.samples.Read(frames)
}

// Program is a MIDI program change.
type Program struct{ Bank, Number int }

// TakeProgram returns the latest program change, once.
func (p *Player) TakeProgram() (program Program, ok bool) {
	p.locked(func() { program, ok, p.programWaiting = p.program, p.programWaiting, false })
	return program, ok
}

// flushLoop moves the backlogs into the rings, and empties those that come back, when nobody else does.
func (p *Player) flushLoop() {
	ticker := time.NewTicker(25 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-p.quit:
			return
		case <-ticker.C:
			p.locked(func() {
				if p.stream != nil {
					p.stream.edits.flush()
					p.stream.midi.flush()
				}
				p.takeReports()
			})
			p.closeGone()
		}
	}
}

// takeReports empties the rings from the callback. The lock must be held.
func (p *Player) takeReports() {
	if p.stream == nil {
		return
	}
	for state, ok := p.stream.states.Pop(); ok; state, ok = p.stream.states.Pop() {
		if state.Options.MPE != p.state.Options.MPE {
			p.options.MPE = state.Options.MPE
		}
		if state.Options.MPEBendRange != p.state.Options.MPEBendRange {
			p.options.MPEBendRange = state.Options.MPEBendRange
		}
		if state.Options.Announced != p.state.Options.Announced {
			p.options.Announced = state.Options.Announced
		}
		p.noteStrikes(state.Keys)
		p.state = state
	}
	for r, ok := p.stream.reports.Pop(); ok; r, ok = p.stream.reports.Pop() {
		for _, pt := range p.parts {
			if c := pt.inUse(); c != nil && c.Part == r.part {
				pt.ledger.add(r)
			}
		}
	}
}

// noteStrikes compares the keys that are down with those of the state before.
func (p *Player) noteStrikes(down synth.KeySet) {
	for half, keys := range down {
		if fresh := keys &^ p.state.Keys[half]; fresh != 0 {
			p.struck = Strike{64*half + bits.TrailingZeros64(fresh), p.struck.Count + 1}
		}
	}
}
