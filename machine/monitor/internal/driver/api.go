// Package driver moves data between the monitor and the devices.
//
// Every request returns at once, having begun x, and completes x later from a
// clock event. Requests to one device are served in order, and any number may
// be queued, each with its own Transfer. The slices and results that a request
// is given belong to it until x is complete.
package driver

import (
	"errors"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/devices/punch415"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/devices/remote"
	"github.com/greenbar-sim/greenbar/devices/tape669"
	"github.com/greenbar-sim/greenbar/devices/teletype"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
)

// Resident is the size of the low memory that the drivers use.
const Resident word.Addr = 0o12000

// Equipment is the devices of a room. Any may be absent.
type Equipment struct {
	Readers     []*reader405.Reader
	Printers    []*printer.Printer // up to 8
	Disks       []*disk844.Drive   // up to 8
	Tapes       []*tape669.Drive   // up to 16
	Punch       *punch415.Punch
	Teletype    *teletype.Teletype
	PaperReader *papertape.Reader
	PaperPunch  *papertape.Punch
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
}

// Start cables the equipment to channels and starts the PPs.
func Start(clk *clock.Clock, cm *core.Memory, eq Equipment) (*Drivers, error) {
	return nil, errors.New("the drivers are not yet written")
}

// Reports returns the line of each device for the run report.
func (d *Drivers) Reports() []devices.Report { return nil }

// An Activity is what a PP is doing.
type Activity struct {
	Driver  string // empty if the PP is idle
	Device  string
	Channel int
	P       word.Byte
}

// Activities returns what each PP is doing.
func (d *Drivers) Activities() [pp.Count]Activity { return [pp.Count]Activity{} }

// Trace has every channel operation passed to f. A nil f ends the tracing.
func (d *Drivers) Trace(f func(channel.Event)) {}

// A Disk is an 844 drive.
type Disk struct{ Device *disk844.Drive }

// Read fills words from consecutive sectors, numbered as in disk844.Pack. The
// last sector may be taken in part. An error of the Pack is passed on, wrapped.
func (d *Disk) Read(x *task.Transfer, sector int, words []word.Word) {}

// Write stores words in consecutive sectors, filling the last with zeros.
func (d *Disk) Write(x *task.Transfer, sector int, words []word.Word) {}

// A Tape is a tape drive. Reels are mounted on its Device.
type Tape struct{ Device *tape669.Drive }

// A TapeResult is the outcome of a tape request.
type TapeResult struct {
	tapes.Block      // Data is set by Read, which uses its capacity again
	Blank       bool // there is nothing more on the tape
	EndOfTape   bool // the head is past the end-of-tape marker; a write has still been done
	LoadPoint   bool
}

// Errors of tape requests. An error of the reel is passed on, wrapped.
var (
	ErrNotReady = errors.New("no reel is mounted")
	ErrNoRing   = errors.New("the reel has no write ring")
)

// Read reads the next block or mark. Here and below, r may be nil.
func (t *Tape) Read(x *task.Transfer, r *TapeResult) {}

// Write writes a block of one frame or more.
func (t *Tape) Write(x *task.Transfer, frames []byte, r *TapeResult) {}

// WriteMark writes a tape mark.
func (t *Tape) WriteMark(x *task.Transfer, r *TapeResult) {}

// Space passes over the next block or mark.
func (t *Tape) Space(x *task.Transfer, r *TapeResult) {}

// Backspace goes back over a block or mark. At the load point it stays.
func (t *Tape) Backspace(x *task.Transfer, r *TapeResult) {}

// SkipMark goes forward past the next mark, or to blank tape.
func (t *Tape) SkipMark(x *task.Transfer, r *TapeResult) {}

// BackMark goes back over the last mark, or to the load point.
func (t *Tape) BackMark(x *task.Transfer, r *TapeResult) {}

// Rewind completes as soon as the reel is turning. A later request waits for
// the load point, holding no PP or channel meanwhile.
func (t *Tape) Rewind(x *task.Transfer) {}

// Unload is Rewind, and takes the reel off the drive. The next may be mounted
// at once, and is ready when the rewinding ends.
func (t *Tape) Unload(x *task.Transfer) {}

// A Reader is a card reader. Decks are loaded on its Device.
type Reader struct{ Device *reader405.Reader }

// Read reads cards and sets *n to their number. It ends when cards is full,
// after a 6/7/8/9 card, or when no card is left; then *n may be 0.
func (r *Reader) Read(x *task.Transfer, cards []devices.Card, n *int) {}

// A Punch is the card punch.
type Punch struct{ Device *punch415.Punch }

// Punch punches cards.
func (p *Punch) Punch(x *task.Transfer, cards []devices.Card) {}

// A Printer is a line printer.
type Printer struct{ Device *printer.Printer }

// A Line is a line to print. One too wide for the printer goes on below.
type Line struct {
	Code    charset.Set
	Spacing abi.Spacing // if zero, the first character is carriage control
	First   bool        // it begins a listing: a fresh form, of which Paper is not told
	Length  int         // in characters
	Words   []word.Word
}

// Print prints lines, and completes when the last is on the paper.
func (p *Printer) Print(x *task.Transfer, lines []Line) {}

// A Teletype is the console teletypewriter.
type Teletype struct{ Device *teletype.Teletype }

// ErrNoAnswer is the result of asking an operator who has nothing to say.
var ErrNoAnswer = errors.New("the operator gave no answer")

// Type types a line of any length.
func (t *Teletype) Type(x *task.Transfer, code charset.Set, line []charset.Char) {}

// Ask sets *answer to the operator's next line, using its capacity again.
func (t *Teletype) Ask(x *task.Transfer, code charset.Set, answer *[]charset.Char) {}

// A PaperReader is the paper-tape reader. Tapes are mounted on its Device.
type PaperReader struct{ Device *papertape.Reader }

// Read reads frames and sets *n to their number, which is less than
// len(frames) only at the end of the tape or with a *papertape.ParityError.
// After that error the next read goes on behind the bad frame.
func (r *PaperReader) Read(x *task.Transfer, mode papertape.Mode, frames []byte, n *int) {}

// A PaperPunch is the paper-tape punch. The tape is torn off its Device.
type PaperPunch struct{ Device *papertape.Punch }

// Punch punches frames.
func (p *PaperPunch) Punch(x *task.Transfer, mode papertape.Mode, frames []byte) {}
