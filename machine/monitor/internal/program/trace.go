package program

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	maxCallDepth = 16

	// RJ leaves a jump to the word after its own in the subroutine's entry word.
	returnOpcode = 0o0400
	rjOpcode     = 0o0100
)

// inLibrary reports whether an address is in the run-time library.
func (p *Program) inLibrary(at word.Addr) bool {
	block, ok := p.Image.BlockAt(at)
	return ok && block.Module != nil && !slices.Contains(p.Modules, block.Module)
}

// userAddress follows return jumps out of the run-time library, to the place in
// the user's program on whose behalf the code at an address is running.
func (p *Program) userAddress(at word.Addr) (word.Addr, bool) {
	for depth := 0; p.inLibrary(at); depth++ {
		var ok bool
		if at, ok = p.caller(at); !ok || depth == maxCallDepth {
			return 0, false
		}
	}
	return at, true
}

// caller finds the nearest entry word at or before an address, and returns the
// word whose RJ filled it.
func (p *Program) caller(at word.Addr) (word.Addr, bool) {
	field, _ := p.Job.Field.Read(0, int(p.Job.Field.FL))
	block, _ := p.Image.BlockAt(at)
	for entry := min(at, p.Job.Field.FL-1); entry >= block.Addr; entry-- {
		w := field[entry]
		from := word.Addr(w.Field(30, 18)) - 1
		if w.Field(48, 12) != returnOpcode || w.Field(0, 30) != 0 || from >= p.Job.Field.FL {
			continue
		}
		for low := 0; low <= 30; low += 15 {
			if field[from].Field(low, 30) == rjOpcode<<18|word.Word(entry) {
				return from, true
			}
		}
	}
	return 0, false
}
