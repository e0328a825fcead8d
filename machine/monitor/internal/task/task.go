// Package task lets hosted code wait in simulated time. A task is a coroutine
// driven by the clock: only one runs at once, so nothing needs a lock.
package task

import (
	"iter"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
)

// Usage counts a job's transfers, for its dayfile.
type Usage struct {
	Sectors    int64 // read and written on disk
	TapeBlocks int64
	Permanent  int64 // permanent file operations
}

// A Scheduler grants a job's task the CPU and memory.
type Scheduler interface {
	// Spend lets the time of so many instructions of hosted work pass.
	Spend(instructions cost.Item)
	// Block is called before the task waits. A long wait frees its memory.
	Block(long bool)
	// Unblock is called after the wait, and returns when the job may go on.
	Unblock()
}

// A Task is a job or a part of the monitor. Methods that wait may be called
// only from the task's own body.
type Task struct {
	Clock     *clock.Clock
	Usage     Usage
	Scheduler Scheduler // nil for a task whose work takes no CPU time

	owed      cost.Item
	interrupt error
	aside     func(wait func() error) error
	parked    bool
	suspended bool
	yield     func(struct{}) bool
	resume    func()
	stop      func()
}

// stopped unwinds the body of a task that is being discarded.
type stopped struct{}

// Start makes a task whose body begins at the present time.
func Start(clk *clock.Clock, body func(*Task)) *Task {
	t := &Task{Clock: clk}
	next, stop := iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			if r := recover(); r != nil && r != (stopped{}) {
				panic(r)
			}
		}()
		t.yield = yield
		body(t)
	})
	t.resume, t.stop = func() { next() }, stop
	clk.After(0, t.resume)
	return t
}

// Stop discards a task that has not ended. Its deferred calls must not wait.
func (t *Task) Stop() { t.stop() }

func (t *Task) pause() {
	if !t.yield(struct{}{}) {
		panic(stopped{})
	}
}

// Sleep gives up the CPU while d passes.
func (t *Task) Sleep(d clock.Duration) {
	t.Settle()
	t.block(false)
	t.Delay(d)
	t.unblock()
}

// Delay lets d pass, without telling the scheduler.
func (t *Task) Delay(d clock.Duration) {
	if until := t.Clock.Now().Add(d); !t.Clock.Skip(until) {
		t.Clock.At(until, t.resume)
		t.pause()
	}
}

// Suspend waits for Wake, without telling the scheduler. Callers loop on
// their own condition, as anyone may wake a task.
func (t *Task) Suspend() {
	t.suspended = true
	t.pause()
}

// Wake ends a Suspend. It does nothing to a task that is not suspended.
func (t *Task) Wake() {
	if t.suspended {
		t.suspended = false
		t.Clock.After(0, t.resume)
	}
}

// Charge adds n units of work to the CPU time that the task owes. It never
// waits: the time passes at the next Settle, Await or Park.
func (t *Task) Charge(item cost.Item, n int) { t.owed += item * cost.Item(n) }

// collect returns the time that the task owes, and clears the debt.
func (t *Task) collect() cost.Item {
	owed := t.owed
	t.owed = 0
	return owed
}

// Settle lets the time that the task owes pass.
func (t *Task) Settle() {
	if owed := t.collect(); owed > 0 && t.Scheduler != nil {
		t.Scheduler.Spend(owed)
	}
}

// Interrupt asks the task to give up, as at a time limit. A Park ends at once;
// long loops of hosted work look at Interrupted.
func (t *Task) Interrupt(cause error) {
	t.interrupt = cause
	if t.parked {
		t.Wake()
	}
}

// Parked reports whether the task is in Park.
func (t *Task) Parked() bool { return t.parked }

// Interrupted returns the cause given to Interrupt, or nil.
func (t *Task) Interrupted() error { return t.interrupt }

// Park waits, perhaps rolled out, until ready holds: for a tape drive, a busy
// file or a person. Whoever makes it hold calls Wake. Memory is granted before
// the last look at ready, so it still holds when Park returns nil.
func (t *Task) Park(ready func() bool) error {
	t.Settle()
	for t.interrupt == nil && !ready() {
		t.block(true)
		t.parked = true
		for t.interrupt == nil && t.aside == nil && !ready() {
			t.Suspend()
		}
		t.parked = false
		t.unblock()
		if around := t.aside; around != nil {
			t.aside = nil
			return around(func() error { return t.Park(ready) })
		}
	}
	return t.interrupt
}

// StandAside has a parked task do the rest of its waiting inside around, which
// can give something up before it and take that back after. What the task waits
// for must stay true once it is.
func (t *Task) StandAside(around func(wait func() error) error) {
	t.aside = around
	t.Wake()
}

func (t *Task) block(long bool) {
	if t.Scheduler != nil {
		t.Scheduler.Block(long)
	}
}

func (t *Task) unblock() {
	if t.Scheduler != nil {
		t.Scheduler.Unblock()
	}
}

// A Transfer is a request that a driver is working on while its task goes on.
// The zero Transfer is complete, and one may be used again after Await.
type Transfer struct {
	busy   bool
	err    error
	waiter *Task
}

// Begin marks x as in progress.
func (x *Transfer) Begin() { x.busy, x.err = true, nil }

// Busy reports whether x is still in progress.
func (x *Transfer) Busy() bool { return x.busy }

// Complete ends x with the given result, and wakes the task that awaits it.
func (x *Transfer) Complete(err error) {
	x.busy, x.err = false, err
	if x.waiter != nil {
		x.waiter.Wake()
	}
}

// Attend is Await for a transfer that waits on a person: it Parks. If the task
// is interrupted, x is still in progress.
func (t *Task) Attend(x *Transfer) error {
	x.waiter = t
	err := t.Park(func() bool { return !x.busy })
	if x.waiter = nil; err != nil {
		return err
	}
	return x.err
}

// Await gives up the CPU until x is complete, and returns its result.
func (t *Task) Await(x *Transfer) error {
	t.Settle()
	if x.busy {
		t.block(false)
		for x.waiter = t; x.busy; {
			t.Suspend()
		}
		x.waiter = nil
		t.unblock()
	}
	return x.err
}
