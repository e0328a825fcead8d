// Compare/move routines for translated code; see routines.h.

#include "go_asm.h"
#include "textflag.h"
#include "routines.h"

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
TEXT ·moveCode(SB), NOSPLIT|NOFRAME, $0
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
TEXT ·compareCode(SB), NOSPLIT|NOFRAME, $0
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
	CALL ·differCode(SB)
	JMP  count

collated:
	CALL ·weighCode(SB)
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
TEXT ·differCode(SB), NOSPLIT|NOFRAME, $0
	AFTER
	CMPQ AX, DX
	RESULT
	RET

// WEIGHT replaces w by the weight, in the table at A0, of its character that is
// R8 bits up. It uses CX.
#define WEIGHT(w) \
	SHRXQ R8, w, w; ANDL $077, w; \
	MOVBLZX state_weightShifts(BX)(w*1), CX; \
	SHRL $3, w; ADDL state_a(BX), w; \
	SHRXQ CX, (BP)(w*8), w; ANDL $077, w

// weigh is differ by the collating table. If all the weights are equal it sets
// the carry flag and spoils X0. It keeps CX.
TEXT ·weighCode(SB), NOSPLIT|NOFRAME, $0
	SAVE(CX, 8)

pair:
	SAVE(AX, 9)
	SAVE(DX, 10)
	AFTER
	IMUL3L $6, SI, R8
	WEIGHT(AX)
	WEIGHT(DX)
	RESTORE(CX, 8)
	CMPL AX, DX
	JEQ  alike
	RESULT
	RET

alike:
	BZHIQ R8, (state_saved+8*9)(BX), AX
	BZHIQ R8, (state_saved+8*10)(BX), DX
	CMPQ  AX, DX
	JNE   pair
	STC
	RET
