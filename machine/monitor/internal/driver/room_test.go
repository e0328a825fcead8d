package driver_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/devices/punch415"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/devices/remote"
	"github.com/greenbar-sim/greenbar/devices/tape669"
	"github.com/greenbar-sim/greenbar/devices/teletype"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// A room is the KAERI equipment with media that a test can look at.
type room struct {
	*driver.Drivers
	t       testing.TB
	clock   clock.Clock
	paper   [3]paper // the last is at the end of the remote line
	packs   [5]pack
	punched []devices.Card
	typed   []string
	answers []string
}

// A paper shows overstriking by a carriage return, and pages by a form feed.
type paper struct{ strings.Builder }

func (p *paper) Line(text []byte)       { p.WriteString("\n" + string(text)) }
func (p *paper) Overstrike(text []byte) { p.WriteString("\r" + string(text)) }
func (p *paper) Page()                  { p.WriteString("\f") }

type pack struct {
	sectors map[int]disk844.Sector
	err     error
}

func (p *pack) Read(n int, s *disk844.Sector) error {
	*s = p.sectors[n]
	return p.err
}

func (p *pack) Write(n int, s *disk844.Sector) error {
	p.sectors[n] = *s
	return p.err
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// newRoom starts a room, once each change has been made to its equipment.
func newRoom(t testing.TB, changes ...func(*room, *driver.Equipment)) *room {
	r := &room{t: t}
	eq := r.equipment()
	for _, change := range changes {
		change(r, &eq)
	}
	r.Drivers = must(driver.Start(&r.clock, new(core.Memory), eq))
	return r
}

func (r *room) equipment() driver.Equipment {
	clk := &r.clock
	eq := driver.Equipment{
		Readers: []*reader405.Reader{must(reader405.New(clk, reader405.Default()))},
		Printers: []*printer.Printer{
			must(printer.New(clk, printer.Default(), &r.paper[0])),
			must(printer.New(clk, printer.Default512(), &r.paper[1])),
		},
		Punch:       must(punch415.New(clk, punch415.Default(), func(c *devices.Card) { r.punched = append(r.punched, *c) })),
		Teletype:    must(teletype.New(clk, teletype.Default(), teletype.Operator{Read: r.read, Answer: r.answer})),
		PaperReader: must(papertape.NewReader(clk, papertape.DefaultReader())),
		PaperPunch:  must(papertape.NewPunch(clk, papertape.DefaultPunch())),
	}
	for i := range r.packs {
		disk, tape := disk844.Default(), tape669.Default()
		disk.Name, tape.Name = fmt.Sprint("disk ", i), fmt.Sprint("tape ", i)
		r.packs[i].sectors = map[int]disk844.Sector{}
		eq.Disks = append(eq.Disks, must(disk844.New(clk, disk, &r.packs[i])))
		eq.Tapes = append(eq.Tapes, must(tape669.New(clk, tape)))
	}
	return eq
}

func withRemote(r *room, eq *driver.Equipment) {
	reader := must(reader405.New(&r.clock, reader405.Default()))
	lp := must(printer.New(&r.clock, printer.Default(), &r.paper[2]))
	eq.Remote = must(remote.New(&r.clock, remote.Default(), reader, lp))
}

func (r *room) read(line string) { r.typed = append(r.typed, line) }

func (r *room) answer() (string, bool) {
	if len(r.answers) == 0 {
		return "", false
	}
	line := r.answers[0]
	r.answers = r.answers[1:]
	return line, true
}

// await runs the clock until x is complete, and returns its result.
func (r *room) await(x *task.Transfer) error {
	for x.Busy() {
		if !r.clock.Step() {
			r.t.Fatalf("the room is idle with a request unfinished: %+v", r.Activities())
		}
	}
	return new(task.Task).Await(x)
}

// try makes a request and waits for it.
func (r *room) try(request func(*task.Transfer)) error {
	var x task.Transfer
	request(&x)
	return r.await(&x)
}

// do is try for a request that must succeed. It returns the seconds taken.
func (r *room) do(request func(*task.Transfer)) float64 {
	r.t.Helper()
	start := r.clock.Now()
	if err := r.try(request); err != nil {
		r.t.Fatal(err)
	}
	return r.clock.Now().Sub(start).Seconds()
}

// near asserts that a measured figure is within 2% of the stated one.
func near(t *testing.T, figure string, measured, stated float64) {
	t.Helper()
	t.Logf("%s: stated %.10g, measured %.7g (%+.2f%%)", figure, stated, measured, 100*(measured/stated-1))
	if !(math.Abs(measured/stated-1) <= 0.02) {
		t.Errorf("%s is not within 2%%", figure)
	}
}
