// Package jcl parses the job control language: job cards, control cards and
// procedures, in the manner of NOS 1.
package jcl

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// MaxName is the length of the longest file, job or procedure name.
const MaxName = 30

// maxContinued is how many cards one statement may take.
const maxContinued = 20

// A Card is a parsed control card. A comment or a blank card has no Verb.
type Card struct {
	step.Statement
	System bool   // it began with $, so a local file of the verb's name is passed over
	Rest   string // the text of a PARAM or COMMENT card
}

// Parse reads VERB,a,k=v/option. or VERB(a,k=v/option). What follows the
// terminator is a comment. Parameters go to capitals unless written between
// dollar signs or quotes.
func Parse(text string) (Card, error) {
	var card Card
	s := scanner{text: []rune(text)}
	if s.skipBlanks(); s.atEnd() || s.peek() == '*' {
		return card, nil
	}
	card.System = s.accept('$')
	if card.Verb = s.name(); card.Verb == "" {
		return card, s.fault("a control card begins with a name")
	}
	if takesText(card.Verb) {
		card.Rest = strings.TrimSpace(string(s.text[min(s.at+1, len(s.text)):]))
		return card, nil
	}
	return card, s.parameters(&card.Statement)
}

// Joined returns the first of lines with its continuations, and how many lines
// that takes. A card that ends in a comma, with no terminator, goes on to the next.
func Joined(lines []string) (text string, n int) {
	for text, n = lines[0], 1; n < min(len(lines), maxContinued); n++ {
		head := strings.TrimRight(text, " ")
		if !strings.HasSuffix(head, ",") || !isOpen(head) {
			break
		}
		text = head + strings.TrimLeft(lines[n], " ")
	}
	return text, n
}

// isOpen reports whether a card, or a directive of a procedure, lacks its terminator.
func isOpen(text string) bool {
	s := scanner{text: []rune(strings.TrimLeft(text, " $."))}
	if verb := s.name(); verb == "" || takesText(verb) {
		return false
	}
	_ = s.parameters(new(step.Statement)) // a fault is told when the card is obeyed
	return s.atEnd()
}

func takesText(verb string) bool { return verb == "PARAM" || verb == "COMMENT" }

type scanner struct {
	text []rune
	at   int
}

func (s *scanner) atEnd() bool { return s.at >= len(s.text) }

func (s *scanner) peek() rune {
	if s.atEnd() {
		return '.'
	}
	return s.text[s.at]
}

func (s *scanner) accept(r rune) bool {
	if s.atEnd() || s.peek() != r {
		return false
	}
	s.at++
	return true
}

func (s *scanner) skipBlanks() {
	for s.accept(' ') {
	}
}

func (s *scanner) fault(cause string) error { return fmt.Errorf("column %d: %s", s.at+1, cause) }

func isNameRune(r rune) bool { return r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func (s *scanner) name() string {
	start := s.at
	for isNameRune(s.peek()) {
		s.at++
	}
	return strings.ToUpper(string(s.text[start:s.at]))
}

func (s *scanner) parameters(st *step.Statement) error {
	list := &st.Args
	s.skipBlanks()
	bracketed := s.accept('(')
	if !bracketed {
		s.accept(',')
	}
	for {
		arg, err := s.arg()
		if err != nil {
			return err
		}
		// An empty parameter counts only where a comma holds its place.
		if arg != (step.Arg{}) || s.peek() == ',' {
			*list = append(*list, arg)
		}
		switch {
		case s.atEnd() && bracketed:
			return s.fault("the closing parenthesis is missing")
		case s.peek() == '.' || s.peek() == ')':
			return nil
		case s.accept('/'):
			list = &st.Options
		case !s.accept(','):
			return s.fault(fmt.Sprintf("found %q where a comma or a period belongs", s.peek()))
		}
	}
}

func (s *scanner) arg() (arg step.Arg, err error) {
	if arg.Key, err = s.value(); err == nil && s.accept('=') {
		arg.Equals = true
		arg.Value, err = s.value()
	}
	return arg, err
}

func (s *scanner) value() (string, error) {
	s.skipBlanks()
	defer s.skipBlanks()
	if quote := s.peek(); quote == '$' || quote == '"' {
		return s.literal(quote)
	}
	start := s.at
	for !strings.ContainsRune(" ,./=()", s.peek()) {
		s.at++
	}
	return strings.ToUpper(string(s.text[start:s.at])), nil
}

// literal reads up to the closing quote. Two quotes stand for one.
func (s *scanner) literal(quote rune) (string, error) {
	var b strings.Builder
	for s.at++; !s.atEnd(); s.at++ {
		if s.accept(quote) && (s.atEnd() || s.peek() != quote) {
			return b.String(), nil
		}
		b.WriteRune(s.peek())
	}
	return "", s.fault(fmt.Sprintf("the closing %c is missing", quote))
}

// CheckName reports whether name can be that of a local file.
func CheckName(name string) error {
	switch {
	case name == "":
		return errors.New("a file name is missing")
	case len([]rune(name)) > MaxName:
		return fmt.Errorf("the name %s is longer than %d characters", name, MaxName)
	}
	return nil
}

// Echo returns a card as the dayfile shows it: without its passwords, even if
// it cannot be parsed.
func Echo(text string) string {
	card, err := Parse(text)
	if (card.Verb == "USER" || card.Verb == "ACCOUNT") && len(card.Args) > 0 && (err != nil || len(card.Args) > 1) {
		return card.Verb + "," + card.Args[0].Key + ",."
	}
	if !strings.ContainsRune(text, '/') || card.Rest != "" || card.Verb == "" {
		return strings.TrimRight(text, " ")
	}
	var b strings.Builder
	for s := (scanner{text: []rune(text)}); !s.atEnd(); {
		start := s.at
		if s.name() == "PW" && s.accept('=') {
			b.WriteString("PW=")
			_, _ = s.value() // one without its closing quote runs to the end
			continue
		}
		s.at = max(s.at, start+1)
		b.WriteString(string(s.text[start:s.at]))
	}
	return strings.TrimRight(b.String(), " ")
}
