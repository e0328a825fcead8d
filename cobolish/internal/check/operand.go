package check

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// An Operand is an identifier, a literal or an arithmetic expression.
type Operand struct {
	Pos   tree.Pos
	item  *Item // with ref, for an identifier
	ref   *tree.Ref
	lit   *Literal
	arith tree.Expr
}

// Operand returns the literal as an operand.
func (lit *Literal) Operand() Operand { return Operand{Pos: lit.Pos, lit: lit} }

func (it *Item) operand() Operand { return Operand{Pos: it.Pos, item: it, ref: it.whole()} }

// Missing reports whether o is the zero Operand, which stands for an absent phrase.
func (o Operand) Missing() bool { return o.ref == nil && o.lit == nil && o.arith == nil }

func (o Operand) category() tree.Category {
	switch {
	case o.ref != nil:
		return o.ref.Category()
	case o.lit != nil && !o.lit.isNumber():
		return tree.Alphanumeric
	}
	return tree.Numeric
}

func (o Operand) isInteger() bool {
	switch {
	case o.category() != tree.Numeric:
		return false
	case o.ref != nil:
		return o.item.Scale <= 0
	}
	return o.lit == nil || o.lit.number.Scale == 0
}

// String describes o for a message.
func (o Operand) String() string {
	switch {
	case o.ref != nil:
		return o.item.title()
	case o.lit == nil:
		return "this expression"
	case o.lit.kind == numeric:
		return o.lit.written
	}
	return "this literal"
}

// CategoryName names a category as the standard does.
func CategoryName(c tree.Category) string {
	return [...]string{"group", "alphabetic", "alphanumeric", "alphanumeric edited", "numeric", "numeric edited"}[c]
}

func (o Operand) described() string {
	if o.category() == tree.Group {
		return fmt.Sprintf("%v is a group", o)
	}
	return fmt.Sprintf("%v is %s", o, CategoryName(o.category()))
}

// unknownItem stands in for a name that has been reported.
func (c *Checker) unknownItem(n Name) *Item {
	it := &Item{Item: digitsModel(1), faulty: true}
	it.Pos, it.Name, it.Area = n.Pos, n.Text, &tree.Area{Size: 1}
	c.quiet = true
	return it
}

// item resolves the name of a data item. It never returns nil.
func (c *Checker) item(n Name) *Item {
	it := lookup[*Item](c, n)
	if it != nil && it.Area == nil {
		c.errorf(n.Pos, "%v is itself of level 66, so it cannot be renamed", n)
	}
	if it == nil || it.faulty || it.Area == nil {
		return c.unknownItem(n)
	}
	return it
}

// simpleItem resolves a name in a clause that allows no subscripts.
func (c *Checker) simpleItem(n Name) *Item {
	it := c.item(n)
	if len(it.tables) > 0 {
		c.errorf(n.Pos, "%v cannot be used here, because it is in a table", n)
		return c.unknownItem(n)
	}
	return it
}

func (c *Checker) integerItem(n Name) *Item {
	it := c.simpleItem(n)
	o := it.operand()
	o.Pos = n.Pos
	c.integer(o)
	return it
}

// A Reference is an identifier as written.
type Reference struct {
	Name          Name
	Subscripts    []Operand
	Start, Length Operand // may be missing
}

// IsIndex reports whether a name stands for an index.
func (c *Checker) IsIndex(n Name) bool {
	it, ok := c.Peek(n).(*Item)
	return ok && it.isIndex
}

// Identifier resolves a reference to a data item.
func (c *Checker) Identifier(r Reference) Operand { return c.refer(c.item(r.Name), r) }

func (c *Checker) refer(it *Item, r Reference) Operand {
	ref := &tree.Ref{Pos: r.Name.Pos, Item: &it.Item, Subscripts: c.subscripts(it, r), Length: c.currentLength(it)}
	if !r.Start.Missing() {
		c.modify(it, ref, r)
	}
	if it.Area.Storage == tree.Linkage && !c.isArgument(it.Area) {
		c.errorf(r.Name.Pos, "%v has no storage: it is in the LINKAGE SECTION, but %s is not in PROCEDURE DIVISION USING",
			r.Name, it.Area.Name)
	}
	return Operand{Pos: r.Name.Pos, item: it, ref: ref}
}

// LengthOf returns the characters of an item, or of one occurrence of it.
func (c *Checker) LengthOf(r Reference) Operand {
	it := c.item(r.Name)
	if it.variable != nil || !r.Start.Missing() {
		c.errorf(r.Name.Pos, "LENGTH OF takes a whole item of fixed size")
	}
	return c.NumberLiteral(r.Name.Pos, fmt.Sprint(it.Size)).Operand()
}

