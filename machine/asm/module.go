// Package asm makes programs for the CYBER 73. It holds a COMPASS-style
// assembler and a disassembler for both processors, a Builder through which a
// compiler makes code without going through text, the relocatable Module that
// both produce, and the linker.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package asm

import "github.com/greenbar-sim/greenbar/machine/word"

// A Module is a central processor program for the linker. It never changes once
// made, so any number of jobs may link it at once.
type Module struct {
	name      string
	transfer  string      // the entry point at which to start, if any
	words     []word.Word // code and data, from relative address 0
	origin    word.Addr   // where an absolute program must be loaded; else 0
	bss       int         // zero words that follow them
	entries   []entry
	externals []external
	commons   []common
	relocs    []reloc
	lines     []Line // in order of address
	symbols   []symbol
}

type entry struct {
	name string
	base base
	at   word.Addr
}

type external struct {
	name string
	weak bool
}

type common struct {
	name  string
	size  int
	words []word.Word // presets its first words
}

// A base is what an address is relative to: one of the constants, a common
// block (counting up from firstCommon) or an external (counting down from -1).
type base int32

const (
	absolute base = iota
	program
	firstCommon
)

func externalBase(i int) base { return base(-1 - i) }
func (b base) external() int  { return int(-1 - b) }
func (b base) common() int    { return int(b - firstCommon) }

// A reloc adds the address of base to an 18-bit field of a word.
type reloc struct {
	in       base // program or a common block
	at       word.Addr
	base     base
	low      uint8 // the field's lowest bit
	negative bool
}

type symbol struct {
	Symbol
	base base
}

// A Line ties a line of source to the place where its code starts.
type Line struct {
	File   string
	Number int
	Text   string
	Addr   word.Addr
	Parcel int
}

// A Symbol describes a data item or a label, for dumps and debuggers.
type Symbol struct {
	Name    string
	Addr    word.Addr
	First   int // characters to pass over in the first word
	Length  int // in characters; 0 for a label
	Picture string
	Usage   string // DISPLAY, BINARY or GROUP; or APART, if its characters are not kept together
	Scale   int    // a number's places after the point

	Owners   []string // the names that qualify it, innermost first
	Tables   []Table  // that it is or is in, outermost first
	Indirect bool     // First counts from the address that the word at Addr holds
}

// A Table is one dimension of a Symbol.
type Table struct {
	Occurs int
	Stride int // in characters
}

// Name returns the module's name, as on its IDENT card.
func (m *Module) Name() string { return m.name }

// Refers reports whether the module has an external of the given name.
func (m *Module) Refers(name string) bool {
	for _, x := range m.externals {
		if x.name == name {
			return true
		}
	}
	return false
}

// size returns the words that the module takes when loaded, without its common blocks.
func (m *Module) size() int { return len(m.words) + m.bss }

// Entries returns the names of the module's entry points.
func (m *Module) Entries() []string {
	names := make([]string, len(m.entries))
	for i, e := range m.entries {
		names[i] = e.name
	}
	return names
}
