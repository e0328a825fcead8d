package punch415

import "github.com/greenbar-sim/greenbar/devices/internal/limit"

// A Config gives a punch's name and rate.
type Config struct {
	Name, Model    string
	CardsPerMinute int
}

// Default returns a 415. Its rate is assumed.
func Default() Config { return Config{Name: "punch", Model: "415", CardsPerMinute: 250} }

func (c Config) check() error {
	return limit.Count(c.Name, "cards a minute", c.CardsPerMinute, 1, 60_000)
}

// A State is what an operator sees of the punch.
type State struct{ Punching bool }
