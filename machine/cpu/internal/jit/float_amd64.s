// Floating-point routines for translated code; see routines.h.

#include "go_asm.h"
#include "textflag.h"
#include "routines.h"

// An exponent here has 1777 added, so that it runs from 0 to 3776 with one zero.
#define BIAS 01777

// MAGNITUDE leaves the magnitude of w at the top of w, over four bits of rubbish.
#define MAGNITUDE(w, sign) SHLQ $4, w; MOVQ w, sign; SARQ $63, sign; XORQ sign, w

// SPLIT leaves the coefficient of w in w, and refuses infinite and indefinite.
#define SPLIT(w, sign, exponent) \
	MAGNITUDE(w, sign); \
	MOVQ w, exponent; SHRQ $52, exponent; SHRQ $4, w; ANDQ state_coefficient(BX), w; \
	CMPL exponent, $03777; JEQ refuse; \
	CMPL exponent, $01777; JEQ refuse; \
	ADCL $-1, exponent

// JOIN packs the coefficient in w, and clears the carry flag. It gives zero for
// underflow and refuses overflow.
#define JOIN(w, sign, exponent) \
	CMPL exponent, $03776; JGT refuse; JHI zero; \
	CMPL exponent, $BIAS; SBBL $-1, exponent; \
	SHLQ $48, exponent; ORQ exponent, w; XORQ sign, w; ANDQ state_mask(BX), w

// normalize normalizes DX, with rounding if CX is 1, and leaves the shift in AX.
TEXT ·normalizeCode(SB), NOSPLIT|NOFRAME, $0
	SAVE(R9, 0)
	SPLIT(DX, R9, SI)
	MOVL $48, AX
	LEAQ (CX)(DX*2), DX
	BSRQ DX, CX
	JEQ  zero
	SUBL CX, AX
	SHLXQ AX, DX, DX
	SHRQ $1, DX
	SUBL AX, SI
	JOIN(DX, R9, SI)
	RESTORE(R9, 0)
	RET

zero:
	XORL DX, DX
	RESTORE(R9, 0)
	RET

refuse:
	RESTORE(R9, 0)
	STC
	RET

// quickNormalize is normalize without rounding, for a negative exponent.
TEXT ·quickNormalizeCode(SB), NOSPLIT|NOFRAME, $0
	MAGNITUDE(DX, SI)
	RORXQ $4, DX, CX
	ANDQ  state_coefficient(BX), CX
	BSRQ  CX, AX
	JEQ   refuse
	SHRQ  $52, DX
	SUBL  $47, DX
	CMPL  DX, $(01777-47)
	JCC   refuse
	ADDL  AX, DX
	NEGL  AX
	ADDL  $47, AX
	SHLQ  $48, DX
	SHLXQ AX, CX, CX
	SHRQ  $4, SI
	XORQ  SI, DX
	XORQ  CX, DX
	RET

refuse:
	STC
	RET

// quickAdd is add for the upper half and negative exponents. It borrows DI and
// BP, which are seldom on a loop's critical path as the X registers are.
TEXT ·quickAddCode(SB), NOSPLIT|NOFRAME, $0
	SAVE(DI, 0)
	MOVQ BP, (state_saved+8)(BX)
	MAGNITUDE(AX, SI)
	MAGNITUDE(DX, DI)
	MOVQ    DI, BP
	XORQ    SI, BP // all ones if the signs differ
	MOVQ    AX, CX
	CMPQ    AX, DX
	CMOVQCS DX, AX
	CMOVQCS CX, DX
	CMOVQCS DI, SI
	SHRQ    $4, AX
	SHRQ    $4, DX
	JEQ     distance
	RORXQ   $48, AX, CX
	RORXQ   $48, DX, DI
	SUBL    DI, CX
	CMPW    CX, $48
	JHI     refuse

