package asm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	parcelBits = 15
	ppBits     = 12
	ppSize     = 1 << ppBits
)

// A unit is the program between an IDENT and an END card.
type unit struct {
	scope
	name      string // empty outside a program
	pp        bool
	fixed     bool   // it is absolute: a PP program, or one with an ABS card
	origin    int    // the lowest address that an ORG card has given it
	start     string // the entry point on its IDENT card
	wordBits  int
	ended     bool // the blocks have their places
	qualifier string

	block     *block   // in use
	used      []*block // in use before, for USE *
	blocks    []*block // the first is the program's own
	literals  *block
	pool      map[string]int
	order     []*definition
	defaults  []defaultSymbol
	externals []external
	entries   []card // the text is the name
	fields    []field
	checks    []check
	remote    []card
	lines     []blockLine
	relocs    []reloc
}

// A block is a run of words with its own location counter, or an external.
type block struct {
	name  string
	base  base
	start int // within the program, once it has ended
	words []word.Word
	first int // the lowest word generated
	size  int
	at    int  // the location counter
	used  int  // bits filled in the word at it
	force bool // the next instruction starts a word
}

// A pending expression is evaluated at the END card.
type pending struct {
	text string
	ctx  context
	line int
}

// A field is a place in a block that an expression fills.
type field struct {
	pending
	in     *block
	bit    int // of its left end, counted from the start of the block
	coding coding
}

type blockLine struct {
	Line
	in *block
}

func (a *assembler) newUnit(name string) *unit {
	u := &unit{scope: a.global, name: name, wordBits: word.Bits, pool: map[string]int{}}
	if name != "" {
		u.scope = newScope()
	}
	u.block, u.literals = &block{base: program}, &block{name: "LITERALS*", base: program}
	u.blocks = []*block{u.block}
	return u
}

// location returns the value of the location counter.
func (a *assembler) location() value {
	if a.block.base == absolute {
		return value{n: int64(a.block.at)}
	}
	return value{n: int64(a.block.at), of: a.block, times: 1}
}

// settled restates v, once the program has ended, relative to its first word.
func (a *assembler) settled(v value) value {
	if a.ended && v.of != nil && v.of.base == program {
		v.n, v.of = v.n+v.times*int64(v.of.start), a.blocks[0]
		if a.fixed {
			v.of, v.times = nil, 0
		}
	}
	return v
}

// pooled returns the address of a literal.
func (a *assembler) pooled(words []word.Word) value {
	key := fmt.Sprint(words)
	at, ok := a.pool[key]
	if !ok {
		at = len(a.literals.words)
		a.pool[key], a.literals.words = at, append(a.literals.words, words...)
		a.literals.size = len(a.literals.words)
	}
	return value{n: int64(at), of: a.literals, times: 1}
}

func (a *assembler) memorySize() int {
	if a.pp {
		return ppSize
	}
	return core.Size
}

// moveTo sets the location counter.
func (a *assembler) moveTo(at int64) {
	if at < 0 || at > int64(a.memorySize()) {
		a.halt("%s does not fit in the %oB words of memory", a.name, a.memorySize())
		return
	}
	a.block.at, a.block.size = int(at), max(a.block.size, int(at))
}

// reserve takes the next n bits, zeroed, and returns the place of the first.
func (a *assembler) reserve(n int) int {
	b := a.block
	if a.name == "" {
		a.halt("an IDENT card must come before the code and data")
	}
	bit := b.at*a.wordBits + b.used
	end := (bit + n + a.wordBits - 1) / a.wordBits
	if len(b.words) == 0 || b.at < b.first {
		b.first = b.at
	}
	a.grow(max(end-len(b.words), n/a.wordBits))
	if end > len(b.words) {
		b.words = append(b.words, make([]word.Word, end-len(b.words))...)
	}
	clear(b.words[(bit+a.wordBits-1)/a.wordBits : end])
	a.moveTo(int64(end))
	b.at, b.used = (bit+n)/a.wordBits, (bit+n)%a.wordBits
	return bit
}

// grow counts generated words.
func (a *assembler) grow(n int) {
	if a.words += n; a.words > maxLoad {
		a.halt("more than %d words have been generated", maxLoad)
	}
}

// deposit merges the n low bits of v into a block, from a bit on.
func (a *assembler) deposit(b *block, bit, n int, v word.Word) {
	for n > 0 {
		room := a.wordBits - bit%a.wordBits
		take := min(n, room)
		b.words[bit/a.wordBits] |= v.Field(n-take, take) << (room - take)
		bit, n = bit+take, n-take
	}
}

// emit generates n bits, and returns their place.
func (a *assembler) emit(n int, v word.Word) int {
	bit := a.reserve(n)
	a.deposit(a.block, bit, n, v)
	a.listing.generated(a.block, bit, n)
	return bit
}

// forceUpper ends the current word: with zeros to the end of a parcel, then passes.
func (a *assembler) forceUpper() {
	b := a.block
	b.force = false
	if a.pp && b.used != 0 {
		a.reserve(ppBits - b.used)
	}
	a.endParcel()
	for b.used != 0 {
		a.deposit(b, a.reserve(parcelBits), parcelBits, isa.Inst{Op: isa.NO}.Bits())
	}
}

