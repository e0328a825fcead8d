package teletype

import "github.com/greenbar-sim/greenbar/devices/internal/limit"

// A Config gives a teletypewriter's name and rate.
type Config struct {
	Name, Model    string
	CharsPerSecond int
}

// Default returns a console teletypewriter. Its rate is assumed.
func Default() Config { return Config{Name: "console", Model: "TTY", CharsPerSecond: 10} }

func (c Config) check() error {
	return limit.Count(c.Name, "characters a second", c.CharsPerSecond, 1, 10_000)
}

// An Operator is the person at the teletypewriter. Either function may be nil.
type Operator struct {
	// Read is given each line that the computer types.
	Read func(line string)
	// Answer returns the line that the operator types, or false for none.
	Answer func() (line string, ok bool)
}
