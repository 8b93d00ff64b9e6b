// A bitonic sorting network: Batcher, "Sorting networks and their applications" (1968).
//
// The 64 keys are in Y0 to Y7, with key k in lane k/8 of register k%8. Most
// comparisons are then between whole registers, and need no shuffle.

//go:build !purego && !amd64.v3

#include "textflag.h"

DATA counting<>+0(SB)/8, $0x0000000100000000
DATA counting<>+8(SB)/8, $0x0000000300000002
DATA counting<>+16(SB)/8, $0x0000000500000004
DATA counting<>+24(SB)/8, $0x0000000700000006
GLOBL counting<>(SB), RODATA|NOPTR, $32

// Each of these writes a register's lanes to another, with every lane i at i^1, i^2, i^3 or i^7.
#define XOR1(from, to) VPSHUFD $0xb1, from, to
#define XOR2(from, to) VPSHUFD $0x4e, from, to
#define XOR3(from, to) VPSHUFD $0x1b, from, to
#define XOR7(from, to) VPERMD from, Y11, to

// ORDER leaves the lesser of each lane in a.
#define ORDER(a, b) \
	VPMINSD a, b, Y8; \
	VPMAXSD a, b, b;  \
	VMOVDQA Y8, a

// MERGE sorts each lane down the registers, given that it is bitonic.
#define MERGE \
	ORDER(Y0, Y4); ORDER(Y1, Y5); ORDER(Y2, Y6); ORDER(Y3, Y7); \
	ORDER(Y0, Y2); ORDER(Y1, Y3); ORDER(Y4, Y6); ORDER(Y5, Y7); \
	ORDER(Y0, Y1); ORDER(Y2, Y3); ORDER(Y4, Y5); ORDER(Y6, Y7)

// ACROSS compares each lane of a with its partner in b. The greater goes to the later lanes.
#define ACROSS(a, b, PARTNER, later) \
	PARTNER(b, Y8);              \
	VPMINSD  a, Y8, Y9;          \
	VPMAXSD  a, Y8, Y8;          \
	VPBLENDD later, Y8, Y9, a;   \
	VPBLENDD later, Y9, Y8, Y8;  \
	PARTNER(Y8, b)

// MIRROR compares each key with its mirror image in the next sorted run.
#define MIRROR(PARTNER, later) \
	ACROSS(Y0, Y7, PARTNER, later); ACROSS(Y1, Y6, PARTNER, later); \
	ACROSS(Y2, Y5, PARTNER, later); ACROSS(Y3, Y4, PARTNER, later)

// WITHIN compares each lane of a with its partner in a.
#define WITHIN(a, PARTNER, later) \
	PARTNER(a, Y8);     \
	VPMINSD  a, Y8, Y9; \
	VPMAXSD  a, Y8, Y8; \
	VPBLENDD later, Y8, Y9, a

#define LANES(PARTNER, later) \
	WITHIN(Y0, PARTNER, later); WITHIN(Y1, PARTNER, later); WITHIN(Y2, PARTNER, later); WITHIN(Y3, PARTNER, later); \
	WITHIN(Y4, PARTNER, later); WITHIN(Y5, PARTNER, later); WITHIN(Y6, PARTNER, later); WITHIN(Y7, PARTNER, later)

// STORE writes the indexes of two lanes, 4 apart, from four registers.
#define STORE(keys, at) \
	VPAND        Y12, keys, keys; \
	VEXTRACTI128 $0, keys, at(DI);   \
	VEXTRACTI128 $1, keys, at+128(DI)

// TRANSPOSE writes four registers' indexes in the order of their keys.
#define TRANSPOSE(a, b, c, d, at) \
	VPUNPCKLDQ  b, a, Y8;   \
	VPUNPCKHDQ  b, a, Y9;   \
	VPUNPCKLDQ  d, c, Y10;  \
	VPUNPCKHDQ  d, c, Y11;  \
	VPUNPCKLQDQ Y10, Y8, a; \
	VPUNPCKHQDQ Y10, Y8, b; \
	VPUNPCKLQDQ Y11, Y9, c; \
	VPUNPCKHQDQ Y11, Y9, d; \
	STORE(a, at); STORE(b, at+32); STORE(c, at+64); STORE(d, at+96)

