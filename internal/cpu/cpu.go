// Package cpu says which of surgego's vector paths this machine can run.
package cpu

import (
	"cmp"
	"runtime"

	"github.com/klauspost/cpuid/v2"
)

// Level is a vector path, named as vec.Path names it, and the GOAMD64 that builds it.
type Level struct{ Path, GOAMD64 string }

// Best returns the widest path that the CPU and the operating system support.
func Best() Level {
	switch level := cpuid.CPU.X64Level(); {
	case runtime.GOARCH == "arm64":
		return Level{"NEON", "v1"}
	case runtime.GOARCH != "amd64" || level < 3:
		return Level{"plain", "v1"}
	case level == 3:
		return Level{"AVX2", "v3"}
	}
	return Level{"AVX-512", "v4"}
}

// Name returns the CPU's brand name.
func Name() string { return cmp.Or(cpuid.CPU.BrandName, runtime.GOARCH) }
