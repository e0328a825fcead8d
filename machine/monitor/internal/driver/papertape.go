package driver

import (
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// modeFunction returns the code that chooses a mode, on the reader or the punch.
func modeFunction(mode papertape.Mode) word.Byte {
	if mode == papertape.Text {
		return 0o02
	}
	return 0o01
}

// A PaperReader is the paper-tape reader. Tapes are mounted on its Device.
type PaperReader struct {
	Device *papertape.Reader
	queue  queue[frameRead, *frameRead]
}

// Read reads frames and sets *n to their number, which is less than
// len(frames) only at the end of the tape or with a *papertape.ParityError.
// After that error the next read goes on behind the bad frame.
func (r *PaperReader) Read(x *task.Transfer, mode papertape.Mode, frames []byte, n *int) {
	r.queue.push(x, frameRead{reader: r.Device, mode: mode, frames: frames, result: n})
}

type frameRead struct {
	reader *papertape.Reader
	mode   papertape.Mode
	frames []byte // yet to be filled
	read   int
	result *int
}

func (r *frameRead) next(*worker) (call, bool) {
	*r.result = r.read
	return call{routine: readFrames, count: min(len(r.frames), bufferFrames), function: modeFunction(r.mode)}, len(r.frames) > 0
}

func (r *frameRead) answer(w *worker, reply reply) error {
	for i, b := range w.staged(reply.count) {
		r.frames[i] = byte(b)
	}
	if r.frames = r.frames[reply.count:]; reply.count < bufferFrames {
		r.frames = nil
	}
	r.read += reply.count
	if *r.result = r.read; reply.status&papertape.BadParity != 0 {
		return r.reader.Fault()
	}
	return nil
}

// A PaperPunch is the paper-tape punch. The tape is torn off its Device.
type PaperPunch struct {
	Device *papertape.Punch
	queue  queue[framePunch, *framePunch]
}

// Punch punches frames.
func (p *PaperPunch) Punch(x *task.Transfer, mode papertape.Mode, frames []byte) {
	p.queue.push(x, framePunch{mode, frames})
}

type framePunch struct {
	mode   papertape.Mode
	frames []byte
}

func (r *framePunch) next(w *worker) (call, bool) {
	n := min(len(r.frames), bufferFrames)
	for i, frame := range r.frames[:n] {
		w.bytes[i] = word.Byte(frame)
	}
	w.stage(n)
	r.frames = r.frames[n:]
	return call{routine: punchFrames, count: n, function: modeFunction(r.mode)}, n > 0
}

func (r *framePunch) answer(*worker, reply) error { return nil }
