package lang

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
)

// maxRaw is how far the end of a value is looked for.
const maxRaw = 4 * data.MaxText

// lookup takes the component whose number or name comes next, or returns nil.
// The longest name wins.
func (p *Parser) lookup() (found *data.Component) {
	at := p.here()
	if p.Schema == nil {
		p.fail(at, "no data base is open: begin with DATA BASE NAME IS name:")
	}
	start := p.at
	if text := p.take(inWord); isNumbered(text) {
		n, _ := strconv.Atoi(text[1:])
		if found = p.Schema.Numbered(n); found == nil {
			p.at = start
			p.fail(at, "there is no component %s", text)
		}
		return found
	}
	p.at = start
	end, initial := start, string(unicode.ToUpper(p.peek()))
	for _, c := range p.Schema.Components {
		if p.at = start; strings.HasPrefix(c.Name, initial) && p.match(c.Name) && p.at > end {
			found, end = c, p.at
		}
	}
	p.at = end
	return found
}

// isNumbered reports whether a word is like C12.
func isNumbered(text string) bool {
	return len(text) > 1 && unicode.ToUpper(rune(text[0])) == 'C' && strings.TrimFunc(text[1:], isDigit) == ""
}

func (p *Parser) component() *data.Component {
	c := p.lookup()
	if c == nil {
		p.expected("the name or C-number of a component")
	}
	return c
}

func (p *Parser) item() *data.Component {
	at, c := p.here(), p.component()
	if c.Type == data.Group {
		p.fail(at, "%v is a group, and an item is needed", c)
	}
	return c
}

func (p *Parser) group() *data.Component {
	at, c := p.here(), p.component()
	if c.Type != data.Group {
		p.fail(at, "%v is an item, and a group is needed: its group is C%d", c, c.In)
	}
	return c
}

// quoted takes strings in quotation marks, joined, if they are the whole of a
// value: that is, if ends then holds. A doubled mark stands for one.
func (p *Parser) quoted(ends func() bool) (string, bool) {
	p.skip()
	start := p.at
	var text []rune
	for p.skip() == quote {
		for p.at++; ; p.at++ {
			if p.peek() == endOfInput || p.at-start > maxRaw || p.endsCommand() {
				p.at = start
				return "", false
			}
			if p.peek() == quote {
				if p.at++; p.peek() != quote {
					break
				}
			}
			text = append(text, p.peek())
		}
	}
	if p.at == start || !ends() {
		p.at = start
		return "", false
	}
	return string(text), true
}

// endsCommand reports whether the next character is a colon after which its
// line was left blank. No value runs past that.
func (p *Parser) endsCommand() bool {
	s := p.ahead[p.at]
	return s.r == terminator && s.lineEnd && s.column != s.line.Width
}

// stored reads a value for an item, and the separator after it.
func (p *Parser) stored(item *data.Component) data.Value {
	at := p.here()
	text, ok := p.quoted(func() bool { return p.skip() == p.separator })
	if start := p.at; !ok {
		text = p.take(func(r rune) bool { return r != p.separator && p.at-start < maxRaw && !p.endsCommand() })
	}
	if p.peek() != p.separator {
		p.fail(at, "the value of %v has no %c after it", item, p.separator)
	}
	p.at++
	return p.parse(at, item, text)
}

func (p *Parser) parse(at Position, item *data.Component, text string) data.Value {
	v, err := p.Schema.Parse(item, text)
	if err != nil {
		p.fail(at, "%v", err)
	}
	return v
}

// assigned is stored, but WHERE may end the value in place of the separator. A
// text that has a separator runs to it, since the text may have that word.
func (p *Parser) assigned(item *data.Component) data.Value {
	at := p.here()
	start := p.at
	if text, ok := p.quoted(func() bool { return p.sees("WHERE") }); ok {
		return p.parse(at, item, text)
	}
	goesOn := func(r rune) bool { return r != p.separator && p.at-start < maxRaw && !p.endsCommand() }
	text := p.take(func(r rune) bool {
		here := p.at
		ends := r == ' ' && p.sees("WHERE")
		p.at = here
		return !ends && goesOn(r)
	})
	end, found := p.at, p.peek() == ' ' && p.sees("WHERE")
	if found && item.Type.IsText() {
		p.take(goesOn)
		found = p.peek() != p.separator
	}
	if p.at = start; !found {
		return p.stored(item)
	}
	p.at = end
	return p.parse(at, item, text)
}

// operand reads a value in a condition.
func (p *Parser) operand(item *data.Component) (v data.Value) {
	at := p.here()
	text, quoted := p.quoted(p.endsOperand)
	if !quoted {
		text = p.bare()
	}
	var err error
	switch {
	case text == "?" && !quoted && p.Parameter != nil:
		v, err = p.Parameter(item)
	case strings.Trim(text, " ") == "":
		p.fail(at, "a value for %v is missing; FAILS finds empty items", item)
	default:
		v, err = p.Schema.Operand(item, text)
	}
	if err != nil {
		p.fail(at, "%v", err)
	}
	return v
}

func (p *Parser) endsOperand() bool {
	r := p.skip()
	return r == endOfInput || r == terminator || r == p.separator || r == ')' || p.sees("AND", "OR") || p.seesAt()
}

func (p *Parser) seesAt() bool {
	start := p.at
	found := p.accept("AT") && isDigit(p.skip())
	p.at = start
	return found
}

// bare takes a value that is not in quotation marks.
func (p *Parser) bare() string {
	var text []rune
	for open := 0; len(text) < maxRaw; p.at++ {
		r, here := p.peek(), p.at
		inside := r == ')' && open > 0
		if r == endOfInput || r == terminator || r == p.separator || r == ')' && !inside {
			break
		}
		if r == ' ' && open == 0 && p.endsOperand() {
			break
		}
		if p.at = here; inside {
			open--
		} else if r == '(' {
			open++
		}
		text = append(text, r)
	}
	return string(text)
}

// stream reads numbered values up to END*, for a record of a group. The number
// of a group within it begins a record of that group.
func (p *Parser) stream(group *data.Component) *Node {
	root := newNode(group)
	open := map[*data.Component]*Node{group: root}
	for !p.accept("END") {
		at, c := p.here(), p.label()
		owner := open[c.Parent]
		switch {
		case c == group || !c.Within(group):
			p.fail(at, "%v is not within %v", c, group)
		case owner == nil:
			p.fail(at, "%v is in group %d, so %d%c must come before it", c, c.In, c.In, p.separator)
		case c.Type == data.Group:
			for g := range open {
				if g.Within(c) {
					delete(open, g)
				}
			}
			open[c] = newNode(c)
			owner.Children = append(owner.Children, open[c])
		case owner.Values[c.Slot].Exists:
			p.fail(at, "%v is given twice in one record", c)
		default:
			owner.Values[c.Slot] = p.stored(c)
		}
	}
	p.need(string(p.separator))
	return root
}

func newNode(group *data.Component) *Node {
	return &Node{Group: group, Values: make([]data.Value, len(group.Items))}
}

// label reads a component's number or name and a separator.
func (p *Parser) label() (c *data.Component) {
	at := p.here()
	if n, ok := p.number(); !ok {
		if c = p.lookup(); c == nil {
			p.expected("a component's number or END" + string(p.separator))
		}
	} else if c = p.Schema.Numbered(n); c == nil {
		p.fail(at, "there is no component %d", n)
	}
	p.need(string(p.separator))
	return c
}
