package record

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/engine/player/tap"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/wav"
)

// lowRateHz makes a minute cheap, and is a whole number of blocks.
const lowRateHz = 22400

// rig is a recorder with the test in place of the audio callback and of the collector's clock.
type rig struct {
	*testing.T
	*Recorder
	stem       string
	instrument *synth.Synth
	feed       *tap.Tap
	fresh      []*tap.Tap
	heard      []float32 // the left side of the present stream
}

// sine has nothing random in it.
func sine() *patch.Patch {
	p := patch.New()
	p.SetOscillator(0, 0, osc.Sine)
	p.Values[patch.OscRetrigger.Of(0).In(0)].V = 1
	return p
}

func newRig(t *testing.T, rateHz int) *rig {
	t.Parallel()
	r := &rig{T: t, stem: filepath.Join(t.TempDir(), "Recordings", "take")}
	r.Recorder = New(func() (taps []*tap.Tap) {
		taps, r.fresh = r.fresh, nil
		return taps
	})
	r.stream(rateHz)
	t.Cleanup(func() { r.Close() })
	return r
}

// stream starts a new engine, as a change of device does.
func (r *rig) stream(rateHz int) {
	var err error
	r.instrument, err = synth.New(synth.Config{RateHz: rateHz})
	filetest.Check(r, err)
	r.Cleanup(r.instrument.Close)
	r.feed, r.heard = tap.New(rateHz), nil
	r.fresh = append(r.fresh, r.feed)
	r.send(r.instrument.Preparer().Load(sine()))
}

func (r *rig) send(events ...synth.Event) {
	for _, e := range events {
		r.instrument.Apply(e)
		r.feed.PushEvent(e, r.instrument, 0)
	}
}

// render plays with the collector away.
func (r *rig) render(seconds float64) {
	var out dsp.Stereo
	for range int(seconds * float64(r.feed.RateHz) / dsp.BlockSize) {
		r.instrument.Process(nil, &out)
		r.feed.PushBlock(&out)
		r.heard = append(r.heard, out[0][:]...)
	}
}

func (r *rig) play(seconds float64) {
	for ; seconds > 0; seconds-- {
		r.render(min(seconds, 1))
		r.locked(r.collect)
	}
}

func (r *rig) await(what string, done func() bool) {
	r.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			r.Fatal("still waiting for ", what)
		}
	}
}

func (r *rig) result() Result {
	r.Helper()
	var results []Result
	r.await("a result", func() bool { results = r.TakeResults(); return results != nil })
	return results[0]
}

// sound returns the left side of some files, one after another.
func (r *rig) sound(paths ...string) (left []float32) {
	r.Helper()
	for _, path := range paths {
		audio, err := wav.Load(path)
		filetest.Check(r, err)
		left = slices.Concat(left, audio.Channels[0])
	}
	return left
}

// faulty is a file whose writes first ask a function how much of them may pass.
type faulty struct {
	wav.Medium
	allow func(size int, at int64) (int, error)
}

func (f faulty) WriteAt(data []byte, at int64) (int, error) {
	n, fault := f.allow(len(data), at)
	if _, err := f.Medium.WriteAt(data[:n], at); err != nil {
		return 0, err
	}
	return n, fault
}

func (r *rig) breakDisk(allow func(size int, at int64) (int, error)) {
	create := r.disk.create
	r.disk.create = func(path string) (wav.Medium, error) {
		out, err := create(path)
		return faulty{out, allow}, err
	}
}
