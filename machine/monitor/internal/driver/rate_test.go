package driver_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/devices/remote"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
)

// These tests log the figures of docs/fidelity.md.

func reported(r devices.Report) float64 { return float64(r.Units) / r.Busy.Seconds() }

func fullLines(n int) []driver.Line {
	return slices.Repeat([]driver.Line{line(charset.Display, 0, " "+strings.Repeat("X", 136))}, n)
}

func TestRateOfCards(t *testing.T) {
	r := newRoom(t)
	r.Readers[0].Device.Load(deck(4000))
	for len(r.readCards(r.Readers[0], 10)) > 0 {
	}
	near(t, "405 cards a minute", 4000*60/r.clock.Now().Seconds(), 1200)
	near(t, "405 cards a busy minute", 60*reported(r.Readers[0].Device.Report()), 1200)
	near(t, "415 cards a minute", 500*60/r.do(func(x *task.Transfer) { r.Punch.Punch(x, deck(500)) }), 250)
}

func TestRateOfPrinters(t *testing.T) {
	r, page := newRoom(t), fullLines(60)
	page[0] = line(charset.Display, 0, "1HEADING")
	for i, stated := range []float64{1200, 1150} {
		p, seconds := r.Printers[i], 0.0
		for range 50 {
			seconds += r.do(func(x *task.Transfer) { p.Print(x, page) })
		}
		report := p.Device.Report()
		near(t, report.Model+" lines a minute, 60 to a page", 3000*60/seconds, stated)
		near(t, report.Model+" lines a busy minute", 60*reported(report), stated)
	}
}

func TestRateFollowsTheConfig(t *testing.T) {
	r := newRoom(t, func(r *room, eq *driver.Equipment) {
		reader, lp := reader405.Default(), printer.Default()
		reader.CardsPerMinute, lp.LinesPerMinute = 12_000, 20_000
		eq.Readers[0], eq.Printers[0] = must(reader405.New(&r.clock, reader)), must(printer.New(&r.clock, lp, &r.paper[0]))
	})
	r.Readers[0].Device.Load(deck(1000))
	r.readCards(r.Readers[0], 1000)
	near(t, "a faster reader", 1000*60/r.clock.Now().Seconds(), 12_000)
	near(t, "a faster printer", 1000*60/r.do(func(x *task.Transfer) { r.Printers[0].Print(x, fullLines(1000)) }), 20_000)
}

// A diskWatch times one-sector reads from the channel's side.
type diskWatch struct {
	function          word.Byte
	at                clock.Time
	seeking, fetching []float64 // milliseconds from seek to read, and from read to status
}

func (w *diskWatch) trace(e channel.Event) {
	const seek, read = 2, 4
	if e.Op != channel.Function {
		return
	}
	code, since := e.Data[0], 1000*e.At.Sub(w.at).Seconds()
	switch {
	case code == read:
		w.seeking = append(w.seeking, since)
	case w.function == read:
		w.fetching = append(w.fetching, since)
	case code != seek:
		return
	}
	w.function, w.at = code, e.At
}

func mean(xs []float64) (m float64) {
	for _, x := range xs {
		m += x / float64(len(xs))
	}
	return m
}

func TestRateOfDiskAccess(t *testing.T) {
	r, rng, w := newRoom(t), rand.New(rand.NewPCG(844, 21)), new(diskWatch)
	r.Trace(w.trace)
	read := func(sector int) {
		r.do(func(x *task.Transfer) { r.Disks[0].Read(x, sector, make([]word.Word, 1)) })
	}
	read(disk844.CylinderSectors)
	near(t, "844 track-to-track seek, ms", w.seeking[0], 10)
	for range 20_000 {
		read(rng.IntN(disk844.Sectors))
	}
	passing := slices.Min(w.fetching) // that sector was just arriving
	near(t, "844 mean seek, ms", mean(w.seeking), 30)
	near(t, "844 mean latency, ms", mean(w.fetching)-passing, 8.3)
	const overhead = 0.010 // the driver's five instructions from the last byte to the status
	near(t, "844 transfer rate, Mbit/s", disk844.SectorBytes*12/(passing-overhead)/1000, 6.8)
	read(0)
	read(disk844.Sectors - 1)
	near(t, "844 longest seek, ms", w.seeking[len(w.seeking)-1], 55)
}

