//go:build !goexperiment.simd || !amd64.v4

package dsp

func (t *SincTable) readMoving(out, signal []float32, starts, rows []int32, taps int) {
	t.readMovingGeneric(out, signal, starts, rows, taps)
}
