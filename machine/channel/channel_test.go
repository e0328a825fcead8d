package channel_test

import (
	"slices"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An echo accepts function 1, and gives back what it was sent.
type echo struct {
	held         []word.Byte
	disconnected int
}

func (e *echo) Function(code word.Byte) bool { return code == 1 }
func (e *echo) Disconnect()                  { e.disconnected++ }

func (e *echo) Input(buf []word.Byte) channel.Result {
	return channel.Result{N: copy(buf, e.held), End: true}
}

func (e *echo) Output(buf []word.Byte) channel.Result {
	e.held = append(e.held, buf...)
	return channel.Result{N: len(buf)}
}

func TestFlagsAndTrace(t *testing.T) {
	c, device := channel.New(new(clock.Clock), 0o12, nil), new(echo)
	c.Attach(device)
	var got []string
	c.Trace(func(e channel.Event) { got = append(got, e.String()) })

	c.Function(2)
	if full, _ := c.Full(); !full || !c.Active() {
		t.Error("a refused function must leave the channel active and full")
	}
	c.Disconnect()
	c.Function(1)
	c.Activate()
	c.Output([]word.Byte{1, 2, 3, 4, 5, 6, 7, 8, 9})
	c.Disconnect()
	c.Activate()
	if r := c.Input(make([]word.Byte, 2)); r.N != 2 || c.Active() || device.disconnected != 1 {
		t.Errorf("got %+v after %d disconnections", r, device.disconnected)
	}

	want := []string{
		"refused 0002", "disconnect", "function 0001", "activate",
		"output 0001 0002 0003 0004 0005 0006 0007 0010 ... (9 bytes)", "disconnect",
		"activate", "input 0001 0002", "disconnect",
	}
	for i := range want {
		want[i] = "0.000000 channel 12 " + want[i]
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
