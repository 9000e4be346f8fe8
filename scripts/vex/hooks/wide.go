//go:build compiler

// With AVX-512, the engine copies and clears arrays 64 bytes at a time.
// The compiler's own 16 take four times the instructions, and a vector load
// that follows such narrow stores must wait until they have reached the cache.

package main

import (
	"cmd/compile/internal/ssa"
	"cmd/compile/internal/ssagen"
	"cmd/internal/obj"
	"cmd/internal/obj/x86"
	"internal/buildcfg"
	"slices"
)

const wideBytes = 64

func init() {
	initAMD64 := archInits["amd64"]
	archInits["amd64"] = func(arch *ssagen.ArchInfo) {
		initAMD64(arch)
		generate := arch.SSAGenValue
		arch.SSAGenValue = func(s *ssagen.State, v *ssa.Value) {
			if canWiden(v) {
				generateWide(s, v)
			} else {
				generate(s, v)
			}
		}
	}
}

func isMove(v *ssa.Value) bool {
	return v.Op == ssa.OpAMD64LoweredMove || v.Op == ssa.OpAMD64LoweredMoveLoop
}

func isZero(v *ssa.Value) bool {
	return v.Op == ssa.OpAMD64LoweredZero || v.Op == ssa.OpAMD64LoweredZeroLoop
}

// canWiden needs the last vector register as scratch. Unlike the first sixteen, its use does not slow SSE code.
func canWiden(v *ssa.Value) bool {
	isScratch := func(place ssa.Location) bool {
		register, ok := place.(*ssa.Register)
		return ok && register.String() == "X31"
	}
	return (isMove(v) || isZero(v)) && v.AuxInt >= wideBytes && buildcfg.GOAMD64 >= 4 && inEngine &&
		!slices.ContainsFunc(v.Block.Func.RegAlloc, isScratch)
}

// generateWide needs no loop, since the compiler has other means for anything over 1,408 bytes.
// The last 64 bytes may overlap those before; the two places of a move are apart or the same.
func generateWide(s *ssagen.State, v *ssa.Value) {
	scratch := obj.Addr{Type: obj.TYPE_REG, Reg: x86.REG_Z31}
	if isZero(v) {
		p := s.Prog(x86.AVPXORD)
		p.From, p.To = scratch, scratch
		p.AddRestSourceReg(scratch.Reg)
	}
	for next := int64(0); next < v.AuxInt; next += wideBytes {
		offset := min(next, v.AuxInt-wideBytes)
		if isMove(v) {
			load := s.Prog(x86.AVMOVDQU64)
			load.From, load.To = obj.Addr{Type: obj.TYPE_MEM, Reg: v.Args[1].Reg(), Offset: offset}, scratch
		}
		store := s.Prog(x86.AVMOVDQU64)
		store.From, store.To = scratch, obj.Addr{Type: obj.TYPE_MEM, Reg: v.Args[0].Reg(), Offset: offset}
	}
}
