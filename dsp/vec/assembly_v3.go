//go:build amd64.v3

package vec

// HasAVX2 reports whether the kernels in AVX2 assembly can run. This build needs a CPU on which they do.
const HasAVX2 = true
