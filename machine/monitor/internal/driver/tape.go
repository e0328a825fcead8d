package driver

import (
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/devices/tape669"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
)

// A block moves in pieces of this size: PIECE in pp/tape.asm.
const (
	pieceBytes  = 0o1200
	pieceFrames = pieceBytes * 3 / 2
)

// A Tape is a tape drive. Reels are mounted on its Device.
type Tape struct {
	Device *tape669.Drive
	queue  queue[tapeRequest, *tapeRequest]
	unused TapeResult
}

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
func (t *Tape) Read(x *task.Transfer, r *TapeResult) {
	t.request(x, beginReadTape, tape669.Read, nil, r)
}

// Write writes a block of one frame or more.
func (t *Tape) Write(x *task.Transfer, frames []byte, r *TapeResult) {
	switch {
	case len(frames) == 0:
		x.Complete(fmt.Errorf("%s: a block needs at least one frame", t.queue.port.name))
	case len(frames)%3 == 2:
		t.request(x, beginWriteTape, tape669.WriteOdd, frames, r)
	default:
		t.request(x, beginWriteTape, tape669.Write, frames, r)
	}
}

// WriteMark writes a tape mark.
func (t *Tape) WriteMark(x *task.Transfer, r *TapeResult) {
	t.request(x, moveTape, tape669.WriteMark, nil, r)
}

// Space passes over the next block or mark.
func (t *Tape) Space(x *task.Transfer, r *TapeResult) {
	t.request(x, moveTape, tape669.Space, nil, r)
}

// Backspace goes back over a block or mark. At the load point it stays.
func (t *Tape) Backspace(x *task.Transfer, r *TapeResult) {
	t.request(x, moveTape, tape669.Backspace, nil, r)
}

// SkipMark goes forward past the next mark, or to blank tape.
func (t *Tape) SkipMark(x *task.Transfer, r *TapeResult) {
	t.request(x, moveTape, tape669.FindMark, nil, r)
}

// BackMark goes back over the last mark, or to the load point.
func (t *Tape) BackMark(x *task.Transfer, r *TapeResult) {
	t.request(x, moveTape, tape669.FindMarkBack, nil, r)
}

// Rewind completes as soon as the reel is turning. A later request waits for
// the load point, holding no PP or channel meanwhile.
func (t *Tape) Rewind(x *task.Transfer) { t.request(x, rewindTape, tape669.Rewind, nil, nil) }

// Unload is Rewind, and takes the reel off the drive. The next may be mounted
// once x is complete, and is ready when the rewinding ends.
func (t *Tape) Unload(x *task.Transfer) { t.request(x, rewindTape, tape669.Unload, nil, nil) }

func (t *Tape) request(x *task.Transfer, r routine, function word.Byte, frames []byte, result *TapeResult) {
	if result == nil {
		result = &t.unused
	}
	t.queue.push(x, tapeRequest{t.Device, r, function, frames, result})
}

type tapeRequest struct {
	drive    *tape669.Drive
	routine  routine // of the next call; idle at the end
	function word.Byte
	frames   []byte // yet to be written
	result   *TapeResult
}

func (r *tapeRequest) next(w *worker) (call, bool) {
	c := call{routine: r.routine, function: r.function}
	switch r.routine {
	case beginReadTape:
		r.result.Data = r.result.Data[:0]
	case beginWriteTape, writeTape:
		n := min(len(r.frames), pieceFrames)
		bytes, _ := tape669.Pack(w.bytes[:0], r.frames[:n])
		c.count, r.frames = len(bytes), r.frames[n:]
		w.stage(c.count)
	}
	return c, r.routine != idle
}

func (r *tapeRequest) answer(w *worker, reply reply) error {
	switch r.routine {
	case beginWriteTape, writeTape:
		if r.routine = writeTape; len(r.frames) == 0 {
			r.routine = endWriteTape
		}
		return nil
	case beginReadTape, readTape:
		r.result.Data = tape669.Unpack(r.result.Data, w.staged(reply.count), reply.status&tape669.OddCount != 0)
		if reply.status == 0 {
			r.routine = readTape
			return nil
		}
	}
	r.routine = idle
	return r.conclude(w, reply.status, tape669.Cause(reply.detail))
}

func (r *tapeRequest) conclude(w *worker, status word.Byte, cause tape669.Cause) error {
	*r.result = TapeResult{
		Block:     tapes.Block{Data: r.result.Data, Mark: status&tape669.TapeMark != 0, Bad: cause == tape669.BadBlock},
		Blank:     cause == tape669.BlankTape,
		EndOfTape: status&tape669.EndOfTape != 0,
		LoadPoint: status&tape669.LoadPoint != 0,
	}
	switch cause {
	case 0, tape669.BadBlock, tape669.BlankTape, tape669.AtLoadPoint:
		return nil
	case tape669.NoRing:
		return w.fail(ErrNoRing)
	case tape669.Unreadable:
		return w.fail(r.drive.Fault())
	}
	return w.fail(ErrNotReady)
}
