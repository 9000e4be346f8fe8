package desktop

// #include "link_linux.h"
import "C"

import (
	"sync/atomic"
	"time"
	"unsafe"
)

// mostFrames is the longest cycle that PipeWire has by default. A longer one is filled in parts.
const mostFrames = 8192

// Stream is sound on its way to a server. Its methods may be called from any goroutine.
type Stream struct {
	link       *link
	disconnect func()

	underruns atomic.Uint64
	rateHz    atomic.Int64 // the server's, and 0 until the stream runs
	latencyNs atomic.Int64

	// The rest belongs to the audio thread.
	fill     func(in, out [][]float32, waited time.Duration)
	in, out  [][]float32
	captured *inputQueue // nil without an input
}

// newStream keeps spareFrames of an input back, against its being late.
func newStream(wish Wish, spareFrames int) *Stream {
	channels := func(end End) [][]float32 {
		all := make([][]float32, len(end.Positions))
		for i := range all {
			all[i] = make([]float32, mostFrames)
		}
		return all
	}
	s := &Stream{fill: wish.Fill, in: channels(wish.Input), out: channels(wish.Output)}
	if len(s.in) > 0 {
		s.captured = newInputQueue(len(s.in), wish.RateHz, spareFrames)
	}
	return s
}

// awaitSound returns the stream once it runs, and otherwise closes it.
func (s *Stream) awaitSound(added bool) (*Stream, error) {
	for start := time.Now(); added && !s.Gone() && time.Since(start) < patience; time.Sleep(2 * time.Millisecond) {
		if s.ServerRateHz() != 0 {
			return s, nil
		}
	}
	s.Close()
	return nil, ErrRefused
}

// Close ends the stream. Fill is not called afterwards.
func (s *Stream) Close() {
	s.disconnect()
	s.link.handle.Delete()
}

// Gone reports whether the server has gone, or a device that was asked for by its ID.
func (s *Stream) Gone() bool {
	select {
	case <-s.link.gone:
		return true
	default:
		return false
	}
}

// Underruns returns how often the server has had no sound to play, or the input none to give.
func (s *Stream) Underruns() uint64 { return s.underruns.Load() }

// ServerRateHz returns the rate that the server runs at now. It resamples a stream of another.
func (s *Stream) ServerRateHz() int { return int(s.rateHz.Load()) }

// Latency returns the time from a call of Fill to the speakers.
func (s *Stream) Latency() time.Duration { return time.Duration(s.latencyNs.Load()) }

//export desktopUnderrun
func desktopUnderrun(owner C.uintptr_t) { linkOf(owner).stream.underruns.Add(1) }

//export desktopPlay
func desktopPlay(owner C.uintptr_t, samples *C.float, frames C.uint32_t, latencyNs C.int64_t) {
	s := linkOf(owner).stream
	s.play(unsafe.Slice((*float32)(samples), int(frames)*len(s.out)))
	s.latencyNs.Store(int64(latencyNs))
}

//export desktopRate
func desktopRate(owner C.uintptr_t, rateHz C.uint32_t) {
	linkOf(owner).stream.rateHz.Store(int64(rateHz))
}

//export desktopCapture
func desktopCapture(owner C.uintptr_t, samples *C.float, frames C.uint32_t) {
	s := linkOf(owner).stream
	s.captured.put(unsafe.Slice((*float32)(samples), int(frames)*len(s.in)))
}

// play fills interleaved samples.
func (s *Stream) play(samples []float32) {
	for len(samples) > 0 {
		frames := min(len(samples)/len(s.out), mostFrames)
		for c := range s.out {
			s.out[c] = s.out[c][:frames]
		}
		s.takeInput(frames)
		s.fill(s.in, s.out, 0)
		for c, channel := range s.out {
			for i, x := range channel {
				samples[i*len(s.out)+c] = x
			}
		}
		samples = samples[frames*len(s.out):]
	}
}

// takeInput moves captured frames into s.in.
func (s *Stream) takeInput(frames int) {
	for c := range s.in {
		s.in[c] = s.in[c][:frames]
	}
	if s.captured != nil && s.captured.take(s.in) {
		s.underruns.Add(1)
	}
}
