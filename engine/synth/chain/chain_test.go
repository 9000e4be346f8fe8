package chain

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/shaper"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/patch"
)

// onePole is a filter simple enough to have an exact twin: y += cutoff·(x − y).
type onePole struct{ k, y vec.F }

func (f *onePole) Reset(lane int)                            { vec.Clear(lane, &f.y) }
func (f *onePole) Design(_ *dsp.Context, s *filter.Settings) { f.k = s.Cutoff }
func (f *onePole) Process(block []vec.F) {
	for i, x := range block {
		f.y = vec.Lerp(f.y, x, f.k)
		block[i] = f.y
	}
}

// batchPole is a onePole that asks to be run in batches.
type batchPole struct{ onePole }

func (*batchPole) ProcessBatch(batch []filter.Filter, blocks [][]vec.F) {
	for n, f := range batch {
		f.Process(blocks[n])
	}
}

type softShaper struct{}

func (softShaper) Reset(int) {}
func (softShaper) Process(block, drive []vec.F, _ bool) {
	for i, x := range block {
		block[i] = vec.SoftClip(vec.Mul(x, drive[i]))
	}
}

// twin is one lane, written sample by sample from the equations.
type twin struct {
	filters [2]float32
	h, z    float32
}

func (t *twin) sample(routing int, c Controls, u, v float32) (y1, y2 float32) {
	f := func(n int, x float32) float32 {
		t.filters[n] += c.Cutoff[n] * (x - t.filters[n])
		return t.filters[n]
	}
	w := func(x float32) float32 {
		if routing != patch.Stereo && routing != patch.Wide {
			t.h = (t.h + x) / 2
			x = t.h
		}
		return dsp.SoftClip(c.Drive * x)
	}
	mix, q := dsp.Lerp, dsp.SoftClip(c.Feedback*t.z)
	switch routing {
	case patch.Serial1, patch.Serial2, patch.Wide:
		if routing != patch.Serial1 {
			u += q
		}
		x := mix(u, w(f(0, u)), c.Mix1)
		y1 = c.Gain * mix(x, f(1, x+v), c.Mix2)
	case patch.Serial3:
		y1 = c.Gain * mix(u+q, w(f(0, u+q)), c.Mix1)
		t.z = f(1, y1+v)
		return y1, 0
	case patch.Dual1:
		y1 = c.Gain * w(c.Mix1*f(0, u+q)+c.Mix2*f(1, v+q))
	case patch.Dual2:
		y1 = c.Gain * (c.Mix1*w(f(0, u+q)) + c.Mix2*f(1, v+q))
	case patch.Ring:
		a, b := f(0, u+q), f(1, v+q)
		y1 = c.Gain * w(mix(b, a, c.Mix1)*mix(a, b, c.Mix2))
	case patch.Stereo:
		y1, y2 = c.Gain*c.Mix1*w(f(0, u+q)), c.Gain*c.Mix2*w(f(1, v+q))
	}
	t.z = y1 + y2
	return y1, y2
}

func TestEveryRoutingMatchesItsEquations(t *testing.T) {
	alone := &filter.Unit{New: func(int) filter.Filter { return new(onePole) }}
	batched := &filter.Unit{New: func(int) filter.Filter { return new(batchPole) }}
	for variant := range 8 * 8 {
		routing, flags := variant/8, variant%8
		for _, units := range [][2]*filter.Unit{{alone, alone}, {batched, alone}, {alone, batched}} {
			compareWithTwin(t, units, routing, flags&1 != 0, flags&2 != 0, flags&4 != 0 && routing != patch.Wide)
		}
	}
}

func compareWithTwin(t *testing.T, units [2]*filter.Unit, routing int, fedBack, balanced, secondBus bool) {
	random := rand.New(rand.NewPCG(1, uint64(routing)))
	draw := func() Controls {
		c := Controls{Cutoff: [2]float32{random.Float32(), random.Float32()}, Gain: random.Float32(), Drive: 1 + random.Float32(), Mix1: 1, Mix2: 1}
		if fedBack {
			c.Feedback = (random.Float32() - 0.5) / 2
		}
		if balanced {
			c.Mix1, c.Mix2 = random.Float32(), random.Float32()
		}
		return c
	}
	c := New()
	c.Configure(Setup{routing, [2]*Filters{NewFilters(units[0], 0), NewFilters(units[1], 0)},
		NewShapers(&shaper.Unit{New: func() shaper.Shaper { return softShaper{} }}), secondBus})

	lanes := [...]int{0, 1, 15, 16, 32, 48, 64, Lanes - 1} // more groups than a batch holds
	var twins [len(lanes)]twin
	var from [len(lanes)]Controls
	for i, lane := range lanes {
		from[i] = draw()
		c.Start(lane, &from[i])
	}
	for range 4 {
		var want [len(lanes)]dsp.Stereo2x
		for i, lane := range lanes {
			to := draw()
			var u, v dsp.Block2x
			for k := range u {
				if u[k] = random.Float32() - 0.5; secondBus {
					v[k] = random.Float32() - 0.5
				}
				ramp := func(a, b float32) float32 { return dsp.Lerp(a, b, float32(k+1)/dsp.BlockSize2x) }
				f := from[i]
				at := Controls{to.Cutoff, to.Resonance, ramp(f.Gain, to.Gain), ramp(f.Drive, to.Drive), ramp(f.Feedback, to.Feedback), ramp(f.Mix1, to.Mix1), ramp(f.Mix2, to.Mix2)}
				want[i][0][k], want[i][1][k] = twins[i].sample(routing, at, u[k], v[k])
			}
			from[i] = to
			c.Set(lane, &to)
			*c.Bus(lane, 0), *c.Bus(lane, 1) = u, v
		}
		c.Process(nil)
		for i, lane := range lanes {
			var got dsp.Stereo2x
			if got[0] = *c.Bus(lane, 0); routing == patch.Stereo {
				got[1] = *c.Bus(lane, 1)
			}
			for k := range 2 * dsp.BlockSize2x {
				if g, w := got[k%2][k/2], want[i][k%2][k/2]; !(math.Abs(float64(g-w)) < 2e-5) {
					t.Fatalf("routing %d (feedback %v, balance %v, second bus %v), lane %d, sample %d: %g, want %g", routing, fedBack, balanced, secondBus, lane, k/2, g, w)
				}
			}
		}
	}
}
