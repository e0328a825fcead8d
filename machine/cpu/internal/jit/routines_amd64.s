// The way into translated code, and the routines that it calls.
//
// Translated code has the state in BX, the word at RA in BP, the ticks left in
// DI and X0 to X7 in R8 to R15. A routine may change AX, CX, DX and SI. It
// returns with the carry flag set if it refuses, having changed nothing else.
// The interpreter in package cpu is the definition of what each one does.

#include "go_asm.h"
#include "textflag.h"

// func enter(s *state, x *[8]word.Word, code uintptr) int
//
// Having a frame makes Go save BP, and leave room on the stack for the routines.
TEXT ·enter(SB), 0, $8-32
	MOVQ s+0(FP), BX
	MOVQ x+8(FP), SI
	MOVQ code+16(FP), AX
	MOVQ 0(SI), R8
	MOVQ 8(SI), R9
	MOVQ 16(SI), R10
	MOVQ 24(SI), R11
	MOVQ 32(SI), R12
	MOVQ 40(SI), R13
	MOVQ 48(SI), R14
	MOVQ 56(SI), R15
	MOVQ state_left(BX), DI
	MOVQ state_memory(BX), BP
	CALL AX
	MOVQ DI, state_left(BX)
	MOVL CX, state_target(BX)
	MOVQ x+8(FP), SI
	MOVQ R8, 0(SI)
	MOVQ R9, 8(SI)
	MOVQ R10, 16(SI)
	MOVQ R11, 24(SI)
	MOVQ R12, 32(SI)
	MOVQ R13, 40(SI)
	MOVQ R14, 48(SI)
	MOVQ R15, 56(SI)
	MOVQ AX, ret+24(FP)
	RET

#define LOCATE(name, index) LEAQ name(SB), CX; MOVQ CX, (index*8)(AX)

// func locate(table *[routines]uintptr)
TEXT ·locate(SB), NOSPLIT, $0-8
	MOVQ table+0(FP), AX
	LOCATE(shift<>, const_shiftRoutine)
	LOCATE(normalize<>, const_normalizeRoutine)
	LOCATE(add<>, const_addRoutine)
	LOCATE(multiply<>, const_multiplyRoutine)
	LOCATE(divide<>, const_divideRoutine)
	LOCATE(move<>, const_moveRoutine)
	LOCATE(compare<>, const_compareRoutine)
	LOCATE(differ<>, const_differRoutine)
	LOCATE(weigh<>, const_weighRoutine)
	RET

// The routines borrow registers from X1 up, and keep them in the state so that
// a profiler finds the stack as it expects.
#define SAVE(r, n) MOVQ r, (state_saved+8*n)(BX)
#define RESTORE(r, n) MOVQ (state_saved+8*n)(BX), r
#define SAVE3 SAVE(R9, 0); SAVE(R10, 1); SAVE(R11, 2)
#define RESTORE3 RESTORE(R9, 0); RESTORE(R10, 1); RESTORE(R11, 2)
#define SAVE5 SAVE3; SAVE(R12, 3); SAVE(R13, 4)
#define RESTORE5 RESTORE3; RESTORE(R12, 3); RESTORE(R13, 4)

// shift rotates AX left by the B register value in CX, or shifts it right.
TEXT shift<>(SB), NOSPLIT|NOFRAME, $0
	BTL  $17, CX
	JCC  left
	NOTL CX
	SHLQ $4, AX
	SARXQ CX, AX, AX
	SHRQ $4, AX
	XORL DX, DX
	TESTL $03700, CX
	CMOVQNE DX, AX
	RET

left:
	ANDL $63, CX
	MOVL $60, DX
	CMPL CX, DX
	JCS  rotate
	SUBL DX, CX

rotate:
	SUBL  CX, DX
	SHRXQ DX, AX, DX
	SHLXQ CX, AX, AX
	ORQ   DX, AX
	ANDQ  state_mask(BX), AX
	RET

// An exponent here has 1777 added, so that it runs from 0 to 3776 with one zero.
#define BIAS 01777

