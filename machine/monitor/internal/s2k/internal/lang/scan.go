package lang

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
)

const (
	endOfInput = rune(-1)
	terminator = ':'
	quote      = '"'

	// maxCommand bounds the characters of a command, which is held whole.
	maxCommand = 100_000
)

// A Line is a card, or a line from a terminal.
type Line struct {
	Text   string
	Number int
	Width  int // a line that fills this many columns runs on into the next
}

// A Parser reads commands from lines.
type Parser struct {
	// Schema resolves names. It is nil while no data base is open.
	Schema *data.Schema
	// Parameter gives the value that ? stands for. If it is nil, ? is plain text.
	Parameter func(item *data.Component) (data.Value, error)
	// HasSame says that there is a selection for SAME to mean.
	HasSame bool

	next      func(inCommand bool) (Line, bool)
	ahead     []symbol
	at        int
	end       Position
	ended     bool
	inCommand bool
	separator rune
	depth     int // of conditions
	tests     int
}

type symbol struct {
	r       rune
	column  int
	line    *Line
	lineEnd bool // it is the last that is written on its line
}

// New returns a parser of the lines that next gives, until it returns false.
func New(next func(inCommand bool) (Line, bool)) *Parser {
	return &Parser{next: next, separator: '*', end: Position{Line: 1, Column: 1}}
}

// NewText returns a parser of one line.
func NewText(text string) *Parser {
	read := false
	return New(func(bool) (Line, bool) {
		first := !read
		read = true
		return Line{Text: text, Number: 1}, first
	})
}

func (p *Parser) fetch() {
	line, ok := p.next(p.inCommand)
	if p.ended = !ok; p.ended {
		return
	}
	line.Text = strings.TrimRight(line.Text, " ")
	p.ahead = slices.Grow(p.ahead, len(line.Text)+1)
	column := 1
	for _, r := range line.Text {
		p.ahead = append(p.ahead, symbol{r: r, column: column, line: &line})
		column += charset.Width(r)
	}
	if column > 1 {
		p.ahead[len(p.ahead)-1].lineEnd = true
		p.end = Position{line.Number, column, line.Text}
	}
	if column == 1 || column-1 != line.Width {
		p.ahead = append(p.ahead, symbol{r: ' ', column: column, line: &line})
	}
}

func (p *Parser) peek() rune {
	for p.at == len(p.ahead) && !p.ended {
		p.fetch()
	}
	if p.at == len(p.ahead) {
		return endOfInput
	}
	return p.ahead[p.at].r
}

// skip passes over blanks, and returns what follows them.
func (p *Parser) skip() rune {
	for p.peek() == ' ' {
		p.at++
	}
	return p.peek()
}

// here returns the position of the next character that is not blank.
func (p *Parser) here() Position {
	if p.skip() == endOfInput {
		return p.end
	}
	s := p.ahead[p.at]
	return Position{s.line.Number, s.column, s.line.Text}
}

// More waits for the start of a command, and reports whether there is one.
func (p *Parser) More() bool {
	p.inCommand = false
	for p.peek() == ' ' || p.peek() == terminator {
		p.ahead, p.at = p.ahead[p.at+1:], 0
	}
	p.ahead, p.at, p.inCommand = p.ahead[p.at:], 0, true
	return p.peek() != endOfInput
}

// SkipCommand passes over the rest of a faulty command: up to a colon that ends
// a line, since one within a line may belong to a value.
func (p *Parser) SkipCommand() {
	for p.peek() != endOfInput {
		s := p.ahead[p.at]
		if p.ahead, p.at = p.ahead[p.at+1:], 0; s.r == terminator && s.lineEnd {
			return
		}
	}
}

// DropLines forgets what has been read, and lets the input go on after an end.
func (p *Parser) DropLines() { p.ahead, p.at, p.ended = nil, 0, false }

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '_' }

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

// accept takes the first of the phrases that comes next, in either case. A
// blank in a phrase matches any number of them.
func (p *Parser) accept(phrases ...string) bool {
	p.skip()
	start := p.at
	for _, phrase := range phrases {
		if p.match(phrase) {
			return true
		}
		p.at = start
	}
	return false
}

func (p *Parser) match(phrase string) bool {
	var r rune
	for _, r = range phrase {
		if unicode.ToUpper(p.peek()) != r {
			return false
		}
		if p.at++; r == ' ' {
			p.skip()
		}
	}
	return !inWord(r) || !inWord(p.peek())
}

// sees is accept without taking anything but blanks.
func (p *Parser) sees(phrases ...string) bool {
	p.skip()
	start := p.at
	found := p.accept(phrases...)
	p.at = start
	return found
}

func (p *Parser) acceptRune(r rune) bool {
	if p.skip() != r {
		return false
	}
	p.at++
	return true
}

// take returns the characters that come next and are of a kind.
func (p *Parser) take(kind func(rune) bool) string {
	var b strings.Builder
	for p.peek() != endOfInput && kind(p.peek()) {
		b.WriteRune(p.peek())
		p.at++
		p.bound()
	}
	return b.String()
}

func (p *Parser) bound() {
	if p.at > maxCommand {
		p.fail(p.here(), "a command has at most %d characters", maxCommand)
	}
}

// number reads an unsigned integer, if one comes next.
func (p *Parser) number() (n int, ok bool) {
	const most = 1_000_000_000
	p.skip()
	digits := p.take(isDigit)
	for _, d := range digits {
		n = int(min(int64(n)*10+int64(d-'0'), most))
	}
	return n, digits != ""
}

func (p *Parser) needNumber(what string) int {
	n, ok := p.number()
	if !ok {
		p.expected(what)
	}
	return n
}

func (p *Parser) need(phrases ...string) {
	if !p.accept(phrases...) {
		p.expected(phrases[0])
	}
}

// fail abandons the command. Every entry point recovers with catch.
func (p *Parser) fail(at Position, format string, args ...any) {
	panic(&Error{at, fmt.Sprintf(format, args...)})
}

func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

func (p *Parser) expected(what string) {
	p.fail(p.here(), "expected %s, and found %s", what, p.found())
}

// found names what comes next, for a message.
func (p *Parser) found() string {
	const most = 30
	switch r := p.skip(); {
	case r == endOfInput:
		return "nothing more"
	case r == terminator:
		return "the colon"
	case !inWord(r):
		return string(r)
	}
	var text []rune
	for _, s := range p.ahead[p.at:] {
		if !inWord(s.r) || len(text) == most {
			break
		}
		text = append(text, s.r)
	}
	return string(text)
}
