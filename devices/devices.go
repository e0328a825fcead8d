// Package devices holds what the devices of its subpackages have in common.
// Each of those is a controller on a channel, with the mechanism behind it.
//
// Programs that embed Greenbar choose their devices with a profile of package
// site.
package devices

import (
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Report is a device's line in the run report.
type Report struct {
	Name  string
	Model string
	Units int64          // cards, lines, sectors or frames
	Busy  clock.Duration // the time that its mechanism has worked
}

// A Card is 80 columns of holes. Row 12 is bit 11, and row 9 is bit 0.
type Card = [80]word.Byte
