// Package papertape is a device on a channel.
package papertape

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Reader is the device.
type Reader struct{ cfg Config }

// NewReader returns the device, or an error that names a wrong figure in cfg.
func NewReader(clk *clock.Clock, cfg Config) (*Reader, error) { return &Reader{cfg}, cfg.check() }

// Report returns the device's line in the run report.
func (d *Reader) Report() devices.Report { return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model} }

// State returns what an operator sees.
func (d *Reader) State() State { return State{} }

// A Punch is the device.
type Punch struct{ cfg Config }

// NewPunch returns the device, or an error that names a wrong figure in cfg.
func NewPunch(clk *clock.Clock, cfg Config) (*Punch, error) { return &Punch{cfg}, cfg.check() }

// Report returns the device's line in the run report.
func (d *Punch) Report() devices.Report { return devices.Report{Name: d.cfg.Name, Model: d.cfg.Model} }

// State returns what an operator sees.
func (d *Punch) State() State { return State{} }

// Mount puts a tape in the reader, in place of any other.
func (d *Reader) Mount(frames []byte) {}

// TearOff returns what has been punched since the last call.
func (d *Punch) TearOff() []byte { return nil }
