package asm

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Options adjust an assembly. The zero value is ready to use.
type Options struct {
	Symbols map[string]int64 // absolute symbols that every program may use
	Text    string           // source read before every program: its macros and symbols
	Code    charset.Set      // the code set of character data
	List    bool             // make a listing
}

// An Assembly is what came of one source, which may hold several programs.
type Assembly struct {
	Modules []*Module    // the central processor programs
	PP      []*PPProgram // the programs with a PERIPH card
	Listing []string     // each line begins with a carriage control character
}

// A PPProgram is an absolute peripheral processor program.
type PPProgram struct {
	Origin  word.Byte   // the address of Bytes[0]
	Bytes   []word.Byte // up to the last one generated; a final BSS adds none
	Symbols map[string]int64
}

// An Error is a fault in a line of source.
type Error struct {
	File  string
	Line  int
	Cause string
}

func (e Error) Error() string { return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause) }

// Errors are all the faults of an assembly, in order of line.
type Errors []Error

func (es Errors) Error() string {
	if len(es) == 1 {
		return es[0].Error()
	}
	return fmt.Sprintf("%v (and %d more)", es[0], len(es)-1)
}

// Assemble translates source, which errors call file. On faults it returns
// Errors, and an Assembly that holds only the listing.
func Assemble(file, source string, opt Options) (*Assembly, error) {
	a := &assembler{opt: opt, radix: 10, global: newScope(), micros: map[string]string{}}
	a.unit = a.newUnit("")
	a.read(systemsText, opt.Text)
	a.listing.on = opt.List
	a.read(file, source)
	if !a.began && a.errors == nil {
		a.failf("there is no IDENT card")
	}
	a.list()
	if a.errors != nil {
		slices.SortStableFunc(a.errors, func(x, y Error) int { return cmp.Compare(x.Line, y.Line) })
		return &Assembly{Listing: a.out.Listing}, a.errors
	}
	return &a.out, nil
}

// systemsText is what errors call Options.Text.
const systemsText = "systems text"

// Limits, so that no source can run or grow for ever.
const (
	maxErrors     = 100
	maxDepth      = 100     // macros within macros, and brackets within brackets
	maxStatements = 500_000 // read, skipped or generated
	maxStatement  = 2000    // bytes in one
	maxGenerated  = 16 << 20
	maxName       = 30
)

// An assembler makes one pass over its source. A field that it cannot work out
// at once waits for the END card.
type assembler struct {
	opt    Options
	out    Assembly
	errors Errors
	halted bool // a limit was passed
	began  bool // an IDENT card was read

	file   string
	input  []frame
	card   card // the card of the file that is being assembled or expanded
	serial int  // counts statements
	spent  int  // bytes of generated text
	locals int  // LOCAL names made up so far
	words  int  // generated in all programs

	global scope // what was defined outside any program
	micros map[string]string
	radix  int
	mixed  bool // BASE M: counts are decimal, though other numbers are octal

	*unit
	listing listing
}

func (a *assembler) failf(format string, args ...any) { a.failAt(a.card.number, format, args...) }

func (a *assembler) failAt(line int, format string, args ...any) {
	e := Error{a.file, max(line, 1), fmt.Sprintf(format, args...)}
	if n := len(a.errors); a.halted || n > 0 && a.errors[n-1].Line == e.Line {
		return
	}
	if a.errors = append(a.errors, e); len(a.errors) == maxErrors {
		a.halted = true
		a.errors = append(a.errors, Error{e.File, e.Line, "too many errors"})
	}
}

// halt reports a fault after which the assembly cannot go on.
func (a *assembler) halt(format string, args ...any) {
	if !a.halted {
		a.errors = append(a.errors, Error{a.file, max(a.card.number, 1), fmt.Sprintf(format, args...)})
	}
	a.halted = true
}

func (a *assembler) read(file, source string) {
	a.file, a.card = file, card{}
	a.input = []frame{{cards: splitCards(source)}}
	for {
		text, ok := a.next()
		if !ok {
			break
		}
		a.assemble(text)
	}
	if a.name != "" {
		a.failf("%s has no END card", a.name)
	}
}

func (a *assembler) assemble(text string) {
	s := parseStatement(a.edit(text))
	if s.op == "" {
		if s.label != "" {
			a.place(s.label, true)
		}
		return
	}
	if m := a.macro(s.op); m != nil {
		a.call(m, s)
	} else if !a.pseudo(s) && !a.instruction(s) {
		a.failf("%s is not an operation, or a macro that has been defined", quote(s.op))
	}
}

func (a *assembler) instruction(s statement) bool {
	if a.pp {
		return a.ppInstruction(s)
	}
	return a.cpuInstruction(s)
}

// quote shows a piece of source in a message.
func quote(s string) string {
	if r := []rune(s); len(r) > 40 {
		s = string(r[:40]) + "..."
	}
	if isName(s) {
		return s
	}
	return "'" + printable(s) + "'"
}

func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return charset.Unprintable
		}
		return r
	}, s)
}
