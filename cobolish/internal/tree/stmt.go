package tree

import "github.com/greenbar-sim/greenbar/machine/abi"

// A Stmt is a pointer to one of the types of this file that embed a Pos. Those
// made from one source statement all have its position.
type Stmt interface{ Position() Pos }

// Move is one legal MOVE. If either side is a Group, characters move without
// conversion or editing. An All text fills a Numeric receiver's characters.
type Move struct {
	Pos
	From Expr // *Ref, *Text, or a *Number if To is Numeric or NumericEdited
	To   *Ref
}

// A Target is a Numeric or NumericEdited receiver of arithmetic.
type Target struct {
	Ref     *Ref
	Op      Op // unless Assign, it receives itself Op the value
	Rounded bool
}

// A Branch is a pair of phrases such as ON SIZE ERROR and NOT ON SIZE ERROR.
type Branch struct{ On, NotOn []Stmt }

// Compute evaluates Value once and stores it in each target in turn. A single
// target's Op is always Assign.
type Compute struct {
	Pos
	Value     Expr
	Targets   []Target
	SizeError *Branch // if set, a target that would overflow is left unchanged
}

// DivideRemainder is DIVIDE with a REMAINDER phrase.
type DivideRemainder struct {
	Pos
	Dividend, Divisor Expr
	Quotient          Target
	Remainder         *Ref
	SizeError         *Branch
}

// If runs one of two lists, either of which may be empty.
type If struct {
	Pos
	Cond       Cond
	Then, Else []Stmt
}

// A Label is a place that Jumps in the same paragraph go to.
type Label struct{ Pos }

// Jump goes to a label, before or after it and at any depth of If.
type Jump struct {
	Pos
	To *Label
}

// GoTo goes to the only target or, with Depending, to the one it selects,
// counting from 1. If it selects none, control goes on.
type GoTo struct {
	Pos
	Targets   []*Paragraph
	Depending *Ref
}

// Perform runs from the start of From until it reaches the end of Thru, once.
type Perform struct {
	Pos
	From, Thru *Paragraph
}

// Call calls a program. BY CONTENT arguments are already copies.
type Call struct {
	Pos
	Callee    Callee
	Args      []*Ref
	Exception *Branch // taken if there is no such program; nil aborts
}

// A Callee names a program.
type Callee struct {
	Program *Program   // a literal that names a program of this outermost one
	Name    string     // or any other literal, in upper case
	Ref     *Ref       // or an item that holds the name,
	Visible []*Program // which may be one of these, or else any outermost program
}

// Cancel returns a program to its initial state.
type Cancel struct {
	Pos
	Callee Callee
}

// ExitProgram returns to the caller. In the main program it does nothing.
type ExitProgram struct{ Pos }

// StopRun ends the run with the value of RETURN-CODE, an Index item.
type StopRun struct {
	Pos
	Code *Ref
}

// Abort ends the job step, naming this statement's line. With no Message the
// cause is the record manager's last failure.
type Abort struct {
	Pos
	Message string
}

// Request makes an RA+1 call on the address of a Static or External area.
type Request struct {
	Pos
	Name     abi.Name
	Function abi.Function
	At       *Area
}

// SetSwitch turns a sense switch, from 1 to 8, on or off.
type SetSwitch struct {
	Pos
	Switch int
	On     bool
}

// DisplayLine writes operands, each a *Text or a *Ref taken as the characters
// it occupies, to a local file.
type DisplayLine struct {
	Pos
	File        string
	Operands    []Expr
	NoAdvancing bool
}

// AcceptLine fills the characters of To from the next line of a local file.
type AcceptLine struct {
	Pos
	File string
	To   *Ref
}

// Inspect is INSPECT with either TALLYING or REPLACING phrases, or else one
// Converting phrase. Every operand but a Counter is a *Text or a *Ref taken as
// the characters it occupies: an embedded sign has been dealt with.
type Inspect struct {
	Pos
	Subject *Ref
	Phrases []InspectPhrase
}

// An InspectKind says which occurrences a phrase matches.
type InspectKind uint8

const (
	Characters InspectKind = iota
	All
	Leading
	First
	Converting // each character of Match becomes the one at its place in By
)

// An InspectPhrase adds its matches to Counter, or replaces them with By, which
// is as long as Match (one character for Characters).
type InspectPhrase struct {
	Kind          InspectKind
	Match         Expr // nil for Characters
	By            Expr
	Counter       *Ref
	Before, After Expr // either or both may be nil
}

// String is the STRING statement. Operands are taken as in Inspect.
type String struct {
	Pos
	Sources  []StringSource
	Into     *Ref
	Pointer  *Ref // or nil
	Overflow *Branch
}

// A StringSource is a sending field. A nil Delimiter is DELIMITED BY SIZE.
type StringSource struct{ From, Delimiter Expr }

// Unstring is the UNSTRING statement. Pointer and Tallying may be nil.
type Unstring struct {
	Pos
	From              *Ref
	Delimiters        []Delimiter
	Into              []UnstringTarget
	Pointer, Tallying *Ref
	Overflow          *Branch
}

// A Delimiter ends a field of an Unstring.
type Delimiter struct {
	Text Expr
	All  bool
}

// An UnstringTarget receives a field, as by an alphanumeric MOVE. Delimiter and
// Count may be nil.
type UnstringTarget struct{ Ref, Delimiter, Count *Ref }
