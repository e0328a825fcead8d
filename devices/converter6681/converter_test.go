package converter6681_test

import (
	"testing"

	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/internal/probe"
	"github.com/greenbar-sim/greenbar/devices/punch415"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

func TestConnectRejectAndInterrupts(t *testing.T) {
	const status, equipment = 0o1200, 0o1300
	clk := new(clock.Clock)
	reader, _ := reader405.New(clk, reader405.Default())
	punch, _ := punch415.New(clk, punch415.Default(), nil)
	p := probe.Probe{T: t, Clock: clk, Device: converter6681.New(reader, punch)}

	p.Send(0o0001)
	p.Want(status, 3) // nothing is connected
	p.Send(0o6000)
	p.Want(status, 3) // there is no equipment 6
	p.Send(0o4000, 0o0003)
	p.Want(status, 1) // a reader cannot offset a card
	p.Send(0o0024)
	p.Want(equipment, 0o1140) // empty, which is an error

	p.Out(0o1000, 0o5000)
	p.Out(0o1100, 0o0003)
	p.Want(status, 0)
	p.Send(0o0020, 0o0022)
	p.Want(equipment, 0o0201)
	p.Out(0o1600, 1)
	p.Want(equipment, 0o0003)
	p.Wait(clock.Second)
	p.Want(equipment, 0o0601)
	p.Send(0o0021)
	p.Want(equipment, 0o0401)

	p.Send(0o1700)
	p.Want(equipment, 0)
	if p.Send(0o2100); p.Device.Function(0o4000) {
		t.Error("a deselected converter answered")
	}
	p.Send(0o2000, 0o5000)
	p.Want(equipment, 0o0001)
}