func TestRateOfDiskStreaming(t *testing.T) {
	r, words := newRoom(t), make([]word.Word, 5*64)
	d := r.Disks[0]
	for name, op := range map[string]func(*task.Transfer, int, []word.Word){"reading": d.Read, "writing": d.Write} {
		r.do(func(x *task.Transfer) { op(x, 0, words[:64]) })
		seconds := 0.0
		for sector := 1; sector < disk844.CylinderSectors; sector += 5 {
			seconds += r.do(func(x *task.Transfer) { op(x, sector, words) })
		}
		near(t, "844 characters a second "+name+" a cylinder", 455*640/seconds, 460_800)
	}
}

// A tally is a pack that only notes which sectors have been written.
type tally map[int]bool

func (tally) Read(int, *disk844.Sector) error        { return nil }
func (s tally) Write(n int, _ *disk844.Sector) error { s[n] = true; return nil }

func TestRateAndCapacityOfAFullPack(t *testing.T) {
	written := tally{}
	r := newRoom(t, func(r *room, eq *driver.Equipment) {
		eq.Disks[0] = must(disk844.New(&r.clock, disk844.Default(), written))
	})
	words := make([]word.Word, 24*64)
	for sector := 0; r.try(func(x *task.Transfer) { r.Disks[0].Write(x, sector, words) }) == nil; {
		sector += 24
	}
	near(t, "844 millions of characters", float64(len(written)*disk844.SectorBytes*2)/1e6, 118)
	near(t, "844 busy seconds in filling a pack", r.Disks[0].Device.Report().Busy.Seconds(), r.clock.Now().Seconds())
}

func TestRateOfTape(t *testing.T) {
	r, frames := newRoom(t), make([]byte, 3840)
	d, blocks := r.Tapes[0], 1.0
	d.Device.Mount(new(tapes.Reel), true)
	for !r.writeBlock(d, frames).EndOfTape {
		blocks++
	}
	near(t, "669 feet on a reel", blocks*3/12, 2400) // a block is 2.4 inches, and a gap 0.6
	near(t, "669 inches a second writing", blocks*3/r.clock.Now().Seconds(), 150)
	r.do(d.Rewind)
	near(t, "669 seconds to rewind a full reel", r.do(func(x *task.Transfer) { d.Backspace(x, nil) }), 60)
	start := r.clock.Now()
	for !r.tape(d.Read).Blank {
	}
	near(t, "669 inches a second reading", blocks*3/r.clock.Now().Sub(start).Seconds(), 150)
	near(t, "669 frames a second in a long block", 1e6/r.do(func(x *task.Transfer) { d.Write(x, make([]byte, 1e6), nil) }), 240_000)
}

func TestRateOfSlowDevices(t *testing.T) {
	r, frames := newRoom(t, withRemote), make([]byte, 2000)
	near(t, "teletypewriter characters a second", 72/r.do(func(x *task.Transfer) { r.Teletype.Type(x, charset.Display, make([]charset.Char, 70)) }), 10)
	near(t, "paper-tape frames punched a second", 2000/r.do(func(x *task.Transfer) { r.PaperPunch.Punch(x, papertape.Binary, frames) }), 110)
	r.PaperReader.Device.Mount(frames)
	near(t, "paper-tape frames read a second", 2000/r.do(func(x *task.Transfer) { r.PaperReader.Read(x, papertape.Binary, frames, new(int)) }), 350)
	r.Readers[1].Device.Load(deck(200))
	seconds := r.do(func(x *task.Transfer) { r.Readers[1].Read(x, make([]devices.Card, 200), new(int)) })
	near(t, "remote line bits a second, cards in", 200*(80+remote.Envelope)*8/seconds, 2400)
	seconds = r.do(func(x *task.Transfer) { r.Printers[2].Print(x, fullLines(200)) })
	near(t, "remote line bits a second, lines out", 200*(136+remote.Envelope)*8/seconds, 2400)
}
