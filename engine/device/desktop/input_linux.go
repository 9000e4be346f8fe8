package desktop

import "github.com/surgego/surgego/engine/ring"

// mostWaitingFrames is room for the longest pause of a source of PulseAudio, 2 s, at 48 kHz.
const mostWaitingFrames = 1 << 17

// inputQueue carries sound from the input's stream to the output's. The input may come before or
// after the output's turn, and in bursts of any length: a device need not deliver at the pace that
// it was asked for. So how much is waiting says nothing. Only frames that were never needed, even
// just before a burst, are mere delay, as a stall leaves it; those are dropped.
//
// It belongs to the audio thread.
type inputQueue struct {
	waiting     *ring.Ring[float32] // interleaved
	interleaved []float32
	channels    int
	spareFrames int // by which the input may be later than usual
	leastWatch  int // in frames

	heldFrames  int // for which it has been kept back since it came
	flowing     bool
	pauseFrames int // played since the last delivery
	watch       watch
}

// watch is what has been seen over a stretch of playing, in frames.
type watch struct{ length, longestPause, leastLeft int }

func newInputQueue(channels, rateHz, spareFrames int) *inputQueue {
	return &inputQueue{
		waiting: ring.NewWarm[float32](mostWaitingFrames * channels), interleaved: make([]float32, mostFrames*channels),
		channels: channels, spareFrames: spareFrames, leastWatch: rateHz / 2,
	}
}

func (q *inputQueue) frames() int { return q.waiting.Len() / q.channels }

// put keeps interleaved samples, unless there is no room for them all.
func (q *inputQueue) put(samples []float32) {
	q.pauseFrames = 0
	if q.waiting.Free() >= len(samples) {
		q.waiting.Write(samples)
	}
}

// take fills the channels, with silence until enough has gathered. It reports whether the sound broke off here.
func (q *inputQueue) take(into [][]float32) (ranDry bool) {
	frames := len(into[0])
	q.pauseFrames += frames
	switch {
	case q.frames() < frames:
		ranDry = q.flowing
		q.flowing, q.heldFrames, q.watch = false, 0, watch{}
	case q.heldFrames < q.spareFrames:
		q.heldFrames += frames
	default:
		q.flowing = true
	}
	taken := q.interleaved[:frames*q.channels]
	if q.flowing {
		q.waiting.Read(taken)
	} else {
		clear(taken)
	}
	for c, channel := range into {
		for i := range channel {
			channel[i] = taken[i*q.channels+c]
		}
	}
	if q.flowing {
		q.shedDelay(frames)
	}
	return ranDry
}

// shedDelay watches for long enough to see a burst run out. A drop is heard, so a little delay is let be.
func (q *inputQueue) shedDelay(playedFrames int) {
	w := &q.watch
	if w.length == 0 || q.frames() < w.leastLeft {
		w.leastLeft = q.frames()
	}
	w.length += playedFrames
	w.longestPause = max(w.longestPause, q.pauseFrames)
	if w.length < max(q.leastWatch, 2*w.longestPause) {
		return
	}
	if w.leastLeft > 2*(q.spareFrames+playedFrames) {
		q.drop(w.leastLeft - q.spareFrames)
	}
	*w = watch{}
}

func (q *inputQueue) drop(frames int) {
	for samples := frames * q.channels; samples > 0; {
		samples -= q.waiting.Read(q.interleaved[:min(samples, len(q.interleaved))])
	}
}
