package monitor

import (
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/machine/channel"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A View is the hardware as the operator sees it at one moment.
type View struct {
	Title            string
	Resident, Memory word.Addr // jobs share the words between these
	ControlPoints    int
	CPUBusy          clock.Duration
	PPs              [pp.Count]PPView
	Devices          []DeviceView // in the order of the run report
}

// A PPView is what a peripheral processor is doing.
type PPView = driver.Activity

// A DeviceKind says how to read a DeviceView.
type DeviceKind uint8

// The comments give the meaning of Position.
const (
	OtherDevice DeviceKind = iota
	CardReader             // cards yet to be read
	LinePrinter            // the page
	DiskDrive              // the cylinder, of Length
	TapeDrive              // inches from the load point
	PaperReader            // frames read, of Length
)

// A DeviceView is what a device is doing.
type DeviceView struct {
	devices.Report
	Kind             DeviceKind
	Active           bool
	Position, Length int
	Job              *JobReport // that has the printer or the tape drive, if any
	Reel             string     // the VSN on a tape drive, or on its way there
	Loaded           bool       // the reel is threaded
	Ring, Rewinding  bool
}

// View returns the present state of the hardware.
func (d *Desk) View() View {
	m := d.m
	v := View{
		Title: m.Title, Resident: driver.Resident, Memory: m.Memory,
		ControlPoints: m.ControlPoints, CPUBusy: m.CPUBusy(), PPs: m.drivers.Activities(),
	}
	known := m.deviceViews()
	for _, report := range m.Devices() {
		device := known[report.Name]
		device.Report = report
		for _, p := range v.PPs {
			device.Active = device.Active || p.Device == report.Name
		}
		v.Devices = append(v.Devices, device)
	}
	return v
}

// deviceViews describes, by name, the devices that have more to show than a report.
func (m *Monitor) deviceViews() map[string]DeviceView {
	views := map[string]DeviceView{}
	for _, r := range m.drivers.Readers {
		s := r.Device.State()
		views[r.Device.Report().Name] = DeviceView{Kind: CardReader, Position: s.Hopper + s.Waiting}
	}
	for unit, p := range m.drivers.Printers {
		s := p.Device.State()
		views[p.Device.Report().Name] = DeviceView{Kind: LinePrinter, Active: s.Printing, Position: s.Page, Job: m.onPrinter[unit]}
	}
	for _, d := range m.drivers.Disks {
		s := d.Device.State()
		views[d.Device.Report().Name] = DeviceView{Kind: DiskDrive, Active: s.Active, Position: s.Cylinder, Length: disk844.Cylinders}
	}
	for _, t := range m.drivers.Tapes {
		s := t.Device.State()
		v := DeviceView{Kind: TapeDrive, Active: s.Moving, Position: int(12 * s.Feet), Loaded: s.Loaded, Ring: s.Ring, Rewinding: s.Rewinding}
		if holder, vsn := m.reels.Holder(t); holder != nil {
			v.Job, v.Reel = m.jobOf(holder).report, vsn
		}
		views[t.Device.Report().Name] = v
	}
	if r := m.drivers.PaperReader; r != nil {
		s := r.Device.State()
		views[r.Device.Report().Name] = DeviceView{Kind: PaperReader, Active: s.Moving, Position: s.Frame, Length: s.Length}
	}
	return views
}

// TraceChannels has every operation on every channel passed to f.
func (m *Monitor) TraceChannels(f func(channel.Event)) { m.drivers.Trace(f) }
