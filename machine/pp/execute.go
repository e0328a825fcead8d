package pp

import (
	"math"

	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The low digit of opcodes 30 to 57.
const (
	load = iota
	add
	subtract
	difference
	store
	replaceAdd
	addOne
	subtractOne
)

const (
	low12           = word.ByteMask
	low18           = word.AddrMask
	sign  word.Addr = 0o400000

	// turn bounds the instructions in one event, so that an endless loop
	// cannot stop the clock.
	turn = 4096
)

// run executes instructions until the processor must wait.
func (p *Processor) run() {
	end := min(p.limit, p.executed+turn)
	if p.block.op != 0 && p.executed < end && !p.transfer() {
		return
	}
	for p.executed < end {
		// Channel instructions mostly come several in a row.
		op, d := isa.DecodePP(p.Mem[p.P&low12])
		if op < isa.CRD {
			if !p.compute(end) {
				return
			}
			if p.executed == end {
				break
			}
			op, d = isa.DecodePP(p.Mem[p.P&low12])
		}
		switch {
		case !p.clock.Skip(p.time) && !p.inStep():
			return
		case op >= isa.AJM:
			if !p.operateChannel(op, d) {
				return
			}
		case !p.shared(op, d):
			return
		}
	}
	if p.executed < p.limit {
		p.schedule(p.time)
	}
}

// compute executes instructions up to the first that touches anything outside
// the processor. It reports false if the processor has jumped to itself for ever.
// It is one switch over the opcodes, so that A and P stay in local variables.
func (p *Processor) compute(end int64) bool {
	mem, a, pc := &p.Mem, p.A, p.P&low12
	left, cycles, stuck := end-p.executed, 0, false
loop:
	for ; left > 0; left-- {
		op, d := isa.DecodePP(mem[pc&low12])
		next := pc + 1
		switch op {
		case isa.LJM:
			next, cycles = p.indexed(next, d), cycles+1+indexing(d)
		case isa.RJM:
			entry := p.indexed(next, d)
			p.put(entry, pc+2)
			next, cycles = entry+1, cycles+2+indexing(d)
		case isa.UJN, isa.ZJN, isa.NJN, isa.PJN, isa.MJN:
			if taken(op, a) {
				next = relative(pc, d)
				if stuck = next == pc && p.limit == math.MaxInt64; stuck {
					break loop
				}
			}
		case isa.SHN:
			a = shift(a, d)
		case isa.LMN:
			a ^= word.Addr(d)
		case isa.LPN:
			a &= word.Addr(d)
		case isa.SCN:
			a &^= word.Addr(d)
		case isa.LDN:
			a = word.Addr(d)
		case isa.LCN:
			a = word.Addr(d) ^ low18
		case isa.ADN:
			a = plus(a, word.Addr(d))
		case isa.SBN:
			a = minus(a, word.Addr(d))
		case isa.LDC, isa.ADC, isa.LPC, isa.LMC:
			a = constant(op, a, word.Addr(d)<<12|word.Addr(mem[next&low12]))
			next, cycles = next+1, cycles+1
		case isa.LDD:
			a, cycles = word.Addr(mem[d]), cycles+1
		case isa.STD:
			p.put(d, word.Byte(a))
			cycles++
		case isa.PSN, isa.PSN24, isa.PSN25:
		default:
			at := d
			switch op &^ 7 {
			case isa.LDD:
				cycles++
			case isa.LDI:
				at, cycles = mem[d], cycles+2
			case isa.LDM:
				at, next, cycles = p.indexed(next, d), next+1, cycles+2+indexing(d)
			default:
				break loop
			}
			m := word.Addr(mem[at&low12])
			if op&7 < store {
				a = combine(op&7, a, m)
				break
			}
			if op&7 != store {
				a, cycles = replacement(op&7, a, m), cycles+1
			}
			p.put(at, word.Byte(a))
		}
		pc, cycles = next&low12, cycles+1
	}
	p.A, p.P, p.executed = a, pc, end-left
	p.time = p.time.Add(clock.Duration(cycles) * majorCycle)
	return !stuck || p.hang(ClockChannel, channel.Never)
}

func taken(op isa.PPOp, a word.Addr) bool {
	switch op {
	case isa.ZJN:
		return a == 0
	case isa.NJN:
		return a != 0
	case isa.PJN:
		return a&sign == 0
	case isa.MJN:
		return a&sign != 0
	}
	return true
}

// relative returns the target of a short jump: d is a ones' complement distance.
func relative(pc, d word.Byte) word.Byte {
	if d < 0o40 {
		return pc + d
	}
	return pc - (0o77 - d)
}

func shift(a word.Addr, d word.Byte) word.Addr {
	if d >= 0o40 {
		return a >> ((0o77 - d) & 31)
	}
	n := d
	if n >= 18 {
		n -= 18
	}
	return (a<<(n&31) | a>>((18-n)&31)) & low18
}

func constant(op isa.PPOp, a, c word.Addr) word.Addr {
	switch op {
	case isa.ADC:
		return plus(a, c)
	case isa.LPC:
		return a & c
	case isa.LMC:
		return a ^ c
	}
	return c
}

// combine returns A after one of the operations that only read a byte, m.
func combine(operation isa.PPOp, a, m word.Addr) word.Addr {
	switch operation {
	case load:
		return m
	case difference:
		return a ^ m
	case add:
		m ^= low18
	}
	return minus(a, m)
}

// replacement returns what one of the replacing operations puts in A and in place of m.
func replacement(operation isa.PPOp, a, m word.Addr) word.Addr {
	switch operation {
	case addOne:
		a = 1
	case subtractOne:
		a = 1 ^ low18
	}
	return minus(m, a^low18)
}

func (p *Processor) put(at, b word.Byte) {
	if cell := &p.Mem[at&low12]; *cell != b&low12 {
		*cell, p.loop.progress = b&low12, true
	}
}

// indexed returns m + (d), where m is the byte at the given address.
func (p *Processor) indexed(at, d word.Byte) word.Byte {
	m := p.Mem[at&low12]
	if d == 0 {
		return m
	}
	diff := m - (p.Mem[d&0o77] ^ low12)
	return (diff - diff>>15) & low12
}

// indexing returns the extra cycles of an indexed address.
func indexing(d word.Byte) int { return int(min(d, 1)) }

// minus is the subtractive adder, with its end-around borrow.
func minus(a, b word.Addr) word.Addr {
	diff := a - b
	return (diff - diff>>31) & low18
}

func plus(a, b word.Addr) word.Addr { return minus(a, b^low18) }
