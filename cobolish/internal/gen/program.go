package gen

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
)

// startSuffix after a program's name is where it starts as the main program.
const startSuffix = ".START"

// A program is the code and storage of a tree.Program.
type program struct {
	*tree.Program
	entry, cancel asm.Value // entry words, for RJ
	exit          asm.Value
	state         image
	arguments     asm.Value // the pointer and length of each area of Using
	links         place     // the return addresses of its ranges
	running       *expr     // 1 while it is called, -1 as the main program, else 0
	ready         *expr     // 1 once its storage has its first contents
}

// declare gives a program the addresses that code may need before it is emitted.
func (g *generator) declare(source *tree.Program) {
	p := &program{
		Program: source, entry: g.Label(), cancel: g.Label(), exit: g.Label(),
		running: cell(g.Reserve(1), -1, 1), ready: cell(g.Reserve(1), 0, 1),
	}
	g.programs[source] = p
	g.allocate(p)
	p.links.base = g.Reserve(0)
	for _, source := range p.Paragraphs {
		code := &paragraph{start: g.Label()}
		if g.paragraphs[source] = code; source.EndsRange {
			code.link = g.Reserve(1)
			p.links.size += sixesPerWord
		}
	}
}

func (g *generator) program(p *program) {
	g.current = p
	g.line(p.Pos)
	g.prologue(p)
	for _, source := range p.Paragraphs {
		code := g.paragraphs[source]
		if g.Bind(code.start); source.Name != "" && g.survey == nil {
			g.Symbol(asm.Symbol{Name: source.Name}, code.start)
		}
		if g.statements(source.Body); source.EndsRange {
			g.endRange(code.link)
		}
	}
	g.line(tree.Pos{})
	g.epilogue(p)
}

func (g *generator) prologue(p *program) {
	first := g.paragraph(p.Entry).start
	var begin exit
	if p.Parent == nil {
		g.Entry(p.Name, p.entry)
		g.Entry(p.Name+library.CancelSuffix, p.cancel)
		g.Entry(p.Name+startSuffix, g.Here())
		g.Transfer(p.Name + startSuffix)
		g.Set(asm.B1, asm.B0, asm.Abs(1))
		g.store(p.running.at, constant(-1))
		g.Jump(g.to(&begin))
	}
	g.Bind(p.entry)
	g.PS()
	g.Set(asm.B1, asm.B0, asm.Abs(1))
	g.load(asm.X2, p.running)
	g.JumpX(asm.NZ, asm.X2, g.refusal(p, "CALL of "+p.Name+", which has not yet returned from an earlier one"))
	if len(p.Using) > 0 {
		g.load(asm.X2, count(len(p.Using)))
		g.load(asm.X3, address(p.arguments))
		if g.rj("C.ARGUMENTS"); g.checks {
			g.JumpX(asm.NZ, asm.X1, g.refusal(p, fmt.Sprintf("CALL of %s with too few arguments: it takes %d", p.Name, len(p.Using))))
		}
	}
	g.store(p.running.at, constant(1))
	g.fill(p.links, 0) // the last call may have ended within a PERFORM
	g.jumpIf(asm.NZ, p.ready, first)
	g.land(&begin)
	g.initialize(p)
	g.store(p.ready.at, constant(1))
	g.Jump(first)
}

// refusal returns code that aborts, blaming the statement that called p.
func (g *generator) refusal(p *program, message string) asm.Value {
	return g.subroutine(func() {
		g.run("C.BLAME", cell(p.entry, 0, 0))
		g.run("C.STRING", g.spanOf(g.message(message)))
		g.Jump(g.External("C.ABORT"))
	})
}

func (g *generator) epilogue(p *program) {
	g.Bind(p.exit)
	if g.store(p.running.at, constant(0)); p.Initial {
		g.RJ(p.cancel)
	}
	g.Jump(p.entry)

	g.Bind(p.cancel)
	g.PS()
	g.jumpIf(asm.ZR, p.ready, p.cancel)
	g.statements(p.OnCancel)
	g.store(p.ready.at, constant(0))
	for _, c := range p.Contained {
		g.RJ(g.programs[c].cancel)
	}
	g.Jump(p.cancel)
}
