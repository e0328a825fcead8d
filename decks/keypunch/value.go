package keypunch

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/decks/sheet"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// habits are what a file's clear values say about its unclear ones.
type habits struct {
	delimiter                  byte
	decimalPoint, decimalComma bool
	dayFirst, monthFirst       bool
	dayCounts                  bool // some dates can only be a spreadsheet's count of days
	packedDates                bool // some can only be digits such as 810315
}

// A value is the cell of one column in the current row, ready to punch.
type value struct {
	*Column
	set   charset.Set
	room  int
	codes map[string]string // by the key of the word
	money string            // the first currency sign in the column

	chars   []charset.Char
	next    int    // the first of chars that no continued field has taken
	punched bool   // some field has held it
	folded  string // the text before folding, if that changed it
	read    string // how an unusual spelling was understood
	wrong   string // why the program should reject it, if the keypunch can tell
}

func newValue(c *Column, set charset.Set, room int) *value {
	v := &value{Column: c, set: set, room: room, codes: map[string]string{}}
	for _, word := range slices.Sorted(maps.Keys(c.Codes)) {
		v.codes[codeKey(word)] = c.Codes[word]
	}
	for _, punched := range slices.Sorted(maps.Values(c.Codes)) {
		if _, ok := v.codes[codeKey(punched)]; !ok {
			v.codes[codeKey(punched)] = punched
		}
	}
	return v
}

// codeKey is sheet.Key, except for a code such as * that has only signs.
func codeKey(word string) string {
	if key := sheet.Key(word); key != "" {
		return key
	}
	return word
}

// take makes cell the value. An error means that it cannot be punched.
func (v *value) take(cell string, h *habits) error {
	v.chars, v.next, v.punched, v.folded, v.read, v.wrong = v.chars[:0], 0, false, "", "", ""
	if cell == "" {
		cell = v.Default
	}
	if cell == "" || v.room == 0 {
		return nil
	}
	spelt, err := v.spell(cell, h)
	if err != nil {
		return err
	}
	folded := v.set.Fold(spelt)
	chars, err := v.set.Encode(folded)
	if v.wrong == "" && v.Other != "" && len(chars) > v.room {
		v.wrong = fmt.Sprintf("%.40q is longer than its %d columns", cell, v.room)
	}
	switch {
	case v.wrong != "" && v.Other != "" && (err != nil || len(chars) > v.room):
		chars, err = v.set.Encode(v.set.Fold(v.Other))
	case v.wrong != "" && len(chars) > v.room:
		return fmt.Errorf("%s, and is too long to punch as typed", v.wrong)
	case len(chars) > v.room:
		return fmt.Errorf("%.40q is too long: it takes %d columns and the field has %d", cell, len(chars), v.room)
	case v.wrong != "" && v.Signed && len(chars) == v.room && isDigits(folded[:len(folded)-1]):
		return fmt.Errorf("%s, and as typed would pass for a signed one", v.wrong)
	case v.wrong == "" && v.Longest > 0 && len(chars) > v.Longest:
		v.wrong = fmt.Sprintf("%.40q is too long: it takes %d columns and the program allows %d", cell, len(chars), v.Longest)
	case folded != spelt && spelt == cell:
		v.folded = cell
	}
	v.chars = chars
	return err
}

// spell returns the text to punch for cell. Where the cell is wrong it sets
// v.wrong and, unless it can do better, returns the cell as typed.
func (v *value) spell(cell string, h *habits) (string, error) {
	if len(v.codes) > 0 {
		if punched, ok := v.codes[codeKey(cell)]; ok {
			return punched, nil
		}
	}
	switch v.Type {
	case Digits:
		return v.digits(cell, h), nil
	case Number:
		return v.number(cell, h)
	case Date:
		return v.date(cell, h)
	}
	if v.Reduce {
		return reduce(cell), nil
	}
	if len(v.codes) > 0 {
		// A spreadsheet may have taken the leading zeros from a code.
		if punched, ok := v.codes[v.digits(cell, h)]; ok {
			return punched, nil
		}
		v.wrong = fmt.Sprintf("%.40q is not one of %s", cell, strings.Join(slices.Sorted(maps.Keys(v.Codes)), ", "))
	}
	return cell, nil
}
