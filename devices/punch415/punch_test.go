package punch415_test

import (
	"slices"
	"testing"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/internal/probe"
	"github.com/greenbar-sim/greenbar/devices/punch415"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

func TestBCDAndBinary(t *testing.T) {
	var got []devices.Card
	clk := new(clock.Clock)
	punch, _ := punch415.New(clk, punch415.Default(), func(c *devices.Card) { got = append(got, *c) })
	p := probe.Probe{T: t, Clock: clk, Device: converter6681.New(punch)}
	p.Send(0o4000)
	p.Out(0o1600, 0o2101, 0o6000)
	p.Send(0o0001)
	p.Out(0o1600, 0o2101)
	if want := []devices.Card{{0o4400, 0o0400, 0, 0o1000}, {0o2101}}; !slices.Equal(got, want) {
		t.Errorf("punched %o", got)
	}
	if r := punch.Report(); r.Units != 2 || r.Busy != 480*clock.Millisecond || !punch.State().Punching {
		t.Errorf("got %+v", r)
	}
}
