// Package program runs a loaded program on the CPU and answers its RA+1 requests.
package program

import (
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sched"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Records is the record manager of one program.
type Records interface {
	Request(f abi.Function, at word.Addr) error
	CIO(count abi.Function, at word.Addr) error
	Failure() string
	End(normal bool) error
}

// A Program is one execution of a linked image. Set the first group of fields.
type Program struct {
	Job         *step.Job
	Share       *sched.Job
	CPU         *cpu.CPU
	Instruction clock.Duration // the mean time of one
	Image       *asm.Image
	Modules     []*asm.Module // the user's own; the rest of Image is the run-time library
	Records     Records
	Mode        cpu.Mode
	Switches    word.Word             // as in RA+0
	Resize      func(word.Addr) error // answers MEM
	Database    func(word.Addr) error // answers S2K
	Process     *Process              // nil unless it is watched

	Registers    cpu.Registers
	Instructions int64
	ReturnCode   int

	ended bool
	lines lines
}

// A Fault is the abnormal end of a program.
type Fault struct {
	Cause error
	At    word.Addr
	Block string   // the module that holds At, if any
	Line  asm.Line // its source; Number is 0 if unknown
	Crash bool     // the processor stopped it, so a dump is of use
}

func (f *Fault) Error() string { return f.Cause.Error() }

func (f *Fault) Unwrap() error { return f.Cause }

// Run loads the image into the job's field, which must hold it, and runs it to
// its end. An error is a *Fault.
func (p *Program) Run() error {
	field := &p.Job.Field
	field.Memory.Clear(field.RA, int(field.FL))
	err := errors.Join(field.Write(p.Image.Origin, p.Image.Words...), field.Write(abi.SwitchWord, p.Switches))
	p.Registers = cpu.Registers{P: p.Image.Entry, Mode: p.Mode}
	p.Registers.A[0] = field.FL
	for err == nil && !p.ended {
		err = p.slice()
	}
	p.announceEnd(err)
	if endErr := errors.Join(p.flushLines(), p.Records.End(err == nil)); err == nil {
		err = endErr
	}
	var fault *Fault
	if err != nil && !errors.As(err, &fault) {
		return p.fault(err, p.Registers.P)
	}
	return err
}

// slice runs until the program's time on the CPU is up or it makes a request.
func (p *Program) slice() error {
	t, field, c := p.Job.Task, &p.Job.Field, p.CPU
	t.Settle()
	budget := p.Share.Acquire()
	if err := t.Interrupted(); err != nil {
		return err
	}
	c.Registers = p.Registers
	c.RA, c.FL = field.RA, field.FL
	before := c.Instructions
	stop, ticks := p.run(max(cpu.Ticks(budget/p.Instruction), 1) * cpu.InstructionTicks)
	p.Registers = c.Registers
	p.Instructions += c.Instructions - before
	p.Share.Use(clock.Duration(ticks)*p.Instruction/clock.Duration(cpu.InstructionTicks), 0)

	// A program may also post a request and loop until the monitor clears it,
	// or post END and stop.
	if request := field.Memory.Words[field.RA+abi.RequestWord]; request != 0 && stop.Reason != cpu.ErrorExit {
		field.Memory.Store(field.RA+abi.RequestWord, 0)
		if err := p.serve(request); err != nil || p.ended {
			return p.blame(err, stop.At)
		}
	}
	if stop.Reason == cpu.ErrorExit || stop.Reason == cpu.ProgramStop {
		p.Registers.P = stop.At
		fault := p.fault(errors.New(stop.String()), stop.At)
		fault.Crash = true
		if !p.inLibrary(stop.At) {
			fault.Line, _ = p.Image.LineOf(stop.At, stop.Parcel)
		}
		return fault
	}
	return nil
}

// blame places an error that has no place yet.
func (p *Program) blame(err error, at word.Addr) error {
	if _, placed := err.(*Fault); err == nil || placed {
		return err
	}
	return p.fault(err, at)
}

func (p *Program) fault(cause error, at word.Addr) *Fault {
	f := &Fault{Cause: cause, At: at}
	if block, ok := p.Image.BlockAt(at); ok {
		f.Block = fmt.Sprintf("%s+%o", block.Name, at-block.Addr)
	}
	if own, ok := p.userAddress(at); ok {
		f.Line, _ = p.Image.LineAt(own)
	}
	return f
}
