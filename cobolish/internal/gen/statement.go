package gen

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
)

// A label is where a tree.Label was last put, or will be.
type label struct {
	at    asm.Value
	bound bool
}

func (g *generator) label(l *tree.Label) *label {
	if g.labels[l] == nil {
		g.labels[l] = &label{at: g.Label()}
	}
	return g.labels[l]
}

func (g *generator) statements(list []tree.Stmt) {
	// A list may stand in several places, and each needs its own labels.
	for _, s := range list {
		if l, ok := s.(*tree.Label); ok && g.label(l).bound {
			delete(g.labels, l)
		}
	}
	for _, s := range list {
		mark := g.inUse
		if _, ok := s.(*tree.Label); !ok {
			g.line(s.Position())
		}
		g.statement(s)
		g.inUse = mark
	}
}

func (g *generator) statement(s tree.Stmt) {
	switch s := s.(type) {
	case *tree.Move:
		g.move(s)
	case *tree.Compute:
		g.compute(s)
	case *tree.DivideRemainder:
		g.divideRemainder(s)
	case *tree.If:
		g.conditional(s)
	case *tree.Label:
		l := g.label(s)
		g.Bind(l.at)
		l.bound = true
	case *tree.Jump:
		g.Jump(g.label(s.To).at)
	case *tree.GoTo:
		g.goTo(s)
	case *tree.Perform:
		g.perform(s)
	case *tree.Call:
		g.call(s)
	case *tree.Cancel:
		g.cancel(s)
	case *tree.ExitProgram:
		g.jumpIf(asm.PL, g.current.running, g.current.exit)
	case *tree.Inspect:
		g.inspect(s)
	case *tree.String:
		g.concatenate(s)
	case *tree.Unstring:
		g.unstring(s)
	default:
		g.monitorStatement(s)
	}
}

// monitorStatement emits a statement that deals with the monitor.
func (g *generator) monitorStatement(s tree.Stmt) {
	switch s := s.(type) {
	case *tree.StopRun:
		g.run("C.STOP", g.integer(s.Code))
	case *tree.Abort:
		if s.Message == "" {
			g.rj("C.FILE")
		} else {
			g.run("C.FAIL", g.spanOf(g.message(s.Message)))
		}
	case *tree.Request:
		g.survey.share(s.At)
		g.load(asm.X6, g.addressConstant(abi.Request(s.Name, s.Function, 0), g.area(s.At)))
		g.SetSum(asm.A6, asm.B1, asm.B0)
		g.XJ()
	case *tree.SetSwitch:
		op := asm.AndNot
		if s.On {
			op = asm.Or
		}
		g.store(switches().at, g.bits(op, switches(), switchBit(s.Switch)))
	case *tree.DisplayLine:
		for i, operand := range s.Operands {
			routine := "C.APPEND"
			if i == len(s.Operands)-1 && !s.NoAdvancing {
				routine = "C.WRITE"
			}
			g.run(routine, g.spanOf(g.source(operand)), g.fileName(s.File))
		}
	case *tree.AcceptLine:
		g.run("C.READ", g.spanOf(g.target(s.To)), g.fileName(s.File))
	default:
		g.failf("no such statement as %T", s)
	}
}

// fileName returns the abi.Text of a local file's name.
func (g *generator) fileName(name string) *expr {
	p := g.stored(g.message(name))
	return g.addressConstant(abi.Text{Code: g.code, Length: p.size / g.unit}.Word(), p.base)
}

// destination returns where list goes, if all it does is go somewhere.
func (g *generator) destination(list []tree.Stmt) (asm.Value, bool) {
	if len(list) == 1 {
		switch s := list[0].(type) {
		case *tree.Jump:
			return g.label(s.To).at, true
		case *tree.GoTo:
			if s.Depending == nil {
				return g.paragraph(s.Targets[0]).start, true
			}
		}
	}
	return asm.Value{}, false
}

func (g *generator) conditional(s *tree.If) {
	if to, ok := g.destination(s.Then); ok {
		g.branch(s.Cond, true, to)
		g.statements(s.Else)
		return
	}
	if to, ok := g.destination(s.Else); ok {
		g.branch(s.Cond, false, to)
		g.statements(s.Then)
		return
	}
	first, second := s.Then, s.Else
	if len(first) == 0 {
		first, second = second, first
	}
	other := g.Label()
	g.branch(s.Cond, len(s.Then) == 0, other)
	g.alternatives(first, other, second)
}

// alternatives emits first, and then second for those who jump to other.
func (g *generator) alternatives(first []tree.Stmt, other asm.Value, second []tree.Stmt) {
	var end exit
	g.statements(first)
	if _, leaves := g.destination(first[max(len(first)-1, 0):]); len(second) > 0 && !leaves {
		g.Jump(g.to(&end))
	}
	g.Bind(other)
	g.statements(second)
	g.land(&end)
}

// phrases ends a statement that leaves by on if it meets its exception.
func (g *generator) phrases(b *tree.Branch, on *exit) {
	if b == nil {
		g.land(on)
		return
	}
	g.alternatives(b.NotOn, g.to(on), b.On)
}

func (g *generator) goTo(s *tree.GoTo) {
	if s.Depending == nil {
		g.Jump(g.paragraph(s.Targets[0]).start)
		return
	}
	var none exit
	table := g.Label()
	g.load(asm.X1, g.ordinal(g.integer(s.Depending), count(len(s.Targets)), func() asm.Value { return g.to(&none) }))
	g.SetSum(asm.B2, asm.X1, asm.B0)
	g.JumpIndexed(asm.B2, table)
	g.Bind(table)
	for _, p := range s.Targets {
		g.Jump(g.paragraph(p).start)
	}
	g.land(&none)
}

// A paragraph is the code of a tree.Paragraph.
type paragraph struct {
	start asm.Value
	link  asm.Value // if it ends a range, the word that holds the return address, or zero
}

func (g *generator) paragraph(p *tree.Paragraph) *paragraph {
	if g.paragraphs[p] == nil {
		g.failf("paragraph %q belongs to no program", p.Name)
		return &paragraph{}
	}
	return g.paragraphs[p]
}

// perform takes one word: it jumps, with the return address in X6, to code that
// all who perform the range share. See C.PUSH for a range that is already in use.
func (g *generator) perform(s *tree.Perform) {
	key := [2]*tree.Paragraph{s.From, s.Thru}
	entry, ok := g.ranges[key]
	if !ok {
		start, link := g.paragraph(s.From).start, g.paragraph(s.Thru).link
		entry = g.subroutine(func() {
			g.read(asm.X1, link)
			g.Set(asm.B2, asm.B0, start)
			g.JumpX(asm.NZ, asm.X1, g.External("C.PUSH"))
			g.SetSum(asm.A6, asm.A1, asm.B0)
			g.Jump(start)
		})
		g.ranges[key] = entry
	}
	back := g.Label()
	g.Set(asm.X6, asm.B0, back)
	g.Jump(entry)
	g.Bind(back)
}

// endRange returns from a PERFORM, if one is waiting.
func (g *generator) endRange(link asm.Value) {
	through := g.Label()
	g.jumpIf(asm.ZR, cell(link, 0, 0), through)
	g.SetSum(asm.B7, asm.X1, asm.B0)
	g.Right(asm.X1, 18)
	g.JumpX(asm.NZ, asm.X1, g.External("C.POP"))
	g.Mask(asm.X6, 0)
	g.SetSum(asm.A6, asm.A1, asm.B0)
	g.JumpIndexed(asm.B7, asm.Value{})
	g.Bind(through)
}
