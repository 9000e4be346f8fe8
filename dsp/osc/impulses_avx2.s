//go:build amd64 && !(goexperiment.simd && amd64.v4)

#include "go_asm.h"
#include "textflag.h"

// TAPS leaves impulse BX in Y4 and Y5, and the start of its slot in DX. A position's low byte is its row.
#define TAPS \
	MOVBLZX      (SI)(BX*4), AX           \
	MOVBLZX      1(SI)(BX*4), DX          \
	SHLL         $6, AX                   \
	ANDL         $(const_slotCount-1), DX \
	MOVL         (R12)(DX*4), DX          \
	VBROADCASTSS (R8)(BX*4), Y2           \
	VBROADCASTSS (R9)(BX*4), Y3           \
	VMULPS       64(R10)(AX*1), Y3, Y4    \
	VMULPS       96(R10)(AX*1), Y3, Y5    \
	VFMADD231PS  (R10)(AX*1), Y2, Y4      \
	VFMADD231PS  32(R10)(AX*1), Y2, Y5

// ADD adds the taps, times a gain, to a channel's slot.
#define ADD(gain, channel) \
	VMOVUPS     (channel)(DX*4), Y6   \
	VMOVUPS     32(channel)(DX*4), Y7 \
	VFMADD231PS gain, Y4, Y6          \
	VFMADD231PS gain, Y5, Y7          \
	VMOVUPS     Y6, (channel)(DX*4)   \
	VMOVUPS     Y7, 32(channel)(DX*4)

TEXT ·drawInAssembly(SB), NOSPLIT, $0-97
	MOVQ         kernel+0(FP), R10
	MOVQ         layers+8(FP), DI
	MOVQ         positions_base+16(FP), SI
	MOVQ         positions_len+24(FP), CX
	MOVQ         early_base+40(FP), R8
	MOVQ         late_base+64(FP), R9
	VBROADCASTSS left+88(FP), Y0
	VBROADCASTSS right+92(FP), Y1
	LEAQ         (4*const_channelSpan)(DI), R11
	LEAQ         ·slotStarts(SB), R12
	XORL         BX, BX
	TESTQ        CX, CX
	JZ           done
	CMPB         stereo+96(FP), $0
	JEQ          one

both:
	TAPS
	ADD(Y0, DI)
	ADD(Y1, R11)
	INCQ BX
	CMPQ BX, CX
	JLT  both
	JMP  done

one:
	TAPS
	ADD(Y0, DI)
	INCQ BX
	CMPQ BX, CX
	JLT  one

done:
	VZEROUPPER
	RET
