package cpu

import (
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An exchange package has 16 words. The first eight hold A and B registers
// beneath P, RA, FL, the exit mode, two ECS registers and MA; the rest hold X.
const (
	packageWords = 16
	modeShift    = 12 // within the top field of its word
)

// Exchange swaps the registers with the package of 16 words at an absolute
// address, as a peripheral processor's EXN does. It leaves the monitor flag alone.
func (c *CPU) Exchange(at word.Addr) {
	top := [8]word.Addr{c.P, c.RA, c.FL, word.Addr(c.Mode) << modeShift, 6: c.MA}
	c.B[0], c.debug.parcel = 0, 0
	for i := range word.Addr(packageWords) {
		address := (at + i) % core.Size
		in := c.mem.Words[address]
		if i >= 8 {
			c.mem.Store(address, c.X[i-8])
			c.X[i-8] = in
			continue
		}
		c.mem.Store(address, word.Word(top[i])<<36|word.Word(c.A[i])<<18|word.Word(c.B[i]))
		top[i], c.A[i], c.B[i] = (in >> 36).Addr(), (in >> 18).Addr(), in.Addr()
	}
	c.P, c.RA, c.FL, c.Mode, c.MA = top[0], top[1], top[2], Mode(top[3]>>modeShift&7), top[6]
	c.B[0] = 0
}

// Follow does what the hardware does after a stop when no hosted monitor steps
// in, and reports whether the processor runs on. XJ exchanges to MA, or in
// monitor mode to Bj+K, and flips the monitor flag. An error exit or a program
// stop exchanges to MA too, but in monitor mode it stops the processor.
func (c *CPU) Follow(stop Stop) (running bool) {
	switch {
	case stop.Reason == Budget || stop.Reason == Breakpoint:
		return true
	case c.Monitor && stop.Reason == Exchange:
		c.Exchange(stop.Operand)
	case c.Monitor:
		return false
	case stop.Reason == ProgramStop:
		c.record(stop)
		fallthrough
	default:
		c.Exchange(c.MA)
	}
	c.Monitor = !c.Monitor
	return true
}
