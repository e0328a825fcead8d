package driver

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/punch415"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	cardWords   = len(devices.Card{}) / word.BytesPerWord
	bufferCards = bufferWords / cardWords

	binaryCards word.Byte = 0o01 // the function, on the reader and the punch
	rows6789    word.Byte = 0o17
)

// A Reader is a card reader. Decks are loaded on its Device.
type Reader struct {
	Device *reader405.Reader
	queue  queue[readRequest, *readRequest]
}

// Read reads cards and sets *n to their number. It ends when cards is full,
// after a 6/7/8/9 card, or when no card is left; then *n may be 0.
func (r *Reader) Read(x *task.Transfer, cards []devices.Card, n *int) {
	r.queue.push(x, readRequest{cards: cards, result: n})
}

type readRequest struct {
	cards  []devices.Card // yet to be filled
	read   int
	result *int
}

func (r *readRequest) next(*worker) (call, bool) {
	*r.result = r.read
	return call{routine: readCards, count: min(len(r.cards), bufferCards), function: binaryCards}, len(r.cards) > 0
}

func (r *readRequest) answer(w *worker, reply reply) error {
	n := reply.count
	for i := range n {
		word.Split(r.cards[i][:], w.buffer[i*cardWords:][:cardWords])
	}
	if r.read += n; n < bufferCards || r.cards[n-1][0] == rows6789 {
		r.cards = nil
	} else {
		r.cards = r.cards[n:]
	}
	return nil
}

// A Punch is the card punch.
type Punch struct {
	Device *punch415.Punch
	queue  queue[punchRequest, *punchRequest]
}

// Punch punches cards.
func (p *Punch) Punch(x *task.Transfer, cards []devices.Card) { p.queue.push(x, punchRequest{cards}) }

type punchRequest struct{ cards []devices.Card }

func (r *punchRequest) next(w *worker) (call, bool) {
	n := min(len(r.cards), bufferCards)
	for i := range n {
		word.Join(w.buffer[i*cardWords:][:cardWords], r.cards[i][:])
	}
	r.cards = r.cards[n:]
	return call{routine: punchCards, count: n, function: binaryCards}, n > 0
}

func (r *punchRequest) answer(*worker, reply) error { return nil }
