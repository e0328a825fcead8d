package s2k

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
)

// A retrieval is a PRINT or LIST under way. It goes through the records of one
// group, its rows, and shows with each its ancestors and its descendants.
type retrieval struct {
	*session
	items  []*data.Component // in the order asked for
	groups []*data.Component // that have them, or are asked for
	rows   *data.Component
	sets   map[*data.Component]set // nil if there is no WHERE
	above  map[*data.Component]data.ID
	show   func(*data.Record) error
}

// retrieve carries out PRINT and LIST.
func (s *session) retrieve(c *lang.Command, out *page) error {
	r := &retrieval{session: s, above: map[*data.Component]data.ID{}}
	var functions []lang.Object
	var needed []*data.Component
	for _, o := range c.Objects {
		if o.Function == "" {
			r.include(o.Component)
		} else {
			functions, needed = append(functions, o), append(needed, o.Level())
		}
	}
	if len(r.groups) > 0 {
		if err := r.findRows(c.Order); err != nil {
			return err
		}
	}
	if c.Where != nil {
		needed = append(needed, r.shownGroups()...)
	}
	sets, err := s.choose(c.Where, needed...)
	if c.Where != nil {
		r.sets = sets
	}
	if err == nil && len(r.groups) > 0 {
		err = r.run(c, out)
	}
	for i := 0; i < len(functions) && err == nil; i++ {
		err = s.summarise(functions[i], sets[functions[i].Level()], out)
	}
	return err
}

func (r *retrieval) include(object *data.Component) {
	for _, c := range outline(object) {
		if c.Type != data.Group {
			r.items = append(r.items, c)
		}
		if !slices.Contains(r.groups, c.Level()) {
			r.groups = append(r.groups, c.Level())
		}
	}
}

// findRows takes the lowest group that has all the objects within it, or a
// lower one that they are ordered by.
func (r *retrieval) findRows(order []lang.SortKey) error {
	r.rows = r.groups[0]
	for _, g := range r.groups {
		r.rows = data.Common(r.rows, g)
	}
	for _, k := range order {
		by := k.Item.Parent
		if by.Within(r.rows) && r.leadsDown(by) && !slices.ContainsFunc(r.groups, func(g *data.Component) bool { return !g.Within(by) && !by.Within(g) }) {
			r.rows = by
		}
	}
	return checkOrder(order, r.rows)
}

// leadsDown reports whether something to show is within a group.
func (r *retrieval) leadsDown(group *data.Component) bool {
	return slices.ContainsFunc(r.groups, func(g *data.Component) bool { return g.Within(group) })
}

// shownGroups lists the rows' group and those below it that are walked.
func (r *retrieval) shownGroups() []*data.Component {
	if r.rows == nil {
		return nil
	}
	return slices.DeleteFunc(outline(r.rows), func(c *data.Component) bool { return c.Type != data.Group || !r.leadsDown(c) })
}

func (r *retrieval) run(c *lang.Command, out *page) error {
	finish := func() {}
	if c.Verb == lang.Print {
		r.show = func(rec *data.Record) error { return r.print(rec, out) }
	} else {
		t, err := newTable(r.base, r.items, out)
		if err != nil {
			return err
		}
		r.show, finish = t.add, t.flush
	}
	ids, err := r.orderedRows(c.Order)
	if err == nil && len(ids) == 0 {
		out.line(records(0, "SELECTED"))
	}
	if err == nil {
		err = r.each(ids, func(row *data.Record) error {
			if c.Verb == lang.Print && out.lines > 0 && len(r.items) > 1 {
				out.line("")
			}
			return r.showRow(row)
		})
	}
	finish()
	return err
}

func (r *retrieval) orderedRows(order []lang.SortKey) ([]data.ID, error) {
	if r.sets != nil {
		return r.sort(r.sets[r.rows], order, r.rows.Depth+1)
	}
	ids, err := r.descendants([]data.ID{0}, nil, r.rows)
	if err != nil || len(order) == 0 {
		return ids, err
	}
	return r.sort(r.newSet(ids), order, r.rows.Depth+1)
}

// showRow shows those of a row's ancestors that the last row had not, then the row.
func (r *retrieval) showRow(row *data.Record) error {
	var line []*data.Record
	for g, id := row.Group.Parent, row.Parent; g != nil && r.leadsUp(g) && r.above[g] != id; g = g.Parent {
		rec, err := r.base.Need(id)
		if err != nil {
			return err
		}
		line, r.above[g], id = append(line, rec), id, rec.Parent
	}
	for _, rec := range slices.Backward(line) {
		if err := r.show(rec); err != nil {
			return err
		}
	}
	return r.showTree(row)
}

func (r *retrieval) leadsUp(group *data.Component) bool {
	return slices.ContainsFunc(r.groups, group.Within)
}

func (r *retrieval) showTree(rec *data.Record) error {
	err := r.show(rec)
	for _, g := range rec.Group.Groups {
		if err != nil || !r.leadsDown(g) {
			continue
		}
		var children []data.ID
		if children, err = r.base.Children(g, rec.ID); r.sets != nil {
			children = slices.DeleteFunc(children, func(id data.ID) bool { return !r.sets[g].has(id) })
		}
		if err == nil {
			err = r.each(children, r.showTree)
		}
	}
	return err
}

func (r *retrieval) print(rec *data.Record, out *page) error {
	for _, item := range r.items {
		if item.Parent == rec.Group && rec.Values[item.Slot].Exists {
			out.hang(fmt.Sprintf("%s%4d* ", indent(item), item.Number), r.base.Format(item, rec.Values[item.Slot]))
		}
	}
	return out.err
}

// records says how many records something happened to.
func records(n int, what string) string {
	if n == 1 {
		return "1 RECORD " + what
	}
	return fmt.Sprintf("%d RECORDS %s", n, what)
}
