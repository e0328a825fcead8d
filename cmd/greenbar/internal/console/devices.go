package console

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
)

func percent(busy clock.Duration, now clock.Time) float64 {
	return min(100*float64(busy)/float64(max(now, 1)), 100)
}

// view returns the state of the hardware. The clock of an idle room stands still,
// so a last movement of paper or tape is taken as finished.
func (c *console) view() monitor.View {
	v := c.desk.View()
	if _, busy := c.room.Next(); !busy {
		for i := range v.Devices {
			v.Devices[i].Active, v.Devices[i].Rewinding = false, false
		}
	}
	return v
}

// shortName fits a device's name in ten columns.
func shortName(name string) string {
	return strings.NewReplacer("console", "teletype", "paper-tape reader", "paper in", "paper-tape punch", "paper out").Replace(name)
}

func drawPPs(p *pen, v *monitor.View) {
	p.cell(labelWidth, lit(chalk).Bold(true), " PPs")
	width := p.room() / len(v.PPs)
	for n, pp := range v.PPs {
		style, work := lit(slate), "idle"
		if pp.Device != "" {
			if style, work = bar(green), shortName(pp.Device); len(work) > width-3 {
				work = strings.NewReplacer("printer", "prnt", "reader", "read", "teletype", "tty", "paper in", "ptr", "paper out", "ptp").Replace(work)
			}
		}
		p.cell(width-1, style, fmt.Sprint(n, " ", work)).put(lit(grey), " ")
	}
}

func drawChannels(p *pen, v *monitor.View) {
	p.cell(labelWidth, lit(grey), "")
	width := p.room() / len(v.PPs)
	for _, pp := range v.PPs {
		channel := ""
		if pp.Device != "" {
			channel = fmt.Sprintf("  ch%02o", pp.Channel)
		}
		p.cell(width, lit(grey), channel)
	}
}

// drawDevices lays the devices out in columns, with the drives last. If there are
// too many, the quiet ones give way.
func (c *console) drawDevices(a area, v *monitor.View, columns int) {
	list := slices.Clone(v.Devices)
	rank := func(d monitor.DeviceView) int {
		return slices.Index([]monitor.DeviceKind{monitor.DiskDrive, monitor.TapeDrive}, d.Kind)
	}
	slices.SortStableFunc(list, func(a, b monitor.DeviceView) int { return rank(a) - rank(b) })
	width, cells := a.w/columns, a.h*columns
	cell := func(i int) *pen {
		p := area{a.s, a.x + i/a.h*width, a.y, width, a.h}.row(i % a.h)
		if i/a.h == columns-1 {
			p.end = a.x + a.w
		}
		return p
	}
	if len(list) > cells {
		for i := len(list) - 1; i >= 0 && len(list) >= cells; i-- {
			if !list[i].Active && list[i].Job == nil {
				list = slices.Delete(list, i, i+1)
			}
		}
		list = list[:min(len(list), cells-1)]
		cell(cells-1).put(lit(grey), fmt.Sprintf("   %d more: press Tab", len(v.Devices)-len(list)))
	}
	// The tapes get a column to themselves if there is one to spare.
	tapes := slices.IndexFunc(list, func(d monitor.DeviceView) bool { return d.Kind == monitor.TapeDrive })
	gap := (a.h - tapes%a.h) % a.h
	for i, d := range list {
		if tapes >= 0 && i >= tapes && len(v.Devices)+gap <= cells {
			i += gap
		}
		drawDevice(cell(i), d)
	}
}

func drawDevice(p *pen, d monitor.DeviceView) {
	lamp, colour, name := "○", grey, grey
	if d.Active {
		lamp, colour, name = "●", green, chalk
	}
	width := 10
	if d.Kind == monitor.TapeDrive {
		width = 7
	}
	p.put(lit(colour), " "+lamp+" ").cell(max(width, min(len(shortName(d.Name))+1, 11)), lit(name), shortName(d.Name))
	if d.Kind == monitor.DiskDrive {
		p.put(lit(name), fmt.Sprintf("cyl %3d ", d.Position)).gauge(min(p.room()-1, 20), float64(d.Position)/float64(d.Length), colour)
		return
	}
	if d.Job != nil && d.Job.ControlPoint != 0 {
		name = pointColour(d.Job.ControlPoint)
	} else if d.Job != nil {
		name = chalk
	}
	p.put(lit(name), doing(d, p.room() >= 26))
}

// doing says where a device's medium stands.
func doing(d monitor.DeviceView, long bool) string {
	switch d.Kind {
	case monitor.CardReader:
		if d.Position > 0 {
			return plural.Count(d.Position, "card")
		}
		return "empty"
	case monitor.LinePrinter:
		if d.Job != nil {
			return fmt.Sprintf("p.%d %s", d.Position, d.Job.Name)
		}
	case monitor.DiskDrive:
		return fmt.Sprintf("cylinder %d of %d", d.Position, d.Length)
	case monitor.TapeDrive:
		return reelDoing(d, long)
	case monitor.PaperReader:
		if d.Position < d.Length {
			return plural.Count(d.Length-d.Position, "frame")
		}
	}
	if d.Active {
		return "working"
	}
	return "idle"
}

func reelDoing(d monitor.DeviceView, long bool) string {
	owner := ""
	if long && d.Job != nil {
		owner = " " + d.Job.Name
	}
	wound := fmt.Sprint(d.Position/12, " ft")
	if d.Position < 100 {
		wound = fmt.Sprint(d.Position, " in")
	}
	switch {
	case d.Reel != "" && !d.Loaded:
		return d.Reel + " mounting" + owner
	case d.Rewinding:
		return "rewinding " + wound
	case d.Reel == "":
		return "no reel"
	case d.Ring:
		return d.Reel + " " + wound + " ring" + owner
	}
	return d.Reel + " " + wound + owner
}

// hardware is the text of the page of devices.
func (c *console) hardware(v *monitor.View) []string {
	const row = "%-18s %-9s %4s %9s  %s"
	busy := func(d clock.Duration) string { return fmt.Sprintf("%.0f%%", percent(d, c.room.Now())) }
	lines := []string{
		fmt.Sprintf(row, "DEVICE", "MODEL", "BUSY", "MOVED", "NOW"),
		fmt.Sprintf(row, "central processor", "CYBER 73", busy(v.CPUBusy), "", plural.Count(v.ControlPoints, "control point")),
	}
	for _, d := range v.Devices {
		lines = append(lines, fmt.Sprintf(row, d.Name, d.Model, busy(d.Busy), fmt.Sprint(d.Units), doing(d, true)))
	}
	lines = append(lines, "MOVED counts cards, lines, sectors, frames or characters.", "", "PP  P     CHANNEL  DEVICE")
	for n, pp := range v.PPs {
		line := fmt.Sprintf("%-3d %04o", n, pp.P)
		if pp.Device != "" {
			line += fmt.Sprintf("  %02o       %s", pp.Channel, pp.Device)
		}
		lines = append(lines, line)
	}
	return lines
}
