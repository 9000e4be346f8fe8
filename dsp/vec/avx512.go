//go:build goexperiment.simd && amd64.v4

package vec

import "simd/archsimd"

// Path names the instruction set of this build.
const Path = "AVX-512"

// Lanes is the number of values in a vector. It divides 16.
const Lanes = 16

type (
	// F is a vector of float32.
	F = archsimd.Float32x16
	// I is a vector of int32.
	I = archsimd.Int32x16
	// Mask is a vector of booleans.
	Mask = archsimd.Mask32x16
)

// Splat returns x in every lane.
func Splat(x float32) F { return archsimd.BroadcastFloat32x16(x) }

// SplatInt returns x in every lane.
func SplatInt(x int32) I { return archsimd.BroadcastInt32x16(x) }

// Load returns the first Lanes values of s.
func Load(s []float32) F { return archsimd.LoadFloat32x16(s) }

// LoadInt returns the first Lanes values of s.
func LoadInt(s []int32) I { return archsimd.LoadInt32x16(s) }

// Round returns the nearest whole number, ties to even.
func Round(x F) F { return x.RoundScaled(0) }

// Floor rounds down.
func Floor(x F) F { return x.FloorScaled(0) }

// Trunc rounds towards zero.
func Trunc(x F) F { return x.TruncScaled(0) }

// Any reports whether m is true in some lane.
func Any(m Mask) bool { return m.ToBits() != 0 }

// Sum adds the lanes.
func Sum(x F) float32 {
	h := x.GetLo().Add(x.GetHi())
	q := h.GetLo().Add(h.GetHi())
	q = ZipLow(q, q).Add(ZipHigh(q, q)) // quicker than a horizontal add
	return q.Add(ZipHigh(q, q)).GetElem(0)
}

// Done ends a stretch of vector code. What follows may be SSE, as Go's own assembly is, and that
// stalls on some CPUs while the upper halves of the vector registers are in use.
func Done() { archsimd.ClearAVXUpperBits() }
