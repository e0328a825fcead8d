package check

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
)

// process is all that happens when it is a group's turn.
func (c *Checker) process(g *Group) {
	r := g.report
	if g.Type == ControlFooting {
		c.crossfoot(g)
	}
	if g.use == nil {
		c.present(g)
		return
	}
	c.setInt(r.suppressed, 0)
	c.performSection(g.use)
	c.when(equals(r.suppressed, 0), func() { c.present(g) })
}

// present prints a group by the standard's presentation rules.
func (c *Checker) present(g *Group) {
	r := g.report
	for i, line := range g.lines {
		if i == 0 && r.Limit > 0 {
			c.firstLine(g, line.Spacing)
		} else {
			c.space(r, line.Spacing)
		}
		c.compose(g, line)
		c.perform(r.putLine)
	}
	if len(g.lines) == 0 {
		return
	}
	if g.indicate != nil {
		c.setInt(g.indicate, 0)
	}
	if g.Type.isBody() {
		c.setInt(r.bodyOnPage, 1)
	}
	switch {
	case g.NextGroup == nil:
	case g.Type == ControlFooting:
		c.when(equals(r.broken, g.level), func() { c.nextGroup(g) })
	default:
		c.nextGroup(g)
	}
}

func (c *Checker) space(r *Report, s Spacing) {
	if s.Plus {
		c.set(r.line, plus(r.line, integer(s.Line)))
	} else {
		c.setInt(r.line, s.Line)
	}
}

func (c *Checker) atLeast(r *Report, line int) {
	c.when(is(r.line, tree.Less, integer(line)), func() { c.setInt(r.line, line) })
}

// firstLine sets LINE-COUNTER to a group's first line, on a new page if need be.
func (c *Checker) firstLine(g *Group, s Spacing) {
	r := g.report
	switch {
	case g.Type.isBody():
		c.firstBodyLine(g, s)
		return
	case g.Type == ReportFooting && s.NextPage:
		c.turnPage(r)
	case g.Type == ReportFooting && !s.Plus:
		c.when(is(r.line, tree.NotLess, integer(s.Line)), func() { c.turnPage(r) })
	case g.Type >= PageFooting:
		c.atLeast(r, r.Footing)
	}
	c.atLeast(r, r.Heading-1)
	c.space(r, s)
}

func (c *Checker) firstBodyLine(g *Group, s Spacing) {
	r := g.report
	full := is(r.line, tree.NotLess, integer(s.Line))
	if s.Plus {
		full = is(r.line, tree.Greater, integer(g.bottom()-g.lastLine(0)))
	}
	advance := equals(r.bodyOnPage, 1)
	if !s.NextPage {
		advance = &tree.And{Left: advance, Right: full}
	}
	c.when(advance, func() {
		c.perform(r.nextPage)
		c.when(not(equals(r.savedLine, 0)), func() {
			c.set(r.line, r.savedLine)
			c.setInt(r.savedLine, 0)
			if s.Plus {
				full = is(r.line, tree.Greater, integer(g.bottom()-g.lastLine(1-s.Line)))
			}
			c.when(full, func() { c.perform(r.nextPage) })
		})
	})
	if !s.Plus {
		c.space(r, s)
		return
	}
	c.either(equals(r.bodyOnPage, 1), func() { c.space(r, s) }, func() {
		c.increment(r.line)
		c.atLeast(r, r.FirstDetail)
	})
}

func (c *Checker) nextGroup(g *Group) {
	r, s := g.report, *g.NextGroup
	fillPage := func() { c.setInt(r.line, r.Footing) }
	switch {
	case s.NextPage && g.Type == ReportHeading:
		c.turnPage(r)
	case s.NextPage && g.Type.isBody():
		fillPage()
	case s.NextPage:
	case !g.Type.isBody() || r.Limit == 0:
		c.space(r, s)
	case s.Plus:
		c.either(is(r.line, tree.Less, integer(r.Footing-s.Line)), func() { c.space(r, s) }, fillPage)
	default:
		c.either(is(r.line, tree.Less, integer(s.Line)), func() { c.space(r, s) }, func() {
			c.setInt(r.savedLine, s.Line)
			fillPage()
		})
	}
}

func (c *Checker) nextPage(r *Report) {
	c.presentAll(r, PageFooting, 0)
	c.turnPage(r)
	c.indicate(r)
	c.presentAll(r, PageHeading, 0)
}

func (c *Checker) turnPage(r *Report) {
	c.increment(r.page)
	for _, word := range []*tree.Ref{r.line, r.paper, r.bodyOnPage} {
		c.setInt(word, 0)
	}
}

// record returns the whole of the record that a report's lines are built in.
func (r *Report) record() *tree.Ref {
	model := textModel(r.file.Max)
	model.Area = r.file.area
	return &tree.Ref{Pos: r.Name.Pos, Item: &model}
}

func (c *Checker) clearLine(r *Report) {
	if r.Code != nil {
		c.set(r.record(), &tree.Text{Chars: r.Code.chars})
	} else {
		c.set(r.record(), &tree.Text{Chars: c.blanks(1), All: true})
	}
}

func (c *Checker) compose(g *Group, line *reportLine) {
	c.clearLine(g.report)
	for _, f := range line.fields {
		c.At(f.Name.Pos)
		fill := func() {
			switch {
			case f.Value != nil && !f.Value.isNumber():
				c.moveLiteral(f.Value, characters(f.item.whole()))
			case f.Value != nil:
				c.moveLiteral(f.Value, f.item.whole())
			default:
				c.move(f.value, f.item.operand())
			}
		}
		if f.Indicate {
			c.when(equals(g.indicate, 1), fill)
		} else {
			fill()
		}
	}
}

// putLine prints the record on the line that LINE-COUNTER gives.
func (c *Checker) putLine(r *Report) {
	f := r.file
	write := func(spacing tree.Expr) {
		c.setInt(f.word(abi.FITLength), f.Max)
		c.set(f.word(abi.FITSpacing), spacing)
		c.request(f, abi.Write)
		c.conclude(f, outcome{implicit: true})
	}
	topOfPage := integer(int(abi.AfterChannel + 1))
	done := c.label()
	if r.Limit > 0 {
		c.when(equals(r.paper, 0), func() {
			c.setInt(r.paper, 1)
			c.when(equals(r.line, 1), func() {
				write(topOfPage)
				c.jump(done)
			})
			// Only a write can turn the page, so line 1 is written blank.
			held := c.temporary(textModel(f.Max)).whole()
			c.set(held, r.record())
			c.clearLine(r)
			write(topOfPage)
			c.set(r.record(), held)
		})
	}
	c.when(is(r.line, tree.Less, r.paper), func() { c.set(r.line, r.paper) })
	write(plus(minus(r.line, r.paper), integer(int(abi.AfterLines))))
	c.set(r.paper, r.line)
	c.emit(done)
}
