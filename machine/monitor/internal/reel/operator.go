package reel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/store"
)

// Add makes a reel from outside the library available, and puts its VSN in capitals.
func (s *Service) Add(m *Mount) error {
	m.VSN = strings.ToUpper(m.VSN)
	if err := store.CheckReelName(m.VSN); err != nil {
		return fmt.Errorf("%s: %w", m.Name, err)
	}
	if other := s.library.mounts[m.VSN]; other != nil {
		return fmt.Errorf("%s and %s are both mounted as %s", other.Name, m.Name, m.VSN)
	}
	s.library.mounts[m.VSN] = m
	return nil
}

// Holder returns the job that has a drive, if any, and the reel it has there.
func (s *Service) Holder(drive *driver.Tape) (holder *step.Job, vsn string) {
	for _, j := range s.drives.holders {
		for _, tp := range j.tapes {
			if tp.unit == drive {
				return j.Job, tp.reel().vsn
			}
		}
	}
	return nil, ""
}

// summon has the operator, if there is one, bring a reel that the room lacks.
func (j *job) summon(vsn string) error {
	s := j.s
	if s.Summon == nil || s.library.mounts[vsn] != nil {
		return nil
	}
	kept, err := s.library.store.Reels()
	if err != nil || slices.Contains(kept, vsn) {
		return err
	}
	return s.Summon(j.Job, vsn)
}
