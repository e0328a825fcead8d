package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// A Range is the procedures that a PERFORM or a SORT runs. Thru may be empty.
type Range struct{ From, Thru Name }

// A Loop says how often a PERFORM runs. With no fields set, it runs once.
type Loop struct {
	Times     Operand
	Levels    []LoopLevel // outermost first
	TestAfter bool
}

// A LoopLevel is an UNTIL phrase, and what it varies, if anything.
type LoopLevel struct {
	Varying, From, By Operand
	Until             Cond
}

// loopExits are the ends of an in-line PERFORM and of its body.
type loopExits struct{ cycle, done *tree.Label }

// Perform checks a PERFORM of procedures.
func (c *Checker) Perform(r Range, loop Loop) {
	s := &tree.Perform{Pos: c.pos}
	c.enterSegment(r.From)
	c.withProcedure(r.From, func(proc *Procedure) {
		if s.From = proc.first; r.Thru.Text == "" {
			s.Thru, proc.last.EndsRange = proc.last, true
		}
	})
	if r.Thru.Text != "" {
		c.withProcedure(r.Thru, func(proc *Procedure) { s.Thru, proc.last.EndsRange = proc.last, true })
	}
	c.loop(loop, []tree.Stmt{s})
}

// PerformInline checks a PERFORM whose statements body reads.
func (c *Checker) PerformInline(loop Loop, body func()) {
	p, exits := c.prog, &loopExits{}
	p.loops = append(p.loops, exits)
	defer func() { p.loops = p.loops[:len(p.loops)-1] }()
	stmts := c.Block(body)
	if exits.cycle != nil {
		stmts = append(stmts, exits.cycle)
	}
	if c.loop(loop, stmts); exits.done != nil {
		c.emit(exits.done)
	}
}

// ExitPerform checks EXIT PERFORM, or EXIT PERFORM CYCLE.
func (c *Checker) ExitPerform(cycle bool) {
	switch loops := c.prog.loops; {
	case len(loops) == 0:
		c.errorf(c.pos, "EXIT PERFORM belongs between PERFORM and END-PERFORM")
	case cycle:
		c.jumpAhead(&loops[len(loops)-1].cycle)
	default:
		c.jumpAhead(&loops[len(loops)-1].done)
	}
}

func (c *Checker) loop(loop Loop, body []tree.Stmt) {
	if !loop.Times.Missing() {
		left := c.counter(0)
		c.set(left, c.integer(loop.Times))
		c.repeatUntil(Cond{test: is(left, tree.NotGreater, integer(0))}, func() {
			c.set(left, minus(left, integer(1)))
			c.emit(body...)
		})
		return
	}
	c.restart(loop.Levels)
	if loop.TestAfter {
		c.testAfter(loop.Levels, body)
	} else {
		c.testBefore(loop.Levels, body)
	}
}

func (c *Checker) restart(levels []LoopLevel) {
	for _, l := range levels {
		if !l.Varying.Missing() {
			c.set(c.receiver(l.Varying), c.number(l.From))
		}
	}
}

func (c *Checker) step(l LoopLevel) {
	if !l.Varying.Missing() {
		c.Compute(l.By, tree.Add, []Result{{Operand: l.Varying}}, nil)
	}
}

func (c *Checker) testBefore(levels []LoopLevel, body []tree.Stmt) {
	if len(levels) == 0 {
		c.emit(body...)
		return
	}
	c.repeatUntil(levels[0].Until, func() {
		c.testBefore(levels[1:], body)
		c.step(levels[0])
		c.restart(levels[1:min(2, len(levels))])
	})
}

func (c *Checker) testAfter(levels []LoopLevel, body []tree.Stmt) {
	if len(levels) == 0 {
		c.emit(body...)
		return
	}
	top := c.label()
	c.emit(top)
	c.testAfter(levels[1:], body)
	c.when(not(c.prepare(levels[0].Until)), func() {
		c.step(levels[0])
		c.restart(levels[1:])
		c.jump(top)
	})
}

// searched returns the table that a SEARCH names and its number of occurrences,
// or nil if it cannot be searched.
func (c *Checker) searched(n Name) (*Item, tree.Expr) {
	table := c.item(n)
	switch {
	case len(table.indexes) == 0:
		c.errorf(n.Pos, "SEARCH needs an item that has OCCURS and INDEXED BY, and %v has not", n)
		return nil, nil
	case table.depending != nil:
		return table, table.depending.whole()
	}
	return table, integer(table.Occurs)
}

// Search checks a serial SEARCH. Varying may be missing.
func (c *Checker) Search(n Name, varying Operand, atEnd []tree.Stmt, whens []When) {
	table, last := c.searched(n)
	if table == nil {
		return
	}
	index, also := table.indexes[0].whole(), c.integerReceiver(varying)
	if slices.Contains(table.indexes, varying.item) {
		index, also = also, nil
	}
	end := c.label()
	c.repeatUntil(Cond{test: is(index, tree.Greater, last)}, func() {
		c.choose(whens, end)
		if c.increment(index); also != nil {
			c.increment(also)
		}
	})
	c.emit(atEnd...)
	c.emit(end)
}

// SearchAll checks SEARCH ALL, which is a binary search.
func (c *Checker) SearchAll(n Name, atEnd []tree.Stmt, when When) {
	table, last := c.searched(n)
	if table == nil {
		return
	}
	terms := c.keyTerms(n, table, when.Cond)
	index, low, high := table.indexes[0].whole(), c.scratchCounter(1), c.scratchCounter(2)
	again, end := c.label(), c.label()
	narrow := func(cond Cond, bound *tree.Ref, to tree.Expr) {
		c.when(c.prepare(cond), func() {
			c.set(bound, to)
			c.jump(again)
		})
	}
	c.setInt(low, 1)
	c.set(high, last)
	c.emit(again)
	c.when(is(low, tree.NotGreater, high), func() {
		c.set(index, over(plus(low, high), integer(2)))
		for _, t := range terms {
			narrow(c.Compare(t[0], tree.Less, t[1]), low, plus(index, integer(1)))
			narrow(c.Compare(t[0], tree.Greater, t[1]), high, minus(index, integer(1)))
		}
		c.emit(when.Body...)
		c.jump(end)
	})
	c.emit(atEnd...)
	c.emit(end)
}

// keyTerms returns a condition's equalities from the major key on, each turned
// so that its left side is the lesser when the wanted entry is further on.
func (c *Checker) keyTerms(n Name, table *Item, cond Cond) (terms [][2]Operand) {
	for i, key := range table.keys {
		for _, t := range cond.equalities {
			if t[0].item != key {
				t[0], t[1] = t[1], t[0]
			}
			if t[0].item != key || len(terms) != i {
				continue
			}
			if table.Entry.Occurs.Keys[i].Descending {
				t[0], t[1] = t[1], t[0]
			}
			terms = append(terms, t)
		}
	}
	if len(table.keys) == 0 {
		c.errorf(n.Pos, "SEARCH ALL needs a table with an ASCENDING or DESCENDING KEY, and %v has none", n)
	} else if len(terms) == 0 || len(terms) != len(cond.equalities) {
		c.errorf(n.Pos, "the WHEN of SEARCH ALL may only test keys of %v for equality, joined by AND, leaving out no earlier key", n)
	}
	return terms
}
