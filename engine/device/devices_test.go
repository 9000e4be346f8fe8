package device

import (
	"errors"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/surgego/surgego/engine/device/desktop/desktoptest"
	"github.com/surgego/surgego/engine/device/realtime"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch"
)

func TestMain(m *testing.M) {
	realtime.QuietLibraries() // or a failure drowns in what JACK says of each look for a server
	SetHooks(Hooks{Callback: realtime.WithPriority, Helper: realtime.AsHelper, StartPortAudio: realtime.HideJACK, JoinPipeWire: realtime.WithPipeWireWishes})
	for name, value := range desktoptest.Environment {
		_ = os.Setenv(name, value) // they are valid
	}
	m.Run()
}

// patience bounds every wait, so that a test fails instead of hanging.
const patience = time.Minute

type Status = player.Status

// rig is a Player with its devices and its session, which belongs to the test's goroutine.
type rig struct {
	*player.Player
	*Devices
	session *session.Session
}

// newRig leaves it to the test to start the devices.
func newRig(t *testing.T, config Config) *rig {
	p := player.New()
	r := &rig{p, newDevices(p, config), session.New(p, patch.New(), "")}
	t.Cleanup(p.Close)
	t.Cleanup(r.Devices.Close)
	return r
}

func await(t *testing.T, p *rig, what string, done func(Status) bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(p.Status()); time.Sleep(2 * time.Millisecond) {
		p.Report(p.session)
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s: %+v", what, p.Status())
		}
	}
}

func says(text string) func(Status) bool {
	return func(s Status) bool { return strings.Contains(s.AudioProblem, text) }
}

func playsOn(name string) func(Status) bool { return func(s Status) bool { return s.Output == name } }

func silent(s Status) bool { return s.Voices == 0 && s.Keys == synth.KeySet{} }

// sounds checks that the engine is being run, and heard.
func sounds(t *testing.T, p *rig) {
	t.Helper()
	p.TakePeaks()
	await(t, p, "sound", func(s Status) bool {
		if !s.Keys.Has(60) {
			p.Send(synth.NoteOn(0, 60, 100))
		}
		return p.TakePeaks()[0] > 0.01
	})
	p.Send(synth.NoteOff(0, 60))
}

// rack is a sound system whose devices the test plugs in and out.
type rack struct {
	sync.Mutex
	plugged []Device
	busy    string
	broken  atomic.Bool // the next buffer has channels of two lengths, at which the engine panics
	hang    sync.Mutex  // the test holds it to make every call hang
	// A smaller buffer than leastFrames has underruns all the time.
	leastFrames atomic.Int64
}

func (r *rack) plug(devices ...Device) {
	r.Lock()
	defer r.Unlock()
	r.plugged = devices
}

func (r *rack) answer() {
	r.hang.Lock()
	defer r.hang.Unlock()
}

func (r *rack) close() {}

func (r *rack) devices() ([]Device, error) {
	r.answer()
	r.Lock()
	defer r.Unlock()
	return r.plugged, nil
}

func (r *rack) has(name string) bool {
	r.Lock()
	defer r.Unlock()
	return slices.ContainsFunc(r.plugged, func(d Device) bool { return d.Name == name })
}

func (r *rack) open(s *player.StreamInfo, fill FillFunc) (connection, error) {
	switch {
	case r.busy != "" && (s.Output == r.busy || s.Input == r.busy):
		return connection{}, errors.New("it is busy")
	case s.RateHz > 48000:
		return connection{}, errors.New("it is too fast")
	}
	name, frames, stop, stopped := s.Output, s.BufferFrames, make(chan struct{}), make(chan struct{})
	var underruns uint64
	count := func() uint64 {
		if int64(frames) < r.leastFrames.Load() {
			underruns++
		}
		return underruns
	}
	go func() {
		defer close(stopped)
		for out := [][]float32{make([]float32, 64)}; r.has(name); fill(nil, out, 0) {
			if r.broken.Swap(false) {
				fill(nil, [][]float32{out[0], nil}, 0)
			}
			select {
			case <-stop:
				return
			case <-time.After(time.Millisecond):
			}
		}
	}()
	return connection{close: func() { r.answer(); close(stop); <-stopped }, underruns: count}, nil
}

