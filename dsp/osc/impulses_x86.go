//go:build amd64

package osc

import "github.com/surgego/surgego/dsp/vec"

// draw is drawGeneric in under half the instructions that the compiler finds.
func (m *impulses) draw(positions []int32, early, late []float32, left, right float32, stereo bool) {
	if !vec.HasAVX2 {
		m.drawGeneric(positions, early, late, left, right, stereo)
		return
	}
	drawInAssembly(m.kernel, &m.layers[0], positions, early[:len(positions)], late[:len(positions)], left, right, stereo)
}

//go:noescape
func drawInAssembly(kernel *impulseKernel, layers *float32, positions []int32, early, late []float32, left, right float32, stereo bool)
