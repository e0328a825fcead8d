package monitor

import (
	"fmt"
	"slices"
	"time"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// A Desk is the place of an operator who stays with the room. Once there is one,
// a job that wants an answer or a missing reel waits for it, while other work
// goes on.
type Desk struct {
	m        *Monitor
	requests []*request
}

// A Request is what a job waits for the operator to do.
type Request struct {
	Job      *JobReport
	Since    clock.Time
	VSN      string // the reel to mount; empty if the job wants an answer
	Question string // the last line that it typed
}

type request struct {
	Request
	job    *job
	answer string
	met    bool
}

// Attend returns the operator's desk.
func (m *Monitor) Attend() *Desk {
	if m.desk == nil {
		m.desk = &Desk{m: m}
		m.reels.Summon = m.desk.summon
	}
	return m.desk
}

// awaited reports whether a job is waiting for the operator. d may be nil.
func (d *Desk) awaited() bool { return d != nil && len(d.requests) > 0 }

// ask parks a job until the operator has dealt with its request, or dropped it.
func (d *Desk) ask(j *job, vsn, question string) (answer string, err error) {
	j.Task.Settle()
	r := &request{Request: Request{j.report, d.m.clock.Now(), vsn, question}, job: j}
	d.requests = append(d.requests, r)
	err = j.Task.Park(func() bool { return r.met })
	d.requests = slices.DeleteFunc(d.requests, func(other *request) bool { return other == r })
	return r.answer, err
}

func (d *Desk) summon(sj *step.Job, vsn string) error {
	j := d.m.jobOf(sj)
	j.log(fmt.Sprintf("WAITING FOR THE OPERATOR TO FIND REEL %s.", vsn))
	_, err := d.ask(j, vsn, "")
	return err
}

func (m *Monitor) jobOf(sj *step.Job) *job {
	for _, j := range m.active {
		if &j.Job == sj {
			return j
		}
	}
	return nil
}

// Requests returns what jobs are waiting for, oldest first.
func (d *Desk) Requests() (open []Request) {
	for _, r := range d.requests {
		if !r.met && !r.job.dropped {
			open = append(open, r.Request)
		}
	}
	return open
}

// Answer types the answer to the question of the job of the given Number.
func (d *Desk) Answer(job int, line string) error {
	for _, r := range d.requests {
		if r.Job.Number == job && r.VSN == "" && !r.met {
			r.answer, r.met = line, true
			r.job.Task.Wake()
			return nil
		}
	}
	return fmt.Errorf("job %d is not waiting for an answer", job)
}

// Mount makes a reel available, and lets the jobs that want it go on.
func (d *Desk) Mount(reel Mount) error {
	if err := d.m.reels.Add(&reel); err != nil {
		return err
	}
	for _, r := range d.requests {
		if r.VSN == reel.VSN {
			r.met = true
			r.job.Task.Wake()
		}
	}
	return nil
}

// HandIn submits a deck, and returns how many jobs it holds. Unless day is zero,
// their programs and tape labels take it for today.
func (d *Desk) HandIn(deck *decks.Deck, day time.Time) (jobs int) {
	var shift time.Duration
	if !day.IsZero() {
		shift = day.Truncate(24 * time.Hour).Sub(d.m.Start.Truncate(24 * time.Hour))
	}
	return d.m.submit(deck, shift, false)
}

// Now returns the date and time on the room's wall.
func (d *Desk) Now() time.Time { return d.m.wallTime() }

// At has do called when the room's clock reaches t.
func (d *Desk) At(t clock.Time, do func()) { d.m.clock.At(t, do) }
