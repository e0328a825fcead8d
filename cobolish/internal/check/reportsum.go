package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// A sumCounter is what a SUM clause adds to.
type sumCounter struct {
	field *reportField
	item  *Item
	group *Group
	reset int // the control level at whose end it returns to zero
}

// An addition adds to a counter when a group is processed.
type addition struct {
	to     *sumCounter
	addend Operand
	when   []*Group // control footings or details; nil for every GENERATE
}

func (c *Checker) declareCounter(g *Group, f *reportField) *Item {
	if g.Type != ControlFooting || !isNumberCategory(f.item.Category) {
		c.errorf(c.pos, "SUM belongs on a numeric or numeric edited item of a CONTROL FOOTING")
		return nil
	}
	model := digitsModel(f.item.Digits)
	model.Scale, model.Signed = f.item.Scale, true
	if size := binarySize(model.Digits); size > 0 {
		model.Usage, model.Size = tree.Binary, size
	}
	counter := c.temporary(model)
	counter.Pos, counter.Name = f.Name.Pos, f.Name.Text
	f.value = counter.operand()
	g.counters = append(g.counters, &sumCounter{field: f, item: counter, group: g})
	return counter
}

func (r *Report) counters() (all []*sumCounter) {
	for _, g := range r.groups {
		all = append(all, g.counters...)
	}
	return all
}

func (c *Checker) resolveSums(r *Report) {
	counters := map[*Item]*sumCounter{}
	for _, counter := range r.counters() {
		counters[counter.item] = counter
	}
	for _, counter := range r.counters() {
		f := counter.field
		c.At(f.Name.Pos)
		if counter.reset = counter.group.level; f.Reset != nil {
			if counter.reset = c.controlLevel(r, *f.Reset); counter.reset > counter.group.level {
				c.errorf(f.Reset.Pos, "RESET needs a control at least as major as the footing's own")
			}
		}
		for _, sum := range f.Sums {
			upon := c.details(r, sum.Upon)
			for _, addend := range sum.Addends {
				a := addition{counter, addend(), upon}
				c.number(a.addend)
				if other := counters[a.addend.item]; other != nil {
					if a.when = []*Group{other.group}; other.group.level < counter.group.level {
						c.errorf(a.addend.Pos, "%v is a sum counter of a more major control, which cannot be added here", a.addend)
					}
				}
				r.additions = append(r.additions, a)
			}
		}
	}
}

func (c *Checker) details(r *Report, names []Name) (groups []*Group) {
	for _, n := range names {
		g := lookup[*Group](c, n)
		if g != nil && (g.report != r || g.Type != Detail) {
			c.errorf(n.Pos, "UPON needs a DETAIL group of report %v", r.Name)
		}
		groups = append(groups, g)
	}
	return groups
}

// add carries out those of a report's additions that chosen accepts.
func (c *Checker) add(r *Report, chosen func(addition) bool) {
	for _, a := range r.additions {
		if c.spend(1); !c.errs.Stopped() && chosen(a) {
			c.pos = a.to.item.Pos
			c.Compute(a.addend, tree.Add, []Result{{Operand: a.to.item.operand()}}, nil)
		}
	}
}

// subtotal adds to the counters for a GENERATE of a detail, which may be nil.
func (c *Checker) subtotal(r *Report, detail *Group) {
	c.add(r, func(a addition) bool { return a.when == nil || detail != nil && slices.Contains(a.when, detail) })
}

// crossfoot adds a footing's counters to each other, and then rolls them forward.
func (c *Checker) crossfoot(g *Group) {
	for _, own := range []bool{true, false} {
		c.add(g.report, func(a addition) bool { return slices.Contains(a.when, g) && (a.to.group == g) == own })
	}
}

func (c *Checker) resetCounters(r *Report, level int) {
	for _, counter := range r.counters() {
		if counter.reset == level {
			c.setInt(counter.item.whole(), 0)
		}
	}
}
