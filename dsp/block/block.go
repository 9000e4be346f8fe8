package block

import (
	"unsafe"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// AsVectors is a block as vectors of consecutive samples.
type AsVectors = [dsp.BlockSize / vec.Lanes]vec.F

// Vectors is vec.Vectors with a length that the compiler knows.
func Vectors(block *dsp.Block) *AsVectors { return (*AsVectors)(unsafe.Pointer(block)) }

// Progress holds (k+1)/32 for each sample k of a block.
var Progress = func() (t dsp.Block) {
	for k := range t {
		t[k] = float32(k+1) / dsp.BlockSize
	}
	return t
}()

// RampAt returns a ramp's values at t, which is one vector of Progress.
func RampAt(r dsp.Ramp, t vec.F) vec.F {
	return vec.MulAdd(t, vec.Splat(r.To-r.From), vec.Splat(r.From))
}

// Copy copies a block in whole vectors. After the built-in copy, whose stores have another width,
// the next vector load would stall. Call vec.Done afterwards.
func Copy(dst, src *dsp.Block) {
	for i, x := range Vectors(src) {
		Vectors(dst)[i] = x
	}
}

// CopyStereo is Copy on both channels.
func CopyStereo(dst, src *dsp.Stereo) {
	Copy(&dst[0], &src[0])
	Copy(&dst[1], &src[1])
	vec.Done()
}

// AddStereo sets out to a + b.
func AddStereo(out, a, b *dsp.Stereo) {
	for i := range len(AsVectors{}) {
		Vectors(&out[0])[i] = vec.Add(Vectors(&a[0])[i], Vectors(&b[0])[i])
		Vectors(&out[1])[i] = vec.Add(Vectors(&a[1])[i], Vectors(&b[1])[i])
	}
	vec.Done()
}

// AddChannels sets out to gain·(L + R).
func AddChannels(out *dsp.Block, audio *dsp.Stereo, gain float32) {
	g := vec.Splat(gain)
	for i, left := range Vectors(&audio[0]) {
		Vectors(out)[i] = vec.Mul(vec.Add(left, Vectors(&audio[1])[i]), g)
	}
	vec.Done()
}

// Butterfly replaces (a, b) with gain·(a + b, a − b): left and right with mid and side for a
// gain of ½, and back for a gain of 1.
func Butterfly(audio *dsp.Stereo, gain float32) {
	a, b, g := Vectors(&audio[0]), Vectors(&audio[1]), vec.Splat(gain)
	for i := range a {
		a[i], b[i] = vec.Mul(vec.Add(a[i], b[i]), g), vec.Mul(vec.Sub(a[i], b[i]), g)
	}
	vec.Done()
}

// Multiply multiplies x by gains.
func Multiply(x, gains *dsp.Block) {
	out := vec.Vectors(x[:])
	for i, g := range vec.Vectors(gains[:]) {
		out[i] = vec.Mul(out[i], g)
	}
	vec.Done()
}
