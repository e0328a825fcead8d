package tape669

import (
	"bytes"
	"testing"

	"github.com/greenbar-sim/greenbar/devices/internal/probe"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/tapes"
)

func TestFramesSurvivePacking(t *testing.T) {
	frames := []byte{0xFF, 0, 0xA5, 0, 0, 0xFF, 1}
	for n := range len(frames) + 1 {
		packed, odd := Pack(nil, frames[:n])
		if got := Unpack(nil, packed, odd); !bytes.Equal(got, frames[:n]) || len(packed) != (2*n+2)/3 {
			t.Errorf("%d frames: %d bytes, giving % x", n, len(packed), got)
		}
	}
}

func TestFunctionsAndStatus(t *testing.T) {
	clk := new(clock.Clock)
	d, _ := New(clk, Default())
	p := probe.Probe{T: t, Clock: clk, Device: NewController(clk, d)}
	p.Send(0o021)
	p.Want(0o012, 0o5000, 0)
	p.Want(0o112, 0o001)
	p.Send(0o020, 0o010)
	p.Want(0o112, 0o004)

	d.Mount(new(tapes.Reel), true)
	p.Send(0o113)
	p.Want(0o012, 0o4305)
	p.Want(0o112, 0o030)
	p.Out(0o150, 0x123, 0x456, 0x789, 0xA00)
	p.Want(0o012, 0o0303)
	p.Send(0o052, 0o051)
	p.Wait(clock.Second)
	p.Want(0o012, 0o0321)
	p.Send(0o013)
	p.Want(0o112, 0o010)

	p.Send(0o115)
	p.Want(0o140, 0x9A7, 0x856, 0x341, 0x200)
	p.Want(0o012, 0o0345)
	p.Want(0o040, 0x123, 0x456, 0x789, 0xA00)
	p.Send(0o110)
	p.Wait(clock.Second)
	if p.Want(0o012, 0o0100); d.State() != (State{}) || d.Report().Units != 15 {
		t.Errorf("got %+v, %+v", d.State(), d.Report())
	}
	if p.Device.Function(0o131) {
		t.Error("a conversion table was accepted")
	}
}
