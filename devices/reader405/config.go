package reader405

import (
	"errors"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/internal/limit"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Config gives a reader's name and rates.
type Config struct {
	Name, Model    string
	CardsPerMinute int
	Hopper         int            // in cards
	Reload         clock.Duration // how long the operator takes to fill an empty hopper
}

// Default returns the 405 of the KAERI paper. The reload time is assumed.
func Default() Config {
	return Config{Name: "reader", Model: "405", CardsPerMinute: 1200, Hopper: 4000, Reload: 3 * clock.Second}
}

func (c Config) check() error {
	return errors.Join(
		limit.Count(c.Name, "cards a minute", c.CardsPerMinute, 1, 60_000),
		limit.Count(c.Name, "the hopper's size", c.Hopper, 1, 1<<30),
		limit.Time(c.Name, "the reload time", c.Reload, 0, clock.Hour))
}

// A Deck is cards in order. It may punch each one only when it is asked for.
type Deck interface {
	Len() int
	// Card stores card i, from 0, in dst. The reader asks for each once, in order.
	Card(i int, dst *devices.Card)
}

// Cards is a Deck held in memory.
type Cards []devices.Card

// Len returns the number of cards.
func (c Cards) Len() int { return len(c) }

// Card stores card i in dst.
func (c Cards) Card(i int, dst *devices.Card) { *dst = c[i] }

// A State is what an operator sees of the reader.
type State struct {
	Hopper    int // cards in the hopper
	Waiting   int // cards that the operator has yet to load
	Reloading bool
}
