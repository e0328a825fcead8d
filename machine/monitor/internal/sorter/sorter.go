// Package sorter is the stable external sort behind COBOL's SORT and MERGE and
// the SORTMRG control card. It sorts as many records as its workspace holds,
// writes them to disk as a run, and at the end merges the runs.
package sorter

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	firstWorkspace = 0o10000           // words asked for at first, and doubled as they fill
	maxWorkspace   = 0o240000          // leaves room for other jobs
	minWorkspace   = 3 * disk.RunWords // taken even if the field has less to spare
	maxMergeRuns   = 64                // with more breaks in sequence than this, a merge becomes a sort
)

// A Config describes one sort.
type Config struct {
	Task  *task.Task
	Disks *disk.System
	Code  charset.Set
	Order *layout.Order
	Merge bool // the records come as a few sequences already in order
	// Workspace is as in step.Job.
	Workspace func(want int) int
}

// A Sorter takes records by Put, and then gives them back in order by Next.
// Records with equal keys keep the order in which they were put.
type Sorter struct {
	Config
	room int // words of workspace

	arena  []word.Word // for each record in memory: its key, then its words
	index  []item
	runs   []*disk.File
	open   bool        // the last run of a merge is still growing
	key    []word.Word // of the record being put
	last   []word.Word // the key before it, in a merge
	padded []word.Word

	giving bool
	given  int     // records of index
	merger *merger // nil if all the records fit in memory
}

// An item stands for a record in the arena while it is sorted.
type item struct {
	major      word.Word // the first word of the key
	at, length int32
}

// New begins a sort. The caller must Close it.
func New(cfg Config) *Sorter { return &Sorter{Config: cfg} }

// normalise appends the key of x, whose missing columns count as blanks.
func (s *Sorter) normalise(dst []word.Word, x layout.Text) []word.Word {
	if x.Length < s.Order.Reach() {
		s.padded = layout.Pad(s.padded[:0], s.Code, x, s.Order.Reach())
		return s.Order.Append(dst, s.padded)
	}
	return s.Order.Append(dst, x.Words)
}

// Put adds a record, which must not be in the job's field: Put may wait.
func (s *Sorter) Put(x layout.Text) error {
	x.Words = x.Words[:s.Code.Words(x.Length)]
	s.key = s.normalise(s.key[:0], x)
	s.Task.Charge(cost.Record, 1)
	s.Task.Charge(cost.MoveWord, len(s.key)+len(x.Words))
	if s.Merge {
		return s.extendRun(x)
	}
	if size := len(s.key) + len(x.Words) + 1; !s.fits(size) {
		if err := s.makeRoom(size); err != nil {
			return err
		}
	}
	s.index = append(s.index, item{s.key[0], int32(len(s.arena)), int32(x.Length)})
	s.arena = append(append(s.arena, s.key...), x.Words...)
	return nil
}

func (s *Sorter) fits(size int) bool { return len(s.arena)+len(s.index)+size <= s.room-disk.RunWords }

// makeRoom grows the workspace to take size more words, or else empties it.
func (s *Sorter) makeRoom(size int) error {
	if s.reserve(len(s.arena) + len(s.index) + size + disk.RunWords); !s.fits(size) {
		return s.spill()
	}
	return nil
}

// reserve asks for need words of workspace, and for at least twice what it has.
func (s *Sorter) reserve(need int) {
	if s.room < min(need, maxWorkspace) {
		s.room = max(s.Workspace(min(max(need, firstWorkspace, 2*s.room), maxWorkspace)), minWorkspace)
	}
}

// extendRun writes a merge's record straight to disk, beginning another run
// wherever the sequence breaks.
func (s *Sorter) extendRun(x layout.Text) error {
	s.Task.Charge(cost.Compare, 1)
	if s.open && slices.Compare(s.key, s.last) < 0 {
		if err := s.endRun(); err != nil {
			return err
		}
		if len(s.runs) >= maxMergeRuns {
			s.Merge = false
			return s.Put(x)
		}
	}
	if !s.open {
		s.runs, s.open = append(s.runs, s.Disks.NewRun()), true
	}
	s.key, s.last = s.last, s.key
	return s.write(s.runs[len(s.runs)-1], x)
}

func (s *Sorter) endRun() error {
	s.open = false
	return s.runs[len(s.runs)-1].Rewind(s.Task)
}

func (s *Sorter) write(run *disk.File, x layout.Text) error {
	return run.Write(s.Task, file.Record{Code: s.Code, Length: x.Length, Words: x.Words})
}

