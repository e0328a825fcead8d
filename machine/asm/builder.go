package asm

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Value is an 18-bit constant, or an address that a Builder has handed out,
// plus a constant. Values can be compared; the zero Value is the constant 0.
type Value struct {
	label  int32 // index in Builder.labels; 0 for none
	offset int32
}

// Abs returns the constant n, which may be negative.
func Abs(n int) Value { return Value{}.Plus(n) }

// Plus returns v+n.
func (v Value) Plus(n int) Value {
	const far = 1 << 29 // out of range, yet safe from overflow
	v.offset = int32(max(-far, min(int(v.offset)+max(-far, min(n, far)), far)))
	return v
}

// A section is a part of a module. They are loaded in this order.
type section uint8

const (
	unbound section = iota
	codeSection
	dataSection
	bssSection
	foreign // an external or a common block
)

type label struct {
	section section
	at      int32 // in the section; the base, if foreign
}

// A fixup adds a Value to an 18-bit field.
type fixup struct {
	word, value Value
	low         uint8
}

type namedValue struct {
	name string
	at   Value
}

// A Builder makes a Module from calls. Code, data and reserved words grow
// apart, so a compiler may ask for them in any order. A misuse, such as a
// constant too large for its field, is reported by Finish.
type Builder struct {
	m       Module
	code    []word.Word
	parcel  int // parcels filled in the last word of code; 0 when it is full
	data    []word.Word
	labels  []label
	fixups  []fixup
	pool    map[word.Word]Value
	named   map[string]Value // externals, and common blocks between slashes
	entries []namedValue
	symbols []Value // the address of each of m's
	starts  [bssSection + 1]int
	err     error
}

// Every Builder has labels for the first word of each section.
const (
	codeLabel = int32(codeSection)
	dataLabel = int32(dataSection)
	bssLabel  = int32(bssSection)
)

// NewBuilder starts a module of the given name.
func NewBuilder(name string) *Builder {
	return &Builder{
		m:      Module{name: name},
		labels: []label{{}, {section: codeSection}, {section: dataSection}, {section: bssSection}},
		pool:   map[word.Word]Value{},
		named:  map[string]Value{},
	}
}

func (b *Builder) failf(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

// push appends v. It doubles a full list, where append would add only a quarter
// and so copy a large program's tables five times over.
func push[T any](list []T, v T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list)+1)
	}
	return append(list, v)
}

func (b *Builder) newLabel(l label) Value {
	b.labels = push(b.labels, l)
	return Value{label: int32(len(b.labels) - 1)}
}

// Label returns an address that Bind or Equate will define.
func (b *Builder) Label() Value { return b.newLabel(label{}) }

// Bind starts a new word of code and defines l as its address.
func (b *Builder) Bind(l Value) { b.Equate(l, b.Here()) }

// Equate defines the label l as an address in this module that is known already.
func (b *Builder) Equate(l, at Value) {
	to := b.labels[at.label]
	if l.label == 0 || b.labels[l.label].section != unbound || to.section == unbound || to.section == foreign {
		b.failf("label %d is defined twice, or by an unknown address", l.label)
		return
	}
	b.labels[l.label] = label{to.section, to.at + at.offset - l.offset}
}

// Here starts a new word of code and returns its address.
func (b *Builder) Here() Value {
	b.Align()
	return Value{codeLabel, int32(len(b.code))}
}

// Align fills the current word of code with passes.
func (b *Builder) Align() {
	for b.parcel != 0 {
		b.put(isa.Inst{Op: isa.NO}.Bits(), 1)
	}
}

// put appends n parcels, which must fit in the current word.
func (b *Builder) put(bits word.Word, n int) {
	if b.parcel == 0 {
		b.code = push(b.code, 0)
	}
	b.parcel = (b.parcel + n) % isa.Parcels
	b.code[len(b.code)-1] |= bits << (15 * ((isa.Parcels - b.parcel) % isa.Parcels))
}

// word puts a whole word among the code and returns its address. Use it for a
// subroutine's entry word, or an instruction that is built at run time.
func (b *Builder) word(w word.Word) Value {
	at := b.Here()
	b.code = append(b.code, w&word.Mask)
	return at
}

// Data adds words to the data and returns the address of the first. Successive
// calls of Data and Const give successive addresses. Runs of equal words take
// little room in the encoded module.
func (b *Builder) Data(words ...word.Word) Value {
	at := Value{dataLabel, int32(len(b.data))}
	b.data = append(b.data, words...)
	return at
}

// Const returns the address of a word that holds w and must not be changed.
func (b *Builder) Const(w word.Word) Value {
	at, ok := b.pool[w]
	if !ok {
		at = b.Data(w)
		b.pool[w] = at
	}
	return at
}

// Reserve returns the address of n words that are zero when loaded.
func (b *Builder) Reserve(n int) Value {
	at := Value{bssLabel, int32(b.m.bss)}
	if n < 0 || n > core.Size-b.m.bss {
		b.failf("%s does not fit in central memory", b.m.name)
		return at
	}
	b.m.bss += n
	return at
}

