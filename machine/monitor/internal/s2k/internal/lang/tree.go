// Package lang parses the self-contained language. It reads a line only when
// the command in hand needs one, so it serves a terminal as well as cards.
package lang

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
)

// A Position is a place in the input. Both numbers count from 1.
type Position struct {
	Line, Column int
	Text         string // of the line
}

// An Error is a mistake in a command.
type Error struct {
	At    Position
	Cause string
}

func (e *Error) Error() string {
	if e.At.Line > 1 {
		return fmt.Sprintf("line %d, column %d: %s", e.At.Line, e.At.Column, e.Cause)
	}
	return fmt.Sprintf("column %d: %s", e.At.Column, e.Cause)
}

// A Verb says what a command does.
type Verb uint8

const (
	Nothing Verb = iota // USER, a module's name, SEPARATOR
	Exit
	NewBase
	OpenBase
	Define // one component
	Map
	Describe
	ReportFile
	CommandFile
	EchoOn
	EchoOff
	Frame
	EndFrame
	CancelFrame
	Print
	List
	Tally
	Insert
	Change
	Assign
	Add
	Remove
	RemoveTree
)

// Updates reports whether the verb changes records.
func (v Verb) Updates() bool { return v >= Insert }

// A Command is one command, with every name resolved and every value checked.
type Command struct {
	Verb Verb
	At   Position

	Name       string // of a data base or a file
	Definition data.Definition
	Objects    []Object // what is shown, emptied or removed
	Settings   []Setting
	Tree       *Node
	Position   int // at which Tree goes among its siblings; 0 is last
	Side       Side
	Query
}

// A Query chooses records and orders them.
type Query struct {
	Order []SortKey
	Where *Condition // nil for all
}

// A SortKey is an item of ORDERED BY.
type SortKey struct {
	Item *data.Component
	High bool // descending
	At   Position
}

// An Object is a component in a list, perhaps with a function or a width.
type Object struct {
	*data.Component
	Function Function
	Width    int // of a text in a view
	At       Position
}

// A Function sums up an item's values. The empty Function is none.
type Function string

const (
	Count Function = "COUNT"
	Sum   Function = "SUM"
	Min   Function = "MIN"
	Max   Function = "MAX"
	Avg   Function = "AVG"
	Sigma Function = "SIGMA"
)

// A Setting is a new value for an item.
type Setting struct {
	Item  *data.Component
	Value data.Value
}

// A Node is a record to insert, and those that go under it.
type Node struct {
	Group    *data.Component
	Values   []data.Value
	Children []*Node
}

// A Side says where an insertion goes, relative to the records selected.
type Side uint8

const (
	Under Side = iota
	Before
	After
)

// An Op is the kind of a condition.
type Op uint8

const (
	EQ Op = iota // from Low to High
	NE           // outside them
	LT
	LE
	GT
	GE
	Contains
	Exists
	Fails

	And
	Or
	Not
	Has
	At
	Same
)

// A Condition is a WHERE clause or a part of one.
type Condition struct {
	Op        Op
	Of        *data.Component // the item tested, or the group of HAS or EXISTS
	Low, High data.Value      // the same, unless a range was given
	Scan      bool            // NON-KEY was written
	Position  int             // of AT
	Parts     []*Condition
}

// Holds reports whether a value passes a test of one item. An empty item passes
// only FAILS.
func (c *Condition) Holds(v data.Value) bool {
	if !v.Exists {
		return c.Op == Fails
	}
	switch low := v.Compare(c.Low); c.Op {
	case EQ, NE:
		return (low >= 0 && v.Compare(c.High) <= 0) == (c.Op == EQ)
	case LT:
		return low < 0
	case LE:
		return low <= 0
	case GT:
		return low > 0
	case GE:
		return low >= 0
	case Contains:
		return v.Contains(c.Low)
	}
	return c.Op == Exists
}
