// Package pp is the CYBER 73's ten peripheral processors: 12-bit computers of
// 4,096 bytes that do all input and output, taking turns in one barrel.
//
// A processor runs ahead of the clock until an instruction touches something
// shared, a channel or central memory, and there lets the clock catch up. One
// that hangs on a channel or repeats a fruitless poll sleeps until the answer
// can change, so an idle barrel has nothing in the event queue.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package pp

import (
	"math"

	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	Count = 10      // processors in the barrel
	Size  = 0o10000 // bytes in the memory of each

	DataChannels = 0o14 // channels 0 to 13 take devices
	ClockChannel = 0o14 // IAN always reads microseconds, modulo 4,096

	// majorCycle is the time in which each processor gets one turn.
	majorCycle = clock.Microsecond

	channelNumbers = 0o40
)

// An Exchange is a kind of exchange jump.
type Exchange uint8

const (
	EXN Exchange = iota // always, to the package at A
	MXN                 // to the package at A, unless in monitor mode
	MAN                 // to the package at MA, unless in monitor mode
)

// Central is the central processor as a PP sees it.
type Central interface {
	// Exchange asks for an exchange jump; a is the PP's A register.
	Exchange(kind Exchange, a word.Addr)
	// P returns the program address, for RPN.
	P() word.Addr
}

// A Barrel is the ten processors and their channels.
type Barrel struct {
	PP [Count]Processor

	channels [channelNumbers]*channel.Channel
	watching [channelNumbers]uint16 // a bit for each processor that polls the channel
	polling  uint16                 // and for each that polls central memory
}

// New returns a barrel of stopped processors. If central is nil, exchange
// jumps do nothing and RPN reads zero.
func New(clk *clock.Clock, cm *core.Memory, central Central) *Barrel {
	b := new(Barrel)
	for n := range b.channels {
		b.channels[n] = channel.New(clk, n, func() { b.wakeAll(b.watching[n]) })
	}
	for n := range b.PP {
		p := &b.PP[n]
		p.barrel, p.bit, p.clock, p.cm, p.central = b, 1<<n, clk, cm, central
		p.resume = p.event
	}
	return b
}

// Channel returns data channel n.
func (b *Barrel) Channel(n int) *channel.Channel { return b.channels[:DataChannels][n] }

// Stored wakes the processors that poll any of n central words from address
// at. Whoever stores into such a word calls it, other than a PP.
func (b *Barrel) Stored(at word.Addr, n int) {
	for set := b.polling; set != 0; set &= set - 1 {
		if p := b.lowest(set); at <= p.loop.high && p.loop.low < at+word.Addr(n) {
			p.wake()
		}
	}
}

// A Processor is one PP. Its registers and memory may be set while it is stopped.
type Processor struct {
	Mem [Size]word.Byte
	A   word.Addr
	P   word.Byte

	barrel  *Barrel
	bit     uint16
	clock   *clock.Clock
	cm      *core.Memory
	central Central

	time     clock.Time // of the next instruction; at or ahead of the clock
	executed int64
	limit    int64 // the value of executed at which it stops
	block    block
	loop     loop

	resume func()
	due    clock.Time // of the one queued event that counts
	queued bool
	asleep bool
}

// Start sets a stopped processor running from P.
func (p *Processor) Start() { p.start(math.MaxInt64) }

// Step executes n instructions of a stopped processor, moving the clock on as
// they need. It returns how many were completed: fewer if one hangs.
func (p *Processor) Step(n int) int {
	first := p.executed
	p.start(first + int64(n))
	for p.executed < p.limit && p.clock.Step() {
	}
	p.limit = p.executed
	return int(p.executed - first)
}

func (p *Processor) start(limit int64) {
	p.limit, p.loop.progress, p.asleep = limit, true, false
	p.schedule(p.time)
}

// Instructions returns how many the processor has executed. The turns of a
// polling loop that it slept through are not counted.
func (p *Processor) Instructions() int64 { return p.executed }

// Asleep reports whether the processor is waiting, hung or in a polling loop.
func (p *Processor) Asleep() bool { return p.asleep }
