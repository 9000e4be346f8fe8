// Package realtime tunes a whole process for sound: when garbage is collected, how the audio thread
// is scheduled, and what sound libraries may print and connect to. Only a program that owns its
// process may use it. No package of the engine imports it.
package realtime

import (
	"os"
	"sync/atomic"
	"time"

	"github.com/surgego/surgego/engine/device/realtime/timeslice"
)

type fillFunc = func(in, out [][]float32, waited time.Duration)

// What the callbacks tell the collector.
var (
	buffers atomic.Uint64 // how many have ended
	heard   atomic.Bool   // there was sound since it was last cleared
)

// WithPriority wraps an audio callback, so that the system and Go's scheduler favour its thread and
// collections keep out of its way. With mayRaise, it also asks for real-time priority.
func WithPriority(fill fillFunc, mayRaise bool) fillFunc {
	asked, slice := false, shorterSlice()
	raise := func() {}
	if mayRaise {
		raise = newRaiser()
	}
	return func(in, out [][]float32, waited time.Duration) {
		timeslice.Renew()
		if !asked {
			asked = true
			noteAudioThread()
			setThreadSlice(slice)
			raise()
		}
		fill(in, out, waited)
		if !heard.Load() && audible(out) {
			heard.Store(true)
		}
		buffers.Add(1)
	}
}

// AsHelper favours the calling thread, which renders parts for a callback, as much as the callback's
// and no more. The thread calls atWake before each stretch of work.
func AsHelper() (atWake func()) {
	setThreadSlice(shorterSlice())
	var lookedAt time.Time
	asked := false
	return func() {
		timeslice.Renew()
		if asked || time.Since(lookedAt) < time.Second { // the desktop may grant the callback its priority later
			return
		}
		lookedAt = time.Now()
		asked = audioIsRealTime()
		if asked {
			newRaiser()()
		}
	}
}

// WithPipeWireWishes runs f, in which a JACK client is opened. PipeWire takes such a client's wish for a
// buffer, "frames/rate", and its icon from the environment alone. A wish of the user's own stays.
func WithPipeWireWishes(latency string, f func()) {
	for variable, value := range map[string]string{
		"PIPEWIRE_LATENCY": latency,
		"PIPEWIRE_PROPS":   "{ application.name = surgego application.icon-name = surgego }",
	} {
		if _, isSet := os.LookupEnv(variable); !isSet && os.Setenv(variable, value) == nil {
			defer func() { _ = os.Unsetenv(variable) }() // it cannot fail
		}
	}
	f()
}

func audible(channels [][]float32) bool {
	const faintest = 1e-4 // −80 dB
	for _, channel := range channels {
		for _, x := range channel {
			if x > faintest || x < -faintest {
				return true
			}
		}
	}
	return false
}
