// Package probe works a controller in tests, as a PP would.
package probe

import (
	"slices"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Probe is the processor's end of a channel. The clock moves on to the end of
// each transfer.
type Probe struct {
	T      *testing.T
	Clock  *clock.Clock
	Device channel.Device
}

// Send sends functions, which must be accepted.
func (p Probe) Send(codes ...word.Byte) {
	p.T.Helper()
	for _, code := range codes {
		if !p.Device.Function(code) {
			p.T.Fatalf("function %04o was refused", code)
		}
	}
}

// In sends a function and inputs up to n bytes.
func (p Probe) In(code word.Byte, n int) []word.Byte {
	p.T.Helper()
	p.Send(code)
	buf := make([]word.Byte, n)
	r := p.Device.Input(buf)
	if r.N == 0 && !r.End && r.At != channel.Never {
		p.Clock.Skip(r.At)
		r = p.Device.Input(buf)
	}
	p.end(r)
	return buf[:r.N]
}

// Out sends a function and outputs bytes.
func (p Probe) Out(code word.Byte, bytes ...word.Byte) {
	p.T.Helper()
	p.Send(code)
	p.end(p.Device.Output(bytes))
}

func (p Probe) end(r channel.Result) {
	if r.At != channel.Never {
		p.Clock.Skip(r.At)
	}
	if !r.End {
		p.Device.Disconnect()
	}
}

// Want sends a function, and checks the first bytes that it gives.
func (p Probe) Want(code word.Byte, want ...word.Byte) {
	p.T.Helper()
	if got := p.In(code, len(want)); !slices.Equal(got, want) {
		p.T.Errorf("function %04o gave %04o, want %04o", code, got, want)
	}
}

// Wait lets d pass.
func (p Probe) Wait(d clock.Duration) { p.Clock.Skip(p.Clock.Now().Add(d)) }
