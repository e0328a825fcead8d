package jit

import (
	"unsafe"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Host registers, as translated code and its routines use them. R8 to R15
// hold X0 to X7; rax, rcx, rdx and rsi are free within an instruction.
const (
	stateReg  = rbx // the address of the state
	memoryReg = rbp // the address of the word at RA
	ticksReg  = rdi // ticks left
)

func xReg(n uint8) reg { return r8 + reg(n) }

// A routine is a piece of assembly source that translated code calls.
type routine int

const (
	shiftRoutine routine = iota
	normalizeRoutine
	quickNormalizeRoutine
	quickAddRoutine
	quickMultiplyRoutine
	addRoutine
	multiplyRoutine
	divideRoutine
	moveRoutine
	compareRoutine
	differRoutine
	weighRoutine
	routines
)

const (
	charBits     = 6
	charsPerWord = 10

	coefficientBits = 48
	coefficientMask = 1<<coefficientBits - 1
	bias            = 0o2000 // of an exponent
)

// state is all that translated code reaches besides central memory.
type state struct {
	a, b         [8]word.Addr
	mask         word.Word // of a word
	nonZero      word.Word // x+1 has none of these bits if x is +0 or -0
	coefficient  word.Word // the mask of a floating-point word's two parts
	exponent     word.Word
	integer      word.Word // the exponent that PX gives with B0
	extra        int64
	code         uintptr   // the start of the executable buffer
	fetched      word.Word // the last word that was read because it changes
	left         int64
	memory       *word.Word // the word at RA
	fieldMarks   *byte      // its mark
	fl           word.Addr
	target       word.Addr
	saved        [11]uint64 // registers that the routines borrow
	routines     [routines]uintptr
	spans        [charsPerWord + 1][charsPerWord + 1]word.Word // masks from one character up to another
	heads        [3 * charsPerWord]word.Word                   // masks of the first n characters, from n = -10
	weightShifts [1 << charBits]uint8                          // where a character's weight is in its word of a collating table

	// By absolute address. The routines read marks eight at a time.
	marks   [core.Size + 8]byte
	entries [core.Size]uint32 // where a word's translation starts; 0 leads back to Go
}

func (s *state) init() {
	s.mask, s.nonZero = word.Mask, word.Mask-1
	s.coefficient, s.exponent = coefficientMask, word.Mask&^coefficientMask
	s.integer = bias << coefficientBits
	for from := range s.spans {
		for to := range s.spans {
			s.spans[from][to] = word.Mask >> (from * charBits) &^ (word.Mask >> (to * charBits))
		}
	}
	for i := range s.heads {
		s.heads[i] = s.spans[0][min(max(i-charsPerWord, 0), charsPerWord)]
	}
	for char := range s.weightShifts {
		s.weightShifts[char] = uint8(word.Bits - (char%8+1)*charBits)
	}
	locate(&s.routines)
}

func (s *state) choose(mem *core.Memory, ra, fl word.Addr) {
	s.memory, s.fieldMarks, s.fl = &mem.Words[ra], &s.marks[ra], fl
}

// Offsets in the state.
const (
	aField           = int(unsafe.Offsetof(state{}.a))
	bField           = int(unsafe.Offsetof(state{}.b))
	maskField        = int(unsafe.Offsetof(state{}.mask))
	nonZeroField     = int(unsafe.Offsetof(state{}.nonZero))
	coefficientField = int(unsafe.Offsetof(state{}.coefficient))
	exponentField    = int(unsafe.Offsetof(state{}.exponent))
	integerField     = int(unsafe.Offsetof(state{}.integer))
	extraField       = int(unsafe.Offsetof(state{}.extra))
	fetchedField     = int(unsafe.Offsetof(state{}.fetched))
	codeField        = int(unsafe.Offsetof(state{}.code))
	routinesField    = int(unsafe.Offsetof(state{}.routines))
	spansField       = int(unsafe.Offsetof(state{}.spans))
	headsField       = int(unsafe.Offsetof(state{}.heads))
	savedField       = int(unsafe.Offsetof(state{}.saved))
	marksField       = int(unsafe.Offsetof(state{}.marks))
	entriesField     = int(unsafe.Offsetof(state{}.entries))
)

func inState(offset int) operand { return at(stateReg, offset) }
func aReg(n uint8) operand       { return inState(aField + 4*int(n)) }
func bReg(n uint8) operand       { return inState(bField + 4*int(n)) }
func cell(p word.Addr) operand   { return at(memoryReg, 8*int(p)) }

// span is the mask of the characters from one position up to another.
func span(from, to int) operand {
	if to-from == charsPerWord {
		return inState(maskField)
	}
	return inState(spansField + 8*(from*(charsPerWord+1)+to))
}
