package sched

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A State is what a job is doing, as the operator sees it.
type State uint8

const (
	Queued    State = iota // in the input queue
	Ready                  // in memory, waiting for the CPU
	Running                // on the CPU
	Waiting                // in memory, waiting for a device
	RolledOut              // on the disk, or on its way there or back
	Ended
)

type place uint8

const (
	unstarted place = iota
	inMemory
	leaving
	onDisk
	arriving
)

type wait uint8

const (
	noWait wait = iota
	shortWait
	longWait
)

// A Job is the scheduler's side of a job. Set the first group of fields, and
// Field.FL to the field length wanted, before Submit.
type Job struct {
	Priority   int
	TimeLimit  clock.Duration
	Field      *step.Field
	Body       func(t *task.Task)
	OnState    func(State) // may be nil
	OnLongWait func()      // may be nil

	Task         *task.Task
	State        State
	ControlPoint int            // from 1, or 0 when it has none
	CPU          clock.Duration // spent in the job's own programs
	System       clock.Duration // spent for it by hosted services
	Rollouts     int

	sched     *Scheduler
	rank      Rank
	want      word.Addr
	place     place
	wait      wait
	pinned    bool
	sliceEnd  clock.Time
	sliceLeft clock.Duration
	moveDebt  cost.Item
	restore   func(*task.Task) ([]word.Word, error)
}

// A timeLimitError interrupts a job that has used its CPU time.
type timeLimitError clock.Duration

func (e timeLimitError) Error() string {
	return fmt.Sprintf("time limit: the job has used its %g seconds of CPU time (T on the job card, or --time)", clock.Duration(e).Seconds())
}

func (j *Job) setState(state State) {
	if state != j.State || state == Queued {
		j.State = state
		if j.OnState != nil {
			j.OnState(state)
		}
	}
}

func (j *Job) start() {
	s := j.sched
	j.setState(Ready)
	j.Task = task.Start(s.clock, func(t *task.Task) {
		j.reside()
		j.Body(t)
		t.Settle()
		j.releaseCPU()
		s.vacate(j)
		s.started--
		j.ControlPoint = 0
		j.setState(Ended)
		s.admit()
	})
	j.Task.Scheduler = j
}

// SetPriority changes the job's priority, keeping the age it has earned.
func (j *Job) SetPriority(priority int) {
	s := j.sched
	j.rank += RankOf(priority-j.Priority, 0, s.Ageing)
	j.Priority = priority
	for _, q := range []*Queue[*Job]{&s.input, &s.rollout} {
		if q.Remove(j) {
			q.Add(j, j.rank)
		}
	}
	s.admit()
}

// reside returns when the job is in memory.
func (j *Job) reside() {
	for j.place != inMemory {
		j.releaseCPU()
		j.Task.Suspend()
	}
}

// Block implements task.Scheduler.
func (j *Job) Block(long bool) {
	j.releaseCPU()
	j.setState(Waiting)
	j.wait = shortWait
	if long {
		j.wait = longWait
		j.sched.admit()
		if j.OnLongWait != nil {
			j.OnLongWait()
		}
	}
}

// Unblock implements task.Scheduler.
func (j *Job) Unblock() {
	s := j.sched
	long := j.wait == longWait
	j.wait = noWait
	if long {
		if j.place == onDisk {
			s.rollout.Remove(j)
			s.rollout.Add(j, j.rank)
		}
		s.admit()
	}
	j.reside()
}

// Spend implements task.Scheduler.
func (j *Job) Spend(instructions cost.Item) {
	owed := clock.Duration(instructions+j.moveDebt) * j.sched.Instruction
	for j.moveDebt = 0; owed > 0; {
		d := min(owed, j.Acquire())
		j.Use(0, d)
		owed -= d
	}
}

// Acquire returns when the job has memory and the CPU, with the time it may
// run for. The CPU goes by priority too: each point is worth a slice of waiting.
func (j *Job) Acquire() clock.Duration {
	s := j.sched
	for s.running != j || j.place != inMemory {
		j.reside()
		if s.running == nil {
			s.dispatch(j)
		} else if s.running != j {
			j.setState(Ready)
			s.ready.Remove(j)
			s.ready.Add(j, RankOf(j.Priority, s.clock.Now(), s.CPUSlice))
			j.Task.Suspend()
		}
	}
	return max(min(j.sliceLeft, j.TimeLimit-j.CPU-j.System), min(j.sliceLeft, clock.Millisecond))
}

// Use lets the time pass that the job has had the CPU for, since Acquire. It
// returns with the job in memory.
func (j *Job) Use(program, system clock.Duration) {
	s, d := j.sched, program+system
	j.CPU += program
	j.System += system
	s.Busy += d
	j.sliceLeft -= d
	j.Task.Delay(d)
	if j.CPU+j.System >= j.TimeLimit && j.Task.Interrupted() == nil {
		j.Task.Interrupt(timeLimitError(j.TimeLimit))
	}
	if j.sliceLeft <= 0 {
		j.sliceLeft = s.CPUSlice
		if s.ready.Len() > 0 && s.ready.entries[0].rank >= RankOf(j.Priority, s.clock.Now(), s.CPUSlice) {
			j.releaseCPU()
		}
	}
	j.reside()
}

func (j *Job) releaseCPU() {
	s := j.sched
	if s.running != j {
		return
	}
	s.running = nil
	if j.State == Running {
		j.setState(Ready)
	}
	if s.ready.Len() > 0 {
		next := s.ready.At(0)
		s.ready.Remove(next)
		s.dispatch(next)
		next.Task.Wake()
	}
}

func (s *Scheduler) dispatch(j *Job) {
	s.running, j.sliceLeft = j, s.CPUSlice
	j.setState(Running)
}
