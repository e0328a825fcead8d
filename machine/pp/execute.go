package pp

import (
	"math"

	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Opcodes, from the top six bits of an instruction. The low six are d.
const (
	opLJM = 0o01
	opRJM = 0o02
	opUJN = 0o03
	opZJN = 0o04
	opNJN = 0o05
	opPJN = 0o06
	opMJN = 0o07
	opSHN = 0o10
	opLMN = 0o11
	opLPN = 0o12
	opSCN = 0o13
	opLDN = 0o14
	opLCN = 0o15
	opADN = 0o16
	opSBN = 0o17
	opLDC = 0o20
	opADC = 0o21
	opLPC = 0o22
	opLMC = 0o23
	opEXN = 0o26
	opRPN = 0o27
	opLDD = 0o30 // 30-37 are direct, 40-47 indirect and 50-57 indexed
	opLDI = 0o40
	opLDM = 0o50
	opCRD = 0o60
	opCRM = 0o61
	opCWD = 0o62
	opCWM = 0o63
	opAJM = 0o64
	opIJM = 0o65
	opFJM = 0o66
	opEJM = 0o67
	opIAN = 0o70
	opIAM = 0o71
	opOAN = 0o72
	opOAM = 0o73
	opACN = 0o74
	opDCN = 0o75
	opFAN = 0o76
	opFNC = 0o77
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
		if !p.compute(end) || p.executed < end && !(p.inStep() && p.shared()) {
			return
		}
	}
	if p.executed < p.limit {
		p.schedule(p.time)
	}
}

// compute executes instructions up to the first that touches anything outside
// the processor. It reports false if the processor has jumped to itself for ever.
func (p *Processor) compute(end int64) bool {
	mem, a, pc := &p.Mem, p.A, p.P&low12
	left, cycles, stuck := end-p.executed, 0, false
loop:
	for ; left > 0; left-- {
		op, d := mem[pc&low12]>>6, mem[pc&low12]&0o77
		next := pc + 1
		switch op {
		case opLJM:
			next, cycles = p.indexed(next, d), cycles+1+indexing(d)
		case opRJM:
			entry := p.indexed(next, d)
			p.put(entry, pc+2)
			next, cycles = entry+1, cycles+2+indexing(d)
		case opUJN, opZJN, opNJN, opPJN, opMJN:
			if taken(op, a) {
				next = relative(pc, d)
				if stuck = next == pc && p.limit == math.MaxInt64; stuck {
					break loop
				}
			}
		case opSHN:
			a = shift(a, d)
		case opLMN:
			a ^= word.Addr(d)
		case opLPN:
			a &= word.Addr(d)
		case opSCN:
			a &^= word.Addr(d)
		case opLDN:
			a = word.Addr(d)
		case opLCN:
			a = word.Addr(d) ^ low18
		case opADN:
			a = plus(a, word.Addr(d))
		case opSBN:
			a = minus(a, word.Addr(d))
		case opLDC, opADC, opLPC, opLMC:
			a = constant(op, a, word.Addr(d)<<12|word.Addr(mem[next&low12]))
			next, cycles = next+1, cycles+1
		case opLDD:
			a, cycles = word.Addr(mem[d]), cycles+1
		case 0o00, 0o24, 0o25: // pass
		default:
			at := d
			switch op &^ 7 {
			case opLDD:
				cycles++
			case opLDI:
				at, cycles = mem[d], cycles+2
			case opLDM:
				at, next, cycles = p.indexed(next, d), next+1, cycles+2+indexing(d)
			default:
				break loop
			}
			a = p.operate(op&7, a, at)
			if op&7 >= replaceAdd {
				cycles++
			}
		}
		pc, cycles = next&low12, cycles+1
	}
	p.A, p.P, p.executed = a, pc, end-left
	p.time = p.time.Add(clock.Duration(cycles) * MajorCycle)
	return !stuck || p.hang(ClockChannel, channel.Never)
}

func taken(op word.Byte, a word.Addr) bool {
	switch op {
	case opZJN:
		return a == 0
	case opNJN:
		return a != 0
	case opPJN:
		return a&sign == 0
	case opMJN:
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
		return a >> (0o77 - d)
	}
	n := d % 18
	return (a<<n | a>>(18-n)) & low18
}

func constant(op word.Byte, a, c word.Addr) word.Addr {
	switch op {
	case opADC:
		return plus(a, c)
	case opLPC:
		return a & c
	case opLMC:
		return a ^ c
	}
	return c
}

// operate does one of the eight operations on a byte of memory, and returns A.
func (p *Processor) operate(operation word.Byte, a word.Addr, at word.Byte) word.Addr {
	m := word.Addr(p.Mem[at&low12])
	switch operation {
	case load:
		return m
	case add:
		return plus(a, m)
	case subtract:
		return minus(a, m)
	case difference:
		return a ^ m
	case replaceAdd:
		a = plus(a, m)
	case addOne:
		a = plus(m, 1)
	case subtractOne:
		a = minus(m, 1)
	case store:
	}
	p.put(at, word.Byte(a))
	return a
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
