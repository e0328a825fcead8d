// Package punch415 is a device on a channel.
package punch415

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Punch is the device.
type Punch struct{ cfg Config }

// New returns the device, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config, stacker func(*devices.Card)) (*Punch, error) {
	return &Punch{cfg}, cfg.check()
}

// Report returns the device's line in the run report.
func (d *Punch) Report() devices.Report { return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model} }

// State returns what an operator sees.
func (d *Punch) State() State { return State{} }
