package disk844

import (
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// MaxDrives is the most that a controller takes.
const MaxDrives = 8

const (
	fnConnect        word.Byte = 0o00
	fnSeek1to1       word.Byte = 0o01
	fnSeek2to1       word.Byte = 0o02
	fnRead           word.Byte = 0o04
	fnWrite          word.Byte = 0o05
	fnWriteVerify    word.Byte = 0o06
	fnReadCheckword  word.Byte = 0o07
	fnComplete       word.Byte = 0o10
	fnDisableReserve word.Byte = 0o11
	fnGeneralStatus  word.Byte = 0o12
	fnDetailedStatus word.Byte = 0o13
	fnContinue       word.Byte = 0o14
	fnDropSeeks      word.Byte = 0o15
	fnRelease        word.Byte = 0o20
	fnCylinder       word.Byte = 0o21
	fnLongStatus     word.Byte = 0o23

	failed     word.Byte = 0o5000 // abnormal end, not recoverable
	driveFault word.Byte = 0o0020
	otherError word.Byte = 0o0004
)

// A Controller is a 7054, and a channel.Device. Drives have two accesses, so
// two controllers may share them; their users must not pick one at once.
type Controller struct {
	drives []*Drive
	drive  *Drive
	unit   int
	at     Address
	step   int // to the next sector: 1 or 2
	status word.Byte

	function word.Byte
	sector   Sector
	buffer   [SectorBytes]word.Byte
	wanted   []word.Byte // the part of buffer that output has yet to fill
	reply    work.Reply
	passed   clock.Time // when the sector of a read or write has gone by
}

// NewController returns a controller whose units are numbered from 0.
func NewController(drives ...*Drive) *Controller { return &Controller{drives: drives, step: 1} }

// Function implements channel.Device.
func (c *Controller) Function(code word.Byte) bool {
	c.function, c.wanted, c.reply, c.passed = code, nil, work.Reply{}, 0
	switch code {
	case fnConnect:
		c.wanted = c.buffer[:1]
	case fnSeek1to1, fnSeek2to1:
		c.wanted = c.buffer[:4]
	case fnRead:
		c.read()
		c.reply.Bytes = c.buffer[:]
	case fnReadCheckword:
		c.read()
	case fnWrite, fnWriteVerify:
		c.wanted = c.buffer[:]
	case fnComplete, fnRelease:
		c.drive = nil
	case fnGeneralStatus:
		c.buffer[0], c.reply.Bytes = c.status, c.buffer[:1]
		if d := c.drive; d != nil {
			c.buffer[0], c.reply.Steady = work.Status(c.status, d.clock.Now(), d.settled)
		}
	case fnDetailedStatus:
		c.detail(12)
	case fnLongStatus:
		c.detail(20)
	case fnCylinder:
		c.buffer[0], c.reply.Bytes = word.Byte(c.at.Cylinder), c.buffer[:1]
	case fnDisableReserve, fnContinue, fnDropSeeks:
	default:
		return false
	}
	return true
}

// detail replies with the general status and the address. The layout is ours.
func (c *Controller) detail(size int) {
	c.reply.Bytes = c.buffer[:size]
	clear(c.reply.Bytes)
	copy(c.reply.Bytes, []word.Byte{c.status, word.Byte(c.unit), word.Byte(c.at.Cylinder), word.Byte(c.at.Track), word.Byte(c.at.Sector)})
}

// Input implements channel.Device.
func (c *Controller) Input(buf []word.Byte) channel.Result {
	if len(c.reply.Bytes) == 0 {
		return channel.Result{At: channel.Never}
	}
	r := c.reply.Input(buf)
	r.At = c.passed
	return r
}

// Output implements channel.Device. It acts on the last byte that is wanted.
func (c *Controller) Output(buf []word.Byte) channel.Result {
	if len(c.wanted) == 0 {
		return channel.Result{End: true}
	}
	r := channel.Result{N: copy(c.wanted, buf)}
	if c.wanted = c.wanted[r.N:]; len(c.wanted) > 0 {
		return r
	}
	switch b := &c.buffer; c.function {
	case fnConnect:
		c.connect(int(b[0]))
	case fnSeek1to1, fnSeek2to1:
		c.connect(int(b[0]))
		c.seek(Address{int(b[1]), int(b[2]), int(b[3])}, int(c.function))
	default:
		c.write()
		r.At = c.passed
	}
	return r
}

// Disconnect implements channel.Device. A sector cut short is not written.
func (c *Controller) Disconnect() {
	if len(c.wanted) > 0 {
		c.status, c.wanted = failed|otherError, nil
	}
}

func (c *Controller) connect(unit int) {
	c.drive, c.unit, c.status = nil, unit, failed|driveFault
	if unit < len(c.drives) {
		c.drive, c.status = c.drives[unit], 0
		c.drive.fault = nil
	}
}

func (a Address) valid() bool {
	return a.Cylinder < Cylinders && a.Track < Tracks && a.Sector < trackSectors
}

func (c *Controller) seek(at Address, step int) {
	c.at, c.step = at, step
	switch {
	case c.drive == nil:
	case !at.valid():
		c.status = failed | otherError
	default:
		c.drive.seek(at.Cylinder)
	}
}

// next takes the present sector, and returns its number. At 2:1 the odd sectors
// of a cylinder follow the even ones. Beyond its end a seek is needed.
func (c *Controller) next() (n int, ok bool) {
	if c.drive == nil || !c.at.valid() || c.at.Cylinder != c.drive.cylinder {
		c.status = failed | otherError
		return 0, false
	}
	c.status, c.passed, n = 0, c.drive.pass(c.at), c.at.Number()
	slot := c.at.Track*trackSectors + c.at.Sector + c.step
	if c.step == 2 && slot == CylinderSectors {
		slot = 1
	}
	c.at.Track, c.at.Sector = slot/trackSectors, slot%trackSectors
	return n, true
}

func (c *Controller) read() {
	n, ok := c.next()
	if !ok || !c.check(c.drive.pack.Read(n, &c.sector)) {
		c.sector = Sector{}
	}
	copy(c.buffer[:], c.sector.Control[:])
	word.Split(c.buffer[len(c.sector.Control):], c.sector.Data[:])
}

func (c *Controller) write() {
	n, ok := c.next()
	if !ok {
		return
	}
	word.Join(c.sector.Data[:], c.buffer[copy(c.sector.Control[:], c.buffer[:]):])
	if d := c.drive; c.check(d.pack.Write(n, &c.sector)) && c.function == fnWriteVerify {
		d.settled = d.meter.Do(c.passed, trackSectors*d.slot)
	}
}

func (c *Controller) check(err error) bool {
	if err != nil {
		c.status, c.drive.fault = failed|driveFault, err
	}
	return err == nil
}
