package program

import (
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Process is a loaded program as a debugger or a tracer sees it. Watching one
// takes no simulated time and changes no result, so long as the watcher only
// reads.
type Process struct {
	Image   *asm.Image
	Modules []*asm.Module // the user's own; the rest of Image is the run-time library
	Code    charset.Set
	Sources map[string]Source // by the File of an asm.Line

	// These hold during a call of Step or End.
	Registers *cpu.Registers
	Parcel    int         // of the next instruction, in the word at P
	Field     []word.Word // the job's memory

	// The watcher may set these.

	// Step is called before the first instruction of each spell on the CPU, and
	// before the next for as long as it returns true.
	Step func() bool
	// Print is given each line that the program writes on OUTPUT.
	Print func(line string)
	// End is called when the program has ended, with the cause if it failed.
	End func(fault error)
	// Halt, set during Step, leaves the job where it stands for ever.
	Halt bool
}

// A Source is the text that a module was made from.
type Source struct {
	File   string // where the user has it
	Before int    // the lines of that file before Lines[0]
	Lines  []string
}

// run is CPU.Run, an instruction at a time while a watcher wants it so. The
// spell ends where Run would end it: at a jump backwards, once the budget is used.
func (p *Program) run(budget cpu.Ticks) (stop cpu.Stop, used cpu.Ticks) {
	c, w := p.CPU, p.Process
	if w == nil || w.Step == nil {
		return c.Run(budget)
	}
	p.expose(&c.Registers)
	for {
		w.Parcel = c.Parcel()
		again := w.Step()
		for w.Halt {
			p.Job.Task.Suspend()
		}
		if !again {
			stop, ticks := c.Run(budget - used)
			return stop, used + ticks
		}
		from := c.P
		stop, ticks := c.Step()
		if used += ticks; stop.Reason != cpu.Budget || used >= budget && c.Parcel() == 0 && c.P <= from {
			w.Parcel = stop.Parcel
			return stop, used
		}
	}
}

func (p *Program) expose(r *cpu.Registers) {
	field := &p.Job.Field
	p.Process.Registers, p.Process.Field = r, field.Memory.Words[field.RA:][:field.FL]
}

// announceEnd tells a watcher how the program ended.
func (p *Program) announceEnd(err error) {
	if w := p.Process; w != nil && w.End != nil {
		p.expose(&p.Registers)
		w.End(err)
	}
}
