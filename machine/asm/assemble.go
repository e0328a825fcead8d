package asm

import (
	"errors"
	"fmt"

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
	Name    string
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
	return &Assembly{}, errors.ErrUnsupported
}
