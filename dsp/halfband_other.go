//go:build !amd64

package dsp

func (*HalfBand) downInAssembly(_, _, _, _ []float32) int { return 0 }
