//go:build amd64 && !(goexperiment.simd && amd64.v4)

package dsp

func (u *unrolledBiquad) process(z *[2]float64, block []float32) { unrolledAVX2(u, z, block) }

func (u *unrolledBiquad) processStereo(z *[2][2]float64, left, right []float32) {
	unrolledAVX2(u, &z[0], left)
	unrolledAVX2(u, &z[1], right)
}

// unrolledAVX2 spreads each input over the lanes as it loads it, which the compiler cannot.
//
//go:noescape
func unrolledAVX2(u *unrolledBiquad, z *[2]float64, block []float32)
