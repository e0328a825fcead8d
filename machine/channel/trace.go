package channel

import (
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An Op is a kind of Event.
type Op uint8

const (
	Function Op = iota
	Refused     // a function that no device accepted
	Activate
	Input
	Output
	Disconnect // by either end
)

func (op Op) String() string {
	return [...]string{"function", "refused", "activate", "input", "output", "disconnect"}[op]
}

// An Event is one operation on a channel.
type Event struct {
	At      clock.Time // when it began
	Channel int
	Op      Op
	Data    []word.Byte // the code, or the bytes moved; it lasts only for the call
}

// String returns a line for a trace, with the first bytes of the data in octal.
func (e Event) String() string {
	const shown = 8
	var b strings.Builder
	fmt.Fprintf(&b, "%.6f channel %02o %s", e.At.Seconds(), e.Channel, e.Op)
	for _, x := range e.Data[:min(len(e.Data), shown)] {
		fmt.Fprintf(&b, " %04o", x)
	}
	if len(e.Data) > shown {
		fmt.Fprintf(&b, " ... (%d bytes)", len(e.Data))
	}
	return b.String()
}

// Trace has every operation passed to f. A nil f ends the tracing.
func (c *Channel) Trace(f func(Event)) { c.trace = f }

func (c *Channel) note(op Op, data []word.Byte) {
	if c.trace != nil {
		c.emit(op, data)
	}
}

func (c *Channel) emit(op Op, data []word.Byte) { c.trace(Event{c.clock.Now(), c.number, op, data}) }
