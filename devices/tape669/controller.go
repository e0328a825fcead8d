package tape669

import (
	"slices"

	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
)

// MaxDrives is the most that a controller takes.
const MaxDrives = 16

// Function codes.
const (
	Release        word.Byte = 0o001
	Rewind         word.Byte = 0o010
	Unload         word.Byte = 0o110
	Stop           word.Byte = 0o011
	GeneralStatus  word.Byte = 0o012
	DetailedStatus word.Byte = 0o112
	Space          word.Byte = 0o013
	Backspace      word.Byte = 0o113
	FindMark       word.Byte = 0o015
	FindMarkBack   word.Byte = 0o115
	Connect        word.Byte = 0o020 // plus a unit from 0 to 7
	Format         word.Byte = 0o030 // two bytes follow; the low four bits of the first are a unit to connect
	Read           word.Byte = 0o040
	ReadBackward   word.Byte = 0o140
	Write          word.Byte = 0o050
	WriteOdd       word.Byte = 0o150
	WriteMark      word.Byte = 0o051
	Erase          word.Byte = 0o052
	MasterClear    word.Byte = 0o414
)

// Bits of the general status.
const (
	Alert     word.Byte = 0o4000
	NoUnit    word.Byte = 0o1000
	Ring      word.Byte = 0o0200
	NineTrack word.Byte = 0o0100
	OddCount  word.Byte = 0o0040
	TapeMark  word.Byte = 0o0020
	EndOfTape word.Byte = 0o0010
	LoadPoint word.Byte = 0o0004
	Busy                = work.Busy
	Ready     word.Byte = 0o0001
)

// A Cause is the first byte of the detailed status.
type Cause word.Byte

// The causes of an Alert. The codes of the last two are ours.
const (
	BadUnit     Cause = 0o001
	NotReady    Cause = 0o004
	NoRing      Cause = 0o006
	BlankTape   Cause = 0o010
	AtLoadPoint Cause = 0o030
	BadBlock    Cause = 0o060 // it was read, with a parity error
	Unreadable  Cause = 0o061 // see Drive.Fault
)

// A Controller is a 7021, and a channel.Device. It converts no codes. Two
// controllers may share drives; their users must not pick one at once.
type Controller struct {
	clock  *clock.Clock
	drives []*Drive
	drive  *Drive

	function word.Byte
	ordered  clock.Time
	flags    word.Byte // TapeMark and OddCount, of the last operation
	code     Cause

	status  [8]word.Byte
	buffer  []word.Byte
	frames  []byte
	reply   work.Reply
	start   clock.Time // when the block being read reaches the head
	reading bool
	taking  bool
}

// NewController returns a controller whose units are numbered from 0.
func NewController(clk *clock.Clock, drives ...*Drive) *Controller {
	return &Controller{clock: clk, drives: drives}
}

// Function implements channel.Device.
func (c *Controller) Function(code word.Byte) bool {
	c.function, c.reply, c.reading, c.taking = code, work.Reply{}, false, false
	switch code {
	case GeneralStatus:
		c.status = [8]word.Byte{}
		c.status[0], c.reply.Steady = c.generalStatus()
		c.reply.Bytes = c.status[:2]
	case DetailedStatus:
		c.status = [8]word.Byte{word.Byte(c.code)}
		c.reply.Bytes = c.status[:]
	case Release, MasterClear:
		c.drive, c.flags, c.code = nil, 0, 0
	case Stop:
	case Format:
		c.buffer, c.taking = c.buffer[:0], true
	case Rewind, Unload, Space, Backspace, FindMark, FindMarkBack, Read, ReadBackward, Write, WriteOdd, WriteMark, Erase:
		c.flags, c.buffer, c.ordered = 0, c.buffer[:0], c.clock.Now()
		c.code = c.operate(code)
	default:
		if code&^7 != Connect {
			return false
		}
		c.connect(int(code & 7))
	}
	return true
}

func (c *Controller) connect(unit int) {
	c.drive, c.flags, c.code = nil, 0, BadUnit
	if unit < len(c.drives) {
		c.drive, c.code = c.drives[unit], 0
	}
}

