//go:build !amd64.v3

package vec

import "golang.org/x/sys/cpu"

// HasAVX2 reports whether the kernels in AVX2 assembly can run, which even a plain build then uses.
var HasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA
