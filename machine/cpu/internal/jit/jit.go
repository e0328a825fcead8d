// Package jit translates the central processor's hot code to amd64 machine code.
//
// Translated code keeps the X registers in host registers and all of the
// program's state exact between instructions. It does only what is usual: at
// anything else (an error, XJ, a store into translated code) it leaves before
// the instruction has any effect, and the interpreter finishes the word.
//
// A translation has its program's RA and FL built in, and belongs to that
// field. Translations jump straight to one another, so none can go alone: when
// a word that one relies on changes, all of the field's are dropped. The word
// is then remembered as one that changes, and is not relied on again.
package jit

import (
	"bytes"
	"math"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// hot is how often a word is jumped to before it is translated: about where
	// interpreting has cost as much as translating will.
	hot = 32
	// maxSlice bounds the ticks between returns to Go, whose scheduler cannot
	// interrupt translated code.
	maxSlice = 1 << 21
	// codeSize bounds the translations of all programs together.
	codeSize = 8 << 20
	// maxFields bounds the programs that have translations.
	maxFields = 64
)

// What translated code assumes about a word of memory.
const (
	unmarked = 0
	loose    = 1    // it is stored into without a check, so nothing may rely on it
	fixed    = 0x80 // it will not change
)

// A Translator holds the translations for one processor.
type Translator struct {
	state     state
	heat      [core.Size]uint8
	written   [core.Size]bool // the program has stored here
	habits    [1021]habit     // by address; one may displace another
	threshold int

	mem    *core.Memory
	field  *field // of the running program
	fields []*field
	buffer *buffer
	used   int    // bytes of the buffer
	exits  []exit // by the number that translated code leaves with
	next   uint32 // where Run will enter
	spare  compiler
}

// A field is the memory of one program. No two overlap.
type field struct {
	ra, fl  word.Addr
	freeB1  bool                // the program does not keep 1 in B1, as by convention most do
	marked  []word.Addr         // absolute
	entries []word.Addr         // absolute
	waiting map[word.Addr][]int // jumps to words with no translation yet
}

// New returns a translator for mem, or nil if the host's processor will not do.
// An eager one translates code before it has run at all.
func New(mem *core.Memory, eager bool) *Translator {
	if !supported() {
		return nil
	}
	t := &Translator{mem: mem, threshold: hot, field: &field{}}
	if eager {
		t.threshold = 0
	}
	t.state.init()
	return t
}

// Ready gets executable memory if there is none yet, and reports whether the host gave it.
func (t *Translator) Ready() bool {
	if t.buffer == nil && t.threshold != math.MaxInt {
		if t.buffer = newBuffer(codeSize); t.buffer == nil {
			t.giveUp()
		}
	}
	return t.buffer != nil
}

// giveUp leaves everything to the interpreter from now on.
func (t *Translator) giveUp() {
	t.dropAll()
	t.buffer, t.threshold = nil, math.MaxInt
}

// Warm counts a jump to an absolute address, and reports whether the code there is hot.
func (t *Translator) Warm(at word.Addr) bool {
	heat := &t.heat[at%core.Size]
	if int(*heat) >= t.threshold {
		return true
	}
	*heat++
	return false
}

// Stored is told of each word that the interpreter stores, by absolute address.
// If it reports that a translation relies on the word, Drop must follow.
func (t *Translator) Stored(at word.Addr) bool {
	t.written[at%core.Size] = true
	return t.state.marks[at%core.Size] == fixed
}

// Drop drops the translations that may rely on a word.
func (t *Translator) Drop(at word.Addr) { t.dropRange(at, 1) }

// Changed is told of stores from outside the processor. A long one may bring a
// new program, so what was learnt about its words is forgotten. A short one
// may well be repeated.
func (t *Translator) Changed(at word.Addr, n int) {
	const short = 16
	end := int(at) + n
	marks := t.state.marks[at:end]
	if n > short {
		clear(t.heat[at:end])
		clear(t.written[at:end])
	}
	if n == 1 && marks[0] == fixed || n > 1 && bytes.IndexByte(marks, fixed) >= 0 {
		t.dropRange(at, n)
		for _, f := range t.fields {
			f.freeB1 = f.freeB1 && (n <= short || !f.empty())
		}
		for i := int(at); i < end && n <= short; i++ {
			t.written[i] = true
		}
	}
}

