package asm

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A characters item is text and the way to justify and fill it.
type characters struct {
	kind   byte // one of stringKinds
	text   string
	length int // of the whole item in the source
}

const stringKinds = "HLCZAR"

func stringKind(c byte) (byte, bool) {
	return c &^ 0x20, isLetter(c) && strings.IndexByte(stringKinds, c&^0x20) >= 0
}

// countedString reads an item such as 3LABC. A count of 0 takes all up to a
// blank, a comma or an operator.
func countedString(s string) (characters, bool) {
	n, i := 0, 0
	for ; i < len(s) && isDigit(s[i]); i++ {
		n = min(n*10+int(s[i]-'0'), maxStatement)
	}
	if i == 0 || i == len(s) {
		return characters{}, false
	}
	kind, ok := stringKind(s[i])
	if !ok {
		return characters{}, false
	}
	text := s[i+1:]
	if n == 0 {
		if end := strings.IndexAny(text, " ,+-*/)"); end >= 0 {
			text = text[:end]
		}
		return characters{kind, text, i + 1 + len(text)}, true
	}
	text, used := takeColumns(text, n)
	return characters{kind, text, i + 1 + used}, true
}

// takeColumns returns the first n characters of s, which a card pads with
// blanks, and how many bytes of s they took.
func takeColumns(s string, n int) (string, int) {
	used := 0
	for ; n > 0 && used < len(s); n-- {
		_, size := utf8.DecodeRuneInString(s[used:])
		used += size
	}
	return s[:used] + strings.Repeat(" ", n), used
}

// delimitedString reads an item such as C*ANY TEXT*.
func delimitedString(s string) (characters, bool) {
	if len(s) < 3 || isLetter(s[1]) || isDigit(s[1]) || s[1] == ' ' || s[1] == ',' || s[1] >= utf8.RuneSelf {
		return characters{}, false
	}
	kind, ok := stringKind(s[0])
	end := strings.IndexByte(s[2:], s[1])
	if !ok || end < 0 {
		return characters{}, false
	}
	return characters{kind, s[2 : 2+end], end + 3}, true
}

// dataString reads a character item of either form, unless it is an expression
// that begins with a one-letter symbol.
func (a *assembler) dataString(s string) (characters, bool) {
	if c, ok := countedString(s); ok {
		return c, true
	}
	c, ok := delimitedString(s)
	if ok && c.length < len(s) && s[c.length] != ' ' && s[c.length] != ',' {
		return c, false
	}
	return c, ok && (a.lookup(strings.ToUpper(s[:skipName(s, 0)]), a.qualifier) == nil || !strings.Contains(c.text, "  "))
}

// justify returns the characters of c filled out to room of them, or to a
// multiple of room if there are more.
func (a *assembler) justify(c characters, room int, terminate bool) []charset.Char {
	code := a.opt.Code
	if a.spend(len(c.text)); a.halted {
		c.text = ""
	}
	chars, err := code.Encode(c.text)
	if err != nil {
		a.failf("%v", err)
	}
	if terminate && c.kind == 'Z' {
		chars = append(chars, 0)
	} else if terminate && c.kind == 'C' {
		chars = append(chars, make([]charset.Char, 12/code.Bits())...)
	}
	fill := make([]charset.Char, (max(len(chars), 1)+room-1)/room*room-len(chars))
	if c.kind == 'H' || c.kind == 'A' {
		for i := range fill {
			fill[i] = code.Blank()
		}
	}
	if c.kind == 'A' || c.kind == 'R' {
		return append(fill, chars...)
	}
	return append(chars, fill...)
}

// stringWords packs c into whole words of the processor.
func (a *assembler) stringWords(c characters) []word.Word {
	bits := a.opt.Code.Bits()
	per := a.wordBits / bits
	chars := a.justify(c, per, true)
	words := make([]word.Word, len(chars)/per)
	for i, ch := range chars {
		words[i/per] = words[i/per]<<bits | word.Word(ch)
	}
	return words
}

// stringValue justifies c in a field of the given width.
func (a *assembler) stringValue(c characters, width int) int64 {
	bits := a.opt.Code.Bits()
	room := max(width/bits, 1)
	chars := a.justify(c, room, false)
	if len(chars) > room {
		a.failf("%s does not fit in %d bits", quote(c.text), width)
		return 0
	}
	var n int64
	for _, ch := range chars {
		n = n<<bits | int64(ch)
	}
	if c.kind != 'A' && c.kind != 'R' {
		n <<= max(width-room*bits, 0)
	}
	return n
}

// number reads a constant: digits with perhaps a point, then in any order a
// radix (B, O or D), a power of ten (E) and a power of two (S). It returns
// the value and its length; one with a point gives its floating-point word.
func (a *assembler) number(s string, radix int) (n int64, float bool, length int) {
	end := 0
	for end < len(s) && (isDigit(s[end]) || s[end] == '.') {
		end++
	}
	digits, tens, twos := s[:end], 0, 0
	for end < len(s) && isLetter(s[end]) {
		switch c := s[end] &^ 0x20; c {
		case 'B', 'O':
			radix, end = 8, end+1
		case 'D':
			radix, end = 10, end+1
		case 'E':
			tens, end = scale(s, end+1)
		case 'S':
			twos, end = scale(s, end+1)
		default:
			end, digits = skipName(s, end), ""
		}
	}
	whole, fraction, float := strings.Cut(digits, ".")
	if plain, err := strconv.ParseInt(digits, radix, 61); err == nil && tens == 0 && twos == 0 {
		return plain, false, end
	}
	mantissa, ok := new(big.Int).SetString(whole+fraction, radix)
	if !ok || tens == badScale || twos == badScale {
		a.failf("%s is not a number in base %d", quote(s[:skipName(s, end)]), radix)
		return 0, false, end
	}
	if !a.spend(100 + max(tens, -tens) + max(twos, -twos)) { // it is slow work
		return 0, false, end
	}
	r := new(big.Rat).SetInt(mantissa)
	r.Mul(r, power(radix, -len(fraction))).Mul(r, power(10, tens)).Mul(r, power(2, twos))
	if float {
		n, ok = floatWord(r)
	} else {
		mantissa.Quo(r.Num(), r.Denom())
		n, ok = mantissa.Int64(), mantissa.BitLen() <= word.Bits
	}
	if !ok {
		a.failf("%s does not fit in a word", quote(s[:end]))
		return 0, false, end
	}
	return n, float, end
}

const badScale = 1 << 20

func scale(s string, i int) (n, end int) {
	end = i
	if end < len(s) && (s[end] == '+' || s[end] == '-') {
		end++
	}
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	n, err := strconv.Atoi(s[i:end])
	if err != nil || n < -1100 || n > 1100 {
		return badScale, end
	}
	return n, end
}

func power(base, n int) *big.Rat {
	p := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(max(n, -n))), nil))
	if n < 0 {
		p.Inv(p)
	}
	return p
}

// floatWord rounds r, which is not negative, to a normalized floating-point word.
func floatWord(r *big.Rat) (int64, bool) {
	const coefficientBits, bias = 48, 0o2000
	if r.Sign() == 0 {
		return 0, true
	}
	f := new(big.Float).SetPrec(coefficientBits).SetRat(r)
	exponent := f.MantExp(nil) - coefficientBits
	coefficient, _ := f.SetMantExp(f, -exponent).Int64()
	if exponent < 0 {
		exponent-- // the exponent is in ones' complement too
	}
	return int64(exponent+bias)<<coefficientBits | coefficient, exponent > -bias && exponent < bias-1
}
