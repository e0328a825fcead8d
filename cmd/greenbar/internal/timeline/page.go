package timeline

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
)

//go:embed page.html
var pageTemplate string

// These are the page's view of the record.
type (
	pageView struct {
		Summary string
		Bands   []band
		Charts  []chartView
	}
	chartView struct {
		Site, Title, Summary string
		Ticks                []tick
		Pitch                string
		Crowd                strip
		Most                 int
		Rows                 []rowView
		Devices              []deviceView
		Idle                 string
	}
	rowView struct {
		Jobs             []jobView
		Name, Note       string
		Times            string // how long the jobs were in each state
		Turnaround, Used string
		Strip            strip
	}
	jobView struct {
		Name, Note string
		Files      []fileView
	}
	fileView   struct{ Kind, URL string }
	deviceView struct {
		Name, Model, Busy, Utilisation string
		Strip                          strip
	}
)

// WriteHTML writes the page. It has no script, and loads nothing.
func (r *Run) WriteHTML(w io.Writer) error {
	page, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	view := pageView{Bands: bands()}
	var jobs []*job
	var length clock.Time
	for _, c := range r.charts {
		view.Charts = append(view.Charts, c.view())
		jobs, length = append(jobs, c.jobs...), length+c.length
	}
	view.Summary = summary(jobs, length)
	return page.Execute(w, view)
}

func summary(jobs []*job, length clock.Time) string {
	text := fmt.Sprintf("%d jobs in %s of simulated time", len(jobs), lasting(length.Sub(0)))
	if len(jobs) == 1 {
		text = strings.Replace(text, "jobs", "job", 1)
	}
	if mean, ok := turnaround(jobs); ok {
		text += "; mean turnaround " + lasting(mean)
	}
	if troubles := troubles(jobs); troubles != "" {
		text += "; " + troubles
	}
	return text + "."
}

// turnaround returns the mean for those of the jobs that were printed.
func turnaround(jobs []*job) (mean clock.Duration, ok bool) {
	var sum, n float64
	for _, j := range jobs {
		if j.State == monitor.Printed {
			sum, n = sum+float64(j.Printed.Sub(j.Queued)), n+1
		}
	}
	return clock.Duration(sum / max(n, 1)), n > 0
}

func (j *job) note() string {
	switch {
	case j.Aborted:
		return "aborted"
	case j.State != monitor.Printed:
		return "unfinished"
	case j.Rejected:
		return "with warnings"
	}
	return ""
}

func troubles(jobs []*job) string {
	counts := map[string]int{}
	for _, j := range jobs {
		counts[j.note()]++
	}
	var parts []string
	for _, note := range []string{"aborted", "unfinished", "with warnings"} {
		if counts[note] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[note], note))
		}
	}
	return strings.Join(parts, ", ")
}

func (c *chart) view() chartView {
	v := chartView{Site: c.site, Title: c.title, Summary: summary(c.jobs, c.length)}
	if c.rooms > 1 {
		v.Summary += fmt.Sprintf(" The room was opened %d times, and these runs are laid end to end.", c.rooms)
	}
	v.Ticks, v.Pitch = c.ticks()
	v.Crowd, v.Most = c.crowd()
	for i, jobs := range slices.Collect(slices.Chunk(c.jobs, c.perRow)) {
		v.Rows = append(v.Rows, c.rowView(c.rows[i], jobs))
	}
	var idle []string
	for _, d := range c.devices {
		if d.busy == 0 {
			idle = append(idle, d.name)
			continue
		}
		s := c.strip(rowHeight)
		s.Areas = []area{{"busy", c.outline(d.track, 1, rowHeight)}}
		share := min(float64(d.busy)/float64(max(c.length, 1)), 1)
		v.Devices = append(v.Devices, deviceView{d.name, d.model, lasting(d.busy), fmt.Sprintf("%.1f%%", 100*share), s})
	}
	v.Idle = strings.Join(idle, ", ")
	return v
}

func (c *chart) rowView(r *row, jobs []*job) rowView {
	v := rowView{
		Name: jobs[0].Name + " to " + jobs[len(jobs)-1].Name, Note: troubles(jobs),
		Strip: c.stack(r, float64(len(jobs)), rowHeight),
	}
	var spent [states]clock.Duration
	var cpu clock.Duration
	for _, j := range jobs {
		v.Jobs, cpu = append(v.Jobs, j.view()), cpu+j.CPU+j.System
		for state, d := range j.spent {
			spent[state] += d / clock.Duration(len(jobs))
		}
	}
	var times []string
	for _, b := range bands() {
		if d := spent[b.state]; d > 0 {
			times = append(times, lasting(d)+" "+b.Name)
		}
	}
	v.Times, v.Used = strings.Join(times, "\n"), lasting(cpu/clock.Duration(len(jobs)))
	if mean, ok := turnaround(jobs); ok {
		v.Turnaround = lasting(mean)
	}
	return v
}

func (j *job) view() jobView {
	v := jobView{Name: j.Name, Note: j.note()}
	for _, name := range j.files {
		v.Files = append(v.Files, fileView{strings.TrimPrefix(path.Ext(name), "."), (&url.URL{Path: name}).String()})
	}
	return v
}
