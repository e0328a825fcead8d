package asm

import (
	"math/bits"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/word"
)

// A value is n, plus times the address of a block or an external.
type value struct {
	n       int64
	of      *block
	times   int64
	minus0  bool // the zero with all bits set
	unknown bool // it depends on something that is not defined yet
}

// A context is all that an expression depends on besides the symbols, so that
// it can be evaluated later as if at its own statement.
type context struct {
	here      value
	position  int // bits left in the current word
	serial    int
	radix     int
	width     int // of the field, in which characters are justified
	qualifier string
}

func (a *assembler) context(width int) context {
	b := a.block
	return context{a.location(), a.wordBits - b.used, a.serial, a.radix, width, a.qualifier}
}

// A parser evaluates one expression.
type parser struct {
	*assembler
	ctx     context
	text    string
	at      int
	depth   int
	missing string // the first symbol without a value
}

// evaluate returns the value of text, and the name of a symbol that it lacks.
func (a *assembler) evaluate(text string, ctx context) (value, string) {
	if text == "" {
		return value{}, ""
	}
	p := parser{assembler: a, ctx: ctx, text: text}
	v := p.sum()
	if p.at < len(text) {
		a.failf("the expression %s cannot be read from %s on", quote(text), quote(text[p.at:]))
	}
	return v, p.missing
}

// known evaluates an expression whose value is needed at once.
func (a *assembler) known(text string, ctx context) value {
	v, missing := a.evaluate(text, ctx)
	if v.unknown {
		if missing == "" {
			a.failf("%s spans blocks whose places are not known yet", quote(text))
		} else {
			a.failf("%s must be defined before this statement", quote(missing))
		}
		return value{}
	}
	return v
}

// absolute evaluates an expression that must be a plain number already.
func (a *assembler) absolute(text string, ctx context) int64 {
	v := a.known(text, ctx)
	if v.of != nil {
		a.failf("%s must be absolute, not an address", quote(text))
	}
	return v.n
}

// count is absolute for a number of things, which BASE M leaves decimal.
func (a *assembler) count(text string, limit int) int {
	ctx := a.context(word.Bits)
	if a.mixed {
		ctx.radix = 10
	}
	n := a.absolute(text, ctx)
	if n < 0 || n > int64(limit) {
		a.failf("%s is %d, and must be from 0 to %d", quote(text), n, limit)
		return 0
	}
	return int(n)
}

func (p *parser) peek() byte {
	if p.at < len(p.text) {
		return p.text[p.at]
	}
	return 0
}

func (p *parser) sum() value {
	v := p.term()
	for {
		switch op := p.peek(); op {
		case '+', '-':
			v = p.add(v, p.term())
		case '^':
			p.at++
			v = p.combine(op, v, p.term())
		default:
			return v
		}
	}
}

// term reads signs and a product.
func (p *parser) term() value {
	negative := false
	for ; p.peek() == '+' || p.peek() == '-'; p.at++ {
		negative = negative != (p.peek() == '-')
	}
	v := p.element()
	for op := p.peek(); op == '*' || op == '/'; op = p.peek() {
		p.at++
		v = p.combine(op, v, p.element())
	}
	if negative {
		v.n, v.times, v.minus0 = -v.n, -v.times, v.n == 0 && v.of == nil && !v.minus0
	}
	return v
}

func (p *parser) add(x, y value) value {
	if x.unknown || y.unknown {
		return value{unknown: true}
	}
	if x.of == nil {
		x.of = y.of
	} else if y.of != nil && y.of != x.of {
		if !p.ended && x.of.base == program && y.of.base == program {
			return value{unknown: true}
		}
		p.failf("%s combines addresses that are relocated apart", quote(p.text))
	}
	sum := value{n: x.n + y.n, of: x.of, times: x.times + y.times}
	if sum.times == 0 {
		sum.of = nil
	}
	return p.checked(sum)
}

func (p *parser) checked(v value) value {
	if max(v.n, -v.n, v.times, -v.times) > int64(word.Mask) {
		p.failf("%s does not fit in a word", quote(p.text))
		return value{}
	}
	return v
}

