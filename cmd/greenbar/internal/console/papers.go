package console

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

const (
	keptLines = 20000 // of a roll, at least
	keptJobs  = 200   // whose listings can be read again
	// perforation is the line of a listing that stands for a new page.
	perforation = "\f"
	stampLayout = "15.04.05"
)

// A roll is paper of which only the end is kept.
type roll struct {
	lines   []string
	torn    int // lines that have gone from the start
	partial []byte
}

func (r *roll) add(line string) {
	if len(r.lines) == 2*keptLines {
		r.lines, r.torn = r.lines[:copy(r.lines, r.lines[keptLines:])], r.torn+keptLines
	}
	r.lines = append(r.lines, line)
}

// Write takes a listing as text. Of an overprinted line it keeps the first strike.
func (r *roll) Write(text []byte) (int, error) {
	for _, b := range text {
		switch b {
		case '\f':
			r.add(perforation)
		case '\n':
			first, _, _ := bytes.Cut(r.partial, []byte{'\r'})
			r.add(string(first))
			r.partial = r.partial[:0]
		default:
			r.partial = append(r.partial, b)
		}
	}
	return len(text), nil
}

// papers is all that the room has written.
type papers struct {
	dayfile, teletype  roll
	listings, dayfiles map[int]*roll // by job
	finished           []int         // the jobs that still have those, oldest first
	printing           *site.Job     // whose paper is in view
	changes            int           // counts lines and changes of state
}

func rollOf(rolls map[int]*roll, job *site.Job) *roll {
	if rolls[job.Number] == nil {
		rolls[job.Number] = new(roll)
	}
	return rolls[job.Number]
}

// observe has the room tell the console what happens, besides telling the session.
func (c *console) observe(opt *site.Options) {
	changed, logged, saved := opt.Changed, opt.Logged, opt.Paper
	opt.Listings = nil
	opt.Typed = func(line string) {
		c.changes++
		c.teletype.add(line)
	}
	opt.Logged = func(job *site.Job, entry string) {
		if c.log(job, entry); logged != nil {
			logged(job, entry)
		}
	}
	opt.Changed = func(job *site.Job, at clock.Time) {
		message, said := c.message, c.said
		if changed(job, at); !job.Aborted {
			c.message, c.said = message, said // warnings can wait for the end
		} else if job.State == monitor.Printed && len(job.Messages) > 0 {
			c.say(job.Name + " aborted: " + cause(job))
		}
		c.changed(job)
	}
	opt.Paper = func(job *site.Job) site.Paper {
		l := &listing{c: c, job: job, copies: []site.Paper{site.TextPaper(rollOf(c.listings, job))}}
		if saved != nil {
			l.copies = append(l.copies, saved(job))
		}
		return l
	}
}

// cause returns the first fault of a job that has messages.
func cause(job *site.Job) string {
	first := slices.IndexFunc(job.Messages, func(m site.Message) bool { return !m.Warning })
	return job.Messages[max(first, 0)].Cause
}

func (c *console) log(job *site.Job, entry string) {
	c.changes++
	line := fmt.Sprintf("%s %-8s %s", c.desk.Now().Format(stampLayout), job.Name, strings.TrimRight(entry, " "))
	c.dayfile.add(line)
	rollOf(c.dayfiles, job).add(line)
}

func (c *console) changed(job *site.Job) {
	c.changes++
	switch job.State {
	case monitor.Ended:
		c.errandDone(job)
	case monitor.Printed:
		if c.finished = append(c.finished, job.Number); len(c.finished) > keptJobs {
			delete(c.listings, c.finished[0])
			delete(c.dayfiles, c.finished[0])
			c.finished = c.finished[1:]
		}
	}
}

// A listing is a job's paper on its way to the screen and to the output folder.
type listing struct {
	c      *console
	job    *site.Job
	copies []site.Paper
}

func (l *listing) Line(text []byte) {
	// The view stays with one printer until its listing is out.
	if shown := l.c.printing; shown == nil || shown.State != monitor.Printing {
		l.c.printing = l.job
	}
	l.c.changes++
	l.each(func(p site.Paper) { p.Line(text) })
}

func (l *listing) Overstrike(text []byte) { l.each(func(p site.Paper) { p.Overstrike(text) }) }
func (l *listing) Page()                  { l.each(site.Paper.Page) }
func (l *listing) End()                   { l.each(site.Paper.End) }

func (l *listing) each(do func(site.Paper)) {
	for _, p := range l.copies {
		do(p)
	}
}
