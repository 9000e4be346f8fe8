//go:build goexperiment.simd && amd64.v4

#include "go_asm.h"
#include "textflag.h"

// TAPS leaves impulse BX in Z4, and the start of its slot in DX. A position's low byte is its row.
#define TAPS \
	MOVBLZX      (SI)(BX*4), AX           \
	MOVBLZX      1(SI)(BX*4), DX          \
	SHLL         $6, AX                   \
	ANDL         $(const_slotCount-1), DX \
	MOVL         (R12)(DX*4), DX          \
	VBROADCASTSS (R8)(BX*4), Z2           \
	VBROADCASTSS (R9)(BX*4), Z3           \
	VMULPS       64(R10)(AX*1), Z3, Z4    \
	VFMADD231PS  (R10)(AX*1), Z2, Z4

// ADD adds the taps, times a gain, to a channel's slot.
#define ADD(gain, channel) \
	VMOVUPS     (channel)(DX*4), Z6 \
	VFMADD231PS gain, Z4, Z6        \
	VMOVUPS     Z6, (channel)(DX*4)

TEXT ·drawInAssembly(SB), NOSPLIT, $0-97
	MOVQ         kernel+0(FP), R10
	MOVQ         layers+8(FP), DI
	MOVQ         positions_base+16(FP), SI
	MOVQ         positions_len+24(FP), CX
	MOVQ         early_base+40(FP), R8
	MOVQ         late_base+64(FP), R9
	VBROADCASTSS left+88(FP), Z0
	VBROADCASTSS right+92(FP), Z1
	LEAQ         (4*const_channelSpan)(DI), R11
	LEAQ         ·slotStarts(SB), R12
	XORL         BX, BX
	TESTQ        CX, CX
	JZ           done
	CMPB         stereo+96(FP), $0
	JEQ          one

both:
	TAPS
	ADD(Z0, DI)
	ADD(Z1, R11)
	INCQ BX
	CMPQ BX, CX
	JLT  both
	JMP  done

one:
	TAPS
	ADD(Z0, DI)
	INCQ BX
	CMPQ BX, CX
	JLT  one

done:
	VZEROUPPER
	RET
