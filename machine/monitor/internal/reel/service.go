// Package reel gives jobs their magnetic tapes: it keeps the tape library,
// shares out the drives, and makes a mounted reel a file.File.
package reel

import (
	"io"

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
	Name  string // of its host file, for messages
	Image io.ReaderAt
	Size  int64 // 0 for a blank reel
	// Save replaces the host file, all or nothing, with what write writes. It
	// is called only for a reel written with a ring. If nil, a ring is refused.
	Save func(write func(io.Writer) error) error
}

// A Service is the tape half of the monitor.
type Service struct{}

// New returns the service, or an error that names a faulty Mount.
func New(cfg Config) (*Service, error) { return &Service{}, nil }

// Verbs returns the control cards of tapes.
func (s *Service) Verbs() map[string]step.Verb { return nil }

// Stage returns the last step of a job that ends normally. It finishes the
// job's tapes, which may wait, and adds them and its new generations to a batch.
func (s *Service) Stage(j *step.Job) func(*store.Batch) error {
	return func(*store.Batch) error { return nil }
}

// End gives up all that a job still holds. It follows the release of the
// job's files, however the job ended.
func (s *Service) End(j *step.Job) {}
