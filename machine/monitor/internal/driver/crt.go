package driver

import (
	"errors"

	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The terminal's functions that pp/crt.asm passes on.
const (
	crtShow    word.Byte = 0o02
	crtProceed word.Byte = 0o03
	crtClear   word.Byte = 0o05
)

// A CRT is the Koronix terminal.
type CRT struct {
	Device *koronix.Terminal
	queue  queue[crtRequest, *crtRequest]
}

// ErrHungUp is the result of asking a user who has gone.
var ErrHungUp = errors.New("the terminal has hung up")

// crt gives the terminal the PP and the channel that are kept for it.
func (c *cabling) crt(device *koronix.Terminal) {
	c.CRT = &CRT{Device: device}
	c.add(&c.CRT.queue, "crt", device).channels = []int{displayChannel}
	ch := c.pool.barrel.Channel(displayChannel)
	ch.Attach(device)
	device.Cable(ch.Wake)
	c.pool.startWorker(poolSize, displayBuffer, buffers-displayBuffer)
}

// Show shows a line of any length.
func (c *CRT) Show(x *task.Transfer, code charset.Set, line []charset.Char) {
	c.queue.push(x, crtRequest{code: code, function: crtShow, line: line})
}

// Clear clears the screen.
func (c *CRT) Clear(x *task.Transfer) { c.queue.push(x, crtRequest{function: crtClear}) }

// Ask sets *entry to the user's next line, using its capacity again.
func (c *CRT) Ask(x *task.Transfer, code charset.Set, entry *[]charset.Char) {
	*entry = (*entry)[:0]
	c.queue.push(x, crtRequest{code: code, function: crtProceed, entry: entry})
}

type crtRequest struct {
	code     charset.Set
	function word.Byte       // sent after the last character out, or before the first in
	line     []charset.Char  // yet to be sent
	entry    *[]charset.Char // nil in sending
	done     bool
}

func (r *crtRequest) next(w *worker) (call, bool) {
	c := call{routine: readEntry, unit: chooseCode + word.Byte(r.code), count: bufferFrames}
	switch {
	case r.done:
		return c, false
	case r.entry != nil:
		c.function, r.function = r.function, 0
		return c, true
	}
	c.routine, c.count = showLine, min(len(r.line), bufferFrames)
	for i, char := range r.line[:c.count] {
		w.bytes[i] = word.Byte(char) & word.ByteMask
	}
	w.stage(c.count)
	if r.line = r.line[c.count:]; len(r.line) == 0 {
		c.function, r.done = r.function, true
	}
	return c, true
}

func (r *crtRequest) answer(w *worker, reply reply) error {
	if r.entry == nil {
		return nil
	}
	if reply.status&koronix.HungUp != 0 {
		return ErrHungUp
	}
	for _, b := range w.staged(reply.count) {
		*r.entry = append(*r.entry, charset.Char(b))
	}
	r.done = reply.count < bufferFrames
	return nil
}
