package timeline

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
)

// Heights of strips, in steps.
const (
	rowHeight   = 16
	crowdHeight = 96
)

// A band is a state of a job, as the page shows it.
type band struct {
	state       monitor.State
	Class, Name string
}

// bands lists the states in the order that they are stacked, from the bottom.
func bands() []band {
	return []band{
		{monitor.Running, "cpu", "on the CPU"},
		{monitor.Ready, "ready", "waiting for the CPU"},
		{monitor.Waiting, "wait", "waiting for a device"},
		{monitor.RolledOut, "rolled", "rolled out"},
		{monitor.Printing, "print", "printing"},
		{monitor.Ended, "output", "in the output queue"},
		{monitor.Queued, "input", "in the input queue"},
	}
}

// A strip is a drawing as wide as the chart's time, with its origin at the bottom left.
type strip struct {
	Width  float64 // in slots
	Height int
	Areas  []area // back to front
}

type area struct{ Class, Path string }

func (c *chart) strip(height int) strip {
	return strip{Width: max(float64(c.length)/float64(c.slot), 1), Height: height}
}

// level returns the mean number of things that a track counts in a slot.
func (c *chart) level(t track, i int) float64 {
	lasts := min(c.slot, c.length.Sub(0)-clock.Duration(i)*c.slot)
	if lasts <= 0 {
		return 0
	}
	return float64(t[i]) / float64(lasts)
}

// outline returns the SVG path of a track, in a strip whose top is the level
// full. Anything at all is at least one step high.
func (c *chart) outline(t track, full float64, height int) string {
	var path strings.Builder
	x, y := 0, 0
	path.WriteString("M0 0")
	for i := range len(t) + 1 {
		steps := 0
		if i < len(t) && t[i] > 0 {
			steps = min(max(int(math.Round(c.level(t, i)/full*float64(height))), 1), height)
		}
		if steps != y {
			fmt.Fprintf(&path, "h%dv%d", i-x, y-steps)
			x, y = i, steps
		}
	}
	return path.String()
}

// stack draws the states of a row one upon another, with full jobs at the top.
func (c *chart) stack(r *row, full float64, height int) strip {
	s := c.strip(height)
	var sum track
	var below string
	for _, b := range bands() {
		sum.join(r[b.state])
		if path := c.outline(sum, full, height); path != below && len(sum) > 0 {
			s.Areas, below = append(s.Areas, area{b.Class, path}), path
		}
	}
	slices.Reverse(s.Areas)
	return s
}

// crowd draws how many jobs were in each state, and returns the top of its scale.
func (c *chart) crowd() (s strip, most int) {
	var all row
	for _, r := range c.rows {
		all.join(r)
	}
	var sum track
	for _, t := range all {
		sum.join(t)
	}
	most = 1
	for i := range sum {
		most = max(most, int(math.Ceil(c.level(sum, i))))
	}
	return c.stack(&all, float64(most), crowdHeight), most
}

// A tick is a mark on the time axis.
type tick struct {
	Percent string
	Label   string
}

// ticks marks the axis at up to ten round times, and returns the percentage of
// its width that lies between two.
func (c *chart) ticks() (ticks []tick, pitch string) {
	length := max(c.length.Sub(0), c.slot)
	step := clock.Second / 10
	for _, seconds := range []clock.Duration{1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600} {
		if length/step >= 10 {
			step = seconds * clock.Second
		}
	}
	for length/step >= 10 {
		step *= 2
	}
	percent := func(d clock.Duration) string { return fmt.Sprintf("%.3f", 100*float64(d)/float64(length)) }
	for at := clock.Duration(0); at <= length-length/12; at += step {
		ticks = append(ticks, tick{percent(at), roundTime(at)})
	}
	return ticks, percent(step)
}

// roundTime words a time on the axis, without its zero parts.
func roundTime(d clock.Duration) string {
	var parts []string
	if d >= clock.Hour {
		parts = append(parts, fmt.Sprintf("%d h", d/clock.Hour))
	}
	if minutes := d % clock.Hour / clock.Minute; minutes != 0 {
		parts = append(parts, fmt.Sprintf("%d min", minutes))
	}
	if d%clock.Minute != 0 || d == 0 {
		parts = append(parts, fmt.Sprintf("%g s", (d%clock.Minute).Seconds()))
	}
	return strings.Join(parts, " ")
}

// lasting words a duration in at most two units.
func lasting(d clock.Duration) string {
	unit := clock.Second
	switch {
	case d < clock.Second:
		unit = clock.Millisecond
	case d < clock.Minute:
		unit = clock.Second / 10
	case d >= clock.Hour:
		d -= d % clock.Minute
	}
	return roundTime((d + unit/2) / unit * unit)
}
