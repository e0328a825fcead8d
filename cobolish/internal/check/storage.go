package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// memoryWords is all the memory of the machine, which a program's data cannot exceed.
	memoryWords = 131072

	// counterDigits is the nominal precision of an index or a counter.
	counterDigits = 9
)

// reserve accounts for an area of the current program, and reports whether the
// machine could hold it.
func (c *Checker) reserve(a *tree.Area, pos tree.Pos) bool {
	c.prog.Areas = append(c.prog.Areas, a)
	if a.Storage == tree.Linkage || a.Storage == tree.External && c.sharesExternal(a, pos) {
		return true
	}
	if c.words += c.code.Words(a.Size); c.words > memoryWords {
		c.errs.Fatalf(pos, "the data is too large for the machine: up to here it needs %d words, and all of memory is %d "+
			"(a word holds %d characters in the %s code)", c.words, memoryWords, c.code.PerWord(), c.code)
	}
	return !c.errs.Stopped()
}

// sharesExternal reports whether another program has declared the same area.
func (c *Checker) sharesExternal(a *tree.Area, pos tree.Pos) bool {
	other := c.externals[a.Name]
	if other == nil {
		c.externals[a.Name] = a
	} else if other.Size != a.Size {
		c.errs.Fatalf(pos, "EXTERNAL %s has %d characters here, but %d in an earlier program", a.Name, a.Size, other.Size)
	}
	return other != nil
}

// wordArea makes an area of the given words.
func (c *Checker) wordArea(name string, storage tree.Storage, image []word.Word) *tree.Area {
	a := &tree.Area{Name: name, Storage: storage, Size: len(image) * c.code.PerWord(), Image: image}
	c.reserve(a, c.pos)
	return a
}

// wordItem returns word n of an area, as an integer.
func (c *Checker) wordItem(a *tree.Area, n int) *Item {
	size := c.code.PerWord()
	return &Item{Item: tree.Item{
		Pos: c.pos, Area: a, Offset: n * size, Size: size,
		Category: tree.Numeric, Usage: tree.Index, Digits: counterDigits, Signed: true,
	}}
}

// counterItem makes a word of storage that starts at the given value.
func (c *Checker) counterItem(initial int) *Item {
	return c.wordItem(c.wordArea("", tree.Static, []word.Word{word.FromInt(int64(initial))}), 0)
}

func (c *Checker) counter(initial int) *tree.Ref { return c.counterItem(initial).whole() }

// temporary makes an item like model, in storage of its own.
func (c *Checker) temporary(model tree.Item) *Item {
	it := &Item{Item: model}
	it.Name, it.Offset, it.Occurs = "", 0, 0
	it.Area = &tree.Area{Size: it.Size}
	if c.reserve(it.Area, c.pos) {
		chars := c.blanks(it.Size)
		c.putDefault(chars, it)
		it.Area.Image = c.code.Pack(nil, chars)
	}
	return it
}

func (c *Checker) blanks(n int) []charset.Char {
	return slices.Repeat([]charset.Char{c.code.Blank()}, n)
}

// A scratchKey tells apart the temporaries that one statement needs at once.
type scratchKey struct {
	model tree.Item
	slot  int
}

// scratch returns a temporary that other statements use too, so its value does
// not outlast a PERFORM or a nested statement.
func (c *Checker) scratch(model tree.Item, slot int) *Item {
	model.Pos, model.Name, model.Area, model.Offset, model.Occurs = tree.Pos{}, "", nil, 0, 0
	key := scratchKey{model, slot}
	if c.prog.scratch[key] == nil {
		c.prog.scratch[key] = c.temporary(model)
	}
	return c.prog.scratch[key]
}

func (c *Checker) scratchCounter(slot int) *tree.Ref {
	return c.scratch(c.wordItem(nil, 0).Item, slot).whole()
}

func textModel(size int) tree.Item { return tree.Item{Category: tree.Alphanumeric, Size: size} }

// digitsModel describes an unsigned integer in characters.
func digitsModel(n int) tree.Item { return tree.Item{Category: tree.Numeric, Size: n, Digits: n} }

// overlay returns a reference to size characters within r, as model describes
// them. It keeps r's subscripts.
func overlay(r *tree.Ref, offset int, model tree.Item) *tree.Ref {
	model.Pos, model.Name, model.Area, model.Offset = r.Item.Pos, r.Item.Name, r.Item.Area, r.Item.Offset+offset
	return &tree.Ref{Pos: r.Pos, Item: &model, Subscripts: r.Subscripts}
}

// characters returns r as plain characters.
func characters(r *tree.Ref) *tree.Ref {
	if r.Start != nil || r.Item.Category == tree.Group {
		return r
	}
	return overlay(r, 0, textModel(r.Item.Size))
}
