package device

import (
	"cmp"
	"fmt"
	"log"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/surgego/surgego/engine/player"
)

const fallbackRateHz = 48000

// timing is the pace at which devices are looked after.
type timing struct {
	tick time.Duration
	// A stream counts as lost when it has not called back for stall, and a call to a device as hanging.
	stall time.Duration
}

var usualTiming = timing{tick: 500 * time.Millisecond, stall: 2 * time.Second}

// A lost device is looked for at every tick. With none to wait for, all are every searchTicks.
const searchTicks = 6

// audioDevices is what is known of sound devices.
type audioDevices struct {
	list     []Device
	playing  *output
	reopen   chan struct{}
	searched chan struct{} // closed after the first search
}

// output is the device or timer that drives a player.Stream.
type output struct {
	connection
	system  soundSystem // nil for the timer
	info    player.StreamInfo
	stream  atomic.Pointer[player.Stream] // made only once the device has opened
	tone    testTone
	history underrunHistory
}

func (o *output) fill(in, out [][]float32, waited time.Duration) {
	if stream := o.stream.Load(); stream != nil {
		stream.Fill(in, out, waited)
		o.tone.add(out, o.info.RateHz)
		return
	}
	for _, channel := range out {
		clear(channel)
	}
}

// again returns the wish that opens this output once more.
func (o *output) again(wish Config) Config {
	if wish.Output != "" || o.defaultMoved == nil {
		wish.Output = o.info.Output
	}
	return wish
}

// health is what a device says of a stream.
type health struct {
	gone      bool
	outdated  bool // the server has changed what the wish has left to it
	underruns uint64
}

// examine asks the device, and so may hang.
func (o *output) examine(wish Config) (h health) {
	says := func(question func() bool) bool { return question != nil && question() }
	h.gone = says(o.gone)
	h.outdated = wish.Output == "" && says(o.defaultMoved) || wish.RateHz == 0 && says(o.rateMoved)
	if o.underruns != nil {
		h.underruns = o.underruns()
	}
	return h
}

// newTimer returns an output with no device, so that meters and MIDI still work.
func newTimer() *output {
	const frames = 1024
	stop := make(chan struct{})
	o := &output{info: player.StreamInfo{RateHz: fallbackRateHz, BufferFrames: frames}, connection: connection{close: func() { close(stop) }}}
	go func() {
		ticker := time.NewTicker(duration(frames, fallbackRateHz))
		defer ticker.Stop()
		out := [][]float32{make([]float32, frames), make([]float32, frames)}
		for {
			select {
			case <-stop:
				return
			case <-ticker.C:
				o.fill(nil, out, 0)
			}
		}
	}()
	return o
}

// soundKeeper keeps something driving the engine, whatever the devices do. It belongs to watchAudio.
type soundKeeper struct {
	*Devices
	systems []soundSystem
	ready   func() // called whenever an engine has begun to play
	offers  []offer
	out     *output // nil between a device and the next
	lost    *output // the device that is waited for

	grownFrames int // the buffer that underruns have made of the chosen one, or 0

	calls uint64
	idle  int // ticks since the device last called back, or since the last search
}

// watchAudio opens the device, watches it, and opens it again when asked to or when it is back.
func (d *Devices) watchAudio(systems []soundSystem, ready func()) {
	k := &soundKeeper{Devices: d, systems: systems, ready: ready}
	ticker := time.NewTicker(d.tick)
	defer ticker.Stop()
	alive := k.search()
	close(d.audio.searched)
	for alive {
		select {
		case <-d.quit:
			k.release()
			alive = false
		case <-d.audio.reopen:
			k.lost, k.grownFrames = nil, 0
			alive = k.release() && k.search()
		case <-ticker.C:
			alive = k.watch()
		}
	}
	if k.out != nil { // only a timer is left
		k.out.close()
	}
}

// watch, like the methods that it calls, reports false if Close was called while a device hung.
func (k *soundKeeper) watch() (alive bool) {
	out := k.out
	stream := out.stream.Load()
	if failure := stream.Failure(); failure != nil {
		log.Printf("The engine failed: %v\n%s", failure.Cause, failure.Stack)
		k.play(out, nil, fmt.Sprintf("The engine failed (%v) and was restarted.", failure.Cause))
		return true
	}
	k.idle++
	if out.system == nil {
		due := k.idle >= searchTicks || k.lost != nil
		return !due || k.search()
	}
	if calls := stream.Buffers(); calls != k.calls {
		k.calls, k.idle = calls, 0
	}
	var found health
	wish := k.Config()
	answered := within(k.stall, func() { found = out.examine(wish) })
	switch {
	case !answered:
	case found.outdated:
		return k.reopen()
	case !found.gone && time.Duration(k.idle)*k.tick < k.stall:
		return k.watchUnderruns(found.underruns)
	}
	k.out = nil
	k.lose(out)
	return k.withWatchdog(out.close)
}

