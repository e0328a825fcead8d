package disk844

import (
	"errors"

	"github.com/greenbar-sim/greenbar/devices/internal/limit"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Config gives a drive's name and rates.
type Config struct {
	Name, Model string
	RPM         int
	TrackSeek   clock.Duration // to the next cylinder
	MeanSeek    clock.Duration // between two different cylinders taken at random
}

// Default returns the 844-21 of the KAERI paper.
func Default() Config {
	return Config{Name: "disk 0", Model: "844", RPM: realRPM, TrackSeek: 10 * clock.Millisecond, MeanSeek: 30 * clock.Millisecond}
}

func (c Config) check() error {
	return errors.Join(
		limit.Count(c.Name, "turns a minute", c.RPM, 60, 20_000),
		limit.Time(c.Name, "the seek to the next track", c.TrackSeek, 0, clock.Second),
		limit.Time(c.Name, "the mean seek", c.MeanSeek, c.TrackSeek, 10*clock.Second))
}

// A State is what an operator sees of a drive.
type State struct {
	Cylinder int
	Active   bool
}
