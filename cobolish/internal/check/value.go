package check

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// initialize sets the image of a record's area. Without a VALUE, a number
// starts as zero and anything else as spaces.
func (c *Checker) initialize(record *Item) {
	if record.file != nil || record.redefines != nil || record.Section == LinkageSection {
		c.ignoreValues(record)
		return
	}
	chars := c.blanks(record.Area.Size)
	c.fill(chars, record, true)
	record.Area.Image = c.code.Pack(nil, chars)
}

func (c *Checker) ignoreValues(it *Item) {
	if v := it.Entry.Value; v != nil {
		c.errs.Warnf(v.Pos, "this VALUE has no effect: %s is in the FILE or LINKAGE SECTION, or redefines other data", it.title())
	}
	for _, child := range it.Children {
		c.ignoreValues(child)
	}
}

// fill stores the first value of every occurrence of an item. Defaults is false
// within a group that has a VALUE.
func (c *Checker) fill(area []charset.Char, it *Item, defaults bool) {
	own := area[it.Offset : it.Offset+it.Size]
	if v := it.Entry.Value; v != nil {
		if c.quiet = it.faulty; len(it.tables) > 0 {
			c.Since85(v.Pos, "a VALUE in a table")
		}
		c.putValue(own, it, v)
		defaults = false
	} else if defaults {
		c.putDefault(own, it)
	}
	for _, child := range it.Children {
		if child.redefines != nil {
			c.ignoreValues(child)
		} else {
			c.fill(area, child, defaults)
		}
	}
	if it.Occurs > 1 && (defaults || it.hasValue()) {
		for table, n := area[it.Offset:it.Offset+it.extent()], it.Size; n < len(table); n *= 2 {
			copy(table[n:], table[:n])
		}
	}
}

func (it *Item) hasValue() bool {
	for _, child := range it.Children {
		if child.hasValue() {
			return true
		}
	}
	return it.Entry.Value != nil
}

func (c *Checker) putDefault(chars []charset.Char, it *Item) {
	if it.Category == tree.Numeric {
		c.putNumber(chars, it, 0)
	}
}

func (c *Checker) putValue(chars []charset.Char, it *Item, v *Literal) {
	switch {
	case it.Category == tree.Numeric && v.isNumber():
		c.putNumber(chars, it, c.scaledValue(it, v))
	case v.all:
		copy(chars, v.repeated(len(chars)))
	case it.Category == tree.Numeric:
		c.errorf(v.Pos, "%s is numeric, so its VALUE is a number without quotes", it.title())
	case v.kind == numeric && it.Category == tree.NumericEdited:
		c.Since85(v.Pos, "a number as the VALUE of an edited item")
		c.scaledValue(it, v)
		c.prog.edited = append(c.prog.edited, it)
	case v.kind == numeric && len(v.chars) != len(v.written):
		c.errorf(v.Pos, "%s is not numeric, so its VALUE is the text to show, in quotes", it.title())
	default:
		if v.kind == numeric {
			c.warnf(v.Pos, "%s is not numeric, so its VALUE should be in quotes", it.title())
		}
		if len(v.chars) > len(chars) {
			c.warnf(v.Pos, "this VALUE has %d characters, and %s holds only the first %d", len(v.chars), it.title(), len(chars))
		}
		copy(chars, c.blanks(len(chars)))
		copy(chars, v.chars)
	}
}

// editValues gives edited items the numbers of their VALUE clauses, when the
// program first runs. Only the machine's code knows how to edit.
func (c *Checker) editValues() {
	if c.prog.edited == nil {
		return
	}
	var store func(it *Item, subscripts []tree.Subscript)
	store = func(it *Item, subscripts []tree.Subscript) {
		n := len(subscripts)
		if n == len(it.tables) {
			c.set(&tree.Ref{Pos: it.Pos, Item: &it.Item, Subscripts: subscripts}, &it.Entry.Value.number)
			return
		}
		s := tree.Subscript{Table: &it.tables[n].Item, Value: c.scratchCounter(n)}
		c.count(c.scratchCounter(n), integer(s.Table.Occurs), func() { store(it, append(subscripts, s)) })
	}
	done := c.counter(0)
	c.when(equals(done, 0), func() {
		c.setInt(done, 1)
		for _, it := range c.prog.edited {
			store(it, nil)
		}
	})
}

// scaledValue returns the integer that an item holds for a number.
func (c *Checker) scaledValue(it *Item, v *Literal) int64 {
	value, limit, fits := v.number.Value, power10(it.Digits), true
	for shift := v.number.Scale - it.Scale; shift > 0; shift-- {
		fits = fits && value%10 == 0
		value /= 10
	}
	for shift := it.Scale - v.number.Scale; shift > 0 && fits; shift-- {
		fits = max(value, -value) < limit/10
		value *= 10
	}
	switch {
	case !fits || max(value, -value) >= limit:
		c.errorf(v.Pos, "%s does not fit %s, whose PICTURE is %s", v.written, it.title(), it.Entry.Picture.Text)
	case value < 0 && !it.Signed:
		c.errorf(v.Pos, "%s cannot be negative, since its PICTURE has no S", it.title())
	default:
		return value
	}
	return 0
}

func power10(n int) int64 {
	p := int64(1)
	for range n {
		p *= 10
	}
	return p
}

// putNumber stores an integer in the form that a numeric item has.
func (c *Checker) putNumber(chars []charset.Char, it *Item, value int64) {
	negative, magnitude := value < 0, max(value, -value)
	if it.Usage != tree.Display {
		mask := charset.Char(1<<c.code.Bits() - 1)
		for i := len(chars) - 1; i >= 0; i-- {
			if chars[i] = charset.Char(magnitude) & mask; negative {
				chars[i] ^= mask
			}
			magnitude >>= c.code.Bits()
		}
		return
	}
	sign, digits := len(chars)-1, chars[:it.Digits]
	if it.SignLeading {
		sign, digits = 0, chars[len(chars)-it.Digits:]
	}
	for i := len(digits) - 1; i >= 0; i-- {
		digits[i] = c.code.Digit(int(magnitude % 10))
		magnitude /= 10
	}
	switch {
	case it.SignSeparate && negative:
		chars[sign], _ = c.code.Char('-')
	case it.SignSeparate:
		chars[sign], _ = c.code.Char('+')
	case negative:
		chars[sign] = c.code.Overpunch(int(chars[sign]-c.code.Digit(0)), true)
	}
}
