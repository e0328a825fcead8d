package asm

import (
	"fmt"
	"slices"
	"strings"
)

// A macro is a body of statements with named parameters.
type macro struct {
	params   []string
	locals   []string
	body     []card
	labelled bool // its first parameter takes the location field
}

// localPrefix begins the symbols that LOCAL makes up.
const localPrefix = "##"

// textPseudo carries out the pseudo-instructions that decide which statements are read.
func (a *assembler) textPseudo(s statement) bool {
	switch s.op {
	case "MACRO":
		a.defineMacro(s)
	case "DUP":
		a.dup(s)
	case "ECHO":
		a.echo(s)
	case "STOPDUP":
		for i := len(a.input) - 1; i > 0; i-- {
			if a.input[i].loop {
				a.input[i].repeat = 0
				break
			}
		}
	case "RMT":
		a.remote = append(a.remote, a.collect(s, "RMT", func(statement) bool { return false })...)
	case "HERE":
		a.push(frame{cards: a.remote})
		a.remote = nil
	case "MICRO":
		a.micro(s)
	case "DECMIC":
		a.numberMicro(s, 10)
	case "OCTMIC":
		a.numberMicro(s, 8)
	case "ELSE":
		a.skip(s, firstName(s.rest))
	case "ENDIF":
	case "ENDM", "ENDD", "LOCAL", "IRP":
		a.failf("%s is outside the macro or repetition that it belongs to", s.op)
	default:
		return a.conditional(s)
	}
	return true
}

func (a *assembler) macro(name string) *macro {
	if m := a.macros[name]; m != nil {
		return m
	}
	return a.global.macros[name]
}

// collect reads the statements up to the one that closes open.
func (a *assembler) collect(open statement, closer string, opens func(statement) bool) []card {
	var body []card
	line := a.card.number
	for depth := 0; ; {
		text, ok := a.next()
		if !ok {
			a.card.number = line
			a.halt("%s has no %s", open.op, closer)
			return nil
		}
		switch s := parseStatement(text); {
		case s.op == closer && (depth == 0 || s.label != "" && s.label == open.label):
			return body
		case s.op == closer:
			depth--
		case opens(s):
			depth++
		case s.op == "" && s.label == "":
			continue
		}
		body = append(body, card{a.card.number, text})
	}
}

func (a *assembler) defineMacro(s statement) {
	m := &macro{params: names(s.rest)}
	if s.label == "" && len(m.params) > 0 {
		s.label, m.params, m.labelled = m.params[0], m.params[1:], len(m.params) > 1
	}
	if s.label == "" {
		a.failf("the macro has no name")
	}
	m.body = a.collect(s, "ENDM", func(s statement) bool { return s.op == "MACRO" })
	for len(m.body) > 0 {
		local := parseStatement(m.body[0].text)
		if local.op != "LOCAL" {
			break
		}
		m.locals, m.body = append(m.locals, names(local.rest)...), m.body[1:]
	}
	a.macros[s.label] = m
}

// arguments splits a macro's variable field. Brackets around an argument let
// it hold commas and blanks, and are dropped.
func (a *assembler) arguments(rest string) []string {
	var args []string
	for rest != "" {
		end, depth, closed := 0, 0, 0
		for end < len(rest) && (depth > 0 || rest[end] != ',' && rest[end] != ' ') {
			if rest[end] == '(' {
				depth++
			} else if rest[end] == ')' {
				if depth--; depth == 0 && closed == 0 {
					closed = end + 1
				}
			}
			end = a.skipItem(rest, end)
		}
		arg := rest[:end]
		if end > 0 && arg[0] == '(' && closed == end {
			arg = arg[1 : end-1]
		}
		if args = append(args, arg); end == len(rest) || rest[end] == ' ' {
			break
		}
		rest = rest[end+1:]
	}
	return args
}

func (a *assembler) call(m *macro, s statement) {
	args := a.arguments(s.rest)
	if m.labelled {
		args = slices.Insert(args, 0, s.label)
	} else if s.label != "" {
		a.place(s.label, false)
	}
	values := make(bindings, len(m.params)+len(m.locals))
	for i, name := range m.params {
		if values[name] = ""; i < len(args) {
			values[name] = args[i]
		}
	}
	for _, name := range m.locals {
		a.locals++
		values[name] = fmt.Sprintf("%s%06d", localPrefix, a.locals)
	}
	a.spend(len(values))
	a.push(frame{cards: a.expand(nil, m.body, values)})
}

// bindings give the text for each parameter.
type bindings map[string]string

