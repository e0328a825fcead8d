package check

import (
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// An Argument is an operand of CALL ... USING.
type Argument struct {
	Operand
	ByContent bool
}

// A callSite waits until every program it could name has been read.
type callSite struct {
	from   *Program
	callee *tree.Callee
	call   *tree.Call // nil for CANCEL
}

// Call checks a CALL statement.
func (c *Checker) Call(program Operand, args []Argument, exception *tree.Branch) {
	s := &tree.Call{Pos: c.pos, Callee: c.callee(program), Exception: exception}
	for _, a := range args {
		s.Args = append(s.Args, c.argument(a))
	}
	c.calls = append(c.calls, callSite{c.prog, &s.Callee, s})
	c.emit(s)
}

// Cancel checks a CANCEL statement.
func (c *Checker) Cancel(program Operand) {
	s := &tree.Cancel{Pos: c.pos, Callee: c.callee(program)}
	c.calls = append(c.calls, callSite{c.prog, &s.Callee, nil})
	c.emit(s)
}

func (c *Checker) callee(o Operand) tree.Callee {
	if o.category() > tree.Alphanumeric {
		c.errorf(o.Pos, "a program is named by a literal in quotes or an alphanumeric item, but %s", o.described())
	}
	if o.lit != nil {
		name := strings.ToUpper(strings.TrimSpace(c.code.Decode(o.lit.chars)))
		if name == "" {
			c.errorf(o.Pos, "the program's name is blank")
		}
		return tree.Callee{Name: name}
	}
	return tree.Callee{Ref: o.ref}
}

func (c *Checker) argument(a Argument) *tree.Ref {
	if a.lit != nil {
		c.Since85(a.Pos, "a literal as an argument")
		model := textModel(len(a.lit.chars))
		if a.lit.isNumber() {
			model = digitsModel(len(a.lit.chars))
			model.Scale, model.Signed = a.lit.number.Scale, a.lit.number.Value < 0
		}
		copied := c.temporary(model)
		c.move(a.Operand, copied.operand())
		return copied.whole()
	}
	if a.item.isIndex {
		c.errorf(a.Pos, "%v is an index, which cannot be passed; SET an item of USAGE INDEX to it", a.Operand)
	}
	if !a.ByContent {
		return a.ref
	}
	copied := c.temporary(textModel(a.item.Size)).whole()
	c.set(copied, characters(a.ref))
	return copied
}

// resolveCalls binds the calls within an outermost program that has just ended.
func (c *Checker) resolveCalls() {
	visible := map[*Program][]*tree.Program{}
	for _, site := range c.calls {
		if site.callee.Ref != nil {
			if _, known := visible[site.from]; !known && !c.errs.Stopped() {
				visible[site.from] = site.from.visible()
				c.spend(len(visible[site.from]))
			}
			site.callee.Visible = visible[site.from]
		} else if p := site.from.sees(site.callee.Name); p != nil {
			*site.callee = tree.Callee{Program: p.Program}
			if s := site.call; s != nil && len(s.Args) < len(p.Using) {
				c.errs.Errorf(s.Pos, "this CALL has too few arguments: it gives %d, and program %s takes %d", len(s.Args), p.Name, len(p.Using))
			}
		}
	}
	c.calls = nil
}

// sees returns the contained program that p may call by a name, or nil: one
// directly within p, or a COMMON one directly within a program around p.
func (p *Program) sees(name string) *Program {
	if q := p.contained[name]; q != nil {
		return q
	}
	for inner := p; inner.parent != nil; inner = inner.parent {
		if q := inner.parent.contained[name]; q != nil && q.common && q != inner {
			return q
		}
	}
	return nil
}

func (p *Program) visible() (all []*tree.Program) {
	for outer := p; outer != nil; outer = outer.parent {
		for _, q := range outer.Contained {
			if seen := p.sees(q.Name); seen != nil && seen.Program == q {
				all = append(all, q)
			}
		}
	}
	return all
}
