package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// Level numbers with meanings of their own.
const (
	LastLevel        = 49
	RenamesLevel     = 66
	IndependentLevel = 77
	ConditionLevel   = 88
)

// A Section is a section of the DATA DIVISION.
type Section uint8

const (
	WorkingStorage Section = iota
	FileSection
	LinkageSection
)

// A Usage is a USAGE clause.
type Usage uint8

const (
	NoUsage Usage = iota
	DisplayUsage
	BinaryUsage
	IndexUsage
)

// A Sign is a SIGN clause.
type Sign struct{ Leading, Separate bool }

// An Entry is a data description as written.
type Entry struct {
	Name      Name // with no text for FILLER
	Level     int
	Redefines Name
	Picture   Name
	Usage     Usage
	Sign      *Sign
	Occurs    *Occurs
	Value     *Literal

	Justified, BlankWhenZero bool
	Global, External         bool
	Damaged                  bool // by a syntax error, so that it may lack clauses
}

// Occurs is an OCCURS clause.
type Occurs struct {
	Min, Max  int
	Depending Name
	Keys      []Key
	Indexes   []Name
}

// A Key is a name in an ASCENDING or DESCENDING phrase.
type Key struct {
	Name       Name
	Descending bool
}

// An Item is a data item.
type Item struct {
	tree.Item
	Entry    Entry
	Children []*Item
	Section  Section

	symbol    *Symbol
	parent    *Item
	file      *File // of a record
	redefines *Item
	tables    []*Item // that it is or is in, outermost first
	variable  *Item   // the OCCURS DEPENDING table that it ends in
	depending *Item
	indexes   []*Item
	keys      []*Item
	isIndex   bool // an index name
	faulty    bool // reported, so that its uses need not be
}

// Kind implements Meaning.
func (it *Item) Kind() string {
	if it != nil && it.isIndex {
		return "index"
	}
	return "data item"
}

// whole returns a reference to an item that needs no subscripts.
func (it *Item) whole() *tree.Ref { return &tree.Ref{Pos: it.Pos, Item: &it.Item} }

func (it *Item) title() string {
	if it.Name == "" {
		return "FILLER"
	}
	return it.Name
}

func (it *Item) record() *Item {
	for it.parent != nil {
		it = it.parent
	}
	return it
}

// contains reports whether inner is it or lies within it.
func (it *Item) contains(inner *Item) bool {
	for inner != nil && inner != it {
		inner = inner.parent
	}
	return inner != nil
}

func (it *Item) isIndexData() bool { return it.Entry.Usage == IndexUsage && it.Category != tree.Group }

// A Condition is a level-88 name.
type Condition struct {
	of     *Item
	values []ValueRange
	unset  *Literal // of its FALSE phrase, or nil
}

// Kind implements Meaning.
func (*Condition) Kind() string { return "condition name" }

// A ValueRange is a literal, or a range if Thru is set.
type ValueRange struct{ First, Thru *Literal }

// data is the state of a program's DATA DIVISION.
type data struct {
	section Section
	file    *File // whose records are being declared
	last    *Item
	edited  []*Item // with a number as their VALUE
	files   []*File
	reports []*Report

	renames, later []func() // to do, in that order, once every item has its place
}

// BeginSection starts a section of the DATA DIVISION.
func (c *Checker) BeginSection(s Section) { c.prog.section, c.prog.file, c.prog.last = s, nil, nil }

// DeclareItem declares an item of level 01 to 49, or 77.
func (c *Checker) DeclareItem(e Entry) {
	p := c.prog
	it := &Item{Item: tree.Item{Pos: e.Name.Pos, Name: e.Name.Text}, Entry: e, Section: p.section, faulty: e.Damaged}
	var owner *Symbol
	if it.parent = c.parentFor(e); it.parent != nil {
		it.redefines = c.redefined(it, it.parent.Children)
		it.parent.Children = append(it.parent.Children, it)
		owner, it.tables = it.parent.symbol, it.parent.tables
	} else {
		it.redefines = c.redefined(it, p.Records)
		p.Records = append(p.Records, it)
		if it.file = p.file; it.file != nil {
			it.file.records = append(it.file.records, it)
			owner = it.file.symbol
		}
	}
	if (e.Global || e.External) && (it.parent != nil || it.Name == "") {
		c.errorf(it.Pos, "GLOBAL and EXTERNAL belong on a named record of level 01")
	}
	it.symbol = c.declare(e.Name, owner, e.Global, it)
	if e.Occurs != nil {
		c.declareTable(it)
	}
	p.last = it
}

func (c *Checker) parentFor(e Entry) *Item {
	if e.Level == 1 || e.Level == IndependentLevel {
		return nil
	}
	parent := c.prog.last
	if parent != nil && parent.Entry.Level >= RenamesLevel {
		parent = nil
	}
	for parent != nil && parent.Entry.Level >= e.Level {
		parent = parent.parent
	}
	if parent == nil && (c.prog.last == nil || c.prog.last.record().Entry.Level >= RenamesLevel) {
		c.errorf(c.pos, "an item of level %02d must be part of a record: put a level 01 entry before it", e.Level)
	}
	return parent
}

