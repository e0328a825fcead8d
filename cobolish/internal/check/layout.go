package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/picture"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// indexDigits is the precision of an index data item.
const indexDigits = 8

// binarySize returns the characters that a binary item takes, which is the same
// in every code set: enough six-bit ones for its digits and a sign. It returns
// 0 for 18 digits, which do not fit a word and so are kept as characters.
func binarySize(digits int) int {
	return [picture.MaxDigits + 1]int{0, 1, 2, 2, 3, 3, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9, 10, 10, 0}[digits]
}

// EndData gives every item its place and its first value.
func (c *Checker) EndData() {
	p := c.prog
	for _, record := range p.Records {
		c.At(record.Pos)
		c.measure(record, NoUsage, nil)
	}
	c.measureReports()
	for _, f := range p.files {
		c.measureFile(f)
	}
	c.allocate()
	if c.errs.Stopped() {
		return
	}
	c.declareRegisters()
	c.finish(p.renames)
	c.finish(p.later)
	for _, sym := range p.Symbols {
		if it, ok := sym.Meaning.(*Item); ok && it.Area != nil {
			p.Items = append(p.Items, it.named(sym))
		}
	}
	for _, f := range p.files {
		c.finishFile(f)
	}
}

func (it *Item) named(sym *Symbol) tree.Named {
	n := tree.Named{Item: &it.Item}
	for o := sym.owner; o != nil; o = o.owner {
		if o.Name != "" {
			n.Owners = append(n.Owners, o.Name)
		}
	}
	for _, table := range it.tables {
		n.Tables = append(n.Tables, &table.Item)
	}
	return n
}

// measure describes an item and those within it, whose offsets it counts from
// the start of their group. Usage and sign are inherited from above.
func (c *Checker) measure(it *Item, usage Usage, sign *Sign) {
	e := &it.Entry
	if e.Usage == NoUsage {
		e.Usage = usage
	}
	if e.Sign != nil {
		sign = e.Sign
	}
	if len(it.Children) == 0 {
		c.quiet = it.faulty
		c.describe(it, sign)
		return
	}
	if e.Picture.Text != "" {
		c.errs.Errorf(e.Picture.Pos, "%s has a PICTURE, so it cannot have the higher-numbered items after it as parts", it.title())
	}
	for _, child := range it.Children {
		c.measure(child, e.Usage, sign)
		c.append(it, child)
	}
}

// extent returns the characters of all an item's occurrences.
func (it *Item) extent() int { return it.Size * max(it.Occurs, 1) }

// append places an item after the earlier parts of its group.
func (c *Checker) append(group, it *Item) {
	if old := it.redefines; old != nil {
		it.Offset = old.Offset
		c.checkRedefinition(it, old)
		group.Size = max(group.Size, min(it.Offset+it.extent(), memoryWords*c.code.PerWord()))
		return
	}
	if group.variable != nil {
		c.errorf(it.Pos, "nothing may follow %s in its record, since it has OCCURS DEPENDING", group.variable.title())
	}
	if group.variable = it.variable; it.isVariableTable() {
		group.variable = it
		if len(it.tables) > 1 {
			c.errorf(it.Pos, "a table with OCCURS DEPENDING cannot be within another table")
		}
	}
	it.Offset = group.Size
	group.Size += it.extent()
	if limit := memoryWords * c.code.PerWord(); group.Size > limit {
		c.errs.Fatalf(it.Pos, "%s is too large for the machine: with %s it has %d characters, and all of memory holds %d in the %s code",
			group.title(), it.title(), group.Size, limit, c.code)
		group.Size = 1
	}
}

// checkRedefinition lets an item be longer than the one it redefines only if that
// may be due to the size of binary items, which differs from machine to machine.
func (c *Checker) checkRedefinition(it, old *Item) {
	switch {
	case it.extent() <= old.extent() || old.faulty:
	case (it.hasBinary() || old.hasBinary()) && it.Offset+it.extent() <= memoryWords*c.code.PerWord():
		c.warnf(it.Pos, "computational items have other sizes on this machine: %s has %d characters and %s only %d, so their group is made longer",
			it.title(), it.extent(), old.title(), old.extent())
	default:
		c.errorf(it.Pos, "%s has %d characters, so it cannot redefine %s, which has %d", it.title(), it.extent(), old.title(), old.extent())
	}
}

func (it *Item) hasBinary() bool {
	return it.Entry.Usage == BinaryUsage || slices.ContainsFunc(it.Children, (*Item).hasBinary)
}

func (it *Item) isVariableTable() bool {
	return it.Entry.Occurs != nil && it.Entry.Occurs.Depending.Text != ""
}