// SPLIT leaves the coefficient of w in w, and refuses infinite and indefinite.
#define SPLIT(w, sign, exponent) \
	SHLQ $4, w; MOVQ w, sign; SARQ $63, sign; XORQ sign, w; \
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
TEXT normalize<>(SB), NOSPLIT|NOFRAME, $0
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

// NEGATE negates hi:lo if mask is all ones.
#define NEGATE(hi, lo, mask) XORQ mask, hi; XORQ mask, lo; SUBQ mask, lo; SBBQ mask, hi

// add adds DX to AX in floating point, to the precision in CX.
TEXT add<>(SB), NOSPLIT|NOFRAME, $0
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
TEXT multiply<>(SB), NOSPLIT|NOFRAME, $0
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
TEXT divide<>(SB), NOSPLIT|NOFRAME, $0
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

// TENTH divides r, which is under 16,000, by ten.
#define TENTH(r) IMUL3L $6554, r, r; SHRL $16, r

// FIELD gets a field's word and character position from the descriptor in AX.
// It refuses one that is not in the field length, and leaves in DX the index
// of its last word. The length less one is in R11.
#define FIELD(wordShift, positionShift, at, position) \
	RORXQ $wordShift, AX, at; ANDL $0777777, at; \
	RORXQ $positionShift, AX, position; ANDL $15, position; \
	CMPL position, $9; JHI refuse; \
	LEAL (position)(R11*1), DX; TENTH(DX); \
	LEAL (at)(DX*1), SI; CMPL SI, state_fl(BX); JCC refuse

// DESCRIPTOR takes AX apart: field 1 at R9 and CX, field 2 at R10 and R12.
#define DESCRIPTOR \
	RORXQ $44, AX, R11; ANDL $017760, R11; \
	RORXQ $26, AX, DX; ANDL $15, DX; \
	ADDL DX, R11; DECL R11; JMI empty; \
	FIELD(30, 22, R9, CX); \
	FIELD(0, 18, R10, R12)

// WINDOW gets the 60 bits that start left bits into the word at an address,
// with rubbish above them; right is 60-left. It may read the word after a field,
// and so the word after central memory, which core.Memory provides.
#define WINDOW(address, left, right, to) \
	SHLXQ left, (address), to; SHRXQ right, 8(address), SI; ORQ SI, to

// MERGE stores the bits of AX that mask selects at (R10).
#define MERGE(mask) MOVQ (R10), SI; XORQ SI, AX; ANDQ mask, AX; XORQ SI, AX; MOVQ AX, (R10)

// move moves by the descriptor in AX.
TEXT move<>(SB), NOSPLIT|NOFRAME, $0
	SAVE5
	DESCRIPTOR

	// Refuse to store into translated code.
	MOVQ state_fieldMarks(BX), R13
	ADDQ R10, R13
	LEAL 8(DX*8), SI

marks:
	MOVQ $0x8080808080808080, AX
	ANDQ (R13), AX
	CMPL SI, $64
	JLS  lastMarks
	TESTQ AX, AX
	JNE  refuse
	ADDQ $8, R13
	SUBL $64, SI
	JMP  marks

lastMarks:
	BZHIQ SI, AX, AX
	JNE  refuse

	// Start the source at the character that falls on position 0 of the target.
	SUBL R12, CX
	SBBL AX, AX
	ADDL AX, R9
	JMI  refuse
	ANDL $10, AX
	ADDL AX, CX
	IMUL3L $6, CX, CX
	LEAQ (BP)(R9*8), R9
	LEAQ (BP)(R10*8), R10
	LEAQ 1(DX), AX
	SUBQ AX, DI
	ADDQ AX, state_extra(BX)

	// R11 and R12 become the masks of the last and the first word.
	ADDL   R12, R11
	IMUL3L $10, DX, AX
	SUBL   AX, R11
	MOVQ   (state_spans+8)(BX)(R11*8), R11
	MOVQ   state_spans(BX)(R12*8), R12
	XORQ   state_mask(BX), R12
	MOVL $60, R13
	SUBL CX, R13
	TESTL DX, DX
	JEQ  only
	WINDOW(R9, CX, R13, AX)
	MERGE(R12)
	MOVQ state_mask(BX), R12
	JMP  next

