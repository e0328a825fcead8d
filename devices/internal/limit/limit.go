// Package limit checks the figures of a device's Config.
package limit

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/clock"
)

// Count returns an error that names the device and the figure unless n lies
// from low to high.
func Count(device, figure string, n, low, high int) error {
	if n < low || n > high {
		return fmt.Errorf("%s: %s must be from %d to %d, not %d", device, figure, low, high, n)
	}
	return nil
}

// Time is Count for a duration.
func Time(device, figure string, d, low, high clock.Duration) error {
	if d < low || d > high {
		return fmt.Errorf("%s: %s must be from %g to %g seconds, not %g", device, figure, low.Seconds(), high.Seconds(), d.Seconds())
	}
	return nil
}
