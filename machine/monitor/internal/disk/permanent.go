package disk

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
)

// A Mode is the way a permanent file is attached.
type Mode uint8

const (
	Read     Mode = iota // shared with other readers
	Write                // by one job alone
	Snapshot             // the last durable state, read while others may write
)

// A Pair names a local file and a permanent one.
type Pair struct {
	Local     string
	Permanent Name
}

// A catalogError reports that a permanent file is absent, or that it exists
// when it should not. These are the errors that NA excuses.
type catalogError struct{ text string }

func (e *catalogError) Error() string { return e.text }

// find returns the entry of a file that can be used.
func (s *System) find(name Name) (*entry, error) {
	e := s.catalog[name]
	if e == nil {
		return nil, s.absent(name)
	}
	if e.Fault != nil {
		return nil, fmt.Errorf("permanent file %s: %w", name, e.Fault)
	}
	return e, nil
}

func (s *System) absent(name Name) error {
	text := fmt.Sprintf("permanent file %s not found", name)
	var owners []string
	for other := range s.catalog {
		if other.File == name.File {
			owners = append(owners, other.User)
		}
	}
	switch {
	case len(owners) == 0:
	case slices.Min(owners) == "":
		text += "; jobs without a USER card have one"
	default:
		text += "; user " + slices.Min(owners) + " has one"
	}
	return &catalogError{text}
}

func exists(name Name, advice string) error {
	return &catalogError{fmt.Sprintf("permanent file %s already exists; %s", name, advice)}
}

// claim waits for the permanent files of pairs.
func (s *System) claim(j *step.Job, pairs []Pair, write bool) ([]*claim, error) {
	claims := make([]*claim, len(pairs))
	for i, p := range pairs {
		claims[i] = &claim{job: j, name: p.Permanent, write: write}
	}
	return claims, s.obtain(j, claims)
}

func (s *System) obtain(j *step.Job, claims []*claim) error {
	j.Task.Charge(cost.Open, len(claims))
	j.Task.Usage.Permanent += int64(len(claims))
	lent, err := s.locks.acquire(j, claims)
	return s.takeBack(j, lent, err)
}

// AwaitsFile reports whether a job is waiting for a file that another has.
func (s *System) AwaitsFile(j *step.Job) bool {
	return slices.ContainsFunc(s.locks.waiting, func(w *waiter) bool { return w.job == j })
}

// LendFiles has a parked job lend out the attached files that it has not yet
// used, for as long as it waits.
func (s *System) LendFiles(j *step.Job) {
	lent := s.locks.unused(j)
	if len(lent) == 0 {
		return
	}
	j.Task.StandAside(func(wait func() error) error {
		s.locks.release(lent...)
		err := wait()
		if err == nil {
			_, err = s.locks.acquire(j, lent)
		}
		return s.takeBack(j, lent, err)
	})
}

// takeBack brings lent files up to date, after a wait that ended with err.
func (s *System) takeBack(j *step.Job, lent []*claim, err error) error {
	for _, c := range lent {
		f := c.file
		f.empty(j.Task)
		e, lost := s.find(c.name)
		if err == nil && lost == nil {
			f.share(e.Label, e.blocks)
			continue
		}
		f.detach()
		_ = f.Spoil(fmt.Errorf("permanent file %s was lost while the job waited for another", c.name))
	}
	return err
}

// Open returns the last durable state of a permanent file, for reading.
func (s *System) Open(name Name) (*File, error) {
	e, err := s.find(name)
	if err != nil {
		return nil, err
	}
	f := s.NewFile()
	f.share(e.Label, e.blocks)
	f.readOnly = true
	return f, nil
}

// attached returns the job's attachment of a permanent file, or nil.
func (s *System) attached(j *step.Job, name Name) *claim {
	for _, c := range s.locks.byJob[j] {
		if c.name == name && c.file != nil {
			return c
		}
	}
	return nil
}

// Get makes a local copy of a permanent file.
func (s *System) Get(j *step.Job, p Pair) error {
	if err := j.Files.Return(j.Task, p.Local, true); err != nil {
		return err
	}
	claims, err := s.claim(j, []Pair{p}, false)
	if err != nil {
		return err
	}
	defer s.locks.release(claims...)
	e, err := s.find(p.Permanent)
	if err != nil {
		return err
	}
	f, err := s.duplicate(j.Task, e.Label, e.blocks)
	if err != nil {
		return fmt.Errorf("permanent file %s: %w", p.Permanent, err)
	}
	return j.Files.Assign(j.Task, p.Local, f)
}

// attach makes a permanent file itself a local file, waiting if it is busy.
func (s *System) attach(j *step.Job, p Pair, mode Mode) error {
	if err := j.Files.Return(j.Task, p.Local, true); err != nil {
		return err
	}
	if c := s.attached(j, p.Permanent); c != nil && (c.write || mode == Write) {
		return fmt.Errorf("permanent file %s is already attached to this job; RETURN it first", p.Permanent)
	}
	var claims []*claim
	if mode != Snapshot {
		var err error
		if claims, err = s.claim(j, []Pair{p}, mode == Write); err != nil {
			return err
		}
	}
	f, err := s.Open(p.Permanent)
	if err != nil {
		s.locks.release(claims...)
		return err
	}
	if mode != Snapshot {
		f.claim, f.readOnly, claims[0].file = claims[0], mode == Read, f
	}
	return j.Files.Assign(j.Task, p.Local, f)
}

