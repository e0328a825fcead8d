package driver

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A call is what the monitor leaves in a PP's mailbox; see pp/resident.asm.
type call struct {
	routine  routine
	unit     word.Byte // for a port that has none
	count    int
	function word.Byte
	more     word.Word
}

// A reply is what the PP leaves there.
type reply struct {
	status word.Byte
	count  int
	detail word.Byte
}

// A request is a series of calls to one PP.
type request interface {
	// next puts the data of the next call, if there is one, in w.buffer.
	next(w *worker) (c call, ok bool)
	// answer takes the reply to that call, and any data. An error ends the request.
	answer(w *worker, r reply) error
}

// waiting is the requests of one device.
type waiting interface {
	bind(*port)
	head() request
	// pop removes the head, and reports whether another follows.
	pop() (x *task.Transfer, more bool)
}

// A queue holds requests by value, so that making one allocates nothing.
type queue[R any, P interface {
	*R
	request
}] struct {
	port    *port
	entries []entry[R]
	first   int
}

type entry[R any] struct {
	x       *task.Transfer
	request R
}

func (q *queue[R, P]) bind(p *port)  { q.port = p }
func (q *queue[R, P]) head() request { return P(&q.entries[q.first].request) }

func (q *queue[R, P]) push(x *task.Transfer, r R) {
	x.Begin()
	if q.entries = append(q.entries, entry[R]{x, r}); len(q.entries) == q.first+1 {
		q.port.pool.offer(q.port)
		q.port.pool.dispatch()
	}
}

func (q *queue[R, P]) pop() (*task.Transfer, bool) {
	x := q.entries[q.first].x
	if q.first++; 2*q.first >= len(q.entries) {
		q.entries, q.first = slices.Delete(q.entries, 0, q.first), 0
	}
	return x, len(q.entries) > 0
}

// A port is a device's place on the channels.
type port struct {
	pool         *pool
	queue        waiting
	driver, name string
	channels     []int
	unit         word.Byte         // a drive's number, or the code that connects equipment
	ready        func() clock.Time // if not nil, a request waits until then
}

// A worker is a PP of the pool.
type worker struct {
	mailbox word.Addr
	address word.Addr   // of the buffer
	buffer  []word.Word // a part of central memory
	port    *port       // nil if the PP is idle
	channel int         // that its instructions name, or -1 if it has never worked
	bytes   [pieceBytes]word.Byte
}

// A pool lends PPs and channels to the ports, first come first served.
type pool struct {
	clock   *clock.Clock
	cm      *core.Memory
	barrel  *pp.Barrel
	program *program
	workers [pp.Count]worker // the last is the display terminal's
	line    []*port          // those with a request and no PP
	taken   [pp.DataChannels]bool
}

func (p *pool) start(clk *clock.Clock, cm *core.Memory, program *program) {
	p.clock, p.cm, p.program, p.barrel = clk, cm, program, pp.New(clk, cm, p)
	for n := range word.Addr(poolSize) {
		p.startWorker(n, buffers+n*bufferWords, bufferWords)
	}
}

func (p *pool) startWorker(n, buffer, words word.Addr) {
	w := &p.workers[n]
	w.mailbox, w.address, w.channel = mailboxes+n*mailboxSize, buffer, -1
	w.buffer = p.cm.Words[buffer : buffer+words]
	p.cm.Clear(w.mailbox, int(mailboxSize))
	p.program.load(&p.barrel.PP[n], w.mailbox, w.address)
}

// offer puts a port in line, as soon as its device is ready.
func (p *pool) offer(port *port) {
	if port.ready != nil && port.ready() > p.clock.Now() {
		p.clock.At(port.ready(), func() {
			p.offer(port)
			p.dispatch()
		})
		return
	}
	p.line = append(p.line, port)
}

// dispatch starts every request for which there is a channel and a PP.
func (p *pool) dispatch() {
	for i := 0; i < len(p.line); {
		port := p.line[i]
		free := slices.IndexFunc(port.channels, func(n int) bool { return !p.taken[n] })
		if free < 0 {
			i++
			continue
		}
		n := port.channels[free]
		w := p.idleWorker(n)
		if w == nil {
			i++
			continue
		}
		p.line = slices.Delete(p.line, i, i+1)
		w.port, w.channel, p.taken[n] = port, n, true
		p.proceed(w)
	}
}

// idleWorker prefers a PP that need not alter its channel instructions, and
// then one that no other channel has a claim on.
func (p *pool) idleWorker(channel int) *worker {
	if channel == displayChannel {
		return &p.workers[poolSize]
	}
	var best *worker
	for n := range poolSize {
		switch w := &p.workers[n]; {
		case w.port != nil:
		case w.channel == channel:
			return w
		case best == nil || best.channel >= 0:
			best = w
		}
	}
	return best
}

// proceed gives a PP the next call of its request. No CPU program lies in low
// memory, so these stores need not be announced to the CPU.
func (p *pool) proceed(w *worker) {
	c, ok := w.port.queue.head().next(w)
	if !ok {
		p.finish(w, nil)
		return
	}
	p.cm.Words[w.mailbox] = join(p.program.entry[c.routine], word.Byte(w.channel), c.unit|w.port.unit, word.Byte(c.count), c.function)
	p.cm.Words[w.mailbox+1] = c.more
	p.barrel.Stored(w.mailbox, 1)
}

func (p *pool) finish(w *worker, err error) {
	port := w.port
	w.port, p.taken[w.channel] = nil, false
	x, more := port.queue.pop()
	if more {
		p.offer(port)
	}
	x.Complete(err)
}

// Exchange is the monitor's entry from a PP that has replied; see pp.Central.
func (p *pool) Exchange(_ pp.Exchange, mailbox word.Addr) {
	w := &p.workers[(mailbox-mailboxes)/mailboxSize]
	p.cm.Words[mailbox] = 0
	r := p.cm.Words[mailbox+2]
	err := w.port.queue.head().answer(w, reply{word.Byte(r.Field(48, 12)), int(r.Field(36, 12)), word.Byte(r.Field(24, 12))})
	if err != nil {
		p.finish(w, err)
	} else {
		p.proceed(w)
	}
	if w.port == nil {
		p.dispatch()
	}
}

// P is never asked for by the drivers; see pp.Central.
func (p *pool) P() word.Addr { return 0 }

func join(a, b, c, d, e word.Byte) word.Word {
	return word.Word(a)<<48 | word.Word(b)<<36 | word.Word(c)<<24 | word.Word(d)<<12 | word.Word(e)
}

func wordsFor(bytes int) int { return (bytes + word.BytesPerWord - 1) / word.BytesPerWord }

// stage puts the first n of w.bytes in the buffer.
func (w *worker) stage(n int) { word.Join(w.buffer[:wordsFor(n)], w.bytes[:]) }

// staged returns the first n bytes of the buffer.
func (w *worker) staged(n int) []word.Byte {
	word.Split(w.bytes[:], w.buffer[:wordsFor(n)])
	return w.bytes[:n]
}

// fail names the device in an error.
func (w *worker) fail(err error) error { return fmt.Errorf("%s: %w", w.port.name, err) }
