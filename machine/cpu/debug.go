package cpu

import (
	"math"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

type debugState struct {
	breakpoints map[word.Addr]bool
	ra, p       word.Addr // where the fields below apply
	word        word.Word // as it was fetched, if a step ended inside it
	parcel      int
	reported    bool // its breakpoint has stopped a run already
}

func (d *debugState) active() bool { return len(d.breakpoints) > 0 || d.parcel != 0 }

// SetBreakpoint sets or clears a breakpoint on a word. The address is relative,
// so it applies to whichever program is in the registers. While any is set, all
// code is interpreted.
func (c *CPU) SetBreakpoint(at word.Addr, on bool) {
	if c.debug.breakpoints == nil {
		c.debug.breakpoints = map[word.Addr]bool{}
	}
	if delete(c.debug.breakpoints, at); on {
		c.debug.breakpoints[at] = true
	}
}

// Parcel returns where in the word at P the next instruction starts. It is 0
// except after Step. Changing P or RA forgets it.
func (c *CPU) Parcel() int {
	if d := &c.debug; d.ra != c.RA || d.p != c.P {
		d.parcel, d.reported = 0, false
	}
	return c.debug.parcel
}

// Step executes one instruction, whatever the breakpoints.
func (c *CPU) Step() (Stop, Ticks) {
	const budget = math.MaxInt32
	c.begin(budget)
	p, parcel := c.P, c.Parcel()
	w := c.debug.word
	c.debug.parcel, c.debug.reported = 0, false
	if int(p) >= len(c.words) {
		c.interpret(false)
		return c.stop, c.end(budget)
	}
	if parcel == 0 {
		w = c.words[p]
	}
	parcel, c.spareWhole = c.decode(spareLine, w, parcel, 1), false
	if !c.interpret(true) {
		if !c.jumped && parcel < isa.Parcels {
			c.P = p
			c.debug = debugState{c.debug.breakpoints, c.RA, p, w, parcel, false}
		}
		c.stop = Stop{At: c.P, Parcel: c.debug.parcel}
	}
	return c.stop, c.end(budget)
}

// runWatched interprets a word at a time, and looks for breakpoints.
func (c *CPU) runWatched() {
	d := &c.debug
	parcel := c.Parcel()
	pass := d.reported
	if d.parcel, d.reported = 0, false; parcel != 0 && c.finishWord(d.word, parcel) {
		return
	}
	for ; int(c.P) < len(c.words); pass = false {
		if d.breakpoints[c.P] && !pass {
			c.stop = Stop{Reason: Breakpoint, At: c.P}
			d.ra, d.p, d.reported = c.RA, c.P, true
			return
		}
		if c.finishWord(c.words[c.P], 0) {
			return
		}
	}
	c.interpret(false)
}
