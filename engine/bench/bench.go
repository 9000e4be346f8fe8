// Package bench measures how much of a buffer's time the engine takes for a patch.
package bench

import (
	"runtime"
	"slices"
	"time"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/patch"
)

// Shares are times for one buffer, as shares of its deadline.
type Shares struct{ Median, P999, Worst float64 }

// SharesOf sorts times and summarises them. There must be at least one.
func SharesOf(times []time.Duration, deadline time.Duration) Shares {
	slices.Sort(times)
	at := func(quantile float64) float64 {
		return float64(times[int(quantile*float64(len(times)-1)+0.5)]) / float64(deadline)
	}
	return Shares{at(0.5), at(0.999), at(1)}
}

// Run is the time of every block while a chord was played.
type Run struct {
	Voices int // the most that sounded at once
	rateHz int
	blocks []time.Duration
}

// Chord returns the events that strike so many keys, up to 64, spread over the keyboard.
func Chord(notes int) (events []synth.Event) {
	for i := range notes {
		events = append(events, synth.NoteOn(0, 32+(28+7*i)%65, 100)) // rising fifths from middle C, wrapped into keys 32 to 96
	}
	return events
}

// Measure plays a chord of so many notes for some seconds of sound. The chord is struck anew
// each second, so that short sounds and the cost of starting voices count.
func Measure(p *patch.Patch, notes, rateHz int, seconds float64) (Run, error) {
	// Live runs formulas on their own goroutine, so that only the work of the audio callback is timed.
	instrument, err := synth.New(synth.Config{RateHz: rateHz, Seed: 1, Live: true})
	if err != nil {
		return Run{}, err
	}
	defer instrument.Close()
	p = p.Clone()
	p.Values[patch.PolyLimit].V = float32(max(notes, 2))
	instrument.Load(p)
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	perSecond := rateHz / dsp.BlockSize
	run := Run{rateHz: rateHz, blocks: make([]time.Duration, max(int(seconds*float64(perSecond)), perSecond))}
	chord := append([]synth.Event{synth.MIDI(midi.ControlChange, midi.AllNotesOff, 0)}, Chord(notes)...)
	var out dsp.Stereo
	for i := -perSecond; i < len(run.blocks); i++ { // the first second only touches the memory
		start := time.Now()
		if i%perSecond == 0 {
			for _, e := range chord {
				instrument.Apply(e)
			}
		}
		instrument.Process(nil, &out)
		if i >= 0 {
			run.blocks[i] = time.Since(start)
		}
		if i%perSecond == perSecond/8 { // the voices that were stolen have faded
			run.Voices = max(run.Voices, instrument.Voices())
		}
	}
	return run, nil
}

// At returns the shares for buffers of so many frames, wherever a buffer may begin.
func (r Run) At(frames int) Shares {
	n := max(frames/dsp.BlockSize, 1)
	var sum time.Duration
	var buffers []time.Duration
	for i, t := range r.blocks {
		sum += t
		if i >= n {
			sum -= r.blocks[i-n]
		}
		if i >= n-1 {
			buffers = append(buffers, sum)
		}
	}
	return SharesOf(buffers, time.Duration(n*dsp.BlockSize)*time.Second/time.Duration(r.rateHz))
}
