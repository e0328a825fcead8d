package monitor

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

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
	maxRepeats     = 31    // further copies of one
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

// route obeys ROUTE,file,DC=code,REP=n,DEF.
func (j *job) route(st step.Statement) error {
	if len(st.Args) == 0 || st.Args[0].Equals {
		return errors.New("write ROUTE,file,DC=PR. or DC=PU or DC=IN")
	}
	name := st.Args[0].Key
	p := map[string]string{"DC": "PR", "DEF": "", "REP": "0"}
	if name == file.Punch {
		p["DC"] = "PU"
	}
	args := j.passOver(slices.Concat(st.Args[1:], st.Options), "EC FC FID FM IC ID PRI SC ST TID UJN UN")
	if err := keywords(st.Verb, args, p); err != nil {
		return err
	}
	repeats, err := strconv.Atoi(p["REP"])
	if err != nil || repeats < 0 || repeats > maxRepeats {
		return fmt.Errorf("REP is the number of further copies, from 0 to %d, not %s", maxRepeats, p["REP"])
	}
	to, ok := destinationOf(p["DC"])
	own := name == file.Output && to == printer || name == file.Punch && to == cardPunch
	switch {
	case p["DC"] == "SC" && !file.IsStream(name):
		j.deferred = slices.DeleteFunc(j.deferred, func(d routing) bool { return d.name == name })
		return j.Files.Return(j.Task, name, true)
	case !ok && p["DC"] != "SC":
		return fmt.Errorf("DC must be PR or LP (print), PU (punch), IN (a new job) or SC (scratch), not %s", p["DC"])
	case ok && own && repeats > 0:
		return fmt.Errorf("%s goes out once: for more copies, write on another file and route that", name)
	case ok && own:
		return nil // it goes there when the job ends
	case file.IsStream(name):
		return fmt.Errorf("%s cannot be routed there", name)
	case p["DEF"] != "":
		j.deferred = append(j.deferred, routing{name, to, repeats})
		return nil
	}
	return j.dispatch(routing{name, to, repeats})
}

func destinationOf(code string) (destination, bool) {
	switch code {
	case "PR", "LP", "LR", "LS", "LT":
		return printer, true
	case "PU", "PH", "PB", "SB":
		return cardPunch, true
	}
	return inputQueue, code == "IN"
}

// A routing is a local file and where it is to go.
type routing struct {
	name    string
	to      destination
	repeats int // copies after the first
}

// dispatch copies a local file to a queue, and returns it.
func (j *job) dispatch(r routing) error {
	f, err := utility.Existing(&j.Job, r.name)
	for n := 0; err == nil && n <= r.repeats; n++ {
		err = j.queueCopy(f, r)
	}
	if err != nil {
		return err
	}
	return j.Files.Return(j.Task, r.name, true)
}

func (j *job) queueCopy(f file.File, r routing) error {
	if j.routed++; j.routed > maxRoutedFiles {
		return fmt.Errorf("a job may route %d files", maxRoutedFiles)
	}
	o := j.newOutput(r.to)
	copied := limitedFile{o.file, j, r.to}
	err := f.Rewind(j.Task)
	if err == nil {
		_, err = utility.Scan(&j.Job, r.name, f, file.EOI, 1, func(r file.Record) error { return copied.Write(j.Task, r) })
	}
	if err != nil {
		return errors.Join(err, o.file.Release(j.Task, false))
	}
	return j.queue(o)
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
