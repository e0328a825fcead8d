// Package timeline records what the jobs and devices of a run were doing, and
// draws it as one HTML page.
//
// The record has a fixed size whatever the run's. Time is cut into slots, which
// are joined in pairs whenever there are too many, and so are the rows of jobs.
package timeline

import (
	"math"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

const (
	maxSlots = 800
	maxRows  = 128
	states   = int(monitor.Printed) // those in which a job spends time
)

// A track holds the time spent on something in each slot.
type track []clock.Duration

func (t *track) add(from, to clock.Time, slot clock.Duration) {
	for from < to {
		i := int(from.Sub(0) / slot)
		end := min(to, clock.Time(slot)*clock.Time(i+1))
		t.grow(i + 1)
		(*t)[i] += end.Sub(from)
		from = end
	}
}

func (t *track) grow(n int) {
	if n > len(*t) {
		*t = append(*t, make(track, n-len(*t))...)
	}
}

func (t *track) join(other track) {
	t.grow(len(other))
	for i, d := range other {
		(*t)[i] += d
	}
}

func (t *track) halve() {
	joined := make(track, (len(*t)+1)/2)
	for i, d := range *t {
		joined[i/2] += d
	}
	*t = joined
}

// A row has a track for each state of some jobs.
type row [states]track

func (r *row) join(other *row) {
	for state := range r {
		r[state].join(other[state])
	}
}

type job struct {
	*site.Job
	index int
	state monitor.State
	since clock.Time
	spent [states]clock.Duration
	files []string
}

type device struct {
	name, model string
	track       track
	busy        clock.Duration
	counted     clock.Duration // the part of busy that is the present room's
	free        clock.Time     // when the work drawn so far ends
}

// A chart is the rooms of one site that ran one after another, laid end to end.
type chart struct {
	site, title string
	rooms       int
	length      clock.Time // of the rooms that have closed
	slot        clock.Duration
	sampled     clock.Time // when the work that the next sample tells of began
	devices     []*device
	jobs        []*job
	rows        []*row
	perRow      int
}

// A Run is the record of one or more rooms, which run one at a time. The zero
// Run is ready to use.
type Run struct {
	charts []*chart
	chart  *chart
	jobs   []*job // of the present room, by Number less one
}

// Watch sets the options of a room that is about to open, so that it is recorded.
func (r *Run) Watch(opt *site.Options) {
	if c := r.chart; c == nil || c.site != opt.Site.Name() || c.title != opt.Site.Title() {
		r.chart = &chart{site: opt.Site.Name(), title: opt.Site.Title(), slot: clock.Millisecond, perRow: 1}
	}
	r.jobs = nil
	changed := opt.Changed
	opt.Sample = r.chart.sample
	opt.Changed = func(j *site.Job, at clock.Time) {
		if r.chart.change(r.job(j), j.State, at); changed != nil {
			changed(j, at)
		}
	}
}

// Link notes a file, in the folder of the page, that holds output of a job.
func (r *Run) Link(j *site.Job, file string) {
	record := r.job(j)
	record.files = append(record.files, file)
}

// Finish ends the record of a room.
func (r *Run) Finish(room *site.Room) {
	c := r.chart
	c.sample(room.Now(), room.Report())
	for _, j := range room.Jobs() {
		c.change(r.job(j), monitor.Printed, room.Now())
	}
	for _, d := range c.devices {
		d.counted, d.free = 0, 0
	}
	c.length += room.Now()
	if c.rooms++; c.rooms == 1 {
		r.charts = append(r.charts, c)
	}
}

// Empty reports whether no room has finished.
func (r *Run) Empty() bool { return len(r.charts) == 0 }

func (r *Run) job(j *site.Job) *job {
	for len(r.jobs) < j.Number {
		r.jobs = append(r.jobs, nil)
	}
	if r.jobs[j.Number-1] == nil {
		r.jobs[j.Number-1] = r.chart.admit(j)
	}
	return r.jobs[j.Number-1]
}

func (c *chart) admit(j *site.Job) *job {
	record := &job{Job: j, index: len(c.jobs), since: c.length + j.Queued}
	c.jobs = append(c.jobs, record)
	if record.index == maxRows*c.perRow {
		for i := range maxRows / 2 {
			c.rows[i] = c.rows[2*i]
			c.rows[i].join(c.rows[2*i+1])
		}
		c.rows, c.perRow = c.rows[:maxRows/2], 2*c.perRow
	}
	if record.index%c.perRow == 0 {
		c.rows = append(c.rows, new(row))
	}
	return record
}

func (c *chart) change(j *job, state monitor.State, at clock.Time) {
	at += c.length
	if j.state != monitor.Printed {
		c.reach(at)
		c.rows[j.index/c.perRow][j.state].add(j.since, at, c.slot)
		j.spent[j.state] += at.Sub(j.since)
	}
	j.state, j.since = state, at
}

// reach widens the slots until they reach t.
func (c *chart) reach(t clock.Time) {
	for ; t.Sub(0)/c.slot >= maxSlots; c.slot *= 2 {
		for _, r := range c.rows {
			for state := range r {
				r[state].halve()
			}
		}
		for _, d := range c.devices {
			d.track.halve()
		}
	}
}

// sample draws the work that was taken on since the last sample, and asks for
// the next at the end of the slot. A device counts work in full when it begins,
// so what does not fit in the slot runs on into the next.
func (c *chart) sample(at clock.Time, usage site.Report) (next clock.Time) {
	c.work("CPU", "", usage.CPUBusySeconds)
	for _, d := range usage.Devices {
		c.work(d.Name, d.Model, d.BusySeconds)
	}
	c.sampled = c.length + at
	c.reach(c.sampled)
	slot := clock.Time(c.slot)
	return (c.sampled/slot+1)*slot - 1 - c.length
}

func (c *chart) work(name, model string, busySeconds float64) {
	i := slices.IndexFunc(c.devices, func(d *device) bool { return d.name == name && d.model == model })
	if i < 0 {
		i, c.devices = len(c.devices), append(c.devices, &device{name: name, model: model})
	}
	d := c.devices[i]
	more := clock.Duration(math.Round(busySeconds*float64(clock.Second))) - d.counted
	if more <= 0 {
		return
	}
	from := max(d.free, c.sampled)
	d.free, d.counted, d.busy = from.Add(more), d.counted+more, d.busy+more
	c.reach(d.free)
	d.track.add(from, d.free, c.slot)
}
