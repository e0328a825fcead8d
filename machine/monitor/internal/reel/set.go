package reel

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

const (
	maxReels   = 255       // in a set
	maxWritten = 256 << 20 // bytes written on a set, which are held in memory until it is kept
	vsnLength  = 6
	workVSN    = "SCRTCH"
)

// A fate is when what is written on a set becomes durable.
type fate uint8

const (
	atUnload fate = iota
	withJob       // a new generation
	never         // work reels
)

// A set is the reels of one local file.
type set struct {
	fate    fate
	about   string   // for the dayfile
	named   []string // the VSNs that the job gave
	reels   []*reel  // as far as they have been fetched
	written int      // how many reels the written data reaches, or 0
	bytes   int
	spoiled error // why what was written is not whole
}

func (s *set) serials() string {
	var vsns []string
	for _, r := range s.reels[:s.written] {
		vsns = append(vsns, r.vsn)
	}
	return strings.Join(vsns, "/")
}

func workReel() *reel { return &reel{Reel: new(tapes.Reel), vsn: workVSN} }

// namedSet returns the reels that a job gives by VSN, once it has them to itself.
func (j *job) namedSet(q *request) (s *set, err error) {
	for _, tp := range j.tapes {
		for _, vsn := range q.vsns {
			if tp.set.has(vsn) {
				return nil, fmt.Errorf("reel %s is already mounted as %s", vsn, tp.name)
			}
		}
	}
	if i := slices.IndexFunc(q.vsns, j.making); i >= 0 {
		return nil, fmt.Errorf("reel %s holds a new generation: ask for it with FI and G=+1", q.vsns[i])
	}
	s = &set{named: q.vsns}
	for _, vsn := range q.vsns {
		if err == nil {
			err = j.lock(reelLock(vsn), q.ring)
		}
		if err == nil && q.ring {
			err = j.s.library.allowRing(vsn)
		} else if err == nil && !q.optional {
			err = j.summon(vsn)
		}
	}
	if err == nil {
		_, err = j.reel(s, 0, q.ring)
	}
	if err != nil {
		j.unlockSet(s)
	}
	return s, err
}

func (s *set) has(vsn string) bool {
	return slices.Contains(s.named, vsn) ||
		s.fate != never && slices.ContainsFunc(s.reels, func(r *reel) bool { return r.vsn == vsn })
}

func (j *job) unlockSet(s *set) {
	for _, vsn := range s.named {
		if !j.making(vsn) {
			j.unlock(reelLock(vsn))
		}
	}
	for _, r := range s.reels {
		if !j.making(r.vsn) {
			j.unlock(reelLock(r.vsn))
		}
	}
}

// making reports whether vsn is a reel of one of the job's new generations.
func (j *job) making(vsn string) bool {
	return slices.ContainsFunc(j.made, func(g *generation) bool { return g.set.has(vsn) })
}

func (l library) allowRing(vsn string) error {
	if m := l.mounts[vsn]; m != nil && m.Save == nil {
		return fmt.Errorf("reel %s (%s) is mounted for reading only", vsn, m.Name)
	} else if m != nil {
		return nil
	}
	return l.guardGenerations(vsn)
}

// reel returns reel n of a set, whose earlier reels have been fetched: the one
// named, or the one that the library has as next, or for writing a new one.
func (j *job) reel(s *set, n int, writing bool) (r *reel, err error) {
	switch {
	case !writing && s.written > 0 && n >= s.written:
		return nil, volume.ErrNoReel
	case n < len(s.reels):
		return s.reels[n], nil
	case n >= maxReels:
		return nil, fmt.Errorf("the file is over the limit of %d reels", maxReels)
	case n < len(s.named):
		r, err = j.s.library.fetchOrBlank(s.named[n], writing)
	default:
		r, err = j.reelAfter(s, s.reels[n-1], writing)
	}
	if err == nil {
		s.reels = append(s.reels, r)
	}
	return r, err
}

func (l library) fetchOrBlank(vsn string, writing bool) (*reel, error) {
	if m := l.mounts[vsn]; m != nil && m.Image == nil && !writing {
		return nil, absent{fmt.Errorf("reel %s cannot be read: its file %s does not exist", vsn, m.Name)}
	}
	r, err := l.fetch(vsn)
	if !writing || !errors.As(err, new(absent)) {
		return r, err
	}
	if len(vsn) > vsnLength {
		return nil, fmt.Errorf("the VSN %s is longer than the %d characters that a label holds", vsn, vsnLength)
	}
	return &reel{Reel: new(tapes.Reel), vsn: vsn}, nil
}

func (j *job) reelAfter(s *set, last *reel, writing bool) (*reel, error) {
	var next link
	if last.mount == nil && s.fate == atUnload {
		var err error
		if next, _, err = j.s.library.next(last.vsn); err != nil {
			return nil, err
		}
	}
	switch {
	// A reel that a job once named is overwritten only when it is named again.
	case next.VSN != "" && (next.Scratch || !writing):
		r, err := j.s.library.fetchKept(next.VSN)
		if err == nil {
			r.scratch = next.Scratch
		}
		return r, err
	case !writing:
		return nil, volume.ErrNoReel
	case s.fate == never:
		return workReel(), nil
	case last.mount != nil:
		return nil, errors.New("the reel is full: mount another, and name both, as in VSN=A/B")
	}
	return j.scratch()
}

// fetchKept returns a reel that the catalogue names, so the library must have it.
func (l library) fetchKept(vsn string) (*reel, error) {
	r, err := l.open(vsn)
	if errors.Is(err, store.ErrNotFound) {
		return nil, fmt.Errorf("reel %s is missing from the tape library", vsn)
	}
	if err != nil {
		return nil, fmt.Errorf("reel %s: %w", vsn, err)
	}
	return &reel{Reel: r, vsn: vsn}, nil
}
