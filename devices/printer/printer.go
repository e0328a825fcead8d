// Package printer is a device on a channel.
package printer

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Printer is the device.
type Printer struct{ cfg Config }

// New returns the device, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config, paper Paper) (*Printer, error) {
	return &Printer{cfg}, cfg.check()
}

// Report returns the device's line in the run report.
func (d *Printer) Report() devices.Report {
	return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model}
}

// State returns what an operator sees.
func (d *Printer) State() State { return State{} }
