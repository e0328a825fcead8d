package s2k

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
)

// update carries out a command that changes records, in the open transaction,
// and says what it did. The parser has checked every value, so it is never
// refused half way.
func (s *session) update(c *lang.Command) (string, error) {
	switch c.Verb {
	case lang.Insert:
		n, err := s.insert(c)
		return records(n, "INSERTED"), err
	case lang.RemoveTree:
		group, before := c.Objects[0].Component, s.base.Len()
		sets, err := s.choose(c.Where, group)
		for i := 0; i < len(sets[group]) && err == nil; i++ {
			err = s.base.Remove(sets[group][i])
		}
		return records(before-s.base.Len(), "REMOVED"), err
	case lang.Remove:
		for _, o := range c.Objects {
			for _, item := range append([]*data.Component{o.Component}, o.Items...) {
				if item.Type != data.Group {
					c.Settings = append(c.Settings, lang.Setting{Item: item})
				}
			}
		}
	}
	n, err := s.set(c)
	return records(n, "CHANGED"), err
}

// set gives items new values, and counts the records that differ for it.
func (s *session) set(c *lang.Command) (changed int, err error) {
	var groups []*data.Component
	for _, setting := range c.Settings {
		if !slices.Contains(groups, setting.Item.Parent) {
			groups = append(groups, setting.Item.Parent)
		}
	}
	sets, err := s.choose(c.Where, groups...)
	for i := 0; i < len(groups) && err == nil; i++ {
		err = s.each(sets[groups[i]], func(r *data.Record) error {
			values := slices.Clone(r.Values)
			for _, setting := range c.Settings {
				if slot := setting.Item.Slot; setting.Item.Parent == r.Group && applies(c.Verb, r.Values[slot]) {
					values[slot] = setting.Value
				}
			}
			if slices.EqualFunc(values, r.Values, data.Value.Equal) {
				return nil
			}
			changed++
			return s.base.Update(r, values)
		})
	}
	return changed, err
}

func applies(verb lang.Verb, old data.Value) bool {
	return (verb != lang.Change || old.Exists) && (verb != lang.Add || !old.Exists)
}

// insert returns the number of records that INSERT has added.
func (s *session) insert(c *lang.Command) (int, error) {
	group, before := c.Tree.Group, s.base.Len()
	if c.Where == nil {
		parent, err := s.lastParent(group)
		if err == nil {
			err = s.plant(c.Tree, parent, c.Position)
		}
		return s.base.Len() - before, err
	}
	if c.Side == lang.Under {
		group = group.Parent
	}
	sets, err := s.choose(c.Where, group)
	if err != nil {
		return 0, err
	}
	err = s.each(sets[group], func(r *data.Record) error {
		if c.Side == lang.Under {
			return s.plant(c.Tree, r.ID, c.Position)
		}
		siblings, err := s.base.Children(group, r.Parent)
		if err != nil {
			return err
		}
		position := slices.Index(siblings, r.ID) + 1
		if c.Side == lang.After {
			position++
		}
		return s.plant(c.Tree, r.Parent, position)
	})
	return s.base.Len() - before, err
}

// lastParent returns the last record that can have one of a group under it,
// following the last at each level and making an empty one where there is none.
func (s *session) lastParent(group *data.Component) (data.ID, error) {
	if group.Parent == nil {
		return 0, nil
	}
	above, err := s.lastParent(group.Parent)
	if err != nil {
		return 0, err
	}
	if id, err := s.base.Last(group.Parent, above); err != nil || id != 0 {
		return id, err
	}
	r, err := s.base.Insert(group.Parent, above, 0, make([]data.Value, len(group.Parent.Items)))
	if err != nil {
		return 0, err
	}
	return r.ID, nil
}

func (s *session) plant(n *lang.Node, parent data.ID, position int) error {
	r, err := s.base.Insert(n.Group, parent, position, n.Values)
	for i := 0; i < len(n.Children) && err == nil; i++ {
		err = s.plant(n.Children[i], r.ID, 0)
	}
	return err
}
