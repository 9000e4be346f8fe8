//go:build goexperiment.simd && amd64.v4

package dsp

func (t *SincTable) readMoving(out, signal []float32, starts, rows []int32, _ int) {
	_ = signal[0]
	readMovingAVX512(t, out, signal, starts, rows)
}

// readMovingAVX512 sums the products in registers, where the compiler passes them through memory.
//
//go:noescape
func readMovingAVX512(t *SincTable, out, signal []float32, starts, rows []int32)
