// Package tape669 is a device on a channel.
package tape669

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/tapes"
)

// A Drive is the device.
type Drive struct{ cfg Config }

// New returns the device, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config) (*Drive, error) { return &Drive{cfg}, cfg.check() }

// Report returns the device's line in the run report.
func (d *Drive) Report() devices.Report { return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model} }

// State returns what an operator sees.
func (d *Drive) State() State { return State{} }

// Mount threads a reel at its load point, with or without a write ring.
func (d *Drive) Mount(reel *tapes.Reel, ring bool) {}