// currentLength returns the length of a group that varies, or nil.
func (c *Checker) currentLength(it *Item) tree.Expr {
	table := it.variable
	if table == nil || table.depending == nil {
		return nil
	}
	var length tree.Expr = table.depending.whole()
	if table.Size > 1 {
		length = times(length, integer(table.Size))
	}
	if fixed := table.Offset - it.Offset; fixed > 0 {
		length = plus(length, integer(fixed))
	}
	return length
}

func (c *Checker) subscripts(it *Item, r Reference) []tree.Subscript {
	switch want, got := len(it.tables), len(r.Subscripts); {
	case want == 0 && got > 0:
		c.errorf(r.Name.Pos, "%v is not in a table, so it takes no subscript", r.Name)
	case want == 1 && got == 0:
		c.errorf(r.Name.Pos, "%v is in a table, so it needs a subscript, as in %[1]v (1)", r.Name)
	case want != got:
		c.errorf(r.Name.Pos, "%v needs one subscript for each OCCURS: %d, not %d", r.Name, want, got)
	}
	var subscripts []tree.Subscript
	for i, table := range it.tables {
		var value tree.Expr = integer(1)
		if i < len(r.Subscripts) {
			value = c.integer(r.Subscripts[i])
		}
		if n, ok := value.(*tree.Number); ok && (n.Value < 1 || n.Value > int64(table.Occurs)) {
			c.errorf(r.Subscripts[i].Pos, "subscript %d is out of range: %s occurs %d times", n.Value, table.title(), table.Occurs)
		}
		subscripts = append(subscripts, tree.Subscript{Table: &table.Item, Value: value})
	}
	return subscripts
}

// modify applies reference modification.
func (c *Checker) modify(it *Item, ref *tree.Ref, r Reference) {
	c.Since85(r.Start.Pos, "reference modification")
	if it.Usage != tree.Display {
		c.errorf(r.Name.Pos, "%v is not USAGE DISPLAY, so it has no characters to pick from", r.Name)
	}
	ref.Start = c.integer(r.Start)
	if !r.Length.Missing() {
		ref.Length = c.integer(r.Length)
	} else if ref.Length != nil {
		ref.Length = minus(plus(ref.Length, integer(1)), ref.Start)
	}
	room := int64(it.Size)
	if start, ok := ref.Start.(*tree.Number); ok {
		if start.Value < 1 || start.Value > room {
			c.errorf(r.Start.Pos, "position %d is outside %v, which has %d characters", start.Value, r.Name, it.Size)
			return
		}
		room -= start.Value - 1
	}
	if length, ok := ref.Length.(*tree.Number); ok && (length.Value < 1 || length.Value > room) {
		c.errorf(r.Length.Pos, "the length must be from 1 to %d here: %v has %d characters", room, r.Name, it.Size)
	}
}

// size returns the characters of a reference, if that is fixed.
func size(r *tree.Ref) (int, bool) {
	if r.Length != nil {
		n, ok := r.Length.(*tree.Number)
		if !ok {
			return 0, false
		}
		return int(min(max(n.Value, 1), int64(r.Item.Size))), true
	}
	if r.Start == nil {
		return r.Item.Size, true
	}
	if n, ok := r.Start.(*tree.Number); ok {
		return r.Item.Size + 1 - int(min(max(n.Value, 1), int64(r.Item.Size))), true
	}
	return 0, false
}

// number returns the value of an operand that must be numeric.
func (c *Checker) number(o Operand) tree.Expr {
	switch {
	case o.category() == tree.NumericEdited:
		c.errorf(o.Pos, "%v is edited for printing, so it can receive a result but not take part in arithmetic", o)
	case o.category() != tree.Numeric:
		c.errorf(o.Pos, "a number is needed here, but %s", o.described())
	case o.ref != nil:
		return o.ref
	case o.lit != nil:
		return &o.lit.number
	case o.arith != nil:
		return o.arith
	}
	return integer(1)
}

func (c *Checker) integer(o Operand) tree.Expr {
	if o.category() == tree.Numeric && !o.isInteger() {
		c.errorf(o.Pos, "a whole number is needed here, but %v has decimal places", o)
		return integer(1)
	}
	return c.number(o)
}

// receiver returns an operand that a statement stores into. A group that holds
// its own DEPENDING item receives at its greatest length.
func (c *Checker) receiver(o Operand) *tree.Ref {
	if o.ref == nil {
		c.errorf(o.Pos, "%v cannot receive a value: a data item is needed here", o)
		return c.unknownItem(Name{Pos: o.Pos}).whole()
	}
	if table := o.item.variable; table != nil && o.ref.Start == nil && o.item.contains(table.depending) {
		longest := *o.ref
		longest.Length = nil
		return &longest
	}
	return o.ref
}

// integerReceiver returns a counter or pointer, or nil for a missing one.
func (c *Checker) integerReceiver(o Operand) *tree.Ref {
	if o.Missing() {
		return nil
	}
	c.integer(o)
	return c.receiver(o)
}
