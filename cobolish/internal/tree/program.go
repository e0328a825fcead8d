// Package tree is a checked COBOL program, as the code generator sees it. Every
// name is resolved, every item has its place, and what the language defines in
// terms of simpler statements has been rewritten as those: loops, SEARCH,
// EVALUATE, SET, INITIALIZE, CORRESPONDING, ALTER, file statements, declaratives
// and the Report Writer. Nodes may be shared, and must not be changed.
package tree

import "github.com/greenbar-sim/greenbar/machine/charset"

// A Pos is a place in a source file or copybook. Lines and columns count from 1.
type Pos struct {
	File   int32 // index into Unit.Files
	Line   int32
	Column int32
}

// Position returns p. It makes a Stmt of each type that embeds a Pos.
func (p Pos) Position() Pos { return p }

// A Unit is the result of one compilation.
type Unit struct {
	Code     charset.Set
	Files    []SourceFile // the source, then its copybooks
	Programs []*Program   // the outermost programs; the first is the main one
}

// A SourceFile is the text that positions refer to.
type SourceFile struct {
	Name  string
	Lines []string
}

// A Program is one PROGRAM-ID. A contained program may refer to the areas of
// the programs around it, and perform their paragraphs (USE GLOBAL).
type Program struct {
	Pos
	Name      string
	Parent    *Program
	Contained []*Program
	Initial   bool // every call finds it as if cancelled

	Areas []*Area // all the storage it declares, temporaries too
	Items []Named // in source order
	Using []*Area // the Linkage areas that receive the arguments, in order

	// Paragraphs are in source order, and control falls from each into the
	// next. Execution starts at Entry. It never falls out of the last.
	Paragraphs []*Paragraph
	Entry      *Paragraph

	// OnCancel closes the files. After it, a cancel restores the Image of each
	// Static area, and cancels the contained programs.
	OnCancel []Stmt

	// Weights is the PROGRAM COLLATING SEQUENCE, by character code, or nil for
	// the native one. A code beyond its end weighs its own value.
	Weights []charset.Char
}

// A Named is an item that has a name, with what a reference to it may need.
type Named struct {
	*Item
	Owners []string // the names that qualify it, innermost first
	Tables []*Item  // that it is or is in, outermost first
}

// A Paragraph is a run of statements that GO TO and PERFORM can name. A section
// is a paragraph, perhaps empty, and those that follow it.
type Paragraph struct {
	Pos
	Name      string // not unique; empty if the compiler made it
	Body      []Stmt
	EndsRange bool // it is the Thru of some Perform
}