// sort puts the index in order. A record's place in the arena breaks ties.
func (s *Sorter) sort() {
	arena, width := s.arena, int32(s.Order.Width())
	slices.SortFunc(s.index, func(a, b item) int {
		if a.major != b.major {
			return sign(a.major, b.major)
		}
		for i := int32(1); i < width; i++ {
			if x, y := arena[a.at+i], arena[b.at+i]; x != y {
				return sign(x, y)
			}
		}
		return int(a.at - b.at)
	})
	s.Task.Charge(cost.Compare, len(s.index)*bits.Len(uint(len(s.index)/2)))
}

// sign compares two different words without a branch.
func sign(x, y word.Word) int { return int(int64(x-y)>>63 | 1) }

func (s *Sorter) record(it item) layout.Text {
	words := s.arena[int(it.at)+s.Order.Width():]
	return layout.Text{Words: words[:s.Code.Words(int(it.length))], Length: int(it.length)}
}

// spill writes the records in memory to a new run.
func (s *Sorter) spill() error {
	if len(s.index) == 0 {
		return nil
	}
	s.sort()
	run := s.Disks.NewRun()
	s.runs = append(s.runs, run)
	for _, it := range s.index {
		if err := s.write(run, s.record(it)); err != nil {
			return err
		}
	}
	s.Task.Charge(cost.MoveWord, len(s.arena))
	s.arena, s.index = s.arena[:0], s.index[:0]
	return errors.Join(s.endRun(), s.Task.Interrupted())
}

// Next returns the next record in order, which lasts until the next call, or
// false after the last. Nothing may be put once it has been called.
func (s *Sorter) Next() (layout.Text, bool, error) {
	if !s.giving {
		if err := s.finish(false); err != nil {
			return layout.Text{}, false, err
		}
	}
	s.Task.Charge(cost.Record, 1)
	if s.merger != nil {
		return s.merger.next()
	}
	if s.given >= len(s.index) {
		return layout.Text{}, false, nil
	}
	s.given++
	return s.record(s.index[s.given-1]), true, nil
}

// Rewind makes Next begin again with the first record. To be of use later it
// must also be called before the first Next, or the runs are freed as they are read.
func (s *Sorter) Rewind() (err error) {
	switch {
	case !s.giving:
		return s.finish(true)
	case s.merger == nil:
		s.given = 0
		return nil
	case s.merger.shed:
		return fmt.Errorf("%w: there was no room to keep the sorted records for another GIVING file", disk.ErrFull)
	}
	for _, run := range s.runs {
		err = errors.Join(err, run.Rewind(s.Task))
	}
	if err == nil {
		s.merger, err = newMerger(s, s.runs, false)
	}
	return err
}

// finish ends the input, and merges runs until one merge can take them all.
func (s *Sorter) finish(keep bool) error {
	if s.giving = true; len(s.runs) == 0 {
		s.sort()
		return nil
	}
	if err := errors.Join(s.endRun(), s.spill()); err != nil {
		return err
	}
	s.arena, s.index = nil, nil
	s.reserve((len(s.runs) + 1) * disk.RunWords)
	ways := s.room/disk.RunWords - 1
	for at := 0; len(s.runs) > ways; at++ {
		n := min(ways, len(s.runs)-ways+1)
		if at+n > len(s.runs) {
			at = 0
		}
		if err := s.combine(at, n); err != nil {
			return err
		}
	}
	var err error
	s.merger, err = newMerger(s, s.runs, !keep || s.crowded())
	return err
}

// crowded reports whether the disks lack room for two more copies of the runs.
func (s *Sorter) crowded() bool {
	used, total := s.Disks.Sectors()
	for _, run := range s.runs {
		used += 2 * int(run.Label().Sectors())
	}
	return used > total
}

// combine merges n neighbouring runs into one, which takes their place.
func (s *Sorter) combine(at, n int) error {
	runs, merged := slices.Clone(s.runs[at:at+n]), s.Disks.NewRun()
	s.runs = slices.Replace(s.runs, at, at+n, merged)
	m, err := newMerger(s, runs, true)
	for more := true; more && err == nil; {
		var x layout.Text
		if x, more, err = m.next(); more {
			s.Task.Charge(cost.Record, 1)
			err = s.write(merged, x)
		}
	}
	s.discard(runs)
	return errors.Join(err, merged.Rewind(s.Task))
}

func (s *Sorter) discard(runs []*disk.File) {
	for _, run := range runs {
		_ = run.Release(s.Task, false) // nothing is kept, so nothing can fail
	}
}

// Close frees the runs.
func (s *Sorter) Close() {
	s.discard(s.runs)
	s.runs, s.index, s.merger = nil, nil, nil
}
