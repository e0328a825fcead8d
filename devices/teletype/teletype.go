// Package teletype is a device on a channel.
package teletype

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Teletype is the device.
type Teletype struct{ cfg Config }

// New returns the device, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config, op Operator) (*Teletype, error) {
	return &Teletype{cfg}, cfg.check()
}

// Report returns the device's line in the run report.
func (d *Teletype) Report() devices.Report {
	return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model}
}

// State returns what an operator sees.
func (d *Teletype) State() State { return State{} }
