//go:build !amd64

package osc

func (m *impulses) draw(positions []int32, early, late []float32, left, right float32, stereo bool) {
	m.drawGeneric(positions, early, late, left, right, stereo)
}
