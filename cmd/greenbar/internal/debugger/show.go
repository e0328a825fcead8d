package debugger

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	listedLines = 11
	// Without a line to go by, so many words of code are shown.
	listedWords = 6
)

// A position is a line of one of a program's Sources, from 1.
type position struct {
	source string
	line   int
}

func (p *program) placeOf(l *asm.Line) string {
	if src, ok := p.Sources[l.File]; ok {
		return fmt.Sprintf("%s:%d", src.File, src.Before+l.Number)
	}
	return fmt.Sprintf("%s:%d", l.File, l.Number)
}

// describe names a spot by its line and paragraph, or else by its module.
func (p *program) describe(at spot) string {
	l := p.lineAt(at)
	if l == nil {
		if b, ok := p.Image.BlockAt(at.word()); ok {
			return fmt.Sprintf("%s+%o", b.Name, at.word()-b.Addr)
		}
		return fmt.Sprintf("%06o", at.word())
	}
	var label asm.Symbol
	m := p.moduleAt(at.word())
	// Code that lies apart belongs to the paragraph of its line's first piece.
	first := m.lines[max(slices.IndexFunc(m.lines, func(o asm.Line) bool { return o.File == l.File && o.Number == l.Number }), 0):]
	limit := at.word()
	if len(first) > 0 && first[0].Addr < l.Addr {
		limit = first[0].Addr
	}
	for _, s := range m.symbols {
		if s.Length == 0 && s.Addr <= limit && s.Addr >= max(label.Addr, m.Addr) {
			label = s
		}
	}
	switch {
	case label.Name == "":
		return p.placeOf(l)
	case p.inEmptyParagraph(at):
		return "the end of " + label.Name
	}
	return p.placeOf(l) + " in " + label.Name
}

// inEmptyParagraph reports whether a spot is in one that has only EXIT, whose
// code the line table gives to the line before.
func (p *program) inEmptyParagraph(at spot) bool {
	l := p.lineAt(at)
	return l != nil && slices.ContainsFunc(p.moduleAt(at.word()).symbols, func(s asm.Symbol) bool {
		return s.Length == 0 && s.Addr > l.Addr && s.Addr <= at.word()
	})
}

// showPlace says where the program has stopped.
func (p *program) showPlace(withCode bool) {
	at := p.userSpot()
	if p.inEmptyParagraph(at) {
		p.d.say("%s", p.describe(at))
	} else if l := p.lineAt(at); l != nil && (!withCode || p.failed || *l != p.shown) {
		p.shown = *l
		p.d.say("%s", p.describe(at))
		p.showLine("=>", p.Sources[l.File].Before+l.Number, l.Text)
	}
	if here := p.here(); (withCode || p.lineAt(at) == nil) && int(here.word()) < len(p.Field) {
		for _, in := range asm.Disassemble(p.Field[here.word()]) {
			if in.Parcel == here.parcel() {
				p.showInstruction(here.word(), in)
			}
		}
	}
}

func (p *program) showLine(mark string, number int, text string) {
	p.d.say("%-2s %4d  %s", mark, number, strings.ReplaceAll(text, "\t", " "))
}

func (p *program) showInstruction(at word.Addr, in asm.Instruction) {
	mark, note := "", ""
	if spotOf(at, in.Parcel) == p.here() {
		mark = "=>"
	}
	if len(in.Octal) == 10 {
		note = p.nameOfAddress(in)
	}
	if p.moduleAt(at) == nil {
		note = strings.TrimSpace(note + "  (in " + p.describe(spotOf(at, 0)) + ")")
	}
	p.d.say("%-2s %06o.%d  %-10s  %-20s %s", mark, at, in.Parcel, in.Octal, in.Text, note)
}

// nameOfAddress names the field, paragraph or routine that an instruction reaches.
func (p *program) nameOfAddress(in asm.Instruction) string {
	k, _ := strconv.ParseUint(in.Octal[4:], 8, 18)
	at, jump := word.Addr(k), in.Octal[0] == '0'
	if !jump && in.Octal[:2] != "51" {
		return ""
	}
	var names []string
	for _, m := range p.modules {
		for _, s := range m.symbols {
			holds := s.Addr <= at && int(at-s.Addr) < p.Code.Words(s.First+s.Length) && s.Usage != group && s.Usage != apart && !s.Indirect
			if s.Length == 0 && s.Addr == at && (jump || !m.cobol) || holds && !jump {
				names = append(names, s.Name)
			}
		}
	}
	if b, _ := p.Image.BlockAt(at); b.Module != nil && names == nil {
		for _, name := range b.Module.Entries() {
			if entry, _ := p.Image.Lookup(name); entry == at {
				return name
			}
		}
	}
	return strings.Join(names[:min(len(names), 3)], ", ")
}