func (a *assembler) endParcel() {
	if odd := a.block.used % parcelBits; odd != 0 {
		a.reserve(parcelBits - odd)
	}
}

// place deals with the location field of a statement that generates code.
func (a *assembler) place(label string, upper bool) {
	if upper || label != "-" && (label != "" || a.block.force) {
		a.forceUpper()
	}
	a.block.force = false
	if label != "" && label != "+" && label != "-" {
		if a.name == "" {
			a.halt("an IDENT card must come before the code and data")
		}
		a.define(label, a.location())
	}
}

// A coding says how the value of a field is turned into bits.
type coding uint8

const (
	plainField    coding = iota
	rotateField          // a count of bits; -n stands for 60-n
	countField           // a count that may not
	ppDirect             // a d that may not be negative
	ppShift              // from -31 to 31
	ppRelative           // the target of a short jump
	directLength         // split around the first address of a compare/move instruction
	movedLength          // the same in a descriptor
	characterSpot        // from 0 to 9
)

// fill puts the value of text in the ctx.width bits at a place in the current block.
func (a *assembler) fill(bit int, text string, ctx context, c coding) {
	if text == "" && c != ppRelative {
		return
	}
	if a.mixed && c != plainField && c != ppDirect && c != ppRelative {
		ctx.radix = 10
	}
	f := field{pending{text, ctx, a.card.number}, a.block, bit, c}
	// Under a qualifier, a later definition may yet hide a global symbol.
	if v, _ := a.evaluate(text, ctx); v.unknown || v.of != nil || a.qualifier != "" || c == ppRelative && ctx.here.of != nil {
		a.fields = append(a.fields, f)
	} else {
		a.store(&f, v)
	}
}

func (a *assembler) store(f *field, v value) {
	width := f.ctx.width
	if f.coding != plainField {
		a.storeCoded(f, v)
		return
	}
	if v.of == nil {
		a.deposit(f.in, f.bit, width, a.fit(v, width, f.text))
		return
	}
	low := word.Bits - 1 - (f.bit+width-1)%word.Bits
	if width < 18 || low > word.Bits-18 || max(v.times, -v.times) != 1 {
		a.failf("%s cannot be relocated: an address counts once, in 18 bits of one word", quote(f.text))
		return
	}
	a.deposit(f.in, f.bit+width-18, 18, a.fit(v, 18, f.text))
	at := f.in.start + (f.bit+width-1)/word.Bits
	a.relocs = append(a.relocs, reloc{f.in.base, word.Addr(at), v.of.base, uint8(low), v.times < 0})
}

func (a *assembler) storeCoded(f *field, v value) {
	n, width := v.n, f.ctx.width
	lo, hi, what := int64(0), int64(1)<<width-1, "is"
	switch f.coding {
	case rotateField:
		lo = -word.Bits
	case ppShift:
		lo, hi = -0o37, 0o77
	case ppRelative:
		n -= a.settled(f.ctx.here).n
		lo, hi, what = -0o37, 0o37, "is too far for a short jump: its distance is"
	case directLength:
		hi = isa.MaxDirect
	case movedLength:
		hi = isa.MaxIndirect
	case characterSpot:
		hi = 9
	}
	switch {
	case v.of != nil:
		a.failf("%s must be absolute, not an address", quote(f.text))
	case n < lo || n > hi:
		a.failf("%s %s %d, and must be from %d to %d", quote(f.text), what, n, lo, hi)
	case f.coding == directLength || f.coding == movedLength:
		a.deposit(f.in, f.bit, word.Bits, isa.Descriptor{Length: int(n)}.Word())
	case f.coding == rotateField && n < 0:
		a.deposit(f.in, f.bit, width, word.Word(n+word.Bits))
	default:
		a.deposit(f.in, f.bit, width, word.FromInt(n))
	}
}

// use is USE: a local block, /a common block/, or * for the one before.
func (a *assembler) use(name string) {
	if name == "*" {
		if n := len(a.used); n > 0 {
			a.block, a.used = a.used[n-1], a.used[:n-1]
		}
		return
	}
	if name == "0" {
		name = ""
	}
	a.used = append(a.used, a.block)
	if i := slices.IndexFunc(a.blocks, func(b *block) bool { return b.name == name }); i >= 0 {
		a.block = a.blocks[i]
		return
	}
	const maxBlocks = 255
	isCommon := len(name) >= 2 && name[0] == '/' && name[len(name)-1] == '/'
	switch bare := strings.Trim(name, "/"); {
	case len(a.blocks) == maxBlocks:
		a.halt("a program may have only %d blocks", maxBlocks)
	case isCommon && a.fixed:
		a.failf("an absolute program cannot have a common block")
	case skipName(bare, 0) != len(bare) || !isCommon && bare != name:
		a.failf("%s cannot name a block", quote(name))
	}
	a.block = &block{name: name, base: program}
	if isCommon && !a.fixed {
		a.block.base = firstCommon
		for _, b := range a.blocks {
			a.block.base = max(a.block.base, b.base+1)
		}
	}
	a.blocks = append(a.blocks, a.block)
}
