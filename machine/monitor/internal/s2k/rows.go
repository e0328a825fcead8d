package s2k

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// A flattener makes a database one table, with a column for each item.
type flattener struct {
	base    *data.Base
	columns map[*data.Component]int
	put     func([]string) error
}

// Rows gives put the names of the items of the database in f, and then a row for
// each record that has none under it, with the values of its ancestors.
func Rows(t *task.Task, f *disk.File, put func(cells []string) error) error {
	base, err := data.Open(t, f, mostCache, nil)
	if err != nil {
		return err
	}
	x := flattener{base, map[*data.Component]int{}, put}
	var names []string
	for _, c := range outline(base.Entry()) {
		if c.Type != data.Group {
			x.columns[c], names = len(names), append(names, c.Name)
		}
	}
	if err := put(names); err != nil {
		return err
	}
	_, err = x.under([]*data.Component{base.Entry()}, 0, make([]string, len(names)))
	return err
}

// under writes the rows below a parent, and reports whether there were any.
func (x flattener) under(groups []*data.Component, parent data.ID, above []string) (some bool, err error) {
	for i := 0; i < len(groups) && err == nil; i++ {
		var ids []data.ID
		ids, err = x.base.Children(groups[i], parent)
		for j := 0; j < len(ids) && err == nil; j++ {
			some, err = true, x.record(ids[j], slices.Clone(above))
		}
	}
	return some, err
}

func (x flattener) record(id data.ID, cells []string) error {
	r, err := x.base.Need(id)
	if err != nil {
		return err
	}
	for _, item := range r.Group.Items {
		v := r.Values[item.Slot]
		if cells[x.columns[item]] = x.base.Format(item, v); item.Type == data.Date && v.Exists {
			cells[x.columns[item]] = fmt.Sprintf("%04d-%02d-%02d", v.Number/10000, v.Number/100%100, v.Number%100)
		}
	}
	if some, err := x.under(r.Group.Groups, id, cells); some || err != nil {
		return err
	}
	return x.put(cells)
}
