// Translated code has the state in BX, the word at RA in BP, the ticks left in
// DI and X0 to X7 in R8 to R15. A routine may change AX, CX, DX and SI. It
// returns with the carry flag set if it refuses, having changed nothing else.
// The interpreter in package cpu is the definition of what each one does.

// The routines borrow registers from X1 up, and keep them in the state so that
// a profiler finds the stack as it expects.
#define SAVE(r, n) MOVQ r, (state_saved+8*n)(BX)
#define RESTORE(r, n) MOVQ (state_saved+8*n)(BX), r
#define SAVE3 SAVE(R9, 0); SAVE(R10, 1); SAVE(R11, 2)
#define RESTORE3 RESTORE(R9, 0); RESTORE(R10, 1); RESTORE(R11, 2)
#define SAVE5 SAVE3; SAVE(R12, 3); SAVE(R13, 4)
#define RESTORE5 RESTORE3; RESTORE(R12, 3); RESTORE(R13, 4)
