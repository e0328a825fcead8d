package console

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// The sample day's timetable. Each library brings its next deck when the last
// has run, since that may have written the files that the next one reads.
const (
	betweenLibraries = 6 * clock.Second // at opening time
	betweenDecks     = 3 * clock.Second
	// A colleague answers a question of the sample day that is left for so long.
	patience = 60 * clock.Second
	// An answer from the command line takes this long to arrive. It is more than
	// the console runs at a stretch, so that its time does not depend on the speed.
	promptness = 2 * clock.Second
)

// An errand is a step of a library system's demonstration.
type errand struct {
	say     string
	run     *jobs.Run
	date    time.Time
	answers []string
	jobs    int // that have yet to end
	next    *errand
}

// planDay has every library system bring its demonstration to the one room.
func (c *console) planDay() error {
	for i, name := range jobs.Names() {
		first, err := errandsOf(name)
		if err != nil {
			return err
		}
		c.expect(first, clock.Duration(i)*betweenLibraries)
	}
	return nil
}

func errandsOf(name string) (first *errand, err error) {
	system, err := jobs.Open(name)
	if err != nil {
		return nil, err
	}
	for _, step := range slices.Backward(system.Demo) {
		e := &errand{say: strings.ToUpper(name) + ": " + step.Say, answers: step.TTY, next: first}
		if e.run, err = system.BuildStep(step); err != nil {
			return nil, err
		}
		if e.date, err = cli.ParseDate(step.Date); err != nil {
			return nil, err
		}
		first = e
	}
	return first, nil
}

func (c *console) expect(e *errand, after clock.Duration) {
	if e == nil {
		return
	}
	c.desk.At(c.room.Now().Add(after), func() {
		if e.run.Tape != nil {
			c.room.AddPaperTape("of the job", e.run.Tape)
		}
		if c.errands[e.run.Deck] = e; c.room.Now() > 0 {
			c.story = e.say
		}
		c.dayfile.add(c.desk.Now().Format(stampLayout) + " * " + e.say)
		e.jobs = c.desk.HandIn(e.run.Deck, e.date)
	})
}

func (c *console) errandDone(job *site.Job) {
	if e := c.errands[job.Deck]; e != nil {
		if e.jobs--; e.jobs == 0 {
			delete(c.errands, job.Deck)
			c.expect(e.next, betweenDecks)
		}
	}
}

// A plan is an answer that will be given unless the user gives one first.
type plan struct {
	answer string
	at     clock.Time
}

// planAnswers finds an answer for each new question, if there is one to be had.
func (c *console) planAnswers() {
	for _, r := range c.desk.Requests() {
		if _, planned := c.planned[r.Job.Number]; planned || r.VSN != "" {
			continue
		}
		answers, delay := &c.answers, promptness
		if e := c.errands[r.Job.Deck]; e != nil && len(e.answers) > 0 {
			answers, delay = &e.answers, patience
		}
		if len(*answers) > 0 {
			c.plan(r, plan{(*answers)[0], r.Since.Add(delay)})
			*answers = (*answers)[1:]
		}
	}
}

func (c *console) plan(r monitor.Request, p plan) {
	job := r.Job.Number
	c.planned[job] = p
	c.desk.At(p.at, func() {
		switch {
		case c.planned[job] != p:
		case c.prompt != nil && c.prompt.asker == job:
			c.plan(r, plan{p.answer, p.at.Add(patience)})
		default:
			_ = c.answer(job, p.answer) // it fails only if the job has been dropped
		}
	})
}

func (c *console) answer(job int, line string) error {
	delete(c.planned, job)
	if err := c.desk.Answer(job, line); err != nil {
		return err
	}
	c.teletype.add("> " + line)
	return nil
}

// notice words a request for the operator.
func (c *console) notice(r monitor.Request) string {
	if r.VSN != "" {
		return fmt.Sprintf("%s needs reel %s, which is not in the library. Press M to mount it.", r.Job.Name, r.VSN)
	}
	text := r.Job.Name + " has a question. Press A to answer"
	if p, ok := c.planned[r.Job.Number]; ok {
		return fmt.Sprintf("%s, or a colleague will in %.0f s.", text, p.at.Sub(c.room.Now()).Seconds())
	}
	return text + "."
}
