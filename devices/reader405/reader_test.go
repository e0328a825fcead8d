package reader405_test

import (
	"testing"

	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/internal/probe"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

func TestModesAndStatus(t *testing.T) {
	const status, input = 0o1300, 0o1400
	clk := new(clock.Clock)
	r, _ := reader405.New(clk, reader405.Default())
	p := probe.Probe{T: t, Clock: clk, Device: converter6681.New(r)}
	p.Send(0o4000, 0o0002)
	p.Want(status, 0o0140)
	r.Load(reader405.Cards{{0o4400, 0o0400}, {0o0007, 0o1234}, {0o4400, 0o0400}, {}})
	p.Want(status, 0o0003)
	p.Want(input, 0o2101, 0o6060) // A1 and blanks, in BCD; the rest of the card is dropped
	p.Wait(50 * clock.Millisecond)
	p.Want(status, 0o0015)
	p.Want(input, 0o0007, 0o1234) // 7/9 comes in binary
	p.Send(0o0001)
	p.Want(input, 0o4400, 0o0400)
	if n := len(p.In(input, 100)); n != 80 || clk.Now() != clock.Time(200*clock.Millisecond) {
		t.Errorf("the fourth card had %d columns at %g s", n, clk.Now().Seconds())
	}
	p.Want(status, 0o0140)
}

func TestWrongFigureIsNamed(t *testing.T) {
	cfg := reader405.Default()
	cfg.CardsPerMinute = 0
	if _, err := reader405.New(nil, cfg); err == nil || err.Error() != "reader: cards a minute must be from 1 to 60000, not 0" {
		t.Errorf("got %v", err)
	}
}
