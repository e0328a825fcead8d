package scan

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// flush divides the gathered line into text-words.
func (r *reader) flush() {
	if len(r.line) == 0 {
		return
	}
	r.checkOverflow(false)
	line, f := r.line, r.flags|spaced|first
	for len(line) > 0 {
		n := 1
		switch c := line[0].r; {
		case c == ' ' || (c == ',' || c == ';') && endsWord(line[1:]):
			line, f = line[1:], f|spaced
			continue
		case isQuote(c):
			n = r.literal(line, f)
		case c == '(' || c == ')' || c == ':' || c == '.' && endsWord(line[1:]):
			r.add(separator, line[:1], f)
		case startsPseudoText(line):
			n = 2
			r.add(separator, line[:2], f)
		default:
			n = wordLength(line)
			r.add(textWord, line[:n], f)
		}
		line, f = line[n:], r.flags
	}
	r.line, r.quote, r.overflow = r.line[:0], cell{}, r.overflow[:0]
}

// endsWord reports whether punctuation before rest is a separator.
func endsWord(rest []cell) bool { return len(rest) == 0 || rest[0].r == ' ' || startsPseudoText(rest) }

func startsPseudoText(line []cell) bool { return len(line) > 1 && line[0].r == '=' && line[1].r == '=' }

func wordLength(line []cell) int {
	for i := 1; i < len(line); i++ {
		switch line[i].r {
		case ' ', '(', ')', ':', '"', '\'':
			return i
		case '.', ',', ';':
			if endsWord(line[i+1:]) {
				return i
			}
		case '=':
			if startsPseudoText(line[i:]) {
				return i
			}
		}
	}
	return len(line)
}

func (r *reader) add(kind Kind, cells []cell, f flags) {
	var room [32]byte
	text := room[:0]
	for _, c := range cells {
		text = utf8.AppendRune(text, unicode.ToUpper(c.r))
	}
	r.words = append(r.words, Token{string(text), r.pos(cells[0]), kind, width(cells), f})
}

// width returns the columns that cells take on the first line they are on.
func width(cells []cell) uint8 {
	n := 0
	for _, c := range cells {
		if c.line == cells[0].line {
			n += charset.Width(c.r)
		}
	}
	return uint8(min(n, math.MaxUint8))
}

// literal adds the literal that line starts with, and returns its length.
func (r *reader) literal(line []cell, f flags) int {
	var text strings.Builder
	open, n, closed, words := line[0], 1, false, len(r.words)
	for n < len(line) && !closed {
		c := line[n]
		n++
		if closes(open, c) {
			if closed = n == len(line) || !closes(open, line[n]); closed {
				break
			}
			n++
		}
		if c.folded {
			f |= folded
		}
		if _, ok := r.Code.Char(c.r); !ok {
			f |= r.spellInCode(&text, c)
		} else {
			text.WriteRune(c.r)
		}
	}
	if len(r.words) > words { // one character that cannot be spelt is enough to report
		r.words, f = r.words[:words+1], f&^folded
	}
	r.words = append(r.words, Token{text.String(), r.pos(open), Literal, width(line[:n]), f})
	if !closed {
		if r.quote.column != 0 {
			r.flaw(open, "this literal has no closing "+string(open.r)+
				"; to continue one, put a hyphen in column 7 of the next line and start again with a quote")
		}
		if trimRight(line)[len(trimRight(line))-1].r == '.' {
			r.add(separator, []cell{{'.', open.line, line[n-1].column, false}}, r.flags)
		}
	}
	return n
}

// spellInCode writes a character of a literal that is not one of the code set's
// single-column characters, or reports it.
func (r *reader) spellInCode(text *strings.Builder, c cell) flags {
	plain := r.Code.Fold(string(c.r))
	if _, err := r.Code.Encode(plain); err != nil {
		if c.r == utf8.RuneError {
			r.flaw(c, "this literal is not valid UTF-8; save the source as UTF-8")
		} else {
			r.flaw(c, err.Error())
		}
		plain = " "
	}
	text.WriteString(plain)
	if plain != string(c.r) {
		return folded
	}
	return 0
}

func (r *reader) flaw(at cell, reason string) {
	r.words = append(r.words, Token{Text: reason, Pos: r.pos(at), Kind: flaw, flags: r.flags | spaced})
}

// A commentEntry says how the text after AUTHOR and its kin will end.
type commentEntry uint8

const (
	noComment commentEntry = iota
	untilAreaA
	untilHeader // the source does not keep to the areas
)

// inCommentEntry reports whether a line is part of an IDENTIFICATION DIVISION
// paragraph whose text is only a comment.
func (r *reader) inCommentEntry(text []cell) bool {
	inAreaA := !r.free && text[0].column < areaB
	if r.comment == untilAreaA && !inAreaA {
		return true
	}
	if !r.identifying && unicode.ToUpper(text[0].r) != 'I' && unicode.ToUpper(text[0].r) != 'P' {
		return false
	}
	switch word := firstWord(text); word {
	case "AUTHOR", "INSTALLATION", "DATE-WRITTEN", "DATE-COMPILED", "SECURITY", "REMARKS":
		if r.comment = untilHeader; inAreaA {
			r.comment = untilAreaA
		}
		return true
	default:
		if word == "PROGRAM-ID" || startsHeader(text) {
			r.identifying = word == "PROGRAM-ID" || word == "IDENTIFICATION" || word == "ID"
			r.comment = noComment
		} else if r.comment == untilAreaA {
			r.comment = noComment
		}
	}
	return r.comment != noComment
}

func firstWord(text []cell) string {
	n := 0
	for n < len(text) && isWordRune(text[n].r) {
		n++
	}
	return strings.ToUpper(spell(text[:n]))
}

// startsHeader reports whether text starts with a division or section header.
func startsHeader(text []cell) bool {
	for len(text) > 0 && isWordRune(text[0].r) {
		text = text[1:]
	}
	second := firstWord(trimLeft(text))
	return second == "DIVISION" || second == "SECTION"
}

func isWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return r|0x20 >= 'a' && r|0x20 <= 'z' || isDigit(byte(r)) || r == '-' || r == '_'
	}
	return unicode.IsLetter(r)
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// printable makes source text fit to quote in a message.
func printable(text string) string {
	const most = 40
	runes := []rune(Card(text, charset.ASCII))
	if len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return string(runes)
}

// String describes t for a message.
func (t Token) String() string {
	switch {
	case t.Kind == End:
		return "the end of the source"
	case t.Kind == Literal:
		return `"` + printable(t.Text) + `"`
	case t.Text == ".":
		return "a period"
	}
	return printable(t.Text)
}