func (c *Controller) generalStatus() (word.Byte, clock.Time) {
	d, status := c.drive, c.flags
	if c.code != 0 {
		status |= Alert
	}
	if d == nil {
		return status | NoUnit, 0
	}
	status |= NineTrack
	if d.reel != nil {
		status |= Ready
		if d.reel.Position() == 0 && c.clock.Now() >= d.done {
			status |= LoadPoint
		}
	}
	if d.ring {
		status |= Ring
	}
	if d.pastEnd() {
		status |= EndOfTape
	}
	return work.Status(status, c.clock.Now(), d.done)
}

// operate starts a function that moves tape.
func (c *Controller) operate(code word.Byte) Cause {
	d := c.drive
	switch {
	case d == nil:
		return BadUnit
	case d.reel == nil:
		return NotReady
	case !d.ring && (code == Write || code == WriteOdd || code == WriteMark || code == Erase):
		return NoRing
	}
	d.fault = nil
	switch code {
	case Rewind:
		d.rewind()
	case Unload:
		d.rewind()
		d.Mount(nil, false)
	case Read:
		return c.read()
	case ReadBackward:
		return c.readBackward()
	case Write, WriteOdd:
		c.taking = true
	case WriteMark:
		c.flags = TapeMark
		return d.write(tapes.Block{Mark: true}, c.ordered)
	case Erase:
		d.move(c.ordered, erasure-d.gap(), false)
	default:
		return c.space(code == Backspace || code == FindMarkBack, code == FindMark || code == FindMarkBack)
	}
	return 0
}

func (c *Controller) space(back, toMark bool) Cause {
	for {
		var b tapes.Block
		var code Cause
		if back {
			b.Mark, _, code = c.drive.backward()
		} else {
			b, _, code = c.drive.forward()
		}
		if b.Mark {
			c.flags = TapeMark
		}
		if code != 0 || b.Mark || !toMark {
			return code
		}
	}
}

func (c *Controller) read() Cause {
	b, start, code := c.drive.forward()
	if code != 0 {
		return code
	}
	return c.deliver(b, start)
}

// readBackward gives the frames of the last block in the order they pass.
func (c *Controller) readBackward() Cause {
	d := c.drive
	_, start, code := d.backward()
	if code != 0 {
		return code
	}
	b, err := d.reel.Read()
	if err == nil {
		c.frames = append(c.frames[:0], b.Data...)
		_, _, err = d.reel.Backspace()
	}
	if d.fault = err; err != nil {
		return Unreadable
	}
	slices.Reverse(c.frames)
	b.Data = c.frames
	return c.deliver(b, start)
}

func (c *Controller) deliver(b tapes.Block, start clock.Time) Cause {
	var odd bool
	c.buffer, odd = Pack(c.buffer, b.Data)
	c.reply.Bytes, c.start, c.reading = c.buffer, start, true
	c.drive.meter.Units += int64(len(b.Data))
	switch {
	case b.Mark:
		c.flags = TapeMark
	case odd:
		c.flags = OddCount
	}
	if b.Bad {
		return BadBlock
	}
	return 0
}

// Input implements channel.Device. It disconnects at the end of a block.
func (c *Controller) Input(buf []word.Byte) channel.Result {
	if c.taking {
		return channel.Result{At: channel.Never}
	}
	r := c.reply.Input(buf)
	if d := c.drive; c.reading {
		frames := (len(c.buffer) - len(c.reply.Bytes)) * 3 / 2
		r.At = min(c.start.Add(d.time(d.span(frames, false))), d.done)
	}
	return r
}

// Output implements channel.Device. The controller takes a block as fast as it
// comes, and stays busy until the tape has it.
func (c *Controller) Output(buf []word.Byte) channel.Result {
	if !c.taking {
		return channel.Result{End: true}
	}
	c.buffer = append(c.buffer, buf...)
	return channel.Result{N: len(buf)}
}

// Disconnect implements channel.Device. It ends a block that is being written.
func (c *Controller) Disconnect() {
	taking := c.taking
	c.taking = false
	switch {
	case !taking || len(c.buffer) == 0:
	case c.function == Format:
		c.connect(int(c.buffer[0] % MaxDrives))
	case c.drive.reel == nil:
		c.code = NotReady
	default:
		c.frames = Unpack(c.frames[:0], c.buffer, c.function == WriteOdd)
		c.code = c.drive.write(tapes.Block{Data: c.frames}, c.ordered)
	}
}