// redefined returns the item whose storage it shares, from those before it.
func (c *Checker) redefined(it *Item, before []*Item) *Item {
	n := it.Entry.Redefines
	if n.Text == "" {
		return nil
	}
	for _, other := range slices.Backward(before) {
		if other.Section != it.Section {
			break
		}
		if other.Name == n.Text || other.redefines != nil && other.redefines.Name == n.Text {
			if other.Name != n.Text {
				other = other.redefines
			}
			other.symbol.Uses = append(other.symbol.Uses, n.Pos)
			if other.redefines != nil {
				return other.redefines
			}
			return other
		}
		if other.redefines == nil && it.parent != nil {
			break
		}
	}
	c.errorf(n.Pos, "%s can redefine only the item just before it at the same level, and that is not %s", it.title(), n.Text)
	return nil
}

func (c *Checker) declareTable(it *Item) {
	const dimensions74, dimensions = 3, 7
	o := it.Entry.Occurs
	it.Occurs, it.tables = o.Max, append(slices.Clip(it.tables), it)
	switch {
	case o.Max < 1 || o.Min > o.Max:
		c.errorf(it.Pos, "%s must occur at least once, and its least count cannot exceed its greatest", it.title())
		it.Occurs = 1
	case len(it.tables) > dimensions:
		c.errorf(it.Pos, "a table has at most %d dimensions", dimensions)
	case len(it.tables) > dimensions74:
		c.Since85(it.Pos, "a table of more than three dimensions")
	}
	for _, n := range o.Indexes {
		index := c.counterItem(1)
		index.Name, index.Area.Name, index.Pos, index.isIndex = n.Text, n.Text, n.Pos, true
		c.declare(n, it.symbol, false, index)
		it.indexes = append(it.indexes, index)
	}
	c.prog.later = append(c.prog.later, func() { c.resolveTable(it) })
}

func (c *Checker) resolveTable(it *Item) {
	c.At(it.Pos)
	o := it.Entry.Occurs
	if o.Depending.Text != "" {
		it.depending = c.integerItem(o.Depending)
	}
	for _, k := range o.Keys {
		n := k.Name
		if n.Text != it.Name && it.Name != "" && n.Qualifiers == nil && c.Peek(Name{Text: n.Text, Qualifiers: []string{it.Name}}) != nil {
			n.Qualifiers = []string{it.Name}
		}
		key := it
		if n.Text != it.Name {
			key = c.item(n)
		}
		if !it.contains(key) || len(key.tables) != len(it.tables) {
			c.errorf(n.Pos, "key %v must be %s or an item within it that has no OCCURS of its own", n, it.title())
		}
		it.keys = append(it.keys, key)
	}
}

// DeclareCondition declares a level-88 name for the last item.
func (c *Checker) DeclareCondition(n Name, values []ValueRange, unset *Literal) {
	of := c.prog.last
	if of == nil {
		c.errorf(n.Pos, "a level 88 entry must follow the item whose values it names")
		of = c.unknownItem(n)
	}
	c.declare(n, of.symbol, false, &Condition{of, values, unset})
}

// DeclareRenames declares a level-66 name. Thru may be empty.
func (c *Checker) DeclareRenames(n, first, thru Name) {
	p := c.prog
	if p.last == nil {
		c.errorf(n.Pos, "a level 66 entry must follow the record it renames part of")
		return
	}
	record := p.last.record()
	it := &Item{Entry: Entry{Name: n, Level: RenamesLevel}, Section: p.section, parent: record}
	it.symbol = c.declare(n, record.symbol, false, it)
	p.last = it
	p.renames = append(p.renames, func() { c.rename(it, first, thru) })
}

func (c *Checker) rename(it *Item, first, thru Name) {
	c.At(it.Entry.Name.Pos)
	from := c.renamed(it.parent, first)
	it.Item, it.Children, it.faulty = from.Item, from.Children, from.faulty
	if thru.Text != "" {
		to := c.renamed(it.parent, thru)
		it.Item = tree.Item{Area: from.Area, Offset: from.Offset, Size: to.Offset + to.Size - from.Offset}
		if it.Children = nil; to.Offset < from.Offset || it.Size < from.Size {
			c.errorf(thru.Pos, "%v must not start or end before %v does", thru, first)
			it.Size = 1
		}
	}
	it.Pos, it.Name = it.Entry.Name.Pos, it.Entry.Name.Text
}

func (c *Checker) renamed(record *Item, n Name) *Item {
	if within := (Name{n.Pos, n.Text, append(slices.Clip(n.Qualifiers), record.Name)}); c.Peek(within) != nil {
		n = within
	}
	it := c.item(n)
	if !record.contains(it) || len(it.tables) > 0 || it.Entry.Level == RenamesLevel {
		c.errorf(n.Pos, "RENAMES needs an item of record %s that is in no table, and %v is not one", record.title(), n)
		return c.unknownItem(n)
	}
	return it
}
