package tape669

import (
	"errors"

	"github.com/greenbar-sim/greenbar/devices/internal/limit"
)

// A Config gives a drive's name and rates, and the length of its reels.
type Config struct {
	Name, Model           string
	Density               int // frames an inch
	InchesPerSecond       int
	RewindInchesPerSecond int
	GapMils               int // between blocks, in thousandths of an inch
	ReelFeet              int // from the load point to the end-of-tape marker
}

// Default returns a 669-3. All its figures are assumed.
func Default() Config {
	return Config{Name: "tape 0", Model: "669", Density: 1600, InchesPerSecond: 150, RewindInchesPerSecond: 480, GapMils: 600, ReelFeet: 2400}
}

func (c Config) check() error {
	return errors.Join(
		limit.Count(c.Name, "the density", c.Density, 100, 100_000),
		limit.Count(c.Name, "inches a second", c.InchesPerSecond, 1, 1000),
		limit.Count(c.Name, "inches a second in rewinding", c.RewindInchesPerSecond, 1, 10_000),
		limit.Count(c.Name, "the gap in thousandths of an inch", c.GapMils, 1, 10_000),
		limit.Count(c.Name, "a reel's length in feet", c.ReelFeet, 1, 100_000))
}

// A State is what an operator sees of a drive.
type State struct {
	Loaded, Ring      bool
	Moving, Rewinding bool
	Block             int     // blocks and marks behind the head
	Feet              float64 // from the load point
}
