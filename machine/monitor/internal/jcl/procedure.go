package jcl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// A Procedure is the text of a .PROC with its parameters replaced.
type Procedure struct {
	Cards []string
	Data  []Data
}

// Data is a local file that a procedure carries after a .DATA card. A line
// that is DataEOR or DataEOF stands for that separator.
type Data struct {
	Name  string
	Lines []string
}

const (
	DataEOR = ".EOR"
	DataEOF = ".EOF"
)

// directive parses a line such as .PROC,NAME,KEY=default.
func directive(line, verb string) (Card, bool) {
	rest, ok := strings.CutPrefix(strings.TrimLeft(line, " "), ".")
	card, err := Parse(rest)
	return card, ok && err == nil && card.Verb == verb
}

// IsProcedure reports whether line opens a procedure.
func IsProcedure(line string) bool {
	card, _ := directive(line, "PROC")
	return card.Verb == "PROC" && strings.HasPrefix(strings.TrimLeft(line, " "), ".")
}

// Expand finds the named procedure in lines, or the first if name is empty,
// and gives its parameters the values in args, by position or by key.
func Expand(lines []string, name string, args []step.Arg) (Procedure, error) {
	for i := range lines {
		line, n := Joined(lines[i:])
		head, ok := directive(line, "PROC")
		if !ok || len(head.Args) == 0 || name != "" && head.Args[0].Key != name {
			continue
		}
		values, err := bind(head.Args[1:], args)
		if err != nil {
			return Procedure{}, err
		}
		body := lines[i+n:]
		if end := slices.IndexFunc(body, IsProcedure); end >= 0 {
			body = body[:end]
		}
		return expand(body, values)
	}
	return Procedure{}, fmt.Errorf("there is no procedure %s in it: no line begins .PROC,%[1]s", name)
}

// bind maps each parameter to its value. One with no default stands for itself.
func bind(params, args []step.Arg) (map[string]string, error) {
	values := map[string]string{}
	for _, p := range params {
		values[p.Key] = p.Key
		if p.Equals {
			values[p.Key] = p.Value
		}
	}
	for i, arg := range args {
		_, known := values[arg.Key]
		switch {
		case arg.Equals && !known:
			return nil, fmt.Errorf("the procedure has no parameter %s", arg.Key)
		case arg.Equals:
			values[arg.Key] = arg.Value
		case i >= len(params):
			return nil, fmt.Errorf("the procedure takes %d parameters, and %s is one too many", len(params), arg.Key)
		case arg.Key != "":
			values[params[i].Key] = arg.Key
		}
	}
	return values, nil
}

func expand(body []string, values map[string]string) (Procedure, error) {
	var proc Procedure
	for _, line := range body {
		if strings.HasPrefix(line, ".*") {
			continue
		}
		line = substitute(strings.TrimRight(line, " "), values)
		if card, ok := directive(line, "DATA"); ok {
			if len(card.Args) != 1 {
				return proc, errors.New("a .DATA card names one file")
			}
			proc.Data = append(proc.Data, Data{Name: card.Args[0].Key})
		} else if n := len(proc.Data); n > 0 {
			proc.Data[n-1].Lines = append(proc.Data[n-1].Lines, line)
		} else {
			proc.Cards = append(proc.Cards, line)
		}
	}
	return proc, nil
}

// substitute replaces whole words. A word is left alone after #, which is
// dropped, and before =, so that FI=FI needs no escape.
func substitute(line string, values map[string]string) string {
	var b strings.Builder
	for s := (scanner{text: []rune(line)}); !s.atEnd(); {
		start := s.at
		escaped := s.accept('#')
		value, isParameter := values[s.name()]
		switch {
		case s.at == start:
			b.WriteRune(s.peek())
			s.at++
		case isParameter && escaped:
			b.WriteString(string(s.text[start+1 : s.at]))
		case isParameter && s.peek() != '=':
			b.WriteString(value)
		default:
			b.WriteString(string(s.text[start:s.at]))
		}
	}
	return b.String()
}
