package jit

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	instructionTicks = 5

	// A trace ends after maxTraceWords, and no word gives 4 KB of code.
	maxTraceWords = 128
	maxTraceBytes = (maxTraceWords + 1) * 4096
)

// A compiler translates one trace: words in a row, from a hot one up to an
// unconditional jump. Each word of it that is jumped to becomes an entry.
type compiler struct {
	emitter
	t        *Translator
	f        *field
	mem      []word.Word
	conflict bool // the trace changes a word, or B1, that is relied on, so the field must start again

	position
	a, b    [8]known
	x       [8]known    // only where SX has set a positive constant
	packed  [8]bool     // Xi was last seen being packed as an integer: a hint, not a fact
	loops   []word.Addr // words that later ones jump back to
	links   []link      // jumps to words that had no translation
	patches []link      // earlier traces' jumps to words of this one
	detours []detour
}

// A position is the instruction being translated, and the time before it that
// the code has not yet counted.
type position struct {
	word         word.Word
	p            word.Addr
	parcel       int
	ticks, extra int
	fetched      bool // the word's addresses may have changed, and it is in state.fetched
}

// known is what a register is sure to hold.
type known struct {
	value word.Addr
	ok    bool
}

type link struct {
	site int
	to   word.Addr
}

// A detour is seldom-run code, which goes after the trace.
type detour struct {
	site int
	position
	kind exitKind
	emit func() // nil for an exit
}

func (c *compiler) trace(t *Translator, start word.Addr) {
	f := t.field
	*c = compiler{
		emitter: emitter{c.code[:0], t.used}, t: t, f: f, mem: t.mem.Words[f.ra:][:f.fl],
		loops: c.loops[:0], links: c.links[:0], patches: c.patches[:0], detours: c.detours[:0],
	}
	if t.used == 0 {
		c.leave(missed) // where the entry of a word without a translation leads
	}
	c.findLoops(start)
	c.bind(start)
	for p := start; ; {
		onward := c.translate(p)
		p++
		wanted := slices.ContainsFunc(c.links, func(l link) bool { return l.to == p })
		if !onward && !wanted {
			break
		}
		// A word still zero is data, or an instruction that is yet to be stored.
		if p >= f.fl || p-start == maxTraceWords || c.entry(p) != 0 || c.mem[p] == 0 && c.changes(p) {
			if onward {
				c.count()
				c.link(always, p)
			}
			break
		}
		if wanted || f.waiting[p] != nil || slices.Contains(c.loops, p) {
			c.count()
			c.bind(p)
		}
	}
	c.finish()
}

// findLoops looks ahead for jumps back into the trace.
func (c *compiler) findLoops(start word.Addr) {
	reach := start
	for p := start; p < c.f.fl && p-start < maxTraceWords && c.entry(p) == 0; p++ {
		for parcel := 0; parcel < isa.Parcels; {
			in := isa.Decode(c.mem[p], parcel)
			parcel += in.Op.Parcels()
			direct := in.Op >= isa.ZR && in.Op <= isa.LT
			if direct && in.Const > start && in.Const <= p {
				c.loops = append(c.loops, in.Const)
			} else if direct && in.Const > p && in.Const-start < maxTraceWords {
				reach = max(reach, in.Const)
			}
			if (in.Op <= isa.JP || in.Op == isa.EQ && in.I == in.J) && reach <= p {
				return
			}
		}
	}
}

func (c *compiler) entry(p word.Addr) int {
	if p >= c.f.fl {
		return 0
	}
	return int(c.t.state.entries[c.f.ra+p])
}

// bind makes the code that follows the entry for the word at p.
func (c *compiler) bind(p word.Addr) {
	at := c.f.ra + p
	c.t.state.entries[at], c.t.heat[at] = uint32(c.here()), hot
	c.f.entries = append(c.f.entries, at)
	for _, site := range c.f.waiting[p] {
		c.patches = append(c.patches, link{site, p})
	}
	delete(c.f.waiting, p)
	c.a, c.b, c.ticks, c.extra = [8]known{}, [8]known{{ok: true}}, 0, 0
	if c.x = [8]known{}; !c.f.freeB1 {
		c.b[1] = known{1, true}
	}
}

// link jumps to the word at p. The time must have been counted.
func (c *compiler) link(when condition, p word.Addr) {
	c.links = append(c.links, link{c.branch(when), p})
}

// finish emits the detours, and aims each link at its word or else at an exit.
func (c *compiler) finish() {
	for i := 0; i < len(c.detours); i++ {
		d := c.detours[i]
		c.aim(d.site, c.here())
		if c.position = d.position; d.emit != nil {
			d.emit()
		} else {
			c.leave(d.kind)
		}
	}
	for _, l := range c.links {
		if to := c.entry(l.to); to != 0 {
			c.aim(l.site, to)
			continue
		}
		if c.f.waiting == nil {
			c.f.waiting = map[word.Addr][]int{}
		}
		c.f.waiting[l.to] = append(c.f.waiting[l.to], l.site)
		c.aim(l.site, c.here())
		c.position = position{p: l.to}
		c.leave(arrived)
	}
}