distance:
	MOVQ  AX, DI
	SHRQ  $48, DI
	CMPL  DI, $01776
	JCC   refuse
	ANDQ  state_coefficient(BX), AX
	ANDQ  state_coefficient(BX), DX
	XORQ  BP, DX
	SUBQ  BP, DX
	SARXQ CX, DX, DX // rounds down, as a borrow from the lower half would
	ADDQ  DX, AX
	JLE   refuse
	MOVQ  AX, CX
	SHRQ  $48, CX
	SHRXQ CX, AX, AX
	ADDL  CX, DI
	SHLQ  $48, DI
	SHRQ  $4, SI
	XORQ  SI, AX
	XORQ  DI, AX
	RESTORE(DI, 0)
	RESTORE(BP, 1)
	RET

refuse:
	RESTORE(DI, 0)
	RESTORE(BP, 1)
	STC
	RET

// quickMultiply is multiply for the upper half and negative exponents.
TEXT ·quickMultiplyCode(SB), NOSPLIT|NOFRAME, $0
	SAVE(DI, 0)
	MAGNITUDE(AX, SI)
	MAGNITUDE(DX, CX)
	XORQ  CX, SI
	MOVQ  AX, CX
	MOVQ  DX, DI
	SHRQ  $52, CX
	SHRQ  $52, DI
	DECL  CX
	DECL  DI
	CMPL  CX, $01776
	JCC   refuse
	CMPL  DI, $01776
	JCC   refuse
	LEAL  (2+48-BIAS)(CX)(DI*1), DI
	SHRQ  $4, AX
	SHRQ  $4, DX
	ANDQ  state_coefficient(BX), DX
	MOVQ  AX, CX
	ANDQ  DX, CX // bit 47 is set if both are normalized
	SHLQ  $16, AX
	MULQ  DX
	ANDNQ CX, DX, CX
	SHRQ  $47, CX
	SUBL  CX, DI
	CMPL  DI, $01777
	JCC   refuse
	SHRQ  $63, AX
	ANDL  CX, AX
	SHLXQ CX, DX, DX
	SHLQ  $48, DI
	SHRQ  $4, SI
	ORQ   DX, AX
	XORQ  SI, DI
	XORQ  DI, AX
	RESTORE(DI, 0)
	RET

refuse:
	RESTORE(DI, 0)
	STC
	RET

// NEGATE negates hi:lo if mask is all ones.
#define NEGATE(hi, lo, mask) XORQ mask, hi; XORQ mask, lo; SUBQ mask, lo; SBBQ mask, hi

// add adds DX to AX in floating point, to the precision in CX.
TEXT ·addCode(SB), NOSPLIT|NOFRAME, $0
	SAVE5
	MOVL CX, R13
	SPLIT(AX, R9, SI)
	SPLIT(DX, R10, CX)

	// Put the operand of larger exponent in AX, with its sign in R9. R10 is all
	// ones if the signs differ, and CX is the distance between the exponents.
	MOVQ    R9, R11
	XORQ    R10, R11
	MOVQ    AX, R12
	CMPL    SI, CX
	CMOVQLS DX, AX
	CMOVQLS R12, DX
	CMOVQLS R10, R9
	MOVL    SI, R12
	CMOVLLS CX, SI
	CMOVLLS R12, CX
	MOVQ    R11, R10
	NEGL    CX
	ADDL    SI, CX

	// The accumulator is AX:R11, and the other operand DX:R12.
	XORL R11, R11
	XORL R12, R12
	CMPL R13, $const_rounded
	JNE  align
	BTSQ $63, R11
	MOVQ AX, R12
	ANDQ DX, R12
	SHLQ $16, R12
	ORQ  R10, R12
	ANDQ R11, R12

align:
	CMPL CX, $64
	JCC  far
	SHRQ CX, DX, R12
	SHRXQ CX, DX, DX

