//go:build goexperiment.simd && amd64.v3

package osc

// draw is drawGeneric in under half the instructions that the compiler finds.
func (m *impulses) draw(positions []int32, early, late []float32, left, right float32, stereo bool) {
	drawInAssembly(m.kernel, &m.layers[0], positions, early[:len(positions)], late[:len(positions)], left, right, stereo)
}

//go:noescape
func drawInAssembly(kernel *impulseKernel, layers *float32, positions []int32, early, late []float32, left, right float32, stereo bool)
