package check

import (
	"encoding/hex"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/picture"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// maxLiteral is the most characters of a nonnumeric literal.
const maxLiteral = 8191

type literalKind uint8

const (
	nonnumeric literalKind = iota
	numeric
	zero // ZERO, which is a number or a character as the context needs
)

// A Literal is a literal or a figurative constant.
type Literal struct {
	Pos     tree.Pos
	kind    literalKind
	chars   []charset.Char // of a number, its digits alone; never empty
	all     bool           // chars repeat
	number  tree.Number
	written string // a number as it stands in the source
}

// Kind implements Meaning, for a symbolic character.
func (*Literal) Kind() string { return "symbolic character" }

// NumberLiteral reads a number that the scanner has passed.
func (c *Checker) NumberLiteral(pos tree.Pos, text string) *Literal {
	whole, fraction, _ := strings.Cut(strings.TrimLeft(text, "+-"), ".")
	digits := whole + fraction
	if len(digits) > picture.MaxDigits {
		digits = strings.TrimPrefix(digits, "0")
	}
	if len(digits) > picture.MaxDigits || len(fraction) > picture.MaxDigits {
		c.errorf(pos, "this number has %d digits, and the most is %d", len(whole+fraction), picture.MaxDigits)
		digits, fraction = "1", ""
	}
	value, _ := strconv.ParseInt(digits, 10, 64)
	if text[0] == '-' {
		value = -value
	}
	return &Literal{Pos: pos, kind: numeric, chars: c.encode(digits), number: tree.Number{Value: value, Scale: len(fraction)}, written: text}
}

// encode converts text of the compiler's own, or text that the scanner has passed.
func (c *Checker) encode(text string) []charset.Char { return c.code.Printable(text) }

func (c *Checker) text(text string) *tree.Text { return &tree.Text{Chars: c.encode(text)} }

// TextLiteral makes a nonnumeric literal.
func (c *Checker) TextLiteral(pos tree.Pos, text string) *Literal {
	if text == "" {
		c.warnf(pos, "a literal cannot be empty; this one is taken as a space")
		text = " "
	}
	chars := c.encode(text)
	if len(chars) > maxLiteral {
		c.errorf(pos, "this literal has %d characters, and the most is %d", len(chars), maxLiteral)
	}
	return &Literal{Pos: pos, chars: chars}
}

// HexLiteral makes a literal from character codes of two hexadecimal digits each.
func (c *Checker) HexLiteral(pos tree.Pos, digits string) *Literal {
	c.Since85(pos, "a hexadecimal literal")
	codes, err := hex.DecodeString(digits)
	if err != nil || len(codes) == 0 {
		c.errorf(pos, "a hexadecimal literal needs two digits, 0-9 or A-F, for each character")
		codes = []byte{0}
	}
	lit := &Literal{Pos: pos}
	for _, code := range codes {
		if int(code) >= 1<<c.code.Bits() {
			c.errorf(pos, "the %s code has no character %02X", c.code, code)
			code = 0
		}
		lit.chars = append(lit.chars, charset.Char(code))
	}
	return lit
}

// Figurative returns the figurative constant that a word names, or nil.
func (c *Checker) Figurative(pos tree.Pos, keyword string) *Literal {
	kind, ch := nonnumeric, c.code.Blank()
	switch keyword {
	case "SPACE", "SPACES":
	case "ZERO", "ZEROS", "ZEROES":
		kind, ch = zero, c.code.Digit(0)
	case "HIGH-VALUE", "HIGH-VALUES":
		ch = c.highValue()
	case "LOW-VALUE", "LOW-VALUES":
		ch = c.lowValue()
	case "QUOTE", "QUOTES":
		ch, _ = c.code.Char('"')
	default:
		return nil
	}
	return &Literal{Pos: pos, kind: kind, chars: []charset.Char{ch}, all: true}
}

// IsSymbolic reports whether a name stands for a symbolic character.
func (c *Checker) IsSymbolic(n Name) bool {
	if !c.prog.hasSymbolics {
		return false
	}
	_, ok := c.Peek(n).(*Literal)
	return ok
}

// Symbolic returns the symbolic character that a name stands for, or nil.
func (c *Checker) Symbolic(n Name) *Literal {
	if !c.IsSymbolic(n) {
		return nil
	}
	lit := lookup[*Literal](c, n)
	if lit == nil {
		return c.Figurative(n.Pos, "SPACE")
	}
	return &Literal{Pos: n.Pos, chars: lit.chars, all: true}
}

// All returns ALL lit.
func (lit *Literal) All() *Literal {
	if lit.all {
		return lit
	}
	return &Literal{Pos: lit.Pos, chars: lit.chars, all: true}
}

func (lit *Literal) isNumber() bool { return lit.kind != nonnumeric }

// repeated returns the literal's characters, repeated or cut to n.
func (lit *Literal) repeated(n int) []charset.Char {
	chars := make([]charset.Char, n)
	for i := range chars {
		chars[i] = lit.chars[i%len(lit.chars)]
	}
	return chars
}

// digitsValue returns the number that chars spell, if they are all digits. Only
// the last digits that any item could hold are counted.
func (c *Checker) digitsValue(chars []charset.Char) (value int64, ok bool) {
	for i, ch := range chars {
		digit := ch - c.code.Digit(0)
		if digit > 9 {
			return 0, false
		}
		if len(chars)-i <= picture.MaxDigits {
			value = value*10 + int64(digit)
		}
	}
	return value, true
}
