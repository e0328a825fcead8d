package asm

import (
	"cmp"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/word"
)

// ident is IDENT.
func (a *assembler) ident(s statement) {
	if a.name != "" {
		a.failf("%s has no END card", a.name)
		a.end(statement{})
	}
	name := firstName(s.rest)
	if name == "" || len(name) > maxName || printable(name) != name {
		a.failf("IDENT needs a name of up to %d characters", maxName)
		name = "?"
	}
	a.unit, a.began = a.newUnit(name), true
	if args := names(s.rest); len(args) > 2 {
		a.start = args[2]
	}
}

// makeAbsolute is ABS, and PERIPH, which also turns to the peripheral processors.
func (a *assembler) makeAbsolute(op string) {
	if a.name == "" || len(a.blocks) > 1 || a.block.size > 0 || a.literals.size > 0 || a.externals != nil {
		a.failf("%s must follow the IDENT card, before any code", op)
		return
	}
	if a.fixed, a.block.base = true, absolute; op != "ABS" {
		a.pp, a.wordBits = true, ppBits
	}
}

// end is END. It places the blocks, fills the waiting fields and keeps the program.
func (a *assembler) end(s statement) {
	if a.name == "" {
		a.failf("END has no IDENT card")
		return
	}
	last := a.card
	for len(a.remote) > 0 && !a.halted {
		a.assembleRemote()
	}
	a.qualifier = ""
	a.settleDefaults()
	size := a.placeBlocks()
	if s.label != "" {
		a.define(s.label, a.settled(value{n: int64(size), of: a.blocks[0], times: 1}))
	}
	a.settleSymbols()
	for i := range a.fields {
		a.store(&a.fields[i], a.final(&a.fields[i].pending))
	}
	for _, c := range a.checks {
		a.check(c)
	}
	a.card = last
	switch transfer := firstName(s.rest); {
	case a.pp:
		a.out.PP = append(a.out.PP, a.ppProgram(size))
	case a.fixed:
		a.out.Modules = append(a.out.Modules, a.absoluteModule(size, transfer))
	default:
		a.out.Modules = append(a.out.Modules, a.module(size, transfer))
	}
	a.list()
	a.unit, a.radix, a.mixed = a.newUnit(""), 10, false
}

// assembleRemote assembles, before the END card, the RMT code that no HERE took.
func (a *assembler) assembleRemote() {
	outer := a.input
	a.input = []frame{{}, {cards: a.remote}}
	a.remote = nil
	for text, ok := a.next(); ok; text, ok = a.next() {
		if op := parseStatement(text).op; op == "END" || op == "IDENT" {
			a.halt("%s cannot be remote code", op)
		}
		if !a.halted {
			a.assemble(text)
		}
	}
	a.input = outer
}

func (a *assembler) settleDefaults() {
	for _, d := range a.defaults {
		known := a.lookup(d.name, "")
		isExternal := known != nil && known.value.of != nil && known.value.of.base < 0
		switch {
		case d.kind != 'S' && (known == nil || isExternal):
			a.declareExternal(d.name, d.kind == 'Y')
		case known == nil:
			a.use("")
			a.place(d.name, true)
			a.moveTo(int64(a.block.at) + 1)
		}
	}
}

// placeBlocks lays the local blocks end to end, and returns their size.
func (a *assembler) placeBlocks() int {
	size := 0
	a.blocks = append(a.blocks, a.literals)
	for _, a.block = range a.blocks {
		a.forceUpper()
		if a.block.base <= program {
			a.block.start, size = size, size+a.block.size
		}
	}
	if size > a.memorySize() {
		a.halt("%s does not fit in the %oB words of memory", a.name, a.memorySize())
	}
	a.ended = true
	return size
}

// text returns the words of the local blocks, up to the last one generated.
func (a *assembler) text() []word.Word {
	var words []word.Word
	for _, b := range a.blocks {
		if b.base <= program && len(b.words) > 0 && !a.halted {
			a.grow(b.start - len(words))
			words = append(words, make([]word.Word, b.start-len(words))...)
			words = append(words, b.words...)
		}
	}
	return words
}

func (a *assembler) ppProgram(size int) *PPProgram {
	words := a.text()
	first := min(a.blocks[0].first, len(words), size)
	p := &PPProgram{Origin: word.Byte(first), Symbols: make(map[string]int64, len(a.order))}
	for _, w := range words[first:] {
		p.Bytes = append(p.Bytes, word.Byte(w))
	}
	for _, d := range a.order {
		p.Symbols[d.name] = a.settled(d.value).n
	}
	return p
}

func (a *assembler) module(size int, transfer string) *Module {
	m := &Module{name: a.name, transfer: transfer, words: a.text(), externals: a.externals, relocs: a.relocs}
	m.bss = size - len(m.words)
	for _, b := range a.blocks {
		if b.base >= firstCommon {
			m.commons = append(m.commons, common{strings.Trim(b.name, "/"), b.size, b.words})
		}
	}
	if d := a.symbols[transfer]; transfer != "" && (d == nil || d.value.of == nil || d.value.of.base >= 0) {
		a.entries = append(a.entries, card{a.card.number, transfer})
	}
	seen := map[string]bool{}
	for _, e := range a.entries {
		of, at, ok := a.address(a.symbols[e.text])
		if !ok {
			a.failAt(e.number, "the entry point %s is not an address in %s", quote(e.text), a.name)
		} else if !seen[e.text] {
			seen[e.text], m.entries = true, append(m.entries, entry{e.text, of, at})
		}
	}
	for _, d := range a.order {
		if of, at, ok := a.address(d); ok && of != absolute && !strings.HasPrefix(d.name, localPrefix) {
			m.symbols = append(m.symbols, symbol{Symbol{Name: d.name, Addr: at}, of})
		}
	}
	m.lines = make([]Line, len(a.lines))
	for i, l := range a.lines {
		m.lines[i] = l.Line
		m.lines[i].Addr += word.Addr(l.in.start)
	}
	slices.SortStableFunc(m.lines, compareLines)
	return m
}

// absoluteModule is module for an ABS program, whose entry point may be named
// on its END, IDENT or first ENTRY card.
func (a *assembler) absoluteModule(size int, transfer string) *Module {
	if transfer = cmp.Or(transfer, a.start); transfer == "" && len(a.entries) > 0 {
		transfer = a.entries[0].text
	}
	m := a.module(size, transfer)
	if a.origin == 0 || a.halted {
		a.failf("an absolute program needs an ORG card above 0, before its code")
		return m
	}
	m.origin, m.words = word.Addr(a.origin), m.words[min(a.origin, len(m.words)):]
	m.bss = size - a.origin - len(m.words)
	for i := range m.lines {
		m.lines[i].Addr -= m.origin
	}
	return m
}

// address returns a symbol's value in the form that a module keeps.
func (a *assembler) address(d *definition) (base, word.Addr, bool) {
	if d == nil {
		return 0, 0, false
	}
	v := a.settled(d.value)
	of := absolute
	if v.of != nil {
		of = v.of.base
	}
	return of, word.FromInt(v.n).Addr(), of >= 0 && v.times == cmp.Or(int64(min(of, 1)), v.times)
}

// noteLine enters the current card in the line table.
func (a *assembler) noteLine() {
	b := a.block
	if n := len(a.lines); a.pp || b.base > program || n > 0 && a.lines[n-1].Number == a.card.number && a.lines[n-1].in == b {
		return
	}
	a.lines = append(a.lines, blockLine{Line{a.file, a.card.number, a.card.text, word.Addr(b.at), b.used / parcelBits}, b})
}
