package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// Move checks a MOVE statement.
func (c *Checker) Move(from Operand, to ...Operand) {
	if from.ref != nil && len(to) > 1 {
		from.ref = c.pin(from.ref, to[:len(to)-1])
	}
	for _, o := range append([]Operand{from}, to...) {
		if o.item != nil && o.item.isIndex {
			c.errorf(o.Pos, "%v is an index: use SET instead of MOVE", o)
		}
	}
	for _, t := range to {
		c.move(from, t)
	}
}

// pin returns r with its subscripts and bounds worked out now, where storing
// into one of the receivers could change them.
func (c *Checker) pin(r *tree.Ref, receivers []Operand) *tree.Ref {
	slot := 0
	hold := func(e tree.Expr) tree.Expr {
		if !slices.ContainsFunc(receivers, func(o Operand) bool { return o.item != nil && reads(e, o.item) }) {
			return e
		}
		held := c.scratchCounter(slot)
		slot++
		c.set(held, e)
		return held
	}
	pinned := *r
	pinned.Subscripts = slices.Clone(r.Subscripts)
	for i, s := range r.Subscripts {
		pinned.Subscripts[i].Value = hold(s.Value)
	}
	pinned.Start, pinned.Length = hold(r.Start), hold(r.Length)
	return &pinned
}

// reads reports whether a store into it could change the value of e.
func reads(e tree.Expr, it *Item) bool {
	switch e := e.(type) {
	case *tree.Arith:
		return reads(e.Left, it) || reads(e.Right, it)
	case *tree.Ref:
		if e.Item.Area != it.Area {
			return len(e.Subscripts) > 0 || e.Item.Area.Storage == tree.Linkage && it.Area.Storage == tree.Linkage
		}
		return len(e.Subscripts)+len(it.tables) > 0 || e.Item.Offset < it.Offset+it.Size && it.Offset < e.Item.Offset+e.Item.Size
	}
	return false
}

func isNumberCategory(c tree.Category) bool { return c == tree.Numeric || c == tree.NumericEdited }

func (c *Checker) move(from, to Operand) {
	c.spendOn(from, to)
	receiver := c.receiver(to)
	switch {
	case from.lit != nil:
		c.moveLiteral(from.lit, receiver)
	case from.ref != nil:
		c.checkMove(from, to)
		c.set(receiver, from.ref)
	}
}

func (c *Checker) checkMove(from, to Operand) {
	switch f, t := from.category(), to.category(); {
	case isNumberCategory(t) && (f == tree.Alphabetic || f == tree.AlphanumericEdited),
		isNumberCategory(f) && t == tree.Alphabetic:
		c.errorf(to.Pos, "%s, so it cannot be moved to %v, which is %s", from.described(), to, CategoryName(t))
	case f == tree.NumericEdited && isNumberCategory(t):
		c.Since85(from.Pos, "moving an edited number to a number")
	case f == tree.Numeric && !from.isInteger() && (t == tree.Alphanumeric || t == tree.AlphanumericEdited):
		c.errorf(to.Pos, "%v has decimal places, so it cannot be moved to %v, which is %s; use an edited PICTURE such as ZZ9.99",
			from, to, CategoryName(t))
	}
}

func (c *Checker) moveLiteral(lit *Literal, to *tree.Ref) {
	switch t := to.Category(); {
	case isNumberCategory(t) && lit.isNumber():
		c.set(to, &lit.number)
	case isNumberCategory(t):
		c.moveTextToNumber(lit, to)
	case lit.kind == numeric && t != tree.Group && (lit.number.Scale > 0 || t == tree.Alphabetic):
		c.errorf(lit.Pos, "%s cannot be moved to %s, which is %s", lit.written, to.Item.Name, CategoryName(t))
	case lit.all && t == tree.AlphanumericEdited:
		c.set(to, &tree.Text{Chars: lit.repeated(to.Item.Size)})
	default:
		c.set(to, &tree.Text{Chars: lit.chars, All: lit.all})
	}
}

// moveTextToNumber takes a literal of digits as an integer. Any other figurative
// constant fills the receiver, as programs expect of SPACES and HIGH-VALUES.
func (c *Checker) moveTextToNumber(lit *Literal, to *tree.Ref) {
	chars := lit.chars
	if lit.all {
		chars = lit.repeated(to.Item.Digits)
	}
	switch value, ok := c.digitsValue(chars); {
	case ok && lit.all && to.Item.Category == tree.Numeric:
		c.set(to, &tree.Number{Value: value, Scale: max(to.Item.Scale, 0)})
	case ok:
		c.set(to, &tree.Number{Value: value})
	case lit.all:
		c.set(characters(to), &tree.Text{Chars: lit.chars, All: true})
	default:
		c.warnf(lit.Pos, "%s is a number, but this literal is not all digits", to.Item.Name)
		c.set(to, &tree.Text{Chars: chars})
	}
}

// part returns an item within the group o, with the same subscripts.
func (c *Checker) part(o Operand, it *Item) Operand {
	return Operand{Pos: o.Pos, item: it, ref: &tree.Ref{Pos: o.Pos, Item: &it.Item, Subscripts: o.ref.Subscripts, Length: c.currentLength(it)}}
}

