//go:build goexperiment.simd && amd64.v3

package vec

// InverseSqrtEstimate returns 1/√x to at least 11 bits, quickly. Which bits depends on the CPU.
func InverseSqrtEstimate(x F) F { return x.ReciprocalSqrt() }
