package pp

import (
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A block is an IAM or OAM in progress. A holds the count that is left.
type block struct {
	op      isa.PPOp // 0 if there is none
	channel int
	next    word.Byte
	one     [1]word.Byte // the byte of an IAN or OAN
}

// operateChannel executes opcodes 64 to 77. One that hangs leaves P alone.
func (p *Processor) operateChannel(op isa.PPOp, d word.Byte) bool {
	n := int(d &^ isa.NoHang)
	ch := p.barrel.channels[n]
	switch {
	case op <= isa.EJM:
		return p.test(op, n)
	case op == isa.IAM || op == isa.OAM:
		p.block = block{op: op, channel: n, next: p.second()}
		p.Mem[0] = (p.P + 1) & low12
		p.spend(4)
		return p.transfer()
	case n == ClockChannel:
		if op == isa.IAN {
			p.A, p.loop.progress = word.Addr(p.microseconds()), true
		}
	case ch.Active() == (op == isa.ACN || op >= isa.FAN):
		if d&isa.NoHang == 0 {
			return p.hang(n, channel.Never)
		}
		if op == isa.IAN {
			p.A = 0
		}
		p.finish(length(op), 2)
		p.watchChannel(n, channel.Never)
		return op == isa.DCN || p.polled()
	case op == isa.IAN:
		return p.inputByte(n)
	case op == isa.OAN:
		return p.outputByte(n)
	default:
		p.control(op, ch)
		p.touched(n)
	}
	p.finish(length(op), 2)
	return true
}

// length returns the size in bytes of a channel instruction other than a jump.
func length(op isa.PPOp) word.Byte {
	if op == isa.FNC {
		return 2
	}
	return 1
}

func (p *Processor) microseconds() word.Byte {
	return word.Byte(p.time/clock.Time(clock.Microsecond)) & low12
}

func (p *Processor) control(op isa.PPOp, ch *channel.Channel) {
	p.loop.functions = true
	switch op {
	case isa.ACN:
		ch.Activate()
	case isa.DCN:
		ch.Disconnect()
	case isa.FAN:
		ch.Function(word.Byte(p.A) & low12)
	case isa.FNC:
		ch.Function(p.second())
	}
}

// touched wakes the other processors that wait on channel n.
func (p *Processor) touched(n int) {
	if p.barrel.watching[n]&^p.bit != 0 {
		p.wakeOthers(n)
	}
}

func (p *Processor) wakeOthers(n int) { p.barrel.wakeAll(p.barrel.watching[n] &^ p.bit) }

// test is the four jumps on a channel's flags.
func (p *Processor) test(op isa.PPOp, n int) bool {
	flag, until := true, channel.Never
	switch {
	case n == ClockChannel:
	case op <= isa.IJM:
		flag = p.barrel.channels[n].Active()
	default:
		flag, until = p.barrel.channels[n].Full()
	}
	if flag == (op == isa.AJM || op == isa.FJM) {
		p.P = p.second() - 2
	}
	p.finish(2, 2)
	p.watchChannel(n, until)
	return p.polled()
}

func (p *Processor) inputByte(n int) bool {
	r := p.barrel.channels[n].Input(p.block.one[:])
	if r.N == 0 {
		return p.retry(n, r)
	}
	p.touched(n)
	p.A, p.time = word.Addr(p.block.one[0]), max(p.time, r.At)
	p.finish(1, 2)
	if r.Steady == 0 {
		p.loop.progress = true
		return true
	}
	p.loop.status = true
	p.watchChannel(n, r.Steady)
	return p.polled()
}

func (p *Processor) outputByte(n int) bool {
	p.block.one[0] = word.Byte(p.A) & low12
	r := p.barrel.channels[n].Output(p.block.one[:])
	if r.N == 0 {
		return p.retry(n, r)
	}
	p.touched(n)
	p.time, p.loop.progress = max(p.time, r.At), true
	p.finish(1, 2)
	return true
}

// retry waits until a channel that moved nothing is worth asking again.
func (p *Processor) retry(n int, r channel.Result) bool {
	p.spend(1)
	if r.End {
		p.touched(n)
		return true
	}
	return p.hang(n, r.At)
}

// transfer goes on with an IAM or OAM, until the count is used up or the
// channel is inactive. An input that ends early zeroes the next cell.
func (p *Processor) transfer() bool {
	b := &p.block
	ch := p.barrel.channels[b.channel]
	p.loop.progress = true
	for first := true; p.A != 0 && ch.Active(); first = false {
		if !first && !p.inStep() {
			return false
		}
		buf := p.Mem[b.next:min(Size, int(b.next)+int(p.A))]
		var r channel.Result
		if b.op == isa.IAM {
			r = ch.Input(buf)
		} else {
			r = ch.Output(buf)
		}
		if r.N == 0 && !r.End {
			if !p.retry(b.channel, r) {
				return false
			}
			continue
		}
		p.touched(b.channel)
		p.A, b.next = p.A-word.Addr(r.N), (b.next+word.Byte(r.N))&low12
		p.spend(r.N)
		p.time = max(p.time, r.At)
	}
	if p.A != 0 && b.op == isa.IAM {
		p.Mem[b.next] = 0
	}
	b.op, p.P = 0, p.Mem[0]
	p.finish(1, 0)
	return true
}
