// Package work keeps the time of a device's mechanism.
package work

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Busy is the same bit in the status of every controller.
const Busy word.Byte = 0o0002

// A Meter adds up what a mechanism has done, and knows when it will be free.
type Meter struct {
	Units int64
	Free  clock.Time
	busy  clock.Duration
}

// Do takes on work of length d, to start at from or when the work in hand is
// done, and returns when it ends.
func (m *Meter) Do(from clock.Time, d clock.Duration) clock.Time {
	m.Free = max(m.Free, from).Add(d)
	m.busy += d
	return m.Free
}

// Report returns the device's line in the run report. Work that has been taken
// on counts in full.
func (m *Meter) Report(name, model string) devices.Report {
	return devices.Report{Name: name, Model: model, Units: m.Units, Busy: m.busy}
}

// Status returns the status of a controller that is busy until free, and the
// time for which that status holds. It is zero if the controller is not busy.
func Status(bits word.Byte, now, free clock.Time) (word.Byte, clock.Time) {
	if now < free {
		return bits | Busy, free
	}
	return bits, 0
}

// A Reply is the bytes that a controller has ready for the channel.
type Reply struct {
	Bytes  []word.Byte
	Steady clock.Time
}

// Input hands over the next bytes, and disconnects after the last.
func (r *Reply) Input(buf []word.Byte) channel.Result {
	n := copy(buf, r.Bytes)
	r.Bytes = r.Bytes[n:]
	return channel.Result{N: n, End: len(r.Bytes) == 0, Steady: r.Steady}
}
