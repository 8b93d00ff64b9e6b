//go:build !purego && !amd64.v3

#include "textflag.h"
#include "spread_amd64.h"

// func roundAndLowerAVX2(rounded, least *int64, column *float64, count, stride int, price int64) (inRange bool)
TEXT ·roundAndLowerAVX2(SB), NOSPLIT, $0-49
	MOVQ         rounded+0(FP), DI
	MOVQ         least+8(FP), BX
	MOVQ         count+24(FP), CX
	MOVQ         stride+32(FP), DX
	SHLQ         $3, DX
	LEAQ         (DX)(DX*2), R8
	VPBROADCASTQ price+40(FP), Y5
	SPREAD($0x7fffffffffffffff, Y6)  // all but the sign
	SPREAD($0x4130000000000000, Y7)  // Largest
	SPREAD($0x7ff0000000000000, Y8)  // +Inf
	SPREAD($0x41b8000000000000, Y9)  // the offset
	SPREAD($0x0800000000000000, Y10) // Infinite
	VPCMPEQQ     Y11, Y11, Y11       // whether all are in range so far
	MOVQ         column+16(FP), R9

	// It goes four at a time from the end, and the last four may overlap those before.
four:
	XORL        AX, AX
	SUBQ        $4, CX
	CMOVQLT     AX, CX
	MOVQ        CX, SI
	IMULQ       DX, SI
	ADDQ        R9, SI
	VMOVSD      (SI), X0
	VMOVHPD     (SI)(DX*1), X0, X0
	VMOVSD      (SI)(DX*2), X1
	VMOVHPD     (SI)(R8*1), X1, X1
	VINSERTF128 $1, X1, Y0, Y0

	VANDPD Y6, Y0, Y1
	VCMPPD $2, Y7, Y1, Y1 // no more than Largest
	VCMPPD $0, Y8, Y0, Y2 // +Inf
	VORPD  Y2, Y1, Y1
	VANDPD Y1, Y11, Y11

	VADDPD    Y9, Y0, Y0
	VPSUBQ    Y9, Y0, Y0
	VPSLLQ    $8, Y0, Y0
	VBLENDVPD Y2, Y10, Y0, Y0
	VMOVDQU   Y0, (DI)(CX*8)

	VPADDQ    Y5, Y0, Y0
	VMOVDQU   (BX)(CX*8), Y1
	VPCMPGTQ  Y0, Y1, Y2
	VBLENDVPD Y2, Y0, Y1, Y1
	VMOVDQU   Y1, (BX)(CX*8)
	TESTQ     CX, CX
	JNZ       four

	VMOVMSKPD Y11, AX
	CMPL      AX, $15
	SETEQ     inRange+48(FP)
	VZEROUPPER
	RET
