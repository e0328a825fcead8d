package pp

import (
	"math"
	"math/bits"

	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A loop is what a processor has done since its anchor, an earlier poll. If it
// comes back to the anchor with the same A, having made no progress, it will
// go round again until one of the things that it polled changes.
type loop struct {
	p     word.Byte
	a     word.Addr
	polls int // since the anchor
	span  int // the anchor moves on after so many, in case it is outside the loop

	progress  bool // a byte of memory changed, or data moved
	functions bool // a channel was operated, which is harmless only to read a status
	status    bool

	until     clock.Time // the first time that something polled will change by itself
	channels  uint32     // the channels polled
	low, high word.Addr  // the central words polled; none if low > high
}

// polled ends an instruction that has read the outside world, and reports
// whether the processor goes on. The caller has watched what it read.
func (p *Processor) polled() bool {
	l := &p.loop
	l.polls++
	switch {
	case l.progress:
		p.anchor(1)
	case l.p == p.P && l.a == p.A:
		if (l.status || !l.functions) && p.limit == math.MaxInt64 {
			return p.sleep()
		}
		p.anchor(l.span)
	case l.polls >= l.span:
		p.anchor(2 * l.span)
	}
	return true
}

// anchor begins a new loop at the poll just made.
func (p *Processor) anchor(span int) {
	for set := p.loop.channels; set != 0; set &= set - 1 {
		p.barrel.watching[bits.TrailingZeros32(set)] &^= p.bit
	}
	p.barrel.polling &^= p.bit
	p.loop = loop{p: p.P, a: p.A, span: span, until: channel.Never, low: word.AddrMask}
}

// watchChannel has the processor told when channel n changes. That starts at
// the poll, as the change may come before the loop is known to be one.
func (p *Processor) watchChannel(n int, until clock.Time) {
	p.loop.channels |= 1 << n
	p.loop.until = min(p.loop.until, until)
	p.barrel.watching[n] |= p.bit
}

// watchWord is watchChannel for a central word.
func (p *Processor) watchWord(at word.Addr) {
	p.loop.low, p.loop.high = min(p.loop.low, at), max(p.loop.high, at)
	p.barrel.polling |= p.bit
}

// hang waits on channel n, in an instruction that will be tried again. It
// reports whether the time to do so has already come.
func (p *Processor) hang(n int, until clock.Time) bool {
	p.anchor(1)
	p.watchChannel(n, until)
	return p.sleep()
}

// sleep waits for a change in what the processor watches. It reports whether
// the time of one has already come.
func (p *Processor) sleep() bool {
	p.loop.progress = true
	switch until := p.loop.until; {
	case until <= p.time:
		return true
	case until == channel.Never:
	case p.clock.Skip(until):
		p.time = until
		return true
	default:
		p.schedule(until)
	}
	p.asleep = true
	return false
}

// wake tells the processor that something it watches has changed.
func (p *Processor) wake() {
	p.loop.progress = true
	if p.asleep {
		p.asleep = false
		p.schedule(p.time)
	}
}

func (b *Barrel) lowest(set uint16) *Processor { return &b.PP[bits.TrailingZeros16(set)] }

func (b *Barrel) wakeAll(set uint16) {
	for ; set != 0; set &= set - 1 {
		b.lowest(set).wake()
	}
}

// schedule has the processor go on at t, whatever was arranged before.
func (p *Processor) schedule(t clock.Time) {
	p.due, p.queued = max(t, p.clock.Now()), true
	p.clock.At(t, p.resume)
}

func (p *Processor) event() {
	now := p.clock.Now()
	if !p.queued || now != p.due {
		return
	}
	p.queued, p.asleep = false, false
	p.time = max(p.time, now)
	p.run()
}

// inStep brings the clock to the processor's time. If other events must come
// first, it arranges to go on after them and reports false.
func (p *Processor) inStep() bool {
	if p.time == p.clock.Now() || p.clock.Skip(p.time) {
		return true
	}
	p.schedule(p.time)
	return false
}

func (p *Processor) spend(cycles int) { p.time = p.time.Add(clock.Duration(cycles) * majorCycle) }
