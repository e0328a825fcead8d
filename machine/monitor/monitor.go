// Package monitor is the operating system, in the manner of NOS 1. It is hosted
// in Go, but keeps its queues and files on the emulated devices, reaches them
// only through PP drivers, and charges simulated CPU time for its work.
//
// Programs that embed Greenbar use package site, which wires a monitor up.
package monitor

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/reel"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sched"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sorter"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/utility"
)

// A Monitor runs the jobs of one room.
type Monitor struct {
	Config
	clock   *clock.Clock
	cpu     *cpu.CPU
	drivers *driver.Drivers
	sched   *sched.Scheduler
	disks   *disk.System
	reels   *reel.Service
	verbs   map[string]step.Verb

	input      input
	printQueue outputQueue
	punchQueue outputQueue
	paperTapes paperTapes
	routedJobs int
	daemons    []*task.Task
	desk       *Desk              // nil in a room without an operator
	onPrinter  map[int]*JobReport // by unit

	active  map[int]*job // by number, until they end
	started []*job       // those of them that have begun, in that order
	reports []*JobReport
}

// New starts a monitor. It calls equip, with the packs for the disk drives, to
// get its devices.
func New(clk *clock.Clock, config Config, equip func(pack func(unit int) disk844.Pack) (Equipment, error)) (*Monitor, error) {
	memory := new(core.Memory)
	m := &Monitor{Config: config, clock: clk, cpu: cpu.New(memory, config.Engine), active: map[int]*job{}, onPrinter: map[int]*JobReport{}}
	var err error
	if m.disks, err = disk.New(config.Store, config.Disks); err != nil {
		return nil, err
	}
	equipment, err := equip(func(unit int) disk844.Pack { return m.disks.Pack(unit) })
	if err != nil {
		return nil, err
	}
	if m.drivers, err = driver.Start(clk, memory, equipment); err != nil {
		return nil, err
	}
	m.disks.Connect(m.drivers.Disks)
	if m.reels, err = reel.New(reel.Config{
		Drives: m.drivers.Tapes, Store: config.Store, Mounts: config.Mounts, MountTime: config.MountTime,
	}); err != nil {
		return nil, err
	}
	m.sched = sched.New(clk, memory, sched.Config{
		Base: driver.Resident, Top: config.Memory, ControlPoints: config.ControlPoints,
		CPUSlice: config.CPUSlice, MemorySlice: config.MemorySlice, Ageing: config.Ageing,
		Instruction: config.Instruction, Swap: m.swap,
	})
	m.verbs = utility.Verbs()
	maps.Copy(m.verbs, m.disks.Verbs())
	maps.Copy(m.verbs, m.reels.Verbs())
	maps.Copy(m.verbs, sorter.Verbs(m.disks))

	m.input.task = m.daemon(m.readCards)
	for unit := range m.drivers.Printers {
		m.printQueue.serve(m, func(t *task.Task, o *output) { m.print(t, unit, o) })
	}
	m.punchQueue.serve(m, m.punch)
	return m, nil
}

func (m *Monitor) daemon(body func(*task.Task)) *task.Task {
	t := task.Start(m.clock, body)
	m.daemons = append(m.daemons, t)
	return t
}

// Next returns the time of the next event, or false if the room is idle.
func (m *Monitor) Next() (clock.Time, bool) {
	if _, ok := m.clock.Next(); !ok && !m.desk.awaited() && !m.awaitsUser() {
		m.breakDeadlock()
	}
	return m.clock.Next()
}

// lend is called when a job begins a long wait. Those that wait for one thing
// give up another meanwhile, so that files and tapes seldom deadlock.
func (m *Monitor) lend() {
	for _, j := range m.started {
		switch {
		case !j.Task.Parked():
		case m.reels.AwaitsReel(&j.Job):
			m.disks.LendFiles(&j.Job)
		case m.disks.AwaitsFile(&j.Job):
			m.reels.LendDrives(&j.Job)
		}
	}
}

// breakDeadlock is called when nothing is left to happen. Any job still there
// waits for something that another is using, so the last to start gives way.
func (m *Monitor) breakDeadlock() {
	for _, j := range slices.Backward(m.started) {
		if j.Task.Parked() {
			j.Task.Interrupt(errors.New("deadlock: it waited for a file or a reel that another waiting job is using; " +
				"ask for all files and reels before using any"))
			return
		}
	}
}

// Close discards whatever is still in the room. Nothing more becomes durable.
func (m *Monitor) Close() {
	for _, j := range m.active {
		if j.share.Task != nil {
			j.share.Task.Stop()
		}
	}
	m.sched.Stop()
	for _, t := range m.daemons {
		t.Stop()
	}
}

// Devices returns each device's line in the run report.
func (m *Monitor) Devices() []devices.Report { return m.drivers.Reports() }

// CPUBusy returns how long the CPU has worked, for programs and for the monitor.
func (m *Monitor) CPUBusy() clock.Duration { return m.sched.Busy }

// Instructions returns how many the CPU has executed.
func (m *Monitor) Instructions() int64 { return m.cpu.Instructions }

// wallTime returns the date and time on the room's wall.
func (m *Monitor) wallTime() time.Time { return m.Start.Add(time.Duration(m.clock.Now())) }

func (m *Monitor) activeJob(number int) (*job, error) {
	if j := m.active[number]; j != nil {
		return j, nil
	}
	return nil, fmt.Errorf("job %d is not queued or running", number)
}

// Drop aborts a job at the operator's wish. It still gets its dayfile.
func (m *Monitor) Drop(number int) error {
	j, err := m.activeJob(number)
	if err != nil {
		return err
	}
	j.dropped = true
	if j.Task != nil {
		j.Task.Interrupt(errDropped)
	}
	j.share.SetPriority(jcl.MaxPriority)
	return nil
}

// SetPriority changes the priority of a job that has not ended.
func (m *Monitor) SetPriority(number, priority int) error {
	j, err := m.activeJob(number)
	if err == nil {
		j.share.SetPriority(min(max(priority, 0), jcl.MaxPriority))
	}
	return err
}