// release closes the device, if one is open.
func (k *soundKeeper) release() (alive bool) {
	out := k.out
	if out.system == nil {
		return true
	}
	k.out = nil
	return k.withWatchdog(out.close)
}

// reopen opens the output again as things now are. If its rate stays, so do the notes that are sounding.
func (k *soundKeeper) reopen() (alive bool) {
	old := k.out
	if !k.release() {
		return false
	}
	if !k.open(old.again(k.Config()), []soundSystem{old.system}, old) {
		return false
	}
	if k.out == nil || k.out.system == nil {
		k.lose(old)
	}
	return true
}

// lose starts the waiting for an output. No other device takes over: it might be the laptop's
// speakers, or the card that JACK needs to start again.
func (k *soundKeeper) lose(out *output) {
	k.lost = out
	k.playSilently(out.info.Output + " has stopped. It is opened again when it is back.")
}

// search opens the lost device if there is one, and otherwise the best that can be had.
func (k *soundKeeper) search() (alive bool) {
	if k.lost == nil {
		return k.open(k.Config(), k.systems, nil)
	}
	return k.open(k.lost.again(k.Config()), []soundSystem{k.lost.system}, k.lost)
}

// open looks for devices on the systems, and plays on the wished one. Unless that is to take the
// place of a former output, it may fall back on another, and says why if there is none.
func (k *soundKeeper) open(wish Config, systems []soundSystem, former *output) (alive bool) {
	wish.BufferFrames = cmp.Or(k.grownFrames, wish.BufferFrames)
	var offers []offer
	var out *output
	var notes []string
	var findErr, err error
	if !k.withWatchdog(func() {
		offers, findErr = findDevices(systems...)
		out, notes, err = openBest(offers, wish, former == nil)
	}) {
		return false
	}
	k.offers = append(offers, slices.DeleteFunc(k.offers, func(o offer) bool { return slices.Contains(systems, o.system) })...)
	k.locked(func() { k.audio.list = devicesOf(k.offers) })
	k.idle = 0
	switch {
	case err == nil:
		var goesOn *player.Stream
		// The timer has a stream of its own, and with it the former one has ended.
		if former != nil && k.out == nil && former.info.RateHz == out.info.RateHz {
			goesOn = former.stream.Load()
		}
		k.lost, out.info.Grown = nil, k.grownFrames != 0
		k.play(out, goesOn, strings.Join(k.withGrowth(notes), " "))
	case former == nil:
		k.playSilently(strings.Join(append(notes, fmt.Sprintf("No sound can be played: %v.", cmp.Or(findErr, err))), " "))
	}
	return true
}

// withWatchdog waits for a call to a device. If that hangs, the timer plays meanwhile.
func (k *soundKeeper) withWatchdog(call func()) (alive bool) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		call()
	}()
	select {
	case <-done:
		return true
	case <-time.After(k.stall):
	}
	if k.lost == nil {
		k.playSilently("The sound device does not answer.")
	}
	select {
	case <-done:
		return true
	case <-k.quit:
		return false
	}
}

// playSilently has the timer drive the engine, and leaves it alone if it does already.
func (k *soundKeeper) playSilently(problem string) {
	if k.out == nil {
		k.play(newTimer(), nil, problem)
	} else {
		k.player.SetAudioStatus(k.out.info, problem)
	}
}

// play gives an output a stream, or with nil a new engine. It takes the place of the timer, if that is running.
func (k *soundKeeper) play(out *output, stream *player.Stream, problem string) {
	if k.out != nil && k.out != out {
		k.out.close()
	}
	if stream == nil {
		config := player.StreamConfig{RateHz: out.info.RateHz, Seed: uint64(time.Now().UnixNano()), Helpers: player.SpareCores(), Favour: hooks.Helper}
		stream, _ = k.player.Open(config) // openOn has checked the rate
	}
	out.stream.Store(stream)
	k.locked(func() { k.audio.playing = out })
	k.player.SetAudioStatus(out.info, problem)
	k.out, k.calls, k.idle = out, 0, 0
	k.ready()
}
