package asm

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An Instruction is one instruction of a disassembled word.
type Instruction struct {
	Parcel int    // where it starts; 0 is the leftmost
	Octal  string // five digits for each parcel
	Text   string // as the assembler would take it
}

// Disassemble returns the central processor instructions in w. What is not an
// instruction comes back as a VFD.
func Disassemble(w word.Word) []Instruction {
	return disassemble(w, func(_ int, k word.Addr) string { return octal(k) })
}

// An addressNamer writes the constant k, whose lowest bit in the word is low.
type addressNamer func(low int, k word.Addr) string

func disassemble(w word.Word, name addressNamer) []Instruction {
	var list []Instruction
	for p := 0; p < isa.Parcels; {
		in := isa.Decode(w, p)
		n := min(in.Op.Parcels(), isa.Parcels-p)
		low := 15 * (isa.Parcels - p - n)
		bits := w.Field(low, 15*n)
		var text string
		switch {
		case n < in.Op.Parcels() || !canonical(in, p):
			text = spaced("VFD", fmt.Sprintf("%d/%oB", 15*n, bits))
		case n == isa.Parcels:
			d := isa.ParseDirect(w)
			text = spaced(in.Op.Spec().Name, fmt.Sprintf("%d,%s,%d,%s,%d", d.Length, name(30, d.K1), d.C1, name(0, d.K2), d.C2))
		default:
			text = instructionText(in, name(low, in.Const))
		}
		list = append(list, Instruction{p, fmt.Sprintf("%0*o", 5*n, bits), text})
		p += n
	}
	return list
}

// canonical reports whether the assembler would give exactly these bits for
// the instruction's text.
func canonical(in isa.Inst, parcel int) bool {
	switch in.Op {
	case isa.Illegal:
		return false
	case isa.PS:
		return in.I|in.J == 0 && in.Const == 0
	case isa.NO:
		return in.I|in.J|in.K == 0
	case isa.RJ:
		return in.J == 0
	case isa.JP:
		return in.J == in.I
	case isa.Copy, isa.Not, isa.Count:
		return in.J == in.K
	case isa.XJ, isa.IM, isa.RE, isa.WE:
		return parcel == 0
	}
	return true
}

func instructionText(in isa.Inst, k string) string {
	s := in.Op.Spec()
	digit := func(n uint8) string { return strconv.Itoa(int(n)) }
	fill := strings.NewReplacer("jk", digit(in.JK()), "i", digit(in.I), "j", digit(in.J), "k", digit(in.K)).Replace
	operand := fill(s.Operand)
	if strings.HasSuffix(operand, "K") {
		operand = strings.TrimPrefix(strings.TrimSuffix(operand, "K"), "B0+")
		if in.Op == isa.EQ {
			operand = strings.TrimPrefix(operand, "B0,B0,")
		}
		operand = strings.Replace(operand+k, "+-", "-", 1)
	} else if in.Op >= isa.SA {
		operand = strings.TrimSuffix(operand, "+B0")
	}
	return spaced(fill(s.Name), operand)
}

func spaced(op, operand string) string {
	return strings.TrimSpace(fmt.Sprintf("%-6s %s", op, operand))
}

// octal writes a constant, as a negative number if it looks like a small one.
func octal(k word.Addr) string {
	switch {
	case k >= 0o770000 && k < word.AddrMask:
		return "-" + octal(k^word.AddrMask)
	case k < 8:
		return strconv.Itoa(int(k))
	}
	return fmt.Sprintf("%oB", k)
}

// DisassemblePP returns the peripheral processor instruction whose first byte
// is first, and its length in bytes. It stands at address at, before the byte next.
func DisassemblePP(at, first, next word.Byte) (text string, bytes int) {
	op, d := isa.DecodePP(first)
	s := op.Spec()
	name, operand := s.Name, octal(word.Addr(d))
	switch {
	case op == isa.PSN24 || op == isa.PSN25 || s.Form == isa.FormRelative && d == 0o77:
		name, operand = "CON", octal(word.Addr(first))
	case op == isa.EXN && (d&^7 == isa.MXN || d&^7 == isa.MAN):
		name, operand = "MXN", octal(word.Addr(d&7))
		if d&^7 == isa.MAN {
			name = "MAN"
		}
	case s.Form == isa.FormShift && d > 0o37 && d < 0o77:
		operand = strconv.Itoa(int(d) - 0o77)
	case s.Form == isa.FormRelative:
		if d > 0o37 {
			at -= 0o77
		}
		operand = octal(word.Addr((at + d) & word.ByteMask))
	case s.Form == isa.FormConstant:
		operand = octal(word.Addr(d)<<12 | word.Addr(next))
	case s.Form == isa.FormIndexed && d == 0:
		operand = octal(word.Addr(next))
	case s.Bytes() == 2:
		operand = octal(word.Addr(next)) + "," + operand
	}
	return spaced(name, operand), s.Bytes()
}

// Listing returns the code of m, disassembled, beneath the lines of source
// that it came from. Addresses are relative to the module.
func (m *Module) Listing() []string {
	type field struct {
		at  word.Addr
		low int
	}
	bases := map[field]base{}
	for _, r := range m.relocs {
		if r.in == program {
			bases[field{r.at, int(r.low)}] = r.base
		}
	}
	var out []string
	lines := m.lines
	for i, w := range m.words {
		at := word.Addr(i)
		for ; len(lines) > 0 && lines[0].Addr <= at; lines = lines[1:] {
			if len(lines) == 1 && lines[0].Number == 0 {
				return out
			}
			heading := ""
			if lines[0].Number != 0 {
				heading = fmt.Sprintf("%30s* %5d  %s", "", lines[0].Number, lines[0].Text)
			}
			out = append(out, heading)
		}
		name := func(low int, k word.Addr) string { return m.addressText(bases[field{at, low}], k) }
		address := fmt.Sprintf("%06o", at)
		for _, in := range disassemble(w, name) {
			if in.Text != "NO" || in.Parcel == 0 {
				out = append(out, fmt.Sprintf("%6s  %-20s            %s", address, strings.Repeat(" ", 5*in.Parcel)+in.Octal, in.Text))
				address = ""
			}
		}
	}
	return out
}

func (m *Module) addressText(of base, k word.Addr) string {
	name := m.name
	switch {
	case of == absolute:
		return octal(k)
	case of < 0:
		name = "=X" + m.externals[of.external()].name
	case of >= firstCommon:
		name = "/" + m.commons[of.common()].name + "/"
	}
	if k == 0 {
		return name
	}
	return strings.Replace(name+"+"+octal(k), "+-", "-", 1)
}
