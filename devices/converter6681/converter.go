// Package converter6681 is the data channel converter, which puts up to four
// 3000-series controllers on one channel: card readers and punches, printers
// and paper tape. The monitor's drivers cable them up.
//
// It is always selected unless told otherwise. The controllers' interrupt
// conditions show in their status, as there is nothing for them to interrupt.
package converter6681

import (
	"github.com/greenbar-sim/greenbar/devices/internal/work"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The equipment numbers that a converter can connect.
const (
	FirstEquipment = 4
	MaxEquipment   = 4
)

// Status bits that all the controllers share.
const (
	Ready word.Byte = 0o0001
	Busy            = work.Busy

	readyInterrupt word.Byte = 0o0200
	endInterrupt   word.Byte = 0o0400
	errorInterrupt word.Byte = 0o1000
)

// Functions that all the controllers share.
const (
	Release word.Byte = 0o00

	firstInterrupt word.Byte = 0o20 // enable on ready; then disable; then the same for end and error
	lastInterrupt  word.Byte = 0o25
)

const (
	fnConnectByData   word.Byte = 0o1000
	fnFunctionByData  word.Byte = 0o1100
	fnConverterStatus word.Byte = 0o1200
	fnEquipmentStatus word.Byte = 0o1300
	fnInputRecord     word.Byte = 0o1400
	fnInput           word.Byte = 0o1500
	fnOutput          word.Byte = 0o1600
	fnMasterClear     word.Byte = 0o1700
	fnSelect          word.Byte = 0o2000
	fnDeselect        word.Byte = 0o2100
	fnConnect         word.Byte = 0o4000

	rejected       word.Byte = 1 // the equipment refused
	internalReject word.Byte = 3 // no equipment answered
)

// Equipment is a 3000-series controller.
type Equipment interface {
	// Function reports whether the controller accepts the code.
	Function(code word.Byte) bool
	// Status returns the status, and if it is Busy, the time until which it holds.
	Status() (status word.Byte, steady clock.Time)
	// Input, Output and Disconnect are as in channel.Device. End marks the end
	// of a record.
	Input(buf []word.Byte) channel.Result
	Output(buf []word.Byte) channel.Result
	Disconnect()
}

type port struct {
	Equipment
	enabled word.Byte // interrupt conditions
	ended   bool      // a transfer has been made since the end interrupt was last chosen
}

// A Converter is a channel.Device.
type Converter struct {
	ports      []port
	connected  *port
	deselected bool
	mode       word.Byte // the last function that calls for a transfer
	reject     word.Byte
}

// New returns a converter whose equipment is numbered from FirstEquipment.
func New(equipment ...Equipment) *Converter {
	c := &Converter{ports: make([]port, len(equipment))}
	for i, e := range equipment {
		c.ports[i].Equipment = e
	}
	return c
}

// Function implements channel.Device.
func (c *Converter) Function(code word.Byte) bool {
	c.mode = 0
	switch mode := code &^ 0o77; {
	case code == fnSelect || code == fnDeselect:
		c.deselected = code == fnDeselect
	case c.deselected:
		return false
	case code >= fnConnect:
		c.connect(code)
	case code < fnConnectByData:
		c.function(code)
	case mode == fnMasterClear:
		c.clear()
	case mode < fnMasterClear:
		c.mode = mode
	default:
		return false
	}
	return true
}

func (c *Converter) connect(code word.Byte) {
	c.connected, c.reject = nil, internalReject
	if n := int(code>>9) - FirstEquipment; n >= 0 && n < len(c.ports) {
		c.connected, c.reject = &c.ports[n], 0
	}
}

func (c *Converter) function(code word.Byte) {
	p := c.connected
	c.reject = 0
	switch {
	case p == nil:
		c.reject = internalReject
	case code >= firstInterrupt && code <= lastInterrupt:
		condition := readyInterrupt << ((code - firstInterrupt) / 2)
		p.enabled, p.ended = p.enabled|condition, p.ended && condition != endInterrupt
		if code%2 == 1 {
			p.enabled &^= condition
		}
	case !p.Function(code):
		c.reject = rejected
	case code == Release:
		p.enabled = 0
	}
}

func (c *Converter) clear() {
	for i := range c.ports {
		c.ports[i].enabled = 0
	}
	c.connected, c.reject = nil, 0
}

func (p *port) status() (word.Byte, clock.Time) {
	status, steady := p.Status()
	if p.enabled == 0 || status&Busy != 0 {
		return status, steady
	}
	conditions := errorInterrupt
	if status&Ready != 0 {
		conditions = readyInterrupt
	}
	if p.ended {
		conditions |= endInterrupt
	}
	return status | conditions&p.enabled, steady
}

// Input implements channel.Device.
func (c *Converter) Input(buf []word.Byte) channel.Result {
	p := c.connected
	switch {
	case c.mode == fnConverterStatus:
		buf[0] = c.reject
		return channel.Result{N: 1, End: true}
	case c.mode == fnEquipmentStatus:
		r := channel.Result{N: 1, End: true}
		if buf[0] = 0; p != nil {
			buf[0], r.Steady = p.status()
		}
		return r
	case c.mode != fnInputRecord && c.mode != fnInput:
		return channel.Result{At: channel.Never}
	case p == nil:
		return channel.Result{End: true}
	}
	r := p.Input(buf)
	p.ended = true
	if c.mode == fnInput && r.N > 0 {
		r.End = false
	}
	return r
}

// Output implements channel.Device.
func (c *Converter) Output(buf []word.Byte) channel.Result {
	switch {
	case c.mode == fnConnectByData:
		c.connect(buf[0])
	case c.mode == fnFunctionByData:
		c.function(buf[0])
	case c.mode == fnOutput && c.connected != nil:
		c.connected.ended = true
		return c.connected.Output(buf)
	default:
		return channel.Result{End: true}
	}
	return channel.Result{N: 1}
}

// Disconnect implements channel.Device.
func (c *Converter) Disconnect() {
	if c.mode >= fnInputRecord && c.connected != nil {
		c.connected.Disconnect()
	}
}
