package s2k

import (
	"cmp"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
)

// fewRecords is how many are read and tested sooner than use another index.
const fewRecords = 16

// A set is records of one group, in rising order of ID.
type set []data.ID

func (x set) has(id data.ID) bool {
	_, found := slices.BinarySearch(x, id)
	return found
}

// A selection is what a condition chose, kept for SAME.
type selection struct {
	level *data.Component // the condition's own
	sets  map[*data.Component]set
}

func (s *session) newSet(ids []data.ID) set {
	s.job.Task.Charge(cost.Compare, len(ids))
	slices.Sort(ids)
	return slices.Compact(ids)
}

// sift returns the members of x that are, or are not, in y.
func (s *session) sift(x, y set, in bool) set {
	s.job.Task.Charge(cost.Compare, len(x))
	return slices.DeleteFunc(slices.Clone(x), func(id data.ID) bool { return y.has(id) != in })
}

// choose returns the records of each group that a command's condition selects,
// and makes them the meaning of SAME.
func (s *session) choose(c *lang.Condition, groups ...*data.Component) (map[*data.Component]set, error) {
	sets := map[*data.Component]set{}
	if c != nil {
		groups = append(slices.Clip(groups), s.level(c))
	}
	for _, g := range groups {
		if _, known := sets[g]; !known {
			var err error
			if sets[g], err = s.eval(c, g); err != nil {
				return nil, err
			}
		}
	}
	if c != nil {
		s.same = &selection{s.level(c), sets}
	}
	return sets, nil
}

// levels lists the groups whose records a condition speaks of.
func (s *session) levels(c *lang.Condition) []*data.Component {
	switch c.Op {
	case lang.And, lang.Or:
		groups := s.levels(c.Parts[0])
		for _, g := range s.levels(c.Parts[1]) {
			if !slices.Contains(groups, g) {
				groups = append(groups, g)
			}
		}
		return groups
	case lang.Not, lang.At:
		return []*data.Component{s.level(c.Parts[0])}
	case lang.Same:
		return []*data.Component{s.same.level}
	}
	return []*data.Component{c.Of.Level()}
}

// level returns the lowest group that is in line with all those of a condition.
func (s *session) level(c *lang.Condition) *data.Component {
	groups := s.levels(c)
	level := slices.MaxFunc(groups, func(a, b *data.Component) int { return a.Depth - b.Depth })
	for _, g := range groups {
		if !level.Within(g) && !g.Within(level) {
			level = data.Common(level, g)
		}
	}
	return level
}

// eval returns the records of a group that are, or lie above or below, those
// that meet a condition. With none it returns them all.
func (s *session) eval(c *lang.Condition, group *data.Component) (set, error) {
	if c == nil {
		ids, err := s.base.All(group)
		return s.newSet(ids), err
	}
	var level *data.Component
	var x set
	err := s.job.Task.Interrupted()
	if err != nil {
		return nil, err
	}
	switch c.Op {
	case lang.Or:
		if x, err = s.eval(c.Parts[0], group); err != nil {
			return nil, err
		}
		y, err := s.eval(c.Parts[1], group)
		return s.newSet(slices.Concat(x, y)), err
	case lang.And:
		return s.conjoin(c, group)
	case lang.Same:
		if level = group; s.same.sets[group] == nil {
			level = s.same.level
		}
		x, err = s.filter(s.same.sets[level], func(*data.Record) (bool, error) { return true, nil })
	default:
		level = s.level(c)
		x, err = s.own(c, level)
	}
	if err != nil {
		return nil, err
	}
	return s.project(x, level, group)
}

// conjoin evaluates AND where its sides meet. A record with nothing under it at
// that level may still qualify, by way of an OR that speaks of other levels.
func (s *session) conjoin(c *lang.Condition, group *data.Component) (set, error) {
	level := s.meeting(c, group)
	x, err := s.both(c.Parts[0], c.Parts[1], level)
	if err == nil {
		x, err = s.project(x, level, group)
	}
	if err != nil || group.Within(level) {
		return x, err
	}
	if rest := s.without(c, level); rest != nil {
		y, err := s.eval(rest, group)
		return s.newSet(slices.Concat(x, y)), err
	}
	return x, nil
}

