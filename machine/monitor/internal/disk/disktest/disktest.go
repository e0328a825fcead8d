// Package disktest runs jobs against real drives and drivers, without the rest
// of the monitor, for the tests of the services that keep data on disk.
package disktest

import (
	"errors"
	"fmt"
	"maps"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
)

// A Room is some disks and the jobs that use them.
type Room struct {
	Clock     clock.Clock
	Disks     *disk.System
	Verbs     map[string]step.Verb
	Workspace int // the most that a job is granted

	tb      testing.TB
	memory  *core.Memory
	running int
}

// A Job is a step.Job that remembers what it logs and prints.
type Job struct {
	step.Job
	Logged, Printed []string
	room            *Room
}

// New returns a room whose permanent files are in st.
func New(tb testing.TB, st store.Store, units int) *Room {
	tb.Helper()
	r := &Room{tb: tb, memory: new(core.Memory), Workspace: 0o200000, Verbs: map[string]step.Verb{}}
	var err error
	r.Disks, err = disk.New(st, units)
	r.Must(err)
	var eq driver.Equipment
	for unit := range units {
		drive, err := disk844.New(&r.Clock, disk844.Default(), r.Disks.Pack(unit))
		r.Must(err)
		eq.Disks = append(eq.Disks, drive)
	}
	drivers, err := driver.Start(&r.Clock, r.memory, eq)
	r.Must(err)
	r.Disks.Connect(drivers.Disks)
	maps.Copy(r.Verbs, r.Disks.Verbs())
	return r
}

// Must ends the test if there is an error.
func (r *Room) Must(err error) {
	r.tb.Helper()
	if err != nil {
		r.tb.Fatal(err)
	}
}

// Start begins a job. When its body returns, its files are released unkept.
func (r *Room) Start(name string, body func(*Job)) {
	j := &Job{room: r}
	j.Job = step.Job{
		Name: name, Field: step.Field{Memory: r.memory, RA: 0o20000, FL: 0o20000},
		Files:     file.NewTable(func(string) (file.File, error) { return r.Disks.NewFile(), nil }),
		Log:       func(text string) { j.Logged = append(j.Logged, text) },
		Print:     func(text string) error { j.Printed = append(j.Printed, text); return nil },
		Now:       func() time.Time { return time.Date(1976, 3, 1, 9, 0, 0, 0, time.UTC) },
		Workspace: func(want int) int { return min(want, r.Workspace) },
	}
	r.running++
	task.Start(&r.Clock, func(t *task.Task) {
		j.Task = t
		body(j)
		r.Must(j.Files.ReturnAll(t, false))
		r.running--
	})
}

// Wait runs the room until its jobs have ended.
func (r *Room) Wait() {
	r.tb.Helper()
	for r.Clock.Step() {
	}
	if r.running > 0 {
		r.tb.Fatalf("%d jobs will wait for ever", r.running)
	}
}

// Run runs one job.
func (r *Room) Run(body func(*Job)) {
	r.tb.Helper()
	r.Start("TEST", body)
	r.Wait()
}

// Do carries out control cards, up to the first that fails.
func (j *Job) Do(cards ...string) error {
	for _, text := range cards {
		card, err := jcl.Parse(text)
		if err == nil {
			err = j.room.Verbs[card.Verb](&j.Job, card.Statement)
		}
		if err != nil {
			return fmt.Errorf("%s %w", text, err)
		}
	}
	return nil
}

// Put makes a local file hold the lines, in which ~eor and ~eof are separators.
func (j *Job) Put(name string, code charset.Set, lines ...string) {
	j.room.tb.Helper()
	f, err := j.Files.Open(name)
	j.room.Must(errors.Join(err, f.Rewind(j.Task)))
	for _, line := range lines {
		r := file.Line(code, code.Printable(line))
		if mark := map[string]file.Mark{"~eor": file.EOR, "~eof": file.EOF}[line]; mark != file.Data {
			r = file.Record{Mark: mark}
		}
		j.room.Must(f.Write(j.Task, r))
	}
	j.room.Must(f.Rewind(j.Task))
}

// Records returns all of a local file, which it leaves rewound.
func (j *Job) Records(name string) (records []file.Record) {
	j.room.tb.Helper()
	f := j.Files.Lookup(name)
	if f == nil {
		j.room.tb.Fatalf("there is no local file %s", name)
	}
	j.room.Must(f.Rewind(j.Task))
	for {
		r, err := f.Read(j.Task)
		if j.room.Must(err); r.Mark == file.EOI {
			j.room.Must(f.Rewind(j.Task))
			return records
		}
		r.Words = append(r.Words[:0:0], r.Words...)
		records = append(records, r)
	}
}

// Lines returns a local file as Put takes it.
func (j *Job) Lines(name string) (lines []string) {
	j.room.tb.Helper()
	for _, r := range j.Records(name) {
		lines = append(lines, [...]string{r.Text(), "~eor", "~eof"}[r.Mark])
	}
	return lines
}
