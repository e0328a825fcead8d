package s2k

import (
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
)

const (
	gutter      = 2
	leastColumn = 6 // to which a text is narrowed, to fit the page
)

// A table is the columns of LIST. A record shares its line with the first of
// its descendants, and a value wider than its column goes on below.
type table struct {
	schema *data.Schema
	items  []*data.Component
	widths []int
	out    *page

	cells  []string // of the line being built
	last   *data.Component
	headed bool
}

func newTable(base *data.Base, items []*data.Component, out *page) (*table, error) {
	t := &table{schema: base.Schema, items: items, out: out, cells: make([]string, len(items))}
	total := -gutter
	for _, item := range items {
		longest, err := base.Longest(item)
		if err != nil {
			return nil, err
		}
		t.widths = append(t.widths, max(valueWidth(item), longest, charset.Columns(item.Name)))
		total += t.widths[len(t.widths)-1] + gutter
	}
	for ; total > out.width(); total-- {
		widest := -1
		for i, item := range items {
			if t.widths[i] > narrowest(item) && (widest < 0 || t.widths[i] > t.widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return nil, refuse(mistaken, "these items do not fit in %d columns; LIST fewer, or PRINT them", out.width())
		}
		t.widths[widest]--
	}
	return t, nil
}

func valueWidth(item *data.Component) int {
	switch {
	case item.Type == data.Date:
		return len("MM/DD/YYYY")
	case item.Type.IsText():
		return max(item.Size, 2)
	case item.Scale > 0:
		return max(item.Size, item.Scale+1) + len("-.")
	}
	return item.Size + len("-")
}

func narrowest(item *data.Component) int {
	if item.Type.IsText() {
		return leastColumn
	}
	return valueWidth(item)
}

func (t *table) add(r *data.Record) error {
	if !t.headed {
		t.head()
	}
	if t.last != nil && (r.Group == t.last || !r.Group.Within(t.last)) {
		t.flush()
	}
	t.last = r.Group
	for i, item := range t.items {
		if item.Parent == r.Group {
			t.cells[i] = t.schema.Format(item, r.Values[item.Slot])
		}
	}
	return t.out.err
}

func (t *table) head() {
	for i, item := range t.items {
		t.cells[i] = item.Name
	}
	t.flush()
	for i, width := range t.widths {
		t.cells[i] = strings.Repeat("-", width)
	}
	t.flush()
	t.headed = true
}

// flush prints the line that has been built.
func (t *table) flush() {
	if !slices.ContainsFunc(t.cells, func(cell string) bool { return cell != "" }) {
		return
	}
	columns, height := make([][]string, len(t.cells)), 0
	for i, cell := range t.cells {
		columns[i] = wrap(cell, t.widths[i])
		height = max(height, len(columns[i]))
	}
	for row := range height {
		for i, column := range columns {
			if t.cells[i] = ""; row < len(column) {
				t.cells[i] = column[row]
			}
			t.cells[i] = pad(t.cells[i], t.widths[i], t.items[i].Type.IsNumber())
		}
		t.out.line(strings.Join(t.cells, strings.Repeat(" ", gutter)))
	}
	clear(t.cells)
}