// corresponding returns the pairs of items with the same names in two groups.
func (c *Checker) corresponding(from, to Operand) (pairs [][2]Operand) {
	for _, o := range []Operand{from, to} {
		if o.category() != tree.Group {
			c.errorf(o.Pos, "CORRESPONDING needs two groups, but %s", o.described())
			c.quiet = true
			return nil
		}
	}
	eligible := func(it *Item) bool {
		return it.Name != "" && it.redefines == nil && it.Occurs == 0 && !it.isIndexData()
	}
	var match func(a, b *Item)
	match = func(a, b *Item) {
		c.spend(len(a.Children) + len(b.Children))
		byName := make(map[string]*Item, len(b.Children))
		for _, y := range b.Children {
			if eligible(y) {
				byName[y.Name] = y
			}
		}
		for _, x := range a.Children {
			switch y := byName[x.Name]; {
			case y == nil || !eligible(x):
			case x.Category == tree.Group && y.Category == tree.Group:
				match(x, y)
			default:
				pairs = append(pairs, [2]Operand{c.part(from, x), c.part(to, y)})
			}
		}
	}
	match(from.item, to.item)
	if len(pairs) == 0 {
		c.warnf(from.Pos, "%v and %v have no corresponding items", from, to)
	}
	return pairs
}

// MoveCorresponding checks MOVE CORRESPONDING.
func (c *Checker) MoveCorresponding(from, to Operand) {
	for _, pair := range c.corresponding(from, to) {
		c.move(pair[0], pair[1])
	}
}

// Initialize checks INITIALIZE. Replacing is nil if there is no such phrase.
func (c *Checker) Initialize(o Operand, replacing map[tree.Category]Operand) {
	if o.ref == nil || o.item.isIndex {
		c.errorf(o.Pos, "INITIALIZE needs a data item")
		return
	}
	c.spend(1)
	switch value, ok := replacing[o.category()]; {
	case replacing == nil && (o.ref.Start != nil || o.item.isAllText()):
		c.move(c.Figurative(o.Pos, "SPACE").Operand(), o)
	case o.category() == tree.Group:
		for _, child := range o.item.Children {
			if child.isInitialized() && !c.errs.Stopped() {
				c.initializePart(o, child, replacing)
			}
		}
	case ok:
		c.move(value, o)
	case replacing == nil && isNumberCategory(o.category()):
		c.move(c.Figurative(o.Pos, "ZERO").Operand(), o)
	case replacing == nil:
		c.move(c.Figurative(o.Pos, "SPACE").Operand(), o)
	}
}

func (it *Item) isInitialized() bool {
	return it.redefines == nil && !it.isIndexData() && (it.Name != "" || it.Category == tree.Group)
}

// isAllText reports whether INITIALIZE leaves nothing in an item but spaces.
func (it *Item) isAllText() bool {
	for _, child := range it.Children {
		if child.redefines == nil && !(child.isInitialized() && child.isAllText()) {
			return false
		}
	}
	return it.Category <= tree.Alphanumeric
}

func (c *Checker) initializePart(group Operand, it *Item, replacing map[tree.Category]Operand) {
	o := c.part(group, it)
	if it.Occurs == 0 {
		c.Initialize(o, replacing)
		return
	}
	var last tree.Expr = integer(it.Occurs)
	if it.depending != nil && !it.record().contains(it.depending) {
		last = it.depending.whole()
	}
	i := c.scratchCounter(len(it.tables))
	o.ref.Subscripts = append(slices.Clip(o.ref.Subscripts), tree.Subscript{Table: &it.Item, Value: i})
	c.count(i, last, func() { c.Initialize(o, replacing) })
}

// Set checks SET ... TO for indexes and integers.
func (c *Checker) Set(to []Operand, from Operand) {
	value := c.integer(from)
	if from.ref != nil && len(to) > 1 && from.category() == tree.Numeric {
		value = c.pin(from.ref, to[:len(to)-1])
	}
	for _, t := range to {
		c.set(c.integerReceiver(t), value)
	}
}

// SetCondition checks SET condition-name TO TRUE or FALSE.
func (c *Checker) SetCondition(r Reference, truth bool) {
	if cond := lookup[*Condition](c, r.Name); cond != nil && len(cond.values) > 0 && !cond.of.faulty {
		o, value := c.refer(cond.of, r), cond.values[0].First
		if !truth {
			value = cond.unset
		}
		if value == nil {
			c.errorf(r.Name.Pos, "%v can be set only TO TRUE, since its entry has no FALSE value", r.Name)
			return
		}
		if o.category() != tree.Numeric && !value.isNumber() {
			// The value goes in as a VALUE clause would put it: unedited, at the left.
			o.ref = characters(o.ref)
		}
		c.moveLiteral(value, c.receiver(o))
	}
}

// SetSwitch checks SET mnemonic-name TO ON or OFF.
func (c *Checker) SetSwitch(n Name, on bool) {
	c.Since85(n.Pos, "setting a switch")
	if m := lookup[*Mnemonic](c, n); m != nil && m.sense == 0 {
		c.errorf(n.Pos, "%v does not name a sense switch", n)
	} else if m != nil {
		c.emit(&tree.SetSwitch{Pos: c.pos, Switch: m.sense, On: on})
	}
}
