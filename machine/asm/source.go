package asm

import (
	"strings"
	"unicode/utf8"
)

// A card is a statement of source, with its continuations.
type card struct {
	number int
	text   string
}

const (
	lastColumn    = 72 // the rest of a card is for its sequence number
	commentColumn = 30
)

func splitCards(source string) []card {
	cards := make([]card, 0, strings.Count(source, "\n")+1)
	source = strings.TrimPrefix(source, "\uFEFF")
	for n := 1; source != ""; n++ {
		text, rest := source, ""
		if i := strings.IndexAny(source, "\r\n"); i >= 0 {
			text, rest = source[:i], source[i+1:]
			if source[i] == '\r' {
				rest = strings.TrimPrefix(rest, "\n")
			}
		}
		source, text = rest, strings.TrimRight(strings.ReplaceAll(text, "\t", "  "), " \x1a")
		if !strings.HasPrefix(text, ",") || len(cards) == 0 {
			cards = append(cards, card{n, text})
		} else if last := &cards[len(cards)-1]; len(last.text) <= maxStatement {
			last.text = dropSequence(last.text, n-last.number) + text[1:]
		}
	}
	return cards
}

// dropSequence cuts a statement of n cards at the last column of the last.
func dropSequence(text string, n int) string {
	if end := n*(lastColumn-1) + 1; utf8.RuneCountInString(text) > end {
		return string([]rune(text)[:end])
	}
	return text
}

// A frame is a source of statements: the file, or the body of a macro or a
// repetition.
type frame struct {
	cards  []card
	next   int
	repeat int  // times still to read cards again
	loop   bool // STOPDUP applies
}

// next returns the next statement.
func (a *assembler) next() (string, bool) {
	for !a.halted && len(a.input) > 0 {
		f := &a.input[len(a.input)-1]
		if f.next == len(f.cards) {
			if f.repeat > 0 && len(f.cards) > 0 {
				f.next, f.repeat = 0, f.repeat-1
			} else {
				a.input = a.input[:len(a.input)-1]
			}
			continue
		}
		c := f.cards[f.next]
		f.next++
		if len(a.input) == 1 {
			a.card = c
		} else {
			a.spend(len(c.text))
		}
		if a.serial++; a.serial > maxStatements {
			a.halt("more than %d statements: does a macro or a DUP run away?", maxStatements)
		}
		if len(c.text) > maxStatement {
			a.halt("the statement is longer than %d characters", maxStatement)
		}
		a.listing.note(c, len(a.input) > 1, a.card.number)
		return c.text, !a.halted
	}
	return "", false
}

// spend counts generated text, and reports whether there may be more.
func (a *assembler) spend(n int) bool {
	if a.spent += n + 1; a.spent > maxGenerated {
		a.halt("macros, repetitions and constants have generated too much text")
	}
	return !a.halted
}

func (a *assembler) push(f frame) {
	if len(a.input) > maxDepth {
		a.halt("macros are nested more than %d deep", maxDepth)
	}
	a.input = append(a.input, f)
}

// A statement is a card split into fields. Only the operation knows where its
// operands end and the comment begins, so rest holds both.
type statement struct {
	label, op, rest string
}

func parseStatement(text string) (s statement) {
	if text == "" || text[0] == '*' {
		return s
	}
	at := skipBlanks(text, 0)
	end := 0
	if at < 2 {
		end = skipField(text, at)
		s.label, at = strings.ToUpper(text[at:end]), skipBlanks(text, end)
	}
	if at >= commentColumn-1 && at > end+1 && end < commentColumn-10 {
		return s
	}
	end = skipField(text, at)
	s.op = strings.ToUpper(text[at:end])
	if rest := skipBlanks(text, end); rest < commentColumn-1 || rest == end+1 || at >= commentColumn-10 {
		s.rest = text[rest:]
	}
	return s
}

func skipBlanks(s string, i int) int {
	for i < len(s) && s[i] == ' ' {
		i++
	}
	return i
}

func skipField(s string, i int) int {
	for i < len(s) && s[i] != ' ' {
		i++
	}
	return i
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

func isNameChar(c byte) bool {
	return isLetter(c) || isDigit(c) || c == '.' || c == '_' || c == '$' || c == '#'
}

func skipName(s string, i int) int {
	for i < len(s) && isNameChar(s[i]) {
		i++
	}
	return i
}

func isName(s string) bool { return s != "" && !isDigit(s[0]) && skipName(s, 0) == len(s) }

// skipItem returns the end of the name, number, character string or other
// single character at s[i].
func (a *assembler) skipItem(s string, i int) int {
	if isDigit(s[i]) {
		if c, ok := countedString(s[i:]); ok {
			return i + c.length
		}
	} else if s[i] == '=' {
		if c, ok := delimitedString(s[i+1:]); ok {
			return i + 1 + c.length
		}
	}
	return max(skipName(s, i), i+1)
}

// operands splits the variable field at its commas, and drops the comment.
func (a *assembler) operands(rest string) []string { return a.split(rest, false) }

// split is operands; with data set, an operand may be a string between delimiters.
func (a *assembler) split(rest string, data bool) []string {
	if rest == "" {
		return nil
	}
	list := make([]string, 0, 3)
	start, depth, i := 0, 0, 0
	for i < len(rest) && rest[i] != ' ' {
		if data && i == start {
			if c, ok := a.dataString(rest[i:]); ok {
				i += c.length
				continue
			}
		}
		switch c := rest[i]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth <= 0:
			list, start = append(list, rest[start:i]), i+1
		}
		i = a.skipItem(rest, i)
	}
	return append(list, rest[start:i])
}

// some returns from least to most operands, filled up to most with empty ones.
func (a *assembler) some(s statement, least, most int) []string {
	list := a.operands(s.rest)
	switch {
	case len(list) > most:
		a.failf("%s has too many operands: it takes %d", s.op, most)
	case len(list) < least:
		a.failf("%s has too few operands: it takes %d", s.op, least)
	}
	for len(list) < most {
		list = append(list, "")
	}
	return list[:most]
}

// names returns the upper-cased items of a variable field that holds no strings.
func names(rest string) []string {
	if rest == "" {
		return nil
	}
	return strings.Split(strings.ToUpper(rest[:skipField(rest, 0)]), ",")
}

// firstName returns the first of names(rest), if there is one.
func firstName(rest string) string {
	name, _, _ := strings.Cut(rest[:skipField(rest, 0)], ",")
	return strings.ToUpper(name)
}
