package driver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
)

// busyRoom gives every device work at once, and returns the transfers.
func busyRoom(r *room) (xs []*task.Transfer) {
	next := func() *task.Transfer {
		xs = append(xs, new(task.Transfer))
		return xs[len(xs)-1]
	}
	for _, reader := range r.Readers {
		reader.Device.Load(deck(100))
		reader.Read(next(), make([]devices.Card, 100), new(int))
	}
	for _, p := range r.Printers {
		p.Print(next(), fullLines(100))
	}
	r.Punch.Punch(next(), deck(20))
	r.Teletype.Type(next(), charset.ASCII, make([]charset.Char, 40))
	r.PaperReader.Device.Mount(randomFrames(900))
	r.PaperReader.Read(next(), papertape.Binary, make([]byte, 900), new(int))
	r.PaperPunch.Punch(next(), papertape.Binary, randomFrames(400))
	for i, d := range r.Tapes {
		d.Device.Mount(new(tapes.Reel), true)
		d.Write(next(), randomFrames(50_000), nil)
		r.Disks[i].Write(next(), 1000*i, make([]word.Word, 64*100))
	}
	return xs
}

func morePrinters(n int) func(*room, *driver.Equipment) {
	return func(r *room, eq *driver.Equipment) {
		for range n {
			eq.Printers = append(eq.Printers, must(printer.New(&r.clock, printer.Default(), new(paper))))
		}
	}
}

// More devices are at work here than there are PPs, and then than channels.
func TestEveryDeviceAtOnce(t *testing.T) {
	for _, extra := range []int{0, 12} {
		r := newRoom(t, withRemote, morePrinters(extra))
		for _, x := range busyRoom(r) {
			if err := r.await(x); err != nil {
				t.Fatal(err)
			}
		}
		units := map[string]int64{"405": 100, "580": 100, "512": 100, "415": 20, "844": 100, "669": 50_000, "TTY": 42, "RBT": 100*86 + 100*142}
		for _, report := range r.Reports() {
			if want, ok := units[report.Model]; ok && report.Units != want || report.Busy <= 0 {
				t.Errorf("%d more printers: %+v", extra, report)
			}
		}
		if n := len(r.Reports()); n != 20+extra {
			t.Errorf("%d reports", n)
		}
	}
}

func TestIdleRoomHasNoEvents(t *testing.T) {
	r := newRoom(t)
	busyRoom(r)
	events := 0
	for r.clock.Step() {
		if events++; events > 20_000 {
			t.Fatal("the PPs do not rest")
		}
	}
	for n, a := range r.Activities() {
		if a.Driver != "" {
			t.Errorf("PP %d: %+v", n, a)
		}
	}
}

func TestOnePPAndChannelAreKept(t *testing.T) {
	r := newRoom(t)
	var used [0o14]bool
	r.Trace(func(e channel.Event) { used[e.Channel] = true })
	busyRoom(r)
	all := r.Activities()
	if a := all[0]; a.Driver != "reader" || a.Device != "reader" || all[8].Driver == "" || all[9].Driver != "" {
		t.Errorf("got %+v", all)
	}
	for r.clock.Step() {
	}
	r.Disks[0].Read(new(task.Transfer), 0, make([]word.Word, 1))
	r.do(func(x *task.Transfer) { r.Disks[1].Read(x, 0, make([]word.Word, 1)) })
	for n, is := range used {
		if is == (n == 0o10) {
			t.Errorf("channel %o used: %v", n, is)
		}
	}
}

func TestTraceOfADiskRead(t *testing.T) {
	r := newRoom(t)
	var got []string
	r.Trace(func(e channel.Event) {
		if e.Op != channel.Activate && e.Op != channel.Disconnect {
			got = append(got, fmt.Sprintf("%s %o", e.Op, e.Data[:min(len(e.Data), 4)]))
		}
	})
	r.do(func(x *task.Transfer) { r.Disks[3].Read(x, 2*456+13, make([]word.Word, 1)) })
	want := "function [2]; output [3 2 1 2]; " + strings.Repeat("function [12]; input [2]; ", 2) +
		"function [12]; input [0]; function [4]; input [0 0 0 0]; function [12]; input [0]"
	if strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
}

func TestTooMuchEquipment(t *testing.T) {
	for want, change := range map[string]func(*room, *driver.Equipment){
		"at most 8 disks, not 10":                      func(_ *room, eq *driver.Equipment) { eq.Disks = slices.Repeat(eq.Disks, 2) },
		"at most 16 tape drives, not 20":               func(_ *room, eq *driver.Equipment) { eq.Tapes = slices.Repeat(eq.Tapes, 4) },
		"for 24 readers, printers and punches, not 26": morePrinters(20),
	} {
		r := new(room)
		eq := r.equipment()
		change(r, &eq)
		if _, err := driver.Start(&r.clock, new(core.Memory), eq); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
