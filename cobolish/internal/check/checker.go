// Package check gives meaning to what the parser reads. COBOL declares data
// before it is used, so there is no syntax tree: the parser hands over each
// entry and statement as it meets it, and the Checker resolves its names,
// applies the rules of the language and adds its simplest form to a tree.Unit.
package check

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Checker checks the programs of one source.
type Checker struct {
	Programs []*Program // contained ones too, in source order

	code  charset.Set
	std74 bool
	errs  *diag.List

	prog       *Program
	pos        tree.Pos    // of the statement being checked
	body       []tree.Stmt // where emit appends
	quiet      bool        // the statement uses a name already reported
	undefined  map[string]bool
	words      int // of storage so far
	expansion  int // see maxExpansion
	externals  map[string]*tree.Area
	returnCode *Item
	calls      []callSite
}

// New returns a Checker that reports to errs.
func New(code charset.Set, std74 bool, errs *diag.List) *Checker {
	return &Checker{code: code, std74: std74, errs: errs, undefined: map[string]bool{}, externals: map[string]*tree.Area{}}
}

// At begins a statement or an entry.
func (c *Checker) At(pos tree.Pos) { c.pos, c.quiet = pos, false }

// Code returns the code set that the programs are compiled for.
func (c *Checker) Code() charset.Set { return c.code }

// Quiet reports whether the statement has a fault that explains any other.
func (c *Checker) Quiet() bool { return c.quiet }

func (c *Checker) errorf(pos tree.Pos, format string, args ...any) {
	if !c.quiet {
		c.errs.Errorf(pos, format, args...)
	}
}

func (c *Checker) warnf(pos tree.Pos, format string, args ...any) {
	if !c.quiet {
		c.errs.Warnf(pos, format, args...)
	}
}

// Since85 notes the use of a feature that COBOL-74 lacks.
func (c *Checker) Since85(pos tree.Pos, feature string) {
	if c.std74 {
		c.errs.Not74(pos, feature)
	}
}

func (c *Checker) emit(stmts ...tree.Stmt) { c.body = append(c.body, stmts...) }

// Block returns the statements that fill checks, instead of keeping them.
func (c *Checker) Block(fill func()) (block []tree.Stmt) {
	body, pos, quiet := c.body, c.pos, c.quiet
	defer func() { block, c.body, c.pos, c.quiet = c.body, body, pos, quiet }()
	c.body = nil
	fill()
	return
}

// The rest of this file is shorthand for writing the simple statements.

func integer(n int) *tree.Number { return &tree.Number{Value: int64(n)} }

func plus(a, b tree.Expr) tree.Expr  { return &tree.Arith{Op: tree.Add, Left: a, Right: b} }
func minus(a, b tree.Expr) tree.Expr { return &tree.Arith{Op: tree.Subtract, Left: a, Right: b} }
func times(a, b tree.Expr) tree.Expr { return &tree.Arith{Op: tree.Multiply, Left: a, Right: b} }
func over(a, b tree.Expr) tree.Expr  { return &tree.Arith{Op: tree.Divide, Left: a, Right: b} }

// is compares two numbers.
func is(a tree.Expr, r tree.Relation, b tree.Expr) tree.Cond {
	return &tree.Compare{Relation: r, Left: a, Right: b, Numeric: true}
}

func equals(a tree.Expr, n int) tree.Cond { return is(a, tree.Equal, integer(n)) }

func not(cond tree.Cond) tree.Cond {
	switch cond := cond.(type) {
	case *tree.Not:
		return cond.Cond
	case *tree.Compare:
		negated := *cond
		negated.Relation = cond.Relation.Negate()
		return &negated
	}
	return &tree.Not{Cond: cond}
}

func constant(holds bool) tree.Cond {
	if holds {
		return equals(integer(0), 0)
	}
	return equals(integer(0), 1)
}

// set stores a value, by moving it unless it must be computed.
func (c *Checker) set(to *tree.Ref, value tree.Expr) {
	if _, ok := value.(*tree.Arith); ok {
		c.emit(&tree.Compute{Pos: c.pos, Value: value, Targets: []tree.Target{{Ref: to}}})
		return
	}
	c.emit(&tree.Move{Pos: c.pos, From: value, To: to})
}

func (c *Checker) setInt(to *tree.Ref, n int) { c.set(to, integer(n)) }

func (c *Checker) increment(counter *tree.Ref) { c.set(counter, plus(counter, integer(1))) }

func (c *Checker) when(cond tree.Cond, then func()) { c.branch(cond, c.Block(then), nil) }

func (c *Checker) either(cond tree.Cond, then, otherwise func()) {
	c.branch(cond, c.Block(then), c.Block(otherwise))
}

func (c *Checker) branch(cond tree.Cond, then, otherwise []tree.Stmt) {
	c.emit(&tree.If{Pos: c.pos, Cond: cond, Then: then, Else: otherwise})
}

func (c *Checker) label() *tree.Label { return &tree.Label{Pos: c.pos} }

func (c *Checker) jump(to *tree.Label) { c.emit(&tree.Jump{Pos: c.pos, To: to}) }

func (c *Checker) jumpIf(cond tree.Cond, to *tree.Label) { c.when(cond, func() { c.jump(to) }) }

func (c *Checker) abort(message string) { c.emit(&tree.Abort{Pos: c.pos, Message: message}) }

func (c *Checker) abortIf(cond tree.Cond, message string) { c.when(cond, func() { c.abort(message) }) }

// count runs body with counter going from 1 to last.
func (c *Checker) count(counter *tree.Ref, last tree.Expr, body func()) {
	c.setInt(counter, 1)
	c.repeatUntil(Cond{test: is(counter, tree.Greater, last)}, func() {
		body()
		c.increment(counter)
	})
}

// repeatUntil tests before each turn. The test stands at the foot of the loop,
// so that a turn takes one jump.
func (c *Checker) repeatUntil(done Cond, body func()) {
	top, test := c.label(), c.label()
	c.jump(test)
	c.emit(top)
	body()
	c.emit(test)
	c.jumpIf(not(c.prepare(done)), top)
}

// routine makes a paragraph of the compiler's own, for perform.
func (c *Checker) routine(fill func()) *tree.Paragraph {
	p := &tree.Paragraph{Pos: c.pos, Body: c.Block(fill), EndsRange: true}
	c.prog.routines = append(c.prog.routines, p)
	return p
}

func (c *Checker) perform(p *tree.Paragraph) { c.emit(&tree.Perform{Pos: c.pos, From: p, Thru: p}) }
