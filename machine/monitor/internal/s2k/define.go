package s2k

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
)

// define adds a component to the draft.
func (s *session) define(d data.Definition) error {
	if err := s.refresh(); err != nil {
		return err
	}
	if s.draft == nil {
		s.draft, s.drafted = s.schema.Clone(), s.schema
	}
	if err := s.draft.Add(d); err != nil {
		return refuse(mistaken, "%v", err)
	}
	return nil
}

// mapDraft stores the draft. Outside a transaction it is one itself.
func (s *session) mapDraft() error {
	draft, held := s.draft, s.holding()
	switch {
	case s.flawed:
		if s.draft, s.flawed = nil, false; s.base == nil {
			s.close()
		}
		return refuse(mistaken, "nothing is mapped, because the definition has a mistake")
	case draft == nil || len(draft.Components) == 1:
		return refuse(mistaken, "there is no new component to map")
	}
	err := s.beginOn(s.drafted)
	if s.draft, s.drafted = nil, nil; err != nil {
		if s.base == nil {
			s.close()
		}
		return err
	}
	base := s.base
	if base == nil {
		base, err = data.Create(s.job.Task, s.file.File, s.cache, draft)
	} else {
		err = base.Extend(draft)
	}
	if err != nil {
		return err
	}
	if s.use(base); held {
		return nil
	}
	return s.commit()
}

// names returns the definition in which the next command's names are looked up.
func (s *session) names() *data.Schema { return cmp.Or(s.draft, s.schema) }

// declaration returns a component as it is defined, without the colon.
func declaration(c *data.Component) string {
	var words []string
	if c.Type != data.Group && !c.Key {
		words = append(words, "NON-KEY")
	}
	words = append(words, strings.TrimSpace(c.Type.String()+" "+c.Picture()))
	if c.In != 0 {
		words = append(words, fmt.Sprint("IN ", c.In))
	}
	return fmt.Sprintf("%d* %s (%s)", c.Number, c.Name, strings.Join(words, " "))
}

// outline lists a component and, if it is a group, all that is within it.
func outline(c *data.Component) []*data.Component {
	all := append([]*data.Component{c}, c.Items...)
	for _, g := range c.Groups {
		all = append(all, outline(g)...)
	}
	return all
}

func indent(c *data.Component) string { return strings.Repeat("  ", min(max(c.Depth-1, 0), 8)) }

func (s *session) describe(out *page, components []*data.Component) {
	if len(components) == 0 {
		out.line("DATA BASE NAME IS " + s.name)
		components = append(components, s.names().Entry())
	}
	for _, top := range components {
		for _, c := range outline(top) {
			if c.Parent != nil {
				out.line(indent(c) + declaration(c))
			}
		}
	}
}
