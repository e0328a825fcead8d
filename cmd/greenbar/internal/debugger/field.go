package debugger

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The usages of an asm.Symbol, besides DISPLAY.
const (
	binary = "BINARY"
	group  = "GROUP"
	apart  = "APART"
)

// maxNesting bounds subscripts within subscripts.
const maxNesting = 8

// A field is a data item, or one occurrence of it.
type field struct {
	asm.Symbol
	module     *module
	subscripts []int // fewer than its tables, for a whole table
}

func (f field) String() string {
	if len(f.subscripts) == 0 {
		return f.Name
	}
	return f.Name + " (" + strings.Trim(strings.ReplaceAll(fmt.Sprint(f.subscripts), " ", ", "), "[]") + ")"
}

func (f field) isTable() bool { return len(f.subscripts) < len(f.Tables) }

// parseField reads NAME OF GROUP (SUBSCRIPT, ...).
func (p *program) parseField(text string, nesting int) (field, error) {
	names, subscripts, subscripted := strings.Cut(strings.ToUpper(text), "(")
	words := strings.Fields(names)
	subscripts, closed := strings.CutSuffix(strings.TrimSpace(subscripts), ")")
	var owners []string
	for i := 1; i+1 < len(words) && (words[i] == "OF" || words[i] == "IN"); i += 2 {
		owners = append(owners, words[i+1])
	}
	if len(words) != 2*len(owners)+1 || subscripted != closed || nesting > maxNesting {
		return field{}, errors.New("write a field as in TOTAL, PRICE OF BOOK or PRICE (I, 2)")
	}
	f, err := p.lookUp(words[0], owners)
	if err != nil {
		return f, err
	}
	for _, subscript := range splitSubscripts(subscripts) {
		n, err := p.subscript(subscript, nesting)
		switch i := len(f.subscripts); {
		case err != nil:
			return f, err
		case i == len(f.Tables):
			return f, fmt.Errorf("too many subscripts: %s takes %d", f.Name, i)
		case n < 1 || n > f.Tables[i].Occurs:
			return f, fmt.Errorf("the subscript %d is outside the table of %s, which runs from 1 to %d", n, f.Name, f.Tables[i].Occurs)
		}
		f.subscripts = append(f.subscripts, n)
	}
	return f, nil
}

// splitSubscripts parts subscripts at commas and blanks, but not round OF, IN, + or -.
func splitSubscripts(text string) (list []string) {
	joining := false
	for _, w := range strings.Fields(strings.NewReplacer(",", " ", "+", " + ").Replace(text)) {
		joiner := slices.Contains([]string{"OF", "IN", "+", "-"}, w)
		if n := len(list); n > 0 && (joiner || joining) {
			list[n-1] += " " + w
		} else {
			list = append(list, w)
		}
		joining = joiner
	}
	return list
}

func (p *program) subscript(text string, nesting int) (int, error) {
	if n, err := strconv.Atoi(text); err == nil {
		return n, nil
	}
	offset := 0
	if i := max(strings.LastIndex(text, " + "), strings.LastIndex(text, " - ")); i >= 0 {
		if n, err := strconv.Atoi(text[i+1:i+2] + text[i+3:]); err == nil {
			text, offset = text[:i], n
		}
	}
	v, err := p.valueOf(text, nesting+1)
	if err != nil {
		return 0, err
	}
	n, err := strconv.Atoi(v.number)
	if err != nil {
		return 0, fmt.Errorf("%s is %s, which is no subscript", text, v)
	}
	return n + offset, nil
}

// lookUp finds an item in the program that is running, and then in the others.
func (p *program) lookUp(name string, owners []string) (field, error) {
	var found []field
	current := p.moduleAt(p.userSpot().word())
	for i := range p.modules {
		m := &p.modules[i]
		for _, s := range m.symbols {
			if s.Name == name && (s.Length > 0 || !m.cobol) && qualifies(owners, s.Owners) {
				found = append(found, field{Symbol: s, module: m})
			}
		}
	}
	if slices.ContainsFunc(found, func(f field) bool { return f.module == current }) {
		found = slices.DeleteFunc(found, func(f field) bool { return f.module != current })
	}
	switch {
	case len(found) == 0:
		return field{}, fmt.Errorf(`there is no field %s: "fields" lists them`, strings.Join(append([]string{name}, owners...), " OF "))
	case len(found) > 1:
		var choices []string
		for _, f := range found[:min(len(found), 4)] {
			choices = append(choices, strings.Join(append([]string{name}, f.Owners...), " OF "))
		}
		return field{}, fmt.Errorf("%s is ambiguous: it may be %s", name, strings.Join(choices, ", or "))
	case found[0].Length == 0:
		// An assembler's label names a word.
		found[0].Length, found[0].Usage = p.Code.PerWord(), binary
	}
	return found[0], nil
}

// qualifies reports whether the given names are among owners, in order.
func qualifies(given, owners []string) bool {
	for _, owner := range owners {
		if len(given) > 0 && given[0] == owner {
			given = given[1:]
		}
	}
	return len(given) == 0
}

// locate returns the word in which a field begins, and the characters before it there.
func (p *program) locate(f field) (at word.Addr, first int, err error) {
	switch {
	case f.isTable():
		return 0, 0, fmt.Errorf("%s is in a table: give its subscripts, as in %s (1%s)", f.Name, f.Name, strings.Repeat(", 1", len(f.Tables)-1))
	case f.Usage == apart:
		return 0, 0, fmt.Errorf("the program never uses %s as a whole, and keeps its numbers apart in binary: name one of those", f.Name)
	}
	at, first = f.Addr, f.First
	if f.Indirect && int(at) < len(p.Field) {
		at = p.Field[at].Addr()
	}
	for i, n := range f.subscripts {
		first += (n - 1) * f.Tables[i].Stride
	}
	if int(at)+p.Code.Words(first+f.Length) > len(p.Field) || f.Indirect && at == 0 {
		return 0, 0, fmt.Errorf("%s has no storage now: no CALL has passed it", f.Name)
	}
	return at + word.Addr(first/p.Code.PerWord()), first % p.Code.PerWord(), nil
}

func (p *program) characters(f field) ([]charset.Char, error) {
	at, first, err := p.locate(f)
	if err != nil {
		return nil, err
	}
	return p.Code.Unpack(nil, p.Field[at:], first, f.Length), nil
}

// parts returns the occurrences of a table, or the named items directly in a group.
func (f field) parts() (parts []field) {
	if f.isTable() {
		for n := range min(f.Tables[len(f.subscripts)].Occurs, maxRows+1) {
			parts = append(parts, field{f.Symbol, f.module, append(slices.Clip(f.subscripts), n+1)})
		}
		return parts
	}
	for _, s := range f.module.symbols {
		if len(s.Owners) > 0 && s.Owners[0] == f.Name && slices.Equal(s.Owners[1:], f.Owners) && len(s.Tables) >= len(f.subscripts) {
			parts = append(parts, field{s, f.module, f.subscripts})
		}
	}
	return parts
}
