// Package data keeps a database in the blocks of a disk file: its definition,
// its records and their hierarchy, the overflow area and the inverted indexes.
package data

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// Limits of a definition.
const (
	maxNumber = 9999 // of a component
	MaxText   = 500  // columns in a value: 250 Hangul syllables
	maxDigits = 17
	maxDepth  = 32 // of nested groups
)

// A Type is what a component holds. The values are stored.
type Type uint8

const (
	Group Type = iota
	Name
	Text
	Integer
	Decimal
	Money
	Date
)

func (t Type) String() string {
	return [...]string{"RG", "NAME", "TEXT", "INTEGER", "DECIMAL", "MONEY", "DATE"}[t]
}

// IsText reports whether values of the type are characters.
func (t Type) IsText() bool { return t == Name || t == Text }

// IsNumber reports whether values of the type can be added up.
func (t Type) IsNumber() bool { return t >= Integer && t <= Money }

// A Definition declares a component.
type Definition struct {
	Number int
	Name   string
	Type   Type
	Key    bool
	Size   int // characters, or digits in all
	Scale  int // digits after the point
	In     int // the number of its group
}

// Picture returns the size as it is declared.
func (d Definition) Picture() string {
	switch {
	case d.Type.IsText():
		return fmt.Sprintf("X(%d)", d.Size)
	case !d.Type.IsNumber():
		return ""
	case d.Scale == 0:
		return fmt.Sprintf("9(%d)", d.Size)
	case d.Scale == d.Size:
		return fmt.Sprintf(".9(%d)", d.Scale)
	}
	return fmt.Sprintf("9(%d).9(%d)", d.Size-d.Scale, d.Scale)
}

// A Component is an item or a repeating group.
type Component struct {
	Definition
	Parent *Component   // nil for the entry
	Depth  int          // how many groups are above it
	Slot   int          // an item's place among the values of a record
	Items  []*Component // of a group, in the order they were defined
	Groups []*Component

	root int // of a key item's index
}

func (c *Component) String() string { return fmt.Sprintf("C%d (%s)", c.Number, c.Name) }

// Level returns the group whose records hold c: c itself, if it is a group.
func (c *Component) Level() *Component {
	if c.Type == Group {
		return c
	}
	return c.Parent
}

// Within reports whether c is the group g or lies somewhere below it.
func (c *Component) Within(g *Component) bool {
	for c.Depth > g.Depth {
		c = c.Parent
	}
	return c == g
}

// Common returns the lowest group that has both groups within it.
func Common(a, b *Component) *Component {
	for !b.Within(a) {
		a = a.Parent
	}
	return a
}

// A Schema is the definition of a database. One in use is never changed.
type Schema struct {
	Code       charset.Set
	Components []*Component // the entry, and then the rest as they were defined

	byNumber map[int]*Component
	unweigh  [64]charset.Char // the display code of each weight
}

// NewSchema returns a definition that has only the entry, C0.
func NewSchema(code charset.Set) *Schema {
	entry := &Component{Definition: Definition{Name: "ENTRY"}}
	s := &Schema{Code: code, Components: []*Component{entry}, byNumber: map[int]*Component{0: entry}}
	for c := range charset.Char(len(s.unweigh)) {
		s.unweigh[charset.Display.Weight(c)] = c
	}
	return s
}

// Entry returns C0.
func (s *Schema) Entry() *Component { return s.Components[0] }

// Numbered returns a component, or nil.
func (s *Schema) Numbered(n int) *Component { return s.byNumber[n] }

// Clone returns a copy that can be added to.
func (s *Schema) Clone() *Schema {
	clone := NewSchema(s.Code)
	for _, c := range s.Components[1:] {
		clone.link(c.Definition).root = c.root
	}
	return clone
}

// Add defines one more component.
func (s *Schema) Add(d Definition) error {
	d.Name = strings.ToUpper(s.Code.Fold(d.Name))
	_, unwritable := s.Code.Encode(d.Name)
	named := slices.IndexFunc(s.Components, func(c *Component) bool { return c.Name == d.Name })
	switch in := s.byNumber[d.In]; {
	case d.Number < 1 || d.Number > maxNumber:
		return fmt.Errorf("a component's number is from 1 to %d", maxNumber)
	case s.byNumber[d.Number] != nil:
		return fmt.Errorf("there is already a %v", s.byNumber[d.Number])
	case named >= 0:
		return fmt.Errorf("there is already a %v", s.Components[named])
	case unwritable != nil:
		return fmt.Errorf("the name cannot be written in the data base's code, %v", s.Code)
	case in == nil || in.Type != Group:
		return fmt.Errorf("there is no repeating group %d to be IN; define it first", d.In)
	case d.Type == Group && in.Depth >= maxDepth:
		return fmt.Errorf("groups are nested at most %d deep", maxDepth)
	case d.Type > Date || d.Scale > d.Size:
		return fmt.Errorf("component %d is malformed", d.Number)
	case d.Type.IsText() && (d.Size < 1 || d.Size > MaxText):
		return fmt.Errorf("a picture has from 1 to %d characters", MaxText)
	case d.Type.IsNumber() && (d.Size < 1 || d.Size > maxDigits):
		return fmt.Errorf("a picture has from 1 to %d digits", maxDigits)
	}
	s.link(d)
	return nil
}

func (s *Schema) link(d Definition) *Component {
	in := s.byNumber[d.In]
	c := &Component{Definition: d, Parent: in, Depth: in.Depth + 1}
	if d.Type == Group {
		in.Groups = append(in.Groups, c)
	} else {
		c.Slot, in.Items = len(in.Items), append(in.Items, c)
	}
	s.Components, s.byNumber[d.Number] = append(s.Components, c), c
	return c
}

func (s *Schema) equal(o *Schema) bool {
	return s.Code == o.Code && slices.EqualFunc(s.Components, o.Components, func(a, b *Component) bool {
		return a.Definition == b.Definition && a.root == b.root
	})
}