aligned:
	ANDQ $-0x10000, R12
	NEGATE(DX, R12, R10)
	ADDQ R12, R11
	ADCQ DX, AX
	MOVQ AX, DX
	SARQ $63, DX
	NEGATE(AX, R11, DX)
	XORQ DX, R9
	MOVQ AX, CX
	ORQ  R11, CX
	JNE  carry
	ANDNQ R9, R10, R9 // opposites cancel to +0

carry:
	MOVQ AX, CX
	SHRQ $48, CX
	ADDL CX, SI
	CMPL R13, $const_lowerHalf
	JEQ  lower
	SHRXQ CX, AX, AX

join:
	JOIN(AX, R9, SI)
	RESTORE5
	RET

far:
	XORL R12, R12
	CMPL CX, $128
	CMOVQCC R12, DX
	SHRXQ CX, DX, R12
	XORL DX, DX
	JMP  aligned

lower:
	SHRQ CX, AX, R11
	MOVQ R11, AX
	SHRQ $16, AX
	SUBL $48, SI
	JMP  join

zero:
	XORL AX, AX
	RESTORE5
	RET

refuse:
	RESTORE5
	STC
	RET

// multiply multiplies AX by DX, to the precision in CX.
TEXT ·multiplyCode(SB), NOSPLIT|NOFRAME, $0
	SAVE3
	SPLIT(AX, R9, SI)
	SPLIT(DX, R10, R11)
	XORQ R10, R9
	MOVQ AX, R10
	ANDQ DX, R10
	SHRQ $47, R10 // 1 if both are normalized
	TESTL SI, SI
	JEQ  small
	TESTL R11, R11
	JEQ  zero
	LEAL (48-BIAS)(SI)(R11*1), SI
	SHLQ $16, AX
	MULQ DX
	CMPL CX, $const_rounded
	JNE  normalize
	MOVQ $0x4000000000000000, R11
	ADDQ R11, AX
	ADCQ $0, DX

normalize:
	MOVL CX, R11
	MOVQ DX, CX
	SHRQ $47, CX
	ANDNL R10, CX, CX
	SUBL CX, SI
	CMPL R11, $const_lowerHalf
	JEQ  lower
	SHLQ CX, AX, DX
	MOVQ DX, AX

join:
	JOIN(AX, R9, SI)
	RESTORE3
	RET

lower:
	SHLXQ CX, AX, AX
	SHRQ $16, AX
	SUBL $48, SI
	JMP  join

small:
	ORL  R10, R11
	JNE  zero
	CMPL CX, $const_lowerHalf
	JNE  zero
	IMULQ DX, AX
	ANDQ state_coefficient(BX), AX
	XORQ R9, AX
	ANDQ state_mask(BX), AX
	RESTORE3
	RET

zero:
	XORL AX, AX
	RESTORE3
	RET

refuse:
	RESTORE3
	STC
	RET

// divide divides AX by DX, to the precision in CX.
TEXT ·divideCode(SB), NOSPLIT|NOFRAME, $0
	SAVE3
	SPLIT(AX, R9, SI)
	SPLIT(DX, R10, R11)
	XORQ R10, R9
	TESTL R11, R11
	JEQ  refuse
	TESTL SI, SI
	JEQ  zero
	SUBL R11, SI
	MOVQ DX, R10
	ADDQ DX, DX
	CMPQ AX, DX
	JCC  refuse
	MOVQ AX, DX
	SHRQ $16, DX
	SHLQ $48, AX
	CMPL CX, $const_rounded
	JNE  quotient
	MOVQ $02525252525252525, CX
	ORQ  CX, AX

quotient:
	DIVQ R10
	MOVQ AX, CX
	SHRQ $48, CX
	SHRXQ CX, AX, AX
	LEAL (BIAS-48)(SI)(CX*1), SI
	JOIN(AX, R9, SI)
	RESTORE3
	RET

zero:
	XORL AX, AX
	RESTORE3
	RET

refuse:
	RESTORE3
	STC
	RET
