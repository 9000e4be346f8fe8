package fx

import (
	"math"
	"sync"

	"github.com/surgego/surgego/dsp/vec"
)

// curve is a saturation tabulated 32 times a unit from −16 to 16, as a value and the rise to
// the next. It is −1 and 1 beyond.
type curve [1024]struct{ y, rise float32 }

// The curves. Call them in New, not on the audio thread.
var (
	softCurve = tabulated(math.Tanh)
	hardCurve = tabulated(func(x float64) float64 {
		return math.Copysign(math.Pow(math.Tanh(math.Pow(math.Abs(x), 5)), 0.2), x)
	})
	asymmetricCurve = tabulated(func(x float64) float64 {
		f := func(x float64) float64 { return (math.Exp(x) - math.Exp(-1.2*x)) / (2 * math.Cosh(x)) }
		return f(x+0.5) - f(0.5)
	})
)

func tabulated(f func(x float64) float64) func() *curve {
	return sync.OnceValue(func() *curve {
		c := new(curve)
		for i := 1; i < len(c)-2; i++ {
			x := float64(i-512) / 32
			c[i].y = float32(f(x))
			c[i].rise = float32(f(x+1.0/32)) - c[i].y
		}
		return c
	})
}

// at interpolates linearly. NaN gives −1.
func (c *curve) at(x float32) float32 {
	x = 32*x + 512
	if i := int(x); uint(i-1) < 1021 {
		return c[i&1023].y + (x-float32(i))*c[i&1023].rise
	}
	if x > 512 {
		return 1
	}
	return -1
}

// shape applies the curve to a block.
func (c *curve) shape(block []float32) {
	for i, x := range block {
		block[i] = c.at(x)
	}
}

// saturate returns 1.5x − 0.5x³, which levels off at x = ±1 and folds back beyond.
func saturate(x vec.F) vec.F {
	return vec.Mul(x, vec.MulAdd(vec.Mul(x, x), vec.Splat(-0.5), vec.Splat(1.5)))
}
