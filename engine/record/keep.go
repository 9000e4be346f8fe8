package record

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/player/tap"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/resources/smf"
)

// trim leaves the last minute, from a beat before its first note or sound to its last. That may be nothing.
func (p *past) trim() {
	const silentEnergy = 2 * dsp.BlockSize * 1e-9 // −90 dB
	if len(p.spans) == 0 {
		return
	}
	excess := -float64(keptSeconds)
	for _, s := range p.spans {
		excess += s.seconds()
	}
	oldest := &p.spans[0]
	p.cut(oldest.first+int64(max(math.Round(excess/oldest.duration(1)), 0)), math.MaxInt64)

	from, to := int64(math.MaxInt64), int64(0)
	include := func(block int64) { from, to = min(from, block), max(to, block+1) }
	for _, s := range p.spans {
		for i := range s.sound {
			if dsp.StereoEnergy(&s.sound[i]) > silentEnergy {
				include(s.first + int64(i))
			}
		}
	}
	for _, e := range p.events {
		if kind := e.Message[0] & 0xf0; kind == midi.NoteOn || kind == midi.NoteOff || e.Gesture == synth.ReleasesID {
			include(e.Block)
		}
	}
	p.cut(from-p.beatBefore(from), to)
}

// beatBefore returns the number of blocks in the beat that leads up to one. A render fades in over
// its first 20 ms, which would dull the first attack, and a lead-in of a beat keeps that on the grid.
func (p *past) beatBefore(block int64) int64 {
	setup := p.before.setup
	if n := p.eventsBefore(block); n > 0 {
		setup = p.events[n-1].Setup
	}
	i := slices.IndexFunc(p.spans, func(s span) bool { return s.end() > block })
	if i < 0 || setup.TempoBPM == 0 {
		return 0
	}
	return int64(math.Round(60 / float64(setup.TempoBPM) / p.spans[i].duration(1)))
}

// cut leaves the blocks from one number up to another, and their events.
func (p *past) cut(from, to int64) {
	p.spans = slices.DeleteFunc(p.spans, func(s span) bool { return s.end() <= from || s.first >= to })
	for i := range p.spans {
		p.spans[i].cut(from, to)
	}
	p.settle(p.eventsBefore(from))
	p.events = p.events[:p.eventsBefore(to)]
}

// song returns the events as a performance that stands alone: it begins with all that was held and
// set before it, and ends with every key and pedal up. Its time 0 is the first span's.
func (p *past) song() *smf.Song {
	song, player := &smf.Song{}, p.before.clone()
	send := func(message []byte) {
		song.Events = append(song.Events, smf.Event{Seconds: song.Seconds, Message: message})
	}
	var tempoBPM float32
	keepTempo := func(setup tap.Setup) {
		if setup.TempoBPM != tempoBPM && setup.TempoBPM > 0 {
			tempoBPM = setup.TempoBPM
			song.Events = append(song.Events, smf.Event{Seconds: song.Seconds, BPM: float64(tempoBPM)})
		}
	}
	keepTempo(player.setup)
	player.resume(send)
	events, start := p.events, 0.0
	for _, s := range p.spans {
		for ; len(events) > 0 && events[0].Block < s.end(); events = events[1:] {
			song.Seconds = start + s.duration(events[0].Block-s.first)
			keepTempo(events[0].Setup)
			player.play(events[0], send)
		}
		start += s.seconds()
	}
	song.Seconds = start
	player.letGo(send)
	return song
}
