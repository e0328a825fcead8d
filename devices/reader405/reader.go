// Package reader405 is the 405 card reader with its 3447 controller, which
// goes on a 6681 converter. It read 80-column cards from a hopper, in binary or
// translated to BCD.
//
// The controller holds one card. The next is fed as soon as that one has been
// taken, so a driver has a whole card cycle in which to come back. An operator
// fills the hopper again whenever it runs out. Cards never jam or misread.
package reader405

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/converter6681"
	"github.com/greenbar-sim/greenbar/devices/internal/bcd"
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	fnBinary word.Byte = 0o01
	fnBCD    word.Byte = 0o02
	fnGate   word.Byte = 0o04 // to the side stacker
	fnClear  word.Byte = 0o05

	binaryCard  word.Byte = 0o0004
	fileCard    word.Byte = 0o0010
	hopperEmpty word.Byte = 0o0040
	endOfFile   word.Byte = 0o0100

	rows79 word.Byte = 0o0005
	rows78 word.Byte = 0o0006
)

// A Reader is a converter6681.Equipment.
type Reader struct {
	cfg   Config
	clock *clock.Clock
	meter work.Meter

	decks    []Deck
	next     int // the first card of decks[0] that has not been fed
	hopper   int
	waiting  int
	reloaded clock.Time

	card   devices.Card
	held   bool // card is in the controller, or on its way
	binary bool
	packed [40]word.Byte
	reply  work.Reply // what is left of a card that is being taken
}

// New returns an empty reader, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config) (*Reader, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	return &Reader{cfg: cfg, clock: clk}, nil
}

// Load hands a deck to the operator, who puts it behind the others.
func (r *Reader) Load(deck Deck) {
	if deck.Len() == 0 {
		return
	}
	r.decks = append(r.decks, deck)
	r.waiting += deck.Len()
	r.fill()
	if !r.held {
		r.feed()
	}
}

func (r *Reader) fill() {
	n := min(r.waiting, r.cfg.Hopper-r.hopper)
	r.hopper, r.waiting = r.hopper+n, r.waiting-n
}

// feed starts the next card, if there is one, on its way to the controller.
func (r *Reader) feed() {
	now := r.clock.Now()
	if r.hopper == 0 && r.waiting > 0 {
		r.fill()
		r.reloaded = now.Add(r.cfg.Reload)
	}
	if r.held = r.hopper > 0; !r.held {
		return
	}
	r.decks[0].Card(r.next, &r.card)
	if r.next++; r.next == r.decks[0].Len() {
		r.decks[0], r.decks, r.next = nil, r.decks[1:], 0
	}
	r.hopper--
	r.meter.Units++
	r.meter.Do(max(now, r.reloaded), clock.Minute/clock.Duration(r.cfg.CardsPerMinute))
}

// Report returns the reader's line in the run report; its units are cards.
func (r *Reader) Report() devices.Report { return r.meter.Report(r.cfg.Name, r.cfg.Model) }

// State returns what an operator sees.
func (r *Reader) State() State {
	if r.clock.Now() < r.reloaded {
		return State{Waiting: r.waiting + r.hopper + 1, Reloading: true}
	}
	return State{Hopper: r.hopper, Waiting: r.waiting}
}

// Function implements converter6681.Equipment.
func (r *Reader) Function(code word.Byte) bool {
	switch code {
	case fnBinary:
		r.binary = true
	case fnBCD, fnClear, converter6681.Release:
		r.binary = false
	case fnGate:
	default:
		return false
	}
	return true
}

// Status implements converter6681.Equipment.
func (r *Reader) Status() (word.Byte, clock.Time) {
	now := r.clock.Now()
	switch {
	case !r.held:
		return hopperEmpty | endOfFile, 0
	case now < r.reloaded:
		return work.Status(hopperEmpty, now, r.reloaded)
	case now < r.meter.Free:
		return work.Status(converter6681.Ready, now, r.meter.Free)
	}
	status := converter6681.Ready
	if r.card[0]&rows79 == rows79 {
		status |= binaryCard
	}
	if r.card[0]&rows78 == rows78 {
		status |= fileCard
	}
	return status, 0
}

// Input implements converter6681.Equipment. A record is a card.
func (r *Reader) Input(buf []word.Byte) channel.Result {
	if !r.held {
		return channel.Result{End: true}
	}
	if r.clock.Now() < r.meter.Free {
		return channel.Result{At: r.meter.Free}
	}
	if len(r.reply.Bytes) == 0 {
		r.reply.Bytes = r.columns()
	}
	result := r.reply.Input(buf)
	if result.End {
		r.feed()
	}
	return result
}

// columns returns the card as the channel is to have it.
func (r *Reader) columns() []word.Byte {
	if r.binary || r.card[0]&rows79 == rows79 {
		return r.card[:]
	}
	for i := range r.packed {
		r.packed[i] = bcd.Code(r.card[2*i])<<6 | bcd.Code(r.card[2*i+1])
	}
	return r.packed[:]
}

// Output implements converter6681.Equipment. A reader takes none.
func (r *Reader) Output([]word.Byte) channel.Result { return channel.Result{End: true} }

// Disconnect implements converter6681.Equipment. It drops the rest of a card.
func (r *Reader) Disconnect() {
	if len(r.reply.Bytes) > 0 {
		r.reply.Bytes = nil
		r.feed()
	}
}
