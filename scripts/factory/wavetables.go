package main

import "math"

var wavetables = map[string][]recipe{
	"Analog": {
		additive("Saw to Square", func(k, m float64) float64 { return (1 - m*(1-math.Mod(k, 2))) / k }),
		drawn("Folded Sine", func(t, m float64) float64 { return math.Sin((0.5 + 11*m) * math.Sin(2*math.Pi*t)) }),
	},
}
