package data

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// centuryPivot is the first two-digit year that is taken to be 19yy.
const centuryPivot = 50

// A Value is what an item holds. The zero Value is an empty item.
type Value struct {
	Exists bool
	Number int64 // in units of the last digit; a date is yyyymmdd

	above bool           // an operand that lies between Number and the next
	text  []charset.Char // collating weights, with no trailing blank
}

// Compare orders two values of one item. An empty one comes first.
func (v Value) Compare(o Value) int {
	rank := func(b bool) int {
		if b {
			return 1
		}
		return 0
	}
	return cmp.Or(rank(v.Exists)-rank(o.Exists), cmp.Compare(v.Number, o.Number), rank(v.above)-rank(o.above), slices.Compare(v.text, o.text))
}

// Equal reports whether two values of one item are the same.
func (v Value) Equal(o Value) bool {
	return v.Exists == o.Exists && v.Number == o.Number && v.above == o.above && slices.Equal(v.text, o.text)
}

// Contains reports whether the text of o stands anywhere in that of v.
func (v Value) Contains(o Value) bool {
	for i := 0; v.Exists && i+len(o.text) <= len(v.text); i++ {
		if slices.Equal(v.text[i:i+len(o.text)], o.text) {
			return true
		}
	}
	return false
}

// Parse reads a value that is to be stored in an item. Blanks give an empty one.
func (s *Schema) Parse(item *Component, text string) (Value, error) {
	v, err := s.Operand(item, text)
	if err == nil && item.Type.IsNumber() && (v.above || max(v.Number, -v.Number) >= power(item.Size)) {
		err = fmt.Errorf("%s does not fit %v, whose picture is %s", strings.TrimSpace(text), item, item.Picture())
	}
	return v, err
}

// Operand reads a value to compare an item with, which need not fit its picture.
func (s *Schema) Operand(item *Component, text string) (v Value, err error) {
	trimmed := strings.Trim(text, " ")
	switch {
	case trimmed == "":
	case item.Type == Name:
		v, err = s.parseText(strings.Join(strings.Fields(trimmed), " "))
	case item.Type == Text:
		v, err = s.parseText(text)
	case item.Type == Date:
		v, err = parseDate(trimmed)
	case item.Type == Money:
		v, err = parseNumber(strings.TrimPrefix(trimmed, "$"), item.Scale)
	default:
		v, err = parseNumber(trimmed, item.Scale)
	}
	if err != nil {
		return Value{}, fmt.Errorf("for %v, %w", item, err)
	}
	return v, nil
}

func (s *Schema) parseText(text string) (Value, error) {
	if strings.ContainsRune(text, charset.Unprintable) {
		return Value{}, errors.New("the value has a code with no graphic")
	}
	chars, err := s.Code.Encode(strings.TrimRight(s.Code.Fold(text), " "))
	var missing *charset.MissingError
	switch {
	case errors.As(err, &missing):
		return Value{}, fmt.Errorf("the data base's code, %v, has no %q", s.Code, missing.Rune)
	case len(chars) > MaxText:
		return Value{}, fmt.Errorf("the value has %d columns, and the most is %d", len(chars), MaxText)
	}
	for i, c := range chars {
		chars[i] = s.Code.Weight(c)
	}
	return Value{Exists: len(chars) > 0, text: chars}, err
}

// PlainText is Parse for a text that needs no converting or tidying, and reports
// whether chars are one. They are in the given code, with no trailing blank.
func (s *Schema) PlainText(item *Component, code charset.Set, chars []charset.Char) (Value, bool) {
	if code != charset.ASCII || s.Code != code || len(chars) == 0 || len(chars) > MaxText || chars[len(chars)-1] == ' ' {
		return Value{}, false
	}
	for i, c := range chars {
		if c < ' ' || c > '~' || c == ' ' && item.Type == Name && (i == 0 || chars[i-1] == ' ') {
			return Value{}, false
		}
	}
	return Value{Exists: true, text: slices.Clone(chars)}, true
}

// Chars returns the value of a text item in a code. It must not be changed.
func (s *Schema) Chars(item *Component, v Value, code charset.Set) []charset.Char {
	if !v.Exists || code == s.Code && code != charset.Display {
		return v.text
	}
	return code.Printable(s.Format(item, v))
}

func power(digits int) int64 {
	n := int64(1)
	for range digits {
		n *= 10
	}
	return n
}

func allDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

func parseNumber(text string, scale int) (Value, error) {
	digits, negative := strings.CutPrefix(text, "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	whole, fraction, _ := strings.Cut(digits, ".")
	if whole+fraction == "" || !allDigits(whole+fraction) {
		return Value{}, fmt.Errorf("%s is not a number", text)
	}
	fraction += strings.Repeat("0", scale)
	v := Value{Exists: true, above: strings.Trim(fraction[scale:], "0") != ""}
	for _, d := range whole + fraction[:scale] {
		v.Number = min(v.Number*10+int64(d-'0'), power(maxDigits))
	}
	if negative {
		if v.Number = -v.Number; v.above {
			v.Number--
		}
	}
	return v, nil
}

// parseDate reads MM/DD/YYYY, MM/DD/YY or YYYY-MM-DD.
func parseDate(text string) (Value, error) {
	parts := strings.Split(text, "/")
	if iso := strings.Split(text, "-"); len(iso) == 3 && len(iso[0]) == 4 {
		parts = []string{iso[1], iso[2], iso[0]}
	}
	if len(parts) != 3 || !allDigits(strings.Join(parts, "")) || len(parts[0]) > 2 || len(parts[1]) > 2 || len(parts[2]) != 2 && len(parts[2]) != 4 {
		return Value{}, fmt.Errorf("%s is not a date: write MM/DD/YYYY", text)
	}
	month, _ := strconv.Atoi(parts[0])
	day, _ := strconv.Atoi(parts[1])
	year, _ := strconv.Atoi(parts[2])
	if len(parts[2]) == 2 {
		year = 1900 + centuryPivot + (year+100-centuryPivot)%100
	}
	if t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC); year == 0 || int(t.Month()) != month || t.Day() != day {
		return Value{}, fmt.Errorf("there is no such day as %s", text)
	}
	return Value{Exists: true, Number: int64(year*10000 + month*100 + day)}, nil
}

// Format returns a value as Parse reads it.
func (s *Schema) Format(item *Component, v Value) string {
	switch {
	case !v.Exists:
		return ""
	case item.Type == Date:
		return fmt.Sprintf("%02d/%02d/%04d", v.Number/100%100, v.Number%100, v.Number/10000)
	case item.Type.IsNumber():
		return Point(strconv.FormatInt(v.Number, 10), item.Scale)
	case s.Code != charset.Display:
		return s.Code.Decode(v.text)
	}
	chars := make([]charset.Char, len(v.text))
	for i, weight := range v.text {
		chars[i] = s.unweigh[weight]
	}
	return s.Code.Decode(chars)
}

// Point puts a decimal point before the last scale digits of an integer.
func Point(integer string, scale int) string {
	if digits, negative := strings.CutPrefix(integer, "-"); negative {
		return "-" + Point(digits, scale)
	}
	if scale == 0 {
		return integer
	}
	integer = strings.Repeat("0", max(scale+1-len(integer), 0)) + integer
	return integer[:len(integer)-scale] + "." + integer[len(integer)-scale:]
}
