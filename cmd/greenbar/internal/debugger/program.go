package debugger

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const parcels = 4 // in a word

// A spot is the place of an instruction: its word, and its parcel in that.
type spot int

func spotOf(at word.Addr, parcel int) spot { return spot(at)*parcels + spot(parcel) }
func (s spot) word() word.Addr             { return word.Addr(s / parcels) }
func (s spot) parcel() int                 { return int(s % parcels) }

// A module is one of the user's own, with its tables.
type module struct {
	asm.Block
	cobol   bool
	lines   []asm.Line // that have code, in order of address
	symbols []asm.Symbol
}

// A goal is where the user has told the program to stop, breakpoints apart.
type goal uint8

const (
	nowhere goal = iota
	atInstruction
	atStatement // no deeper in calls than program.depth
	nextProgram
)

const anyDepth = 1 << 30

// A program is a loaded program, and the debugger's state in it.
type program struct {
	*monitor.Process
	d       *debugger
	job     *jobState
	modules []module
	starts  []*asm.Line // by spot: the statement that begins there
	traps   []bool      // by spot: a breakpoint may apply
	places  map[*breakpoint][]spot
	watches []*watch

	goal         goal
	count, depth int
	begun        bool
	stopped      bool
	failed       bool
	statement    *asm.Line // the last that began
	calls        []call
	previous     word.Word // the last instruction, in 30 bits
	last         spot      // and its place
	news         []string  // to be told at the next statement
	listed       position  // where "list" goes on
	shown        asm.Line  // the line last shown at a stop
	executed     int64
}

func newProgram(d *debugger, j *jobState, process *monitor.Process) *program {
	size := spotOf(process.Image.End, 0)
	p := &program{Process: process, d: d, job: j, starts: make([]*asm.Line, size), traps: make([]bool, size), places: map[*breakpoint][]spot{}}
	for _, b := range p.Image.Blocks {
		if slices.Contains(p.Modules, b.Module) {
			p.addModule(b)
		}
	}
	for _, b := range d.breakpoints {
		_ = p.arm(b) // it may be meant for another program
	}
	if !j.runOn {
		p.goal, p.count, p.depth = atStatement, 1, anyDepth
		if len(p.modules[0].lines) == 0 {
			p.goal = atInstruction
		}
	}
	return p
}

func (p *program) addModule(b asm.Block) {
	m := module{Block: b, lines: p.Image.Lines(b), symbols: p.Image.Symbols(b)}
	if _, m.cobol = p.Image.Lookup(b.Name + ".START"); m.cobol && len(m.lines) > 0 {
		m.lines = m.lines[1:] // the code of PROGRAM-ID, before which the data has no values
	}
	for i, l := range m.lines {
		if at := spotOf(l.Addr, l.Parcel); int(at) < len(p.starts) {
			p.starts[at] = &m.lines[i]
		}
	}
	p.modules = append(p.modules, m)
}

// here returns the next instruction, or the one that failed.
func (p *program) here() spot {
	if p.Registers == nil {
		return spotOf(p.Image.Entry, 0) // it has yet to begin
	}
	if p.failed {
		return p.last
	}
	return spotOf(p.Registers.P, p.Parcel)
}

// step is called before each instruction.
func (p *program) step() (again bool) {
	d, at := p.d, p.here()
	if p.executed%4096 == 0 || d.quitting {
		if p.Halt = d.ctx.Err() != nil; d.interrupted() {
			p.goal, p.count, p.news, p.shown = atInstruction, 1, append(p.news, "Interrupted."), asm.Line{}
		}
	}
	if p.Halt || d.detached || int(at.word()) >= len(p.Field) {
		return false
	}
	p.noteReturn(at)
	if int(at) < len(p.starts) && (p.starts[at] != nil || p.traps[at]) || p.goal == atInstruction {
		p.consider(at)
	}
	p.noteCall(at)
	p.executed++
	return true
}

// consider stops at a spot, if there is a reason to.
func (p *program) consider(at spot) {
	fresh := int(at) < len(p.starts) && p.starts[at] != nil
	if last := p.statement; fresh && last != nil && last != p.starts[at] {
		// A statement's code may lie in several pieces, which count as one.
		fresh = last.Number != p.starts[at].Number || last.File != p.starts[at].File
	}
	var reasons []string
	if fresh || p.goal == atInstruction {
		reasons = p.changes()
	}
	if fresh {
		p.statement = p.starts[at]
	}
	reasons = append(reasons, p.hits(at, fresh)...)
	arrived := p.goal == atInstruction || p.goal == atStatement && fresh && len(p.calls) <= p.depth
	if arrived {
		p.count--
	}
	if len(reasons) > 0 || arrived && p.count == 0 {
		p.stop(reasons, p.goal == atInstruction || !fresh)
	}
}

func (p *program) stop(reasons []string, showCode bool) {
	d := p.d
	d.catchUp(p.job)
	if !p.begun {
		p.begun = true
		d.say("Job %s has loaded %s.", p.job.name, p.modules[0].Name)
		if d.interactive && d.lines == 0 {
			d.say(`Type "step" to run a statement, or "help".`)
		}
	}
	for _, reason := range reasons {
		d.say("%s", reason)
	}
	p.showPlace(showCode)
	p.goal, p.listed = nowhere, position{}
	d.converse(p)
}

// end is called when the program has ended. A fault is a stop, for a last look.
func (p *program) end(fault error) {
	d := p.d
	if d.detached || d.ctx.Err() != nil {
		return
	}
	p.job.runOn = p.goal == nowhere
	if fault != nil {
		p.failed = true
		p.stop(append(p.changes(), "Fault: "+fault.Error()), p.lineAt(p.here()) != nil)
		return
	}
	for _, change := range p.changes() {
		d.say("%s", change)
	}
	if p.begun {
		d.say("%s has ended, after %d instructions.", p.modules[0].Name, p.executed)
	}
}

// moduleAt returns the user's module that holds an address, or nil.
func (p *program) moduleAt(at word.Addr) *module {
	for i := range p.modules {
		if m := &p.modules[i]; at >= m.Addr && int(at-m.Addr) < m.Size {
			return m
		}
	}
	return nil
}

// lineAt returns the user's line that gave an instruction, or nil.
func (p *program) lineAt(at spot) *asm.Line {
	if l, ok := p.Image.LineOf(at.word(), at.parcel()); ok && p.moduleAt(at.word()) != nil {
		return &l
	}
	return nil
}

// userSpot returns the place in the user's source on whose behalf the CPU is working.
func (p *program) userSpot() spot {
	if l := p.statement; p.lineAt(p.here()) == nil && l != nil {
		for _, c := range slices.Backward(p.calls) {
			if from := p.lineAt(c.from); from != nil && !c.perform && p.moduleAt(p.here().word()) == nil {
				return c.from
			}
		}
		return spotOf(l.Addr, l.Parcel)
	}
	return p.here()
}