var (
	speakers = Device{Name: "Speakers", Outputs: 2, RateHz: 44100, Default: true}
	usb      = Device{Name: "USB (hw:1,0)", Inputs: 2, Outputs: 2, RateHz: 48000}
	mic      = Device{Name: "Microphone", Inputs: 1, RateHz: 48000}
)

// startOn starts a Player that is quick to notice things. A short stall also lets a busy machine
// count as a lost device, so only tests that wait for what they expect can have one.
func startOn(t *testing.T, config Config, stall time.Duration, systems ...soundSystem) *rig {
	t.Setenv("JACK_DEFAULT_SERVER", "surgego-test-none")
	p := newRig(t, config)
	p.timing = timing{5 * time.Millisecond, stall}
	p.start(&server{}, systems...)
	return p
}

func TestItStartsWithWhatCanBeHadAndSaysSo(t *testing.T) {
	for name, c := range map[string]struct {
		wish Config
		busy string
		want player.StreamInfo
		said string
	}{
		"all is there": {wish: Config{Output: usb.Name, Input: mic.Name, RateHz: 44100}, want: player.StreamInfo{Output: usb.Name, Input: mic.Name, RateHz: 44100}},
		"renumbered":   {wish: Config{Output: "USB (hw:2,0)"}, want: player.StreamInfo{Output: usb.Name, RateHz: 48000}},
		"gone":         {wish: Config{Output: "Old", RateHz: 48000}, want: player.StreamInfo{Output: speakers.Name, RateHz: 48000}, said: "Old is not used: no sound device was found."},
		"busy": {
			wish: Config{Output: usb.Name, Input: mic.Name, RateHz: 48000}, busy: usb.Name,
			want: player.StreamInfo{Output: speakers.Name, Input: mic.Name, RateHz: 48000}, said: "USB (hw:1,0) is not used: it is busy.",
		},
		"no outputs": {wish: Config{Output: mic.Name}, want: player.StreamInfo{Output: speakers.Name, RateHz: 44100}, said: "Microphone is not used: no sound device was found."},
		"no inputs":  {wish: Config{Input: speakers.Name}, want: player.StreamInfo{Output: speakers.Name, RateHz: 44100}, said: "The input Speakers is not used: no such input was found."},
		"busy input": {
			wish: Config{Input: mic.Name, RateHz: 48000}, busy: mic.Name,
			want: player.StreamInfo{Output: speakers.Name, RateHz: 48000}, said: "The input Microphone is not used: it is busy.",
		},
		"refused rate": {
			wish: Config{Input: mic.Name, RateHz: 96000},
			want: player.StreamInfo{Output: speakers.Name, Input: mic.Name, RateHz: 44100}, said: "The device's own rate is used, not 96000 Hz: it is too fast.",
		},
		"absurd rate":   {wish: Config{RateHz: -5}, want: player.StreamInfo{Output: speakers.Name, RateHz: 44100}, said: "The device's own rate is used, not -5 Hz: -5 Hz is not between 22050 and 192000 Hz."},
		"absurd buffer": {wish: Config{BufferFrames: -1}, want: player.StreamInfo{Output: speakers.Name, RateHz: 44100}, said: "A buffer of -1 frames is not used: it must have 16 to 8192."},
		"all is busy":   {busy: speakers.Name, want: player.StreamInfo{RateHz: fallbackRateHz}, said: "No sound can be played: it is busy."},
	} {
		t.Run(name, func(t *testing.T) {
			p := startOn(t, c.wish, patience, &rack{plugged: []Device{mic, usb, speakers}, busy: c.busy})
			got := p.Status()
			got.BufferFrames, got.Latency = 0, 0
			if got.StreamInfo != c.want || got.AudioProblem != c.said {
				t.Errorf("it plays %+v and says %q", got.StreamInfo, got.AudioProblem)
			}
			sounds(t, p)
		})
	}
}

