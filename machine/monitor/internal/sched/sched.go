// Package sched shares central memory and the CPU among jobs.
//
// A job waits in the input queue for a control point and its field length.
// Waiting raises its rank without limit, so none starves. A job that does not
// fit rolls out those it outranks, and any in a long wait. One that has held
// memory for a memory slice starts ageing afresh, so equals take turns.
//
// Jobs touch their memory only between waits, and every wait ends by making
// sure of residence. So a job can be moved or rolled out at any moment that it
// is not itself running.
package sched

import (
	"cmp"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// maxStarted bounds the jobs that have begun and not ended, as NOS's
	// executing job table did.
	maxStarted = 64
	// lookAhead is how far down each queue a smaller job may come from, to use
	// memory that those before it cannot.
	lookAhead = 8
)

// Config is a site's scheduling policy.
type Config struct {
	Base, Top     word.Addr // the memory that jobs share
	ControlPoints int
	CPUSlice      clock.Duration
	MemorySlice   clock.Duration
	Ageing        clock.Duration // the wait that earns a point of priority
	Instruction   clock.Duration // the mean time of one
	Swap          Swap
}

// A Swap keeps the memory of rolled-out jobs on disk. It returns the function
// that reads the words back and frees their space.
type Swap func(t *task.Task, words []word.Word) (restore func(t *task.Task) ([]word.Word, error), err error)

// A Scheduler runs jobs on one CPU.
type Scheduler struct {
	Config
	clock  *clock.Clock
	memory *core.Memory

	input, rollout Queue[*Job]
	ready          Queue[*Job] // waiting for the CPU
	resident       []*Job      // at a control point, in order of address
	running        *Job
	started        int
	timerSet       bool
	transfers      map[*task.Task]bool

	Busy         clock.Duration // CPU time given out
	StorageMoves int
}

// New returns an idle scheduler.
func New(clk *clock.Clock, memory *core.Memory, config Config) *Scheduler {
	return &Scheduler{Config: config, clock: clk, memory: memory, transfers: map[*task.Task]bool{}}
}

// MaxField returns the largest field length that a job can have.
func (s *Scheduler) MaxField() word.Addr { return s.Top - s.Base }

// Submit puts j in the input queue. Its Body starts when it has memory.
func (s *Scheduler) Submit(j *Job) {
	j.sched, j.Field.Memory = s, s.memory
	j.want = min(roundUp(j.Field.FL), s.MaxField())
	j.Field.FL = 0
	j.rank = RankOf(j.Priority, s.clock.Now(), s.Ageing)
	j.setState(Queued)
	s.input.Add(j, j.rank)
	s.admit()
}

// Stop discards the rollouts in progress, when the room is shut down.
func (s *Scheduler) Stop() {
	for t := range s.transfers {
		t.Stop()
	}
}

// admit gives memory to waiting jobs, highest rank first.
func (s *Scheduler) admit() {
	for s.admitOne() {
	}
	s.watchSlices()
}

func (s *Scheduler) admitOne() bool {
	for _, j := range s.candidates() {
		if len(s.resident) < s.ControlPoints && j.want <= s.free() {
			s.grant(j)
			return true
		}
		if s.makeRoom(j) {
			return false
		}
	}
	return false
}

func (s *Scheduler) candidates() []*Job {
	var list []*Job
	for i := range min(s.rollout.Len(), lookAhead) {
		list = append(list, s.rollout.At(i))
	}
	for i := 0; s.started < maxStarted && i < min(s.input.Len(), lookAhead); i++ {
		list = append(list, s.input.At(i))
	}
	slices.SortStableFunc(list, func(a, b *Job) int { return cmp.Compare(b.rank, a.rank) })
	return list
}

// makeRoom starts the rollouts that let j in, and reports whether they will.
func (s *Scheduler) makeRoom(j *Job) bool {
	free, points := s.free(), s.ControlPoints-len(s.resident)
	var victims []*Job
	for _, r := range s.resident {
		if r.place == leaving {
			free, points = free+r.Field.FL, points+1
		} else if r.place == inMemory && !r.pinned && (r.wait == longWait || r.rank < j.rank) {
			victims = append(victims, r)
		}
	}
	slices.SortStableFunc(victims, func(a, b *Job) int {
		return cmp.Or(cmp.Compare(b.wait/longWait, a.wait/longWait), cmp.Compare(a.rank, b.rank))
	})
	n := 0
	for ; free < j.want || points < 1; n++ {
		if n == len(victims) {
			return false
		}
		free, points = free+victims[n].Field.FL, points+1
	}
	for _, r := range victims[:n] {
		s.rollOut(r)
	}
	return true
}

func (s *Scheduler) grant(j *Job) {
	j.sliceEnd = s.clock.Now().Add(s.MemorySlice)
	j.ControlPoint = s.freeControlPoint()
	s.place(j, j.want)
	if s.rollout.Remove(j) {
		s.rollIn(j)
		return
	}
	s.input.Remove(j)
	s.started++
	j.place = inMemory
	s.memory.Clear(j.Field.RA, int(j.Field.FL))
	j.start()
}

func (s *Scheduler) freeControlPoint() int {
	n := 1
	for slices.ContainsFunc(s.resident, func(j *Job) bool { return j.ControlPoint == n }) {
		n++
	}
	return n
}

// watchSlices ends memory slices for as long as a job is kept waiting.
func (s *Scheduler) watchSlices() {
	if s.timerSet || s.input.Len()+s.rollout.Len() == 0 {
		return
	}
	var first *Job
	for _, j := range s.resident {
		if j.place == inMemory && j.wait != longWait && (first == nil || j.sliceEnd < first.sliceEnd) {
			first = j
		}
	}
	if first != nil {
		// Short steps keep a timer from outliving the last job by long.
		s.timerSet = true
		s.clock.At(min(first.sliceEnd, s.clock.Now().Add(clock.Second)), s.endSlices)
	}
}

func (s *Scheduler) endSlices() {
	s.timerSet = false
	now := s.clock.Now()
	for _, j := range s.resident {
		if j.place == inMemory && j.sliceEnd <= now {
			j.rank = RankOf(j.Priority, now, s.Ageing)
			j.sliceEnd, j.pinned = now.Add(s.MemorySlice), false
		}
	}
	s.admit()
}
