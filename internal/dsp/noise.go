package dsp

// ColoredNoise tilts white noise with two equal one-poles, keeping its level roughly constant.
// For a colour c in −1 (dark) … 1 (bright), g = 1 − (1 − 0.8|c|)² and p = g·sign(c):
//
//	s1 ← (1−g)·white − p·s1,   s2 ← (1−g)·s1 − p·s2,   y = s2/√(1−g)
type ColoredNoise struct{ s1, s2 float32 }

// Next filters one sample of white noise.
func (n *ColoredNoise) Next(white, color float32) float32 {
	root := 1 - 0.8*Abs(color) // √(1−g)
	through := root * root
	p := 1 - through
	if color <= 0 {
		p = -p
	}
	n.s1 = through*white - p*n.s1
	n.s2 = through*n.s1 - p*n.s2
	return n.s2 / root
}