// without returns what is left of a condition where a group has no records, or
// nil if it cannot then hold.
func (s *session) without(c *lang.Condition, group *data.Component) *lang.Condition {
	if c.Op != lang.And && c.Op != lang.Or {
		if s.level(c).Within(group) {
			return nil
		}
		return c
	}
	switch a, b := s.without(c.Parts[0], group), s.without(c.Parts[1], group); {
	case a != nil && b != nil:
		return &lang.Condition{Op: c.Op, Parts: []*lang.Condition{a, b}}
	case c.Op == lang.Or:
		return cmp.Or(a, b)
	}
	return nil
}

// meeting returns the group at which the two sides of AND must agree: the
// lowest that they share with each other, or that either shares with the target.
func (s *session) meeting(c *lang.Condition, target *data.Component) *data.Component {
	left, right := s.levels(c.Parts[0]), s.levels(c.Parts[1])
	lowest := s.base.Entry()
	for _, a := range left {
		for _, b := range right {
			for _, g := range []*data.Component{data.Common(a, b), data.Common(a, target), data.Common(b, target)} {
				if g.Depth > lowest.Depth {
					lowest = g
				}
			}
		}
	}
	return lowest
}

// own evaluates at its own level a condition that has only one.
func (s *session) own(c *lang.Condition, level *data.Component) (set, error) {
	switch {
	case c.Op == lang.Has:
		return s.eval(c.Parts[0], level)
	case c.Op == lang.At:
		return s.at(c.Parts[0], level, c.Position)
	case indexed(c):
		return s.lookUp(c)
	}
	all, err := s.eval(nil, level)
	switch {
	case err != nil:
		return nil, err
	case c.Op == lang.Not:
		x, err := s.eval(c.Parts[0], level)
		return s.sift(all, x, false), err
	case c.Of.Type == data.Group:
		return all, nil
	case c.Of.Key && !c.Scan: // FAILS: those that the index lacks
		x, err := s.lookUp(&lang.Condition{Op: lang.Exists, Of: c.Of})
		return s.sift(all, x, false), err
	}
	return s.filter(all, func(r *data.Record) (bool, error) { return s.passes(c, r) })
}

func indexed(c *lang.Condition) bool { return c.Op < lang.Fails && c.Of.Key && !c.Scan }

func (s *session) lookUp(c *lang.Condition) (set, error) {
	var low, high data.Value
	switch c.Op {
	case lang.EQ:
		low, high = c.Low, c.High
	case lang.LT, lang.LE:
		high = c.Low
	case lang.GT, lang.GE:
		low = c.Low
	}
	var ids []data.ID
	err := s.base.Postings(c.Of, low, high, func(v data.Value, id data.ID) {
		if c.Holds(v) {
			ids = append(ids, id)
		}
	})
	return s.newSet(ids), err
}

// An effort is a guess at the work of evaluating a condition, least first.
type effort int

const (
	oneValue effort = iota
	someValues
	wholeIndex
	allRecords
)

func effortOf(c *lang.Condition) effort {
	switch {
	case c.Op == lang.And:
		return min(effortOf(c.Parts[0]), effortOf(c.Parts[1]))
	case c.Op == lang.Or:
		return max(effortOf(c.Parts[0]), effortOf(c.Parts[1]))
	case c.Op == lang.Has || c.Op == lang.At:
		return effortOf(c.Parts[0])
	case c.Op == lang.Same || c.Op == lang.EQ && indexed(c):
		return oneValue
	case c.Op == lang.Not || !c.Of.Key || c.Scan:
		return allRecords
	case c.Op >= lang.LT && c.Op <= lang.GE:
		return someValues
	}
	return wholeIndex
}