// KEYS makes those of four values from the AX-th, whose indexes are in X9.
#define KEYS \
	VADDPD     (SI)(AX*8), Y10, Y8; \
	VCVTPD2PSY Y8, X8;              \
	VPANDN     X8, X12, X8;         \
	VPOR       X9, X8, X8;          \
	VMOVDQU    X8, (DI)(AX*4)

// func orderRoughlyAVX2(values []float64, indexes *[64]int32)
TEXT ·orderRoughlyAVX2(SB), NOSPLIT, $0-32
	MOVQ values_base+0(FP), SI
	MOVQ values_len+8(FP), CX
	MOVQ indexes+24(FP), DI

	// The keys that are not needed are the greatest there is.
	VPCMPEQD Y0, Y0, Y0
	VPSRLD   $26, Y0, Y12 // 63
	VPSRLD   $29, Y0, Y11 // 7
	VPSRLD   $1, Y0, Y0
	VMOVDQU  Y0, 0(DI)
	VMOVDQU  Y0, 32(DI)
	VMOVDQU  Y0, 64(DI)
	VMOVDQU  Y0, 96(DI)
	VMOVDQU  Y0, 128(DI)
	VMOVDQU  Y0, 160(DI)
	VMOVDQU  Y0, 192(DI)
	VMOVDQU  Y0, 224(DI)

	VMOVDQU      counting<>(SB), Y9
	VPXOR        Y9, Y11, Y11
	VPBROADCASTD counting<>+16(SB), X13
	VXORPD       Y10, Y10, Y10
	XORQ         AX, AX
	SUBQ         $4, CX

four:
	KEYS
	VPADDD X13, X9, X9
	ADDQ   $4, AX
	CMPQ   AX, CX
	JLT    four

	// The last four may overlap those before.
	MOVQ         CX, AX
	VMOVD        AX, X9
	VPBROADCASTD X9, X9
	VPADDD       counting<>(SB), X9, X9
	KEYS

	VMOVDQU 0(DI), Y0
	VMOVDQU 32(DI), Y1
	VMOVDQU 64(DI), Y2
	VMOVDQU 96(DI), Y3
	VMOVDQU 128(DI), Y4
	VMOVDQU 160(DI), Y5
	VMOVDQU 192(DI), Y6
	VMOVDQU 224(DI), Y7

	// Sort each lane, by Batcher's odd-even network.
	ORDER(Y0, Y1); ORDER(Y2, Y3); ORDER(Y4, Y5); ORDER(Y6, Y7)
	ORDER(Y0, Y2); ORDER(Y1, Y3); ORDER(Y4, Y6); ORDER(Y5, Y7)
	ORDER(Y1, Y2); ORDER(Y5, Y6)
	ORDER(Y0, Y4); ORDER(Y1, Y5); ORDER(Y2, Y6); ORDER(Y3, Y7)
	ORDER(Y2, Y4); ORDER(Y3, Y5)
	ORDER(Y1, Y2); ORDER(Y3, Y4); ORDER(Y5, Y6)

	// Merge them into runs of 16, 32 and 64.
	MIRROR(XOR1, $0xaa); MERGE
	MIRROR(XOR3, $0xcc); LANES(XOR1, $0xaa); MERGE
	MIRROR(XOR7, $0xf0); LANES(XOR2, $0xcc); LANES(XOR1, $0xaa); MERGE

	TRANSPOSE(Y0, Y1, Y2, Y3, 0)
	TRANSPOSE(Y4, Y5, Y6, Y7, 16)
	VZEROUPPER
	RET
