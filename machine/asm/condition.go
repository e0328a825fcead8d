package asm

import (
	"cmp"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/word"
)

// A test is an IF statement taken apart.
type test struct {
	relation string   // EQ, DEF and so on
	args     []string // what it is applied to
	count    string   // of the statements it governs; empty for all up to ENDIF
}

// parseTest reports whether s is one of the IF statements, and takes it apart.
func (a *assembler) parseTest(s statement) (test, bool) {
	var t test
	var want int
	switch s.op {
	case "IFEQ", "IFNE", "IFGT", "IFGE", "IFLT", "IFLE":
		t, want = test{relation: s.op[2:], args: a.operands(s.rest)}, 2
	case "IFPL", "IFMI":
		t, want = test{relation: s.op[2:], args: a.operands(s.rest)}, 1
	case "IFCP", "IFPP", "SKIP":
		t = test{relation: s.op, args: a.operands(s.rest)}
	case "IF":
		relation, rest, _ := strings.Cut(s.rest, ",")
		t, want = test{relation: strings.ToUpper(relation), args: a.operands(rest)}, 1
	case "IFC":
		return parseStringTest(s.rest), true
	default:
		return t, false
	}
	t.args = append(t.args, "", "", "")
	t.args, t.count = t.args[:want], t.args[want]
	return t, true
}

// parseStringTest reads RELATION,/first/second/,count.
func parseStringTest(rest string) test {
	relation, rest, _ := strings.Cut(rest, ",")
	t := test{relation: strings.ToUpper(relation)}
	if rest == "" {
		return t
	}
	if parts := strings.SplitN(rest[1:], rest[:1], 3); len(parts) == 3 {
		t.args = parts[:2]
		if count, ok := strings.CutPrefix(parts[2], ","); ok {
			t.count = firstName(count)
		}
	}
	return t
}

// conditional carries out s if it is an IF statement, and reports whether it was.
func (a *assembler) conditional(s statement) bool {
	t, ok := a.parseTest(s)
	if ok && !a.holds(s.op, t) {
		a.skip(s, t.count)
	}
	return ok
}

func (a *assembler) holds(op string, t test) bool {
	relation, negated := strings.CutPrefix(t.relation, "-")
	ctx := a.context(word.Bits)
	switch op {
	case "SKIP":
		return false
	case "IFCP", "IFPP":
		return a.pp == (op == "IFPP")
	case "IFPL", "IFMI":
		v := a.known(t.args[0], ctx)
		return (v.n < 0 || v.minus0) == (op == "IFMI")
	case "IF":
		return a.hasAttribute(relation, t.args[0]) != negated
	case "IFC":
		if t.args == nil {
			a.failf("IFC takes a relation and two strings, as in EQ,/ONE/TWO/")
			return true
		}
		return a.related(relation, strings.Compare(t.args[0], t.args[1])) != negated
	}
	x, y := a.known(t.args[0], ctx), a.known(t.args[1], ctx)
	if x.of != y.of && (relation == "EQ" || relation == "NE") {
		return relation == "NE"
	}
	return a.related(relation, cmp.Compare(x.n, y.n))
}

func (a *assembler) related(relation string, order int) bool {
	switch relation {
	case "EQ", "NE":
		return (order == 0) == (relation == "EQ")
	case "GT", "LE":
		return (order > 0) == (relation == "GT")
	case "LT", "GE":
		return (order < 0) == (relation == "LT")
	}
	a.failf("%s is not one of EQ, NE, GT, GE, LT and LE", quote(relation))
	return true
}

func (a *assembler) hasAttribute(attribute, text string) bool {
	name := strings.ToUpper(text)
	pattern, _, expression := a.shape(text)
	switch attribute {
	case "REG":
		return pattern != "K" && pattern != ""
	case "MAC":
		return a.macro(name) != nil
	case "MIC":
		_, ok := a.micros[name]
		return ok
	case "SET":
		d := a.lookup(name, a.qualifier)
		return d != nil && d.history != nil
	}
	v, _ := a.evaluate(expression, a.context(word.Bits))
	of := absolute
	if v.of != nil {
		of = v.of.base
	}
	switch attribute {
	case "DEF":
		return !v.unknown && text != ""
	case "ABS":
		return !v.unknown && of == absolute
	case "REL":
		return of >= program
	case "LOC":
		return of == program
	case "COM":
		return of >= firstCommon
	case "EXT":
		return of < 0
	}
	a.failf("%s is not one of DEF, ABS, REL, LOC, COM, EXT, REG, SET, MAC and MIC", quote(attribute))
	return true
}

// skip passes over a count of statements, or all up to the ELSE or ENDIF that
// belongs to open: one with its name, or a nameless one at its depth.
func (a *assembler) skip(open statement, count string) {
	if count != "" {
		a.take(a.count(count, maxStatements))
		return
	}
	line := a.card.number
	for depth := 0; ; {
		text, ok := a.next()
		if !ok {
			a.card.number = line
			a.halt("%s has no ENDIF", open.op)
			return
		}
		s := parseStatement(text)
		if t, isTest := a.parseTest(s); isTest && t.count == "" && s.label == "" {
			depth++
		}
		if s.op != "ENDIF" && s.op != "ELSE" {
			continue
		}
		if s.label == "" && depth == 0 || s.label != "" && s.label == open.label {
			return
		}
		if s.label == "" && (s.op == "ENDIF" || s.rest != "") {
			depth--
		}
	}
}
