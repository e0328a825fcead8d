package asm

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/word"
)

// A listing gathers the statements of a program until its fields are all known.
type listing struct {
	on       bool
	off      bool // LIST -L
	expanded bool // LIST M: every statement of a macro, not only those that generate code
	rows     []row
	title    string
	page     int
	left     int // lines on the page
	reported int // errors already listed
}

const linesPerPage = 56

// A row is a statement and what came of it.
type row struct {
	text     string
	line     int
	inner    bool // from a macro or a repetition
	hidden   bool
	in       *block
	from, to int // its bits in the block
	value    *value
	control  *statement
}

func (l *listing) note(c card, inner bool, line int) {
	if l.on {
		l.rows = append(l.rows, row{text: c.text, line: line, inner: inner && !l.expanded, hidden: l.off})
	}
}

func (l *listing) last() *row {
	if len(l.rows) == 0 {
		return nil
	}
	return &l.rows[len(l.rows)-1]
}

func (l *listing) generated(b *block, bit, n int) {
	if r := l.last(); r != nil {
		if r.in == nil {
			r.in, r.from = b, bit
		}
		r.to = bit + n
	}
}

func (l *listing) show(v value) {
	if r := l.last(); r != nil && !v.unknown {
		r.value = new(v)
	}
}

func (a *assembler) listControl(s statement) {
	l := &a.listing
	if s.op == "LIST" {
		for _, option := range names(s.rest) {
			switch name, minus := strings.CutPrefix(option, "-"); name {
			case "L":
				l.off = minus
			case "M":
				l.expanded = !minus
			}
		}
	} else if r := l.last(); r != nil {
		r.control = new(s)
		if s.op == "SPACE" {
			r.to = a.count(firstName(s.rest), linesPerPage)
		}
	}
}

func (a *assembler) print(text string) {
	l := &a.listing
	if l.left == 0 {
		l.page, l.left = l.page+1, linesPerPage
		a.out.Listing = append(a.out.Listing, fmt.Sprintf("1%-10s %-80.80s COMPASS      PAGE %4d", a.name, printable(l.title), l.page), " ")
	}
	l.left--
	a.out.Listing = append(a.out.Listing, " "+strings.TrimRight(printable(text), " "))
}

// list prints the rows gathered so far, each with its errors, and the symbols.
func (a *assembler) list() {
	l := &a.listing
	faults := slices.Clone(a.errors[l.reported:])
	if !l.on || !a.ended && faults == nil {
		return
	}
	slices.SortStableFunc(faults, func(x, y Error) int { return cmp.Compare(x.Line, y.Line) })
	l.reported, l.left, l.title = len(a.errors), 0, ""
	if i := slices.IndexFunc(l.rows, func(r row) bool { return r.control != nil && r.control.op == "TITLE" }); i >= 0 {
		l.title, l.rows[i].control.op = l.rows[i].control.rest, "SPACE"
	}
	relocated := map[[2]int]byte{}
	for _, r := range a.relocs {
		relocated[[2]int{int(r.in), int(r.at)*word.Bits + word.Bits - int(r.low)}] = relocationMark(r.base)
	}
	for i, r := range l.rows {
		a.listRow(r, relocated, len(faults) > 0 && faults[0].Line == r.line)
		for len(faults) > 0 && (i+1 == len(l.rows) || faults[0].Line < l.rows[i+1].line) {
			a.print(fmt.Sprintf("***** ERROR IN LINE %d: %s", faults[0].Line, faults[0].Cause))
			faults = faults[1:]
		}
	}
	l.rows = l.rows[:0]
	if a.ended {
		a.listSymbols()
	}
}

func relocationMark(of base) byte {
	switch {
	case of < 0:
		return 'X'
	case of >= firstCommon:
		return 'C'
	case of == program:
		return '+'
	}
	return ' '
}

func (a *assembler) listRow(r row, relocated map[[2]int]byte, faulty bool) {
	l := &a.listing
	if r.hidden && !faulty || r.inner && r.in == nil {
		return
	}
	if r.control != nil && !faulty {
		switch r.control.op {
		case "SPACE":
			for range min(r.to, l.left) {
				a.print("")
			}
		case "EJECT":
			l.left = 0
		default:
			l.title, l.left = r.control.rest, 0
		}
		return
	}
	source := fmt.Sprintf("%5d  %s", r.line, r.text)
	if r.inner {
		source = "    +  " + r.text
	}
	if r.in == nil {
		a.print(fmt.Sprintf("%30s %s", a.valueText(r.value), source))
		return
	}
	for bit := r.from; bit < r.to; source = "" {
		at, used := bit/a.wordBits, bit%a.wordBits
		end := min(r.to, (at+1)*a.wordBits)
		address, code := "", ""
		if used == 0 {
			address = fmt.Sprintf("%6o", r.in.start+at)
		}
		if a.pp {
			for end = bit; end < r.to && len(code) < 20; end += ppBits {
				code += fmt.Sprintf("%04o ", uint64(r.in.words[end/ppBits]))
			}
		} else {
			bits := r.in.words[at].Field((at+1)*word.Bits-end, end-bit)
			mark := cmp.Or(relocated[[2]int{int(r.in.base), r.in.start*word.Bits + end}], ' ')
			code = fmt.Sprintf("%*s%0*o %c", used/3, "", (end-bit+2)/3, uint64(bits), mark)
		}
		a.print(fmt.Sprintf("%6s  %-22s %s", address, code, source))
		bit = end
	}
}

func (a *assembler) valueText(v *value) string {
	if v == nil {
		return ""
	}
	s, of := a.settled(*v), absolute
	if s.of != nil {
		of = s.of.base
	}
	return fmt.Sprintf("%o %c", s.n, relocationMark(of))
}

func (a *assembler) listSymbols() {
	a.print("")
	for _, b := range a.blocks {
		if b.size > 0 {
			a.print(fmt.Sprintf("BLOCK %-24s ADDRESS %6o   LENGTH %6o", cmp.Or(b.name, "PROGRAM*"), b.start, b.size))
		}
	}
	a.print("")
	sorted := slices.SortedFunc(slices.Values(a.order), func(x, y *definition) int { return strings.Compare(x.name, y.name) })
	for _, d := range sorted {
		if !strings.HasPrefix(d.name, localPrefix) {
			a.print(fmt.Sprintf("%-30s %22s   LINE %5d", d.name, a.valueText(&d.value), d.line))
		}
	}
}
