//go:build linux

package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/engine/device/jack"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/showtest"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/setlist"
	"github.com/surgego/surgego/resources/wav"
)

// exported writes the set list of sines for another computer, with a button on CC 80, and returns its path.
func exported(t *testing.T, button midimap.Target) string {
	path := filepath.Join(t.TempDir(), "Sines.surgeset")
	rig := &setlist.Rig{Bindings: midimap.Map{{Target: button, Controller: 80, Channel: midimap.AnyChannel}}}
	filetest.Check(t, setlist.Save(path, setlist.File{SetList: showtest.SetList(), Rig: rig}))
	return path
}

func TestPlayTakesPartsWithTheirKeysAndChannels(t *testing.T) {
	server := startJACK(t)
	p := startPlayOf(t, "--part", "Sine.fxp,keys=C1-B3,transpose=-12", "--part", "Sine.fxp,keys=C4-G9,channel=2")
	p.says("Playing Sine + Sine on JACK")
	send := p.keyboard(server)
	send([]byte{midi.NoteOn, 59, 100}, []byte{midi.NoteOn, 64, 100}, []byte{midi.NoteOn | 1, 72, 100})
	p.hears(47, 72)
}

func TestPlayStepsThroughAnExportByItsPedalAndRecords(t *testing.T) {
	server := startJACK(t)
	p := startPlayOf(t, "--set-list", exported(t, midimap.NextButton), "--song", "2", "--record", "Gig.wav")
	p.says("Playing song 2, Song 2 (Fifth)")
	send := p.keyboard(server)
	send([]byte{midi.NoteOn, 60, 100})
	p.hears(67)
	send([]byte{midi.NoteOff, 60, 0}, []byte{midi.ControlChange, 80, 127})
	p.says("Playing song 3, Song 3 (Tone)")
	send([]byte{midi.NoteOn, 60, 100})
	p.hears(62)
	if code := stop(p.cmd); code != 0 {
		t.Errorf("exit %d", code)
	}
	take, err := wav.Load(filepath.Join(p.folder, "Gig.wav"))
	filetest.Check(t, err)
	var heard []int
	for piece := range slices.Chunk(take.Channels[0], showtest.RateHz/10) {
		for _, key := range []int{67, 62} {
			if showtest.Level(piece, key) > 0.2 {
				heard = append(heard, key)
			}
		}
	}
	if heard = slices.Compact(heard); !slices.Equal(heard, []int{67, 62}) {
		t.Errorf("the recording has the pitches %v", heard)
	}
}

// statuses passes on the first byte of each message that is no tick.
type statuses chan byte

func (statuses) Interrupted() {}
func (s statuses) Receive(message []byte, _ time.Duration) {
	if message[0] != synth.ClockTick {
		s <- message[0]
	}
}

func (s statuses) expect(t *testing.T, want byte) {
	t.Helper()
	select {
	case got := <-s:
		if got != want {
			t.Fatalf("the clock sent %#x, want %#x", got, want)
		}
	case <-time.After(patience):
		t.Fatalf("the clock never sent %#x", want)
	}
}

func listenToClock(t *testing.T) statuses {
	listener, err := jack.Open("listener")
	filetest.Check(t, err)
	t.Cleanup(listener.Close)
	heard := make(statuses, 100)
	in, err := listener.NewInput("in", heard)
	filetest.Check(t, err)
	for began := time.Now(); in.Connect("surgego:clock_out") != nil; time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > patience {
			t.Fatal("there is no port for the clock")
		}
	}
	return heard
}

func TestPlayStartsItsClockByAPedalAndStopsItAtTheEnd(t *testing.T) {
	server := startJACK(t)
	p := startPlayOf(t, "--set-list", exported(t, midimap.ClockButton), "--send-clock")
	p.says("Playing song 1")
	clock := listenToClock(t)
	p.keyboard(server)([]byte{midi.ControlChange, 80, 127})
	clock.expect(t, synth.ClockStart)
	stop(p.cmd)
	clock.expect(t, synth.ClockStop)
}

func TestPlayPassesJACKsTransportOnToItsClock(t *testing.T) {
	server := startJACK(t)
	p := startPlayOf(t, "--performance", exported(t, midimap.NextButton), "--send-clock", "--jack-transport")
	p.says("Playing song 1")
	clock := listenToClock(t)
	p.keyboard(server) // which takes cycles enough for the connection to hold
	transport := exec.Command("jack_transport")
	transport.Stdin = strings.NewReader("play\nquit\n")
	filetest.Check(t, transport.Run())
	clock.expect(t, synth.ClockStart)
}