// expand appends body to out with its parameters replaced. The statements
// between a pair of IRPs are repeated for each item of an argument.
func (a *assembler) expand(out, body []card, values bindings) []card {
	isIRP := func(c card) bool { return strings.Contains(c.text, "IRP") && parseStatement(c.text).op == "IRP" }
	for i := 0; i < len(body) && !a.halted; i++ {
		name := ""
		if isIRP(body[i]) {
			name = firstName(parseStatement(body[i].text).rest)
		}
		list, ok := values[name]
		if !ok || name == "" {
			out = append(out, card{body[i].number, a.substitute(body[i].text, values)})
			continue
		}
		n := slices.IndexFunc(body[i+1:], isIRP)
		if n < 0 {
			a.failf("IRP %s has no closing IRP", name)
			break
		}
		for _, item := range a.arguments(list) {
			values[name] = item
			out = a.expand(out, body[i+1:][:n], values)
		}
		values[name] = list
		i += n + 1
	}
	return out
}

// substitute replaces the parameters in the fields of a statement. It keeps a
// single blank between the fields, so that none moves into the comment columns.
func (a *assembler) substitute(text string, values bindings) string {
	s := parseStatement(text)
	if s.op == "" {
		return values.replace(s.label)
	}
	rest := values.replace(s.rest)
	if strings.HasPrefix(rest, " ") {
		rest = "" // an empty argument, and then the comment
	}
	label := values.replace(s.label)
	op := values.replace(s.op)
	text = label + pad(label, 10) + op + pad(op, 7) + rest
	a.spend(len(text))
	return text
}

func pad(field string, width int) string { return "          "[:max(width-len(field), 1)] }

// replace substitutes whole names, and the parts of a name between . $ and _.
// An arrow, or a _ beside a parameter, only joins two pieces and is dropped.
func (values bindings) replace(text string) string {
	var b strings.Builder
	for i := 0; i < len(text) && b.Len() <= maxStatement; {
		end := skipName(text, i)
		switch {
		case end > i:
			values.replaceName(&b, text[i:end])
		case strings.HasPrefix(text[i:], "->"):
			end += len("->")
		case strings.HasPrefix(text[i:], "→"):
			end += len("→")
		default:
			b.WriteByte(text[i])
			end++
		}
		i = end
	}
	return b.String()
}

func (values bindings) replaceName(b *strings.Builder, name string) {
	if v, ok := values[strings.ToUpper(name)]; ok {
		b.WriteString(v)
		return
	}
	mark, afterParameter := "", false
	for {
		end := strings.IndexAny(name, ".$_")
		if end < 0 {
			end = len(name)
		}
		piece, isParameter := values[strings.ToUpper(name[:end])]
		if isParameter = isParameter && end > 0; !isParameter {
			piece = name[:end]
		}
		if mark != "_" || !isParameter && !afterParameter {
			b.WriteString(mark)
		}
		b.WriteString(piece)
		if end == len(name) {
			return
		}
		mark, name, afterParameter = name[end:end+1], name[end+1:], isParameter
	}
}

// repeated reads the body of DUP or ECHO: a count of statements, or all up to ENDD.
func (a *assembler) repeated(s statement, count string) []card {
	if count == "" {
		return a.collect(s, "ENDD", func(s statement) bool {
			return s.op == "DUP" && len(a.operands(s.rest)) < 2 || s.op == "ECHO" && firstName(s.rest) == ""
		})
	}
	return a.take(a.count(count, maxStatements))
}

// take reads n statements, not counting comments.
func (a *assembler) take(n int) []card {
	var body []card
	for len(body) < n {
		text, ok := a.next()
		if !ok {
			break
		}
		if s := parseStatement(text); s.op != "" || s.label != "" {
			body = append(body, card{a.card.number, text})
		}
	}
	return body
}

func (a *assembler) dup(s statement) {
	args := a.some(s, 1, 2)
	times := a.count(args[0], maxStatements)
	if body := a.repeated(s, args[1]); times > 0 {
		a.push(frame{cards: body, repeat: times - 1, loop: true})
	}
}

// echo is ECHO count,NAME=(list),...: a repetition for each item of the first list.
func (a *assembler) echo(s statement) {
	args := a.arguments(s.rest)
	if len(args) < 2 {
		a.failf("ECHO takes a count of statements and then NAME=(LIST)")
		return
	}
	body := a.repeated(s, args[0])
	var params []string
	var lists [][]string
	for _, arg := range args[1:] {
		name, list, _ := strings.Cut(arg, "=")
		params = append(params, strings.ToUpper(name))
		lists = append(lists, a.arguments(strings.TrimSuffix(strings.TrimPrefix(list, "("), ")")))
	}
	var cards []card
	for i := range lists[0] {
		values := bindings{}
		for j, name := range params {
			if values[name] = ""; i < len(lists[j]) {
				values[name] = lists[j][i]
			}
		}
		a.spend(len(params))
		cards = a.expand(cards, body, values)
	}
	a.push(frame{cards: cards})
}
