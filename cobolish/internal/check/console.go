package check

import (
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/picture"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
)

// device returns the local file that UPON or FROM names, or the default.
func (c *Checker) device(n Name, otherwise string) string {
	if n.Text == "" {
		return otherwise
	}
	if file, ok := unitRecordFile(n.Text); ok && c.Peek(n) == nil {
		return file
	}
	m := lookup[*Mnemonic](c, n)
	if m == nil || m.file == "" {
		c.errorf(n.Pos, "%v does not name a device", n)
		return otherwise
	}
	return m.file
}

// Display checks a DISPLAY statement. The device's name may be empty.
func (c *Checker) Display(operands []Operand, upon Name, noAdvancing bool) {
	s := &tree.DisplayLine{Pos: c.pos, File: c.device(upon, outputFile), NoAdvancing: noAdvancing}
	for i, o := range operands {
		s.Operands = append(s.Operands, c.shown(o, i))
	}
	c.emit(s)
}

// StopLiteral checks STOP with a literal, which tells the operator and goes on.
func (c *Checker) StopLiteral(o Operand) {
	c.emit(&tree.DisplayLine{Pos: c.pos, File: consoleFile, Operands: []tree.Expr{c.shown(o, 0)}})
}

// shown returns the characters that DISPLAY prints. A number shows its sign and
// its decimal point.
func (c *Checker) shown(o Operand, slot int) tree.Expr {
	switch {
	case o.lit != nil && o.lit.kind == numeric && c.prog.symbols.DecimalComma:
		return c.text(strings.Replace(o.lit.written, ".", ",", 1))
	case o.lit != nil && o.lit.kind == numeric:
		return c.text(o.lit.written)
	case o.lit != nil:
		return &tree.Text{Chars: o.lit.chars}
	case o.category() != tree.Numeric, o.item.Usage == tree.Display && !o.item.Signed && o.item.Scale == 0:
		return o.ref
	}
	it := o.item
	places := max(it.Scale, 0)
	whole := max(it.Digits-it.Scale, 0)
	edit := strings.Repeat("9", whole)
	if places > 0 {
		edit += "." + strings.Repeat("9", places)
	}
	if it.SignSeparate && !it.SignLeading {
		edit += "+"
	} else if it.Signed {
		edit = "+" + edit
	}
	model := tree.Item{Category: tree.NumericEdited, Size: len(edit), Digits: whole + places, Scale: places, Signed: it.Signed}
	c.setEditing(&model, edit)
	edited := c.scratch(model, slot).whole()
	c.set(edited, o.ref)
	return edited
}

// AcceptClock checks ACCEPT FROM DATE and its kin: the last digits of a TIM request's answer.
func (c *Checker) AcceptClock(to Operand, f abi.Function, digits int) {
	answer, value := c.scratchCounter(0), c.scratch(digitsModel(digits), 0)
	c.emit(&tree.Request{Pos: c.pos, Name: abi.TIM, Function: f, At: answer.Item.Area})
	c.set(value.whole(), answer)
	c.move(value.operand(), to)
}

// Accept checks ACCEPT from a device, whose name may be empty.
func (c *Checker) Accept(to Operand, from Name) {
	s := &tree.AcceptLine{Pos: c.pos, File: c.device(from, inputFile), To: c.receiver(to)}
	if s.To.Category() != tree.Numeric {
		c.emit(s)
		c.acceptMoreCards(*s)
		return
	}
	item, r := s.To, c.numberReader()
	s.To = r.line
	c.emit(s)
	punched := *item.Item
	if punched.Usage != tree.Display {
		punched.Usage, punched.Size = tree.Display, punched.Digits
	}
	field := overlay(r.line, 0, punched)
	asPunched := func() {
		if item.Item.Usage == tree.Display {
			c.set(characters(item), characters(field))
		} else {
			c.set(item, field)
		}
	}
	c.perform(r.parse)
	typed := &tree.Or{Left: not(&tree.IsNumeric{Ref: field}), Right: is(r.divisor, tree.NotEqual, integer(1))}
	c.either(&tree.And{Left: equals(r.state, readDigits), Right: typed}, func() { c.set(item, over(r.value, r.divisor)) }, asPunched)
}

