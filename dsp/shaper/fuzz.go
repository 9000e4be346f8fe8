package shaper

import (
	"math"
	"sync"

	"github.com/surgego/surgego/dsp/vec"
)

var fuzzUnits = []*Unit{
	{Type: Fuzz, Name: "Fuzz", New: fuzz(plain[hard], lightFuzz)},
	{Type: HeavyFuzz, Name: "Heavy Fuzz", New: fuzz(plain[hard], heavyFuzz)},
	{Type: FuzzCenter, Name: "Fuzz Center", New: fuzz(newSoft, centerFuzz)},
	{Type: FuzzSoftClip, Name: "Fuzz Soft Clip", New: fuzz(newSoft, lightFuzz)},
	{Type: FuzzSoftEdge, Name: "Fuzz Soft Edge", New: fuzz(newSoft, edgeFuzz)},
}

var (
	lightFuzz  = roughened(1024, func(x, noise float64) float64 { return 0.9*x + 0.1*noise })
	heavyFuzz  = roughened(1024, func(x, noise float64) float64 { return 0.7*x + 0.3*noise })
	centerFuzz = roughened(2048, func(x, noise float64) float64 { return x + noise*math.Exp(-20*x*x) })
	edgeFuzz   = roughened(2048, func(x, noise float64) float64 { return 0.85*x + 0.15*x*x*x*x*noise })
)

func fuzz(clipper func() Shaper, table func() *roughCurve) func() Shaper {
	return func() Shaper { return series{clipper(), table(), new(dcBlocker)} }
}

// roughCurve is a curve over ±1 in straight pieces. It is shared, and never changed once made.
type roughCurve struct {
	memoryless
	pieces []struct{ start, rise float32 } // the last one is the end point alone
}

// roughened tabulates a curve with frozen noise in ±1. The noise is part of the sound, so it
// comes from Surge's generator and seed: the Lehmer generator of Park and Miller, from 2112.
func roughened(pieces int, curve func(x, noise float64) float64) func() *roughCurve {
	return sync.OnceValue(func() *roughCurve {
		c := &roughCurve{pieces: make([]struct{ start, rise float32 }, pieces+1)}
		state := uint64(2112)
		for i := range c.pieces {
			state = state * 48271 % (1<<31 - 1)
			c.pieces[i].start = float32(curve(2*float64(i)/float64(pieces)-1, float64(state-1)/(1<<30)-1))
			if i > 0 {
				c.pieces[i-1].rise = c.pieces[i].start - c.pieces[i-1].start
			}
		}
		return c
	})
}

func (c *roughCurve) Process(block, _ []vec.F, _ bool) {
	pieces := c.pieces
	last := uint(len(pieces) - 1)
	middle := vec.Splat(float32(last / 2))
	for i, x := range block {
		at := vec.MulAdd(x, middle, middle)
		whole := vec.ToInt(at)
		var index [vec.Lanes]int32
		var start, rise [vec.Lanes]float32
		vec.StoreInt(index[:], whole)
		for lane, j := range &index {
			p := &pieces[min(uint(j), last)]
			start[lane], rise[lane] = p.start, p.rise
		}
		block[i] = vec.MulAdd(vec.Sub(at, vec.ToFloat(whole)), vec.Load(rise[:]), vec.Load(start[:]))
	}
}
