#include "textflag.h"

// VECTOR loads a register from two halves. It uses AX and X0.
#define VECTOR(low, high, to) MOVQ $low, AX; MOVQ AX, to; MOVQ $high, AX; MOVQ AX, X0; PUNPCKLQDQ X0, to

// func splitVectors(dst *Byte, src *Word, n int)
TEXT ·splitVectors(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	VECTOR(0x0201040305040706, 0x0100, X1) // the two octets that hold each byte
	VECTOR(0x0001001000010010, 0x0010, X2) // which takes it to the top of them

word:
	MOVQ   (SI), X0
	PSHUFB X1, X0
	PMULLW X2, X0
	PSRLW  $4, X0
	MOVOU  X0, (DI)
	ADDQ   $8, SI
	ADDQ   $10, DI
	DECQ   CX
	JNE    word
	RET

// func joinVectors(dst *Word, src *Byte, n int)
TEXT ·joinVectors(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	VECTOR(0x0302050407060908, 0x0100, X1) // the bytes, lowest first
	VECTOR(0x1000000110000001, 0x0001, X2) // joined in pairs
	VECTOR(0x0908060504020100, 0, X3)      // and the pairs closed up

word:
	MOVOU   (SI), X0
	PSHUFB  X1, X0
	PMADDWL X2, X0
	PSHUFB  X3, X0
	MOVQ    X0, (DI)
	ADDQ    $10, SI
	ADDQ    $8, DI
	DECQ    CX
	JNE     word
	RET
