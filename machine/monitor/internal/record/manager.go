// Package record is the record manager. It serves a COBOL program's CRM
// requests on sequential, relative, indexed and sort files, and a COMPASS
// program's CIO requests.
//
// What COBOL gives a file status for is reported in the FIT, and the program
// decides what to do. A malformed table, a full disk or damaged data is an
// error, which ends the program: no status that it might ignore can lose data.
package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const maxOpen = 250

// A Manager holds the open files of one running program.
type Manager struct {
	job   *step.Job
	task  *task.Task
	disks *disk.System

	files    []*connector // in the order they were opened
	locked   []word.Addr  // FITs closed WITH LOCK
	rings    []*ring
	reserved int         // words of workspace that open files have
	buffer   []word.Word // a record on its way to or from the field

	failed    *fit
	failure   condition
	operation abi.Function
}

// New returns the record manager for a program that j is about to run.
func New(j *step.Job, disks *disk.System) *Manager {
	return &Manager{job: j, task: j.Task, disks: disks}
}

// A condition is any file status but 00, with its reason.
type condition struct {
	status int
	reason string
}

func (c condition) Error() string { return c.reason }

// atEnd is the lowest status of an operation that has not succeeded.
const atEnd = 10

// succeeded reports whether err is nil, or only qualifies a success.
func succeeded(err error) bool {
	c, ok := err.(condition)
	return err == nil || ok && c.status < atEnd
}

// Request carries out a CRM request on the FIT at an address.
func (m *Manager) Request(f abi.Function, at word.Addr) error {
	c := m.find(at)
	if c == nil {
		table, err := m.readFIT(at)
		if err != nil {
			return fmt.Errorf("the file information table at %o: %w", at, err)
		}
		c = &connector{Manager: m, fit: table}
	}
	return c.report(f, c.perform(f))
}

func (m *Manager) find(at word.Addr) *connector {
	for _, c := range m.files {
		if c.at == at {
			return c
		}
	}
	return nil
}

func (c *connector) perform(f abi.Function) error {
	if _, err := c.job.Field.Read(c.at, abi.FITSize); err != nil {
		return err
	}
	sorting := f >= abi.SortBegin && f <= abi.SortEnd
	switch {
	case f == abi.Cancel:
		return c.disconnect(true)
	case sorting != (c.organization == abi.SortFile):
		return fmt.Errorf("record manager function %o does not suit this kind of file", f)
	case sorting:
		return c.sortFunction(f)
	}
	afterRead := c.afterRead
	c.afterRead = false
	switch f {
	case abi.ReadNext, abi.ReadKeyed:
		return c.read(f)
	case abi.Write:
		return c.write()
	case abi.Rewrite, abi.Delete:
		return c.update(f, afterRead)
	case abi.StartEqual, abi.StartGreater, abi.StartNotLess:
		return c.start(f)
	case abi.Close, abi.CloseLock, abi.CloseReel, abi.CloseNoRewind:
		return c.close(f)
	}
	if mode := f &^ abi.NoRewind; mode <= abi.OpenReversed {
		return c.open(mode, f&abi.NoRewind == 0)
	}
	return fmt.Errorf("the record manager has no function %o", f)
}

// report stores the status of an operation, or returns its error.
func (c *connector) report(f abi.Function, err error) error {
	cond, ok := err.(condition)
	if err != nil && !ok {
		return fmt.Errorf("%s: %w", c.describe(), err)
	}
	if cond.status >= atEnd {
		c.failed, c.failure, c.operation = c.fit, cond, f
	}
	c.set(abi.FITStatus, cond.status)
	return nil
}

// Failure explains the last operation that gave a status of 10 or more.
func (m *Manager) Failure() string {
	if m.failed == nil {
		return "a file operation failed"
	}
	return fmt.Sprintf("%s of %s failed with status %02d: %s", verb(m.operation), m.failed.describe(), m.failure.status, m.failure.reason)
}

func verb(f abi.Function) string {
	switch f &^= abi.NoRewind; {
	case f <= abi.OpenReversed:
		return "OPEN"
	case f <= abi.Cancel:
		return "CLOSE"
	case f <= abi.ReadKeyed:
		return "READ"
	case f <= abi.Delete:
		return [...]string{"WRITE", "REWRITE", "DELETE"}[f-abi.Write]
	case f <= abi.StartNotLess:
		return "START"
	case f == abi.SortRelease:
		return "RELEASE"
	case f == abi.SortReturn:
		return "RETURN"
	}
	return "SORT"
}

// End closes what the program has left open, so that local files hold all it
// wrote. Only after a normal end are failures to do so reported.
func (m *Manager) End(normal bool) error {
	var errs []error
	for _, c := range slices.Clone(m.files) {
		if err := c.disconnect(true); err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", c.describe(), err))
		}
	}
	m.rings = nil
	if !normal {
		return nil
	}
	return errors.Join(errs...)
}

// workspace is Job.Workspace, less what the open files have.
func (m *Manager) workspace(want int) int { return m.job.Workspace(m.reserved+want) - m.reserved }

func (m *Manager) charge(words int) {
	m.task.Charge(cost.Record, 1)
	m.task.Charge(cost.MoveWord, words)
}