// acceptMoreCards goes on filling an item longer than a card, for as long as each
// card is punched in its last column.
func (c *Checker) acceptMoreCards(first tree.AcceptLine) {
	const columns = 80
	n, fixed := size(first.To)
	if first.File != inputFile || !fixed || n <= columns || first.To.Start != nil {
		return
	}
	last, done := c.scratchCounter(0), c.label()
	part := func(start, length tree.Expr) *tree.Ref {
		return &tree.Ref{Pos: c.pos, Item: characters(first.To).Item, Subscripts: first.To.Subscripts, Start: start, Length: length}
	}
	more := first
	more.To = part(plus(last, integer(1)), nil)
	c.setInt(last, columns)
	c.repeatUntil(Cond{test: is(last, tree.NotLess, integer(n))}, func() {
		c.jumpIf(&tree.Compare{Left: part(last, integer(1)), Right: c.text(" ")}, done)
		c.emit(&more)
		c.set(last, plus(last, integer(columns)))
	})
	c.emit(done)
}

// A numberReader is a routine that reads a number as a person types it: with a
// sign or a point, or with fewer digits than its item has. ACCEPT otherwise takes
// the line's characters as they stand, as the standard says.
type numberReader struct {
	line, value, divisor, state *tree.Ref
	parse                       *tree.Paragraph
}

// The states of a numberReader.
const (
	readNothing = iota
	readDigits
	readRubbish
)

func (c *Checker) numberReader() *numberReader {
	const columns = 2 * picture.MaxDigits
	if c.prog.readNumber == nil {
		wide := digitsModel(picture.MaxDigits)
		wide.Signed = true
		r := &numberReader{
			line: c.temporary(textModel(columns)).whole(), value: c.temporary(wide).whole(),
			divisor: c.temporary(wide).whole(), state: c.counter(0),
		}
		r.parse = c.routine(func() { c.parseNumber(r) })
		c.prog.readNumber = r
	}
	return c.prog.readNumber
}

func (c *Checker) parseNumber(r *numberReader) {
	column, sign, growth := c.counter(0), c.counter(0), c.counter(0)
	digit := c.temporary(digitsModel(1)).whole()
	char := characters(digit)
	matches := func(text string) tree.Cond { return &tree.Compare{Left: char, Right: c.text(text)} }
	point := "."
	if c.prog.symbols.DecimalComma {
		point = ","
	}
	for _, one := range []*tree.Ref{sign, growth, r.divisor} {
		c.setInt(one, 1)
	}
	c.setInt(r.value, 0)
	c.setInt(r.state, readNothing)
	done, next := c.label(), c.label()
	c.count(column, integer(r.line.Item.Size), func() {
		c.set(char, &tree.Ref{Pos: c.pos, Item: r.line.Item, Start: column, Length: integer(1)})
		c.choose([]When{
			{Cond{test: &tree.IsNumeric{Ref: digit}}, c.Block(func() {
				c.set(r.value, plus(times(r.value, integer(10)), times(digit, sign)))
				c.set(r.divisor, times(r.divisor, growth))
				c.setInt(r.state, readDigits)
			})},
			{Cond{test: &tree.And{Left: matches(point), Right: equals(growth, 1)}}, c.Block(func() { c.setInt(growth, 10) })},
			{Cond{test: &tree.And{Left: matches(" "), Right: equals(r.state, readDigits)}}, c.Block(func() { c.jump(done) })},
			{Cond{test: &tree.And{Left: matches("-"), Right: equals(r.state, readNothing)}}, c.Block(func() { c.setInt(sign, -1) })},
			{Cond{test: &tree.And{Left: &tree.Or{Left: matches(" "), Right: matches("+")}, Right: equals(r.state, readNothing)}}, nil},
		}, next)
		c.setInt(r.state, readRubbish)
		c.jump(done)
		c.emit(next)
	})
	c.emit(done)
}
