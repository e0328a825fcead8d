package disk

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// patience is how many seconds Lock waits for a job that is itself waiting.
const patience = 60

// ErrStalled reports that Lock gave up.
var ErrStalled = errors.New("it has been waiting for a minute with a transaction open")

// Shared is a permanent file that jobs read side by side, each in a durable
// state, and change by turns. It is not a local file.
type Shared struct {
	*File
	job    *step.Job
	name   Name
	seen   *entry // the state that File began with; nil if there was none
	waited bool   // the dayfile has been told once
}

// Share returns the named file, which is empty until Refresh or Lock.
func (s *System) Share(j *step.Job, name Name) *Shared {
	return &Shared{File: s.NewFile(), job: j, name: name}
}

// Exists reports whether the catalogue had the file when it was last refreshed.
func (f *Shared) Exists() bool { return f.seen != nil }

// Locked reports whether the job may change the file.
func (f *Shared) Locked() bool { return f.claim != nil }

// Refresh moves to the last durable state, dropping any changes. If that is
// not what the file held it says so, and any Cache of it must be discarded.
func (f *Shared) Refresh() (moved bool, err error) {
	e := f.sys.catalog[f.name]
	if e == f.seen && !f.changed && f.spoilt == nil {
		return false, nil
	}
	f.empty(f.job.Task)
	if f.seen, f.changed = nil, false; e == nil {
		return true, nil
	}
	if e, err = f.sys.find(f.name); err == nil {
		f.seen = e
		f.share(e.Label, e.blocks)
	}
	return true, err
}

// Lock waits for the job's turn to change the file. Refresh must follow.
func (f *Shared) Lock() error {
	t, waiting, stalled := f.job.Task, true, 0
	var watch func()
	watch = func() {
		if !waiting {
			return
		}
		holder := f.holder()
		if stalled++; holder == nil || !holder.Task.Parked() {
			stalled = 0
		}
		if stalled >= patience && t.Interrupted() == nil {
			t.Interrupt(fmt.Errorf("job %s holds %s: %w", holder.Name, f.name, ErrStalled))
			return
		}
		t.Clock.After(clock.Second, watch)
	}
	c := &claim{job: f.job, name: f.name, write: true, quiet: f.waited}
	if f.holder() != nil {
		f.waited = true
		t.Clock.After(clock.Second, watch)
	}
	err := f.sys.obtain(f.job, []*claim{c})
	if waiting = false; errors.Is(t.Interrupted(), ErrStalled) {
		t.Interrupt(nil)
	}
	if err == nil {
		f.claim, f.touched, c.file = c, true, f.File
	}
	return err
}

// holder returns another job that has a claim on the file, or nil.
func (f *Shared) holder() *step.Job {
	held := f.sys.locks.held[f.name]
	if i := slices.IndexFunc(held, func(c *claim) bool { return c.job != f.job }); i >= 0 {
		return held[i].job
	}
	return nil
}

// Commit makes the changes durable. A Cache must be flushed first, and stays good.
func (f *Shared) Commit() error {
	err := f.Keep(f.job.Task)
	if err == nil {
		f.seen = f.sys.catalog[f.name]
	}
	return err
}

// Unlock ends the job's turn. Changes that were not committed go at the next Refresh.
func (f *Shared) Unlock() { f.detach() }
