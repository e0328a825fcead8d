package debugger

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The machine has no stack, so the debugger keeps one by watching for the three
// ways in which code leaves meaning to come back to the next word.
const (
	opRJ  = 0o0100 // RJ K
	opEQ  = 0o0400 // EQ K
	opSX6 = 0o7160 // SX6 K, with which a PERFORM passes its return address
	opJP  = 0o02   // JP Bi+K, with which a CALL of a name in a variable enters
)

// A call is a PERFORM, CALL or return jump that has not come back.
type call struct {
	from      spot
	perform   bool
	statement *asm.Line
}

func (p *program) noteCall(at spot) {
	in := p.Field[at.word()] << (15 * at.parcel()) & word.Mask >> 30
	previous, back := p.previous, word.Word(at.word()+1)
	p.previous, p.last = in, at
	perform := in>>18 == opEQ && previous == opSX6<<18|back
	if perform || in>>18 == opRJ || in>>24 == opJP && p.Registers.X[6] == opEQ<<48|back<<30 {
		// A call that is made again was left by GO TO.
		if i := slices.IndexFunc(p.calls, func(c call) bool { return c.from == at }); i >= 0 {
			p.calls = p.calls[:i]
		}
		p.calls = append(p.calls, call{at, perform, p.statement})
	}
}

func (p *program) noteReturn(at spot) {
	if op := p.previous >> 24; at.parcel() != 0 || op != opJP && op != opEQ>>6 {
		return
	}
	for i, c := range slices.Backward(p.calls) {
		// A PERFORM of the very next paragraph gets there by EQ, and returns by JP.
		if c.from.word()+1 == at.word() && c.perform == (p.previous>>24 == opJP) {
			if p.calls = p.calls[:i]; c.statement != p.statement {
				// What changes from here on, such as a loop's counter, is the caller's doing.
				p.news, p.statement = p.changes(), c.statement
			}
			return
		}
	}
}
