// Package parse reads the grammar of COBOL by recursive descent, and hands each
// entry and statement to a check.Checker.
package parse

import (
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

const (
	maxStatementDepth = 1000 // each ELSE IF counts
	maxParentheses    = 100
	maxOperators      = 1000 // in one statement, not counting those within it
)

type parser struct {
	scan.Text
	c    *check.Checker
	errs *diag.List

	i   int
	tok scan.Token // Tokens[i]

	mayAlter    bool
	depth       int
	parentheses int
	operators   int
	damaged     bool // the sentence has a syntax error, which may explain others
}

// Parse reads every program of a text.
func Parse(text scan.Text, c *check.Checker, errs *diag.List) {
	p := &parser{Text: text, c: c, errs: errs}
	p.mayAlter = slices.ContainsFunc(text.Tokens, func(t scan.Token) bool { return t.Is("ALTER") })
	p.seek(0)
	if p.atEnd() {
		errs.Errorf(p.tok.Pos, "there is no program here: one starts with IDENTIFICATION DIVISION")
	}
	for !p.atEnd() {
		p.program()
	}
}

// A bailout unwinds to the nearest try after a syntax error.
type bailout struct{}

// try runs parse, and reports whether it found no syntax error.
func (p *parser) try(parse func()) (ok bool) {
	depth := p.depth
	defer func() {
		if r := recover(); r != nil {
			if _, bailed := r.(bailout); !bailed {
				panic(r)
			}
			p.depth, p.parentheses = depth, 0
		}
	}()
	parse()
	return true
}

func (p *parser) errorf(pos tree.Pos, format string, args ...any) {
	if !p.damaged && !p.c.Quiet() {
		p.errs.Errorf(pos, format, args...)
	}
}

func (p *parser) failf(pos tree.Pos, format string, args ...any) {
	p.errorf(pos, format, args...)
	panic(bailout{})
}

// refuse fails at a feature that the compiler does not have.
func (p *parser) refuse(feature string) {
	p.errs.Errorf(p.tok.Pos, "%s is not supported", feature)
	panic(bailout{})
}

// tooMuch ends the compilation at a limit.
func (p *parser) tooMuch(format string, limit int) {
	p.errs.Fatalf(p.tok.Pos, format, limit)
	panic(bailout{})
}

func (p *parser) expected(what string) { p.failf(p.tok.Pos, "expected %s, found %v", what, p.tok) }

// atEnd reports whether there is nothing more worth reading.
func (p *parser) atEnd() bool { return p.tok.Kind == scan.End || p.errs.Stopped() }

func (p *parser) seek(i int) {
	p.i = min(i, len(p.Tokens)-1)
	p.tok = p.Tokens[p.i]
}

func (p *parser) next() scan.Token {
	t := p.tok
	p.seek(p.i + 1)
	return t
}

// peek returns the token n places from the current one.
func (p *parser) peek(n int) scan.Token { return p.Tokens[min(max(p.i+n, 0), len(p.Tokens)-1)] }

// is reports whether t is any of some keywords.
func is(t scan.Token, keywords ...string) bool {
	return t.Kind == scan.Keyword && slices.Contains(keywords, t.Text)
}

func (p *parser) at(keywords ...string) bool { return is(p.tok, keywords...) }

// accept passes over the current token if it is any of some keywords.
func (p *parser) accept(keywords ...string) bool {
	ok := p.at(keywords...)
	if ok {
		p.next()
	}
	return ok
}

// optional passes over each of a series of words that may be left out.
func (p *parser) optional(keywords ...string) {
	for _, k := range keywords {
		p.accept(k)
	}
}

// acceptWord passes over a word that is not reserved.
func (p *parser) acceptWord(word string) bool {
	ok := p.tok.Kind == scan.Name && p.tok.Text == word
	if ok {
		p.next()
	}
	return ok
}

// phrase returns the length of a phrase that starts n tokens ahead, or 0. Its
// words are apart by single spaces, and one in lower case may be left out.
func (p *parser) phrase(n int, words string) int {
	length := 0
	for word := range strings.SplitSeq(words, " ") {
		if t := p.peek(n + length); t.Kind == scan.Keyword && strings.EqualFold(t.Text, word) {
			length++
		} else if word[0] < 'a' {
			return 0
		}
	}
	return length
}

func (p *parser) atPhrase(words string) bool { return p.phrase(0, words) > 0 }

func (p *parser) acceptPhrase(words string) bool {
	n := p.phrase(0, words)
	p.seek(p.i + n)
	return n > 0
}

// expect passes over one of some keywords, and returns it.
func (p *parser) expect(keywords ...string) string {
	if !p.at(keywords...) {
		list, last := keywords[:len(keywords)-1], keywords[len(keywords)-1]
		if len(list) > 0 {
			last = strings.Join(list, ", ") + " or " + last
		}
		p.expected(last)
	}
	return p.next().Text
}

// period passes over a period, or reports that one is missing and goes on.
func (p *parser) period() {
	if !p.accept(".") {
		p.missingPeriod()
	}
}

func (p *parser) missingPeriod() {
	last := p.peek(-1)
	p.errorf(last.After(), "a period is missing after %v", last)
}

// skipEntry passes over the rest of an entry with a syntax error.
func (p *parser) skipEntry() {
	for !p.atEnd() && !p.atHeader() && !p.next().Is(".") {
	}
}

// entry runs parse, and on a syntax error passes over the rest of the entry.
func (p *parser) entry(parse func()) {
	start := p.i
	p.c.At(p.tok.Pos)
	if !p.try(parse) {
		if p.i == start {
			p.next()
		}
		p.skipEntry()
	}
}

// atHeader reports whether a division, or a section with a fixed name, starts here.
func (p *parser) atHeader() bool {
	return p.peek(1).Is("DIVISION") || p.tok.Kind == scan.Keyword && p.peek(1).Is("SECTION") || p.atProgramEdge()
}

func (p *parser) atProgramEdge() bool {
	return p.at("IDENTIFICATION", "PROGRAM-ID") || p.tok.Text == "ID" && p.peek(1).Is("DIVISION") || p.atPhrase("END PROGRAM")
}

func (p *parser) atName() bool { return p.tok.Kind == scan.Name }

// name reads a name of the programmer's, of the kind that what describes.
func (p *parser) name(what string) check.Name {
	if p.tok.IsReservedWord() && (!p.tok.StartsLine() || p.peek(-1).Is(".")) {
		p.failf(p.tok.Pos, "expected %s, found %v, which is a reserved word%s", what, p.tok, reservedAdvice(p.tok))
	}
	if !p.atName() {
		p.expected(what)
	}
	return p.word()
}

func reservedAdvice(t scan.Token) string {
	if t.CameAfter74() {
		return " (though not under --std 74)"
	}
	return ""
}

// word takes the current token, whatever it is, as a name.
func (p *parser) word() check.Name {
	t := p.next()
	return check.Name{Pos: t.Pos, Text: t.Text}
}

// qualified reads a name with any qualifiers.
func (p *parser) qualified(what string) check.Name {
	n := p.name(what)
	for p.accept("OF", "IN") {
		n.Qualifiers = append(n.Qualifiers, p.name("the name of a group or a file").Text)
	}
	return n
}

func (p *parser) dataName() check.Name { return p.qualified("a data name") }
func (p *parser) fileName() check.Name { return p.name("a file name") }

// list reads one or more of something, for as long as more says that there is another.
func list[T any](read func() T, more func() bool) []T {
	all := []T{read()}
	for more() {
		all = append(all, read())
	}
	return all
}

// integer reads an unsigned whole number.
func (p *parser) integer() int {
	const most = 99_999_999
	if p.tok.Kind != scan.Number || strings.ContainsAny(p.tok.Text, "-.") {
		p.expected("a whole number")
	}
	n, err := strconv.Atoi(p.tok.Text)
	if err != nil || n > most {
		p.failf(p.tok.Pos, "%v is too large for the machine", p.tok)
	}
	p.next()
	return n
}

// positive reads a whole number from 1 to most.
func (p *parser) positive(most int) int {
	pos := p.tok.Pos
	n := p.integer()
	if n < 1 || n > most {
		p.failf(pos, "expected a number from 1 to %d, found %d", most, n)
	}
	return n
}

// didYouMean suggests the keyword nearest to the current token.
func (p *parser) didYouMean(keywords ...string) string {
	if near := diag.Nearest(p.tok.Text, slices.Values(keywords)); near != "" && p.atName() {
		return "; did you mean " + near + "?"
	}
	return ""
}
