//go:build goexperiment.simd && amd64.v4

package dsp

// process gives the kernel the same block as both channels, which it writes twice.
func (u *unrolledBiquad) process(z *[2]float64, block []float32) {
	both := [2][2]float64{*z, *z}
	unrolledAVX512(u, &both, block, block)
	*z = both[0]
}

func (u *unrolledBiquad) processStereo(z *[2][2]float64, left, right []float32) {
	unrolledAVX512(u, z, left, right[:len(left)])
}

// unrolledAVX512 spreads each input over the lanes as it loads it, which the compiler cannot.
//
//go:noescape
func unrolledAVX512(u *unrolledBiquad, z *[2][2]float64, left, right []float32)
