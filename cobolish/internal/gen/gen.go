// Package gen turns a checked COBOL program into CYBER 73 machine code.
//
// The code keeps nothing in registers between statements, except 1 in B1. A
// value is built in X1, and parked in a scratch word while another is built.
// Offsets and lengths count sixes, the 6-bit characters of the compare/move
// unit, so that one generator serves both widths of character.
package gen

import (
	"cmp"
	"fmt"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Options adjust the generated code.
type Options struct {
	// NoChecks leaves out the tests of subscripts, reference modification,
	// numeric data, argument counts and division by zero.
	NoChecks bool
}

// Generate returns a module for each outermost program of unit.
func Generate(unit *tree.Unit, options Options) ([]*asm.Module, error) {
	var modules []*asm.Module
	for _, p := range unit.Programs {
		// A trial run shows how each item is used, which decides how it is kept.
		trial := newGenerator(unit, options, p.Name)
		trial.survey = newSurvey()
		trial.module(p)

		g := newGenerator(unit, options, p.Name)
		g.private = trial.survey.private(unit.Code)
		g.module(p)
		m, err := g.Finish()
		if err := cmp.Or(g.err, err); err != nil {
			return nil, err
		}
		modules = append(modules, m)
	}
	return modules, nil
}

// A generator makes one module: an outermost program and those it contains.
type generator struct {
	*asm.Builder
	code   charset.Set
	unit   int // sixes in a character
	files  []tree.SourceFile
	checks bool
	err    error

	survey  *survey                  // set in the trial run
	private map[*tree.Item]int64     // items kept as binary words, with their first values
	cells   map[*tree.Item]asm.Value // and where
	areas   map[*tree.Area]asm.Value // of a Linkage area, the word that points to it
	lengths map[*tree.Area]asm.Value // and the word that has its argument's length

	programs   map[*tree.Program]*program
	paragraphs map[*tree.Paragraph]*paragraph
	ranges     map[[2]*tree.Paragraph]asm.Value
	labels     map[*tree.Label]*label
	current    *program
	pos        tree.Pos
	deferred   []func() // code that lies outside the flow of statements

	scratch       asm.Value // words that last no longer than a statement
	inUse, needed int

	nesting int // of subscripts within subscripts

	slow  *exit // where arithmetic goes if a value outgrows a word
	fault *exit // where it goes if there is no result; nil aborts
	pools
}

func newGenerator(unit *tree.Unit, options Options, name string) *generator {
	b := asm.NewBuilder(name)
	return &generator{
		Builder:    b,
		code:       unit.Code,
		unit:       unit.Code.Bits() / 6,
		files:      unit.Files,
		checks:     !options.NoChecks,
		cells:      map[*tree.Item]asm.Value{},
		areas:      map[*tree.Area]asm.Value{},
		lengths:    map[*tree.Area]asm.Value{},
		programs:   map[*tree.Program]*program{},
		paragraphs: map[*tree.Paragraph]*paragraph{},
		ranges:     map[[2]*tree.Paragraph]asm.Value{},
		labels:     map[*tree.Label]*label{},
		scratch:    b.Label(),
		pools:      newPools(),
	}
}

func (g *generator) module(outermost *tree.Program) {
	all := family(nil, outermost)
	for _, p := range all {
		g.declare(p)
	}
	for _, p := range all {
		g.program(g.programs[p])
	}
	for i := 0; i < len(g.deferred); i++ {
		g.deferred[i]()
	}
	g.Equate(g.scratch, g.Reserve(g.needed))
}

// family appends p and all the programs within it.
func family(all []*tree.Program, p *tree.Program) []*tree.Program {
	all = append(all, p)
	for _, c := range p.Contained {
		all = family(all, c)
	}
	return all
}

// failf records a tree that the generator cannot handle.
func (g *generator) failf(format string, args ...any) {
	if g.err == nil {
		g.err = fmt.Errorf("code generation at line %d: %s", g.pos.Line, fmt.Sprintf(format, args...))
	}
}

// line says that the code which follows comes from pos. Each line starts a
// word, so that a breakpoint there finds the line before it complete.
func (g *generator) line(pos tree.Pos) {
	if pos.File == g.pos.File && pos.Line == g.pos.Line {
		return
	}
	g.pos = pos
	if g.Align(); g.survey != nil {
		return
	}
	var name, text string
	if int(pos.File) < len(g.files) {
		f := &g.files[pos.File]
		if name = f.Name; pos.Line >= 1 && int(pos.Line) <= len(f.Lines) {
			text = f.Lines[pos.Line-1]
		}
	}
	g.Line(name, int(pos.Line), text)
}

// aside returns the address of code that is emitted after all the statements,
// on behalf of the present one. It may use no scratch words of its own.
func (g *generator) aside(emit func()) asm.Value { return g.later(g.pos, emit) }

// subroutine is like aside, for code that belongs to no one statement.
func (g *generator) subroutine(emit func()) asm.Value { return g.later(tree.Pos{}, emit) }

func (g *generator) later(pos tree.Pos, emit func()) asm.Value {
	at := g.Label()
	g.deferred = append(g.deferred, func() {
		g.line(pos)
		g.Bind(at)
		emit()
	})
	return at
}

// temporary returns n words that are free until the statement ends, or until it
// performs or calls something.
func (g *generator) temporary(n int) asm.Value {
	at := g.scratch.Plus(g.inUse)
	g.inUse += n
	g.needed = max(g.needed, g.inUse)
	return at
}

// An exit is a label that takes up no room unless something jumps to it.
type exit struct {
	at   asm.Value
	used bool
}

func (g *generator) to(e *exit) asm.Value {
	if !e.used {
		e.at, e.used = g.Label(), true
	}
	return e.at
}

func (g *generator) land(e *exit) {
	if e.used {
		g.Bind(e.at)
	}
}

// rj calls a routine of the run-time library.
func (g *generator) rj(routine string) { g.RJ(g.External(routine)) }

// read emits SAi of a constant address, which loads Xi.
func (g *generator) read(i asm.X, at asm.Value) { g.Set(asm.A(i), asm.B0, at) }

// write stores X6.
func (g *generator) write(at asm.Value) { g.Set(asm.A6, asm.B0, at) }

// transfer copies Xj to Xi, unless they are the same.
func (g *generator) transfer(i, j asm.X) {
	if i != j {
		g.Copy(i, j)
	}
}

// wordConstant returns a whole word of bits as an operand.
func (g *generator) wordConstant(w word.Word) *expr { return cell(g.Const(w), 0, 0) }
