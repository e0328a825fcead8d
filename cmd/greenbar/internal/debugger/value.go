package debugger

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A value is what a field holds: characters, a number, or both.
type value struct {
	text    string
	hasText bool
	number  string // empty if it is none
	spoilt  bool   // it should be a number
}

func (v value) String() string {
	const longest = 400
	text := v.text
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "..."
	}
	switch {
	case !v.hasText:
		return v.number
	case v.spoilt:
		return `"` + text + `" (not a number)`
	case v.number != "":
		return v.number + ` ("` + text + `")`
	}
	return `"` + text + `"`
}

func (p *program) valueOf(text string, nesting int) (value, error) {
	f, err := p.parseField(text, nesting)
	if err != nil {
		return value{}, err
	}
	chars, err := p.characters(f)
	if err != nil {
		return value{}, err
	}
	return decode(p.Code, f.Symbol, chars), nil
}

func decode(code charset.Set, s asm.Symbol, chars []charset.Char) value {
	if s.Usage == binary {
		var w word.Word
		if chars[0]>>(code.Bits()-1) != 0 {
			w = word.Mask
		}
		for _, c := range chars {
			w = (w<<code.Bits() | word.Word(c)) & word.Mask
		}
		digits, negative := strings.CutPrefix(strconv.FormatInt(w.Int(), 10), "-")
		return value{number: scaled(digits, negative, s.Scale)}
	}
	v := value{text: code.Decode(chars), hasText: true}
	switch symbols := pictureSymbols(s.Picture); {
	case symbols == "" || strings.ContainsAny(symbols, "AX"):
	case strings.Trim(symbols, "S9VP") == "":
		v.number = plainNumber(code, chars, symbols[0] == 'S', s.Scale)
		v.spoilt = v.number == ""
	case !strings.Contains(symbols, "0"):
		v.number = editedNumber(v.text, s.Scale)
	}
	return v
}

// pictureSymbols drops the repeat counts of a picture.
func pictureSymbols(picture string) (symbols string) {
	for part := range strings.SplitSeq(strings.ToUpper(picture), "(") {
		symbols += part[strings.IndexByte(part, ')')+1:]
	}
	return symbols
}

// plainNumber reads digits, with a sign over or beside the first or the last.
func plainNumber(code charset.Set, chars []charset.Char, signed bool, scale int) string {
	var digits []byte
	negative := false
	for i, c := range chars {
		end := signed && (i == 0 || i == len(chars)-1)
		switch d, minus, ok := code.SignedDigit(c); {
		case ok && (end || c == code.Digit(d)):
			digits, negative = append(digits, byte('0'+d)), negative || minus
		case end && (code.Rune(c) == '+' || code.Rune(c) == '-'):
			negative = code.Rune(c) == '-'
		default:
			return ""
		}
	}
	return scaled(string(digits), negative, scale)
}

func editedNumber(text string, scale int) string {
	digits := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, text)
	negative := strings.Contains(text, "-") || strings.HasSuffix(text, "CR") || strings.HasSuffix(text, "DB")
	return scaled(digits, negative, scale)
}

// scaled writes digits with so many of them after the point.
func scaled(digits string, negative bool, scale int) string {
	digits = strings.TrimLeft(digits+strings.Repeat("0", max(-scale, 0)), "0")
	negative, scale = negative && digits != "", max(scale, 0)
	digits = strings.Repeat("0", max(scale+1-len(digits), 0)) + digits
	if scale > 0 {
		digits = digits[:len(digits)-scale] + "." + digits[len(digits)-scale:]
	}
	if negative {
		return "-" + digits
	}
	return digits
}

// A condition compares a field with a literal.
type condition struct {
	field, relation string
	number          *big.Rat // nil for text
	text            string
}

func parseCondition(text string) (c condition, err error) {
	if i := strings.IndexAny(text, "<=>"); i > 0 {
		literal := strings.TrimLeft(text[i:], "<=>")
		c.field, c.relation, literal = text[:i], text[i:len(text)-len(literal)], strings.TrimSpace(literal)
		n := len(literal)
		quoted := n >= 2 && strings.ContainsAny(literal[:1], `"'`) && literal[n-1] == literal[0]
		if quoted {
			c.text = literal[1 : n-1]
		} else if strings.Trim(literal, "+-.0123456789") == "" {
			c.number, _ = new(big.Rat).SetString(literal)
		}
		if (quoted || c.number != nil) && slices.Contains([]string{"=", "<>", "<", ">", "<=", ">="}, c.relation) {
			return c, nil
		}
	}
	return c, errors.New(`write a condition as in I = 3, TOTAL > 99.50 or TITLE <> "NATURE"`)
}

// holds tests a breakpoint's condition. Text is compared as COBOL compares it.
func (p *program) holds(text string) (bool, error) {
	if text == "" {
		return true, nil
	}
	c, _ := parseCondition(text) // it was checked when it was set
	v, err := p.valueOf(c.field, 0)
	var order int
	switch {
	case err != nil:
		return false, err
	case c.number == nil && v.hasText:
		order = collate(p.Code, v.text, c.text)
	case c.number != nil && v.number != "":
		n, _ := new(big.Rat).SetString(v.number)
		order = n.Cmp(c.number)
	default:
		return false, fmt.Errorf("%s is %s, which cannot be compared so", strings.TrimSpace(c.field), v)
	}
	return strings.Contains(c.relation, "<=>"[order+1:order+2]), nil
}

func collate(code charset.Set, a, b string) int {
	width := max(charset.Columns(a), charset.Columns(b))
	weights := func(text string) []charset.Char {
		chars := code.Printable(text + strings.Repeat(" ", width-charset.Columns(text)))
		for i, c := range chars {
			chars[i] = code.Weight(c)
		}
		return chars
	}
	return slices.Compare(weights(a), weights(b))
}

// A watch is a field whose changes stop the program.
type watch struct {
	number int
	name   string
	field  field
	last   []charset.Char
}

func (p *program) setWatch(arg string) error {
	f, err := p.parseField(arg, 0)
	if err != nil {
		return err
	}
	chars, err := p.characters(f)
	if err != nil {
		return err
	}
	p.d.numbered++
	p.watches = append(p.watches, &watch{p.d.numbered, f.String(), f, chars})
	p.d.say("Watch %d on %s, which is %s.", p.d.numbered, f, decode(p.Code, f.Symbol, chars))
	return nil
}

// changes takes the news, with that of the watched fields which the statement in
// hand has changed.
func (p *program) changes() (reasons []string) {
	reasons, p.news = p.news, nil
	for _, w := range p.watches {
		now, err := p.characters(w.field)
		if err != nil || slices.Equal(now, w.last) {
			continue
		}
		reason := fmt.Sprintf("Watch %d: %s was %s and is %s", w.number, w.name, decode(p.Code, w.field.Symbol, w.last), decode(p.Code, w.field.Symbol, now))
		if w.last = now; p.statement != nil {
			reason += ", after " + p.placeOf(p.statement)
		}
		reasons = append(reasons, reason+".")
	}
	return reasons
}
