// Package remote is a device on a channel.
package remote

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Line is the device.
type Line struct{ cfg Config }

// New returns the device, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config, reader *reader405.Reader, lp *printer.Printer) (*Line, error) {
	return &Line{cfg}, cfg.check()
}

// Report returns the device's line in the run report.
func (d *Line) Report() devices.Report { return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model} }

// State returns what an operator sees.
func (d *Line) State() State { return State{} }
