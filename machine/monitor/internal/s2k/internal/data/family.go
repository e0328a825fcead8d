package data

import (
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/btree"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// placeGap parts the places of records added in order, so that others can come between.
const placeGap = 1 << 28

func (b *Base) families() *btree.Tree { return b.tree(familyRoot, 2) }

func (b *Base) adopt(r *Record) error {
	return put(b.families(), []word.Word{word.Word(r.ID)}, pair(r.Group, r.Parent), r.Place)
}

func (b *Base) disown(r *Record) error {
	return drop(b.families(), pair(r.Group, r.Parent), r.Place)
}

// members lists the records of a group whose parents are from first to last.
func (b *Base) members(group *Component, first, last ID) (ids []ID, err error) {
	err = b.families().Scan([]word.Word{pair(group, first), 0}, func(e btree.Entry) bool {
		if e.Key[0] > pair(group, last) {
			return false
		}
		ids = append(ids, ID(e.Value[0]))
		return true
	})
	return ids, err
}

// Children lists in order the records of a group under one parent.
func (b *Base) Children(group *Component, parent ID) ([]ID, error) {
	return b.members(group, parent, parent)
}

// All lists the records of a group, in no useful order.
func (b *Base) All(group *Component) ([]ID, error) { return b.members(group, 0, maxID) }

// Last returns the last record of a group under parent, or 0.
func (b *Base) Last(group *Component, parent ID) (ID, error) {
	id, _, err := b.last(group, parent)
	return id, err
}

func (b *Base) last(group *Component, parent ID) (id ID, place word.Word, err error) {
	e, found, err := b.families().Before([]word.Word{pair(group, parent) + 1, 0})
	if !found || e.Key[0] != pair(group, parent) {
		return 0, 0, err
	}
	return ID(e.Value[0]), e.Key[1], nil
}

// makePlace returns a free place at a position among the children of parent.
func (b *Base) makePlace(group *Component, parent ID, position int) (word.Word, error) {
	_, end, err := b.last(group, parent)
	if err != nil || position == 0 {
		return end + placeGap, err
	}
	children, err := b.Children(group, parent)
	if err != nil || position > len(children) {
		return end + placeGap, err
	}
	next, err := b.Need(children[position-1])
	if err != nil {
		return 0, err
	}
	before := &Record{}
	if position > 1 {
		if before, err = b.Need(children[position-2]); err != nil {
			return 0, err
		}
	}
	if gap := next.Place - before.Place; gap > 1 {
		return before.Place + gap/2, nil
	}
	return before.Place + placeGap/2, b.shift(children[position-1:])
}

// shift moves the last children of a parent on by one gap.
func (b *Base) shift(children []ID) error {
	for i := len(children) - 1; i >= 0; i-- {
		r, err := b.Need(children[i])
		if err == nil {
			err = b.disown(r)
		}
		if err != nil {
			return err
		}
		r.Place += placeGap
		if err := b.adopt(r); err != nil {
			return err
		}
		if err := b.write(r); err != nil {
			return err
		}
	}
	return nil
}

// Ancestor returns the record of a group that r is, or lies under.
func (b *Base) Ancestor(r *Record, group *Component) (_ *Record, err error) {
	for err == nil && r.Group.Depth > group.Depth {
		r, err = b.Need(r.Parent)
	}
	return r, err
}
