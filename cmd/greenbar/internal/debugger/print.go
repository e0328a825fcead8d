package debugger

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	maxRows  = 200 // of parts
	maxWords = 16  // of one field
	// Within a group, only the first few occurrences of a table are shown.
	firstFew = 3
)

func (p *program) print(arg string) error {
	f, err := p.parseField(arg, 0)
	if err != nil {
		return err
	}
	rows := maxRows
	if f.isTable() || f.Usage == apart && len(f.parts()) > 0 {
		p.outline(f, 0, maxRows, &rows)
		return nil
	}
	chars, err := p.characters(f)
	if err != nil {
		return err
	}
	p.d.say("%s = %s", f, decode(p.Code, f.Symbol, chars))
	p.d.say("  %s", p.kindOf(f))
	p.showWords(f, chars)
	for _, part := range f.parts() {
		p.outline(part, 1, firstFew, &rows)
	}
	return nil
}

func (p *program) kindOf(f field) string {
	kind := "a group"
	if f.Picture != "" {
		kind = "PIC " + f.Picture
	} else if f.Usage == binary {
		kind = "an integer"
	}
	if f.Usage == binary {
		return fmt.Sprintf("%s, kept in binary: %d bits", kind, f.Length*p.Code.Bits())
	}
	return fmt.Sprintf("%s, in %s code: %d x %d bits", kind, p.Code, f.Length, p.Code.Bits())
}

// showWords shows a field's words with a gap between characters. Those of its
// neighbours are dots.
func (p *program) showWords(f field, chars []charset.Char) {
	at, first, _ := p.locate(f)
	per, digits := p.Code.PerWord(), p.Code.Bits()/3
	n := p.Code.Words(first + len(chars))
	for i := range min(n, maxWords) {
		var own []string
		for j := i*per - first; j < (i+1)*per-first; j++ {
			if j >= 0 && j < len(chars) {
				own = append(own, fmt.Sprintf("%0*o", digits, chars[j]))
			} else {
				own = append(own, strings.Repeat(".", digits))
			}
		}
		text := ""
		if f.Usage != binary {
			text = "|" + p.Code.Decode(chars[max(i*per-first, 0):min((i+1)*per-first, len(chars))]) + "|"
		}
		address := at + word.Addr(i)
		p.d.say("  %06o  %s   %s  %s", address, p.Field[address].Octal(), strings.Join(own, " "), text)
	}
	if n > maxWords {
		p.d.say("  and %d words more: see \"words %o %d\"", n-maxWords, at, n)
	}
}

// outline shows a field and all within it, a line each, while rows last.
func (p *program) outline(f field, depth, occurrences int, rows *int) {
	indent, parts := strings.Repeat("  ", depth), f.parts()
	if f.isTable() {
		for _, part := range parts[:min(len(parts), occurrences)] {
			p.outline(part, depth, max(firstFew, occurrences/len(parts)), rows)
		}
		if all := f.Tables[len(f.subscripts)].Occurs; all > occurrences && *rows > 0 {
			p.d.say("%s... %d in all", indent, all)
		}
		return
	}
	chars, err := p.characters(f)
	switch *rows--; {
	case *rows == -1:
		p.d.say("... and more: print a part by its name")
		return
	case *rows < 0:
		return
	case len(parts) > 0 && (err == nil || f.Usage == apart):
		p.d.say("%s%s", indent, f)
	case f.Usage == apart:
		p.d.say("%s%s is never used", indent, f)
	case err != nil:
		p.d.say("%s%v", indent, err)
		return
	default:
		p.d.say("%s%s = %s", indent, f, decode(p.Code, f.Symbol, chars))
	}
	for _, part := range parts {
		p.outline(part, depth+1, firstFew, rows)
	}
}

// fields outlines every record of the program that is running.
func (p *program) fields(string) error {
	m := p.moduleAt(p.userSpot().word())
	if m == nil {
		m = &p.modules[0]
	}
	items := map[string]bool{}
	for _, s := range m.symbols {
		items[strings.Join(slices.Concat([]string{s.Name}, s.Owners), " ")] = s.Length > 0
	}
	shown := false
	for _, s := range m.symbols {
		if rows := maxRows; s.Length > 0 && !items[strings.Join(s.Owners, " ")] {
			p.outline(field{Symbol: s, module: m}, 0, firstFew, &rows)
			shown = true
		}
	}
	if !shown {
		p.d.say("%s has no fields.", m.Name)
	}
	return nil
}
