// Package jack is a client of a JACK server, for sound and MIDI, on Linux.
//
// PortAudio and RtMidi have such clients too, but neither outlives its server: PortAudio waits ten
// minutes for a stream to stop and then aborts the program, and RtMidi never learns of the loss.
package jack

import (
	"errors"
	"time"
)

// Errors of Open, and of any method once the server has gone.
var (
	ErrNoServer = errors.New("no JACK server is running")
	ErrGone     = errors.New("the JACK server has gone")
)

// Ports lists the ports of the server's other clients by their full names, "client:port".
type Ports struct {
	Sinks, Sources []string // of sound
	Speakers       []string // the sinks that are hardware
	Keyboards      []string // sources of MIDI
}

// Song is the state of the server's transport.
type Song struct {
	Rolling bool
	Seconds float64
	// Beats counts quarter notes, and BPM those of a minute. Both are 0 without a timebase master.
	Beats, BPM float64
}

// Motion is what those who follow the MIDI clock should do.
type Motion int

// The motions.
const (
	Stands Motion = iota
	Runs
	WithTransport
)

// Receiver takes what arrives on an Input. It is not called on the audio thread, and may lock.
type Receiver interface {
	// Receive takes a message, which is valid during the call only. Its age is negative if it
	// belongs later in the buffer that is playing.
	Receive(message []byte, age time.Duration)
	// Interrupted tells that messages may be missing: a sender has left, or sent more than can be held.
	Interrupted()
}