// dropRange drops the translations of every field that meets n words.
func (t *Translator) dropRange(at word.Addr, n int) {
	for _, f := range t.fields {
		if int(f.ra) < int(at)+n && at < f.ra+f.fl {
			t.drop(f)
		}
	}
}

func (t *Translator) dropAll() { t.dropRange(0, core.Size) }

func (t *Translator) drop(f *field) {
	for _, at := range f.marked {
		t.state.marks[at] = unmarked
	}
	for _, at := range f.entries {
		t.state.entries[at], t.heat[at] = 0, 0
	}
	f.marked, f.entries = f.marked[:0], f.entries[:0]
	clear(f.waiting)
}

func (f *field) empty() bool { return len(f.entries)+len(f.marked) == 0 }

// choose makes a field the current one.
func (t *Translator) choose(ra, fl word.Addr) {
	t.state.choose(t.mem, ra, fl)
	for _, f := range t.fields {
		if f.ra == ra && f.fl == fl {
			t.field = f
			return
		}
	}
	t.dropRange(ra, int(fl))
	if len(t.fields) == maxFields {
		t.drop(t.fields[0])
	}
	t.field = &field{ra: ra, fl: fl}
	t.fields = append(slices.DeleteFunc(t.fields, (*field).empty), t.field)
}

// Enter reports whether Run can go on from p, translating first if the code
// there is hot. The field must lie in memory, and p in the field; b1 is B1.
func (t *Translator) Enter(ra, fl, p, b1 word.Addr) bool {
	if t.field.ra != ra || t.field.fl != fl {
		t.choose(ra, fl)
	}
	if t.state.entries[ra+p] == 0 && !t.Warm(ra+p) {
		return false
	}
	if b1 != 1 && !t.field.freeB1 {
		t.drop(t.field)
		t.field.freeB1 = true
	}
	if t.state.entries[ra+p] == 0 && t.Ready() {
		t.translate(p)
	}
	t.next = t.state.entries[ra+p]
	return t.next != 0
}

func (t *Translator) translate(p word.Addr) {
	if t.used+maxTraceBytes > codeSize {
		t.dropAll()
	}
	c := &t.spare
	for {
		if !slices.ContainsFunc(t.fields, func(f *field) bool { return !f.empty() }) {
			t.used, t.exits = 0, t.exits[:0]
		}
		if c.trace(t, p); !c.conflict {
			break
		}
		t.drop(t.field)
	}
	if !t.buffer.update(c.install) {
		t.giveUp()
	}
}

// An exit is a place at which translated code returns to Go.
type exit struct {
	word         word.Word // as it was translated
	p            word.Addr
	ticks, extra int32 // used, but not yet counted
	parcel       uint8
	kind         exitKind
	fetched      bool // state.fetched is the word as it is now
}

type exitKind uint8

const (
	arrived      exitKind = iota // at p, which has no translation
	looped                       // at p by a jump backwards, with the slice used up
	refused                      // the instruction in a parcel of the word at p
	refusedFetch                 // all of the word at p, which has changed
	computed                     // a jump from p to the address left in state.target
	missed                       // the same, to a word that has no translation
)

// An Exit says where translated code left off.
type Exit struct {
	P            word.Addr
	Ticks, Extra int64 // used in all, and for the compare/move unit's words
	Backward     bool  // it has just jumped backwards, so a time slice may end
	Refused      bool  // the interpreter must do Word from Parcel on
	Parcel       int
	Word         word.Word
}

// Run executes from where Enter said it could, for about the given ticks at most.
func (t *Translator) Run(x *[8]word.Word, a, b *[8]word.Addr, ticks int64, out *Exit) {
	s := &t.state
	ticks = min(ticks, maxSlice)
	s.a, s.b, s.left, s.extra = *a, *b, ticks, 0
	e := &t.exits[enter(s, x, s.code+uintptr(t.next))]
	*a, *b = s.a, s.b
	out.P, out.Parcel, out.Word = e.p, int(e.parcel), e.word
	out.Ticks, out.Extra = ticks-s.left+int64(e.ticks), s.extra+int64(e.extra)
	out.Backward, out.Refused = e.kind == looped, e.kind == refused || e.kind == refusedFetch
	switch e.kind {
	case computed:
		out.P, out.Backward = s.target, s.target <= e.p
	case missed:
		out.P = s.target
	case refused:
		if e.fetched {
			out.Word = s.fetched
		}
	case refusedFetch:
		out.Word = t.mem.Words[t.field.ra+e.p]
	}
}
