package tree

import "github.com/greenbar-sim/greenbar/machine/charset"

// An Expr is a *Ref, *Number, *Text or *Arith. Only the first three are
// operands of statements that move or scan characters.
type Expr interface{ expr() }

// A Ref is a reference to an item, or to some of its characters.
type Ref struct {
	Pos
	Item       *Item
	Subscripts []Subscript // outermost first

	// Start, from 1, is set by reference modification. Length is set by that,
	// or alone for a group that ends in an OCCURS DEPENDING table; then it may
	// be zero. Both are integers. Without Length the item runs to its end.
	Start, Length Expr
}

// Category returns the category of the characters referred to.
func (r *Ref) Category() Category {
	if r.Start != nil {
		return Alphanumeric
	}
	return r.Item.Category
}

// A Subscript adds (Value-1) * Table.Size characters to an item's offset. Value
// is an integer from 1 to Table.Occurs; a *Number is known to be in range.
type Subscript struct {
	Table *Item
	Value Expr
}

// A Number is Value times ten to the power of -Scale. It has at most 18 digits,
// and Scale is from 0 to 18. It stands only where a number is wanted: elsewhere
// a numeric literal or ZERO has become a Text.
type Number struct {
	Value int64
	Scale int
}

// A Text is a nonnumeric literal or a figurative constant, never empty.
type Text struct {
	Chars []charset.Char
	// All repeats Chars to the length of the other operand of a Move or a
	// Compare, ignoring JUSTIFIED. Other statements never see it set.
	All bool
}

// An Op is an arithmetic operator.
type Op uint8

const (
	Assign Op = iota // only in a Target
	Add
	Subtract
	Multiply
	Divide
	Power
)

// An Arith is an operation on numbers. Negation is subtraction from zero.
type Arith struct {
	Op          Op
	Left, Right Expr
}

func (*Ref) expr()    {}
func (*Number) expr() {}
func (*Text) expr()   {}
func (*Arith) expr()  {}

// A Cond is a *Compare, *IsNumeric, *InClass, *SwitchOn, *Not, *And or *Or.
// The right side of And and Or is evaluated only if it matters.
type Cond interface{ cond() }

// A Relation is a comparison operator.
type Relation uint8

const (
	Equal Relation = iota
	NotEqual
	Less
	NotLess
	Greater
	NotGreater
)

// Negate returns the relation that holds when r does not.
func (r Relation) Negate() Relation { return r ^ 1 }

// A Compare compares numbers, or else characters, by the program's collating
// sequence with the shorter side padded with blanks. In the second case each
// side is a *Ref, taken as the characters it occupies, or a *Text.
type Compare struct {
	Relation    Relation
	Left, Right Expr
	Numeric     bool
}

// IsNumeric is the NUMERIC class test. It allows a sign if the item has one.
type IsNumeric struct{ Ref *Ref }

// InClass holds if every character of Ref belongs to the class.
type InClass struct {
	Ref   *Ref
	Class *Class
}

// A Class is a set of characters: ALPHABETIC and its kin, or a CLASS clause.
// One class is always the same pointer within a program.
type Class struct {
	Name    string
	Members []charset.Char // in rising order of code
}

// SwitchOn holds if a sense switch, from 1 to 8, is on.
type SwitchOn struct{ Switch int }

// Not holds if its condition does not.
type Not struct{ Cond Cond }

// And holds if both sides do.
type And struct{ Left, Right Cond }

// Or holds if either side does.
type Or struct{ Left, Right Cond }

func (*Compare) cond()   {}
func (*IsNumeric) cond() {}
func (*InClass) cond()   {}
func (*SwitchOn) cond()  {}
func (*Not) cond()       {}
func (*And) cond()       {}
func (*Or) cond()        {}