func (p *parser) combine(op byte, x, y value) value {
	if op == '*' && y.of != nil {
		x, y = y, x
	}
	relocated := y.of != nil || x.of != nil && op != '*'
	switch {
	case x.unknown || y.unknown || relocated && p.fixed && !p.ended:
		return value{unknown: true}
	case relocated:
		p.failf("%s applies %c to a relocatable address", quote(p.text), op)
	case op == '^':
		return value{n: int64(word.FromInt(x.n) ^ word.FromInt(y.n))}
	case op == '/' && y.n == 0:
		p.failf("%s divides by zero", quote(p.text))
	case op == '/':
		return value{n: x.n / y.n}
	case y.n != 0:
		if hi, lo := bits.Mul64(uint64(max(x.n, -x.n, x.times, -x.times)), uint64(max(y.n, -y.n))); hi != 0 || lo > uint64(word.Mask) {
			return p.checked(value{n: 1 << word.Bits})
		}
		return value{n: x.n * y.n, of: x.of, times: x.times * y.n}
	}
	return value{}
}

func (p *parser) element() value {
	rest := p.text[p.at:]
	switch c := p.peek(); {
	case c == '(' && p.depth < maxDepth:
		p.at++
		p.depth++
		v := p.sum()
		if p.depth--; p.peek() == ')' {
			p.at++
		} else {
			p.failf("%s lacks a closing bracket", quote(p.text))
		}
		return v
	case c == '*':
		p.at++
		if c := p.peek() &^ 0x20; skipName(rest, 1) == 2 && (c == 'O' || c == 'L' || c == 'P') {
			if p.at++; c == 'P' {
				return value{n: int64(p.ctx.position)}
			}
		}
		return p.settled(p.ctx.here)
	case c == '=':
		return p.literal(rest[1:])
	case c == '/':
		return p.qualified(rest)
	case isDigit(c):
		return p.constant(rest)
	case isNameChar(c):
		p.at = skipName(p.text, p.at)
		name := rest[:skipName(rest, 0)]
		if name == "$" {
			return value{n: int64(p.ctx.position - 1)}
		}
		return p.symbol(name, p.ctx.qualifier)
	}
	p.failf("the expression %s lacks a number or a symbol", quote(p.text))
	p.at = len(p.text)
	return value{}
}

func (p *parser) constant(rest string) value {
	if c, ok := countedString(rest); ok {
		p.at += c.length
		return value{n: p.stringValue(c, p.ctx.width)}
	}
	n, _, length := p.number(rest, p.ctx.radix)
	p.at += length
	return value{n: n}
}

// qualified reads /QUALIFIER/NAME.
func (p *parser) qualified(rest string) value {
	slash := skipName(rest, 1)
	if slash == len(rest) || rest[slash] != '/' {
		p.failf("the expression %s lacks a number or a symbol", quote(p.text))
		p.at = len(p.text)
		return value{}
	}
	end := skipName(rest, slash+1)
	p.at += end
	return p.symbol(rest[slash+1:end], strings.ToUpper(rest[1:slash]))
}

func (p *parser) symbol(name, qualifier string) value {
	name = strings.ToUpper(name)
	if v, ok := p.valueOf(name, qualifier, p.ctx.serial); ok {
		return p.settled(v)
	}
	if p.missing == "" {
		p.missing = name
	}
	return value{unknown: true}
}

// literal reads what follows an equals sign: an external or a default symbol,
// or a constant whose address is wanted.
func (p *parser) literal(rest string) value {
	p.at++
	c, ok := delimitedString(rest)
	if !ok {
		c, ok = countedString(rest)
	}
	if ok {
		p.at += c.length
		return p.settled(p.pooled(p.stringWords(c)))
	}
	if end := skipName(rest, 0); end > 1 && strings.IndexByte("XYS", rest[0]&^0x20) >= 0 && isName(rest[1:end]) {
		p.at += end
		name := strings.ToUpper(rest[1:end])
		if !p.ended {
			p.defaults = append(p.defaults, defaultSymbol{name, rest[0] &^ 0x20})
		}
		return p.symbol(name, p.ctx.qualifier)
	}
	negative := p.peek() == '-'
	if negative || p.peek() == '+' {
		p.at++
	}
	if !isDigit(p.peek()) {
		p.failf("the literal in %s is not a number or a string; for an external write =XNAME", quote(p.text))
		p.at = len(p.text)
		return value{}
	}
	n, _, length := p.number(p.text[p.at:], p.ctx.radix)
	p.at += length
	v := value{n: n}
	if negative {
		v = value{n: -n, minus0: n == 0}
	}
	return p.settled(p.pooled([]word.Word{p.fit(v, p.wordBits, p.text)}))
}

// fit returns v as a field of the given width, in ones' complement.
func (a *assembler) fit(v value, width int, text string) word.Word {
	mask := word.Word(1)<<width - 1
	if word.Word(max(v.n, -v.n)) > mask {
		a.failf("%s is %d (%oB), which does not fit in %d bits", quote(text), v.n, v.n, width)
	}
	if v.minus0 {
		return mask
	}
	return word.FromInt(v.n) & mask
}
