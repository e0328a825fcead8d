// Package reader405 is a device on a channel.
package reader405

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Reader is the device.
type Reader struct{ cfg Config }

// New returns the device, or an error that names a wrong figure in cfg.
func New(clk *clock.Clock, cfg Config) (*Reader, error) { return &Reader{cfg}, cfg.check() }

// Report returns the device's line in the run report.
func (d *Reader) Report() devices.Report { return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model} }

// State returns what an operator sees.
func (d *Reader) State() State { return State{} }

// Load hands a deck to the operator, who puts it behind the others.
func (d *Reader) Load(deck Deck) {}
