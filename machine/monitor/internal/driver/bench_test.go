package driver_test

import (
	"testing"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
)

// nothing is a pack, paper and deck that cost no host time of their own.
type nothing struct{}

func (nothing) Read(int, *disk844.Sector) error  { return nil }
func (nothing) Write(int, *disk844.Sector) error { return nil }
func (nothing) Line([]byte)                      {}
func (nothing) Overstrike([]byte)                {}
func (nothing) Page()                            {}
func (nothing) Len() int                         { return 1 << 30 }
func (nothing) Card(int, *devices.Card)          {}

// A load is a request that moves batch units, and can be made again and again.
type load struct {
	name    string
	request func(*task.Transfer)
}

const batch = 16

func loads(t testing.TB) (*room, []load) {
	r := newRoom(t, func(r *room, eq *driver.Equipment) {
		eq.Disks[0] = must(disk844.New(&r.clock, disk844.Default(), nothing{}))
		eq.Printers[0] = must(printer.New(&r.clock, printer.Default(), nothing{}))
		eq.Readers[0].Load(nothing{})
	})
	words, cards, lines := make([]word.Word, batch*disk844.SectorWords), make([]devices.Card, batch), fullLines(batch)
	sector, n := 0, 0
	next := func() int {
		sector = (sector + batch) % disk844.Sectors
		return sector
	}
	return r, []load{
		{"ReadSector", func(x *task.Transfer) { r.Disks[0].Read(x, next(), words) }},
		{"WriteSector", func(x *task.Transfer) { r.Disks[0].Write(x, next(), words) }},
		{"ReadCard", func(x *task.Transfer) { r.Readers[0].Read(x, cards, &n) }},
		{"PrintLine", func(x *task.Transfer) { r.Printers[0].Print(x, lines) }},
	}
}

func (r *room) run(x *task.Transfer, request func(*task.Transfer)) {
	for request(x); x.Busy(); {
		r.clock.Step()
	}
}

func TestTransfersAllocateNothing(t *testing.T) {
	r, all := loads(t)
	var x task.Transfer
	for _, l := range all {
		if n := testing.AllocsPerRun(20, func() { r.run(&x, l.request) }); n != 0 {
			t.Errorf("%s: %g allocations a request", l.name, n)
		}
	}
}

func BenchmarkUnit(b *testing.B) {
	r, all := loads(b)
	var x task.Transfer
	for _, l := range all {
		b.Run(l.name, func(b *testing.B) {
			for n := 0; n < b.N; n += batch {
				r.run(&x, l.request)
			}
		})
	}
}

func BenchmarkTapeBlock(b *testing.B) {
	r, frames := newRoom(b), make([]byte, 3840)
	d := r.Tapes[0]
	d.Device.Mount(new(tapes.Reel), true)
	r.writeBlock(d, frames)
	var x task.Transfer
	for b.Loop() {
		r.run(&x, func(x *task.Transfer) { d.Backspace(x, nil) })
		r.run(&x, func(x *task.Transfer) { d.Read(x, nil) })
	}
}

func BenchmarkStart(b *testing.B) {
	cm := new(core.Memory)
	for b.Loop() {
		r := new(room)
		must(driver.Start(&r.clock, cm, r.equipment()))
		for r.clock.Step() {
		}
	}
}
