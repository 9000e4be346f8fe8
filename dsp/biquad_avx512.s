//go:build goexperiment.simd && amd64.v4

#include "go_asm.h"
#include "textflag.h"

// AX is the filter, SI the left span and DI the right one. Y14 holds p and q of the left, then of the right.

// INPUT applies op to what inputs k and k+16 of each side give: to the first vector of the output, across
// from the first of the input to the second of the output, and to the second.
#define INPUT(op, k) \
	VMOVUPS      (unrolledBiquad_h+64-4*k)(AX), Z8  \
	VMOVUPS      (unrolledBiquad_h+128-4*k)(AX), Z9 \
	VBROADCASTSS (4*k)(SI), Z6                      \
	VBROADCASTSS (4*k)(DI), Z7                      \
	VBROADCASTSS (64+4*k)(SI), Z10                  \
	VBROADCASTSS (64+4*k)(DI), Z11                  \
	op           Z8, Z6, Z0                         \
	op           Z9, Z6, Z1                         \
	op           Z8, Z10, Z2                        \
	op           Z8, Z7, Z3                         \
	op           Z9, Z7, Z4                         \
	op           Z8, Z11, Z5

#define FOUR_INPUTS(k) \
	INPUT(VFMADD231PS, (k+0)) \
	INPUT(VFMADD231PS, (k+1)) \
	INPUT(VFMADD231PS, (k+2)) \
	INPUT(VFMADD231PS, (k+3))

// WEIGH multiplies a span by the weights at an offset, and adds its two vectors.
#define WEIGH(span, offset, z) \
	VMOVUPS     (span), z         \
	VMOVUPS     64(span), Z10     \
	VMULPS      (offset)(AX), z, z \
	VFMADD231PS (offset+64)(AX), Z10, z

// OUTPUT adds what a side's p and q give, which are in the lanes of Z13 that pickP and pickQ name.
#define OUTPUT(pickP, pickQ, first, across, second, span) \
	VPERMILPS   $pickP, Z13, Z6                         \
	VPERMILPS   $pickQ, Z13, Z7                         \
	VADDPS      second, across, across                  \
	VFMADD231PS unrolledBiquad_outQ(AX), Z7, first      \
	VFMADD231PS (unrolledBiquad_outQ+64)(AX), Z7, across \
	VFMADD231PS unrolledBiquad_outP(AX), Z6, first      \
	VFMADD231PS (unrolledBiquad_outP+64)(AX), Z6, across \
	VMOVUPS     first, (span)                           \
	VMOVUPS     across, 64(span)

TEXT ·unrolledAVX512(SB), NOSPLIT, $0-64
	MOVQ u+0(FP), AX
	MOVQ z+8(FP), BX
	MOVQ left_base+16(FP), SI
	MOVQ left_len+24(FP), CX
	MOVQ right_base+40(FP), DI
	SHRQ $5, CX
	JZ   done

	// From z1 and z2 to p = z1 and q = z1 + z2.
	VMOVUPD     (BX), X14
	VINSERTF128 $1, 16(BX), Y14, Y14
	VPSLLDQ     $8, Y14, Y6
	VADDPD      Y6, Y14, Y14

span:
	// What the input adds to the four numbers of the state, in Y12.
	WEIGH(SI, unrolledBiquad_inP, Z0)
	WEIGH(SI, unrolledBiquad_inQ, Z1)
	WEIGH(DI, unrolledBiquad_inP, Z2)
	WEIGH(DI, unrolledBiquad_inQ, Z3)
	VUNPCKLPS     Z1, Z0, Z4
	VUNPCKHPS     Z1, Z0, Z0
	VUNPCKLPS     Z3, Z2, Z5
	VUNPCKHPS     Z3, Z2, Z2
	VADDPS        Z4, Z0, Z0
	VADDPS        Z5, Z2, Z2
	VUNPCKLPD     Z2, Z0, Z4
	VUNPCKHPD     Z2, Z0, Z0
	VADDPS        Z4, Z0, Z0
	VEXTRACTF64X4 $1, Z0, Y4
	VADDPS        Y4, Y0, Y0
	VEXTRACTF128  $1, Y0, X4
	VADDPS        X4, X0, X0
	VCVTPS2PD     X0, Y12

	// The state for the output, in each quarter of Z13; and then the carry.
	VCVTPD2PSY     Y14, X13
	VSHUFF32X4     $0, Z13, Z13, Z13
	VBROADCASTF128 unrolledBiquad_carry(AX), Y6
	VBROADCASTF128 (unrolledBiquad_carry+16)(AX), Y7
	VUNPCKLPD      Y14, Y14, Y8
	VUNPCKHPD      Y14, Y14, Y9
	VMULPD         Y6, Y8, Y14
	VFMADD231PD    Y7, Y9, Y14
	VADDPD         Y12, Y14, Y14

	INPUT(VMULPS, 0)
	INPUT(VFMADD231PS, 1)
	INPUT(VFMADD231PS, 2)
	INPUT(VFMADD231PS, 3)
	FOUR_INPUTS(4)
	FOUR_INPUTS(8)
	FOUR_INPUTS(12)
	OUTPUT(0x00, 0x55, Z0, Z1, Z2, SI)
	OUTPUT(0xaa, 0xff, Z3, Z4, Z5, DI)

	ADDQ $128, SI
	ADDQ $128, DI
	DECQ CX
	JNZ  span

	VPSLLDQ $8, Y14, Y6
	VSUBPD  Y6, Y14, Y14
	VMOVUPD Y14, (BX)

done:
	VZEROUPPER
	RET
