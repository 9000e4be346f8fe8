package ensemble

import (
	"math"
	"slices"
	"sync/atomic"
	"time"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/ring"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
)

const (
	cutSeconds = 0.013
	// yieldSeconds is the fade of a part that has to make way for later ones.
	yieldSeconds = 0.4
	// A part that would never end, such as a delay at full feedback, is faded after its last key and pedal are up.
	ringSeconds, lastFadeSeconds = 16, 4
	// glideSeconds is the time constant of a change of level or pan.
	glideSeconds = 0.005
)

// Part is a Synth in an Ensemble. Once an Ensemble has heard of it, only its atomic methods and the
// Synth's Preparer are for other goroutines.
type Part struct {
	Synth *synth.Synth

	seat    Seat
	notes   [16][128]note
	gains   [2]float32 // of the last block
	targets [2]float32

	joined, started, leaving bool
	over                     bool    // it has rung out
	releasedSeconds          float32 // since it left and was let go
	fadeSeconds, fadeDepth   float32 // the depth runs from 0 at full level to 1 at silence

	work
	cost    time.Duration // of a recent block
	missing bool          // from the last block

	peak atomic.Uint32 // float32 bits, which order as the numbers do
	gone atomic.Bool
}

// note is what a part last made of a key, so that its release finds it whatever has changed since.
type note struct {
	key         uint8
	from        Input
	known, down bool
}

// NewPart returns a part for a Synth, which it keeps.
func NewPart(s *synth.Synth) *Part {
	p := &Part{Synth: s}
	p.events = ring.NewWarm[timedEvent](maxWaitingEvents)
	dsp.Touch(p.slots[:])
	return p
}

// TakePeak returns the part's highest level since it was last called. One patch alone is not measured.
func (p *Part) TakePeak() float32 { return math.Float32frombits(p.peak.Swap(0)) }

// Gone reports whether the part has rung out, so that its Synth can be closed.
func (p *Part) Gone() bool { return p.gone.Load() }

func (p *Part) resetControllers() {
	for channel := range byte(16) {
		p.apply(synth.MIDI(midi.ControlChange|channel, midi.ResetControllers, 0))
	}
}

// aim sets the gains that the part glides to.
func (p *Part) aim() {
	p.targets[0], p.targets[1] = p.seat.Gains()
	if p.seat.Silenced {
		p.targets = [2]float32{}
	}
	if !p.started {
		p.gains = p.targets
	}
}

func (p *Part) fadeWithin(seconds float32) {
	if p.fadeSeconds == 0 || seconds < p.fadeSeconds {
		p.fadeSeconds = seconds
	}
}

// addTo mixes a block in, at the strip's gains times the fade's (1 − depth)².
func (p *Part) addTo(bus *dsp.Stereo, s *slot, blockSeconds float32) {
	fadeFrom := (1 - p.fadeDepth) * (1 - p.fadeDepth)
	if p.missing {
		fadeFrom = 0
	}
	if p.leaving {
		p.age(s, blockSeconds)
	}
	fadeTo := (1 - p.fadeDepth) * (1 - p.fadeDepth)
	var peak float32
	for side := range bus {
		from := p.gains[side]
		p.gains[side] = glide(from, p.targets[side], blockSeconds)
		dsp.Ramp{From: from * fadeFrom, To: p.gains[side] * fadeTo}.AddTo(bus[side][:], s.out[side][:])
		peak = max(peak, peakOf(s.out[side][:])*p.gains[side])
	}
	if bits := math.Float32bits(peak); bits > p.peak.Load() {
		p.peak.Store(bits)
	}
	p.started, p.missing = true, false
	p.cost += (min(s.took, 2*p.cost+time.Microsecond) - p.cost) / 4 // a block in which the system stopped the thread says little
}

// miss stands in for a block that is not ready. The first is the one before it, backwards and
// fading, so that the sound ends with no step.
func (p *Part) miss(bus *dsp.Stereo, block int64) {
	if p.started && !p.missing {
		fade := (1 - p.fadeDepth) * (1 - p.fadeDepth)
		for side, last := range p.slot(block - 1).out {
			slices.Reverse(last[:])
			dsp.Ramp{From: p.gains[side] * fade}.AddTo(bus[side][:], last[:])
		}
	}
	p.missing = true
	p.missedBlocks++
}

// age advances the ending of a part that has left.
func (p *Part) age(s *slot, seconds float32) {
	if s.letGo {
		p.releasedSeconds += seconds
	}
	if p.releasedSeconds > ringSeconds {
		p.fadeWithin(lastFadeSeconds)
	}
	if p.fadeSeconds > 0 {
		p.fadeDepth = min(p.fadeDepth+seconds/p.fadeSeconds, 1)
	}
	p.over = p.fadeDepth >= 1 || s.atRest
}

// glide moves a gain towards its target by a block, and lands on it exactly.
func glide(gain, target, blockSeconds float32) float32 {
	if dsp.Abs(target-gain) < 1e-5 {
		return target
	}
	return dsp.Lerp(gain, target, blockSeconds/glideSeconds)
}

func peakOf(samples []float32) float32 {
	var bits uint32
	for _, x := range samples {
		bits = max(bits, math.Float32bits(dsp.Abs(x)))
	}
	return math.Float32frombits(bits)
}
