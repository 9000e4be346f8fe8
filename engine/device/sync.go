package device

import (
	"math"
	"sync/atomic"
	"time"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"

	"github.com/surgego/surgego/engine/device/jack"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/synth"
)

// follower passes JACK's transport on to a Player.
type follower struct {
	to        atomic.Pointer[player.Transport] // nil until the first wish to follow
	on        atomic.Bool
	ownBPM    atomic.Uint64 // float64 bits: the Player's tempo, for a transport that has no beats
	masterBPM atomic.Uint64 // float64 bits: 0 without a timebase master
}

// before returns a callback that moves the Player's transport, and then calls fill.
func (f *follower) before(client *jack.Client, fill FillFunc) FillFunc {
	return func(in, out [][]float32, waited time.Duration) {
		if to := f.to.Load(); to != nil {
			song := client.Song()
			f.masterBPM.Store(math.Float64bits(song.BPM))
			if song.BPM == 0 {
				song.Beats = song.Seconds * math.Float64frombits(f.ownBPM.Load()) / 60
			}
			to.Move(song.Rolling && f.on.Load(), song.Beats)
		}
		fill(in, out, waited)
	}
}

// keepInSync sends MIDI clock and follows JACK's tempo, as far as the Config asks for that.
func (d *Devices) keepInSync(s *server) {
	const pollTime = 20 * time.Millisecond
	var native clockOut
	defer native.close()
	motion := jack.Stands
	defer func() {
		if client := s.joined(); client != nil && motion != jack.Stands {
			client.SendClock(0, jack.Stands)
			time.Sleep(2 * pollTime) // for the cycle that sends Stop
		}
	}()
	for {
		c, bpm, client := d.Config(), d.player.TempoBPM(), s.joined()
		d.followTransport(&s.follower, c.FollowTransport && client != nil && !client.Gone(), bpm)
		if !c.SendClock || c.FollowClock { // its own clock could come back to it
			bpm = 0
		}
		motion = d.nextMotion(motion, bpm > 0, c.FollowTransport)
		if client != nil {
			client.SendClock(bpm, motion)
		}
		native.runs, native.beats = motion == jack.Runs, 0
		if motion == jack.WithTransport {
			native.runs, native.beats = d.player.Transport().Where()
		}
		var again <-chan time.Time
		if wait := native.send(d.midi.apis, bpm, pollTime); c.SendClock || c.FollowTransport {
			again = time.After(wait)
		}
		select {
		case <-d.quit:
			return
		case <-d.resync:
		case <-again:
		}
	}
}

// nextMotion returns what the clock's followers should do. As they start, so does the Player's beat.
func (d *Devices) nextMotion(before jack.Motion, sends, followsTransport bool) jack.Motion {
	if !sends || followsTransport {
		d.player.RunClock(false)
	}
	switch {
	case sends && followsTransport:
		return jack.WithTransport
	case !d.player.ClockRuns():
		return jack.Stands
	case before != jack.Runs:
		d.player.Send(synth.Rewind())
	}
	return jack.Runs
}

func (d *Devices) followTransport(f *follower, on bool, ownBPM float64) {
	f.ownBPM.Store(math.Float64bits(ownBPM))
	f.on.Store(on)
	if !on {
		d.player.Transport().Move(false, 0)
		return
	}
	f.to.Store(d.player.Transport())
	if bpm := math.Float64frombits(f.masterBPM.Load()); bpm > 0 && bpm != ownBPM {
		d.player.SetTempo(bpm)
	}
}

// midiOut is what clockOut needs of a port.
type midiOut interface {
	SendMessage([]byte) error
	Destroy()
}

// clockOut is a virtual port of the platform's MIDI system that sends clock.
type clockOut struct {
	// runs says whether its followers should play, and beats from where.
	runs  bool
	beats float64

	out     midiOut // nil unless it is open
	tried   bool
	started bool
	due     time.Time // of the next tick
}

// send sends the tick that is due, and returns the time until the next, but no more than longest.
func (c *clockOut) send(apis func() []rtmidi.API, bpm float64, longest time.Duration) time.Duration {
	const ticksPerBeat = 24
	if bpm == 0 {
		c.close()
		return longest
	}
	if !c.tried {
		c.open(apis())
	}
	if c.out == nil {
		return longest
	}
	beat := time.Duration(float64(time.Minute) / bpm)
	if c.runs && !c.started {
		c.start(beat)
	} else if !c.runs {
		c.stop()
	}
	if late := time.Since(c.due); late >= 0 {
		c.write(synth.ClockTick)
		if late > time.Second { // the computer has slept
			c.due = time.Now()
		}
		c.due = c.due.Add(beat / ticksPerBeat)
	}
	return min(time.Until(c.due), longest)
}

func (c *clockOut) write(message ...byte) { _ = c.out.SendMessage(message) } // there is no remedy

// start has the followers play from the next sixteenth note. They begin at the next tick, so that is put on this note.
func (c *clockOut) start(beat time.Duration) {
	sixteenths := int(math.Ceil(4 * c.beats))
	if sixteenths > 0 {
		c.write(synth.SongPosition, byte(sixteenths&127), byte(sixteenths>>7&127))
		c.write(synth.ClockContinue)
	} else {
		c.write(synth.ClockStart)
	}
	c.started, c.due = true, time.Now().Add(time.Duration((float64(sixteenths)/4-c.beats)*float64(beat)))
}

func (c *clockOut) stop() {
	if c.started {
		c.write(synth.ClockStop)
	}
	c.started = false
}

func (c *clockOut) open(apis []rtmidi.API) {
	c.tried, c.due = true, time.Now()
	if len(apis) == 0 {
		return
	}
	out, err := rtmidi.NewMIDIOut(apis[0], clientName+" clock")
	if err != nil {
		return
	}
	if out.OpenVirtualPort("out") != nil {
		out.Destroy()
		return
	}
	c.out = out
}

func (c *clockOut) close() {
	if c.out != nil {
		c.stop()
		c.out.Destroy()
	}
	*c = clockOut{}
}
