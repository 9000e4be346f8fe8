package bench_test

import (
	"cmp"
	"io/fs"
	"math"
	"path"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/bench"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
)

const (
	costliestFrames  = 128
	costliestBuffers = 100 // from the chord on
)

// bufferCosts is the least that each buffer of a patch has cost, of all the times that it was played.
type bufferCosts struct {
	name  string
	patch *patch.Patch
	least []time.Duration
}

// play strikes ten notes on a new instrument. The first buffer includes their start.
func (c *bufferCosts) play(b *testing.B) {
	b.Helper()
	instrument, err := synth.New(synth.Config{RateHz: rateHz, Live: true}) // formulas run on another thread
	if err != nil {
		b.Fatal(err)
	}
	defer instrument.Close()
	instrument.Load(c.patch)
	var left, right [costliestFrames]float32
	instrument.Render(left[:], right[:])
	chord := bench.Chord(10)
	for n := range c.least {
		start := measure.ThreadTime()
		if n == 0 {
			for _, e := range chord {
				instrument.Apply(e)
			}
		}
		instrument.Render(left[:], right[:])
		c.least[n] = min(c.least[n], measure.ThreadTime()-start)
	}
}

// BenchmarkCostliestBuffer finds, over the built-in patches, the buffer that takes longest when a chord
// starts, and the one that does while it is held. Give it a few rounds, such as -benchtime 5x.
func BenchmarkCostliestBuffer(b *testing.B) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	all := builtInCosts(b)
	for b.Loop() {
		for _, costs := range all {
			costs.play(b)
		}
	}
	report := func(what string, cost func(*bufferCosts) time.Duration) {
		slices.SortFunc(all, func(x, y *bufferCosts) int { return cmp.Compare(cost(y), cost(x)) })
		b.ReportMetric(float64(cost(all[0]).Microseconds()), what+"-µs")
		for _, c := range all[:4] {
			b.Logf("%s: %s, %d µs", what, c.name, cost(c).Microseconds())
		}
	}
	report("start", func(c *bufferCosts) time.Duration { return c.least[0] })
	report("held", func(c *bufferCosts) time.Duration { return slices.Max(c.least[1:]) })
}

func builtInCosts(b *testing.B) (all []*bufferCosts) {
	b.Helper()
	err := fs.WalkDir(assets.Factory(), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".fxp" {
			return err
		}
		data, err := fs.ReadFile(assets.Factory(), name)
		if err != nil {
			return err
		}
		p, _, err := fxp.Decode(data)
		never := slices.Repeat([]time.Duration{math.MaxInt64}, costliestBuffers)
		all = append(all, &bufferCosts{name: path.Base(name), patch: p, least: never})
		return err
	})
	if err != nil {
		b.Fatal(err)
	}
	return all
}
