// Package rehearse runs the jobs of a library system for its tests: in an
// emulated room, and under GnuCOBOL for a second opinion.
package rehearse

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/site"
	"github.com/greenbar-sim/greenbar/machine/store"
)

// T is what testing.T, testing.B and rapid.T have in common.
type T interface {
	Context() context.Context
	Helper()
	Fatalf(format string, args ...any)
}

// A Job is a "greenbar job" command.
type Job struct {
	Name   string
	CSV    string // its file as a table, or else
	Cards  string // as cards
	TTY    []string
	Params []string
	Date   string // 1976-12-31 if empty
}

// A Status is how a job ended.
type Status string

const (
	OK       Status = "ok"
	Rejected Status = "rejected cards"
	Aborted  Status = "aborted"
)

// A Result is what a job left on paper.
type Result struct {
	Listing, Typed string
	Status         Status
	Report         site.Report // of an emulated room
	dayfile        string
}

// Must fails unless the job ended with the given status.
func (r Result) Must(t T, want Status) Result {
	t.Helper()
	if r.Status != want {
		t.Fatalf("the job ended %q, want %q\n%.4000s\n%s\n%s", r.Status, want, r.Listing, r.Typed, r.dayfile)
	}
	return r
}

// Has fails unless the listing or the teletypewriter shows each text, however
// it is spaced or broken into lines.
func (r Result) Has(t T, texts ...string) Result {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(Squeeze(r.Listing+r.Typed), Squeeze(text)) {
			t.Fatalf("%q is not in\n%.8000s\n%s", text, r.Listing, r.Typed)
		}
	}
	return r
}

// Lacks fails if the listing shows any of the texts.
func (r Result) Lacks(t T, texts ...string) Result {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(Squeeze(r.Listing), Squeeze(text)) {
			t.Fatalf("%q is in\n%.8000s", text, r.Listing)
		}
	}
	return r
}

// Find returns the groups of each match of a pattern in the listing, joined by
// single blanks. In the pattern, ^ and $ match at each line.
func (r Result) Find(pattern string) []string {
	var found []string
	for _, m := range regexp.MustCompile("(?m)"+pattern).FindAllStringSubmatch(r.Listing, -1) {
		found = append(found, Squeeze(strings.Join(m[1:], " ")))
	}
	return found
}

// Squeeze leaves one blank between the words of a text.
func Squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

// Table returns the CSV of a header, such as "shelf,title", and rows.
func Table(header string, rows [][]string) string {
	var b strings.Builder
	_ = csv.NewWriter(&b).WriteAll(append([][]string{strings.Split(header, ",")}, rows...)) // a Builder never fails
	return b.String()
}

// A Room runs jobs on the emulated machine, at the system's own site.
type Room struct {
	Patches map[string]string // text to use in place of library members, such as "find.cbl"

	system  *jobs.System
	profile *site.Profile
	store   store.Store
}

// NewRoom returns a room with no files in it.
func NewRoom(t T, system string) *Room {
	t.Helper()
	s, err := jobs.Open(system)
	check(t, err)
	profile, err := site.Builtin(s.Site)
	check(t, err)
	return &Room{system: s, profile: profile, store: store.Scratch()}
}

// Run punches and runs a job.
func (r *Room) Run(t T, job Job) Result {
	t.Helper()
	return r.run(t, job.build(t, r.system), job)
}

// RunDeck runs a deck of one job, written as text, with answers for the teletypewriter.
func (r *Room) RunDeck(t T, text string, tty ...string) Result {
	t.Helper()
	deck, _, err := decks.Read("test.deck", []byte(text), decks.Options{Set: r.system.Code})
	check(t, err)
	return r.run(t, &jobs.Run{Deck: deck}, Job{TTY: tty})
}

// Demo runs the system's demonstration, and returns all that it printed and typed.
func (r *Room) Demo(t T) Result {
	t.Helper()
	all := Result{Status: OK}
	for _, step := range r.system.Demo {
		run, err := r.system.BuildStep(step)
		check(t, err)
		want := OK
		if step.Rejects {
			want = Rejected
		}
		result := r.run(t, run, Job{TTY: step.TTY, Date: step.Date}).Must(t, want)
		all.Listing += result.Listing
		all.Typed += result.Typed
	}
	return all
}

func (r *Room) run(t T, run *jobs.Run, job Job) Result {
	t.Helper()
	var listing, typed, dayfile bytes.Buffer
	room, err := site.Open(site.Options{
		Site: r.profile, Store: r.store, Date: job.date(t), Listings: &listing, Bare: true,
		Typed:  func(line string) { fmt.Fprintln(&typed, line) },
		Logged: func(_ *site.Job, entry string) { fmt.Fprintln(&dayfile, entry) },
		Library: func(_, member string) (site.Source, bool) {
			text, ok := r.Patches[strings.ToLower(member)]
			return site.NewSource(member, text), ok
		},
		Answer: func() (line string, ok bool) {
			if ok = len(job.TTY) > 0; ok {
				line, job.TTY = job.TTY[0], job.TTY[1:]
			}
			return line, ok
		},
	})
	check(t, err)
	defer room.Close()
	if run.Tape != nil {
		room.AddPaperTape("of the job", run.Tape)
	}
	room.Submit(run.Deck)
	check(t, room.Run(t.Context()))
	result := Result{strings.ReplaceAll(listing.String(), "\f", "\f\n"), typed.String(), OK, room.Report(), dayfile.String()}
	if report := result.Report.Jobs[0]; report.Status != "ok" {
		result.Status = Aborted
	} else if report.Rejected {
		result.Status = Rejected
	}
	return result
}

func (job Job) build(t T, system *jobs.System) *jobs.Run {
	t.Helper()
	in := jobs.Input{Params: job.Params, SiteCode: system.Code}
	if job.CSV != "" {
		in.Name, in.Data = "test.csv", []byte(job.CSV)
	} else if job.Cards != "" {
		in.Name, in.Data = "test.cards", []byte(job.Cards)
	}
	j, err := system.Job(job.Name)
	check(t, err)
	run, err := j.Build(in)
	check(t, err)
	return run
}

func (job Job) date(t T) time.Time {
	t.Helper()
	date, err := time.Parse(time.DateOnly, cmp.Or(job.Date, "1976-12-31"))
	check(t, err)
	return date
}

func check(t T, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}
