package asm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A formKey is an operation without its register number, and the shape of its
// operands: "SA" and "B+K". With the shape anyShape it tells only that the name exists.
type formKey struct{ name, shape string }

const anyShape = "?"

// A form is one way to write an instruction.
type form struct {
	op       isa.Op
	numbered bool   // the name ends in the i register
	slots    string // where the operands' registers go, in order: i, j or k
}

// shorthands are the ways to write an instruction besides the one in its table.
func shorthands() []isa.Spec {
	var list []isa.Spec
	add := func(op isa.Op, name string, operands ...string) {
		for _, o := range operands {
			list = append(list, isa.Spec{Op: op, Name: name, Operand: o})
		}
	}
	for _, s := range isa.Specs() {
		switch op := s.Op; {
		case op >= isa.SA:
			add(op, s.Name, map[isa.Op][]string{
				isa.BPlusK: {"K"}, isa.XPlusB: {"Xj", "Bk+Xj"}, isa.APlusB: {"Aj", "Bk+Aj"}, isa.AMinusB: {"-Bk+Aj"},
				isa.BPlusB: {"Bj"}, isa.BMinusB: {"-Bk", "-Bk+Bj"},
			}[op.Form()]...)
		case s.Operand == "Bj,Xk":
			add(op, s.Name, "Xk,Bj", "Xk", "Bj")
			if op >= isa.Normalize {
				add(op, s.Name, "")
			}
		case s.Operand == "Bj+K":
			add(op, s.Name, "Bj", "K", "")
		case s.Operand == "Bi,Bj,K":
			add(op, s.Name, "Bi,K")
		}
	}
	add(isa.PS, "PS", "K")
	add(isa.JP, "JP", "Bi", "K")
	add(isa.MI, "NG", "Xj,K")
	add(isa.EQ, "EQ", "K")
	add(isa.EQ, "ZR", "Bi,K")
	add(isa.NE, "NZ", "Bi,K")
	add(isa.GE, "PL", "Bi,K")
	add(isa.LT, "MI", "Bi,K")
	add(isa.LT, "NG", "Bi,K")
	add(isa.LT, "GT", "Bj,Bi,K", "Bj,K")
	add(isa.GE, "LE", "Bj,Bi,K", "Bj,K")
	add(isa.DMul, "IXi", "Xj*Xk")
	return list
}

var cpuForms = func() map[formKey]form {
	forms := map[formKey]form{}
	for _, s := range slices.Concat(isa.Specs(), shorthands()) {
		f := form{op: s.Op}
		var name, shape string
		name, f.numbered = strings.CutSuffix(s.Name, "i")
		for _, c := range strings.Replace(s.Operand, "jk", "K", 1) {
			if c >= 'i' {
				f.slots += string(c)
			} else {
				shape += string(c)
			}
		}
		forms[formKey{name, shape}], forms[formKey{name, anyShape}] = f, f
	}
	return forms
}()

func plainRegister(s string) (kind byte, n uint8, ok bool) {
	if len(s) != 2 || s[1] < '0' || s[1] > '7' {
		return 0, 0, false
	}
	kind = s[0] &^ 0x20
	return kind, s[1] - '0', kind == 'A' || kind == 'B' || kind == 'X'
}

// registerNumber reads what follows a register's letter: a digit, or a point
// and a digit or a symbol.
func (a *assembler) registerNumber(s string) (uint8, bool) {
	s, dotted := strings.CutPrefix(s, ".")
	if len(s) == 1 && s[0] >= '0' && s[0] <= '7' {
		return s[0] - '0', true
	}
	if !dotted {
		return 0, false
	}
	v, ok := a.valueOf(strings.ToUpper(s), a.qualifier, a.serial)
	return uint8(v.n), ok && v.of == nil && v.n >= 0 && v.n <= 7
}

func (a *assembler) register(s string) (kind byte, n uint8, ok bool) {
	if len(s) < 3 || s[1] != '.' || a.lookup(strings.ToUpper(s), a.qualifier) != nil {
		return plainRegister(s)
	}
	kind = s[0] &^ 0x20
	n, ok = a.registerNumber(s[1:])
	return kind, n, ok && (kind == 'A' || kind == 'B' || kind == 'X')
}

// shape parts the registers of an operand from its expression. For B2+N-1 it
// returns "B+K", the number 2 and "+N-1".
func (a *assembler) shape(text string) (pattern string, registers []uint8, expression string) {
	var p []byte
	depth, kept := 0, 0
	for i := 0; i < len(text); {
		end := a.skipItem(text, i)
		if text[i] == '(' {
			depth++
		} else if text[i] == ')' {
			depth--
		} else if kind, n, ok := a.register(text[i:end]); ok && depth == 0 && (i == 0 || strings.IndexByte("+-*/", text[i-1]) >= 0) {
			if i > 0 && (len(p) > 0 || text[i-1] != '+') {
				p = append(p, text[i-1])
			} else if len(p) > 0 {
				p = append(p, '+')
			}
			p, registers = append(p, kind), append(registers, n)
			expression += text[kept:max(i-1, kept)]
			kept = end
		}
		i = end
	}
	if expression += text[kept:]; expression == "" {
		return string(p), registers, ""
	}
	if len(p) == 0 {
		return "K", nil, expression
	}
	if rest := text[kept:]; rest != "" && rest[0] != '+' && rest[0] != '-' {
		return string(p) + "?", registers, expression
	}
	return string(p) + "+K", registers, expression
}

