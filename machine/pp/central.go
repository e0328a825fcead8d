package pp

import (
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// shared executes an instruction that touches the CPU or central memory,
// with the clock in step. It reports whether the processor goes on.
func (p *Processor) shared(op isa.PPOp, d word.Byte) bool {
	switch op {
	case isa.EXN:
		p.finish(1, 2)
		p.loop.progress = true
		if kind := Exchange(d >> 3); p.central != nil && kind <= MAN {
			p.central.Exchange(kind, p.A)
		}
	case isa.RPN:
		p.A, p.loop.progress = 0, true
		if p.central != nil {
			p.A = p.central.P() & low18
		}
		p.finish(1, 1)
	case isa.CRD:
		return p.readWord(d)
	case isa.CWD:
		p.write(p.A, d, 1)
		p.finish(1, 6)
	case isa.CRM, isa.CWM:
		p.moveBlock(op, d)
	}
	return true
}

// finish counts an instruction of so many bytes and cycles, and steps past it.
func (p *Processor) finish(size word.Byte, cycles int) {
	p.P = (p.P + size) & low12
	p.executed++
	p.spend(cycles)
}

// second returns the second byte of the present instruction.
func (p *Processor) second() word.Byte { return p.Mem[(p.P+1)&low12] }

// readWord is CRD, the instruction with which a processor watches a mailbox.
func (p *Processor) readWord(d word.Byte) bool {
	at := p.A % core.Size
	w := p.cm.Words[at]
	for i := range word.Byte(word.BytesPerWord) {
		p.put(d+i, word.Byte(w>>(48-12*i)))
	}
	p.finish(1, 6)
	p.watchWord(at)
	return p.polled()
}

// moveBlock is CRM and CWM. They park P in cell 0, and take it back from there.
func (p *Processor) moveBlock(op isa.PPOp, d word.Byte) {
	buffer, n := p.second(), int(p.Mem[d])
	p.Mem[0] = (p.P + 1) & low12
	if op == isa.CRM {
		p.read(p.A, buffer, n)
	} else {
		p.write(p.A, buffer, n)
	}
	p.A, p.P = (p.A+word.Addr(n))&low18, p.Mem[0]
	p.finish(1, 5+word.BytesPerWord*n)
}

// fits reports whether a transfer of n words wraps round neither memory.
func fits(at word.Addr, buffer word.Byte, n int) bool {
	return int(at)+n <= core.Size && int(buffer)+n*word.BytesPerWord <= Size
}

func (p *Processor) read(at word.Addr, buffer word.Byte, n int) {
	p.loop.progress = true
	if fits(at, buffer, n) {
		word.Split(p.Mem[buffer:], p.cm.Words[at:int(at)+n])
		return
	}
	for ; n > 0; n, at = n-1, at+1 {
		for shift := 48; shift >= 0; shift, buffer = shift-12, buffer+1 {
			p.put(buffer, word.Byte(p.cm.Words[at%core.Size]>>shift))
		}
	}
}

func (p *Processor) write(at word.Addr, buffer word.Byte, n int) {
	p.loop.progress = true
	if n > 0 && fits(at, buffer, n) {
		word.Join(p.cm.Words[at:int(at)+n], p.Mem[buffer:])
		p.cm.Changed(at, n)
		p.barrel.Stored(at, n)
		return
	}
	for ; n > 0; n, at = n-1, at+1 {
		var w word.Word
		for range word.BytesPerWord {
			w, buffer = w<<12|word.Word(p.Mem[buffer&low12]), buffer+1
		}
		p.cm.Store(at%core.Size, w)
		p.barrel.Stored(at%core.Size, 1)
	}
}
