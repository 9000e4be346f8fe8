package render

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/resources/smf"
)

// aheadBlocks is how far the tracks are rendered at a time, before they are mixed.
const aheadBlocks = 256

// track is one part playing the whole song. Tracks share nothing that changes, so any core may render each.
type track struct {
	Job
	synth    *synth.Synth
	ensemble *ensemble.Ensemble
	frame    int // the next to be rendered
	played   int // events of the song
	letGoAt  int // the frame at which the song ends, and every key and pedal is let go
	in       dsp.Stereo
	blocks   [aheadBlocks]dsp.Stereo
	voices   [aheadBlocks]int // after each block
}

// newTrack returns the track of a part of the job's performance, or of its patch.
func newTrack(job Job, part int) (*track, error) {
	s, err := synth.New(synth.Config{RateHz: job.RateHz, Seed: job.Seed + uint64(part)})
	if err != nil {
		return nil, err
	}
	t := &track{Job: job, synth: s, letGoAt: math.MaxInt}
	bindings := job.Map
	if bindings == nil {
		bindings = midimap.Default()
	}
	seat := ensemble.Seat{Part: ensemble.NewPart(s), Strip: show.Whole()}
	lineup, p := &ensemble.Lineup{Performance: job.Performance != nil}, job.Patch
	if performance := job.Performance; performance != nil {
		lineup.MarkControls(bindings)
		p, bindings = performance.Parts[part].Patch, performance.MapFor(part, part == 0, bindings)
		seat.Strip, seat.Silenced = performance.Parts[part].Strip, !performance.Heard(part)
	}
	seat.Bindings = synth.SetMap(bindings)
	lineup.Seats = []ensemble.Seat{seat}
	s.Apply(synth.SetOptions(job.Options))
	s.Apply(synth.SetTuning(job.Tuning))
	t.ensemble = ensemble.New(seat.Part, job.RateHz)
	t.ensemble.Seat(lineup)
	s.Load(p)
	if job.TempoBPM > 0 {
		s.Apply(synth.SetTempo(job.TempoBPM))
	}
	return t, nil
}

// renderAhead has every track render some blocks, on up to so many cores.
func renderAhead(tracks []*track, blocks, workers int) {
	var next atomic.Int32
	work := func() {
		for n := int(next.Add(1)); n <= len(tracks); n = int(next.Add(1)) {
			for block := range blocks {
				tracks[n-1].step(block)
			}
		}
	}
	var others sync.WaitGroup
	for range min(workers, len(tracks)) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
}

// step plays the events that are due and renders a block.
func (t *track) step(block int) {
	const slack = 1e-6 // of a sample, for times that fall exactly on a block
	for ; t.played < len(t.Song.Events); t.played++ {
		e := t.Song.Events[t.played]
		if e.Seconds*float64(t.RateHz) > float64(t.frame)+slack && t.frame < t.letGoAt {
			break
		}
		t.play(e)
	}
	if t.frame >= t.letGoAt {
		t.letGo()
	}
	if t.Performance == nil {
		t.ensemble.Process(t.input(), &t.blocks[block])
	} else { // a file has no speakers to protect, and stems must add up to the mix
		t.ensemble.Mix(t.input(), &t.blocks[block])
	}
	t.voices[block] = t.synth.Voices()
	t.frame += dsp.BlockSize
}

func (t *track) letGo() {
	t.letGoAt = math.MaxInt
	for channel := range byte(16) {
		for _, cc := range []byte{midi.Pedal, midi.Sostenuto, midi.AllNotesOff} {
			t.synth.Apply(synth.MIDI(midi.ControlChange|channel, cc, 0))
		}
	}
}

func (t *track) play(e smf.Event) {
	var message [3]byte
	copy(message[:], e.Message)
	switch {
	case e.Message == nil:
		t.synth.Apply(synth.SetTempo(e.BPM))
	case message[0] < 0xf0:
		t.ensemble.Apply(synth.MIDI(message[0], message[1], message[2]), ensemble.AnyInput)
	default:
		var retuned bool
		t.Tuning, retuned = t.Tuning.Retuned(e.Message)
		if retuned {
			t.synth.Apply(synth.SetTuning(t.Tuning))
		}
	}
}

func (t *track) input() *dsp.Stereo {
	if t.Input == nil {
		return nil
	}
	t.in = dsp.Stereo{}
	for side := range t.in {
		channel := t.Input.Channels[min(side, len(t.Input.Channels)-1)]
		copy(t.in[side][:], channel[min(t.frame, len(channel)):])
	}
	return &t.in
}
