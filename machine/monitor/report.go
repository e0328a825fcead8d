package monitor

import (
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sched"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A State is where a job stands.
type State uint8

const (
	Queued    = State(sched.Queued)
	Ready     = State(sched.Ready)
	Running   = State(sched.Running)
	Waiting   = State(sched.Waiting)
	RolledOut = State(sched.RolledOut)
	Ended     = State(sched.Ended) // its output is queued
	Printing  = Ended + 1
	Printed   = Ended + 2
)

func (s State) String() string {
	return [...]string{"queued", "ready", "running", "waiting", "rolled out", "output queue", "printing", "printed"}[s]
}

// A JobReport is the record of a job. It is brought up to date whenever the
// job's State changes, and by Monitor.Jobs.
type JobReport struct {
	Number   int // from 1, in order of entry to the input queue
	Name     string
	Deck     *decks.Deck // that it was handed in with; nil if a job made it
	Code     charset.Set
	State    State
	Priority int
	// Interactive is set for the job of the user at the CRT.
	Interactive bool

	Queued, Started, Finished, Printed clock.Time

	CPU          clock.Duration // in its own programs
	System       clock.Duration // charged for hosted services
	Instructions int64
	Rollouts     int
	Cards, Lines int64

	Aborted  bool
	Rejected bool      // a program ended with a return code that is not 0
	Messages []Message // what went wrong, and warnings
	Unread   []string  // local files that its programs wrote as lines, and did not read back
	Starved  bool      // an ACCEPT found no more data

	ControlPoint int // 0 when it has none
	RA, FL       word.Addr
	Step         string // the control card in hand
}

// refresh copies in what the scheduler knows.
func (j *job) refresh() {
	r, s := j.report, &j.share
	r.Priority, r.CPU, r.System, r.Rollouts = s.Priority, s.CPU, s.System, s.Rollouts
	if r.Instructions = j.instructions; j.running != nil {
		r.Instructions += j.running.Instructions
	}
	r.Unread, r.Starved = j.Unread, j.Starved
	r.ControlPoint, r.RA, r.FL = s.ControlPoint, j.Field.RA, j.Field.FL
}

func (m *Monitor) setState(r *JobReport, state State) {
	r.State = state
	m.Changed(r)
}

// Jobs returns the reports of all jobs so far, in order of Number.
func (m *Monitor) Jobs() []*JobReport {
	for _, j := range m.active {
		j.refresh()
	}
	return m.reports
}
