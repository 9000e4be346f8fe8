//go:build !linux

package jack

import "time"

// Client is never made on this platform; the Linux files describe it.
type Client struct{}

// Input is never made on this platform.
type Input struct{}

// Open finds no server.
func Open(string) (*Client, error) { return nil, ErrNoServer }

// IsPipeWire is false.
func IsPipeWire() bool { return false }

func (*Client) Unplugged() bool                           { return true }
func (*Client) Underruns() uint64                         { return 0 }
func (*Client) Gone() bool                                { return true }
func (*Client) Close()                                    {}
func (*Client) RateHz() int                               { return 0 }
func (*Client) Ports() Ports                              { return Ports{} }
func (*Client) SendClock(float64, Motion)                 {}
func (*Client) Song() Song                                { return Song{} }
func (*Client) Pause()                                    {}
func (*Client) NewInput(string, Receiver) (*Input, error) { return nil, ErrGone }
func (*Input) Connect(string) error                       { return ErrGone }
func (*Input) Senders() []string                          { return nil }
func (*Input) Close()                                     {}

func (*Client) Play(_, _ []string, _ int, _ func(in, out [][]float32, waited time.Duration)) (time.Duration, error) {
	return 0, ErrGone
}