// install copies the trace into the buffer, whose code will run at an address.
func (c *compiler) install(writable []byte, address uintptr) {
	const alignment = 16
	copy(writable[c.origin:], c.code)
	old := emitter{code: writable}
	for _, l := range c.patches {
		old.aim(l.site, c.entry(l.to))
	}
	c.t.state.code, c.t.used = address, (c.here()+alignment-1)/alignment*alignment
}

// leave returns to Go from the current position.
func (c *compiler) leave(kind exitKind) {
	c.constant(rax, uint64(len(c.t.exits)))
	c.ret()
	c.t.exits = append(c.t.exits, exit{c.word, c.p, int32(c.ticks), int32(c.extra), uint8(c.parcel), kind, c.fetched})
}

// leaveIf is leave on a condition.
func (c *compiler) leaveIf(when condition, kind exitKind) {
	c.detours = append(c.detours, detour{site: c.branch(when), position: c.position, kind: kind})
}

// detour runs other code on a condition. That code goes on at the place that
// is later given to the function returned, unless it leaves.
func (c *compiler) detour(when condition, emit func()) (rejoin func()) {
	back := new(int)
	c.detours = append(c.detours, detour{site: c.branch(when), position: c.position, emit: func() {
		emit()
		c.aim(c.branch(always), *back)
	}})
	return func() { *back = c.here() }
}

// count takes the time so far from the ticks left, and sets the flags by what remains.
func (c *compiler) count() {
	if c.extra != 0 {
		c.immediate(add, qword, inState(extraField), c.extra)
	}
	if c.ticks != 0 {
		c.immediate(sub, qword, ticksReg.operand(), c.ticks)
	}
	c.ticks, c.extra = 0, 0
}

// changes reports whether the word at p is one that the program stores into.
func (c *compiler) changes(p word.Addr) bool {
	at := c.f.ra + p
	return c.t.written[at] || c.t.state.marks[at] == loose || isReturn(c.mem[p])
}

// returnJump is the upper half of what RJ stores, without its address.
const returnJump = int(isa.EQ) << 21

func isReturn(w word.Word) bool {
	return w&^(word.Word(word.AddrMask)<<30) == word.Word(returnJump)<<30
}

// mark records what the trace assumes about the word at p.
func (c *compiler) mark(p word.Addr, as byte) {
	at := c.f.ra + p
	switch old := c.t.state.marks[at]; old {
	case unmarked:
		c.t.state.marks[at] = as
		c.f.marked = append(c.f.marked, at)
	case as:
	default:
		c.conflict = true
	}
	c.t.written[at] = c.t.written[at] || as == loose
}

// guard fetches a word that changes, and refuses it unless all that differs is
// the K of its increment instructions, which is what programs mostly modify.
func (c *compiler) guard() {
	same := word.Mask
	for parcel := 0; parcel < isa.Parcels; {
		op := isa.Decode(c.word, parcel).Op
		if op >= isa.SA && op.Parcels() == 2 && op.Fits(parcel) {
			same &^= word.Word(word.AddrMask) << constantShift(parcel)
		}
		parcel += op.Parcels()
	}
	c.op(load, qword, rcx, cell(c.p))
	c.op(store, qword, rcx, inState(fetchedField))
	c.constant(rax, uint64(same))
	c.regs(and, qword, rcx, rax)
	c.constant(rax, uint64(c.word&same))
	c.regs(cmp, qword, rcx, rax)
	c.leaveIf(notEqual, refusedFetch)
	c.fetched = true
}

// constantShift returns the lowest bit of a 30-bit instruction that starts in a parcel.
func constantShift(parcel int) int { return 15 * (2 - parcel) }

// translate does the word at p, and reports whether execution may go on to the next.
func (c *compiler) translate(p word.Addr) (onward bool) {
	w := c.mem[p]
	c.word, c.p, c.parcel, c.fetched = w, p, 0, false
	switch op := isa.Decode(w, 0).Op; {
	case !c.changes(p):
		c.mark(p, fixed)
	case int(w>>48) == returnJump>>18:
		c.storedJump()
		return false
	case op.IsCMU() && op != isa.IM:
		c.storedFields(op)
		return true
	default:
		c.guard()
	}
	for c.parcel < isa.Parcels {
		in := isa.Decode(w, c.parcel)
		if !in.Op.Fits(c.parcel) {
			in.Op = isa.Illegal
		}
		if in.Op < isa.Copy {
			if !c.jump(in) {
				return false
			}
		} else {
			c.compute(in)
			c.ticks += instructionTicks
		}
		if c.parcel += in.Op.Parcels(); in.Op == isa.IM {
			break
		}
	}
	return true
}
