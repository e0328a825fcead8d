// Package s2k is a database in the manner of SYSTEM 2000: the self-contained
// language, and the calls that programs make. It knows no application.
//
// A database is a permanent file. A job reads the state that was durable when
// its command began, so readers never wait. Writers take turns, a transaction
// each, and change copies of the blocks that the durable state has.
package s2k

import (
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// mostCache is the workspace that the block buffers want. They leave a quarter
// of what is granted to sorts and a program's files.
const mostCache = 48 * disk.BlockWords

// A status is what a program is told of its call.
type status int

const (
	done     status = 0
	atEnd    status = 10
	notFound status = 23
	mistaken status = 30
	noBase   status = 35
	outdated status = 51
	busy     status = 61
)

// A refusal ends a command or a call that has changed nothing. So does a
// *lang.Error. Any other error ends the job step.
type refusal struct {
	status status
	cause  string
}

func (r refusal) Error() string { return r.cause }

func refuse(st status, format string, args ...any) error {
	return refusal{st, fmt.Sprintf(format, args...)}
}

func mistakeAt(at lang.Position, format string, args ...any) error {
	return &lang.Error{At: at, Cause: fmt.Sprintf(format, args...)}
}

// statusOf returns the status for an error, or false if the step cannot go on.
func statusOf(err error) (status, bool) {
	var r refusal
	var e *lang.Error
	switch {
	case err == nil:
		return done, true
	case errors.As(err, &r):
		return r.status, true
	}
	return mistaken, errors.As(err, &e)
}

// A session is one job step's use of a database.
type session struct {
	job   *step.Job
	disks *disk.System

	name   string
	file   *disk.Shared // nil while no database is named
	base   *data.Base   // nil until it has been defined
	schema *data.Schema // the last that base had
	cache  int          // words

	draft   *data.Schema // the definition that MAP will store
	drafted *data.Schema // what it was made from; nil for a new database
	flawed  bool         // one of its components was refused
	same    *selection
	report  string // the local file that commands print on

	views  map[int]*view // of a program
	lastID data.ID       // when the transaction began
}

// open names the database, which must exist or, if it is to be new, must not.
func (s *session) open(name string, isNew bool) error {
	if s.holding() {
		return refuse(mistaken, "a transaction is open on %s; end it first", s.name)
	}
	s.close()
	if err := disk.CheckName(name); err != nil {
		return refuse(mistaken, "%v", err)
	}
	s.job.Task.Charge(cost.Open, 1)
	s.name, s.file = name, s.disks.Share(s.job, disk.Name{User: s.job.User, File: name})
	s.cache = min(s.job.Workspace(mostCache/3*4)/4*3, mostCache)
	if isNew {
		s.draft = data.NewSchema(s.job.Code)
	}
	err := s.refresh()
	if err != nil {
		s.close()
	}
	return err
}

// close gives the database up, and any open transaction with it.
func (s *session) close() {
	if s.file != nil {
		_ = s.file.Release(s.job.Task, false) // only keeping a file can fail
	}
	for _, v := range s.views {
		v.selected, v.current = nil, nil
	}
	*s = session{job: s.job, disks: s.disks, report: s.report, views: s.views}
}

func (s *session) holding() bool { return s.file != nil && s.file.Locked() }

// refresh catches up with other jobs' commits, unless a transaction is open.
func (s *session) refresh() error {
	if s.file == nil {
		return refuse(mistaken, "no data base is open")
	}
	if s.holding() {
		return nil
	}
	return s.catchUp()
}

func (s *session) catchUp() error {
	moved, err := s.file.Refresh()
	if moved {
		s.base = nil
	}
	switch isNew := s.draft != nil && s.drafted == nil; {
	case err != nil || s.base != nil || isNew && !s.file.Exists():
		return err
	case isNew:
		return refuse(mistaken, "there is already a permanent file %s; open it with DATA BASE NAME IS, or PURGE it", s.name)
	case !s.file.Exists():
		return refuse(noBase, "there is no data base %s", s.name)
	case s.file.Label().Kind != disk.Database:
		return refuse(mistaken, "permanent file %s is %v, and not a data base", s.name, s.file.Label().Kind)
	}
	base, err := data.Open(s.job.Task, s.file.File, s.cache, s.schema)
	if err != nil {
		return fmt.Errorf("permanent file %s: %w", s.name, err)
	}
	s.use(base)
	return nil
}

func (s *session) use(base *data.Base) {
	if s.schema != base.Schema {
		s.same = nil
	}
	s.base, s.schema = base, base.Schema
}

// ready is refresh for work that needs a definition.
func (s *session) ready() error {
	err := s.refresh()
	if err == nil && s.base == nil {
		err = refuse(mistaken, "data base %s has no definition until MAP", s.name)
	}
	return err
}

// begin opens a transaction on the latest state, if none is open.
func (s *session) begin() error {
	if s.file == nil || s.holding() {
		return s.refresh()
	}
	err := s.file.Lock()
	if errors.Is(err, disk.ErrStalled) {
		return refuse(busy, "%v", err)
	}
	if err == nil {
		err = s.catchUp()
	}
	if err != nil {
		s.file.Unlock()
	} else if s.base != nil {
		s.lastID = s.base.LastID()
	}
	for _, v := range s.views {
		v.written = false
	}
	return err
}

// beginOn is begin for work that was prepared against a definition.
func (s *session) beginOn(schema *data.Schema) error {
	held, err := s.holding(), s.begin()
	if err == nil && s.schema != schema {
		if !held {
			s.rollback()
		}
		return refuse(outdated, "the definition of %s has changed meanwhile; try again", s.name)
	}
	return err
}

func (s *session) commit() (err error) {
	if !s.holding() {
		return nil
	}
	defer s.file.Unlock()
	if s.base != nil {
		err = s.base.Flush()
	}
	if err != nil {
		return err
	}
	return s.file.Commit()
}

// rollback ends the transaction. Its changes go at the next refresh.
func (s *session) rollback() {
	if !s.holding() {
		return
	}
	s.file.Unlock()
	s.same = nil
	for _, v := range s.views {
		v.forgetAfter(s.lastID)
	}
}