func (p *program) list(arg string) error {
	from, err := p.listStart(arg)
	if err != nil {
		return err
	}
	src, now := p.Sources[from.source], p.lineAt(p.userSpot())
	if from.line > len(src.Lines) {
		p.d.say("That is the end of the source.")
	}
	for n := from.line; n < from.line+listedLines && n <= len(src.Lines); n++ {
		mark := ""
		if now != nil && now.File == from.source && now.Number == n {
			mark = "=>"
		} else if p.breaksAt(position{from.source, n}) {
			mark = "*"
		}
		p.showLine(mark, src.Before+n, src.Lines[n-1])
	}
	p.listed = position{from.source, from.line + listedLines}
	return nil
}

func (p *program) listStart(arg string) (position, error) {
	around := func(source string, line int) position { return position{source, max(line-listedLines/2, 1)} }
	file, name := cutLast(arg)
	if number, err := strconv.Atoi(name); err == nil {
		key, err := p.sourceNamed(file, number)
		return around(key, number-p.Sources[key].Before), err
	}
	if arg == "" && p.listed.line != 0 {
		return p.listed, nil
	}
	at, err := p.target(arg, p.userSpot())
	if err != nil {
		return position{}, err
	}
	l := p.lineAt(at)
	if l == nil || p.Sources[l.File].Lines == nil {
		return position{}, errors.New(`this job has not compiled the source of that place: try "code"`)
	}
	return around(l.File, l.Number), nil
}

func (p *program) breaksAt(pos position) bool {
	for _, b := range p.d.breakpoints {
		for _, at := range p.places[b] {
			if l := p.lineAt(at); l != nil && pos == (position{l.File, l.Number}) {
				return true
			}
		}
	}
	return false
}

// target returns the first spot of a place, or if none is given the usual one.
func (p *program) target(place string, usual spot) (spot, error) {
	if place == "" {
		return usual, nil
	}
	spots, err := p.find(place)
	if err != nil {
		return 0, err
	}
	return spots[0], nil
}

// code shows the instructions of a line, as they now stand in memory.
func (p *program) code(arg string) error {
	usual := p.here()
	if p.failed {
		usual = p.userSpot()
	}
	at, err := p.target(arg, usual)
	if err != nil {
		return err
	}
	l, from := p.lineAt(at), at.word()
	if l != nil {
		from = l.Addr
		p.showLine("", p.Sources[l.File].Before+l.Number, l.Text)
	}
	for w := from; int(w) < len(p.Field); w++ {
		for _, in := range asm.Disassemble(p.Field[w]) {
			own := p.lineAt(spotOf(w, in.Parcel))
			switch same := l != nil && own != nil && *own == *l; {
			case same || l == nil && w < from+listedWords:
				p.showInstruction(w, in)
			case w > from:
				return nil
			}
		}
	}
	return nil
}

func (p *program) wordText(w word.Word) string {
	return p.Code.Decode(p.Code.Unpack(nil, []word.Word{w}, 0, p.Code.PerWord()))
}

func (p *program) registers(string) error {
	r := p.Registers
	p.d.say("P %06o.%d   RA %06o   FL %06o   after %d instructions", p.here().word(), p.here().parcel(), r.RA, r.FL, p.executed)
	for i, x := range r.X {
		number := ""
		if n := x.Int(); max(n, -n) < 1<<47 {
			number = strconv.FormatInt(n, 10)
		}
		p.d.say("A%d %06o   B%d %06o   X%d %s  |%s|  %s", i, r.A[i], i, r.B[i], i, x.Octal(), p.wordText(x), number)
	}
	return nil
}

func (p *program) words(arg string) error {
	address, count, _ := strings.Cut(arg, " ")
	at, err := p.parseSpot(strings.TrimPrefix(address, "*"))
	if err != nil {
		return err
	}
	n, err := parseCount(strings.TrimSpace(count), 4)
	if err == nil && int(at.word()) >= len(p.Field) {
		err = fmt.Errorf("the job's memory ends at %o", len(p.Field)-1)
	}
	if err != nil {
		return err
	}
	for i, w := range p.Field[at.word():][:min(n, len(p.Field)-int(at.word()))] {
		p.d.say("%06o  %s  |%s|", int(at.word())+i, w.Octal(), p.wordText(w))
	}
	return nil
}

func (p *program) where(string) error {
	p.d.say("at   %s", p.describe(p.here()))
	for _, c := range slices.Backward(p.calls) {
		if l := p.lineAt(c.from); l != nil {
			p.d.say("from %s:  %s", p.describe(c.from), strings.TrimSpace(l.Text))
		}
	}
	return nil
}
