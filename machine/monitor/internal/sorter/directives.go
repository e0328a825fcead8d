package sorter

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
)

const maxColumn = 100_000

// A plan is what the directives of SORTMRG ask for.
type plan struct {
	merge    bool
	inputs   []string
	output   string
	fields   map[string]abi.Key
	keys     []abi.Key
	sequence string // the collating sequence, or empty for the code's own
	ended    bool
}

// A term is a name with the values in brackets or after an equals sign that follow it.
type term struct {
	name   string
	equals string
	values []string
}

// split cuts text at the commas that are outside brackets.
func split(text string) ([]string, error) {
	var parts []string
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
		if depth < 0 || depth > 1 {
			break
		}
	}
	if depth != 0 {
		return nil, errors.New("its brackets do not pair")
	}
	return append(parts, text[start:]), nil
}

func parseTerm(text string) term {
	text, values, bracketed := strings.Cut(strings.TrimSuffix(text, ")"), "(")
	var t term
	if t.name, t.equals, _ = strings.Cut(text, "="); bracketed {
		t.values = strings.Split(values, ",")
	}
	return t
}

// parse adds one directive to the plan. Blanks and a final period mean nothing.
func (p *plan) parse(card string) error {
	card = strings.TrimSuffix(strings.ToUpper(strings.Join(strings.Fields(card), "")), ".")
	if card == "" || card[0] == '*' {
		return nil
	}
	parts, err := split(card)
	if err != nil {
		return err
	}
	var each func(term) error
	switch role := "INPUT"; parts[0] {
	case "SORT", "MERGE":
		p.merge = parts[0] == "MERGE"
		return nil
	case "END":
		p.ended = true
		return nil
	case "OPTIONS": // RETAIN asks for a stable sort, which this always is
		return nil
	case "FILE":
		each = func(t term) error { return p.addFile(t, &role) }
	case "FIELD":
		each = p.addField
	case "KEY":
		each = p.addKey
	default:
		return fmt.Errorf("%s is not a directive: use SORT, MERGE, FILE, FIELD, KEY or END", parts[0])
	}
	for _, part := range parts[1:] {
		if err := each(parseTerm(part)); err != nil {
			return err
		}
	}
	return nil
}

// addFile takes a file. One without a keyword has the role of the one before.
func (p *plan) addFile(t term, role *string) error {
	name := t.name
	if t.equals != "" {
		*role, name = t.name, t.equals
	}
	if err := disk.CheckName(name); err != nil {
		return err
	}
	switch *role {
	case "INPUT", "SORT", "MERGE":
		p.inputs = append(p.inputs, name)
	case "OUTPUT":
		if p.output != "" {
			return errors.New("there can be only one OUTPUT file")
		}
		p.output = name
	default:
		return fmt.Errorf("%s is neither INPUT nor OUTPUT", *role)
	}
	return nil
}

func (p *plan) addField(t term) error {
	if len(t.values) < 2 {
		return fmt.Errorf("field %s needs its first column and length, as in %[1]s(1,10,DISPLAY)", t.name)
	}
	first, errFirst := strconv.Atoi(t.values[0])
	length, errLength := strconv.Atoi(t.values[1])
	if errFirst != nil || errLength != nil || min(first, length) < 1 || max(first, length) > maxColumn {
		return fmt.Errorf("field %s: its first column and length must be numbers from 1 to %d", t.name, maxColumn)
	}
	key := abi.Key{Offset: first - 1, Length: length}
	var signed, leading, separate bool
	for _, v := range t.values[2:] {
		switch v {
		case "DISPLAY", "LOGICAL":
		case "INTEGER":
			key.Kind = abi.KeyBinary
		case "NUMERIC", "SIGN", "TRAILING", "LEADING", "SEPARATE":
			signed, leading, separate = true, leading || v == "LEADING", separate || v == "SEPARATE"
		default:
			return fmt.Errorf("field %s: %s is not a type: use DISPLAY, NUMERIC or INTEGER", t.name, v)
		}
	}
	switch {
	case leading && separate:
		key.Kind = abi.KeyLeadingSeparate
	case separate:
		key.Kind = abi.KeyTrailingSeparate
	case leading:
		key.Kind = abi.KeyLeading
	case signed:
		key.Kind = abi.KeyTrailing
	}
	if p.fields == nil {
		p.fields = map[string]abi.Key{}
	}
	p.fields[t.name] = key
	return nil
}

func (p *plan) addKey(t term) error {
	key, ok := p.fields[t.name]
	if !ok {
		return fmt.Errorf("key %s has no FIELD directive before it", t.name)
	}
	for _, v := range t.values {
		switch {
		case v == "A" || v == "D":
			key.Descending = v == "D"
		case !slices.Contains([]string{"COBOL6", "DISPLAY", "ASCII6"}, v):
			return fmt.Errorf("key %s: %s is not A, D or a collating sequence (COBOL6, ASCII6 or DISPLAY)", t.name, v)
		case p.sequence != "" && p.sequence != v:
			return fmt.Errorf("key %s: all the keys must have one collating sequence", t.name)
		default:
			p.sequence = v
		}
	}
	p.keys = append(p.keys, key)
	return nil
}

// check looks for what the directives have left out.
func (p *plan) check() error {
	switch {
	case len(p.inputs) == 0 || p.output == "":
		return errors.New("the directives must name the files, as in FILE,INPUT=OLD,OUTPUT=NEW")
	case len(p.keys) == 0:
		return errors.New("the directives must give a key, as in FIELD,TITLE(1,40,DISPLAY) and KEY,TITLE(A)")
	}
	return nil
}
