// Package punch415 is the 415 card punch with its 3446 controller, which goes
// on a 6681 converter. It punched 80-column cards from binary or BCD data. The
// model has both modes and the time of a card cycle. It never runs out of cards
// or mispunches.
package punch415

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
	fnBinary    word.Byte = 0o01
	fnBCD       word.Byte = 0o02
	fnOffset    word.Byte = 0o03
	fnCheckLast word.Byte = 0o04
	fnClear     word.Byte = 0o05
)

// A Punch is a converter6681.Equipment.
type Punch struct {
	cfg     Config
	clock   *clock.Clock
	stacker func(*devices.Card)
	meter   work.Meter
	loaded  clock.Time // when the controller can take another card

	binary  bool
	card    devices.Card
	columns int
}

// New returns a punch, or an error that names a wrong figure in cfg. Each card
// is shown to stacker, which must copy it to keep it.
func New(clk *clock.Clock, cfg Config, stacker func(*devices.Card)) (*Punch, error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	return &Punch{cfg: cfg, clock: clk, stacker: stacker}, nil
}

// Report returns the punch's line in the run report; its units are cards.
func (p *Punch) Report() devices.Report { return p.meter.Report(p.cfg.Name, p.cfg.Model) }

// State returns what an operator sees.
func (p *Punch) State() State { return State{Punching: p.clock.Now() < p.meter.Free} }

// Function implements converter6681.Equipment.
func (p *Punch) Function(code word.Byte) bool {
	switch code {
	case fnBinary:
		p.binary = true
	case fnBCD, fnClear, converter6681.Release:
		p.binary = false
	case fnOffset, fnCheckLast:
	default:
		return false
	}
	return true
}

// Status implements converter6681.Equipment.
func (p *Punch) Status() (word.Byte, clock.Time) {
	return work.Status(converter6681.Ready, p.clock.Now(), p.loaded)
}

// Input implements converter6681.Equipment. A punch gives none.
func (p *Punch) Input([]word.Byte) channel.Result { return channel.Result{End: true} }

// Output implements converter6681.Equipment. What passes column 80 is lost.
func (p *Punch) Output(buf []word.Byte) channel.Result {
	if p.binary {
		p.columns += copy(p.card[p.columns:], buf)
	} else {
		for _, b := range buf {
			p.columns += copy(p.card[p.columns:], []word.Byte{bcd.Holes(b >> 6), bcd.Holes(b & 0o77)})
		}
	}
	return channel.Result{N: len(buf), At: p.loaded}
}

// Disconnect implements converter6681.Equipment. It punches the card. The
// controller is free after the twelve rows, while the card is being stacked.
func (p *Punch) Disconnect() {
	if p.columns == 0 {
		return
	}
	cycle := clock.Minute / clock.Duration(p.cfg.CardsPerMinute)
	p.loaded = p.meter.Do(p.clock.Now(), cycle).Add(-cycle / 4)
	p.meter.Units++
	if p.stacker != nil {
		p.stacker(&p.card)
	}
	p.card, p.columns = devices.Card{}, 0
}
