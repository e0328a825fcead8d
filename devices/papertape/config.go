package papertape

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/devices/internal/limit"
)

// A Config gives the name and rate of a reader or a punch.
type Config struct {
	Name, Model     string
	FramesPerSecond int
}

// DefaultReader returns the reader of a 3691 station. Its rate is assumed.
func DefaultReader() Config {
	return Config{Name: "paper-tape reader", Model: "3691", FramesPerSecond: 350}
}

// DefaultPunch returns the punch of a 3691 station. Its rate is assumed.
func DefaultPunch() Config {
	return Config{Name: "paper-tape punch", Model: "3691", FramesPerSecond: 110}
}

func (c Config) check() error {
	return limit.Count(c.Name, "frames a second", c.FramesPerSecond, 1, 10_000)
}

// A Mode says what the eight channels of a frame mean. Channel 1 is bit 0.
type Mode uint8

const (
	// Binary moves every frame as it is.
	Binary Mode = iota
	// Text has a 7-bit code, and even parity in channel 8. The punch adds the
	// parity. The reader checks and removes it, and passes over blank feed and
	// rub-outs.
	Text
)

// A ParityError reports a frame with an odd number of holes.
type ParityError struct {
	Frame int // from 1, counting every frame of the tape
	Holes byte
}

func (e *ParityError) Error() string {
	return fmt.Sprintf("parity error in frame %d of the paper tape (holes %08b)", e.Frame, e.Holes)
}

// A State is what an operator sees of a reader or a punch.
type State struct {
	Moving bool
	Frame  int // frames read of the mounted tape, or punched since the last was torn off
	Length int // of the mounted tape
}
