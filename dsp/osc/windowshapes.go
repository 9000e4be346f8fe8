package osc

import (
	"math"
	"sync"

	"github.com/surgego/surgego/dsp/vec"
)

const (
	windowPoints = 1024
	// Windows are stored at this many places for each point, so that a straight line between two
	// can stand in for the interpolator.
	windowDetail = 8

	readerTaps   = 8
	readerPhases = 256
)

var windowNames = []string{"Triangle", "Cosine", "Blend 1", "Blend 2", "Blend 3", "Sawtooth", "Sine", "Square", "Rectangle"}

func arch(skew float64) func(float64) float64 {
	return func(x float64) float64 { return math.Sin(math.Pi * math.Pow(x, skew)) }
}

// windowShapes are functions of x in 0…1, which is (i+1)/1024 at point i.
var windowShapes = [...]func(x float64) float64{
	func(x float64) float64 { return 1 - math.Abs(2*x-1-1.0/windowPoints) },
	arch(1), arch(0.5), arch(0.3), arch(0.2),
	func(x float64) float64 { return 1 - x },
	func(x float64) float64 { return math.Sin(2 * math.Pi * x) },
	func(x float64) float64 { return math.Copysign(1, 0.5-x) },
	func(float64) float64 { return 1 },
}

type (
	// readerKernel is a Blackman-windowed sinc in 14 bits, padded to a whole vector. It gives the
	// value of one point earlier.
	readerKernel [readerPhases][max(readerTaps, vec.Lanes)]float32
	windowCurve  [windowPoints*windowDetail + 1]float32
)

var sharedReaderKernel = sync.OnceValue(func() *readerKernel {
	kernel := new(readerKernel)
	for row := range kernel {
		for i := range readerTaps {
			x, sinc := math.Pi*(float64(3-i)+float64(row)/readerPhases), 1.0
			if x != 0 {
				sinc = math.Sin(x) / x
			}
			kernel[row][i] = float32(math.Trunc(16384*sinc*(0.42+0.5*math.Cos(x/4)+0.08*math.Cos(x/2))) / 16384)
		}
	}
	return kernel
})

// sharedWindows returns the shapes, each with an RMS of ½, as the kernel reads them.
var sharedWindows = sync.OnceValue(func() *[len(windowShapes)]windowCurve {
	curves, kernel := new([len(windowShapes)]windowCurve), sharedReaderKernel()
	for id, shape := range windowShapes {
		var points [windowPoints]float64
		var power float64
		for i := range points {
			points[i] = shape(float64(i+1) / windowPoints)
			power += points[i] * points[i] / windowPoints
		}
		gain := 0.5 / math.Sqrt(power)
		for n := range curves[id] {
			var sum float64
			for i, tap := range kernel[n%windowDetail*readerPhases/windowDetail][:readerTaps] {
				sum += float64(tap) * points[(n/windowDetail-readerTaps/2+i)&(windowPoints-1)]
			}
			curves[id][n] = float32(gain * sum)
		}
	}
	return curves
})
