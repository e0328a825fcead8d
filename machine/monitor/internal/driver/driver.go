// Package driver moves data between the monitor and the devices. The drivers
// themselves are the PP assembly in the folder pp. The Go here is the monitor's
// side: it queues requests, gives each a PP and a channel, and cuts it into
// calls that fit that PP's buffer in central memory.
//
// Every request returns at once, having begun x, and completes x when the work
// is done. Requests to one device are served in order, and any number may be
// queued, each with its own Transfer. The slices and results that a request is
// given belong to it until x is complete.
package driver

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/devices/punch415"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/devices/remote"
	"github.com/greenbar-sim/greenbar/devices/tape669"
	"github.com/greenbar-sim/greenbar/devices/teletype"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Low memory: a mailbox and a buffer for each PP of the pool.
const (
	mailboxes   word.Addr = 0o100
	mailboxSize word.Addr = 0o10
	buffers     word.Addr = 0o1000
	bufferWords           = 0o1000

	// Resident is the size of the low memory that the drivers use.
	Resident = buffers + poolSize*bufferWords
)

// One PP and one channel are kept for a display terminal.
const (
	poolSize       = pp.Count - 1
	displayChannel = 0o10
	// The terminal's calls are short, so its buffer lies below the pool's.
	displayBuffer word.Addr = 0o400
)

// Equipment is the devices of a room. Any may be absent.
type Equipment struct {
	Readers     []*reader405.Reader
	Printers    []*printer.Printer
	Disks       []*disk844.Drive // up to 8
	Tapes       []*tape669.Drive // up to 16
	Punch       *punch415.Punch
	Teletype    *teletype.Teletype
	PaperReader *papertape.Reader
	PaperPunch  *papertape.Punch
	CRT         *koronix.Terminal
	Remote      *remote.Line // its reader and printer are not listed above
}

// Drivers has a handle for each device of the Equipment, in the same order.
// The reader and printer of a remote line come last among their kind.
type Drivers struct {
	Readers     []*Reader
	Printers    []*Printer
	Disks       []*Disk
	Tapes       []*Tape
	Punch       *Punch
	Teletype    *Teletype
	PaperReader *PaperReader
	PaperPunch  *PaperPunch
	CRT         *CRT

	pool    pool
	devices []reporter
}

type reporter interface{ Report() devices.Report }

// Start cables the equipment to channels and starts the PPs.
func Start(clk *clock.Clock, cm *core.Memory, eq Equipment) (*Drivers, error) {
	program, err := assemble()
	if err != nil {
		return nil, err
	}
	d := new(Drivers)
	d.pool.start(clk, cm, program)
	if err := d.cable(eq); err != nil {
		return nil, err
	}
	return d, nil
}

// Reports returns the line of each device for the run report.
func (d *Drivers) Reports() []devices.Report {
	reports := make([]devices.Report, len(d.devices))
	for i, device := range d.devices {
		reports[i] = device.Report()
	}
	return reports
}

// An Activity is what a PP is doing.
type Activity struct {
	Driver  string // empty if the PP is idle
	Device  string
	Channel int
	P       word.Byte
}

// Activities returns what each PP is doing.
func (d *Drivers) Activities() (all [pp.Count]Activity) {
	for n := range all {
		all[n].P = d.pool.barrel.PP[n].P
	}
	for n := range d.pool.workers {
		if w := &d.pool.workers[n]; w.port != nil {
			all[n] = Activity{w.port.driver, w.port.name, w.channel, all[n].P}
		}
	}
	return all
}

// Trace has every channel operation passed to f. A nil f ends the tracing.
func (d *Drivers) Trace(f func(channel.Event)) {
	for n := range pp.DataChannels {
		d.pool.barrel.Channel(n).Trace(f)
	}
}
