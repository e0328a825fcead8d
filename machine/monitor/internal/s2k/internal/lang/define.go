package lang

import (
	"slices"
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
)

const maxName = 40 // columns

// definition reads the likes of 11* VOL (INTEGER 999 IN 10).
func (p *Parser) definition() (d data.Definition) {
	d.Number, _ = p.number()
	p.need(string(p.separator))
	d.Name = p.newName()
	p.need("(")
	if d.Key = !p.accept("NON-KEY", "NK"); d.Key {
		p.accept("KEY")
	}
	switch d.Type = p.typeName(); {
	case d.Type == data.Group:
		d.Key = false
	case d.Type == data.Date:
		d.Size = len("yyyymmdd")
	default:
		p.picture(&d)
	}
	if p.accept("IN") {
		if isDigit(p.skip()) || p.Schema == nil {
			d.In = p.needNumber("the number of a group")
		} else {
			d.In = p.group().Number
		}
	}
	p.need(")")
	return d
}

func (p *Parser) newName() string {
	at := p.here()
	text := p.take(func(r rune) bool { return inWord(r) || r != p.separator && strings.ContainsRune(" .#/&'", r) })
	words := strings.Fields(strings.ToUpper(text))
	name := strings.Join(words, " ")
	reserved := []string{"TREE", "NOT", "SAME", "NK", "NON-KEY", "END", "HIGH", "LOW", "ORDERED BY", "OB"}
	switch {
	case name == "" || !unicode.IsLetter([]rune(name)[0]):
		p.fail(at, "expected a name that begins with a letter")
	case charset.Columns(name) > maxName:
		p.fail(at, "a name has at most %d columns", maxName)
	case isNumbered(words[0]) || slices.Contains(words, "WHERE") || words[0] == "WH" || slices.Contains(reserved, name):
		p.fail(at, "%s cannot be a name: the language uses it", name)
	}
	return name
}

func (p *Parser) typeName() data.Type {
	for t, spellings := range [...][]string{
		data.Group: {"RG", "REPEATING GROUP", "RECORD"}, data.Name: {"NAME", "CHARACTER", "CHAR"}, data.Text: {"TEXT"},
		data.Integer: {"INTEGER NUMBER", "INTEGER"}, data.Decimal: {"DECIMAL NUMBER", "DECIMAL"}, data.Money: {"MONEY"}, data.Date: {"DATE"},
	} {
		if p.accept(spellings...) {
			return data.Type(t)
		}
	}
	p.expected("NAME, TEXT, INTEGER, DECIMAL, MONEY, DATE or RG")
	return 0
}

// picture reads a picture, or supplies the type's usual one.
func (p *Parser) picture(d *data.Definition) {
	const usualSize, usualScale = 7, 2
	at := p.here()
	if d.Type == data.Money && p.acceptRune('$') {
		p.skip()
	}
	start := p.at
	if d.Type.IsText() {
		d.Size = p.repeated('X')
	} else if d.Size = p.repeated('9'); p.peek() == '.' {
		p.at++
		d.Scale = p.repeated('9')
		d.Size += d.Scale
	}
	switch given := p.at > start; {
	case d.Type == data.Integer && d.Scale > 0:
		p.fail(at, "an INTEGER has no decimal places; use DECIMAL")
	case p.skip() != ')' && !p.sees("IN") && !given:
		p.fail(at, "expected a picture like X(40) for text or 9(4).99 for a number, and found %s", p.found())
	case !given && (d.Type == data.Decimal || d.Type == data.Money):
		d.Size, d.Scale = usualSize+usualScale, usualScale
	case !given:
		d.Size = usualSize
	}
}

// repeated counts the places in the likes of XXX and X(3).
func (p *Parser) repeated(symbol rune) (n int) {
	for unicode.ToUpper(p.peek()) == symbol && n <= data.MaxText {
		if p.at++; p.peek() != '(' {
			n++
			continue
		}
		p.at++
		n += p.needNumber("a count")
		p.need(")")
	}
	return n
}

// View parses all the input as a list of components, of which a text item may
// have a width.
func (p *Parser) View() (objects []Object, err error) {
	defer catch(&err)
	for more := true; more; more = p.acceptRune(',') {
		o := Object{At: p.here(), Component: p.component()}
		if at := p.here(); o.Type.IsText() && unicode.ToUpper(p.peek()) == 'X' {
			if o.Width = p.repeated('X'); o.Width < 1 || o.Width > data.MaxText {
				p.fail(at, "a width is from 1 to %d", data.MaxText)
			}
		}
		objects = append(objects, o)
	}
	p.finish("a comma")
	return objects, nil
}
