package dsp

import "github.com/surgego/surgego/dsp/vec"

// The functions here take blocks that are a multiple of 16 samples long.

// Add adds src to dst.
func Add(dst, src []float32) {
	out, in := vec.Vectors(dst), vec.Vectors(src[:len(dst)])
	for i := range out {
		out[i] = vec.Add(out[i], in[i])
	}
	vec.Done()
}

// HardClip clamps every sample to ±limit.
func HardClip(block []float32, limit float32) {
	lo, hi := vec.Splat(-limit), vec.Splat(limit)
	out := vec.Vectors(block)
	for i := range out {
		out[i] = vec.Clamp(out[i], lo, hi)
	}
	vec.Done()
}

// Energy returns the sum of the squared samples. It is not finite if any sample is not.
func Energy(block []float32) float32 {
	var sum vec.F
	for _, x := range vec.Vectors(block) {
		sum = vec.MulAdd(x, x, sum)
	}
	total := vec.Sum(sum)
	vec.Done()
	return total
}

// StereoEnergy is the Energy of both channels together.
func StereoEnergy(s *Stereo) float32 {
	var sum vec.F
	for i := 0; i < BlockSize; i += vec.Lanes {
		left, right := vec.Load(s[0][i:]), vec.Load(s[1][i:])
		sum = vec.Add(sum, vec.MulAdd(left, left, vec.Mul(right, right)))
	}
	total := vec.Sum(sum)
	vec.Done()
	return total
}
