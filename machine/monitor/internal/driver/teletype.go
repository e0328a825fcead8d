package driver

import (
	"errors"

	"github.com/greenbar-sim/greenbar/devices/teletype"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// bufferFrames is the most characters or frames in a call; see pp/frames.asm.
	bufferFrames = 0o500

	chooseCode word.Byte = 0o20 // the teletypewriter's function, plus a code set
)

// A Teletype is the console teletypewriter.
type Teletype struct {
	Device *teletype.Teletype
	queue  queue[typeRequest, *typeRequest]
}

// ErrNoAnswer is the result of asking an operator who has nothing to say.
var ErrNoAnswer = errors.New("the operator gave no answer")

// Type types a line of any length.
func (t *Teletype) Type(x *task.Transfer, code charset.Set, line []charset.Char) {
	t.queue.push(x, typeRequest{code: code, line: line})
}

// Ask sets *answer to the operator's next line, using its capacity again.
func (t *Teletype) Ask(x *task.Transfer, code charset.Set, answer *[]charset.Char) {
	t.queue.push(x, typeRequest{code: code, reply: answer})
}

type typeRequest struct {
	code        charset.Set
	line        []charset.Char  // yet to be typed
	reply       *[]charset.Char // nil in typing
	begun, done bool
}

func (r *typeRequest) next(w *worker) (call, bool) {
	c := call{routine: readAnswer, unit: chooseCode + word.Byte(r.code), count: bufferFrames}
	switch {
	case r.done:
		return c, false
	case r.reply == nil:
		c.routine, c.count = typeLine, min(len(r.line), bufferFrames)
		for i, char := range r.line[:c.count] {
			w.bytes[i] = word.Byte(char) & word.ByteMask
		}
		w.stage(c.count)
		if r.line = r.line[c.count:]; len(r.line) == 0 {
			c.function, r.done = 1, true
		}
	case !r.begun:
		c.function, r.begun, *r.reply = 1, true, (*r.reply)[:0]
	}
	return c, true
}

func (r *typeRequest) answer(w *worker, reply reply) error {
	if r.reply == nil {
		return nil
	}
	if reply.status&teletype.NoAnswer != 0 {
		return ErrNoAnswer
	}
	for _, b := range w.staged(reply.count) {
		*r.reply = append(*r.reply, charset.Char(b))
	}
	r.done = reply.count < bufferFrames
	return nil
}