func TestADeviceThatComesLateOrComesBackIsOpened(t *testing.T) {
	r := &rack{}
	p := startOn(t, Config{Output: usb.Name}, 50*time.Millisecond, r)
	await(t, p, "the complaint", says("No sound can be played"))
	r.plug(usb, speakers)
	await(t, p, "the device", playsOn(usb.Name))
	for _, name := range []string{usb.Name, "USB (hw:2,0)"} {
		r.plug(speakers)
		await(t, p, "the loss", func(s Status) bool { return says("has stopped")(s) && slices.Equal(p.List(), []Device{speakers}) })
		if sounds(t, p); p.Status().Output != "" {
			t.Fatalf("%s has taken over", p.Status().Output)
		}
		r.plug(speakers, Device{Name: name, Outputs: 2, RateHz: 48000})
		await(t, p, "its return", func(s Status) bool { return s.Output == name && s.AudioProblem == "" })
		sounds(t, p)
	}
	r.plug(speakers)
	await(t, p, "the loss", says("has stopped"))
	p.Rescan()
	await(t, p, "the other device", playsOn(speakers.Name))
}

func TestUnderrunsThatPersistGrowTheBufferUnderAHeldNote(t *testing.T) {
	r := &rack{plugged: []Device{speakers}}
	p := startOn(t, Config{}, patience, r)
	p.Send(synth.NoteOn(0, 60, 100))
	await(t, p, "the note", func(s Status) bool { return s.Voices == 1 })
	r.leastFrames.Store(1000)
	await(t, p, "the growth", says("a buffer of 1024 frames"))
	p.TakePeaks()
	await(t, p, "the same note", func(s Status) bool { return s.Keys.Has(60) && p.TakePeaks()[0] > 0.01 })
	if s := p.Status(); s.Underruns != 2*persistentTicks || !s.Grown {
		t.Errorf("after two doublings: %+v", s)
	}
	r.leastFrames.Store(0)
	p.Configure(Config{BufferFrames: 128})
	await(t, p, "the chosen buffer", func(s Status) bool { return s.AudioProblem == "" && !s.Grown })
}

func TestUnderrunsFarApartDoNotPersist(t *testing.T) {
	var h underrunHistory
	for tick := range uint64(200) {
		if h.tick(50 + 7*(tick/10)); h.persist() { // a burst every ten ticks, after many at the start
			t.Fatal("they persist at tick ", tick)
		}
	}
}

func TestADeviceThatHangsHoldsNothingUp(t *testing.T) {
	r := &rack{plugged: []Device{speakers}}
	r.hang.Lock()
	p := startOn(t, Config{}, 50*time.Millisecond, r)
	await(t, p, "the complaint", says("does not answer"))
	sounds(t, p)
	time.AfterFunc(20*time.Millisecond, r.hang.Unlock)
	if p.AwaitDevices(t.Context()); p.Status().Output != speakers.Name {
		t.Fatalf("after waiting for the device: %+v", p.Status())
	}
	r.hang.Lock() // and the Player closes all the same
	p.Rescan()
	await(t, p, "the timer", playsOn(""))
	sounds(t, p)
}

func TestAFailedEngineIsReplacedAndItsStackKept(t *testing.T) {
	r := &rack{plugged: []Device{speakers}}
	p := startOn(t, Config{}, patience, r)
	r.broken.Store(true)
	await(t, p, "the report", says("The engine failed (runtime error"))
	sounds(t, p)
	status := p.Status()
	if status.Output != speakers.Name {
		t.Error("the device was given up")
	}
	if status.Failure == nil || !strings.Contains(status.Failure.Stack, "player.(*Stream).Fill") {
		t.Errorf("the failure is %+v", status.Failure)
	}
}
