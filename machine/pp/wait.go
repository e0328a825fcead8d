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
// whether the processor goes on. The caller has noted in p.loop what it read.
func (p *Processor) polled() bool {
	l := &p.loop
	l.polls++
	switch {
	case l.progress:
		p.anchor(1)
	case l.p == p.P && l.a == p.A:
		if (l.status || !l.functions) && p.limit == math.MaxInt64 {
			l.progress = true
			return p.sleep(l.until)
		}
		p.anchor(l.span)
	case l.polls >= l.span:
		p.anchor(2 * l.span)
	}
	return true
}

func (p *Processor) anchor(span int) {
	p.loop = loop{p: p.P, a: p.A, span: span, until: channel.Never, low: word.AddrMask}
}

// hang waits on channel n, in an instruction that will be tried again. It
// reports whether the time to do so has already come.
func (p *Processor) hang(n int, until clock.Time) bool {
	p.loop = loop{progress: true, channels: 1 << n, low: word.AddrMask}
	return p.sleep(until)
}

// sleep waits until the given time, or for a change in what p.loop names. It
// reports whether the time has already come.
func (p *Processor) sleep(until clock.Time) bool {
	if until <= p.time {
		return true
	}
	if until != channel.Never {
		if p.clock.Skip(until) {
			p.time = until
			return true
		}
		p.schedule(until)
	}
	p.asleep = true
	for set := p.loop.channels; set != 0; set &= set - 1 {
		p.barrel.watching[bits.TrailingZeros32(set)] |= p.bit
	}
	if p.loop.low <= p.loop.high {
		p.barrel.polling |= p.bit
	}
	return false
}

// rouse undoes sleep.
func (p *Processor) rouse() {
	p.asleep = false
	for set := p.loop.channels; set != 0; set &= set - 1 {
		p.barrel.watching[bits.TrailingZeros32(set)] &^= p.bit
	}
	p.barrel.polling &^= p.bit
}

func (p *Processor) wake() {
	p.rouse()
	p.schedule(p.time)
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
	p.queued = false
	if p.asleep {
		p.rouse()
	}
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

func (p *Processor) spend(cycles int) { p.time = p.time.Add(clock.Duration(cycles) * MajorCycle) }
