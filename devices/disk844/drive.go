// Package disk844 is a device on a channel.
package disk844

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Drive is the device.
type Drive struct{ cfg Config }

// New returns the device, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config, pack Pack) (*Drive, error) { return &Drive{cfg}, cfg.check() }

// Report returns the device's line in the run report.
func (d *Drive) Report() devices.Report { return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model} }

// State returns what an operator sees.
func (d *Drive) State() State { return State{} }