// Relocate adds v to the 18-bit field, whose lowest bit is low, of the word of
// code or data at an address.
func (b *Builder) Relocate(at Value, low int, v Value) {
	if low < 0 || low > word.Bits-18 {
		b.failf("no address field starts at bit %d", low)
	} else if v != (Value{}) {
		b.fixups = push(b.fixups, fixup{at, v, uint8(low)})
	}
}

// External returns the address of another module's entry point.
func (b *Builder) External(name string) Value { return b.external(name, false) }

// WeakExternal is like External, but the address is 0 if no module defines it.
func (b *Builder) WeakExternal(name string) Value { return b.external(name, true) }

func (b *Builder) external(name string, weak bool) Value {
	v, ok := b.named[name]
	if !ok {
		v = b.newLabel(label{foreign, int32(externalBase(len(b.m.externals)))})
		b.named[name] = v
		b.m.externals = append(b.m.externals, external{name, true})
	}
	x := &b.m.externals[base(b.labels[v.label].at).external()]
	x.weak = x.weak && weak
	return v
}

// Common returns the address of a block of at least size words, zero when
// loaded, that is shared by all the modules that name it.
func (b *Builder) Common(name string, size int) Value {
	v, ok := b.named["/"+name+"/"]
	if !ok {
		v = b.newLabel(label{foreign, int32(firstCommon) + int32(len(b.m.commons))})
		b.named["/"+name+"/"] = v
		b.m.commons = append(b.m.commons, common{name: name})
	}
	if size > core.Size {
		b.failf("common block %s does not fit in central memory", name)
	}
	c := &b.m.commons[base(b.labels[v.label].at).common()]
	c.size = max(c.size, size)
	return v
}

// Entry makes an address known to other modules.
func (b *Builder) Entry(name string, at Value) { b.entries = append(b.entries, namedValue{name, at}) }

// Transfer names the entry point at which the program starts.
func (b *Builder) Transfer(entry string) { b.m.transfer = entry }

// Line says that the code which follows comes from a line of source.
func (b *Builder) Line(file string, number int, text string) {
	at := len(b.code)
	if b.parcel != 0 {
		at--
	}
	b.m.lines = push(b.m.lines, Line{file, max(number, 0), text, word.Addr(at), b.parcel})
}

// Symbol describes the item at an address. The Addr of s is ignored.
func (b *Builder) Symbol(s Symbol, at Value) {
	b.m.symbols, b.symbols = push(b.m.symbols, symbol{Symbol: s}), push(b.symbols, at)
}

// resolve returns v as a base and a distance from it.
func (b *Builder) resolve(v Value) (base, word.Addr) {
	of, n := program, int(v.offset)
	switch l := b.labels[v.label]; {
	case v.label == 0:
		of = absolute
	case l.section == unbound:
		b.failf("label %d of %s is never defined", v.label, b.m.name)
	case l.section == foreign:
		of = base(l.at)
	default:
		n += b.starts[l.section] + int(l.at)
	}
	if n < -int(word.AddrMask>>1) || n > int(word.AddrMask) {
		b.failf("%d does not fit in an address of %s", n, b.m.name)
	}
	return of, word.FromInt(int64(n)).Addr()
}

func (b *Builder) resolveAll(values []namedValue) []entry {
	entries := make([]entry, len(values))
	for i, v := range values {
		of, at := b.resolve(v.at)
		if of < 0 {
			b.failf("the address of %s is an external", v.name)
		}
		entries[i] = entry{v.name, of, at}
	}
	return entries
}

// Finish returns the module. The Builder must not be used again.
func (b *Builder) Finish() (*Module, error) {
	b.Align()
	b.Line("", 0, "") // the data belong to no line
	m := b.m
	m.words = slices.Concat(b.code, b.data)
	if m.size() > core.Size {
		return nil, fmt.Errorf("%s needs %d words, and central memory has %d", m.name, m.size(), core.Size)
	}
	b.starts[dataSection], b.starts[bssSection] = len(b.code), len(m.words)
	m.relocs = make([]reloc, 0, len(b.fixups))
	for _, f := range b.fixups {
		in, at := b.resolve(f.word)
		if in != program || int(at) >= len(m.words) {
			return nil, cmp.Or(b.err, fmt.Errorf("%s relocates a word that is not its code or data", m.name))
		}
		of, n := b.resolve(f.value)
		addField(&m.words[at], f.low, n)
		if of != absolute {
			m.relocs = append(m.relocs, reloc{in: program, at: at, base: of, low: f.low})
		}
	}
	m.entries = b.resolveAll(b.entries)
	for i, at := range b.symbols {
		m.symbols[i].base, m.symbols[i].Addr = b.resolve(at)
	}
	if b.err != nil {
		return nil, b.err
	}
	return &m, nil
}
