// Package reel gives jobs their magnetic tapes: it keeps the tape library,
// shares out the drives, and makes a mounted reel a file.File.
package reel

import (
	"fmt"
	"io"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/store"
)

// A Config is what the tape service works with.
type Config struct {
	Drives    []*driver.Tape
	Store     store.Store
	Mounts    []Mount
	MountTime clock.Duration // for the operator to fetch and thread a reel
}

// A Mount is a reel from outside the library. It hides a library reel of the
// same VSN.
type Mount struct {
	VSN   string
	Name  string      // of its host file, for messages
	Image io.ReaderAt // nil if the host file does not exist yet, so that it can only be written
	Size  int64       // 0 for a blank reel
	// Save replaces the host file, all or nothing, with what write writes. It
	// is called only for a reel written with a ring. If nil, a ring is refused.
	Save func(write func(io.Writer) error) error
}

// A Service is the tape half of the monitor.
type Service struct {
	// Summon, unless nil, waits for the operator to Add a reel that a job wants to read.
	Summon func(j *step.Job, vsn string) error

	library   library
	drives    drives
	locks     map[string]*lock
	jobs      map[*step.Job]*job
	mountTime clock.Duration
}

// A job is what the service knows of a job that has asked for tapes.
type job struct {
	*step.Job
	s      *Service
	tapes  []*tape
	serial map[string][]string // what VSN cards gave to local file names
	seen   map[string]int      // the newest generation of a name, when the job first asked for it
	made   []*generation       // to become current if the job ends normally

	demand
	locks   []*lock
	awaited *lock
}

// New returns the service, or an error that names a faulty Mount.
func New(cfg Config) (*Service, error) {
	s := &Service{
		library:   library{cfg.Store, map[string]*Mount{}},
		drives:    drives{total: len(cfg.Drives), free: slices.Clone(cfg.Drives)},
		locks:     map[string]*lock{},
		jobs:      map[*step.Job]*job{},
		mountTime: cfg.MountTime,
	}
	for _, m := range cfg.Mounts {
		if err := s.Add(&m); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *Service) job(j *step.Job) *job {
	if s.jobs[j] == nil {
		s.jobs[j] = &job{Job: j, s: s, serial: map[string][]string{}, seen: map[string]int{}}
	}
	return s.jobs[j]
}

// Verbs returns the control cards of tapes.
func (s *Service) Verbs() map[string]step.Verb {
	verb := func(do func(*job, step.Statement) error) step.Verb {
		return func(j *step.Job, st step.Statement) error { return do(s.job(j), st) }
	}
	return map[string]step.Verb{
		"LABEL":   verb((*job).label),
		"REQUEST": verb((*job).label),
		"VSN":     verb((*job).vsn),
		"RESOURC": verb((*job).resource),
		"UNLOAD":  unload,
	}
}

// AwaitsReel reports whether a job is waiting for a reel or a generation that
// another has.
func (s *Service) AwaitsReel(sj *step.Job) bool {
	j := s.jobs[sj]
	return j != nil && j.awaited != nil
}

// LendDrives has a job that is parked for something other than a drive give up
// its drives for as long as it waits, if another job wants one.
func (s *Service) LendDrives(sj *step.Job) {
	j := s.jobs[sj]
	if j == nil || j.held == 0 || len(s.drives.queue) == 0 {
		return
	}
	j.Task.StandAside(func(wait func() error) error {
		j.Log("TAPES DISMOUNTED WHILE THE JOB WAITS.")
		if err := j.surrender(); err != nil {
			return err
		}
		if err := wait(); err != nil {
			return err
		}
		return j.equip()
	})
}

// Stage returns the last step of a job that ends normally. It finishes the
// job's tapes, which may wait, and adds them and its new generations to a batch.
func (s *Service) Stage(sj *step.Job) func(*store.Batch) error {
	return func(b *store.Batch) error {
		j := s.jobs[sj]
		if j == nil {
			return nil
		}
		mounted := slices.Clone(j.tapes)
		for _, tp := range mounted {
			if err := tp.finish(j.Task); err != nil {
				return fmt.Errorf("file %s: %w", tp.name, err)
			}
		}
		for _, tp := range mounted {
			tp.dismiss()
		}
		for _, tp := range mounted {
			if err := tp.stage(b); err != nil {
				return fmt.Errorf("file %s: %w", tp.name, err)
			}
		}
		for _, g := range j.made {
			if err := j.stageGeneration(b, g); err != nil {
				return err
			}
		}
		return nil
	}
}

// End gives up all that a job still holds. It follows the release of the
// job's files, however the job ended.
func (s *Service) End(sj *step.Job) {
	j := s.jobs[sj]
	if j == nil {
		return
	}
	for len(j.tapes) > 0 {
		j.tapes[0].t = j.Task
		j.tapes[0].dismiss()
	}
	for len(j.locks) > 0 {
		j.unlock(j.locks[0].name)
	}
	delete(s.jobs, sj)
}
