//go:build !purego && !amd64.v3

#include "textflag.h"
#include "spread_amd64.h"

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

// func splitMixAVX2(numbers *uint64, stride int, first uint64, places []int32)
TEXT ·splitMixAVX2(SB), NOSPLIT, $0-48
	MOVQ         numbers+0(FP), R9
	MOVQ         stride+8(FP), DX
	VPBROADCASTQ first+16(FP), Y4
	MOVQ         places_base+24(FP), SI
	MOVQ         places_len+32(FP), CX
	SHLQ         $3, DX
	LEAQ         (DX)(DX*2), R8
	SPREAD($0xbf58476d1ce4e5b9, Y5)
	SPREAD($0x94d049bb133111eb, Y7)
	SPREAD($0x9e3779b97f4a7c15, Y9)
	VPSRLQ       $32, Y5, Y6
	VPSRLQ       $32, Y7, Y8
	VPSRLQ       $32, Y9, Y10
	XORL         AX, AX

	// It goes four at a time from the end, and the last four may overlap those before.
four:
	SUBQ      $4, CX
	CMOVQLT   AX, CX
	VPMOVZXDQ (SI)(CX*4), Y0
	VPMULUDQ  Y10, Y0, Y1
	VPMULUDQ  Y9, Y0, Y0
	VPSLLQ    $32, Y1, Y1
	VPADDQ    Y4, Y0, Y0
	VPADDQ    Y1, Y0, Y0

	SCRAMBLE($30, Y5, Y6)
	SCRAMBLE($27, Y7, Y8)
	VPSRLQ $31, Y0, Y1
	VPXOR  Y1, Y0, Y0

	MOVQ         CX, DI
	IMULQ        DX, DI
	ADDQ         R9, DI
	VEXTRACTI128 $1, Y0, X1
	VMOVQ        X0, (DI)
	VMOVHPD      X0, (DI)(DX*1)
	VMOVQ        X1, (DI)(DX*2)
	VMOVHPD      X1, (DI)(R8*1)
	TESTQ        CX, CX
	JNZ          four

	VZEROUPPER
	RET
