//go:build goexperiment.simd && amd64.v4

#include "textflag.h"

// SI is sixteen samples of the four rows, and DI the four lanes of their sixteen vectors.

// TRANSPOSE transposes each quarter of Z0 to Z3, as a square of four by four.
#define TRANSPOSE \
	VUNPCKLPS Z2, Z0, Z4 \
	VUNPCKLPS Z3, Z1, Z5 \
	VUNPCKHPS Z2, Z0, Z6 \
	VUNPCKHPS Z3, Z1, Z7 \
	VUNPCKLPS Z5, Z4, Z0 \
	VUNPCKHPS Z5, Z4, Z1 \
	VUNPCKLPS Z7, Z6, Z2 \
	VUNPCKHPS Z7, Z6, Z3

// The quarters of register k are the samples k, k+4, k+8 and k+12.
#define PUT(k, x, z) \
	VMOVUPS       x, (64*k)(DI)         \
	VEXTRACTF32X4 $1, z, (64*k+256)(DI) \
	VEXTRACTF32X4 $2, z, (64*k+512)(DI) \
	VEXTRACTF32X4 $3, z, (64*k+768)(DI)

#define TAKE(k, x, z) \
	VMOVUPS      (64*k)(DI), x            \
	VINSERTF32X4 $1, (64*k+256)(DI), z, z \
	VINSERTF32X4 $2, (64*k+512)(DI), z, z \
	VINSERTF32X4 $3, (64*k+768)(DI), z, z

TEXT ·putRows(SB), NOSPLIT, $0-16
	MOVQ lanes+0(FP), DI
	MOVQ rows+8(FP), SI
	MOVL $4, CX

sixteen:
	VMOVUPS (SI), Z0
	VMOVUPS 256(SI), Z1
	VMOVUPS 512(SI), Z2
	VMOVUPS 768(SI), Z3
	TRANSPOSE
	PUT(0, X0, Z0)
	PUT(1, X1, Z1)
	PUT(2, X2, Z2)
	PUT(3, X3, Z3)
	ADDQ    $64, SI
	ADDQ    $1024, DI
	DECL    CX
	JNZ     sixteen
	RET

TEXT ·takeRows(SB), NOSPLIT, $0-16
	MOVQ rows+0(FP), SI
	MOVQ lanes+8(FP), DI
	MOVL $4, CX

sixteen:
	TAKE(0, X0, Z0)
	TAKE(1, X1, Z1)
	TAKE(2, X2, Z2)
	TAKE(3, X3, Z3)
	TRANSPOSE
	VMOVUPS Z0, (SI)
	VMOVUPS Z1, 256(SI)
	VMOVUPS Z2, 512(SI)
	VMOVUPS Z3, 768(SI)
	ADDQ    $64, SI
	ADDQ    $1024, DI
	DECL    CX
	JNZ     sixteen
	RET
