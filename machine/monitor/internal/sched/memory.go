package sched

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// grain is the unit in which memory is granted.
const grain word.Addr = 0o100

func roundUp(n word.Addr) word.Addr { return max(n+grain-1, grain) / grain * grain }

func (s *Scheduler) free() word.Addr {
	free := s.MaxField()
	for _, j := range s.resident {
		free -= j.Field.FL
	}
	return free
}

// place gives j the first gap of n words, closing up the others if there is
// no such gap. The words must be free. Their contents are undefined.
func (s *Scheduler) place(j *Job, n word.Addr) {
	at, i := s.Base, 0
	for ; i < len(s.resident) && s.resident[i].Field.RA-at < n; i++ {
		at = s.resident[i].Field.RA + s.resident[i].Field.FL
	}
	if s.Top-at < n {
		at = s.closeUp(j)
	}
	j.Field.RA, j.Field.FL = at, n
	s.resident = slices.Insert(s.resident, i, j)
}

// closeUp moves every field down at the expense of payer, and returns the
// address of the one gap that is left.
func (s *Scheduler) closeUp(payer *Job) word.Addr {
	at := s.Base
	for _, j := range s.resident {
		if j.Field.RA != at {
			s.memory.Write(at, j.words())
			j.Field.RA = at
			payer.moveDebt += cost.MoveWord * cost.Item(j.Field.FL)
			s.StorageMoves++
		}
		at += j.Field.FL
	}
	return at
}

func (s *Scheduler) vacate(j *Job) {
	i := slices.Index(s.resident, j)
	s.resident = slices.Delete(s.resident, i, i+1)
}

func (j *Job) words() []word.Word { return j.Field.Memory.Words[j.Field.RA:][:j.Field.FL] }

// fill puts old contents at the start of the field and clears the rest.
func (j *Job) fill(old []word.Word) {
	n := min(word.Addr(len(old)), j.Field.FL)
	j.Field.Memory.Write(j.Field.RA, old[:n])
	j.Field.Memory.Clear(j.Field.RA+n, int(j.Field.FL-n))
}

// Spare returns the field length that j could have without waiting.
func (j *Job) Spare() word.Addr { return j.Field.FL + j.sched.free()/grain*grain }

// Resize changes the field length, keeping the contents. If the memory is not
// free, the job is rolled out until it is. Only the job's own task calls it.
func (j *Job) Resize(n word.Addr) error {
	s := j.sched
	if n > s.MaxField() {
		return fmt.Errorf("%o words (octal) are needed, and this machine has %o for a job", n, s.MaxField())
	}
	j.want = min(roundUp(n), s.MaxField())
	if j.want > j.Field.FL+s.free() {
		s.rollOut(j)
		j.reside()
		if j.Field.FL < j.want {
			j.want = j.Field.FL
			return fmt.Errorf("no room on the disks to roll out while waiting for %o words (octal)", n)
		}
		return nil
	}
	s.resizeInMemory(j)
	s.admit()
	j.reside()
	return nil
}

func (s *Scheduler) resizeInMemory(j *Job) {
	end := s.Top
	if i := slices.Index(s.resident, j); i+1 < len(s.resident) {
		end = s.resident[i+1].Field.RA
	}
	if j.Field.RA+j.want <= end {
		if j.want > j.Field.FL {
			s.memory.Clear(j.Field.RA+j.Field.FL, int(j.want-j.Field.FL))
		}
		j.Field.FL = j.want
		return
	}
	old := slices.Clone(j.words())
	s.vacate(j)
	s.place(j, j.want)
	j.fill(old)
	j.moveDebt += cost.MoveWord * cost.Item(len(old))
	s.StorageMoves++
}

// transfer runs a rollout or a rollin beside the jobs.
func (s *Scheduler) transfer(body func(t *task.Task)) {
	s.transfers[task.Start(s.clock, func(t *task.Task) {
		body(t)
		delete(s.transfers, t)
		s.admit()
	})] = true
}

func (s *Scheduler) rollOut(j *Job) {
	j.place = leaving
	j.setState(RolledOut)
	s.ready.Remove(j)
	image := slices.Clone(j.words())
	s.transfer(func(t *task.Task) {
		restore, err := s.Swap(t, image)
		if err != nil {
			// The disks are full: the job keeps its memory for another slice.
			j.pinned = true
			j.arrive()
			return
		}
		j.Rollouts++
		j.restore, j.place, j.ControlPoint = restore, onDisk, 0
		s.vacate(j)
		if j.wait != longWait {
			s.rollout.Add(j, j.rank)
		}
	})
}

func (s *Scheduler) rollIn(j *Job) {
	j.place = arriving
	s.transfer(func(t *task.Task) {
		image, err := j.restore(t)
		if err != nil {
			j.Task.Interrupt(fmt.Errorf("the rollout file could not be read: %w", err))
		}
		j.restore = nil
		j.fill(image)
		j.arrive()
	})
}

// arrive lets a job go on that is in memory again.
func (j *Job) arrive() {
	j.place = inMemory
	j.sliceEnd = j.sched.clock.Now().Add(j.sched.MemorySlice)
	j.setState(Waiting)
	j.Task.Wake()
}
