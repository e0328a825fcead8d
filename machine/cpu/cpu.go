// Package cpu is the CYBER 73's central processor: a serial 60-bit processor of
// the 6400 family, with the compare/move unit and the central exchange jump.
// Extended core storage is not fitted.
//
// The processor knows nothing of the clock. It runs for a budget of ticks and
// says how many it used.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package cpu

import (
	"fmt"
	"math"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/cpu/internal/jit"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Ticks measure processor time: InstructionTicks for each instruction, and one
// more for each word that a compare/move instruction stores or compares.
type Ticks int64

// InstructionTicks is the time of an instruction.
const InstructionTicks Ticks = 5

// An Engine is a way of running code. All give the same results and times.
type Engine uint8

const (
	Auto        Engine = iota // translate hot code where the host allows it, else interpret
	Interpreter               // portable Go
	Translator                // translate all code, even if it runs once; where the host cannot, interpret
)

// ParseEngine returns the Engine of the given name.
func ParseEngine(name string) (Engine, error) {
	for e := Auto; e <= Translator; e++ {
		if name == e.String() {
			return e, nil
		}
	}
	return 0, fmt.Errorf("unknown engine %q: use auto, interpreter or translator", name)
}

func (e Engine) String() string {
	switch e {
	case Interpreter:
		return "interpreter"
	case Translator:
		return "translator"
	}
	return "auto"
}

// A Mode is a set of error conditions.
type Mode uint8

const (
	AddressError    Mode = 1 // an address at or past the field length
	InfiniteError   Mode = 2 // an infinite floating-point operand
	IndefiniteError Mode = 4 // an indefinite floating-point operand
)

// Registers are a program's state: what an exchange package holds. A monitor
// changes jobs by assigning them.
type Registers struct {
	X      [8]word.Word
	A, B   [8]word.Addr
	P      word.Addr
	RA, FL word.Addr
	MA     word.Addr
	Mode   Mode // the conditions that cause an error exit
}

// A Reason says why the processor stopped.
type Reason uint8

const (
	Budget      Reason = iota // the ticks are used up, or the step is done
	Exchange                  // XJ; P is at the next word
	ProgramStop               // opcode 00; P is at its word
	ErrorExit                 // the condition and P+1 are stored in RA+0, and P is 0
	Breakpoint                // P is at the word, which has not begun
)

// A Stop tells how a run ended.
type Stop struct {
	Reason    Reason
	Condition Mode      // of an ErrorExit; none for an illegal instruction
	At        word.Addr // the word that was being executed
	Parcel    int       // and the instruction within it
	Operand   word.Addr // the address out of range, or the Bj+K of XJ
}

// String gives the cause of a stop, without its place.
func (s Stop) String() string {
	switch {
	case s.Reason != ErrorExit:
		return [...]string{"end of time slice", "exchange jump", "program stop", "", "breakpoint"}[s.Reason]
	case s.Condition&AddressError != 0:
		return fmt.Sprintf("address %06o out of range", s.Operand)
	case s.Condition&InfiniteError != 0:
		return "infinite operand"
	case s.Condition&IndefiniteError != 0:
		return "indefinite operand"
	}
	return "illegal instruction"
}

// A CPU is a central processor. Its Registers may be read and set between runs.
type CPU struct {
	Registers
	Monitor      bool  // the monitor flag
	Instructions int64 // executed so far

	mem        *core.Memory
	words      []word.Word     // the running program's field
	jit        *jit.Translator // nil where the interpreter works alone
	left       Ticks           // of the budget
	extra      Ticks           // used by the compare/move unit for its words
	stop       Stop
	single     bool // the interpreter is to do one word
	jumped     bool // the last single word ended in a jump
	spareWhole bool // the spare line holds all of its word
	debug      debugState
	cache      [math.MaxUint16 + 1]step // so long that no cursor needs a check
}

// New returns a processor on mem, whose Watch it takes.
func New(mem *core.Memory, engine Engine) *CPU {
	c := &CPU{mem: mem}
	if engine != Interpreter {
		c.jit = jit.New(mem, engine == Translator)
	}
	if c.jit != nil {
		mem.Watch(c.jit.Changed)
	}
	return c
}

// Translates reports whether the processor can translate code on this host.
func (c *CPU) Translates() bool { return c.jit != nil && c.jit.Ready() }

// field returns the program's part of memory.
func (c *CPU) field() []word.Word {
	words := c.mem.Words[min(c.RA, core.Size):]
	return words[:min(int(c.FL), len(words))]
}

// Run executes from P until something stops it. Once the budget is used up it
// goes on to the next jump backwards, so it may use a little more.
func (c *CPU) Run(budget Ticks) (Stop, Ticks) {
	c.begin(budget)
	switch {
	case c.debug.active():
		c.runWatched()
	case c.jit == nil:
		c.interpret(false)
	default:
		c.runMixed()
	}
	return c.stop, c.end(budget)
}

func (c *CPU) begin(budget Ticks) {
	c.words, c.left, c.extra, c.B[0] = c.field(), budget, 0, 0
}

func (c *CPU) end(budget Ticks) Ticks {
	used := budget - c.left
	c.Instructions += int64((used - c.extra) / InstructionTicks)
	return used
}

// runMixed passes control between translated code and the interpreter.
func (c *CPU) runMixed() {
	for {
		if int(c.P) >= len(c.words) || !c.jit.Enter(c.RA, word.Addr(len(c.words)), c.P, c.B[1]) {
			if c.interpret(false) {
				return
			}
			continue
		}
		var exit jit.Exit
		c.jit.Run(&c.X, &c.A, &c.B, int64(c.left), &exit)
		c.P = exit.P
		c.left -= Ticks(exit.Ticks)
		c.extra += Ticks(exit.Extra)
		switch {
		case exit.Backward && c.left <= 0:
			c.stop = Stop{At: c.P}
			return
		case exit.Refused && c.finishWord(exit.Word, exit.Parcel):
			return
		}
	}
}

// finishWord interprets the word w, which was fetched from P, from a parcel on.
func (c *CPU) finishWord(w word.Word, parcel int) (stopped bool) {
	if parcel != 0 || !c.spareWhole || c.cache[spareLine] != step(w) {
		c.decode(spareLine, w, parcel, isa.Parcels)
		c.spareWhole = parcel == 0
	}
	return c.interpret(true)
}
