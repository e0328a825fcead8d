package sched

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const second = cost.Item(2_000_000)

type bench struct {
	*Scheduler
	clock    clock.Clock
	diskFull bool
	finished map[*Job]clock.Time
}

func newBench(points int) *bench {
	b := &bench{finished: map[*Job]clock.Time{}}
	b.Scheduler = New(&b.clock, new(core.Memory), Config{
		Base: 0o20000, Top: core.Size, ControlPoints: points,
		CPUSlice: 20 * clock.Millisecond, MemorySlice: 10 * clock.Second, Ageing: 2 * clock.Second,
		Instruction: 500 * clock.Nanosecond,
		Swap: func(t *task.Task, words []word.Word) (func(*task.Task) ([]word.Word, error), error) {
			t.Sleep(100 * clock.Millisecond)
			if b.diskFull {
				return nil, errors.New("full")
			}
			return func(t *task.Task) ([]word.Word, error) {
				t.Sleep(100 * clock.Millisecond)
				return words, nil
			}, nil
		},
	})
	return b
}

func (b *bench) add(at clock.Duration, priority int, fl word.Addr, body func(*Job)) *Job {
	j := &Job{Priority: priority, TimeLimit: clock.Hour, Field: &step.Field{FL: fl}}
	j.Body = func(*task.Task) {
		body(j)
		b.finished[j] = b.clock.Now()
	}
	b.clock.After(at, func() { b.Submit(j) })
	return j
}

func (b *bench) run() {
	for b.clock.Step() {
	}
}

func compute(seconds cost.Item) func(*Job) { return func(j *Job) { j.Spend(seconds * second) } }

func TestHigherPriorityOvertakes(t *testing.T) {
	for _, fl := range []word.Addr{0o1000, 0o300000} {
		b := newBench(8)
		low := b.add(0, 1, fl, compute(5))
		high := b.add(clock.Second, 0o77, fl, compute(5))
		b.run()
		if b.finished[high] >= b.finished[low] {
			t.Errorf("field %o: high priority ended at %d, low at %d", fl, b.finished[high], b.finished[low])
		}
		if rolled := low.Rollouts > 0; rolled != (fl == 0o300000) {
			t.Errorf("field %o: %d rollouts", fl, low.Rollouts)
		}
	}
}

func TestNoStarvation(t *testing.T) {
	b := newBench(8)
	var last *Job
	for i := range 300 {
		last = b.add(clock.Duration(i)*clock.Second, 0o77, 0o300000, compute(2))
	}
	low := b.add(clock.Second, 0, 0o300000, compute(1))
	b.run()
	if b.finished[low] == 0 || b.finished[low] > b.finished[last]*2/3 {
		t.Errorf("the low job ended at %gs, the stream at %gs", b.finished[low].Seconds(), b.finished[last].Seconds())
	}
}

func TestOverlapBeatsSerialRunning(t *testing.T) {
	elapsed := func(points int) clock.Time {
		b := newBench(points)
		for range 2 {
			b.add(0, 1, 0o1000, func(j *Job) {
				for range 40 {
					j.Spend(second / 20)
					j.Task.Sleep(50 * clock.Millisecond)
				}
			})
		}
		b.run()
		return b.clock.Now()
	}
	if serial, overlapped := elapsed(1), elapsed(2); overlapped > serial*3/4 {
		t.Errorf("two control points took %gs, one %gs", overlapped.Seconds(), serial.Seconds())
	}
}

func TestTimeLimit(t *testing.T) {
	b := newBench(8)
	j := b.add(0, 1, 0o1000, func(j *Job) {
		for j.Task.Interrupted() == nil {
			j.Use(j.Acquire(), 0)
		}
	})
	j.TimeLimit = 3 * clock.Second
	b.run()
	if j.CPU != 3*clock.Second || j.Task.Interrupted() != timeLimitError(3*clock.Second) {
		t.Errorf("used %d, cause %v", j.CPU, j.Task.Interrupted())
	}
}

// Whatever jobs ask for, all end, and each finds its own memory as it left it.
func TestRandomMixesEndWithMemoryIntact(t *testing.T) {
	moves, rollouts := 0, 0
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 1))
		b := newBench(1 + rng.IntN(6))
		size := func() word.Addr { return word.Addr(0o100 + rng.IntN(0o250000)) }
		var jobs []*Job
		for id := range word.Word(20) {
			jobs = append(jobs, b.add(clock.Duration(rng.IntN(20))*clock.Second, rng.IntN(64), size(), func(j *Job) {
				for range 8 {
					j.words()[0], j.words()[0o77] = id, id
					randomWork(t, b, j, rng, size())
					if j.place != inMemory || j.words()[0] != id || j.words()[0o77] != id {
						t.Errorf("seed %d: job %d lost its memory", seed, id)
					}
				}
			}))
		}
		b.run()
		if len(b.finished) != len(jobs) || len(b.resident) > 0 || b.running != nil {
			t.Fatalf("seed %d: %d of %d jobs ended", seed, len(b.finished), len(jobs))
		}
		moves += b.StorageMoves
		for _, j := range jobs {
			rollouts += j.Rollouts
		}
	}
	if moves == 0 || rollouts == 0 {
		t.Errorf("the mixes made %d storage moves and %d rollouts", moves, rollouts)
	}
}

func randomWork(t *testing.T, b *bench, j *Job, rng *rand.Rand, size word.Addr) {
	switch rng.IntN(5) {
	case 0:
		j.Spend(cost.Item(rng.IntN(int(4 * second))))
	case 1:
		j.Task.Sleep(clock.Duration(rng.IntN(int(clock.Second))))
	case 2:
		if err := j.Resize(size); err == nil && j.Field.FL < size {
			t.Errorf("asked for %o, got %o", size, j.Field.FL)
		}
	case 3:
		ready := false
		b.clock.After(clock.Duration(rng.IntN(3000))*clock.Millisecond, func() { ready = true; j.Task.Wake() })
		if err := j.Task.Park(func() bool { return ready }); err != nil {
			t.Error(err)
		}
	case 4:
		if rng.IntN(10) == 0 {
			b.diskFull = true
			b.clock.After(clock.Second, func() { b.diskFull = false })
		}
	}
}