// both evaluates the cheaper side of AND, and if it can, tests only those
// records against the other.
func (s *session) both(a, b *lang.Condition, level *data.Component) (set, error) {
	if effortOf(b) < effortOf(a) {
		a, b = b, a
	}
	x, err := s.eval(a, level)
	if err != nil || len(x) == 0 {
		return nil, err
	}
	// An index is walked some fifty times as fast as records are read.
	cheap := len(x) <= fewRecords || effortOf(b) == allRecords || effortOf(b) > oneValue && len(x) < s.base.Len()/50
	if cheap && testable(b, level) {
		return s.filter(x, func(r *data.Record) (bool, error) { return s.passes(b, r) })
	}
	y, err := s.eval(b, level)
	return s.sift(x, y, true), err
}

// testable reports whether a record of a group and its ancestors settle a condition.
func testable(c *lang.Condition, group *data.Component) bool {
	if c.Op <= lang.Fails {
		return group.Within(c.Of.Level())
	}
	return c.Op <= lang.Not && !slices.ContainsFunc(c.Parts, func(part *lang.Condition) bool { return !testable(part, group) })
}

// passes tests a record against a testable condition.
func (s *session) passes(c *lang.Condition, r *data.Record) (bool, error) {
	if c.Op > lang.Fails {
		first, err := s.passes(c.Parts[0], r)
		if err != nil || c.Op == lang.Not || first == (c.Op == lang.Or) {
			return first != (c.Op == lang.Not), err
		}
		return s.passes(c.Parts[1], r)
	}
	if c.Of.Type == data.Group {
		return true, nil
	}
	s.job.Task.Charge(cost.Compare, 1)
	r, err := s.base.Ancestor(r, c.Of.Parent)
	return err == nil && c.Holds(r.Values[c.Of.Slot]), err
}

// filter returns the members of x that still exist and are wanted.
func (s *session) filter(x set, want func(*data.Record) (bool, error)) (kept set, err error) {
	err = s.each(x, func(r *data.Record) error {
		ok, err := want(r)
		if ok {
			kept = append(kept, r.ID)
		}
		return err
	})
	return kept, err
}

// each visits those of the records that exist.
func (s *session) each(ids []data.ID, visit func(*data.Record) error) error {
	for _, id := range ids {
		r, err := s.base.Read(id)
		if err == nil && r != nil {
			err = visit(r)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// at keeps the records that have a position among their siblings; 0 is the last.
func (s *session) at(c *lang.Condition, level *data.Component, position int) (set, error) {
	x, err := s.eval(c, level)
	if err != nil {
		return nil, err
	}
	chosen := map[data.ID]data.ID{} // by parent
	return s.filter(x, func(r *data.Record) (bool, error) {
		if _, known := chosen[r.Parent]; !known {
			siblings, err := s.base.Children(level, r.Parent)
			if err != nil {
				return false, err
			}
			if chosen[r.Parent] = 0; position <= len(siblings) && len(siblings) > 0 {
				chosen[r.Parent] = siblings[(position-1+len(siblings))%len(siblings)]
			}
		}
		return chosen[r.Parent] == r.ID, nil
	})
}

// project turns records of one group into their relatives in another, by way of
// the lowest ancestors that the groups share.
func (s *session) project(x set, from, to *data.Component) (set, error) {
	if from == to {
		return x, nil
	}
	for ; !to.Within(from); from = from.Parent {
		var parents []data.ID
		err := s.each(x, func(r *data.Record) error {
			parents = append(parents, r.Parent)
			return nil
		})
		if err != nil {
			return nil, err
		}
		x = s.newSet(parents)
	}
	ids, err := s.descendants(x, from, to)
	return s.newSet(ids), err
}

// descendants lists in order the records of a group under those of one above it.
// If that is nil, the parents are the one record 0, which has the entries.
func (s *session) descendants(parents []data.ID, from, to *data.Component) (ids []data.ID, err error) {
	if from == to {
		return parents, nil
	}
	parents, err = s.descendants(parents, from, to.Parent)
	for i := 0; i < len(parents) && err == nil; i++ {
		var children []data.ID
		children, err = s.base.Children(to, parents[i])
		ids = append(ids, children...)
	}
	return ids, err
}
