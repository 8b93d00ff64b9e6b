//go:build !purego && !amd64.v3

#include "textflag.h"

// SPREAD puts a constant in every lane.
#define SPREAD(constant, to) \
	MOVQ         constant, AX; \
	VMOVQ        AX, X0;       \
	VPBROADCASTQ X0, to

// SCRAMBLE makes Y0 (Y0 ^ Y0>>shift) × a constant. AVX2 multiplies only 32 bits by 32, so that comes in halves.
#define SCRAMBLE(shift, low, high) \
	VPSRLQ   shift, Y0, Y1; \
	VPXOR    Y1, Y0, Y0;    \
	VPSRLQ   $32, Y0, Y1;   \
	VPMULUDQ low, Y1, Y1;   \
	VPMULUDQ high, Y0, Y2;  \
	VPMULUDQ low, Y0, Y0;   \
	VPADDQ   Y2, Y1, Y1;    \
	VPSLLQ   $32, Y1, Y1;   \
	VPADDQ   Y1, Y0, Y0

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

// It takes two passes, as one would be too long a chain for the processor to overlap.
// The first leaves each fraction at 0(SP), and its polynomial's place at 512(SP).
//
// func subtractQuantilesAVX2(values []float64, states []uint64, curve *Curve, location, scale float64) (left uint64)
TEXT ·subtractQuantilesAVX2(SB), 0, $1024-80
	MOVQ values_base+0(FP), DI
	MOVQ values_len+8(FP), CX
	MOVQ states_base+24(FP), SI
	MOVQ curve+48(FP), BX
	SPREAD($0x1ce4e5b9, Y5)
	SPREAD($0xbf58476d, Y6)
	SPREAD($0x133111eb, Y7)
	SPREAD($0x94d049bb, Y8)
	SPREAD($0x000ffffffffffe00, Y9)  // the bits of a fraction that are drawn
	SPREAD($0x3ff0000000000100, Y10) // 1, and half a step
	SPREAD($0x3ff0000000000000, Y11) // 1
	SPREAD($6, Y12)                  // coefficients
	MOVQ CX, DX

mix:
	VMOVDQU  -32(SI)(DX*8), Y0
	SCRAMBLE($30, Y5, Y6)
	SCRAMBLE($27, Y7, Y8)
	VPSRLQ   $31, Y0, Y1
	VPXOR    Y1, Y0, Y0
	VPSRLQ   $55, Y0, Y1
	VPMULUDQ Y12, Y1, Y1
	VMOVDQU  Y1, 480(SP)(DX*8)
	VPSRLQ   $3, Y0, Y0
	VPAND    Y9, Y0, Y0
	VPOR     Y10, Y0, Y0
	VSUBPD   Y11, Y0, Y0
	VMOVUPD  Y0, -32(SP)(DX*8)
	SUBQ     $4, DX
	JNZ      mix

	VBROADCASTSD location+56(FP), Y5
	VBROADCASTSD scale+64(FP), Y6

evaluate:
	MOVQ      480(SP)(CX*8), R8
	MOVQ      488(SP)(CX*8), R9
	MOVQ      496(SP)(CX*8), R10
	MOVQ      504(SP)(CX*8), R11
	VMOVUPD   -32(SP)(CX*8), Y0
	PAIR(32)
	VMULPD    Y0, Y2, Y4
	VADDPD    Y1, Y4, Y4
	PAIR(16)
	HORNER(Y2)
	HORNER(Y1)
	PAIR(0)
	HORNER(Y2)
	HORNER(Y1)
	VMULPD    Y6, Y4, Y4
	VADDPD    Y5, Y4, Y4
	VCMPPD    $3, Y1, Y1, Y1 // NaN, where there is no polynomial
	VANDNPD   Y4, Y1, Y4
	VMOVUPD   -32(DI)(CX*8), Y0
	VSUBPD    Y4, Y0, Y0
	VMOVUPD   Y0, -32(DI)(CX*8)
	VMOVMSKPD Y1, AX
	SHLQ      $4, DX
	ORQ       AX, DX
	SUBQ      $4, CX
	JNZ       evaluate

	MOVQ DX, left+72(FP)
	VZEROUPPER
	RET
