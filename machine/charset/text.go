package charset

import (
	"fmt"
	"unicode/utf8"
)

// Unprintable stands in decoded text for a code with no graphic: a control
// character, an unused code or half a Hangul syllable.
const Unprintable = '·'

// A MissingError reports a character that a code set lacks.
type MissingError struct {
	Set    Set
	Rune   rune
	Column int // from 1
}

func (e *MissingError) Error() string {
	msg := fmt.Sprintf("the %s code has no %q (%U)", e.Set, e.Rune, e.Rune)
	for s := Display; s <= Kana; s++ {
		if _, err := s.encode(s.Fold(string(e.Rune))); err == nil && s != e.Set {
			return msg + "; the " + s.String() + " code has"
		}
	}
	return msg
}

// Char returns the character for r, if s has it in a single column.
func (s Set) Char(r rune) (Char, bool) {
	switch {
	case s == Kana:
		c, ok := table.kanaCode[r]
		return c, ok
	case r < ' ' || r > '~':
		return 0, false
	case s == ASCII:
		return Char(r), true
	}
	if c := table.displayCode[r]; c != 0 {
		return c - 1, true
	}
	return 0, false
}

// Rune returns the graphic of c, or Unprintable.
func (s Set) Rune(c Char) rune {
	switch {
	case s == Display:
		return rune(displayGraphics[c&0o77])
	case s == ASCII && c >= ' ' && c <= '~':
		return rune(c)
	case s == Kana && c < 256 && table.kanaRune[c] != 0:
		return table.kanaRune[c]
	}
	return Unprintable
}

// Append appends the one or two characters of r, if s has it.
func (s Set) Append(dst []Char, r rune) ([]Char, bool) {
	if c, ok := s.Char(r); ok {
		return append(dst, c), true
	}
	if lead, trail, ok := hangul(r); ok && s == ASCII {
		return append(dst, lead, trail), true
	}
	return dst, false
}

// Encode converts text exactly; see Fold. Its error is a *MissingError.
func (s Set) Encode(text string) ([]Char, error) {
	chars, err := s.encode(text)
	if err != nil {
		return nil, err
	}
	return chars, nil
}

func (s Set) encode(text string) ([]Char, *MissingError) {
	chars := make([]Char, 0, len(text))
	for _, r := range text {
		var ok bool
		if chars, ok = s.Append(chars, r); !ok {
			return nil, &MissingError{s, r, len(chars) + 1}
		}
	}
	return chars, nil
}

// Printable converts a message for printing. It folds the text, and puts a
// question mark in each column of a character that s still lacks.
func (s Set) Printable(text string) []Char {
	chars := make([]Char, 0, len(text))
	for _, r := range s.Fold(text) {
		var ok bool
		if chars, ok = s.Append(chars, r); !ok {
			for range Width(r) {
				chars, _ = s.Append(chars, '?')
			}
		}
	}
	return chars
}

// Decode converts chars to text. The text never holds a control character.
func (s Set) Decode(chars []Char) string {
	text := make([]byte, 0, len(chars))
	for i := 0; i < len(chars); i++ {
		r := s.Rune(chars[i])
		if r == Unprintable && s == ASCII && i+1 < len(chars) {
			if syllable, ok := joinHangul(chars[i], chars[i+1]); ok {
				r = syllable
				i++
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return string(text)
}
