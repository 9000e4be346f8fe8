//go:build amd64 && !(goexperiment.simd && amd64.v4)

#include "go_asm.h"
#include "textflag.h"

// AX is the filter and SI the span.

// INPUT applies op to what inputs k and k+8 give: to the first vector of the output, across from the
// first of the input to the second of the output, and to the second.
#define INPUT(op, k, first, across, second) \
	VBROADCASTSS (4*k)(SI), Y6                           \
	VBROADCASTSS (32+4*k)(SI), Y7                        \
	VMOVUPS      (unrolledBiquad_h+32-4*k)(AX), Y8       \
	op           Y8, Y6, first                           \
	op           (unrolledBiquad_h+64-4*k)(AX), Y6, across \
	op           Y8, Y7, second

// WEIGH leaves four partial sums of the inputs in Y6 and Y7 times the weights at an offset.
#define WEIGH(offset, y, x) \
	VMULPS       (offset+32)(AX), Y7, y \
	VFMADD231PS  (offset)(AX), Y6, y    \
	VEXTRACTF128 $1, y, X8              \
	VADDPS       X8, x, x

TEXT ·unrolledAVX2(SB), NOSPLIT, $0-40
	MOVQ   u+0(FP), AX
	MOVQ   z+8(FP), BX
	MOVQ   block_base+16(FP), SI
	MOVQ   block_len+24(FP), CX
	SHRQ   $4, CX
	JZ     done
	VMOVSD (BX), X13
	VMOVSD 8(BX), X14

span:
	INPUT(VMULPS, 0, Y0, Y1, Y2)
	INPUT(VMULPS, 4, Y3, Y4, Y5)
	INPUT(VFMADD231PS, 1, Y0, Y1, Y2)
	INPUT(VFMADD231PS, 5, Y3, Y4, Y5)
	INPUT(VFMADD231PS, 2, Y0, Y1, Y2)
	INPUT(VFMADD231PS, 6, Y3, Y4, Y5)
	INPUT(VFMADD231PS, 3, Y0, Y1, Y2)
	INPUT(VFMADD231PS, 7, Y3, Y4, Y5)
	VADDPS Y3, Y0, Y0
	VADDPS Y4, Y1, Y1
	VADDPS Y5, Y2, Y2
	VADDPS Y2, Y1, Y1

	// What the input adds to p and q, in X3.
	VMOVUPS   (SI), Y6
	VMOVUPS   32(SI), Y7
	WEIGH(unrolledBiquad_inP, Y3, X3)
	WEIGH(unrolledBiquad_inQ, Y4, X4)
	VHADDPS   X4, X3, X3
	VHADDPS   X3, X3, X3
	VCVTPS2PD X3, X3

	// What p, in X13, and q, in X14, add to the output.
	VADDSD       X13, X14, X14
	VCVTSD2SS    X13, X13, X6
	VCVTSD2SS    X14, X14, X7
	VBROADCASTSS X6, Y6
	VBROADCASTSS X7, Y7
	VFMADD231PS  unrolledBiquad_outQ(AX), Y7, Y0
	VFMADD231PS  (unrolledBiquad_outQ+32)(AX), Y7, Y1
	VFMADD231PS  unrolledBiquad_outP(AX), Y6, Y0
	VFMADD231PS  (unrolledBiquad_outP+32)(AX), Y6, Y1
	VMOVUPS      Y0, (SI)
	VMOVUPS      Y1, 32(SI)

	// The carry, and back to z1 and z2.
	VMOVDDUP    X13, X13
	VMOVDDUP    X14, X14
	VMULPD      unrolledBiquad_carry(AX), X13, X13
	VFMADD231PD (unrolledBiquad_carry+16)(AX), X14, X13
	VADDPD      X3, X13, X13
	VUNPCKHPD   X13, X13, X14
	VSUBSD      X13, X14, X14

	ADDQ $64, SI
	DECQ CX
	JNZ  span

	VMOVSD X13, (BX)
	VMOVSD X14, 8(BX)

done:
	VZEROUPPER
	RET
