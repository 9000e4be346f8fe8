//go:build goexperiment.simd && amd64.v4

#include "go_asm.h"
#include "textflag.h"

// The frame holds sixteen starts, and then the byte offsets of their rows. AX is the table and SI the signal.

// PRODUCT multiplies the row of sample k by the signal from its start on.
#define PRODUCT(k, z) \
	MOVL    (4*k)(SP), R10    \
	MOVL    (64+4*k)(SP), R11 \
	VMOVUPS (AX)(R11*1), z    \
	VMULPS  (SI)(R10*4), z, z

// FOUR leaves in each quarter of z a partial sum for each of the samples k to k+3.
#define FOUR(k, z) \
	PRODUCT((k+0), Z0)   \
	PRODUCT((k+1), Z1)   \
	PRODUCT((k+2), Z2)   \
	PRODUCT((k+3), Z3)   \
	VUNPCKLPS Z1, Z0, Z4 \
	VUNPCKHPS Z1, Z0, Z0 \
	VUNPCKLPS Z3, Z2, Z5 \
	VUNPCKHPS Z3, Z2, Z2 \
	VADDPS    Z4, Z0, Z0 \
	VADDPS    Z5, Z2, Z2 \
	VUNPCKLPD Z2, Z0, Z4 \
	VUNPCKHPD Z2, Z0, Z0 \
	VADDPS    Z4, Z0, z

// QUARTERS adds neighbouring quarters: those of a go to its lower half, and those of b to its upper.
#define QUARTERS(a, b) \
	VSHUFF32X4 $0x88, b, a, Z4 \
	VSHUFF32X4 $0xdd, b, a, a  \
	VADDPS     Z4, a, a

TEXT ·readMovingAVX512(SB), NOSPLIT, $128-104
	MOVQ         t+0(FP), AX
	MOVQ         out_base+8(FP), DI
	MOVQ         out_len+16(FP), CX
	MOVQ         signal_base+32(FP), SI
	MOVQ         signal_len+40(FP), DX
	MOVQ         starts_base+56(FP), R8
	MOVQ         rows_base+80(FP), R9
	DECQ         DX
	VPBROADCASTD DX, Z12
	MOVL         $const_SincPhases, DX
	VPBROADCASTD DX, Z13
	SHRQ         $4, CX
	JZ           done

sixteen:
	VPMINUD   (R8), Z12, Z0
	VPMINUD   (R9), Z13, Z1
	VPSLLD    $6, Z1, Z1
	VMOVDQU32 Z0, (SP)
	VMOVDQU32 Z1, 64(SP)
	FOUR(0, Z6)
	FOUR(4, Z7)
	FOUR(8, Z8)
	FOUR(12, Z9)
	QUARTERS(Z6, Z7)
	QUARTERS(Z8, Z9)
	QUARTERS(Z6, Z8)
	VMOVUPS   Z6, (DI)
	ADDQ      $64, DI
	ADDQ      $64, R8
	ADDQ      $64, R9
	DECQ      CX
	JNZ       sixteen

done:
	RET
