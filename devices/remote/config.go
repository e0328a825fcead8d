package remote

import "github.com/greenbar-sim/greenbar/devices/internal/limit"

// A Config gives a line's name and rate.
type Config struct {
	Name, Model   string
	BitsPerSecond int
}

// Default returns a synchronous telephone line. Its rate is assumed.
func Default() Config { return Config{Name: "remote line", Model: "RBT", BitsPerSecond: 2400} }

func (c Config) check() error {
	return limit.Count(c.Name, "bits a second", c.BitsPerSecond, 50, 1_000_000)
}
