#include "go_asm.h"
#include "textflag.h"

// AX is the filter. SI and DI are the inputs, R8 and R9 the outputs, and X13 is ½.
//
// A section's output takes the register of its previous input, and is the next section's previous
// input from then on. So the states move up by one of X0 to X7 in each step, and come round after eight.

// SECTION turns earlier into the output of section n for the input x. Its previous output is last.
#define SECTION(n, x, earlier, last) \
	VSUBPS      last, x, X10 \
	VFMADD231PS (HalfBand_c+16*n)(AX), X10, earlier

#define THREE(n, x, s0, s1, s2, s3) \
	SECTION((n+0), x, s0, s1)  \
	SECTION((n+1), s0, s1, s2) \
	SECTION((n+2), s1, s2, s3)

// TAKE loads the input of the steps 2k and 2k+1, and leaves that of the first in x.
#define TAKE(k, x) \
	VMOVUPS   (16*k)(SI), X8 \
	VMOVUPS   (16*k)(DI), X9 \
	VUNPCKLPS X9, X8, x

// GIVE averages the two paths of two steps.
#define GIVE(k, first, second) \
	VUNPCKLPS second, first, X11 \
	VUNPCKHPS second, first, X12 \
	VADDPS    X12, X11, X11      \
	VMULPS    X13, X11, X11      \
	VMOVLPS   X11, (8*k)(R8)     \
	VMOVHPS   X11, (8*k)(R9)

// PAIR3 and PAIR6 make two steps. The states begin at r1.
#define PAIR3(k, r0, r1, r2, r3, r4, r5, r6, r7) \
	TAKE(k, r0)                  \
	THREE(0, r0, r1, r2, r3, r4) \
	VUNPCKHPS X9, X8, r7         \
	THREE(0, r7, r0, r1, r2, r3) \
	GIVE(k, r3, r2)

#define PAIR6(k, r0, r1, r2, r3, r4, r5, r6, r7) \
	TAKE(k, r0)                  \
	THREE(0, r0, r1, r2, r3, r4) \
	THREE(3, r3, r4, r5, r6, r7) \
	VUNPCKHPS X9, X8, r7         \
	THREE(0, r7, r0, r1, r2, r3) \
	THREE(3, r2, r3, r4, r5, r6) \
	GIVE(k, r6, r5)

#define EIGHT_STEPS(PAIR) \
	PAIR(0, X0, X1, X2, X3, X4, X5, X6, X7) \
	PAIR(1, X6, X7, X0, X1, X2, X3, X4, X5) \
	PAIR(2, X4, X5, X6, X7, X0, X1, X2, X3) \
	PAIR(3, X2, X3, X4, X5, X6, X7, X0, X1) \
	ADDQ $64, SI                            \
	ADDQ $64, DI                            \
	ADDQ $32, R8                            \
	ADDQ $32, R9                            \
	SUBQ $8, CX

TEXT ·downAVX2(SB), NOSPLIT, $0-48
	MOVQ         h+0(FP), AX
	MOVQ         outLeft+8(FP), R8
	MOVQ         outRight+16(FP), R9
	MOVQ         inLeft+24(FP), SI
	MOVQ         inRight+32(FP), DI
	MOVQ         count+40(FP), CX
	MOVL         $0x3f000000, DX
	VMOVD        DX, X13
	VBROADCASTSS X13, X13
	VMOVUPS      HalfBand_last(AX), X1
	VMOVUPS      (HalfBand_last+16)(AX), X2
	VMOVUPS      (HalfBand_last+32)(AX), X3
	VMOVUPS      (HalfBand_last+48)(AX), X4
	CMPQ         HalfBand_sections(AX), $3
	JEQ          three
	VMOVUPS      (HalfBand_last+64)(AX), X5
	VMOVUPS      (HalfBand_last+80)(AX), X6
	VMOVUPS      (HalfBand_last+96)(AX), X7

six:
	EIGHT_STEPS(PAIR6)
	JNZ     six
	VMOVUPS X5, (HalfBand_last+64)(AX)
	VMOVUPS X6, (HalfBand_last+80)(AX)
	VMOVUPS X7, (HalfBand_last+96)(AX)
	JMP     done

three:
	EIGHT_STEPS(PAIR3)
	JNZ three

done:
	VMOVUPS X1, HalfBand_last(AX)
	VMOVUPS X2, (HalfBand_last+16)(AX)
	VMOVUPS X3, (HalfBand_last+32)(AX)
	VMOVUPS X4, (HalfBand_last+48)(AX)
	RET
