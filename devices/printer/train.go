package printer

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Train is the set of graphics that a printer's slugs carry. A small letter
// that it lacks prints as the capital, and anything else as charset.Unprintable.
type Train uint8

const (
	FullTrain    Train = iota // every graphic of the three code sets
	DisplayTrain              // the 64 of display code
	KanaTrain                 // capitals, digits, signs and katakana
)

// ParseTrain returns the Train of the given name, in either case.
func ParseTrain(name string) (Train, error) {
	for t := FullTrain; t <= KanaTrain; t++ {
		if strings.EqualFold(name, t.String()) {
			return t, nil
		}
	}
	return 0, fmt.Errorf("unknown character train %q: use full, display or kana", name)
}

func (t Train) String() string {
	switch t {
	case DisplayTrain:
		return "display"
	case KanaTrain:
		return "kana"
	}
	return "full"
}

// slug returns what the train prints for r.
func (t Train) slug(r rune) rune {
	if t == FullTrain {
		return r
	}
	r = unicode.ToUpper(r)
	_, ok := charset.Display.Char(r)
	if !ok && t == KanaTrain {
		_, ok = charset.Kana.Char(r)
	}
	if !ok {
		return charset.Unprintable
	}
	return r
}

// An image gives the graphic that a train prints for each code of a set.
type image struct {
	code    charset.Set
	hangul  bool
	graphic [256]rune
}

func newImage(t Train, code charset.Set) *image {
	m := &image{code: code, hangul: t == FullTrain && code == charset.ASCII}
	for c := range m.graphic {
		m.graphic[c] = t.slug(code.Rune(charset.Char(c)))
	}
	return m
}

// appendText appends a line as it prints, without its trailing blanks.
func (m *image) appendText(text []byte, line []charset.Char) []byte {
	for blank := m.code.Blank(); len(line) > 0 && line[len(line)-1] == blank; {
		line = line[:len(line)-1]
	}
	// Most lines take a byte for each character.
	start := len(text)
	text = slices.Grow(text, len(line))
	narrow, seen := text[start:][:len(line)], rune(0)
	for i, c := range line {
		r := m.graphic[byte(c)]
		narrow[i], seen = byte(r), seen|r|rune(c)
	}
	if seen < utf8.RuneSelf {
		return text[:start+len(line)]
	}
	for i, c := range line {
		r := rune(charset.Unprintable)
		if int(c) < len(m.graphic) {
			r = m.graphic[c]
		}
		if r == charset.Unprintable && m.hangul {
			return append(text, m.code.Decode(line[i:])...)
		}
		text = utf8.AppendRune(text, r)
	}
	return text
}
