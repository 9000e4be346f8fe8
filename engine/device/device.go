// Package device connects a Player to sound cards, MIDI inputs and MTS-ESP, and follows
// them as they come and go. It is the only package that touches devices, and needs cgo.
package device

import (
	"context"
	"sync"
	"time"

	"github.com/surgego/surgego/engine/player"
)

// Config chooses the devices. The zero value is the system's output, no audio input, and every MIDI input.
type Config struct {
	Output, Input string // names from List
	RateHz        int    // 0 for the device's own
	BufferFrames  int    // 0 for DefaultBufferFrames
	Channels      Channels
	// SceneOutputs plays scenes A and B on the two pairs after the main one too, if Channels has those.
	SceneOutputs bool
	DisabledMIDI []string
	OnlyMIDI     []string // if not nil, all other inputs are disabled
	FollowClock  bool     // take the tempo from MIDI clock
	// SendClock sends MIDI clock, and FollowTransport takes the song position and the tempo from JACK.
	SendClock, FollowTransport bool
	// IgnoreMaster disconnects from MTS-ESP. MasterAtNoteOn keeps a master from retuning held notes.
	IgnoreMaster, MasterAtNoteOn bool
	// BeMaster gives the Player's tuning to MTS-ESP's clients. No other master is followed then.
	BeMaster bool
}

// WithPairs returns the config with so many pairs of outputs, and at least those that SceneOutputs needs.
func (c Config) WithPairs(n int) Config {
	if c.SceneOutputs {
		n = max(n, player.ScenePairs)
	}
	c.Channels = c.Channels.WithPairs(n)
	return c
}

// DefaultBufferFrames is 5.3 ms at 48 kHz.
const DefaultBufferFrames = 256

// Devices looks after the devices of one Player. Its methods may be called from any goroutine, and
// none but AwaitDevices and Close waits for a device.
type Devices struct {
	player *player.Player
	timing

	mu     sync.Mutex // guards config, and the lists of audio and midi
	config Config
	audio  audioDevices
	midi   midiDevices

	resync   chan struct{}
	resetMTS chan struct{}
	quit     chan struct{}
	tasks    sync.WaitGroup
}

// Start opens the devices, and on the Player a stream for them. It always succeeds: without a
// sound device the engine runs on a timer, and the Player's Status says what is missing.
func Start(p *player.Player, config Config) *Devices {
	d, jack := newDevices(p, config), newServer(config)
	d.start(jack, jack, &desktopServer{jack: jack}, newCards())
	d.connectMTSESP()
	return d
}

func newDevices(p *player.Player, config Config) *Devices {
	p.SetFollowClock(config.FollowClock)
	p.SetSceneOutputs(config.SceneOutputs)
	return &Devices{
		player: p, config: config, quit: make(chan struct{}), resync: make(chan struct{}, 1), resetMTS: make(chan struct{}, 1), timing: usualTiming,
		audio: audioDevices{reopen: make(chan struct{}, 1), searched: make(chan struct{})},
		midi:  midiDevices{apis: platformAPIs, rescan: make(chan struct{}, 1), rewired: make(chan struct{}, 1), scanned: make(chan struct{})},
	}
}

// start takes MIDI from the platform and from jack, and sound from the systems.
func (d *Devices) start(jack *server, systems ...soundSystem) {
	playing := make(chan struct{})
	d.tasks.Go(func() {
		var devices sync.WaitGroup
		devices.Go(func() { d.watchAudio(systems, sync.OnceFunc(func() { close(playing) })) })
		<-playing
		devices.Go(func() { d.keepInSync(jack) })
		d.watchMIDI(jack, sync.OnceFunc(func() { close(d.midi.scanned) }))
		devices.Wait()
		jack.close()
	})
	<-playing // which a device that hangs delays by d.stall only
	select {
	case <-d.midi.scanned:
	case <-time.After(d.stall):
	}
}

// AwaitDevices waits, as long as ctx lasts, for the devices that were too slow for Start.
func (d *Devices) AwaitDevices(ctx context.Context) {
	for _, tried := range []chan struct{}{d.audio.searched, d.midi.scanned} {
		select {
		case <-tried:
		case <-ctx.Done():
		}
	}
}

// Config returns the devices that were asked for. The Player's Status has those in use.
func (d *Devices) Config() Config { return read(d, &d.config) }

// Configure changes devices in the background. Sound stops for a moment only if the audio
// settings differ.
func (d *Devices) Configure(c Config) {
	d.player.SetFollowClock(c.FollowClock)
	d.player.SetSceneOutputs(c.SceneOutputs)
	d.locked(func() {
		old := d.config
		d.config = c
		if c.Output != old.Output || c.Input != old.Input || c.Channels != old.Channels || c.RateHz != old.RateHz || c.BufferFrames != old.BufferFrames {
			nudge(d.audio.reopen)
		}
	})
	nudge(d.midi.rescan)
	nudge(d.resync)
}

// Rescan looks for new sound devices in the background, which stops the sound for a moment.
// MIDI inputs are found without it.
func (d *Devices) Rescan() { nudge(d.audio.reopen) }

// Close stops the sound, and leaves the Player open. It gives up on a device that does not answer.
func (d *Devices) Close() {
	close(d.quit)
	within(d.stall, d.tasks.Wait)
}

// within runs f and reports whether it ended in time. If not, it is left running.
func within(timeout time.Duration, f func()) bool {
	done := make(chan struct{})
	go func() {
		defer close(done)
		f()
	}()
	select {
	case <-done:
		return true
	case <-time.After(timeout):
		return false
	}
}

func (d *Devices) locked(f func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	f()
}

func read[T any](d *Devices, field *T) T {
	d.mu.Lock()
	defer d.mu.Unlock()
	return *field
}

func nudge(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
