// Package layout works on records as they lie in words: it pads them, converts
// them to another code set, and turns their keys into words that compare as
// plain integers.
package layout

import (
	"fmt"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Text is a record's characters, packed from the left of the first word.
// What follows the last character in its word is undefined.
type Text struct {
	Words  []word.Word
	Length int
}

// tail returns the bits of the last word that n characters leave unused.
func tail(code charset.Set, n int) word.Word {
	return 1<<((code.Words(n)*code.PerWord()-n)*code.Bits()) - 1
}

// Pad appends to dst the words of x, cut or filled with blanks to length
// characters. The rest of the last word is blank too.
func Pad(dst []word.Word, code charset.Set, x Text, length int) []word.Word {
	n, blanks := min(x.Length, length), code.Repeat(code.Blank())
	have := code.Words(n)
	dst = append(dst, x.Words[:have]...)
	if unused := tail(code, n); unused != 0 {
		dst[len(dst)-1] = dst[len(dst)-1]&^unused | blanks&unused
	}
	for range code.Words(length) - have {
		dst = append(dst, blanks)
	}
	return dst
}

// Splice gives the last word of x the bits of old that follow x's characters.
func Splice(code charset.Set, x Text, old word.Word) {
	if unused := tail(code, x.Length); unused != 0 {
		last := &x.Words[len(x.Words)-1]
		*last = *last&^unused | old&unused
	}
}

// Trim returns the length of x without its trailing blanks.
func Trim(code charset.Set, x Text) int {
	blanks, per, bits := code.Repeat(code.Blank()), code.PerWord(), code.Bits()
	unused := tail(code, x.Length)
	for i := code.Words(x.Length) - 1; i >= 0; i, unused = i-1, 0 {
		if differ := (x.Words[i] ^ blanks) &^ unused; differ != 0 {
			n := (i + 1) * per
			for ; differ&(1<<bits-1) == 0; differ >>= bits {
				n--
			}
			return n
		}
	}
	return 0
}

const (
	unknown = 0      // in a table of conversions, not yet worked out
	known   = 0x8000 // added to the character
	folded  = 0x4000
	blanked = 0x2000
)

// A Converter changes records to one code set, column for column.
type Converter struct {
	To      charset.Set
	Lenient bool // a code with no graphic becomes a blank, and is no error

	Folded  bool // a character has been changed to another, as a to A
	Blanked bool // a code has become a blank

	tables [charset.Kana + 1]*[1 << 12]charset.Char
	chars  []charset.Char
	words  []word.Word
}

// Convert returns the characters of r in c's code. They last until the next
// call. A binary record keeps its bits.
func (c *Converter) Convert(r *file.Record) (Text, error) {
	switch {
	case r.Code == c.To:
		return Text{r.Words, r.Length}, nil
	case r.Binary:
		return Text{r.Words, len(r.Words) * c.To.PerWord()}, nil
	}
	from := min(r.Code, charset.Kana)
	if c.tables[from] == nil {
		c.tables[from] = new([1 << 12]charset.Char)
	}
	table := c.tables[from]
	c.chars = r.Chars(c.chars[:0])
	var flags charset.Char
	for i, char := range c.chars {
		if table[char] == unknown {
			if table[char] = c.convert(from, char); table[char] == unknown {
				return Text{}, c.missing(from, i)
			}
		}
		flags |= table[char]
		c.chars[i] = table[char] &^ (known | folded | blanked)
	}
	c.Folded = c.Folded || flags&folded != 0
	c.Blanked = c.Blanked || flags&blanked != 0
	c.words = c.To.Pack(c.words[:0], c.chars)
	return Text{c.words, r.Length}, nil
}

func (c *Converter) convert(from charset.Set, char charset.Char) charset.Char {
	r := from.Rune(char)
	switch {
	case r == charset.Unprintable && char == from.Low():
		return known | c.To.Low()
	case r == charset.Unprintable && char == from.High():
		return known | c.To.High()
	case r == charset.Unprintable && c.Lenient && char <= 0xFF: // above it is Hangul
		return known | blanked | c.To.Blank()
	case r == charset.Unprintable:
		return unknown
	}
	if to, ok := c.To.Char(r); ok {
		return known | to
	}
	if fold := []rune(c.To.Fold(string(r))); len(fold) == 1 {
		if to, ok := c.To.Char(fold[0]); ok {
			return known | folded | to
		}
	}
	return unknown
}

func (c *Converter) missing(from charset.Set, i int) error {
	r, _ := utf8.DecodeRuneInString(from.Decode(c.chars[i:min(i+2, len(c.chars))]))
	if r == charset.Unprintable {
		return fmt.Errorf("column %d: the %s code has nothing for %s character %#o", i+1, c.To, from, c.chars[i])
	}
	return fmt.Errorf("column %d: %w", i+1, &charset.MissingError{Set: c.To, Rune: r, Column: i + 1})
}
