package driver

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/devices/tape669"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A cabling hands out the channels while a room is being put together.
type cabling struct {
	*Drivers
	free        []int
	unitRecords []unitRecord
}

// A unitRecord is a device that goes on a converter.
type unitRecord struct {
	port      *port
	equipment converter6681.Equipment
}

func (d *Drivers) cable(eq Equipment) error {
	if n := len(eq.Disks); n > disk844.MaxDrives {
		return fmt.Errorf("a room takes at most %d disks, not %d", disk844.MaxDrives, n)
	}
	if n := len(eq.Tapes); n > tape669.MaxDrives {
		return fmt.Errorf("a room takes at most %d tape drives, not %d", tape669.MaxDrives, n)
	}
	c := &cabling{Drivers: d}
	for n := range pp.DataChannels {
		if n != displayChannel {
			c.free = append(c.free, n)
		}
	}
	c.cardsAndPrinters(eq)
	c.disks(eq.Disks)
	c.tapes(eq.Tapes)
	if eq.Teletype != nil {
		d.Teletype = &Teletype{Device: eq.Teletype}
		c.add(&d.Teletype.queue, "teletypewriter", eq.Teletype).channels = []int{c.attach(eq.Teletype)}
	}
	if eq.PaperReader != nil {
		d.PaperReader = &PaperReader{Device: eq.PaperReader}
		c.convert(c.add(&d.PaperReader.queue, "paper tape", eq.PaperReader), eq.PaperReader)
	}
	if eq.PaperPunch != nil {
		d.PaperPunch = &PaperPunch{Device: eq.PaperPunch}
		c.convert(c.add(&d.PaperPunch.queue, "paper tape", eq.PaperPunch), eq.PaperPunch)
	}
	if eq.CRT != nil {
		c.crt(eq.CRT)
	}
	return c.converters()
}

// add makes the port through which q is served.
func (c *cabling) add(q waiting, driver string, device reporter) *port {
	p := &port{pool: &c.pool, queue: q, driver: driver, name: device.Report().Name}
	q.bind(p)
	c.devices = append(c.devices, device)
	return p
}

// attach gives a controller the next channel.
func (c *cabling) attach(controller channel.Device) int {
	n := c.free[0]
	c.free = c.free[1:]
	c.pool.barrel.Channel(n).Attach(controller)
	return n
}

// convert keeps a place on a converter.
func (c *cabling) convert(p *port, e converter6681.Equipment) {
	c.unitRecords = append(c.unitRecords, unitRecord{p, e})
}

func (c *cabling) cardsAndPrinters(eq Equipment) {
	reader := func(r *Reader, e converter6681.Equipment) {
		c.Readers = append(c.Readers, r)
		c.convert(c.add(&r.queue, "reader", r.Device), e)
	}
	lp := func(p *Printer, e converter6681.Equipment) {
		c.Printers = append(c.Printers, p)
		c.convert(c.add(&p.queue, "printer", p.Device), e)
	}
	for _, device := range eq.Readers {
		reader(&Reader{Device: device}, device)
	}
	for _, device := range eq.Printers {
		lp(&Printer{Device: device}, device)
	}
	if line := eq.Remote; line != nil {
		farReader, farPrinter := line.Ends()
		reader(&Reader{Device: line.Reader}, farReader)
		lp(&Printer{Device: line.Printer}, farPrinter)
		c.devices = append(c.devices, line)
	}
	if eq.Punch != nil {
		c.Punch = &Punch{Device: eq.Punch}
		c.convert(c.add(&c.Punch.queue, "punch", eq.Punch), eq.Punch)
	}
}

// accesses is how many controllers, each on its channel, share the disks, and
// how many the tapes.
const accesses = 2

func (c *cabling) disks(drives []*disk844.Drive) {
	var channels []int
	for range min(len(drives), accesses) {
		channels = append(channels, c.attach(disk844.NewController(drives...)))
	}
	for unit, device := range drives {
		d := &Disk{Device: device}
		p := c.add(&d.queue, "disk", device)
		p.channels, p.unit = channels, word.Byte(unit)
		c.Disks = append(c.Disks, d)
	}
}

func (c *cabling) tapes(drives []*tape669.Drive) {
	var channels []int
	for range min(len(drives), accesses) {
		channels = append(channels, c.attach(tape669.NewController(c.pool.clock, drives...)))
	}
	for unit, device := range drives {
		t := &Tape{Device: device}
		p := c.add(&t.queue, "tape", device)
		p.channels, p.unit, p.ready = channels, word.Byte(unit), device.Rewound
		c.Tapes = append(c.Tapes, t)
	}
}

// converters gives each unit-record device a channel of its own. When there are
// too few, the last devices, which are the least used, take turns on one.
func (c *cabling) converters() error {
	rest := c.unitRecords
	if most := len(c.free) * converter6681.MaxEquipment; len(rest) > most {
		return fmt.Errorf("this room has channels for %d readers, printers and punches, not %d", most, len(rest))
	}
	for len(rest) > 0 {
		n := max(len(rest)-(len(c.free)-1)*converter6681.MaxEquipment, 1)
		equipment := make([]converter6681.Equipment, n)
		for i, u := range rest[:n] {
			equipment[i] = u.equipment
			u.port.channels, u.port.unit = []int{c.free[0]}, word.Byte(converter6681.FirstEquipment+i)<<9
		}
		c.attach(converter6681.New(equipment...))
		rest = rest[n:]
	}
	return nil
}