// define attaches a new permanent file for writing: the local file, or an
// empty one. It enters the catalogue when it is first kept.
func (s *System) define(j *step.Job, p Pair) error {
	local := j.Files.Lookup(p.Local)
	f, onDisk := local.(*File)
	if local == nil {
		f = s.NewFile()
	}
	claims, err := s.claim(j, []Pair{p}, true)
	switch {
	case err != nil:
		return err
	case s.catalog[p.Permanent] != nil || s.attached(j, p.Permanent) != nil:
		err = exists(p.Permanent, "ATTACH it, or PURGE it first")
	case local != nil && !onDisk:
		err = fmt.Errorf("local file %s is not on disk; SAVE makes a permanent copy", p.Local)
	case f.claim != nil || f.readOnly || slices.ContainsFunc(f.blocks, func(a address) bool { return s.slot(a).refs > 1 }):
		err = fmt.Errorf("local file %s is an attached file; SAVE makes a permanent copy", p.Local)
	}
	if err != nil {
		s.locks.release(claims...)
		return err
	}
	f.claim, f.touched, f.changed, claims[0].file = claims[0], true, true, f
	if local == nil {
		return j.Files.Assign(j.Task, p.Local, f)
	}
	j.Files.Trust(f)
	return nil
}

// save makes permanent copies of local files, all in one commit, and rewinds
// them. Without replace, none of the permanent files may exist.
func (s *System) save(j *step.Job, pairs []Pair, replace bool) error {
	claims, err := s.claim(j, pairs, true)
	if err != nil {
		return err
	}
	defer s.locks.release(claims...)
	var changes []change
	for _, p := range pairs {
		var c change
		if c, err = s.prepare(j, p, replace); err != nil {
			break
		}
		changes = append(changes, c)
	}
	if err == nil {
		err = s.commit(new(store.Batch), changes...)
	}
	for _, c := range changes {
		if c.file.claim == nil {
			c.file.empty(j.Task)
		}
	}
	return err
}

func (s *System) prepare(j *step.Job, p Pair, replace bool) (change, error) {
	local, old, held := j.Files.Lookup(p.Local), s.catalog[p.Permanent], s.attached(j, p.Permanent)
	c := change{name: p.Permanent, direct: old != nil && old.Direct, when: j.Now()}
	var err error
	switch {
	case local == nil:
		return c, &catalogError{fmt.Sprintf("the job has no local file %s to save", p.Local)}
	case old != nil && !replace:
		return c, exists(p.Permanent, "REPLACE overwrites it")
	case held != nil && local == file.File(held.file):
		c.file, c.direct, err = held.file, c.direct || old == nil, local.Rewind(j.Task)
	case held != nil:
		return c, fmt.Errorf("permanent file %s is attached to this job; RETURN it first", p.Permanent)
	default:
		c.file, err = s.copyOf(j.Task, local)
	}
	if err != nil {
		return c, fmt.Errorf("file %s: %w", p.Local, err)
	}
	return c, nil
}

// copyOf returns a flushed copy of the whole of a file, which it rewinds.
func (s *System) copyOf(t *task.Task, from file.File) (*File, error) {
	if err := from.Rewind(t); err != nil {
		return nil, err
	}
	if f, ok := from.(*File); ok {
		return s.duplicate(t, f.label, f.blocks)
	}
	f, err := s.Spool(t, from)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(f.Rewind(t), from.Rewind(t)); err != nil {
		f.empty(t)
		return nil, err
	}
	return f, nil
}

// Spool copies the rest of a file to a new one, which it leaves at its end.
func (s *System) Spool(t *task.Task, from file.File) (*File, error) {
	f := s.NewFile()
	for {
		r, err := from.Read(t)
		if err == nil && r.Mark == file.EOI {
			return f, nil
		}
		if err == nil {
			t.Charge(cost.Record, 1)
			err = errors.Join(f.Write(t, r), t.Interrupted())
		}
		if err != nil {
			f.empty(t)
			return nil, err
		}
	}
}

// purge removes a permanent file. If the job has it attached, that local file
// stays until it is returned.
func (s *System) purge(j *step.Job, name Name) error {
	claims, err := s.claim(j, []Pair{{Permanent: name}}, true)
	if err != nil {
		return err
	}
	defer s.locks.release(claims...)
	if s.catalog[name] != nil {
		err = s.commit(new(store.Batch), change{name: name})
	} else if s.attached(j, name) == nil {
		err = s.absent(name)
	}
	for c := s.attached(j, name); c != nil && err == nil; c = s.attached(j, name) {
		c.file.detach()
	}
	return err
}
