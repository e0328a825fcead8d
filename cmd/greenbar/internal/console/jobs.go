package console

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/gdamore/tcell/v2"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// labelWidth is that of the names at the left of the queues, memory and PPs.
const labelWidth = 8

// jobList returns the unfinished jobs, those at control points first, and then
// the others from the latest back.
func (c *console) jobList() []*site.Job {
	place := func(j *site.Job) (group, order int) {
		switch {
		case j.State == monitor.Printed:
			return 5, -j.Number
		case j.State == monitor.Ended:
			return 4, -j.Priority
		case j.State == monitor.Queued:
			return 3, -j.Priority
		case j.State == monitor.Printing:
			return 2, j.Number
		case j.ControlPoint == 0:
			return 1, j.Number
		}
		return 0, j.ControlPoint
	}
	return slices.SortedStableFunc(slices.Values(c.room.Jobs()), func(a, b *site.Job) int {
		groupA, orderA := place(a)
		groupB, orderB := place(b)
		return cmp.Or(groupA-groupB, orderA-orderB)
	})
}

func (c *console) drawQueues(p *pen) {
	var n [monitor.Printed + 1]int
	for _, job := range c.room.Jobs() {
		n[job.State]++
	}
	p.cell(labelWidth, lit(chalk).Bold(true), " Queues")
	for _, stage := range []struct {
		before, name string
		jobs         int
	}{
		{"", " input", n[monitor.Queued]},
		{" → ", " in memory", n[monitor.Ready] + n[monitor.Running] + n[monitor.Waiting]},
		{" + ", " rolled out", n[monitor.RolledOut]},
		{" → ", " to print", n[monitor.Ended] + n[monitor.Printing]},
		{" → ", " done", n[monitor.Printed]},
	} {
		style := lit(grey)
		if stage.jobs > 0 {
			style = lit(chalk)
		}
		p.put(lit(slate), stage.before).put(style.Bold(stage.jobs > 0), strconv.Itoa(stage.jobs)).put(style, stage.name)
	}
}

func (c *console) drawJobs(a area, v *monitor.View) {
	list, wide := c.jobList(), a.w >= 70
	heads := " ──── Point State ────── Pri Doing"
	if wide {
		heads = " ──── Point State ────── Pri Words ─ CPU s Doing"
	}
	a.rule("Jobs", heads)
	selected := slices.IndexFunc(list, func(j *site.Job) bool { return j.Number == c.selected })
	list = list[max(selected-a.h+1, 0):]
	for y, job := range list[:min(len(list), a.h)] {
		p, name := a.row(y), lit(chalk)
		if job.Number == c.selected {
			name = bar(chalk)
			p.put(lit(amber), "▸")
		} else {
			p.put(name, " ")
		}
		p.cell(12, name, job.Name).put(lit(grey), " ")
		if job.ControlPoint != 0 {
			p.cell(3, bar(pointColour(job.ControlPoint)), fmt.Sprintf("%2d", job.ControlPoint))
		} else {
			p.cell(3, lit(grey), "")
		}
		state, colour := c.stateOf(job, v)
		p.cell(14, lit(colour), " "+state).put(lit(grey), fmt.Sprintf(" %02o  ", job.Priority))
		if wide {
			words := ""
			if job.ControlPoint != 0 {
				words = strconv.Itoa(int(job.FL))
			}
			p.put(lit(grey), fmt.Sprintf("%-6s %6.1f ", words, (job.CPU+job.System).Seconds()))
		}
		if job.State == monitor.Printed {
			p.put(lit(grey), plural.Count(job.Lines, "line"))
		}
		p.put(lit(grey), job.Step)
	}
}

// stateOf says what a job is doing, and if it waits, for what.
func (c *console) stateOf(job *site.Job, v *monitor.View) (string, tcell.Color) {
	for _, r := range c.desk.Requests() {
		if r.Job == job {
			return "needs you", amber
		}
	}
	mounting := slices.ContainsFunc(v.Devices, func(d monitor.DeviceView) bool {
		return d.Kind == monitor.TapeDrive && d.Job == job && !d.Loaded
	})
	switch {
	case job.State == monitor.Printed && job.Aborted:
		return "aborted", red
	case job.State == monitor.Printed && job.Rejected:
		return "done; rejects", grey
	case job.State == monitor.Printed:
		return "done", grey
	case job.State == monitor.Running:
		return "computing", green
	case job.State == monitor.Ready:
		return "awaits CPU", chalk
	case job.State == monitor.Waiting && mounting:
		return "awaits reel", blue
	case job.State == monitor.Waiting:
		return "waiting", blue
	}
	return job.State.String(), chalk
}

// drawMemory maps central memory. Each job's field bears its control point.
func (c *console) drawMemory(p *pen, v *monitor.View) {
	used := v.Resident
	var resident []*site.Job
	for _, job := range c.room.Jobs() {
		if job.ControlPoint != 0 {
			resident, used = append(resident, job), used+job.FL
		}
	}
	slices.SortFunc(resident, func(a, b *site.Job) int { return cmp.Compare(a.RA, b.RA) })
	p.cell(labelWidth, lit(chalk).Bold(true), " Memory")
	usage := fmt.Sprintf(" %3d%% of %dK words ", 100*used/v.Memory, v.Memory/1024)
	start, width := p.x, p.room()-len(usage)
	upTo := func(at word.Addr) int {
		return min(start+int((at*word.Addr(width)+v.Memory/2)/v.Memory), start+width) - p.x
	}
	free := func(at word.Addr) {
		gap := pen{p.s, p.x, p.y, p.x + upTo(at)}
		p.x = gap.fill(lit(slate), "·").x
	}
	p.cell(upTo(v.Resident), bar(grey), "OS")
	for _, job := range resident {
		free(job.RA)
		size, label := max(upTo(job.RA+job.FL), 1), fmt.Sprint(" ", job.ControlPoint, " ", job.Name)
		if len(label) > size {
			label = fmt.Sprintf("%*d", (size+1)/2, job.ControlPoint)
		}
		p.cell(size, bar(pointColour(job.ControlPoint)), label)
	}
	free(v.Memory)
	p.put(lit(grey), usage)
}