whole:
	WINDOW(R9, CX, R13, AX)
	ANDQ R12, AX
	MOVQ AX, (R10)

next:
	ADDQ $8, R9
	ADDQ $8, R10
	DECL DX
	JNE  whole

only:
	ANDQ R12, R11
	WINDOW(R9, CX, R13, AX)
	MERGE(R11)

empty:
	XORL R8, R8
	RESTORE5
	RET

refuse:
	RESTORE5
	STC
	RET

// compare compares by the descriptor in AX, with the collating table if CX is 1.
TEXT compare<>(SB), NOSPLIT|NOFRAME, $0
	SAVE5
	SAVE(R14, 5)
	SAVE(R15, 6)
	SAVE(CX, 7)
	DESCRIPTOR
	LEAQ   (BP)(R9*8), R9
	LEAQ   (BP)(R10*8), R10
	IMUL3L $6, CX, R14
	IMUL3L $6, R12, R12
	MOVL   $60, R15
	MOVL   $60, R13
	SUBL   R14, R15
	SUBL   R12, R13
	LEAL   1(R11), CX // characters left
	MOVQ   DI, R11

word:
	DECQ DI
	WINDOW(R9, R14, R15, AX)
	WINDOW(R10, R12, R13, DX)
	MOVL $10, SI
	CMPL CX, SI
	CMOVLCS CX, SI
	MOVQ state_spans(BX)(SI*8), SI
	ANDQ SI, AX
	ANDQ SI, DX
	CMPQ AX, DX
	JNE  unequal

next:
	ADDQ $8, R9
	ADDQ $8, R10
	SUBL $10, CX
	JGT  word
	XORL R8, R8

count:
	SUBQ DI, R11
	ADDQ R11, state_extra(BX)
	CLC

done:
	RESTORE5
	RESTORE(R14, 5)
	RESTORE(R15, 6)
	RET

unequal:
	CMPL (state_saved+8*7)(BX), $0
	JNE  collated
	CALL differ<>(SB)
	JMP  count

collated:
	CALL weigh<>(SB)
	JCS  next
	JMP  count

empty:
	XORL R8, R8
	JMP  done

refuse:
	STC
	JMP done

// AFTER counts in SI the characters after the first in which AX and DX differ.
#define AFTER MOVQ AX, SI; XORQ DX, SI; BSRQ SI, SI; IMUL3L $43, SI, SI; SHRL $8, SI

// RESULT sets X0 from SI and from a comparison that has set the carry flag if
// field 1 is lower. CX characters were left at the start of the word.
#define RESULT SBBQ AX, AX; SHRQ $4, AX; LEAL -9(CX)(SI*1), R8; XORQ AX, R8

// differ sets X0 from the unequal words AX and DX.
TEXT differ<>(SB), NOSPLIT|NOFRAME, $0
	AFTER
	CMPQ AX, DX
	RESULT
	RET

// WEIGHT looks up in the table at A0 the character of w that is R8 bits up.
#define WEIGHT(w, to) \
	SHRXQ R8, w, to; MOVL to, R11; \
	SHRL $3, to; ANDL $7, to; ADDL state_a(BX), to; \
	NOTL R11; ANDL $7, R11; LEAL 6(R11)(R11*2), R11; ADDL R11, R11; \
	SHRXQ R11, (BP)(to*8), to; ANDL $077, to

// weigh is differ by the collating table. If all the weights are equal it sets
// the carry flag and spoils X0. It keeps CX.
TEXT weigh<>(SB), NOSPLIT|NOFRAME, $0
	SAVE(R9, 8)
	SAVE(R10, 9)
	SAVE(R11, 10)

pair:
	AFTER
	IMUL3L $6, SI, R8
	WEIGHT(AX, R9)
	WEIGHT(DX, R10)
	CMPL R9, R10
	JNE  unequal
	BZHIQ R8, AX, AX
	BZHIQ R8, DX, DX
	CMPQ AX, DX
	JNE  pair
	STC
	JMP  done

unequal:
	RESULT

done:
	RESTORE(R9, 8)
	RESTORE(R10, 9)
	RESTORE(R11, 10)
	RET
