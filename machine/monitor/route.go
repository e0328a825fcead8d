package monitor

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sched"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/utility"
)

// Limits on jobs that make jobs, so that every run ends.
const (
	maxRouteDepth  = 100   // generations
	maxRoutedJobs  = 10000 // in the room
	maxRoutedFiles = 1000  // for one job
)

// A destination is where a queue file goes.
type destination uint8

const (
	printer destination = iota
	cardPunch
	paperPunch
	inputQueue
)

// An output is a file on its way to a printer, a punch or the input queue.
type output struct {
	to       destination
	file     file.File
	report   *JobReport
	user     string
	code     charset.Set
	dayfile  dayfile // only with the job's own OUTPUT
	unwanted bool    // the empty listing of an interactive job
}

func (j *job) newOutput(to destination) *output {
	return &output{to: to, file: j.m.disks.NewFile(), report: j.report, code: j.Code}
}

// An outputQueue feeds devices of one kind, by priority and age.
type outputQueue struct {
	files   sched.Queue[*output]
	servers []*task.Task
}

func (q *outputQueue) add(m *Monitor, o *output) {
	q.files.Add(o, sched.RankOf(o.report.Priority, m.clock.Now(), m.Ageing))
	for _, t := range q.servers {
		t.Wake()
	}
}

// serve starts the task of one more device.
func (q *outputQueue) serve(m *Monitor, put func(*task.Task, *output)) {
	q.servers = append(q.servers, m.daemon(func(t *task.Task) {
		for {
			for q.files.Len() == 0 {
				t.Suspend()
			}
			o := q.files.At(0)
			q.files.Remove(o)
			put(t, o)
			m.outputFault(o, o.file.Release(t, false))
		}
	}))
}

// outputFault records an error met after the job has let go of its file.
func (m *Monitor) outputFault(o *output, err error) {
	if err != nil {
		o.report.Aborted = true
		o.report.Messages = append(o.report.Messages, Message{Cause: "its output is incomplete: " + err.Error()})
	}
}

// route obeys ROUTE,file,DC=code,DEF.
func (j *job) route(st step.Statement) error {
	if len(st.Args) == 0 || st.Args[0].Equals {
		return errors.New("write ROUTE,file,DC=PR. or DC=PU or DC=IN")
	}
	name := st.Args[0].Key
	p := map[string]string{"DC": "PR", "DEF": ""}
	if name == file.Punch {
		p["DC"] = "PU"
	}
	if err := keywords(st.Verb, slices.Concat(st.Args[1:], st.Options), p); err != nil {
		return err
	}
	to, ok := map[string]destination{"PR": printer, "LP": printer, "PU": cardPunch, "PH": cardPunch, "IN": inputQueue}[p["DC"]]
	switch {
	case !ok:
		return fmt.Errorf("DC must be PR or LP (print), PU (punch) or IN (a new job), not %s", p["DC"])
	case name == file.Output && to == printer || name == file.Punch && to == cardPunch:
		return nil // it goes there when the job ends
	case file.IsStream(name):
		return fmt.Errorf("%s cannot be routed there", name)
	case p["DEF"] != "":
		j.deferred = append(j.deferred, deferral{name, to})
		return nil
	}
	return j.dispatch(name, to)
}

// A deferral is a local file to be routed when the job ends.
type deferral struct {
	name string
	to   destination
}

// dispatch copies a local file to a queue, and returns it.
func (j *job) dispatch(name string, to destination) error {
	f, err := utility.Existing(&j.Job, name)
	if err != nil {
		return err
	}
	if j.routed++; j.routed > maxRoutedFiles {
		return fmt.Errorf("a job may route %d files", maxRoutedFiles)
	}
	o := j.newOutput(to)
	copied := limitedFile{o.file, j}
	if err = f.Rewind(j.Task); err == nil {
		_, err = utility.Scan(&j.Job, name, f, file.EOI, 1, func(r file.Record) error { return copied.Write(j.Task, r) })
	}
	if err != nil {
		return errors.Join(err, o.file.Release(j.Task, false))
	}
	return errors.Join(j.queue(o), j.Files.Return(j.Task, name, !j.report.Aborted))
}

// queue sends a file on its way, unless it is empty.
func (j *job) queue(o *output) error {
	t, m := j.Task, j.m
	records, first := int64(0), file.Record{}
	err := o.file.Rewind(t)
	if err == nil {
		_, err = utility.Scan(&j.Job, "in the queue", o.file, file.EOI, 1, func(r file.Record) error {
			if records++; records == 1 {
				first, first.Words = r, slices.Clone(r.Words)
			}
			return nil
		})
	}
	if err == nil && records > 0 {
		err = errors.Join(j.checkRoute(o.to), o.file.Rewind(t))
	}
	if err != nil || records == 0 {
		return errors.Join(err, o.file.Release(t, false))
	}
	switch o.user = j.User; o.to {
	case printer:
		m.printQueue.add(m, o)
	case inputQueue:
		m.routedJobs++
		m.enqueue(&arrival{jobCard: first.Text(), code: decks.Code{Set: first.Code}, file: o.file, depth: j.arrival.depth + 1})
	case cardPunch:
		j.account("UCPC", float64(records)/1000, "KCDS")
		fallthrough
	default:
		m.punchQueue.add(m, o)
	}
	return nil
}

func (j *job) checkRoute(to destination) error {
	switch {
	case to == cardPunch && j.m.drivers.Punch == nil:
		return errors.New("this site has no card punch")
	case to == inputQueue && j.arrival.depth == maxRouteDepth:
		return fmt.Errorf("jobs have routed jobs for %d generations", maxRouteDepth)
	case to == inputQueue && j.m.routedJobs == maxRoutedJobs:
		return fmt.Errorf("jobs have routed %d jobs in this run", maxRoutedJobs)
	}
	return nil
}