// describe works out an elementary item from its clauses.
func (c *Checker) describe(it *Item, sign *Sign) {
	e := &it.Entry
	if e.Usage == IndexUsage {
		if e.Picture.Text != "" {
			c.errorf(e.Picture.Pos, "an item of USAGE INDEX has no PICTURE")
		}
		it.Category, it.Usage, it.Digits, it.Signed, it.Size = tree.Numeric, tree.Binary, indexDigits, true, binarySize(indexDigits)
		return
	}
	pic := c.picture(it)
	it.Picture = e.Picture.Text
	it.Category, it.Size, it.Digits, it.Scale, it.Signed = pic.Category, pic.Size, pic.Digits, pic.Scale, pic.Signed
	it.Justified, it.BlankWhenZero = e.Justified, e.BlankWhenZero
	c.checkClauses(it)
	if it.Category == tree.Numeric && it.BlankWhenZero {
		it.Category = tree.NumericEdited
	}
	switch {
	case it.Category == tree.NumericEdited || it.Category == tree.AlphanumericEdited:
		c.setEditing(&it.Item, pic.Edit)
	case it.Category != tree.Numeric:
	case e.Usage == BinaryUsage:
		if size := binarySize(it.Digits); size > 0 {
			it.Usage, it.Size = tree.Binary, size
		}
	case it.Signed && sign != nil:
		if it.SignLeading, it.SignSeparate = sign.Leading, sign.Separate; sign.Separate {
			it.Size++
		}
	}
}

func (c *Checker) setEditing(it *tree.Item, edit string) {
	it.Edit, it.Point, it.Comma, it.Currency = edit, '.', ',', c.prog.symbols.Currency
	if c.prog.symbols.DecimalComma {
		it.Point, it.Comma = ',', '.'
	}
}

func (c *Checker) picture(it *Item) picture.Picture {
	text := it.Entry.Picture
	pic, err := picture.Parse(text.Text, c.prog.symbols)
	switch {
	case text.Text == "":
		c.errorf(it.Pos, "%s needs a PICTURE, or items of a higher level number under it", it.title())
	case err != nil:
		c.errorf(text.Pos, "this PICTURE is wrong: %v", err)
	default:
		return pic
	}
	it.faulty, c.quiet = true, true
	return picture.Picture{Category: tree.Numeric, Size: 1, Digits: 1, Edit: "9"}
}

func (c *Checker) checkClauses(it *Item) {
	e, number := &it.Entry, it.Category == tree.Numeric
	switch {
	case e.Usage == BinaryUsage && (!number || it.BlankWhenZero):
		c.errorf(it.Pos, "%s is COMPUTATIONAL, so its PICTURE may have only 9, S, V and P, and it cannot be BLANK WHEN ZERO", it.title())
	case e.Sign != nil && !(number && it.Signed && e.Usage != BinaryUsage):
		c.errorf(it.Pos, "%s has a SIGN clause, so it must be USAGE DISPLAY with S in its PICTURE", it.title())
	case it.Justified && it.Category != tree.Alphabetic && it.Category != tree.Alphanumeric:
		c.errorf(it.Pos, "%s is numeric or edited, so it cannot be JUSTIFIED", it.title())
	case it.BlankWhenZero && !(number && !it.Signed || it.Category == tree.NumericEdited):
		c.errorf(it.Pos, "BLANK WHEN ZERO needs a numeric or numeric edited PICTURE with no S")
	}
}

// allocate gives each record its area.
func (c *Checker) allocate() {
	for _, record := range c.prog.Records {
		switch {
		case record.file != nil:
			record.Area = record.file.area
		case record.redefines != nil:
			record.Area = record.redefines.Area
		case record.Section == LinkageSection:
			record.Area = &tree.Area{Name: record.Name, Storage: tree.Linkage}
		case record.Entry.External:
			record.Area = &tree.Area{Name: record.Name, Storage: tree.External}
		default:
			record.Area = &tree.Area{Name: record.Name}
		}
		record.Area.Size = max(record.Area.Size, record.extent())
		record.place(record.Area, 0)
	}
	for _, record := range c.prog.Records {
		if record.file == nil && record.redefines == nil && !c.reserve(record.Area, record.Pos) {
			return
		}
		c.initialize(record)
	}
	for _, f := range c.prog.files {
		if f.area.Image == nil && c.reserve(f.area, f.Name.Pos) {
			f.area.Image = c.code.Pack(nil, c.blanks(f.area.Size))
		}
	}
}

func (it *Item) place(area *tree.Area, base int) {
	it.Area, it.Offset = area, it.Offset+base
	for _, child := range it.Children {
		child.place(area, it.Offset)
	}
}
