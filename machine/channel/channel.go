// Package channel is the data channel between the peripheral processors and a
// device: a 12-bit register with an active flag and a full flag.
//
// A real channel moves a byte at a time. This one moves a block in one call,
// and the device says when the last byte would have passed.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package channel

import (
	"math"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Never is the time of something that only Wake can bring about.
const Never clock.Time = math.MaxInt64

// A Result is a device's answer to Input or Output.
type Result struct {
	N int // bytes moved
	// At is when the last of them passes. If fewer were moved than were asked
	// for, it is also when to ask again.
	At  clock.Time
	End bool // the device then disconnects
	// Steady, if not zero, marks the input as a status that stays the same until
	// then. A processor that does nothing but read it again may sleep meanwhile.
	Steady clock.Time
}

// A Device is the controller on a channel.
type Device interface {
	// Function reports whether the device accepts the code.
	Function(code word.Byte) bool
	// Input fills the start of buf, which is not empty, with the next bytes.
	Input(buf []word.Byte) Result
	// Output takes bytes from the start of buf, which is not empty.
	Output(buf []word.Byte) Result
	// Disconnect says that the processor has ended the transfer.
	Disconnect()
}

// A Channel may be used by any processor. Without a device, it carries bytes
// from one processor to another.
type Channel struct {
	number int
	clock  *clock.Clock
	device Device
	wake   func()
	trace  func(Event)

	active   bool
	refused  bool // active because no device took a function
	register [1]word.Byte
	full     bool
	inbound  bool   // the register was filled by the device
	arrival  Result // and this is how
}

// New returns an inactive channel. Wake calls wake.
func New(clk *clock.Clock, number int, wake func()) *Channel {
	return &Channel{number: number, clock: clk, wake: wake}
}

// Attach cables a device to the channel.
func (c *Channel) Attach(d Device) { c.device = d }

// Wake tells waiting processors that the device has changed of its own accord.
func (c *Channel) Wake() { c.wake() }

// Active returns the active flag.
func (c *Channel) Active() bool { return c.active }

// Function sends a code on an inactive channel. If no device accepts it, the
// channel stays active and full.
func (c *Channel) Function(code word.Byte) {
	c.register[0] = code
	if c.device != nil && c.device.Function(code) {
		c.note(Function, c.register[:])
		return
	}
	c.active, c.refused, c.full, c.inbound = true, true, true, false
	c.note(Refused, c.register[:])
}

// Activate starts a transfer on an inactive channel.
func (c *Channel) Activate() {
	c.active = true
	c.note(Activate, nil)
}

// Disconnect ends the transfer on an active channel. A byte still in the
// register is lost.
func (c *Channel) Disconnect() {
	if c.connected() {
		c.device.Disconnect()
	}
	c.drop()
}

func (c *Channel) drop() {
	c.active, c.refused, c.full = false, false, false
	c.note(Disconnect, nil)
}

func (c *Channel) connected() bool { return c.device != nil && c.active && !c.refused }

// Full returns the full flag, and the time before which only a processor or
// Wake can change it.
func (c *Channel) Full() (full bool, until clock.Time) {
	if !c.connected() {
		return c.full, Never
	}
	if c.full && !c.inbound {
		if r := c.flush(); c.full {
			return true, r.At
		}
		return false, c.clock.Now()
	}
	if !c.full {
		r := c.device.Input(c.register[:])
		if r.N == 0 {
			if r.End {
				c.drop()
			}
			return false, r.At
		}
		c.full, c.inbound, c.arrival = true, true, r
	}
	if c.arrival.At > c.clock.Now() {
		return false, c.arrival.At
	}
	return true, Never
}

// flush offers the device the byte that a processor left in the register.
func (c *Channel) flush() Result {
	r := c.device.Output(c.register[:])
	c.full = r.N == 0
	if r.End {
		c.drop()
	}
	return r
}

// Input takes bytes from an active channel. It may return fewer than buf
// holds and a time that has come; the caller then asks again.
func (c *Channel) Input(buf []word.Byte) Result {
	var r Result
	switch {
	case c.full:
		buf[0], c.full, r.N = c.register[0], false, 1
		if c.inbound {
			r = c.arrival
		}
	case c.connected():
		r = c.device.Input(buf)
	default:
		r.At = Never
	}
	if r.N > 0 {
		c.note(Input, buf[:r.N])
	}
	if r.End {
		c.drop()
	}
	return r
}

// Output puts bytes on an active channel, and may stop short as Input does.
func (c *Channel) Output(buf []word.Byte) Result {
	if c.full && c.connected() && !c.inbound {
		r := c.flush()
		return Result{At: r.At, End: r.End}
	}
	if c.full {
		return Result{At: Never}
	}
	var r Result
	if c.connected() {
		r = c.device.Output(buf)
	}
	if r.N == 0 && !r.End {
		c.register[0], c.full, c.inbound = buf[0], true, false
		r = Result{N: 1}
	}
	c.note(Output, buf[:r.N])
	if r.End {
		c.drop()
	}
	return r
}