// cpuInstruction assembles s if it is an instruction, and reports whether it was.
func (a *assembler) cpuInstruction(s statement) bool {
	if s.op == "MD" || s.op == "R=" {
		a.special(s)
		return true
	}
	name := s.op[:min(2, len(s.op))]
	f, ok := cpuForms[formKey{name, anyShape}]
	var in isa.Inst
	if f.numbered {
		in.I, ok = a.registerNumber(s.op[2:])
	}
	switch {
	case !ok || !f.numbered && name != s.op:
		return false
	case f.op.Parcels() == isa.Parcels:
		a.fieldWord(s, word.Word(f.op)<<51, directLength)
		return true
	case f.op == isa.NO:
		s.rest = ""
	}
	pattern, registers, expression := a.shapes(s.rest)
	if name == "IX" && pattern == "X/X" {
		a.divide(s, in.I, registers[0], registers[1])
	} else if f, ok = cpuForms[formKey{name, pattern}]; ok {
		a.emitInstruction(s.label, f.complete(in, registers), expression)
	} else {
		a.place(s.label, false)
		a.failf("%s does not take the operand %s", s.op, quote(strings.Join(a.operands(s.rest), ",")))
	}
	return true
}

func (a *assembler) shapes(rest string) (pattern string, registers []uint8, expression string) {
	for i, text := range a.operands(rest) {
		p, r, e := a.shape(text)
		if i > 0 {
			p = pattern + "," + p
		}
		pattern, registers, expression = p, append(registers, r...), expression+e
	}
	return pattern, registers, expression
}

// complete puts the registers of the operands in their places.
func (f form) complete(in isa.Inst, registers []uint8) isa.Inst {
	in.Op = f.op
	if in.Op >= isa.LeftB && in.Op <= isa.Pack {
		in.K = in.I
	}
	for n, slot := range f.slots {
		*[]*uint8{&in.I, &in.J, &in.K}[slot-'i'] = registers[n]
	}
	switch in.Op {
	case isa.JP:
		in.J = in.I
	case isa.Copy:
		in.K = in.J
	case isa.Not, isa.Count:
		in.J = in.K
	}
	return in
}

func (a *assembler) emitInstruction(label string, in isa.Inst, expression string) {
	size := in.Op.Parcels() * parcelBits
	alone := in.Op == isa.XJ || in.Op == isa.RE || in.Op == isa.WE || in.Op == isa.IM
	a.endParcel()
	a.place(label, alone || a.block.used+size > word.Bits)
	a.noteLine()
	ctx := a.context(18)
	bit := a.emit(size, in.Bits())
	switch in.Op {
	case isa.Left, isa.Mask:
		ctx.width = 6
		a.fill(bit+9, expression, ctx, rotateField)
	case isa.Right:
		ctx.width = 6
		a.fill(bit+9, expression, ctx, countField)
	default:
		a.fill(bit+12, expression, ctx, plainField)
	}
	a.block.force = alone || in.Op == isa.PS || in.Op == isa.RJ || in.Op == isa.JP || in.Op == isa.EQ && in.I == in.J
}

// fieldWord assembles a direct compare/move instruction or a descriptor.
func (a *assembler) fieldWord(s statement, op word.Word, length coding) {
	args := a.some(s, 5, 5)
	a.place(s.label, true)
	a.noteLine()
	ctx := a.context(word.Bits)
	bit := a.emit(word.Bits, op)
	a.fill(bit, args[0], ctx, length)
	ctx.width = 18
	a.fill(bit+12, args[1], ctx, plainField)
	a.fill(bit+42, args[3], ctx, plainField)
	ctx.width = 4
	a.fill(bit+34, args[2], ctx, characterSpot)
	a.fill(bit+38, args[4], ctx, characterSpot)
}

// special assembles MD, and R=, which sets a register unless it is its own operand.
func (a *assembler) special(s statement) {
	if s.op == "MD" {
		a.fieldWord(s, 0, movedLength)
		return
	}
	args := a.some(s, 1, 2)
	if _, _, ok := a.register(args[0]); !ok {
		a.failf("R= sets a register, not %s", quote(args[0]))
	} else if args[1] == "" || strings.EqualFold(args[0], args[1]) {
		a.place(s.label, false)
	} else {
		a.cpuInstruction(statement{s.label, "S" + strings.ToUpper(args[0]), args[1]})
	}
}

// divide assembles IXi Xj/Xk, for which there is no one instruction. It
// changes Xj, Xk and B7.
func (a *assembler) divide(s statement, i, j, k uint8) {
	a.place(s.label, false)
	text := fmt.Sprintf("  PX%[2]d X%[2]d\n  PX%[3]d X%[3]d\n  NX%[3]d X%[3]d\n  FX%[1]d X%[2]d/X%[3]d\n  UX%[1]d B7\n  LX%[1]d B7", i, j, k)
	a.push(frame{cards: splitCards(text)})
}
