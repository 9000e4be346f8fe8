//go:build !goexperiment.simd || !(amd64.v3 || arm64)

package vec

// Sums returns the Sum of each vector, one to a lane.
func Sums(x *[Lanes]F) F { return x[0] }
