// The way into translated code, and its routine for shifts; see routines.h.

#include "go_asm.h"
#include "textflag.h"
#include "routines.h"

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
	LOCATE(·shiftCode, const_shiftRoutine)
	LOCATE(·normalizeCode, const_normalizeRoutine)
	LOCATE(·quickNormalizeCode, const_quickNormalizeRoutine)
	LOCATE(·quickAddCode, const_quickAddRoutine)
	LOCATE(·quickMultiplyCode, const_quickMultiplyRoutine)
	LOCATE(·addCode, const_addRoutine)
	LOCATE(·multiplyCode, const_multiplyRoutine)
	LOCATE(·divideCode, const_divideRoutine)
	LOCATE(·moveCode, const_moveRoutine)
	LOCATE(·compareCode, const_compareRoutine)
	LOCATE(·differCode, const_differRoutine)
	LOCATE(·weighCode, const_weighRoutine)
	RET

// shift rotates AX left by the B register value in CX, or shifts it right.
TEXT ·shiftCode(SB), NOSPLIT|NOFRAME, $0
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
