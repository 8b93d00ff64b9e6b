//go:build !purego && !amd64.v3

#include "textflag.h"
#include "spread_amd64.h"

// PLACE finds where a number's polynomial is in the curve, in words.
#define PLACE(at, to) \
	MOVWLZX at+6(SI)(CX*8), to; \
	SHRL    $7, to;             \
	IMUL3L  $6, to, to

// PAIR loads two coefficients of the polynomials at R8 to R11: the lower into Y1, the higher into Y2.
#define PAIR(at) \
	VMOVUPD     at(BX)(R8*8), X2;          \
	VMOVUPD     at(BX)(R9*8), X3;          \
	VINSERTF128 $1, at(BX)(R10*8), Y2, Y2; \
	VINSERTF128 $1, at(BX)(R11*8), Y3, Y3; \
	VUNPCKLPD   Y3, Y2, Y1;                \
	VUNPCKHPD   Y3, Y2, Y2

// HORNER takes the sum in Y4 a step further, at the fractions in Y0.
#define HORNER(coefficients) \
	VMULPD Y0, Y4, Y4; \
	VADDPD coefficients, Y4, Y4

// func subtractQuantilesAVX2(values []float64, numbers []uint64, curve *Curve, location, scale float64) (left uint64)
TEXT ·subtractQuantilesAVX2(SB), NOSPLIT, $0-80
	MOVQ         values_base+0(FP), DI
	MOVQ         values_len+8(FP), CX
	MOVQ         numbers_base+24(FP), SI
	MOVQ         curve+48(FP), BX
	VBROADCASTSD location+56(FP), Y5
	VBROADCASTSD scale+64(FP), Y6
	SPREAD($0x000ffffffffffe00, Y9)  // the bits of a fraction that are drawn
	SPREAD($0x3ff0000000000100, Y10) // 1, and half a step
	SPREAD($0x3ff0000000000000, Y11) // 1
	XORL         DX, DX

four:
	PLACE(-32, R8)
	PLACE(-24, R9)
	PLACE(-16, R10)
	PLACE(-8, R11)
	VMOVDQU -32(SI)(CX*8), Y0
	VPSRLQ  $3, Y0, Y0
	VPAND   Y9, Y0, Y0
	VPOR    Y10, Y0, Y0
	VSUBPD  Y11, Y0, Y0

	PAIR(32)
	VMULPD Y0, Y2, Y4
	VADDPD Y1, Y4, Y4
	PAIR(16)
	HORNER(Y2)
	HORNER(Y1)
	PAIR(0)
	HORNER(Y2)
	HORNER(Y1)
	VMULPD Y6, Y4, Y4
	VADDPD Y5, Y4, Y4

	VCMPPD    $3, Y1, Y1, Y1 // NaN, where there is no polynomial
	VANDNPD   Y4, Y1, Y4
	VMOVUPD   -32(DI)(CX*8), Y0
	VSUBPD    Y4, Y0, Y0
	VMOVUPD   Y0, -32(DI)(CX*8)
	VMOVMSKPD Y1, AX
	SHLQ      $4, DX
	ORQ       AX, DX
	SUBQ      $4, CX
	JNZ       four

	MOVQ DX, left+72(FP)
	VZEROUPPER
	RET
