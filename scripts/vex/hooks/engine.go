//go:build compiler

// The files of this folder are no part of vex. They join package main of Go's compiler.
// This one has it inline more in the engine, and keep the vectors on its stack aligned.

package main

import (
	"cmd/compile/internal/inline"
	"cmd/compile/internal/ssagen"
	"cmd/compile/internal/types"
	"os"
	"strings"
)

// inEngine says that the package being compiled runs in every block of sound.
var inEngine = func() bool {
	inner, _ := strings.CutPrefix(os.Getenv("TOOLEXEC_IMPORTPATH"), "github.com/surgego/surgego/")
	return strings.HasPrefix(inner, "dsp") || strings.HasPrefix(inner, "engine/synth")
}()

func init() {
	if !inEngine {
		return
	}
	// Go's 80 is too little for a polynomial of vectors. More than this gains nothing.
	inline.Budget = 320
	ssagen.AlignSlot = alignSlot
	initAMD64 := archInits["amd64"]
	archInits["amd64"] = func(arch *ssagen.ArchInfo) {
		initAMD64(arch)
		arch.PadFrame = padFrame
	}
}

// Go aligns the stack to 8 bytes. So most vectors there straddle two cache lines, and some two pages,
// which can double the time of the loop that spills one. Here each frame is whole cache lines long, so
// that all are aligned once package stackline has aligned the first.
const (
	lineBytes = 64
	linkBytes = 16 // the return address and the frame pointer
)

func padFrame(bytes int64) int64 {
	if bytes == 0 {
		return 0
	}
	return roundUp(bytes+linkBytes, lineBytes) - linkBytes
}

func alignSlot(offset int64, t *types.Type) int64 {
	switch {
	case t.HasPointers() || t.Size() < lineBytes/2:
		return roundUp(offset, t.Alignment())
	case t.Size() < lineBytes:
		return roundUp(offset, lineBytes/2)
	}
	return roundUp(offset, lineBytes)
}

// roundUp takes larger units than types.RoundUp does.
func roundUp(bytes, unit int64) int64 { return (bytes + unit - 1) / unit * unit }
