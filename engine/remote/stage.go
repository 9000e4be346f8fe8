package remote

import (
	"errors"
	"math"
	"time"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/patch/show"
)

var errNoShow = errors.New("no performance or set list is open")

// stage reads a message below /stage. Songs, parts and controls count from 1.
func (s *Server) stage(address string, query bool, a *args) func() error {
	in := s.Instrument
	if query {
		if address != "/stage" {
			return nil
		}
		return replying(s.sendPlace).do
	}
	var do func() error
	switch address {
	case "/stage/next":
		do = pressing(a, func() { in.StepSound(1) })
	case "/stage/previous":
		do = pressing(a, func() { in.StepSound(-1) })
	case "/stage/next_song":
		do = pressing(a, func() { in.StepSong(1) })
	case "/stage/previous_song":
		do = pressing(a, func() { in.StepSong(-1) })
	case "/stage/tap":
		at := time.Now()
		do = pressing(a, func() { in.TapTempo(at) })
	case "/stage/start", "/stage/stop":
		pressed := isPress(a)
		do = func() error {
			if !pressed {
				return nil
			}
			return in.RunClock(address == "/stage/start")
		}
	case "/stage/song":
		n := int(a.within("song", 1, math.MaxInt32))
		do = func() error { return in.ChooseSong(n - 1) }
	case "/stage/control":
		n, position := int(a.within("control", 1, show.Controls)), a.within("position", 0, 1)
		do = func() error {
			if in.SetList() == nil {
				return errNoShow
			}
			in.MoveControl(n-1, float32(position))
			return nil
		}
	case "/stage/volume":
		db := a.within("volume", instrument.MinVolumeDB, instrument.MaxVolumeDB)
		do = s.changingMaster(func(m *ensemble.Master) { m.VolumeDB = float32(db) })
	case "/stage/transpose":
		semitones := a.within("transposition", -instrument.MaxTranspose, instrument.MaxTranspose)
		do = s.changingMaster(func(m *ensemble.Master) { m.Transpose = int(math.Round(semitones)) })
	case "/stage/fine_tune":
		cents := a.within("fine tuning", -instrument.MaxFineTuneCents, instrument.MaxFineTuneCents)
		do = s.changingMaster(func(m *ensemble.Master) { m.Cents = float32(cents) })
	default:
		return nil
	}
	a.end()
	return do
}

// isPress reads a button's message. One with the value 0 is its release, which does nothing.
func isPress(a *args) bool { return !a.more() || a.number("value") != 0 }

func pressing(a *args, press func()) func() error {
	pressed := isPress(a)
	return func() error {
		if pressed {
			press()
		}
		return nil
	}
}

func (s *Server) changingMaster(change func(*ensemble.Master)) func() error {
	return func() error {
		s.Instrument.ChangeMaster(change)
		return nil
	}
}

// sendPlace tells the song's number and name, and the performance's name. With no set list the number is 0.
func (s *Server) sendPlace() {
	in := s.Instrument
	if list := in.SetList(); list != nil {
		s.out.send("/stage", float32(in.Place().Song+1), list.Songs[in.Place().Song].Name, in.Performance().Name)
	} else {
		s.out.send("/stage", float32(0), "", in.Patch().Name)
	}
}
