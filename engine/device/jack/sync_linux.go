package jack

// #include "client_linux.h"
import "C"

// SendClock has the port clock_out send MIDI clock at a tempo, or with 0 fall silent. It sends Start,
// Continue and Stop as the motion changes.
func (c *Client) SendClock(bpm float64, motion Motion) {
	_ = c.with(func(*C.jack_client_t) error { // without a server nobody listens
		C.client_send_clock(c.c, C.double(bpm), C.int(motion))
		return nil
	})
}

// Song returns where the server's transport is at the start of the cycle. Only the audio callback may call it.
func (c *Client) Song() Song {
	s := c.song
	return Song{Rolling: bool(s.rolling), Seconds: float64(s.seconds), Beats: float64(s.beats), BPM: float64(s.bpm)}
}
